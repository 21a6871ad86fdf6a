//! Holding a screen's sectors back, so that the file never has only the first few of them.

use std::collections::BTreeMap;
use std::io;

use fourfold_machine::{BLOCK_SIZE, Block, Disk, check_disk_size};

use crate::failure::say;

const SMALLEST_SECTOR: usize = 128;
const SCREEN: u64 = BLOCK_SIZE as u64;

/// A screen of which some sectors have been written.
struct Held {
    bytes: Block,
    /// A bit for each 128 bytes.
    written: u8,
}

pub struct WholeScreens<D: Disk> {
    disk: D,
    held: BTreeMap<u32, Held>,
}

impl<D: Disk> WholeScreens<D> {
    pub fn new(disk: D) -> Self {
        Self { disk, held: BTreeMap::new() }
    }

    fn store(&mut self, screen: u32) -> io::Result<()> {
        self.held.remove(&screen).map_or(Ok(()), |held| self.disk.write_block(screen, &held.bytes))
    }
}

impl<D: Disk> Disk for WholeScreens<D> {
    fn name(&self) -> &str {
        self.disk.name()
    }

    fn size(&self) -> u64 {
        let held_end = self.held.keys().next_back().map_or(0, |&last| u64::from(last + 1) * SCREEN);
        self.disk.size().max(held_end)
    }

    fn read_at(&mut self, mut offset: u64, mut buffer: &mut [u8]) -> io::Result<()> {
        if self.held.is_empty() {
            return self.disk.read_at(offset, buffer);
        }
        while !buffer.is_empty() {
            let screen = (offset / SCREEN) as u32;
            let bytes =
                self.held.get(&screen).map_or_else(|| self.disk.read_block(screen), |held| Ok(held.bytes))?;
            offset += io::Write::write(&mut buffer, &bytes[(offset % SCREEN) as usize..])? as u64;
        }
        Ok(())
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.write_padded(offset, bytes)
    }

    fn write_padded(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.settle()?;
        self.disk.write_padded(offset, bytes)
    }

    fn write_sector(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        check_disk_size(offset.saturating_add(bytes.len() as u64))?;
        let (screen, start) = ((offset / SCREEN) as u32, (offset % SCREEN) as usize);
        let range = start..start + bytes.len();
        if range.end > BLOCK_SIZE {
            return self.write_padded(offset, bytes);
        }
        // Writing nothing shows whether the file can be written, while the guest can still be told.
        self.disk.write_at(0, &[])?;
        let parts =
            range.clone().step_by(SMALLEST_SECTOR).fold(0, |bits, at| bits | 1 << (at / SMALLEST_SECTOR));
        // A sector that comes again belongs to the screen's next version.
        if self.held.get(&screen).is_some_and(|held| held.written & parts != 0) {
            self.store(screen)?;
        }
        let unchanged = || self.disk.read_block(screen).map(|bytes| Held { bytes, written: 0 });
        let mut held = self.held.remove(&screen).map_or_else(unchanged, Ok)?;
        held.bytes[range].copy_from_slice(bytes);
        held.written |= parts;
        let is_complete = held.written == u8::MAX;
        self.held.insert(screen, held);
        if is_complete { self.store(screen) } else { Ok(()) }
    }

    fn settle(&mut self) -> io::Result<()> {
        let held = std::mem::take(&mut self.held);
        held.iter()
            .map(|(&screen, held)| self.disk.write_block(screen, &held.bytes))
            .fold(Ok(()), Result::and)
    }

    fn set_size(&mut self, size: u64) -> io::Result<()> {
        self.settle()?;
        self.disk.set_size(size)
    }

    fn is_protected(&self) -> bool {
        self.disk.is_protected()
    }
}

/// Sectors are still held only if the run is cut short, which has a failing status of its own.
impl<D: Disk> Drop for WholeScreens<D> {
    fn drop(&mut self) {
        if let Err(error) = self.settle() {
            say(format_args!("fourfold: cannot write {}: {error}", self.name()));
        }
    }
}
