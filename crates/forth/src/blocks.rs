//! The disk, and the buffers in which a program sees its blocks.

use std::collections::HashMap;
use std::io;

use crate::memory::Span;
use crate::throw::{BLOCK_READ, BLOCK_WRITE, INVALID_BLOCK, Outcome, Stop};
use crate::{Cell, Forth};

pub use fourfold_blocks::BLOCK_SIZE;

/// Characters in a line of a screen.
pub const LINE_SIZE: usize = 64;
/// Blocks on a disk: 32 MB, as on the period systems.
const BLOCKS: u32 = 32_768;
const BUFFERS: usize = 16;
/// The memory that the buffers take.
pub const BUFFER_SPACE: Cell = (BUFFERS * BLOCK_SIZE) as Cell;

/// Where blocks are kept. Their numbers are below 32,768.
///
/// A `Box<dyn fourfold_blocks::Disk>` is one, so the host Forth can use any disk that an emulated machine can.
pub trait Disk {
    /// What to call it in a message.
    fn name(&self) -> &str;

    /// A block. One that has never been written should be blank. An error becomes `THROW` code -33.
    fn read(&mut self, number: u32) -> io::Result<[u8; BLOCK_SIZE]>;

    /// Stores a block. An error becomes `THROW` code -34.
    fn write(&mut self, number: u32, block: &[u8; BLOCK_SIZE]) -> io::Result<()>;

    /// Whether a write that has just failed passes every `CATCH`, so that the program cannot go on as if it were done.
    fn is_failure_fatal(&self) -> bool {
        false
    }

    /// Whether something else has changed it since this was last asked.
    fn take_edit(&mut self) -> bool {
        false
    }
}

impl Disk for Box<dyn fourfold_blocks::Disk> {
    fn name(&self) -> &str {
        (**self).name()
    }

    fn read(&mut self, number: u32) -> io::Result<[u8; BLOCK_SIZE]> {
        self.read_block(number)
    }

    fn write(&mut self, number: u32, block: &[u8; BLOCK_SIZE]) -> io::Result<()> {
        self.write_block(number, block)
    }

    /// A program may be written to cope with a write-protected disk, but not with a failure of the host.
    fn is_failure_fatal(&self) -> bool {
        !self.is_protected()
    }

    fn take_edit(&mut self) -> bool {
        (**self).take_edit()
    }
}

/// The disk in memory that a Forth starts with.
#[derive(Default)]
struct Scratch(HashMap<u32, [u8; BLOCK_SIZE]>);

impl Disk for Scratch {
    fn name(&self) -> &str {
        "scratch disk"
    }

    fn read(&mut self, number: u32) -> io::Result<[u8; BLOCK_SIZE]> {
        Ok(self.0.get(&number).copied().unwrap_or([b' '; BLOCK_SIZE]))
    }

