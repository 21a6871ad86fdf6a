//! Conditional compilation, `N>R` and `BYE`, from the Programming-tools word set.

use super::{Builtin, native, unsigned};
use crate::stack::Stack;
use crate::throw::{Outcome, Stop, UNFINISHED_CONDITIONAL};
use crate::{Forth, flag};

pub const WORDS: &[Builtin] = &[
    native(
        "[ELSE]",
        skip_branch,
        "( -- ) Skip the input up to the matching [THEN]. It starts the part that is used when the flag of \
         [IF] is zero.",
    )
    .immediate(),
    native(
        "[DEFINED]",
        is_defined,
        "( \"name\" -- flag ) True if the next word of the input can be found. It acts at once, even in a \
         definition, and usually comes before [IF].",
    )
    .immediate(),
    native(
        "N>R",
        |f| move_counted(&mut f.data, &mut f.returns),
        "( x1 .. xn n -- ) ( R: -- i*x n ) Park n cells and their count on the return stack, for NR> to \
         take back.",
    )
    .compile_only(),
    native(
        "NR>",
        |f| move_counted(&mut f.returns, &mut f.data),
        "( -- x1 .. xn n ) ( R: i*x n -- ) Take back the cells and the count that N>R parked on the return \
         stack.",
    )
    .compile_only(),
    native("BYE", |_| Err(Stop::Bye), "( -- ) Leave Forth."),
];

fn skip_branch(forth: &mut Forth) -> Outcome {
    let mut nested = 0_usize;
    loop {
        let name = forth.parse_name_across_lines()?.ok_or(UNFINISHED_CONDITIONAL)?;
        match forth.memory.bytes(name)?.to_ascii_uppercase().as_slice() {
            b"[ELSE]" | b"[THEN]" | b"[ENDIF]" if nested == 0 => return Ok(()),
            b"[THEN]" | b"[ENDIF]" => nested -= 1,
            b"[IF]" | b"[IFDEF]" | b"[IFUNDEF]" => nested += 1,
            _ => {}
        }
    }
}

fn is_defined(forth: &mut Forth) -> Outcome {
    let name = forth.expect_name()?;
    forth.data.push(flag(forth.dictionary.find(forth.memory.bytes(name)?).is_some()))
}

/// Moves a count and so many cells. That reverses them, and moving them back reverses them again.
fn move_counted(from: &mut Stack, to: &mut Stack) -> Outcome {
    let count = from.pop()?;
    (0..unsigned(count)).try_for_each(|_| to.push(from.pop()?))?;
    to.push(count)
}
