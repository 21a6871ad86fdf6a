//! Conditional compilation and `BYE`, from the Programming-tools word set.

use super::{Builtin, native};
use crate::throw::{Outcome, Stop, UNFINISHED_CONDITIONAL};
use crate::{Forth, flag};

pub const WORDS: &[Builtin] = &[
    native("[ELSE]", skip_branch).immediate(),
    native("[DEFINED]", is_defined).immediate(),
    native("BYE", |_| Err(Stop::Bye)),
];

/// Discards words up to the `[ELSE]` or `[THEN]` that ends this branch.
fn skip_branch(forth: &mut Forth) -> Outcome {
    let mut nested = 0_usize;
    loop {
        let name = forth.parse_name()?;
        match forth.memory.bytes(name)?.to_ascii_uppercase().as_slice() {
            b"[ELSE]" | b"[THEN]" if nested == 0 => return Ok(()),
            b"[THEN]" => nested -= 1,
            b"[IF]" => nested += 1,
            b"" if !forth.input.refill(&mut forth.memory)? => return Err(UNFINISHED_CONDITIONAL),
            _ => {}
        }
    }
}

/// `( "name" -- flag )`
fn is_defined(forth: &mut Forth) -> Outcome {
    let name = forth.expect_name()?;
    forth.data.push(flag(forth.dictionary.find(forth.memory.bytes(name)?).is_some()))
}
