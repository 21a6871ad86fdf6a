//! Where files come from, and how their paths are spelt.

use std::io::{self, Cursor, ErrorKind, Read, Seek, Write};

use crate::blocks::Disk;

/// The files that a [`Forth`](crate::Forth) may include.
pub trait Files {
    /// Returns the whole of a file. `path` is separated by `/`, has no `.`, and has `..` only at its start.
    ///
    /// # Errors
    ///
    /// [`NotFound`](std::io::ErrorKind::NotFound) becomes `THROW` code -38, and any other error -37.
    fn read(&self, path: &str) -> io::Result<Vec<u8>>;
}

/// For a Forth that may include nothing.
pub struct NoFiles;

impl Files for NoFiles {
    fn read(&self, _path: &str) -> io::Result<Vec<u8>> {
        Err(withheld())
    }
}

pub fn withheld() -> io::Error {
    io::Error::new(ErrorKind::PermissionDenied, "file access has not been granted")
}

/// What a program wants to do with a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mode {
    /// `R/O` or `R/W`.
    pub reads: bool,
    /// `W/O` or `R/W`.
    pub writes: bool,
    /// `CREATE-FILE`: the file is to be made, or emptied.
    pub creates: bool,
}

/// An open file. The Forth does the buffering.
pub trait File: Read + Write + Seek {
    /// Cuts it short, or adds zeros.
    fn resize(&mut self, size: u64) -> io::Result<()>;
}

impl File for std::fs::File {
    fn resize(&mut self, size: u64) -> io::Result<()> {
        self.set_len(size)
    }
}

impl File for Cursor<Vec<u8>> {
    fn resize(&mut self, size: u64) -> io::Result<()> {
        let size = usize::try_from(size).or(Err(ErrorKind::FileTooLarge))?;
        let bytes = self.get_mut();
        bytes.try_reserve(size.saturating_sub(bytes.len()))?;
        bytes.resize(size, 0);
        Ok(())
    }
}

/// The files that the File-access words work on, once [granted](crate::Forth::grant_files). Paths come as the
/// program has spelt them. What is not implemented is refused.
pub trait FileSystem {
    /// `OPEN-FILE` and `CREATE-FILE`.
    fn open(&mut self, path: &str, mode: Mode) -> io::Result<Box<dyn File>>;

    /// `FILE-STATUS`: fails if there is no such file, and otherwise says whether it may be written.
    fn is_writable(&mut self, path: &str) -> io::Result<bool> {
        self.open(path, Mode { reads: true, writes: false, creates: false }).map(|_| false)
    }

    /// `DELETE-FILE`.
    fn delete(&mut self, _path: &str) -> io::Result<()> {
        Err(withheld())
    }

    /// `RENAME-FILE`.
    fn rename(&mut self, _from: &str, _to: &str) -> io::Result<()> {
        Err(withheld())
    }

    /// `OPEN-BLOCKS` and `USE`. A `Box<dyn fourfold_blocks::Disk>` is returned as `Ok(Box::new(disk))`.
    fn open_disk(&mut self, _path: &str) -> io::Result<Box<dyn Disk>> {
        Err(withheld())
    }
}

/// The normal form of `path` as named by the file `from`. One spelling for each file lets `REQUIRED` know it.
pub fn resolve(from: &str, path: &str) -> String {
    let folder = match from.rfind('/') {
        Some(slash) if !path.starts_with('/') => &from[..=slash],
        _ => "",
    };
    let joined = format!("{folder}{path}");
    let root = if joined.starts_with('/') { "/" } else { "" };
    let mut parts = Vec::new();
    for part in joined.split('/') {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|&last| last != "..") => parts.truncate(parts.len() - 1),
            ".." if !root.is_empty() => {}
            _ => parts.push(part),
        }
    }
    format!("{root}{}", parts.join("/"))
}
