//! A file that is written bit by bit, and takes its name only when it is whole.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::is_device;
use super::writing::{Temporary, beside, check_writable, follow_links, lock, put_in_place};
use crate::failure::Failure;

enum Sink {
    Device(File),
    /// The old file is held locked: a run that had it as its disk would lose its writes.
    New {
        file: NamedTempFile,
        _old: Option<File>,
    },
}

pub struct Output {
    path: PathBuf,
    sink: Sink,
}

impl Output {
    pub fn create(path: &Path) -> Result<Self, Failure> {
        let sink = || -> io::Result<Sink> {
            if is_device(path) {
                return File::create(path).map(Sink::Device);
            }
            let target = follow_links(path);
            let old = File::open(&target).ok();
            if let Some(old) = &old {
                check_writable(&old.metadata()?)?;
                lock(old)?;
            }
            Ok(Sink::New { file: beside(&target, Temporary::Fresh)?, _old: old })
        };
        Ok(Self { path: path.into(), sink: sink().map_err(|error| Failure::file("write", path, &error))? })
    }

    pub fn finish(self) -> Result<(), Failure> {
        let Sink::New { file, .. } = self.sink else { return Ok(()) };
        let placed = put_in_place(file, &follow_links(&self.path));
        placed.map(drop).map_err(|error| Failure::file("write", &self.path, &error))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.sink {
            Sink::Device(file) => file.write(bytes),
            Sink::New { file, .. } => file.as_file_mut().write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
