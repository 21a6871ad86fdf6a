//! Reading and writing whole files.

mod image;
mod interruptible;
mod output;
mod writing;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub use fourfold_machine::escape::path as shown;
use fourfold_systems::NamedFile;

pub use self::image::read_image;
pub use self::interruptible::{Interruptible, Standard};
pub use self::output::{Output, protect, refuse_source};
pub use self::writing::{
    Identity, Stamp, Temporary, beside, check_writable, check_write_in_place, folder_of, follow_links,
    is_read_only_folder, lock, read_range, survive_size_limit, write_in_place,
};
use crate::failure::Failure;

/// The most that is read of a source or an image, so that a device or a wrong file cannot fill memory.
pub const LARGEST_FILE: u64 = 64 << 20;

pub fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    Interruptible::open(path, File::options().read(true))?.take(LARGEST_FILE + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > LARGEST_FILE { Err(io::Error::other("it is over 64 MB")) } else { Ok(bytes) }
}

pub fn read(path: &Path) -> Result<NamedFile, Failure> {
    let bytes = read_bytes(path).map_err(|error| Failure::file("read", path, &error))?;
    Ok(NamedFile { name: path.display().to_string(), bytes })
}

/// A file, or standard input for `-`.
pub fn open_input(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path.as_os_str() == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

/// Adds at most `count` bytes to `bytes`.
pub fn read_up_to(reader: impl Read, count: u64, bytes: &mut Vec<u8>) -> io::Result<()> {
    reader.take(count).read_to_end(bytes).map(drop)
}

/// Writes under a temporary name and renames, so that a failure leaves the old file whole.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    output::refuse_other_kind(path, bytes)?;
    let mut output = Output::create(path)?;
    output.write_all(bytes).map_err(|error| Failure::file("write", path, &error))?;
    output.finish()
}

/// Whether the name leads to a terminal, a pipe or the like.
pub fn is_device(path: &Path) -> bool {
    path.as_os_str() == "-"
        || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

pub fn is_same(a: &Path, b: &Path) -> bool {
    a == b || matches!((fs::canonicalize(a), fs::canonicalize(b)), (Ok(a), Ok(b)) if a == b)
}

/// `rom.bin` and the part `hi` give `rom.hi.bin`.
pub fn part_path(path: &Path, part: &str) -> PathBuf {
    path.with_extension(part).with_added_extension(path.extension().unwrap_or_default())
}
