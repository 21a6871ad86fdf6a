//! The subcommands.

mod blocks;
mod build;
mod rebuild;
mod run;

use fourfold_systems::Setup;

pub use self::blocks::{Blocks, blocks};
pub use self::build::build;
pub use self::rebuild::rebuild;
pub use self::run::{debug, run};
use crate::arguments::{Disassemble, Disk};
use crate::failure::Failure;
use crate::{files, screen};

pub fn disk(command: &Disk) -> Result<(), Failure> {
    // The usual name for the copy is that of an earlier one, which has the user's changes in it.
    if command.output.is_file() {
        return Err(Failure::Usage(format!("{} exists already", command.output.display())));
    }
    let missing = || Failure::Usage(format!("no disk comes with {}", command.system.name()));
    files::write(&command.output, &command.system.disk().ok_or_else(missing)?)
}

pub fn disassemble(command: &Disassemble) -> Result<(), Failure> {
    let image = files::read_image(command.system, &command.images, &Setup::default())?;
    screen::print(command.system.disassemble(&image, &command.words)?.as_bytes())
}
