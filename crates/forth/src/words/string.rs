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
    native(
        "COMPARE",
        compare,
        "( c-addr1 u1 c-addr2 u2 -- n ) Compare two strings byte by byte, so that case matters. Give 0 if \
         they are equal, -1 if the first sorts earlier, and 1 if it sorts later.",
    ),
    native(
        "SEARCH",
        search,
        "( text u1 pattern u2 -- c-addr u flag ) Look for a pattern in a text. Give the text from the first \
         match on and true, or the whole text and false.",
    ),
    native(
        "SLITERAL",
        |f| f.pop_bytes().and_then(|text| f.compile_string(&text)),
        "( c-addr u -- ) Copy a string while compiling, and have the definition give the copy's address and \
         length when it runs.",
    )
    .directive(),
    native(
        "CMOVE",
        |f| copy_characters(f, Direction::Up),
        "( from to u -- ) Copy u bytes one at a time, the first byte first. If to lies inside the source, \
         the leading bytes repeat; MOVE avoids that.",
    ),
    native(
        "CMOVE>",
        |f| copy_characters(f, Direction::Down),
        "( from to u -- ) Copy u bytes one at a time, the last byte first, which suits moving data to a \
         higher address.",
    ),
    native(
        "REPLACES",
        replaces,
        "( text u1 name u2 -- ) Have SUBSTITUTE put a copy of this text in the place of %name%. The name's \
         case is ignored.",
    ),
    native(
        "SUBSTITUTE",
        substitute,
        "( text u1 buffer size -- buffer u2 n ) Copy a text to a buffer, with each %name% that REPLACES has \
         set filled in, and %% as %. n counts the names filled in, or is -78 if the result does not fit.",
    ),
    native(
        "UNESCAPE",
        unescape,
        "( text u1 buffer -- buffer u2 ) Copy a text to a buffer with every % doubled, so that SUBSTITUTE \
         gives the original back.",
    ),
];

/// The texts that `REPLACES` has set, keyed by their names in upper case.
pub type Substitutions = HashMap<Vec<u8>, Vec<u8>>;

const DELIMITER: u8 = b'%';
const SUBSTITUTE_FAILED: Cell = -78;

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

fn replaces(forth: &mut Forth) -> Outcome {
    let (name, text) = (forth.pop_bytes()?, forth.pop_bytes()?);
    if name.is_empty() || name.contains(&DELIMITER) {
        return Err(REPLACES_FAILED);
    }
    forth.substitutions.insert(name.to_ascii_uppercase(), text);
    Ok(())
}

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

fn unescape(forth: &mut Forth) -> Outcome {
    let (buffer, text, mut doubled) = (forth.data.pop()?, forth.pop_span()?, Vec::new());
    forth.in_pieces(text, Direction::Up, |forth, piece| {
        let escaped = |&c: &u8| std::iter::repeat_n(c, if c == DELIMITER { 2 } else { 1 });
        forth.memory.bytes(piece).map(|bytes| doubled.extend(bytes.iter().flat_map(escaped)))
    })?;
    forth.data.give(forth.memory.write(buffer, &doubled)?.cells())
}
