//! The words that rearrange the data stack and the return stack.

use crate::code::Op;
use crate::words::{Builtin, native, op, unsigned};
use crate::{Cell, stack};

pub const WORDS: &[Builtin] = &[
    op("DUP", Op::Dup, "( x -- x x ) Copy the top cell."),
    op("DROP", Op::Drop, "( x -- ) Discard the top cell."),
    op("SWAP", Op::Swap, "( x1 x2 -- x2 x1 ) Make the top two cells change places."),
    op("OVER", Op::Over, "( x1 x2 -- x1 x2 x1 ) Copy the second cell to the top."),
    op("ROT", Op::Rot, "( x1 x2 x3 -- x2 x3 x1 ) Bring the third cell to the top."),
    op("NIP", Op::Nip, "( x1 x2 -- x2 ) Discard the cell under the top one."),
    op("TUCK", Op::Tuck, "( x1 x2 -- x2 x1 x2 ) Slip a copy of the top cell under the second."),
    op("2DUP", Op::TwoDup, "( x1 x2 -- x1 x2 x1 x2 ) Copy the top two cells."),
    op("2DROP", Op::TwoDrop, "( x1 x2 -- ) Discard the top two cells."),
    native(
        "DEPTH",
        |f| f.data.push(f.data.depth() as Cell),
        "( -- u ) Count the cells on the data stack, which has room for 16,384.",
    ),
    op(
        "PICK",
        Op::Pick,
        "( xu .. x0 u -- xu .. x0 xu ) Copy the cell that has u others above it: 0 PICK is DUP, and 1 PICK \
         is OVER.",
    ),
    native(
        "ROLL",
        |f| f.data.pop().and_then(|u| f.data.roll(unsigned(u))),
        "( xu .. x0 u -- .. x0 xu ) Move the cell that has u others above it to the top: 1 ROLL is SWAP, \
         and 2 ROLL is ROT.",
    ),
    op(
        "STACK-CELLS",
        Op::Literal(stack::CAPACITY as Cell),
        "( -- u ) The number of cells that each stack holds.",
    )
    .internal(),
    op(
        ">R",
        Op::ToR,
        "( x -- ) ( R: -- x ) Park a cell on the return stack. Take it off again before the definition or \
         the loop ends.",
    )
    .compile_only(),
    op("R>", Op::RFrom, "( -- x ) ( R: x -- ) Take back a cell that >R parked on the return stack.")
        .compile_only(),
    op("R@", Op::RFetch, "( -- x ) ( R: x -- x ) Copy the top cell of the return stack, and leave it there.")
        .compile_only(),
    op(
        "2>R",
        Op::TwoToR,
        "( x1 x2 -- ) ( R: -- x1 x2 ) Park two cells on the return stack, in the same order.",
    )
    .compile_only(),
    op(
        "2R>",
        Op::TwoRFrom,
        "( -- x1 x2 ) ( R: x1 x2 -- ) Take back two cells from the return stack, in the same order.",
    )
    .compile_only(),
    native(
        "2R@",
        |f| f.data.give(*f.returns.top::<2>()?),
        "( -- x1 x2 ) ( R: x1 x2 -- x1 x2 ) Copy the top two cells of the return stack, and leave them \
         there.",
    )
    .compile_only(),
];
