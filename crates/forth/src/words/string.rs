//! The String word set.

use std::cmp::Ordering;
use std::collections::HashMap;

use memchr::memmem;

use super::{Builtin, native};
use crate::interrupts::{Direction, PIECE};
use crate::memory::Span;
use crate::throw::{Outcome, REPLACES_FAILED};
use crate::{Cell, Forth, flag};

pub const WORDS: &[Builtin] = &[
    native("COMPARE", compare),
    native("SEARCH", search),
    native("SLITERAL", |f| f.pop_bytes().and_then(|text| f.compile_string(&text))).directive(),
    native("CMOVE", |f| copy_characters(f, Direction::Up)),
    native("CMOVE>", |f| copy_characters(f, Direction::Down)),
    native("REPLACES", replaces),
    native("SUBSTITUTE", substitute),
    native("UNESCAPE", unescape),
];

/// The texts that `REPLACES` has set, keyed by their names in upper case.
pub type Substitutions = HashMap<Vec<u8>, Vec<u8>>;

const DELIMITER: u8 = b'%';
const SUBSTITUTE_FAILED: Cell = -78;

/// `( c-addr1 u1 c-addr2 u2 -- n )`
fn compare(forth: &mut Forth) -> Outcome {
    let (second, first) = (forth.pop_span()?, forth.pop_span()?);
    let (a, b) = (forth.memory.bytes(first)?, forth.memory.bytes(second)?);
    let shared = a.len().min(b.len());
    if shared <= PIECE {
        return forth.data.push(a.cmp(b) as Cell).and_then(|()| forth.count_bytes(shared));
    }
    let mut order = Ordering::Equal;
    for start in (0..shared).step_by(PIECE) {
        let piece = start..shared.min(start + PIECE);
        forth.count_bytes(piece.len())?;
        order = forth.memory.bytes(first)?[piece.clone()].cmp(&forth.memory.bytes(second)?[piece]);
        if order.is_ne() {
            break;
        }
    }
    forth.data.push(order.then(first.length.cmp(&second.length)) as Cell)
}

/// `( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )`
fn search(forth: &mut Forth) -> Outcome {
    let (pattern, text) = (forth.pop_span()?, forth.pop_span()?);
    let (wanted, length) = (forth.memory.bytes(pattern)?.len(), forth.memory.bytes(text)?.len());
    // Each piece reaches into the next by the pattern's length. A stride no shorter than that keeps the time linear.
    let (stride, mut found) = (PIECE.max(wanted), None);
    let mut start = 0;
    while found.is_none() && start <= length {
        let piece = &forth.memory.bytes(text)?[start..length.min(start + stride + wanted)];
        found = memmem::find(piece, forth.memory.bytes(pattern)?).map(|offset| start + offset);
        forth.count_bytes(piece.len())?;
        start += stride;
    }
    let skipped = found.unwrap_or(0) as Cell;
    forth.data.give([text.address + skipped, text.length - skipped, flag(found.is_some())])
}

/// `( from to u -- )` Where the regions overlap, the `direction` can make a pattern repeat.
fn copy_characters(forth: &mut Forth, direction: Direction) -> Outcome {
    let [from, to, length] = forth.data.take()?;
    let source = Span { address: from, length };
    if from.abs_diff(to) >= length as u64 {
        return forth.move_bytes(source, to);
    }
    forth.memory.bytes(source).and(forth.memory.bytes(Span { address: to, length }))?;
    forth.in_pieces(source, direction, |Forth { memory, .. }, piece| {
        let mut addresses = piece.address..piece.address + piece.length;
        let copy = |address| memory.store_byte(to + (address - from), memory.fetch_byte(address)?);
        if direction == Direction::Up {
            addresses.try_for_each(copy)
        } else {
            addresses.rev().try_for_each(copy)
        }
    })
}

/// `( text u1 name u2 -- )`
fn replaces(forth: &mut Forth) -> Outcome {
    let (name, text) = (forth.pop_bytes()?, forth.pop_bytes()?);
    if name.is_empty() || name.contains(&DELIMITER) {
        return Err(REPLACES_FAILED);
    }
    forth.substitutions.insert(name.to_ascii_uppercase(), text);
    Ok(())
}

/// `( text u1 buffer u2 -- buffer u3 n )`
fn substitute(forth: &mut Forth) -> Outcome {
    let (buffer, text) = (forth.pop_span()?, forth.pop_bytes()?);
    let room = forth.memory.bytes(buffer)?.len();
    let (result, count) =
        expand(&text, &forth.substitutions, room).unwrap_or((Vec::new(), SUBSTITUTE_FAILED));
    let result = forth.memory.write(buffer.address, &result)?;
    forth.data.give([result.address, result.length, count])
}

/// The expanded text and the number of names replaced, if it fits in `room`.
fn expand(mut text: &[u8], substitutions: &Substitutions, room: usize) -> Option<(Vec<u8>, Cell)> {
    let (mut result, mut count) = (Vec::new(), 0);
    while result.len() <= room {
        let mut parts = text.splitn(3, |&c| c == DELIMITER);
        let (Some(plain), Some(name), Some(rest)) = (parts.next(), parts.next(), parts.next()) else { break };
        result.extend(plain);
        match substitutions.get(&name.to_ascii_uppercase()) {
            Some(replacement) => {
                result.extend(replacement);
                count += 1;
            }
            None if name.is_empty() => result.push(DELIMITER),
            None => result.extend(&text[plain.len()..text.len() - rest.len()]),
        }
        text = rest;
    }
    result.extend(text);
    (result.len() <= room).then_some((result, count))
}

/// `( text u1 buffer -- buffer u2 )`
fn unescape(forth: &mut Forth) -> Outcome {
    let (buffer, text, mut doubled) = (forth.data.pop()?, forth.pop_span()?, Vec::new());
    forth.in_pieces(text, Direction::Up, |forth, piece| {
        let escaped = |&c: &u8| std::iter::repeat_n(c, if c == DELIMITER { 2 } else { 1 });
        forth.memory.bytes(piece).map(|bytes| doubled.extend(bytes.iter().flat_map(escaped)))
    })?;
    forth.data.give(forth.memory.write(buffer, &doubled)?.cells())
}
