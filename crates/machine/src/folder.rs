//! A tree of named files that the caller gives a machine access to.
//!
//! There are no handles: every call names its file, so a machine that uses a folder is still plain data.
//! A path is exact names joined by `/`, and the empty path is the folder itself.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};

use crate::Freshness;

/// What a folder knows about a file or a directory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Metadata {
    /// Whether it is a directory.
    pub is_directory: bool,
    /// Whether it is marked as not to be written.
    pub read_only: bool,
    /// A file's length in bytes.
    pub size: u64,
    /// When it was last written: local time, in seconds since 1970.
    pub modified: i64,
}

/// Files and directories. No path leads outside them.
pub trait Folder {
    /// The names in a directory, in any order.
    fn list(&self, directory: &str) -> io::Result<Vec<String>>;

    /// Describes a file or a directory. Anything else is an error.
    fn metadata(&self, path: &str) -> io::Result<Metadata>;

    /// Fills `buffer` from `offset`, or as much of it as the file reaches. Returns the number of bytes.
    fn read_at(&mut self, path: &str, offset: u64, buffer: &mut [u8]) -> io::Result<usize>;

    /// Stores `bytes` in a file that exists, in one piece. A gap before them reads as zeros.
    fn write_at(&mut self, path: &str, offset: u64, bytes: &[u8]) -> io::Result<()>;

    /// Makes an empty file. It is an error if the name is taken.
    fn create(&mut self, path: &str) -> io::Result<()>;

    /// Cuts a file short, or extends it with zeros.
    fn set_size(&mut self, path: &str, size: u64) -> io::Result<()>;

    /// Sets [`Metadata::modified`] of a file.
    fn set_modified(&mut self, path: &str, modified: i64) -> io::Result<()>;

    /// Sets [`Metadata::read_only`] of a file.
    fn set_read_only(&mut self, path: &str, read_only: bool) -> io::Result<()>;

    /// Gives a file another path. It is an error if that is taken.
    fn rename(&mut self, from: &str, to: &str) -> io::Result<()>;

    /// Deletes a file.
    fn remove(&mut self, path: &str) -> io::Result<()>;

    /// Makes an empty directory.
    fn create_directory(&mut self, path: &str) -> io::Result<()>;

    /// Deletes an empty directory.
    fn remove_directory(&mut self, path: &str) -> io::Result<()>;

    /// Fails as storing `bytes` at `offset` would, but stores nothing.
    fn check_write(&mut self, path: &str, _offset: u64, _bytes: &[u8]) -> io::Result<()> {
        self.write_at(path, 0, &[])
    }

    /// Notes that the guest has opened a file, so that what other programs do to it from now on can be told.
    fn watch(&mut self, _path: &str) {}

    /// Whether another program has changed a file that the guest has used, since this was last asked.
    fn take_edit(&mut self) -> bool {
        false
    }

    /// How the guest's `copy` of the records at `offset` stands with a file.
    fn freshness(&self, _path: &str, _offset: u64, _copy: &[u8]) -> Freshness {
        Freshness::Current
    }

    /// The whole of a file.
    fn read(&mut self, path: &str) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; self.metadata(path)?.size as usize];
        let count = self.read_at(path, 0, &mut bytes)?;
        bytes.truncate(count);
        Ok(bytes)
    }
}

/// A folder that lasts as long as the run. It has no clock, so a write leaves a file's date alone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MemoryFolder {
    nodes: BTreeMap<String, Node>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Node {
    metadata: Metadata,
    bytes: Vec<u8>,
}

const DIRECTORY: Metadata = Metadata { is_directory: true, read_only: false, size: 0, modified: 0 };

/// A path's directory and its last name.
fn split(path: &str) -> (&str, &str) {
    path.rsplit_once('/').unwrap_or(("", path))
}

impl MemoryFolder {
    /// The folder with one more file, and the directories that lead to it.
    pub fn with_file(mut self, path: &str, bytes: impl Into<Vec<u8>>) -> Self {
        for (slash, _) in path.match_indices('/') {
            self.nodes.insert(path[..slash].into(), Node { metadata: DIRECTORY, bytes: Vec::new() });
        }
        self.nodes.insert(path.into(), Node { bytes: bytes.into(), ..Node::default() });
        self
    }

