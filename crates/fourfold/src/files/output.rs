//! A file that is written bit by bit, and takes its name only when it is whole.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use fourfold_blocks::{SCREEN_SIZE, container, foreign_container};
use tempfile::NamedTempFile;

use super::writing::{Temporary, beside, check_writable, follow_links, lock, put_in_place, read_range};
use super::{Interruptible, Standard, is_device};
use crate::failure::Failure;

enum Sink {
    Device(Box<dyn Write>),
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

/// The real paths of this run's sources and disks.
static INPUTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Makes sure that no output of this run replaces a file.
pub fn protect(path: &Path) {
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner).extend(path.canonicalize());
}

/// An option that takes an output's name gets the source's if that name is left out.
pub fn refuse_source(output: &Path) -> Result<(), Failure> {
    const EXTENSIONS: [&str; 8] = ["fs", "f", "4th", "fth", "ga", "blk", "scr", "fb"];
    let extension = output.extension().unwrap_or_default().to_ascii_lowercase();
    if output.is_file() && EXTENSIONS.iter().any(|known| extension == *known) {
        return Err(Failure::Usage(format!(
            "{} looks like source, so it cannot be an output",
            super::shown(output)
        )));
    }
    // A run may write a snapshot or a PNG image over an earlier one.
    let is_replaceable =
        |start: &[u8]| start.starts_with(b"fourfold snapshot ") || start.starts_with(b"\x89PNG");
    let start = start_of(output);
    container(&start).filter(|_| !is_replaceable(&start)).map_or(Ok(()), |kind| Err(refusal(output, kind)))
}

/// Refuses to replace an archive, a snapshot or the like by something of another kind.
pub fn refuse_other_kind(output: &Path, new: &[u8]) -> Result<(), Failure> {
    let other = foreign_container(&start_of(output)).filter(|&old| foreign_container(new) != Some(old));
    other.map_or(Ok(()), |kind| Err(refusal(output, kind)))
}

fn refusal(output: &Path, kind: &str) -> Failure {
    Failure::Usage(format!("{} is {kind}, which this output would destroy", super::shown(output)))
}

/// Enough of a plain file to tell what it is. There is nothing if it cannot be read.
fn start_of(path: &Path) -> Vec<u8> {
    const ENOUGH: usize = 64 << 10;
    let file = (!is_device(path)).then(|| File::open(path).ok()).flatten();
    // The remainder keeps a longer file from looking like whole screens unless it is.
    let read =
        |file: File| read_range(&file, 0..ENOUGH + file.metadata().ok()?.len() as usize % SCREEN_SIZE).ok();
    file.and_then(read).unwrap_or_default()
}

fn check_unprotected(path: &Path) -> io::Result<()> {
    let is_input = path
        .canonicalize()
        .is_ok_and(|real| INPUTS.lock().unwrap_or_else(PoisonError::into_inner).contains(&real));
    if is_input { Err(io::Error::other("it is an input of this run")) } else { Ok(()) }
}

impl Output {
    /// `-` is standard output.
    pub fn create(path: &Path) -> Result<Self, Failure> {
        let sink = || -> io::Result<Sink> {
            if path.as_os_str() == "-" {
                return Ok(Sink::Device(Box::new(Standard::Output)));
            }
            if is_device(path) {
                let file = Interruptible::open(path, File::options().write(true));
                return file.map(|file| Sink::Device(Box::new(file)));
            }
            check_unprotected(path)?;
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
        let placed =
            check_unprotected(&self.path).and_then(|()| put_in_place(file, &follow_links(&self.path)));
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
