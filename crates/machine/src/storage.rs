//! Names one of the disks or files that a machine can reach.

use crate::{Freshness, Outside};

/// Where a guest's blocks are kept.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Storage {
    /// A disk, by its drive number.
    Disk(usize),
    /// A path in the folder.
    File(String),
}

impl Storage {
    /// Its length in bytes, if it is there.
    pub fn size(&self, outside: &Outside) -> Option<u64> {
        match self {
            Self::Disk(drive) => Some(outside.disks.get(*drive)?.size()),
            Self::File(path) => Some(outside.folder.as_ref()?.metadata(path).ok()?.size),
        }
    }

    /// How the guest's `copy` of the bytes at `offset` stands with it.
    pub fn freshness(&self, outside: &Outside, offset: u64, copy: &[u8]) -> Freshness {
        let known = match self {
            Self::Disk(drive) => outside.disks.get(*drive).map(|disk| disk.freshness(offset, copy)),
            Self::File(path) => outside.folder.as_ref().map(|folder| folder.freshness(path, offset, copy)),
        };
        known.unwrap_or(Freshness::Current)
    }
}
