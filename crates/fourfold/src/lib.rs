//! Four classic Forth computers, emulated: cmFORTH on the Novix NC4000, F83 on the 8086, FIG-Forth on a 6809, and
//! polyFORTH on the GreenArrays GA144.
//!
//! ```
//! let mut forth = fourfold::Emulator::new("f83")?;
//! assert_eq!(forth.eval("6 7 * .")?, "42 ");
//!
//! let error = forth.eval(": SQ DUP * ;\nNOPE").unwrap_err();
//! assert_eq!((error.file(), error.line()), (Some("<eval>"), Some(2)));
//! assert!(error.message().starts_with("NOPE"));
//! assert_eq!(forth.eval("12 SQ .")?, "144 ");
//! # Ok::<(), fourfold::Error>(())
//! ```
//!
//! A [`Builder`] takes a board, an image, disks and a cycle limit. An emulator reads no file unless it is given
//! [`HostFiles`] or others. The feature `cli` is the `fourfold` command: with `default-features = false` it is left
//! out, with all that only it needs.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub use fourfold_emulator::{Builder, Emulator, Error, ErrorKind, Files, MemoryFiles, Source, Text};
/// The host Forth, which is Forth-2012 and needs no machine.
pub use fourfold_forth as forth;
pub use fourfold_machine::{Cycles, Disk, Folder, Image, MemoryDisk, MemoryFolder};
pub use fourfold_systems::{System, TABLE as SYSTEMS};

/// The operating system's files, for `INCLUDE` and for block files. It only reads them: a disk is a copy in memory.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct HostFiles;

impl HostFiles {
    /// Relative paths start from the current directory.
    pub fn new() -> Self {
        Self
    }
}

impl Files for HostFiles {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        /// So that a device or a wrong file cannot fill memory.
        const LARGEST: u64 = 64 << 20;
        let mut bytes = Vec::new();
        File::open(path)?.take(LARGEST + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > LARGEST { Err(io::Error::other("it is over 64 MB")) } else { Ok(bytes) }
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.into())
    }

    /// A file that is reached by a link finds its includes in its own folder.
    fn folder_of(&self, path: &Path) -> PathBuf {
        let own = if path.is_symlink() { self.real_path(path) } else { path.into() };
        own.parent().unwrap_or(Path::new("")).into()
    }
}