    fn write(&mut self, number: u32, block: &[u8; BLOCK_SIZE]) -> io::Result<()> {
        self.0.insert(number, *block);
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Buffer {
    block: u32,
    address: Cell,
    is_updated: bool,
    /// The disk has been edited since it was read.
    is_stale: bool,
}

impl Buffer {
    fn span(self) -> Span {
        Span { address: self.address, length: BLOCK_SIZE as Cell }
    }
}

pub struct Blocks {
    pub disk: Box<dyn Disk>,
    /// Where the buffers lie.
    start: Cell,
    /// Those that hold a block, in the order of their last use. The last is the current one.
    assigned: Vec<Buffer>,
}

impl Blocks {
    pub fn new(start: Cell) -> Self {
        Self { disk: Box::new(Scratch::default()), start, assigned: Vec::new() }
    }

    pub fn update(&mut self) {
        self.assigned.last_mut().into_iter().for_each(|buffer| buffer.is_updated = true);
    }

    pub fn empty(&mut self) {
        self.assigned.clear();
    }

    /// In rising order.
    pub fn updated(&self) -> Vec<u32> {
        let mut blocks: Vec<u32> =
            self.assigned.iter().filter(|buffer| buffer.is_updated).map(|buffer| buffer.block).collect();
        blocks.sort_unstable();
        blocks
    }

    fn find(&self, block: u32) -> Option<usize> {
        self.assigned.iter().position(|buffer| buffer.block == block)
    }

    fn free_address(&self) -> Option<Cell> {
        let mut addresses = (self.start..self.start + BUFFER_SPACE).step_by(BLOCK_SIZE);
        addresses.find(|&address| self.assigned.iter().all(|buffer| buffer.address != address))
    }
}

pub fn block_number(n: Cell) -> Option<u32> {
    u32::try_from(n).ok().filter(|&block| block < BLOCKS)
}

impl Forth {
    /// `( u -- )`
    pub(crate) fn pop_block_number(&mut self) -> Outcome<u32> {
        let n = self.data.pop()?;
        block_number(n).ok_or_else(|| self.exceptions.explain(INVALID_BLOCK, n.to_string()))
    }

    /// Makes a buffer with this block the current one, and gives its address.
    pub(crate) fn assign_buffer(&mut self, block: u32) -> Outcome<Cell> {
        let buffer = match self.blocks.find(block) {
            Some(index) => self.blocks.assigned.remove(index),
            None => {
                let (bytes, address) = (self.read_from_disk(block)?, self.free_buffer()?);
                self.memory.write(address, &bytes)?;
                Buffer { block, address, is_updated: false, is_stale: false }
            }
        };
        self.blocks.assigned.push(buffer);
        Ok(buffer.address)
    }

    /// A block to load or list. No buffer changes hands, but one that has not been updated follows an edit of the disk.
    pub(crate) fn read_block(&mut self, block: u32) -> Outcome<Vec<u8>> {
        let Some(index) = self.blocks.find(block) else { return self.read_from_disk(block) };
        if self.blocks.disk.take_edit() {
            self.blocks.assigned.iter_mut().for_each(|buffer| buffer.is_stale = true);
        }
        let buffer = self.blocks.assigned[index];
        if buffer.is_stale && !buffer.is_updated {
            let bytes = self.read_from_disk(block)?;
            self.memory.write(buffer.address, &bytes)?;
            self.blocks.assigned[index].is_stale = false;
        }
        Ok(self.memory.bytes(buffer.span())?.into())
    }

    fn read_from_disk(&mut self, block: u32) -> Outcome<Vec<u8>> {
        let bytes = self.blocks.disk.read(block);
        bytes
            .map(Vec::from)
            .map_err(|error| self.exceptions.explain(BLOCK_READ, self.disk_fault(block, &error)))
    }

    /// Writes in rising order, so that a disk grows without gaps to fill. A buffer that fails stays updated.
    pub(crate) fn save_buffers(&mut self) -> Outcome {
        for block in self.blocks.updated() {
            self.blocks.find(block).map_or(Ok(()), |index| self.save_buffer(index))?;
        }
        Ok(())
    }

    fn free_buffer(&mut self) -> Outcome<Cell> {
        match self.blocks.free_address() {
            Some(address) => Ok(address),
            None => self.save_buffer(0).map(|()| self.blocks.assigned.remove(0).address),
        }
    }

    fn save_buffer(&mut self, index: usize) -> Outcome {
        let buffer = self.blocks.assigned[index];
        if buffer.is_updated {
            let mut bytes = [0; BLOCK_SIZE];
            bytes.copy_from_slice(self.memory.bytes(buffer.span())?);
            let written = self.blocks.disk.write(buffer.block, &bytes);
            written.map_err(|error| {
                let stop = if self.blocks.disk.is_failure_fatal() { Stop::FailedWrite } else { BLOCK_WRITE };
                self.exceptions.explain(stop, self.disk_fault(buffer.block, &error))
            })?;
            self.blocks.assigned[index].is_updated = false;
        }
        Ok(())
    }

    fn disk_fault(&self, block: u32, error: &io::Error) -> String {
        format!("block {block} of {}: {error}", self.blocks.disk.name())
    }
}
