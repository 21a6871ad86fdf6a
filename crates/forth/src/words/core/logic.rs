//! Comparisons, and the words that work on bits.

use crate::code::Op;
use crate::words::{Builtin, op};

pub const WORDS: &[Builtin] = &[
    op("AND", Op::And, "( x1 x2 -- x ) Keep the bits that are set in both cells."),
    op("OR", Op::Or, "( x1 x2 -- x ) Keep the bits that are set in either cell."),
    op("XOR", Op::Xor, "( x1 x2 -- x ) Keep the bits that are set in one cell but not in the other."),
    op(
        "INVERT",
        Op::Invert,
        "( x -- x' ) Flip every bit. To reverse a truth value that may be other than 0 or -1, use 0= \
         instead.",
    ),
    op(
        "LSHIFT",
        Op::LShift,
        "( x u -- x' ) Move the bits u places toward the high end, filling with zeros. 64 or more places \
         give 0.",
    ),
    op(
        "RSHIFT",
        Op::RShift,
        "( x u -- x' ) Move the bits u places toward the low end, filling with zeros. ARSHIFT keeps the \
         sign instead.",
    ),
    op("=", Op::Equal, "( x1 x2 -- flag ) True (-1) if the two cells are equal, and otherwise false (0)."),
    op("<>", Op::NotEqual, "( x1 x2 -- flag ) True if the two cells differ."),
    op("<", Op::Less, "( n1 n2 -- flag ) True if n1 is below n2, as signed numbers."),
    op(">", Op::Greater, "( n1 n2 -- flag ) True if n1 is above n2, as signed numbers."),
    op("U<", Op::UnsignedLess, "( u1 u2 -- flag ) True if u1 is below u2, as unsigned numbers."),
    op("0=", Op::ZeroEqual, "( x -- flag ) True if x is zero. This also reverses a flag."),
    op("0<", Op::ZeroLess, "( n -- flag ) True if n is negative."),
];
