//! Reading, writing, reserving, filling and copying memory.

use crate::code::Op;
use crate::interrupts::{Direction, is_one_piece};
use crate::memory::{CELL, Span, Variable};
use crate::throw::Outcome;
use crate::words::{Builtin, native, op};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    op("CHAR+", Op::Offset(1), "( c-addr -- c-addr' ) Step an address on by one character, which is 1 byte."),
    op("CELL+", Op::Offset(CELL), "( a-addr -- a-addr' ) Step an address on by one cell, which is 8 bytes."),
    op(
        "CHARS",
        Op::Scale(1),
        "( n -- bytes ) Give the size of n characters. That is n itself, since a character is 1 byte.",
    ),
    op("CELLS", Op::Scale(CELL), "( n -- bytes ) Give the size of n cells, at 8 bytes each."),
    op("@", Op::Fetch, "( a-addr -- x ) Read the cell at an address. An address outside memory throws -9."),
    op(
        "!",
        Op::Store,
        "( x a-addr -- ) Write x to the cell at an address. An address outside memory throws -9.",
    ),
    op("+!", Op::PlusStore, "( n a-addr -- ) Increase the cell at an address by n."),
    op("C@", Op::CFetch, "( c-addr -- char ) Read the byte at an address, as a number from 0 to 255."),
    op("C!", Op::CStore, "( char c-addr -- ) Write the low 8 bits of char to the byte at an address."),
    native(
        "HERE",
        |f| f.data.push(f.memory.here()),
        "( -- addr ) Give the first free address of data space, where , and ALLOT reserve memory.",
    ),
    native(
        "DP",
        data_pointer,
        "( -- a-addr ) The variable that holds HERE. Whatever is stored in it, HERE stays inside data space.",
    ),
    native(
        "UNUSED",
        |f| f.data.push(f.memory.unused()),
        "( -- u ) Give the number of free bytes in data space, which has 16 MB in all.",
    ),
    native(
        "ALLOT",
        |f| f.memory.allot(f.data.pop()?).map(drop),
        "( n -- ) Reserve n bytes at HERE without clearing them, or give bytes back if n is negative.",
    ),
    native(
        ",",
        |f| f.memory.append(&f.data.pop()?.to_le_bytes()).map(drop),
        "( x -- ) Append a cell that holds x to data space, as in CREATE PRIMES 2 , 3 , 5 ,.",
    ),
    native(
        "C,",
        |f| f.memory.append(&[f.data.pop()? as u8]).map(drop),
        "( char -- ) Append one byte to data space.",
    ),
    native("FILL", fill, "( c-addr u char -- ) Set u bytes, from c-addr on, to char."),
    native(
        "MOVE",
        copy,
        "( from to u -- ) Copy u bytes. The result is right even if the two regions overlap.",
    ),
];

impl Forth {
    /// Copies as `MOVE` does: the two regions may overlap.
    #[inline]
    pub(crate) fn move_bytes(&mut self, from: Span, to: Cell) -> Outcome {
        if is_one_piece(from) {
            return self.memory.copy(from, to).and_then(|()| self.count_bytes(from.length as usize));
        }
        self.memory.bytes(Span { address: to, ..from })?;
        let direction = if to < from.address { Direction::Up } else { Direction::Down };
        self.in_pieces(from, direction, |forth, piece| {
            forth.memory.copy(piece, to + (piece.address - from.address))
        })
    }
}

fn fill(forth: &mut Forth) -> Outcome {
    let [address, length, c] = forth.data.take()?;
    forth.in_pieces(Span { address, length }, Direction::Up, |forth, piece| {
        forth.memory.bytes_mut(piece).map(|bytes| bytes.fill(c as u8))
    })
}

fn copy(forth: &mut Forth) -> Outcome {
    let [address, to, length] = forth.data.take()?;
    forth.move_bytes(Span { address, length }, to)
}

fn data_pointer(forth: &mut Forth) -> Outcome {
    forth.data.push(Variable::DataPointer.address())
}
