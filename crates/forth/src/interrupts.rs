//! Polls for the user's interrupt during slow words, so that it is noticed promptly.
//!
//! The inner loop polls the terminal after a number of steps, which is soon enough only if each is quick. So a word
//! that works on a region of any size does it in pieces, and polls after a number of bytes. Whatever else is slow
//! is covered by a flag that the host may set, which costs one load after each word that is written in Rust.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::memory::Span;
use crate::throw::Outcome;
use crate::{Cell, Forth};

/// So many bytes are worked on at a stretch.
pub const PIECE: usize = 1 << 16;
/// A few milliseconds of the slowest such work.
const BYTES_PER_POLL: usize = 1 << 22;

#[derive(Default)]
pub struct Interrupts {
    pub flag: Arc<AtomicBool>,
    /// How many have been worked on since they last led to a poll.
    bytes: usize,
}

/// The order of addresses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

/// Nearly every region is, and then costs no more than a count.
#[inline]
pub fn is_one_piece(region: Span) -> bool {
    region.length as u64 <= PIECE as u64
}

impl Forth {
    #[inline]
    pub(crate) fn poll_if_flagged(&mut self) -> Outcome {
        if self.interrupts.flag.load(Ordering::Relaxed) { self.poll() } else { Ok(()) }
    }

    /// Notes that so many bytes have been worked on, and polls if it is time.
    #[inline]
    pub(crate) fn count_bytes(&mut self, bytes: usize) -> Outcome {
        self.interrupts.bytes += bytes;
        if self.interrupts.bytes < BYTES_PER_POLL {
            return Ok(());
        }
        self.interrupts.bytes = 0;
        self.poll()
    }

    /// Does `work` on each piece of a region, unless a later one cannot be addressed. An empty region is one piece.
    #[inline]
    pub(crate) fn in_pieces(
        &mut self,
        region: Span,
        direction: Direction,
        mut work: impl FnMut(&mut Self, Span) -> Outcome,
    ) -> Outcome {
        if is_one_piece(region) {
            return work(self, region).and_then(|()| self.count_bytes(region.length as usize));
        }
        let mut left = self.memory.bytes(region)?.len() as Cell;
        while left > 0 {
            let length = left.min(PIECE as Cell);
            let offset = if direction == Direction::Up { region.length - left } else { left - length };
            work(self, Span { address: region.address + offset, length })?;
            self.count_bytes(length as usize)?;
            left -= length;
        }
        Ok(())
    }
}
