//! `fourfold run forth`. The host Forth calls for its keys, files and blocks, where a machine stops and waits.

mod console;
mod options;
mod session;
mod system;

use std::path::{Path, PathBuf};

pub use self::options::{NAME, Options};
use self::session::Session;
use self::system::{HostFiles, source_text};
use crate::arguments::Source;
use crate::failure::Failure;
use crate::reading::Reading;
use crate::terminal::Keyboard;
use crate::{disk_file, files};

/// Something to interpret.
enum Part {
    /// With its path.
    File(String, Vec<u8>),
    Text(Vec<u8>),
    BlockFile(PathBuf),
    StandardInput,
}

impl Part {
    fn read(source: &Source, reading: Reading) -> Result<Self, Failure> {
        let path = match source {
            Source::Text(text) => return Ok(Self::Text(source_text(reading, "-e", text.as_encoded_bytes()))),
            Source::File(path) if path.as_os_str() == "-" => return Ok(Self::StandardInput),
            Source::File(path) => path,
        };
        let file = files::read(path)?;
        if reading.is_blocks(&file.bytes) {
            return Ok(Self::BlockFile(path.clone()));
        }
        // A script that is reached by a link finds its includes in its own folder.
        let real =
            Some(files::follow_links(path)).filter(|real| real.is_file()).unwrap_or_else(|| path.clone());
        Ok(Self::File(real.display().to_string(), source_text(reading, &file.name, &file.bytes)))
    }

    fn block_file(&self) -> Option<&Path> {
        if let Self::BlockFile(path) = self { Some(path) } else { None }
    }
}

pub fn run(options: &Options) -> Result<(), Failure> {
    // All the files are read now, so that a missing one is found before anything has run.
    let read = |source| Part::read(source, options.reading);
    let mut parts = options.sources.iter().map(read).collect::<Result<Vec<_>, _>>()?;
    let goes_on = options.interactive || parts.is_empty();
    let prompt_after = goes_on && Keyboard::is_terminal();
    if goes_on && !prompt_after {
        parts.push(Part::StandardInput);
    }
    let files = HostFiles { reading: options.reading, read_only: options.read_only };
    let drives = disk_file::assign_drives(NAME, 1, parts.iter().find_map(Part::block_file), &options.disks)?;
    let mut session = Session::new(options, files, prompt_after);
    drives.iter().try_for_each(|path| session.attach(path))?;
    disk_file::noting_missing(&options.disks, prompt_after, || session.run(parts))
}
