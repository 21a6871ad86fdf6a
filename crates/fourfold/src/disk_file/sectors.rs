//! Holding a screen's sectors back, so that the file never has only the first few of them.
//!
//! FIG-Forth's sectors are gathered until their screen is complete, or the guest prints, waits for input or writes
//! the same sector again. Each is tried against the host as it is gathered, so a write that cannot be done fails
//! at once.

use std::io;
use std::ops::Range;

use fourfold_machine::{BLOCK_SIZE, Block, Disk, Freshness, SectorLayout, check_disk_size};

use crate::failure::say;

const SMALLEST_SECTOR: usize = 128;
const SCREEN: u64 = BLOCK_SIZE as u64;

/// A screen of which some sectors have been written.
#[derive(Clone, Copy)]
struct Held {
    screen: u32,
    bytes: Block,
    /// A bit for each 128 bytes of them that count.
    written: u8,
}

impl Held {
    /// The whole screen, with what `disk` now has in the other sectors.
    fn merged(&self, disk: &mut impl Disk) -> io::Result<Block> {
        let mut block = disk.peek_block(self.screen)?;
        for start in (0..BLOCK_SIZE).step_by(SMALLEST_SECTOR) {
            if self.written >> (start / SMALLEST_SECTOR) & 1 == 1 {
                block[start..][..SMALLEST_SECTOR].copy_from_slice(&self.bytes[start..][..SMALLEST_SECTOR]);
            }
        }
        Ok(block)
    }

    fn store(&self, disk: &mut impl Disk) -> io::Result<()> {
        self.merged(disk).and_then(|block| disk.write_block(self.screen, &block))
    }
}

pub struct WholeScreens<D: Disk> {
    disk: D,
    /// The oldest first.
    held: Vec<Held>,
}

impl<D: Disk> WholeScreens<D> {
    pub fn new(disk: D) -> Self {
        Self { disk, held: Vec::new() }
    }

    fn held(&self, screen: u32) -> Option<Held> {
        self.held.iter().find(|held| held.screen == screen).copied()
    }

    fn store(&mut self, screen: Held) -> io::Result<()> {
        screen.store(&mut self.disk).map(|()| self.held.retain(|held| held.screen != screen.screen))
    }
}

impl<D: Disk> Disk for WholeScreens<D> {
    fn name(&self) -> &str {
        self.disk.name()
    }

    fn size(&self) -> u64 {
        self.held.iter().map(|held| u64::from(held.screen + 1) * SCREEN).fold(self.disk.size(), u64::max)
    }

    fn read_at(&mut self, mut offset: u64, mut buffer: &mut [u8]) -> io::Result<()> {
        if self.held.is_empty() {
            return self.disk.read_at(offset, buffer);
        }
        while !buffer.is_empty() {
            let screen = (offset / SCREEN) as u32;
            let bytes = match self.held(screen) {
                Some(held) => held.merged(&mut self.disk)?,
                None => self.disk.peek_block(screen)?,
            };
            offset += io::Write::write(&mut buffer, &bytes[(offset % SCREEN) as usize..])? as u64;
        }
        Ok(())
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.write_padded(offset, bytes)
    }

    fn write_padded(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.flush_sectors()?;
        self.disk.write_padded(offset, bytes)
    }

    fn write_sector(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        check_disk_size(offset.saturating_add(bytes.len() as u64))?;
        let (screen, start) = ((offset / SCREEN) as u32, (offset % SCREEN) as usize);
        let range = start..start + bytes.len();
        if range.end > BLOCK_SIZE || !(range.start | range.end).is_multiple_of(SMALLEST_SECTOR) {
            return self.write_padded(offset, bytes);
        }
        let parts =
            range.clone().step_by(SMALLEST_SECTOR).fold(0, |bits, at| bits | 1 << (at / SMALLEST_SECTOR));
        // A sector that comes again belongs to the screen's next version.
        if let Some(last) = self.held(screen).filter(|held| held.written & parts != 0) {
            self.store(last)?;
        }
        let mut new = self.held(screen).unwrap_or(Held { screen, bytes: [0; BLOCK_SIZE], written: 0 });
        new.bytes[range].copy_from_slice(bytes);
        new.written |= parts;
        if new.written == u8::MAX {
            return self.store(new);
        }
        // The guest goes on as if the sector were written, so a failure must be found now.
        let block = new.merged(&mut self.disk)?;
        self.disk.check_write(u64::from(screen) * SCREEN, &block)?;
        match self.held.iter_mut().find(|held| held.screen == screen) {
            Some(held) => *held = new,
            None => self.held.push(new),
        }
        Ok(())
    }

    fn check_write(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.disk.check_write(offset, bytes)
    }

    /// What was written after a screen that fails is dropped with it.
    fn flush_sectors(&mut self) -> io::Result<()> {
        std::mem::take(&mut self.held).iter().try_for_each(|held| held.store(&mut self.disk))
    }

    fn set_size(&mut self, size: u64) -> io::Result<()> {
        self.flush_sectors()?;
        self.disk.set_size(size)
    }

    fn is_protected(&self) -> bool {
        self.disk.is_protected()
    }

    fn refresh(&mut self) -> io::Result<()> {
        self.disk.refresh()
    }

    fn mark_read(&mut self, range: Range<u64>) {
        self.disk.mark_read(range);
    }

    fn take_edit(&mut self) -> bool {
        self.disk.take_edit()
    }

    fn freshness(&self, offset: u64, copy: &[u8]) -> Freshness {
        self.disk.freshness(offset, copy)
    }

    fn layout(&self) -> Option<SectorLayout> {
        self.disk.layout()
    }
}

/// A run flushes its disks as it ends, so sectors are still held only after a panic.
impl<D: Disk> Drop for WholeScreens<D> {
    fn drop(&mut self) {
        if let Err(error) = self.flush_sectors() {
            say(format_args!("fourfold: cannot write {}: {error}", self.name()));
        }
    }
}
