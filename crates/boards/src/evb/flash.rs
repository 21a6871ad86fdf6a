//! The contents of the 16 MB flash: a boot area in memory, and the caller's first disk after it.

use std::collections::BTreeMap;
use std::io;

use fourfold_machine::{BLOCK_SIZE, Block, Disk};

pub const FLASH_SIZE: u32 = 16 << 20;
const ERASED: u8 = 0xFF;

/// A block that has been changed. It reaches the disk when the guest has programmed all of it or has come to
/// rest, so that the disk never shows a sector half-way through being rewritten.
#[derive(Clone, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
struct Changed {
    bytes: Vec<u8>,
    programmed: usize,
}

/// What the flash holds.
#[derive(Clone, Default, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Flash {
    /// From address 0. Changes here last as long as the run.
    boot: Vec<u8>,
    /// The block of the flash at which the disk starts.
    disk_start: u32,
    changed: BTreeMap<u32, Changed>,
    /// The block that was read last.
    #[serde(skip)]
    cached: Option<(u32, Vec<u8>)>,
    failure: Option<String>,
}

pub type Drive<'a> = Option<&'a mut Box<dyn Disk>>;

impl Flash {
    /// A flash with `boot` at its start, and the disk from block `disk_start` on where `boot` does not hide it.
    pub fn new(mut boot: Vec<u8>, disk_start: u32) -> Self {
        boot.resize(boot.len().next_multiple_of(BLOCK_SIZE).max(disk_start as usize * BLOCK_SIZE), ERASED);
        Self { boot, disk_start, ..Self::default() }
    }

    /// What has gone wrong with the disk, once.
    pub(crate) fn take_failure(&mut self) -> Option<String> {
        self.failure.take()
    }

    fn note<T>(&mut self, verb: &str, number: u32, disk: &dyn Disk, result: io::Result<T>) -> Option<T> {
        let message =
            |error| format!("cannot {verb} block {} of {}: {error}", number - self.disk_start, disk.name());
        result.map_err(message).map_err(|message| self.failure = Some(message)).ok()
    }

    /// Past its end, a block file reads as blanks and a plain flash image as erased.
    fn stored(&mut self, number: u32, drive: Drive) -> Block {
        let start = number as usize * BLOCK_SIZE;
        if let Some(bytes) = self.boot.get(start..start + BLOCK_SIZE) {
            return bytes.try_into().unwrap_or([ERASED; BLOCK_SIZE]);
        }
        let Some(disk) = drive else { return [ERASED; BLOCK_SIZE] };
        let result = disk.read_block(number - self.disk_start);
        let mut block = self.note("read", number, disk.as_ref(), result).unwrap_or([ERASED; BLOCK_SIZE]);
        if self.disk_start == 0 {
            block[disk.size().saturating_sub(start as u64).min(BLOCK_SIZE as u64) as usize..].fill(ERASED);
        }
        block
    }

    pub(crate) fn read(&mut self, address: u32, drive: Drive) -> u8 {
        let (number, offset) = (address / BLOCK_SIZE as u32, address as usize % BLOCK_SIZE);
        if let Some(changed) = self.changed.get(&number) {
            return changed.bytes[offset];
        }
        let cached = self.cached.take().filter(|(cached, _)| *cached == number);
        let cached = cached.unwrap_or_else(|| (number, self.stored(number, drive).into()));
        self.cached.insert(cached).1[offset]
    }

    /// Programming can only clear bits.
    pub(crate) fn program(&mut self, address: u32, byte: u8, mut drive: Drive) {
        let (number, offset) = (address / BLOCK_SIZE as u32, address as usize % BLOCK_SIZE);
        let changed = self.changed.remove(&number);
        let mut changed = changed.unwrap_or_else(|| Changed {
            bytes: self.stored(number, drive.as_deref_mut()).into(),
            programmed: 0,
        });
        changed.bytes[offset] &= byte;
        changed.programmed += 1;
        if changed.programmed < BLOCK_SIZE {
            self.changed.insert(number, changed);
        } else {
            self.store(number, &changed.bytes, drive);
        }
    }

    pub(crate) fn erase(&mut self, address: u32, size: u32) {
        let first = address / size * size / BLOCK_SIZE as u32;
        for number in first..first + size / BLOCK_SIZE as u32 {
            self.changed.insert(number, Changed { bytes: vec![ERASED; BLOCK_SIZE], programmed: 0 });
        }
    }

    /// Stores all that has been changed.
    pub(crate) fn settle(&mut self, mut drive: Drive) {
        for (number, changed) in std::mem::take(&mut self.changed) {
            self.store(number, &changed.bytes, drive.as_deref_mut());
        }
    }

    fn store(&mut self, number: u32, bytes: &[u8], mut drive: Drive) {
        self.cached = None;
        let start = number as usize * BLOCK_SIZE;
        if let Some(place) = self.boot.get_mut(start..start + BLOCK_SIZE) {
            return place.copy_from_slice(bytes);
        }
        let unchanged = self.stored(number, drive.as_deref_mut()) == bytes;
        let (Some(disk), Ok(block), false) = (drive, <&Block>::try_from(bytes), unchanged) else { return };
        let gap = if self.disk_start == 0 { (start as u64).saturating_sub(disk.size()) } else { 0 };
        let filled = if gap > 0 { disk.write_at(disk.size(), &vec![ERASED; gap as usize]) } else { Ok(()) };
        let result = filled.and_then(|()| disk.write_block(number - self.disk_start, block));
        self.note("write", number, disk.as_ref(), result);
    }
}

fourfold_machine::stored_if!(Changed, |it| it.bytes.len() == BLOCK_SIZE && it.programmed < BLOCK_SIZE);

fourfold_machine::stored_if!(Flash, |it| it.boot.len() / BLOCK_SIZE >= it.disk_start as usize
    && it.changed.keys().all(|&number| number < FLASH_SIZE / BLOCK_SIZE as u32));
