//! The Floating-point word set: IEEE 754 doubles on a stack of their own, which holds their bits.

use super::{Builtin, native, op, unsigned};
use crate::code::{FloatOp, Op};
use crate::memory::Span;
use crate::throw::{OUT_OF_RANGE, Outcome};
use crate::{Cell, Forth, flag, number};

pub const WORDS: &[Builtin] = &[
    op("FDROP", Op::Float(FloatOp::Drop), "( F: r -- ) Discard the top float."),
    op("FDUP", Op::Float(FloatOp::Dup), "( F: r -- r r ) Copy the top float."),
    op("FSWAP", Op::Float(FloatOp::Swap), "( F: r1 r2 -- r2 r1 ) Make the top two floats change places."),
    op("FOVER", Op::Float(FloatOp::Over), "( F: r1 r2 -- r1 r2 r1 ) Copy the second float to the top."),
    op("FROT", Op::Float(FloatOp::Rot), "( F: r1 r2 r3 -- r2 r3 r1 ) Bring the third float to the top."),
    native(
        "FPICK",
        |f| f.floats.push(f.floats.pick(unsigned(f.data.pop()?))?),
        "( u -- ) ( F: ru .. r0 -- ru .. r0 ru ) Copy the float that has u others above it: 0 FPICK is FDUP.",
    ),
    native(
        "FDEPTH",
        |f| f.data.push(f.floats.depth() as Cell),
        "( -- u ) Count the floats on the float stack, which is separate from the data stack.",
    ),
    op("F@", Op::Float(FloatOp::Fetch), "( f-addr -- ) ( F: -- r ) Read the 8-byte float at an address."),
    op(
        "F!",
        Op::Float(FloatOp::Store),
        "( f-addr -- ) ( F: r -- ) Write a float to the 8 bytes at an address.",
    ),
    native(
        "SF@",
        fetch_single,
        "( sf-addr -- ) ( F: -- r ) Read the 4-byte, single-precision float at an address.",
    ),
    native(
        "SF!",
        store_single,
        "( sf-addr -- ) ( F: r -- ) Round a float to single precision, and write it to the 4 bytes at an \
         address.",
    ),
    op(
        "F+",
        Op::Float(FloatOp::Add),
        "( F: r1 r2 -- sum ) Add two floats. A float is written with an E, as in 1.5E 2E3 F+.",
    ),
    op("F-", Op::Float(FloatOp::Subtract), "( F: r1 r2 -- difference ) Take r2 away from r1."),
    op("F*", Op::Float(FloatOp::Multiply), "( F: r1 r2 -- product ) Multiply two floats."),
    op(
        "F/",
        Op::Float(FloatOp::Divide),
        "( F: r1 r2 -- quotient ) Divide r1 by r2. A zero divisor gives an infinity or a NaN, and does not \
         throw.",
    ),
    native(
        "FMAX",
        |f| binary(f, f64::max),
        "( F: r1 r2 -- r ) Keep the larger of two floats. If one is a NaN, keep the other.",
    ),
    native(
        "FMIN",
        |f| binary(f, f64::min),
        "( F: r1 r2 -- r ) Keep the smaller of two floats. If one is a NaN, keep the other.",
    ),
    op("FNEGATE", Op::Float(FloatOp::Negate), "( F: r -- -r ) Change a float's sign."),
    op("FABS", Op::Float(FloatOp::Absolute), "( F: r -- r' ) Make a float positive."),
    native(
        "FLOOR",
        |f| unary(f, f64::floor),
        "( F: r -- r' ) Round a float down to a whole number: -1.5E becomes -2E.",
    ),
    native(
        "FROUND",
        |f| unary(f, f64::round_ties_even),
        "( F: r -- r' ) Round a float to the nearest whole number. A tie goes to the even one: 2.5E becomes \
         2E.",
    ),
    native("FTRUNC", |f| unary(f, f64::trunc), "( F: r -- r' ) Drop a float's fraction: -1.5E becomes -1E."),
    op(
        "F<",
        Op::Float(FloatOp::Less),
        "( -- flag ) ( F: r1 r2 -- ) True if r1 is below r2. False if either is a NaN.",
    ),
    op(
        "F<=",
        Op::Float(FloatOp::AtMost),
        "( -- flag ) ( F: r1 r2 -- ) True if r1 is at most r2. False if either is a NaN.",
    ),
    op(
        "F=",
        Op::Float(FloatOp::Equal),
        "( -- flag ) ( F: r1 r2 -- ) True if two floats are exactly equal. F~ allows for rounding errors.",
    ),
    op(
        "S>F",
        Op::Float(FloatOp::FromInteger),
        "( n -- ) ( F: -- r ) Turn a signed cell into the nearest float.",
    ),
    native(
        "D>F",
        |f| f.floats.push(bits(f.data.pop_double()? as f64)),
        "( d -- ) ( F: -- r ) Turn a signed double number into the nearest float.",
    ),
    native(
        "F>S",
        |f| pop_integer(f).and_then(|d| f.data.push(d.try_into().or(Err(OUT_OF_RANGE))?)),
        "( -- n ) ( F: r -- ) Turn a float into a cell, dropping its fraction. One that does not fit throws \
         -11.",
    ),
    native(
        "F>D",
        |f| pop_integer(f).and_then(|d| f.data.push_double(d)),
        "( -- d ) ( F: r -- ) Turn a float into a double number, dropping its fraction. One that does not \
         fit throws -11.",
    ),
    op("F>BITS", Op::Float(FloatOp::ToBits), "( -- x ) ( F: r -- ) Move a float's bits to the data stack.")
        .internal(),
    op("BITS>F", Op::Float(FloatOp::FromBits), "( x -- ) ( F: -- r ) Move a cell's bits to the float stack.")
        .internal(),
    native(
        "FLITERAL",
        |f| pop(f).and_then(|r| compile_literal(f, r)),
        "( F: r -- ) Take a float while compiling, and have the definition push it when it runs, as in [ 2E \
         FSQRT ] FLITERAL.",
    )
    .directive(),
    native(
        ">FLOAT",
        to_float,
        "( c-addr u -- flag ) ( F: -- r | ) Read a string such as 1.5 or -2E3 as a decimal float. If it is \
         none, give false and no float. A blank string counts as zero.",
    ),
    native(
        "REPRESENT",
        represent,
        "( c-addr u -- exponent negative? finite? ) ( F: r -- ) Write the first u decimal digits of r, \
         rounded, to a buffer. The size of r is 0.digits times 10 to the exponent.",
    ),
];

