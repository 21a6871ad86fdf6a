//! `fourfold blocks unpack` and `pack`.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::Args;
use fourfold_blocks::Problem;

use super::listing::name_of;
use super::reading::Reading;
use crate::failure::Failure;
use crate::{disk_file, files, screen};

#[derive(Args)]
pub struct Convert {
    /// A block file, a disc image or the text form; - is standard input
    file: PathBuf,
    /// The same as --output
    #[arg(conflicts_with = "output")]
    out: Option<PathBuf>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

impl Convert {
    fn target(&self) -> Option<&Path> {
        self.output.as_deref().or(self.out.as_deref()).filter(|path| path.as_os_str() != "-")
    }

    fn goes_to_terminal(&self) -> bool {
        let is_terminal = |path| File::options().write(true).open(path).is_ok_and(|file| file.is_terminal());
        // Opening a FIFO and closing it again would end its reader's input.
        let is_in_dev = |path| files::is_device(path) && files::follow_links(path).starts_with("/dev");
        self.target().map_or(io::stdout().is_terminal(), |path| is_in_dev(path) && is_terminal(path))
    }

    fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        match self.target() {
            Some(path) if files::is_same(path, &self.file) => {
                Err(Failure::Usage(format!("{} is the input, so it cannot be the output", name_of(path))))
            }
            Some(path) => files::write(path, bytes),
            None => screen::print(bytes),
        }
    }
}

pub fn unpack(command: &Convert) -> Result<(), Failure> {
    // A pattern that matches two block files looks just like a file and its output.
    let is_precious = |path: &&Path| {
        disk_file::read(path).is_ok_and(|old| !old.is_empty() && !fourfold_blocks::is_text_form(&old))
    };
    if let Some(path) = command.out.as_deref().filter(|path| !files::is_device(path)).filter(is_precious) {
        return Err(Failure::Usage(format!(
            "{} exists and is not the text form; -o replaces it",
            path.display()
        )));
    }
    let blocks = command.reading.read(&command.file)?;
    command.write(fourfold_blocks::unpack(&blocks.bytes, blocks.shape).as_bytes())
}

pub fn pack(command: &Convert) -> Result<(), Failure> {
    if command.goes_to_terminal() {
        return Err(Failure::Usage("a block file is not for a terminal: name a file with -o".into()));
    }
    let bytes = disk_file::read(&command.file)?;
    if command.reading.is_text(&bytes) {
        return Err(Failure::Usage(format!("{}:1: {}", name_of(&command.file), Problem::NotTextForm)));
    }
    command.write(&command.reading.decode(&command.file, bytes)?.bytes)
}
