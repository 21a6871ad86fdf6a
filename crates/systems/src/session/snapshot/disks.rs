//! The disks in a snapshot: all of those in memory, and enough of the user's to know them again.

use fourfold_machine::{Disk, MemoryDisk, check_disk_size};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub enum StoredDisk {
    InMemory {
        name: String,
        #[serde(with = "serde_bytes")]
        bytes: Vec<u8>,
    },
    Attached {
        name: String,
        fingerprint: Fingerprint,
    },
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct Fingerprint {
    size: u64,
    crc: u32,
}

impl Fingerprint {
    fn of(bytes: &[u8]) -> Self {
        Self { size: bytes.len() as u64, crc: crc32fast::hash(bytes) }
    }
}

fn contents(disk: &mut dyn Disk) -> Result<Vec<u8>, String> {
    // A new disk may have no file until it is first written.
    if disk.size() == 0 {
        return Ok(Vec::new());
    }
    let read = check_disk_size(disk.size()).and_then(|()| {
        let mut bytes = vec![0; disk.size() as usize];
        disk.read_at(0, &mut bytes).map(|()| bytes)
    });
    read.map_err(|error| format!("cannot read {}: {error}", disk.name()))
}

/// The disks, by drive.
pub fn record(disks: &mut [Box<dyn Disk>]) -> Result<Vec<StoredDisk>, String> {
    let record = |disk: &mut Box<dyn Disk>| {
        let (name, bytes) = (disk.name().into(), contents(disk.as_mut())?);
        Ok(if disk.is_in_memory() {
            StoredDisk::InMemory { name, bytes }
        } else {
            StoredDisk::Attached { name, fingerprint: Fingerprint::of(&bytes) }
        })
    };
    disks.iter_mut().map(record).collect()
}

/// Gives each drive the disk that it had, and free drives any more of the user's. Returns the warnings.
pub fn put_back(
    stored: Vec<StoredDisk>,
    disks: &mut Vec<Box<dyn Disk>>,
    drives: usize,
) -> Result<Vec<String>, String> {
    let mut offered: Vec<_> = disks.drain(..).filter(|disk| !disk.is_in_memory()).collect();
    let mut warnings = Vec::new();
    for disk in stored {
        disks.push(match disk {
            StoredDisk::InMemory { name, bytes } => Box::new(MemoryDisk::new(name, bytes)),
            StoredDisk::Attached { name, fingerprint } => {
                let mut disk = take_named(&mut offered, &name)?;
                if Fingerprint::of(&contents(disk.as_mut())?) != fingerprint {
                    warnings
                        .push(format!("warning: {} has changed since the snapshot was made", disk.name()));
                }
                disk
            }
        });
    }
    if let Some(disk) = offered.get(drives.saturating_sub(disks.len())) {
        return Err(format!("the snapshot was made without {}, and has no free drive for it", disk.name()));
    }
    disks.append(&mut offered);
    Ok(warnings)
}

/// The disk of this path, or else of the same file name: the user may be in another directory by now.
fn take_named(offered: &mut Vec<Box<dyn Disk>>, path: &str) -> Result<Box<dyn Disk>, String> {
    let exact = offered.iter().position(|disk| disk.name() == path);
    let place = exact.or_else(|| offered.iter().position(|disk| file_name(disk.name()) == file_name(path)));
    let missing = || format!("the snapshot was made with the disk {path}, which is not attached");
    Ok(offered.remove(place.ok_or_else(missing)?))
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}