/// No double has more significant decimal digits than this.
const EXACT_DIGITS: usize = 767;

#[inline]
pub fn bits(r: f64) -> Cell {
    r.to_bits() as Cell
}

#[inline]
pub fn value(bits: Cell) -> f64 {
    f64::from_bits(bits as u64)
}

fn pop(forth: &mut Forth) -> Outcome<f64> {
    forth.floats.pop().map(value)
}

pub fn perform(f: &mut Forth, op: FloatOp) -> Outcome {
    match op {
        FloatOp::FromBits => f.floats.push(f.data.pop()?),
        FloatOp::ToBits => f.data.push(f.floats.pop()?),
        FloatOp::FromInteger => f.floats.push(bits(f.data.pop()? as f64)),
        FloatOp::Fetch => f.floats.push(f.memory.fetch(f.data.pop()?)?),
        FloatOp::Store => f.memory.store(f.data.pop()?, f.floats.pop()?),
        FloatOp::Drop => f.floats.apply(|[_]| []),
        FloatOp::Dup => f.floats.apply(|[a]| [a, a]),
        FloatOp::Swap => f.floats.apply(|[a, b]| [b, a]),
        FloatOp::Over => f.floats.apply(|[a, b]| [a, b, a]),
        FloatOp::Rot => f.floats.apply(|[a, b, c]| [b, c, a]),
        FloatOp::Add => binary(f, |a, b| a + b),
        FloatOp::Subtract => binary(f, |a, b| a - b),
        FloatOp::Multiply => binary(f, |a, b| a * b),
        FloatOp::Divide => binary(f, |a, b| a / b),
        FloatOp::Negate => unary(f, |r| -r),
        FloatOp::Absolute => unary(f, f64::abs),
        FloatOp::SquareRoot => unary(f, f64::sqrt),
        FloatOp::Less => test(f, |[a, b]| a < b),
        FloatOp::AtMost => test(f, |[a, b]| a <= b),
        FloatOp::Equal => test(f, |[a, b]| a == b),
    }
}

pub fn compile_literal(forth: &mut Forth, r: f64) -> Outcome {
    forth.compile_as(format!("{r:E}"), |f| f.compile([Op::Literal(bits(r)), Op::Float(FloatOp::FromBits)]))
}

pub(super) fn unary(forth: &mut Forth, function: impl Fn(f64) -> f64) -> Outcome {
    forth.floats.apply(|[r]| [bits(function(value(r)))])
}

pub(super) fn binary(forth: &mut Forth, function: impl Fn(f64, f64) -> f64) -> Outcome {
    forth.floats.apply(|[a, b]| [bits(function(value(a), value(b)))])
}

fn test<const N: usize>(forth: &mut Forth, holds: impl Fn([f64; N]) -> bool) -> Outcome {
    forth.data.push(flag(holds(forth.floats.take()?.map(value))))
}

/// Rounds toward zero.
fn pop_integer(forth: &mut Forth) -> Outcome<i128> {
    let (r, least) = (pop(forth)?, i128::MIN as f64);
    if (least..-least).contains(&r) { Ok(r as i128) } else { Err(OUT_OF_RANGE) }
}

fn fetch_single(forth: &mut Forth) -> Outcome {
    let mut bytes = [0; size_of::<f32>()];
    let span = Span { address: forth.data.pop()?, length: bytes.len() as Cell };
    bytes.copy_from_slice(forth.memory.bytes(span)?);
    forth.floats.push(bits(f32::from_le_bytes(bytes).into()))
}

fn store_single(forth: &mut Forth) -> Outcome {
    let single = pop(forth)? as f32;
    forth.memory.write(forth.data.pop()?, &single.to_le_bytes()).map(drop)
}

fn to_float(forth: &mut Forth) -> Outcome {
    let r = number::convert_float(&forth.pop_bytes()?);
    r.map_or(Ok(()), |r| forth.floats.push(bits(r)))?;
    forth.data.push(flag(r.is_some()))
}

fn represent(forth: &mut Forth) -> Outcome {
    let (buffer, r) = (forth.pop_span()?, pop(forth)?);
    let buffer = forth.memory.bytes_mut(buffer)?;
    let text = format!("{:.*e}", buffer.len().clamp(1, EXACT_DIGITS) - 1, r.abs());
    // An infinity or a NaN is a word, with no exponent.
    let (significand, exponent) = text.split_once('e').unwrap_or((&text, ""));
    buffer.fill(if r.is_finite() { b'0' } else { b' ' });
    buffer.iter_mut().zip(significand.bytes().filter(|&c| c != b'.')).for_each(|(place, c)| *place = c);
    let exponent = exponent.parse().map_or(0, |exponent: Cell| exponent + 1);
    forth.data.give([exponent, flag(r.is_sign_negative() && !r.is_nan()), flag(r.is_finite())])
}
