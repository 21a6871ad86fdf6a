//! Everything that a program can address: the system's variables and buffers, data space, then the heap.

use std::ops::Range;

use crate::Cell;
use crate::heap::{self, Heap};
use crate::open_files::STDOUT;
use crate::throw::{DICTIONARY_OVERFLOW, INVALID_ADDRESS, Outcome, STRING_OVERFLOW};

/// The size of a cell in bytes.
pub const CELL: Cell = size_of::<Cell>() as Cell;

/// Nothing lies below this, so a 16-bit target address used on the host by mistake throws.
pub const ORIGIN: Cell = 0x10_0000;
const TRANSIENT_SIZE: Cell = 4096;
const TRANSIENT_COUNT: Cell = 8;

/// Where `WORD` leaves its counted string.
pub const WORD_BUFFER: Cell = ORIGIN + 0x100;
/// Where `NAME>STRING` leaves its string.
pub const NAME_BUFFER: Cell = ORIGIN + 0xF00;
/// The buffers that `S"` fills in turn while interpreting.
const TRANSIENTS: Cell = ORIGIN + 0x1000;
/// The current line of each open file, one after another.
pub const LINES: Range<Cell> = ORIGIN + 0x1_0000..DATA.start;
const DATA: Range<Cell> = 0x20_0000..0x120_0000;
/// How much heap there is room for before memory first has to move.
const FIRST_HEAP: Cell = 16 << 20;
/// How much of the heap interpreted strings may take, so that a loop around `EVALUATE` cannot fill it.
const STRING_ROOM: Cell = 64 << 20;
/// What each counts for besides its text.
const STRING_OVERHEAD: Cell = 64;
/// The host gives memory only to pages that are written.
const PAGE: usize = 4096;

/// The variables that both Rust and Forth use.
#[derive(Clone, Copy)]
pub enum Variable {
    State,
    Base,
    ToIn,
    Block,
    ArgumentCount,
    DataPointer,
    Warnings,
    OutputFile,
}

impl Variable {
    pub const fn address(self) -> Cell {
        ORIGIN + self as Cell * CELL
    }
}

/// A string in memory: the standard's `c-addr u`.
#[derive(Clone, Copy, Default)]
pub struct Span {
    pub address: Cell,
    pub length: Cell,
}

impl Span {
    pub fn cells(self) -> [Cell; 2] {
        [self.address, self.length]
    }
}

impl From<[Cell; 2]> for Span {
    fn from([address, length]: [Cell; 2]) -> Self {
        Self { address, length }
    }
}

pub struct Memory {
    bytes: Box<[u8]>,
    /// The end of what can be addressed: the highest that the heap has been.
    end: Cell,
    heap: Heap,
    /// How much more of the heap interpreted strings may take.
    string_room: Cell,
    next_transient: Cell,
}

impl Memory {
    pub fn new() -> Self {
        let bytes = vec![0; (DATA.end + FIRST_HEAP - ORIGIN) as usize].into();
        let mut memory = Self {
            bytes,
            end: DATA.end,
            heap: Heap::new(DATA.end),
            string_room: STRING_ROOM,
            next_transient: 0,
        };
        memory.set(Variable::Base, 10);
        memory.set(Variable::DataPointer, DATA.start);
        memory.set(Variable::Warnings, -1);
        memory.set(Variable::OutputFile, STDOUT);
        memory
    }

    /// Where a span lies in `bytes`. An empty one is valid at any address.
    #[inline]
    fn locate(&self, Span { address, length }: Span) -> Outcome<Range<usize>> {
        if length == 0 {
            Ok(0..0)
        } else if (ORIGIN..self.end).contains(&address) && (0..=self.end - address).contains(&length) {
            let start = (address - ORIGIN) as usize;
            Ok(start..start + length as usize)
        } else {
            Err(INVALID_ADDRESS)
        }
    }

    /// All that can be addressed, from [`ORIGIN`] on, and the heap's bookkeeping.
    #[inline]
    pub fn all(&mut self) -> (&mut [u8], &mut Heap) {
        (&mut self.bytes[..(self.end - ORIGIN) as usize], &mut self.heap)
    }

    #[inline]
    pub fn bytes(&self, span: Span) -> Outcome<&[u8]> {
        Ok(&self.bytes[self.locate(span)?])
    }

    #[inline]
    pub fn bytes_mut(&mut self, span: Span) -> Outcome<&mut [u8]> {
        let range = self.locate(span)?;
        Ok(&mut self.bytes[range])
    }

    /// Copies `bytes` to `address`, and says where they now are.
    #[inline]
    pub fn write(&mut self, address: Cell, bytes: &[u8]) -> Outcome<Span> {
        let span = Span { address, length: bytes.len() as Cell };
        self.bytes_mut(span)?.copy_from_slice(bytes);
        Ok(span)
    }

    #[inline]
    pub fn fetch(&self, address: Cell) -> Outcome<Cell> {
        let bytes = self.bytes(Span { address, length: CELL })?;
        bytes.try_into().map(Cell::from_le_bytes).or(Err(INVALID_ADDRESS))
    }

