//! A stack of cells that throws when it is overrun.

use crate::Cell;
use crate::double::joined;
use crate::throw::{Outcome, Stop};

/// How many cells each stack holds.
pub const CAPACITY: usize = 16 * 1024;

/// The cells on either side of them, for the fast tier's window to lie in.
pub const MARGIN: usize = 256;
pub const ALL_CELLS: usize = MARGIN + CAPACITY + MARGIN;

pub struct Stack {
    memory: Box<[Cell; ALL_CELLS]>,
    depth: usize,
    overflow: Stop,
    underflow: Stop,
}

impl Stack {
    pub fn new(overflow: Stop, underflow: Stop) -> Self {
        let memory = vec![0; ALL_CELLS].try_into().expect("it has that length");
        Self { memory, depth: 0, overflow, underflow }
    }

    /// All the cells that it can hold, from the bottom.
    #[inline]
    pub fn room(&mut self) -> &mut [Cell; CAPACITY] {
        self.memory[MARGIN..].first_chunk_mut().expect("they lie between the margins")
    }

    #[inline]
    pub fn with_margins(&mut self) -> &mut [Cell; ALL_CELLS] {
        &mut self.memory
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Returns to a depth that the stack once had. Cells that reappear hold whatever was last put there.
    pub fn restore_depth(&mut self, depth: usize) {
        self.depth = depth;
    }

    #[inline]
    pub fn push(&mut self, x: Cell) -> Outcome {
        self.give([x])
    }

    #[inline]
    pub fn pop(&mut self) -> Outcome<Cell> {
        let x = self.pick(0)?;
        self.depth -= 1;
        Ok(x)
    }

    /// The cell that has `index` others above it.
    #[inline]
    pub fn pick(&self, index: usize) -> Outcome<Cell> {
        if index < self.depth {
            Ok(self.memory[MARGIN + self.depth - 1 - index])
        } else {
            Err(self.underflow)
        }
    }

    /// Drops so many cells.
    #[inline]
    pub fn discard(&mut self, count: usize) -> Outcome {
        self.depth = self.depth.checked_sub(count).ok_or(self.underflow)?;
        Ok(())
    }

    /// Replaces the cell that has `index` others above it.
    #[inline]
    pub fn set(&mut self, index: usize, x: Cell) -> Outcome {
        self.pick(index)?;
        self.memory[MARGIN + self.depth - 1 - index] = x;
        Ok(())
    }

    /// Brings the cell that has `index` others above it to the top.
    pub fn roll(&mut self, index: usize) -> Outcome {
        self.pick(index)?;
        self.memory[MARGIN..][self.depth - 1 - index..self.depth].rotate_left(1);
        Ok(())
    }

    /// The top `N` cells in the order of a stack comment, to be changed in place.
    #[inline]
    pub fn top<const N: usize>(&mut self) -> Outcome<&mut [Cell; N]> {
        self.memory[MARGIN..][..self.depth].last_chunk_mut().ok_or(self.underflow)
    }

    /// Pops `N` cells, and gives them in the order of a stack comment.
    #[inline]
    pub fn take<const N: usize>(&mut self) -> Outcome<[Cell; N]> {
        let cells = *self.top()?;
        self.depth -= N;
        Ok(cells)
    }

    /// Pushes cells in the order of a stack comment.
    #[inline]
    pub fn give<const N: usize>(&mut self, cells: [Cell; N]) -> Outcome {
        self.memory[MARGIN..][..CAPACITY]
            .get_mut(self.depth..self.depth + N)
            .ok_or(self.overflow)?
            .copy_from_slice(&cells);
        self.depth += N;
        Ok(())
    }

    /// Performs the stack effect that `effect` spells out.
    #[inline]
    pub fn apply<const IN: usize, const OUT: usize>(
        &mut self,
        effect: impl FnOnce([Cell; IN]) -> [Cell; OUT],
    ) -> Outcome {
        let inputs = self.take()?;
        self.give(effect(inputs))
    }

    pub fn pop_double(&mut self) -> Outcome<i128> {
        self.take().map(joined)
    }

    pub fn push_double(&mut self, d: i128) -> Outcome {
        self.give(halves(d))
    }
}

/// The two cells of a double number, in the order in which they are pushed.
#[inline]
pub fn halves(d: i128) -> [Cell; 2] {
    [d as Cell, (d >> Cell::BITS) as Cell]
}
