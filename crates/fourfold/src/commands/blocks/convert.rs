//! `fourfold blocks unpack` and `pack`.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::Args;
use fourfold_blocks::{Problem, is_plain_text, is_text_form};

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

    /// A pattern that matches two files looks just like a file and its output. So without `-o`, an old output
    /// must be of the kind that the command would leave there.
    fn spare_unless(&self, is_old_output: impl Fn(&[u8]) -> bool, otherwise: &str) -> Result<(), Failure> {
        let is_precious = |path: &&Path| {
            !files::is_device(path)
                && !files::is_same(path, &self.file)
                && path.exists()
                && !disk_file::read(path).is_ok_and(|old| old.is_empty() || is_old_output(&old))
        };
        self.out.as_deref().filter(is_precious).map_or(Ok(()), |path| {
            Err(Failure::Usage(format!("{} exists and {otherwise}; -o replaces it", path.display())))
        })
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
    command.spare_unless(is_text_form, "is not the text form")?;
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
    let was_text_form = is_text_form(&bytes);
    let blocks = command.reading.decode(&command.file, bytes)?;
    let is_packed_copy = |old: &[u8]| was_text_form && !is_text_form(old) && !is_plain_text(old);
    command.spare_unless(is_packed_copy, "may be another input")?;
    command.write(&blocks.bytes)
}
