//! The arithmetic that the inner loop performs itself.

use crate::code::{Division, DoubleOp, Op};
use crate::words::{Builtin, op};

pub const WORDS: &[Builtin] = &[
    op("+", Op::Add, "( n1 n2 -- sum ) Add two numbers. Overflow wraps around at 64 bits."),
    op("-", Op::Subtract, "( n1 n2 -- difference ) Take n2 away from n1."),
    op("*", Op::Multiply, "( n1 n2 -- product ) Multiply two numbers, and keep the low 64 bits."),
    op(
        "/",
        Op::Divide,
        "( n1 n2 -- quotient ) Divide n1 by n2, rounding down: -7 2 / gives -4. A zero divisor throws -10.",
    ),
    op(
        "MOD",
        Op::Modulo,
        "( n1 n2 -- remainder ) Give what is left after dividing n1 by n2. It has the sign of n2: -7 2 MOD \
         gives 1.",
    ),
    op(
        "/MOD",
        Op::DivideModulo,
        "( n1 n2 -- remainder quotient ) Divide n1 by n2, rounding down, and give the remainder too: -7 2 \
         /MOD gives 1 -4.",
    ),
    op("ABS", Op::Absolute, "( n -- u ) Make a number positive."),
    op("MIN", Op::Minimum, "( n1 n2 -- n ) Keep the smaller of two signed numbers."),
    op("MAX", Op::Maximum, "( n1 n2 -- n ) Keep the larger of two signed numbers."),
    op("1+", Op::Offset(1), "( n -- n+1 ) Increase a number by 1."),
    op("1-", Op::Offset(-1), "( n -- n-1 ) Decrease a number by 1."),
    op("2*", Op::Scale(2), "( n -- n' ) Double a number."),
    op("NEGATE", Op::Scale(-1), "( n -- -n ) Change a number's sign."),
    op("2/", Op::Halve, "( n -- n' ) Halve a signed number, rounding down: -3 2/ gives -2."),
    op(
        "M*",
        Op::SignedProduct,
        "( n1 n2 -- d ) Multiply two signed numbers into a double number, which cannot overflow.",
    ),
    op(
        "UM*",
        Op::UnsignedProduct,
        "( u1 u2 -- ud ) Multiply two unsigned numbers into a double number, which cannot overflow.",
    ),
    op(
        "UM/MOD",
        Op::DivideDouble(Division::Unsigned),
        "( ud u -- remainder quotient ) Divide an unsigned double number by a cell. A quotient too large \
         for a cell throws -11.",
    ),
    op(
        "SM/REM",
        Op::DivideDouble(Division::Symmetric),
        "( d n -- remainder quotient ) Divide a double number by a cell, rounding toward zero: -7. 2 SM/REM \
         gives -1 -3.",
    ),
    op(
        "FM/MOD",
        Op::DivideDouble(Division::Floored),
        "( d n -- remainder quotient ) Divide a double number by a cell, rounding down: -7. 2 FM/MOD gives \
         1 -4.",
    ),
    op(
        "D+",
        Op::Double(DoubleOp::Add),
        "( d1 d2 -- sum ) Add two double numbers. A number typed with a point, such as 5., is one.",
    ),
    op(
        "D-",
        Op::Double(DoubleOp::Subtract),
        "( d1 d2 -- difference ) Take the double number d2 away from d1.",
    ),
    op(
        "DMIN",
        Op::Double(DoubleOp::Minimum),
        "( d1 d2 -- d ) Keep the smaller of two signed double numbers.",
    ),
    op("DMAX", Op::Double(DoubleOp::Maximum), "( d1 d2 -- d ) Keep the larger of two signed double numbers."),
    op(
        "D<",
        Op::Double(DoubleOp::Less),
        "( d1 d2 -- flag ) True if d1 is below d2, as signed double numbers.",
    ),
    op(
        "DU<",
        Op::Double(DoubleOp::Below),
        "( ud1 ud2 -- flag ) True if ud1 is below ud2, as unsigned double numbers.",
    ),
];
