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
    #[serde(with = "serde_bytes")]
    boot: Vec<u8>,
    /// The block of the flash at which the disk starts.
    disk_start: u32,
    changed: BTreeMap<u32, Changed>,
    /// The block that the present command has read last.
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

    pub(crate) fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    /// After a failure nothing more is stored. The rest of a sector that was being rewritten would be lost if it
    /// were stored as erased.
    fn note<T>(&mut self, verb: &str, number: u32, disk: &dyn Disk, result: io::Result<T>) -> Option<T> {
        let message =
            |error| format!("cannot {verb} block {} of {}: {error}", number - self.disk_start, disk.name());
        let result = result.map_err(message);
        if let Err(message) = &result {
            self.failure.get_or_insert_with(|| message.clone());
            self.changed.clear();
        }
        result.ok()
    }

    /// Past its end, a block file reads as blanks and a plain flash image as erased.
    fn stored(&mut self, number: u32, drive: Drive) -> Block {
        let start = number as usize * BLOCK_SIZE;
        if let Some(bytes) = self.boot.get(start..start + BLOCK_SIZE) {
            return bytes.try_into().unwrap_or([ERASED; BLOCK_SIZE]);
        }
        let Some(disk) = drive else { return [ERASED; BLOCK_SIZE] };
        let result = disk.peek_block(number - self.disk_start);
        let mut block = self.note("read", number, disk.as_ref(), result).unwrap_or([ERASED; BLOCK_SIZE]);
        if !self.is_block_file() {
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

    /// A read command has ended. The next one looks at the disk again.
    ///
    /// polyFORTH reads a whole sector before it rewrites one block of it from a buffer. It has not looked at what it
    /// read then, so on its disk only the read of a single block counts.
    pub(crate) fn end_read(&mut self, address: u32, length: u32, drive: Drive) {
        self.cached = None;
        let counts = !self.is_block_file() || length as usize <= BLOCK_SIZE;
        if let Some(disk) = drive.filter(|_| counts) {
            let on_disk = |at: u64| at.saturating_sub(u64::from(self.disk_start) * BLOCK_SIZE as u64);
            disk.mark_read(on_disk(address.into())..on_disk(u64::from(address) + u64::from(length)));
        }
    }

    /// Otherwise the disk is a plain image of the flash.
    fn is_block_file(&self) -> bool {
        self.disk_start != 0
    }

    /// Makes sure that the disk can take the block with this address, if that is being held back.
    pub(crate) fn check_held(&mut self, address: u32, mut drive: Drive) {
        let number = address / BLOCK_SIZE as u32;
        let is_on_disk = address as usize >= self.boot.len();
        let Some(held) = self.changed.get(&number).filter(|_| is_on_disk).map(|it| it.bytes.clone()) else {
            return;
        };
        let stored = self.stored(number, drive.as_deref_mut());
        // polyFORTH goes on to program what it has erased, mostly with what was there.
        let bytes = if self.is_block_file() { &stored[..] } else { &held };
        if let Some(disk) = drive.filter(|_| held != stored) {
            let result = disk.check_write(u64::from(number - self.disk_start) * BLOCK_SIZE as u64, bytes);
            self.note("write", number, disk.as_ref(), result);
        }
    }

    /// Programming can only clear bits.
    pub(crate) fn program(&mut self, address: u32, byte: u8, mut drive: Drive) {
        let (number, offset) = (address / BLOCK_SIZE as u32, address as usize % BLOCK_SIZE);
        let changed = self.changed.remove(&number);
        let mut changed = changed.unwrap_or_else(|| Changed {
            bytes: self.stored(number, drive.as_deref_mut()).into(),
            programmed: 0,
        });
        if self.has_failed() {
            return;
        }
        changed.bytes[offset] &= byte;
        changed.programmed += 1;
        if changed.programmed < BLOCK_SIZE {
            self.changed.insert(number, changed);
        } else {
            self.store(number, &changed.bytes, drive);
        }
    }

    pub(crate) fn erase(&mut self, address: u32, size: u32, mut drive: Drive) {
        let first = address / size * size / BLOCK_SIZE as u32;
        for number in first..first + size / BLOCK_SIZE as u32 {
            self.changed.insert(number, Changed { bytes: vec![ERASED; BLOCK_SIZE], programmed: 0 });
            self.check_held(number * BLOCK_SIZE as u32, drive.as_deref_mut());
            if self.has_failed() {
                return;
            }
        }
    }

    /// Stores all that has been changed.
    pub(crate) fn flush(&mut self, mut drive: Drive) {
        while let Some((number, changed)) = self.changed.pop_first() {
            self.store(number, &changed.bytes, drive.as_deref_mut());
        }
    }

    fn store(&mut self, number: u32, bytes: &[u8], mut drive: Drive) {
        self.cached = None;
        let start = number as usize * BLOCK_SIZE;
        if let Some(place) = self.boot.get_mut(start..start + BLOCK_SIZE) {
            return place.copy_from_slice(bytes);
        }
        let is_new = self.stored(number, drive.as_deref_mut()) != bytes && !self.has_failed();
        let (Some(disk), Ok(block), true) = (drive, <&Block>::try_from(bytes), is_new) else { return };
        let result = match start.saturating_sub(disk.size() as usize) {
            gap @ 1.. if !self.is_block_file() => {
                disk.write_at(disk.size(), &[&vec![ERASED; gap], bytes].concat())
            }
            _ => disk.write_block(number - self.disk_start, block),
        };
        self.note("write", number, disk.as_ref(), result);
    }
}

fourfold_machine::stored_if!(Changed, |it| it.bytes.len() == BLOCK_SIZE && it.programmed < BLOCK_SIZE);

fourfold_machine::stored_if!(Flash, |it| it.boot.len() / BLOCK_SIZE >= it.disk_start as usize
    && it.changed.keys().all(|&number| number < FLASH_SIZE / BLOCK_SIZE as u32));