    fn file(&mut self, path: &str) -> io::Result<&mut Node> {
        let node = self.nodes.get_mut(path).ok_or(ErrorKind::NotFound)?;
        if node.metadata.is_directory { Err(ErrorKind::IsADirectory.into()) } else { Ok(node) }
    }

    fn writable(&mut self, path: &str) -> io::Result<&mut Vec<u8>> {
        let node = self.file(path)?;
        if node.metadata.read_only { Err(ErrorKind::PermissionDenied.into()) } else { Ok(&mut node.bytes) }
    }

    fn check_directory(&self, path: &str) -> io::Result<()> {
        if self.metadata(path)?.is_directory { Ok(()) } else { Err(ErrorKind::NotADirectory.into()) }
    }

    fn add(&mut self, path: &str, node: Node) -> io::Result<()> {
        self.check_directory(split(path).0)?;
        if self.metadata(path).is_ok() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        self.nodes.insert(path.into(), node);
        Ok(())
    }
}

impl Folder for MemoryFolder {
    fn list(&self, directory: &str) -> io::Result<Vec<String>> {
        self.check_directory(directory)?;
        let inside = self.nodes.keys().map(|path| split(path)).filter(|&(parent, _)| parent == directory);
        Ok(inside.map(|(_, name)| name.into()).collect())
    }

    fn metadata(&self, path: &str) -> io::Result<Metadata> {
        if path.is_empty() {
            return Ok(DIRECTORY);
        }
        let node = self.nodes.get(path).ok_or(ErrorKind::NotFound)?;
        Ok(Metadata { size: node.bytes.len() as u64, ..node.metadata })
    }

    fn read_at(&mut self, path: &str, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        io::Read::read(&mut self.file(path)?.bytes.get(offset as usize..).unwrap_or_default(), buffer)
    }

    fn write_at(&mut self, path: &str, offset: u64, bytes: &[u8]) -> io::Result<()> {
        let stored = self.writable(path)?;
        let range = offset as usize..offset as usize + bytes.len();
        stored.resize(stored.len().max(range.end), 0);
        stored[range].copy_from_slice(bytes);
        Ok(())
    }

    fn create(&mut self, path: &str) -> io::Result<()> {
        self.add(path, Node::default())
    }

    fn set_size(&mut self, path: &str, size: u64) -> io::Result<()> {
        self.writable(path).map(|bytes| bytes.resize(size as usize, 0))
    }

    fn set_modified(&mut self, path: &str, modified: i64) -> io::Result<()> {
        self.file(path).map(|node| node.metadata.modified = modified)
    }

    fn set_read_only(&mut self, path: &str, read_only: bool) -> io::Result<()> {
        self.file(path).map(|node| node.metadata.read_only = read_only)
    }

    fn rename(&mut self, from: &str, to: &str) -> io::Result<()> {
        let node = self.file(from)?.clone();
        self.add(to, node)?;
        self.remove(from)
    }

    fn remove(&mut self, path: &str) -> io::Result<()> {
        self.file(path)?;
        self.nodes.remove(path);
        Ok(())
    }

    fn create_directory(&mut self, path: &str) -> io::Result<()> {
        self.add(path, Node { metadata: DIRECTORY, bytes: Vec::new() })
    }

    fn remove_directory(&mut self, path: &str) -> io::Result<()> {
        if !self.list(path)?.is_empty() {
            return Err(ErrorKind::DirectoryNotEmpty.into());
        }
        self.nodes.remove(path).map(drop).ok_or(ErrorKind::PermissionDenied.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_reads_as_zeros_and_a_read_stops_at_the_end() {
        let mut folder = MemoryFolder::default().with_file("a", *b"x");
        folder.write_at("a", 3, b"y").unwrap();
        assert_eq!(folder.read("a").unwrap(), b"x\0\0y");
        assert_eq!(folder.read_at("a", 2, &mut [0; 9]).unwrap(), 2);
        assert_eq!(folder.read_at("a", 99, &mut [0; 9]).unwrap(), 0);
    }

    #[test]
    fn nothing_is_replaced_by_creating_or_renaming() {
        let mut folder = MemoryFolder::default().with_file("a", *b"1").with_file("sub/b", *b"2");
        assert!(folder.create("a").is_err() && folder.rename("a", "sub/b").is_err());
        assert!(folder.remove_directory("sub").is_err());
        assert_eq!(folder.list("").unwrap(), ["a", "sub"]);
        assert_eq!(folder.read("sub/b").unwrap(), b"2");
    }
}
