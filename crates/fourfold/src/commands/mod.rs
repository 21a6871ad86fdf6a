//! The subcommands.

mod blocks;
mod build;
mod connect;
mod doc;
mod man;
mod program;
mod rebuild;
mod run;
mod source;

use clap_complete::Shell;

pub use self::blocks::blocks;
pub use self::build::build;
pub use self::connect::{connect, list_ports};
pub use self::doc::doc;
pub use self::man::man;
pub use self::rebuild::rebuild;
pub use self::run::{debug, run};
pub use self::source::copy_source;
use crate::arguments::{self, Disassemble, Disk};
use crate::failure::Failure;
use crate::{files, screen};

pub fn disk(command: &Disk) -> Result<(), Failure> {
    // The usual name for the copy is that of an earlier one, which has the user's changes in it.
    if command.output.is_file() {
        return Err(Failure::Usage(format!("{} exists already", files::shown(&command.output))));
    }
    let missing = || Failure::Usage(format!("no disk comes with {}", command.system.name()));
    let unable =
        || Failure::Usage("this system's disk is not built from --source; fourfold blocks edits it".into());
    let disk = match &command.source {
        Some(folder) => source::build(command.system, folder, &Default::default())?.1.ok_or_else(unable)?,
        None => command.system.disk().ok_or_else(missing)?,
    };
    files::write(&command.output, &disk)
}

pub fn disassemble(command: &Disassemble) -> Result<(), Failure> {
    let image = files::read_image(command.system, &command.images)?;
    screen::print(command.system.disassemble(&image, &command.words)?.as_bytes())
}

pub fn completions(shell: Shell) -> Result<(), Failure> {
    // The generator would panic at a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut arguments::grammar(), "fourfold", &mut script);
    screen::print(&script)
}
