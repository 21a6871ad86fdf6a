//! The Memory-allocation word set.

use super::{Builtin, native, op};
use crate::code::Op;
use crate::heap::Heap;
use crate::throw::Outcome;
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    op(
        "ALLOCATE",
        Op::Allocate,
        "( u -- a-addr ior ) Take a block of u bytes from the heap, which holds up to 1 GB. The ior is 0, \
         or -59 if there is no room.",
    ),
    op(
        "FREE",
        Op::Free,
        "( a-addr -- ior ) Give a block back to the heap. The ior is 0, or -60 if the address is neither a \
         block nor 0.",
    ),
    native(
        "RESIZE",
        resize,
        "( a-addr u -- a-addr' ior ) Make a heap block u bytes long and keep its contents; it may move. \
         Address 0 makes a new block. On failure the ior is -61 and the old block stays.",
    ),
];

const ALLOCATE_FAILED: Cell = -59;
const FREE_FAILED: Cell = -60;
const RESIZE_FAILED: Cell = -61;

/// `( u -- a-addr ior )`
pub fn allocate(forth: &mut Forth) -> Outcome {
    let block = forth.memory.allocate(forth.data.pop()?);
    forth.data.give(block.map_or([0, ALLOCATE_FAILED], |address| [address, 0]))
}

/// Gives the ior of `FREE`. As in C, 0 stands for no block, and may be freed or resized.
#[inline]
pub fn free(heap: &mut Heap, address: Cell) -> Cell {
    if address == 0 || heap.free(address).is_some() { 0 } else { FREE_FAILED }
}

fn resize(forth: &mut Forth) -> Outcome {
    let [old, size] = forth.data.take()?;
    let block = if old == 0 { forth.memory.allocate(size) } else { forth.memory.resize(old, size) };
    forth.data.give(block.map_or([old, RESIZE_FAILED], |address| [address, 0]))
}
