//! The String word set.

use super::{Builtin, native};
use crate::throw::Outcome;
use crate::{Cell, Forth, flag};

pub const WORDS: &[Builtin] =
    &[native("COMPARE", compare), native("SEARCH", search), native("SLITERAL", literal).directive()];

/// `( c-addr1 u1 c-addr2 u2 -- n )`
fn compare(forth: &mut Forth) -> Outcome {
    let (second, first) = (forth.pop_span()?, forth.pop_span()?);
    forth.data.push(forth.memory.bytes(first)?.cmp(forth.memory.bytes(second)?) as Cell)
}

/// `( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )`
fn search(forth: &mut Forth) -> Outcome {
    let (pattern, text) = (forth.pop_span()?, forth.pop_span()?);
    let (pattern, bytes) = (forth.memory.bytes(pattern)?, forth.memory.bytes(text)?);
    let found = (0..=bytes.len()).find(|&start| bytes[start..].starts_with(pattern));
    let skipped = found.unwrap_or(0) as Cell;
    forth.data.give([text.address + skipped, text.length - skipped, flag(found.is_some())])
}

/// `( c-addr u -- )`
fn literal(forth: &mut Forth) -> Outcome {
    let text = forth.pop_span()?;
    let text = forth.memory.bytes(text)?.to_vec();
    forth.compile_string(&text)
}
