//! The words that declare locals. [`crate::scope`] keeps track of them.

use super::{Builtin, float, native, op};
use crate::code::Op;
use crate::scope::{self, Kind};
use crate::throw::{COMPILE_ONLY, MISSING_NAME, Outcome, UNSUPPORTED};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    native(
        "(LOCAL)",
        declare_one,
        "( c-addr u -- ) Declare a local with this name in the definition being compiled; it takes the top \
         cell when that runs. This is for making your own syntax for locals. An empty name ends the list.",
    ),
    native(
        "{:",
        |f| declare_list(f, b":}"),
        "( x1 .. xn \"names :}\" -- ) Declare locals, as in {: a b | c -- comment :}: b takes the top cell, \
         a the next, and c starts as 0. A name gives its value, and TO changes it. F: or D: before a name \
         makes a float or a double.",
    )
    .directive(),
    native(
        "{",
        |f| declare_list(f, b"}"),
        "( x1 .. xn \"names }\" -- ) Declare locals in Gforth's older spelling, as in { a b -- comment }: b \
         takes the top cell, and a the next. It allows all that {: does.",
    )
    .directive(),
    op("#LOCALS", Op::Literal(scope::CAPACITY as Cell), "( -- u ) The most cells of locals in a definition.")
        .internal(),
    op(">LOCAL", Op::ToLocal, "( x -- ) Move a cell to the locals' stack.").internal(),
    op("LOCAL@", Op::Local(0), "( -- x ) Copy the top cell of the locals' stack.").internal(),
    op("LP+", Op::DropLocals(1), "( -- ) Discard the float that F>L has parked on the locals' stack."),
];

fn declare_one(forth: &mut Forth) -> Outcome {
    let name = forth.pop_bytes()?;
    if name.is_empty() {
        return Ok(());
    }
    if forth.dictionary.unfinished.is_none() {
        return Err(COMPILE_ONLY);
    }
    forth.compile_as(phrase(std::slice::from_ref(&name)), |f| f.declare_local(&name, Kind::Single))
}

/// `( "arguments | values -- comment end" -- )`
fn declare_list(forth: &mut Forth, end: &[u8]) -> Outcome {
    let words = parse_until(forth, end)?;
    let declared = words.split(|word| word == b"--").next().unwrap_or_default();
    if let Some(word) = declared
        .iter()
        .find(|word| matches!(word.to_ascii_uppercase()[..], [b'W' | b'C' | b'D' | b'F', b'^']))
    {
        let detail = format!("{}, since a local has no address", String::from_utf8_lossy(word));
        return Err(forth.exceptions.explain(UNSUPPORTED, detail));
    }
    let mut groups = declared.splitn(2, |word| word == b"|").map(typed_names);
    let (arguments, values) = (groups.next().unwrap_or_default(), groups.next().unwrap_or_default());
    forth.compile_as(phrase(declared), |forth| {
        arguments.into_iter().rev().try_for_each(|(name, kind)| forth.declare_local(name, kind))?;
        values.into_iter().try_for_each(|(name, kind)| {
            compile_zero(forth, kind)?;
            forth.declare_local(name, kind)
        })
    })
}

/// The words before `end`, which may be on a later line.
fn parse_until(forth: &mut Forth, end: &[u8]) -> Outcome<Vec<Vec<u8>>> {
    let mut words = Vec::new();
    loop {
        let word = forth.parse_name_across_lines()?.ok_or(MISSING_NAME)?;
        match forth.memory.bytes(word)? {
            word if word == end => return Ok(words),
            b"\\" => forth.input.skip_line(&mut forth.memory)?,
            b"(" => drop(forth.input.parse(&mut forth.memory, b')')?),
            word => words.push(word.to_vec()),
        }
    }
}

/// Pairs each name with the kind that a `W:`, `C:`, `D:` or `F:` before it gives.
fn typed_names(words: &[Vec<u8>]) -> Vec<(&[u8], Kind)> {
    let mut names = Vec::new();
    let mut kind = Kind::Single;
    for word in words {
        match word.to_ascii_uppercase().as_slice() {
            b"W:" => kind = Kind::Single,
            b"C:" => kind = Kind::Character,
            b"D:" => kind = Kind::Double,
            b"F:" => kind = Kind::Float,
            _ => names.push((word.as_slice(), std::mem::replace(&mut kind, Kind::Single))),
        }
    }
    names
}

fn compile_zero(forth: &mut Forth, kind: Kind) -> Outcome {
    match kind {
        Kind::Single | Kind::Character => forth.compile([Op::Literal(0)]),
        Kind::Double => forth.compile([Op::Literal(0); 2]),
        Kind::Float => float::compile_literal(forth, 0.0),
    }
}

fn phrase(words: &[Vec<u8>]) -> String {
    format!("{{: {} :}}", String::from_utf8_lossy(&words.join(&b' ')))
}
