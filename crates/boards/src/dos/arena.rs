//! The chain of memory control blocks. It lives in the guest's memory, where programs walk it and can damage it.

use fourfold_i8086::Memory;

use super::error::{DosError, DosResult};
use super::pointer::Pointer;

/// The segment of the first control block.
pub const START: u16 = 0x07EE;
/// The first segment above 640K.
pub const END: u16 = 0xA000;
const FREE: u16 = 0;

/// A paragraph that describes the memory after it.
#[derive(Clone, Copy)]
struct Block {
    at: u16,
    is_last: bool,
    owner: u16,
    paragraphs: u16,
}

impl Block {
    fn read(memory: &Memory, at: u16) -> DosResult<Self> {
        let header = Pointer::new(at, 0);
        let (mark, paragraphs) = (header.byte(memory), header.plus(3).word(memory));
        if !matches!(mark, b'M' | b'Z') || u32::from(at) + u32::from(paragraphs) >= END.into() {
            return Err(DosError::ArenaTrashed);
        }
        Ok(Self { at, is_last: mark == b'Z', owner: header.plus(1).word(memory), paragraphs })
    }

    fn write(self, memory: &mut Memory) {
        let header = Pointer::new(self.at, 0);
        header.set_byte(memory, if self.is_last { b'Z' } else { b'M' });
        header.plus(1).set_word(memory, self.owner);
        header.plus(3).set_word(memory, self.paragraphs);
    }

    fn next(self, memory: &Memory) -> DosResult<Option<Self>> {
        (!self.is_last).then(|| Self::read(memory, self.at + 1 + self.paragraphs)).transpose()
    }

    /// The block as it would be with the free blocks that follow it.
    fn grown(mut self, memory: &Memory) -> DosResult<Self> {
        while let Some(next) = self.next(memory)?.filter(|next| next.owner == FREE) {
            self.paragraphs += 1 + next.paragraphs;
            self.is_last = next.is_last;
        }
        Ok(self)
    }

    /// Writes the block with this size, and a free block for what is left over.
    fn cut(self, memory: &mut Memory, paragraphs: u16) {
        if paragraphs < self.paragraphs {
            let (at, rest) = (self.at + 1 + paragraphs, self.paragraphs - paragraphs - 1);
            Self { at, owner: FREE, paragraphs: rest, ..self }.write(memory);
            Self { is_last: false, paragraphs, ..self }.write(memory);
        } else {
            self.write(memory);
        }
    }
}

/// The outcome of asking for memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allocation {
    /// It is at this segment.
    At(u16),
    /// There are only this many paragraphs.
    Only(u16),
}

/// Lays out the blocks of a program: its environment up to `psp`, then the program, then free memory.
pub fn format(memory: &mut Memory, psp: u16, paragraphs: u16) {
    Block { at: START, is_last: false, owner: psp, paragraphs: psp - START - 2 }.write(memory);
    Block { at: psp - 1, is_last: true, owner: psp, paragraphs: END - psp }.cut(memory, paragraphs);
}

/// Takes the first free block that is large enough.
pub fn allocate(memory: &mut Memory, owner: u16, paragraphs: u16) -> DosResult<Allocation> {
    let (mut next, mut largest) = (Some(Block::read(memory, START)?), 0);
    while let Some(mut block) = next {
        if block.owner == FREE {
            block = block.grown(memory)?;
            if block.paragraphs >= paragraphs {
                Block { owner, ..block }.cut(memory, paragraphs);
                return Ok(Allocation::At(block.at + 1));
            }
            largest = largest.max(block.paragraphs);
        }
        next = block.next(memory)?;
    }
    Ok(Allocation::Only(largest))
}

pub fn free(memory: &mut Memory, segment: u16) -> DosResult {
    Block { owner: FREE, ..block_of(memory, segment)? }.write(memory);
    Ok(())
}

/// A block that cannot grow so far grows as far as it can, as under DOS.
pub fn resize(memory: &mut Memory, segment: u16, paragraphs: u16) -> DosResult<Allocation> {
    let block = block_of(memory, segment)?.grown(memory)?;
    block.cut(memory, paragraphs);
    Ok(if paragraphs <= block.paragraphs {
        Allocation::At(segment)
    } else {
        Allocation::Only(block.paragraphs)
    })
}

fn block_of(memory: &Memory, segment: u16) -> DosResult<Block> {
    Block::read(memory, segment.wrapping_sub(1)).map_err(|_| DosError::InvalidBlock)
}