    #[inline]
    pub fn store(&mut self, address: Cell, x: Cell) -> Outcome {
        self.write(address, &x.to_le_bytes()).map(drop)
    }

    #[inline]
    pub fn fetch_byte(&self, address: Cell) -> Outcome<u8> {
        Ok(self.bytes(Span { address, length: 1 })?[0])
    }

    #[inline]
    pub fn store_byte(&mut self, address: Cell, byte: u8) -> Outcome {
        self.write(address, &[byte]).map(drop)
    }

    /// Copies as `MOVE` does: the two regions may overlap.
    pub fn copy(&mut self, from: Span, to: Cell) -> Outcome {
        let (source, target) = (self.locate(from)?, self.locate(Span { address: to, ..from })?);
        self.bytes.copy_within(source, target.start);
        Ok(())
    }

    pub fn get(&self, variable: Variable) -> Cell {
        self.fetch(variable.address()).expect("the variables lie in memory")
    }

    pub fn set(&mut self, variable: Variable, x: Cell) {
        self.store(variable.address(), x).expect("the variables lie in memory");
    }

    /// A program can store anything in `DP`, but `HERE` stays in data space.
    pub fn here(&self) -> Cell {
        self.get(Variable::DataPointer).clamp(DATA.start, DATA.end)
    }

    pub fn unused(&self) -> Cell {
        DATA.end - self.here()
    }

    /// Reserves or releases data space, and returns the former `HERE`.
    pub fn allot(&mut self, size: Cell) -> Outcome<Cell> {
        let here = self.here();
        if !(DATA.start - here..=self.unused()).contains(&size) {
            return Err(DICTIONARY_OVERFLOW);
        }
        self.set(Variable::DataPointer, here + size);
        Ok(here)
    }

    /// Aligns `HERE` and returns it.
    pub fn align(&mut self) -> Cell {
        self.set(Variable::DataPointer, self.here() + (-self.here()).rem_euclid(CELL));
        self.here()
    }

    /// Lays `bytes` down in data space.
    pub fn append(&mut self, bytes: &[u8]) -> Outcome<Span> {
        let address = self.allot(bytes.len() as Cell)?;
        self.write(address, bytes)
    }

    pub fn allocate(&mut self, size: Cell) -> Option<Cell> {
        let address = self.heap.allocate(size)?;
        if self.cover_heap().is_none() {
            self.heap.free(address);
            return None;
        }
        Some(address)
    }

    pub fn free(&mut self, address: Cell) -> Option<()> {
        self.heap.free(address)
    }

    /// Gives a block a new size, moving it if need be. On failure it stays as it was.
    pub fn resize(&mut self, address: Cell, size: Cell) -> Option<Cell> {
        let length = self.heap.size_of(address)?;
        if self.heap.resize_in_place(address, size).is_some() {
            if self.cover_heap().is_some() {
                return Some(address);
            }
            self.heap.resize_in_place(address, length);
        }
        let moved = self.allocate(size)?;
        self.copy(Span { address, length }, moved).ok()?;
        self.free(address).and(Some(moved))
    }

    /// Makes all of the heap addressable, if the host has the memory.
    fn cover_heap(&mut self) -> Option<()> {
        let needed = (self.heap.top() - ORIGIN) as usize;
        if needed > self.bytes.len() {
            let most = (DATA.end + heap::CAPACITY - ORIGIN) as usize;
            self.bytes = enlarged(self.all().0, (2 * needed).min(most))?;
        }
        self.end = self.end.max(self.heap.top());
        Some(())
    }

    /// Keeps an interpreted string in the heap. Once their room is used up, it is transient.
    pub fn keep_string(&mut self, text: &[u8]) -> Outcome<Span> {
        let length = text.len() as Cell;
        match (self.string_room > 0).then(|| self.allocate(length)).flatten() {
            Some(address) => {
                self.string_room -= length + STRING_OVERHEAD;
                self.write(address, text)
            }
            None => self.transient(text),
        }
    }

    /// Keeps `text` in the transient buffer that was used longest ago.
    pub fn transient(&mut self, text: &[u8]) -> Outcome<Span> {
        if text.len() as Cell > TRANSIENT_SIZE {
            return Err(STRING_OVERFLOW);
        }
        self.next_transient = (self.next_transient + 1) % TRANSIENT_COUNT;
        self.write(TRANSIENTS + self.next_transient * TRANSIENT_SIZE, text)
    }
}

/// A copy of `bytes` with zeros after it, in which no page of zeros has been written.
fn enlarged(bytes: &[u8], size: usize) -> Option<Box<[u8]>> {
    // `vec!` ends the process if the host refuses, so ask first.
    Vec::<u8>::new().try_reserve_exact(size).ok()?;
    let mut larger = vec![0; size];
    for (from, to) in bytes.chunks(PAGE).zip(larger.chunks_mut(PAGE)) {
        if *from != [0; PAGE][..from.len()] {
            to[..from.len()].copy_from_slice(from);
        }
    }
    Some(larger.into())
}
