//! The Facility word set: special keys, time and fields.

use std::time::Duration;

use terminput::{Event, KeyCode, KeyModifiers};

use super::{Builtin, native, op};
use crate::code::Op;
use crate::dictionary::Word;
use crate::throw::Outcome;
use crate::{Cell, Forth, flag};

const ESCAPE: u8 = 27;
/// No key sends more bytes.
const LONGEST_SEQUENCE: usize = 16;
/// Set in every event that is no character. Alone, it is a key that has no name here.
const SPECIAL: Cell = 1 << 31;
const SHIFT: Cell = 1 << 30;
const CTRL: Cell = 1 << 29;
const ALT: Cell = 1 << 28;
/// `MS` looks for an interrupt this often.
const NAP: Duration = Duration::from_millis(50);

const fn event(key: KeyCode) -> Cell {
    SPECIAL
        + match key {
            KeyCode::Left => 1,
            KeyCode::Right => 2,
            KeyCode::Up => 3,
            KeyCode::Down => 4,
            KeyCode::Home => 5,
            KeyCode::End => 6,
            KeyCode::PageUp => 7,
            KeyCode::PageDown => 8,
            KeyCode::Insert => 9,
            KeyCode::Delete => 10,
            KeyCode::F(number) => 0x100 + number as Cell,
            _ => 0,
        }
}

#[track_caller]
const fn key(name: &'static str, key: KeyCode, description: &'static str) -> Builtin {
    op(name, Op::Literal(event(key)), description)
}

pub const WORDS: &[Builtin] = &[
    native(
        "KEY?",
        |f| f.peek_key(0).and_then(|key| f.data.push(flag(key.is_some()))),
        "( -- flag ) True if a byte is waiting, so that KEY would not have to wait.",
    ),
    native(
        "EKEY",
        |f| next_event(f).and_then(|event| f.data.push(event)),
        "( -- x ) Wait for a key. An ordinary one gives its byte, and a cursor or function key gives one \
         value such as K-LEFT.",
    ),
    native(
        "FORM",
        |f| f.data.give([f.console.size().1.into(), f.console.size().0.into()]),
        "( -- rows columns ) Give the size of the terminal, or 24 and 80 if there is none.",
    ),
    native("MS", wait, "( n -- ) Show pending output, and wait at least n milliseconds."),
    native(
        "TIME&DATE",
        |f| f.environment().map(|host| host.time_and_date()).and_then(|time| f.data.give(time)),
        "( -- second minute hour day month year ) Give the local time. Days and months count from 1, and \
         hours from 0 to 23.",
    ),
    native(
        "+FIELD",
        field,
        "( offset size \"name\" -- offset' ) Define a field of size bytes, without aligning it. The new \
         word adds the offset to an address.",
    ),
    op(
        "SPECIAL-KEY",
        Op::Literal(SPECIAL),
        "( -- mask ) The bit that is set in every keyboard event that is no character.",
    )
    .internal(),
    op(
        "K-SHIFT-MASK",
        Op::Literal(SHIFT),
        "( -- mask ) The bit that EKEY sets in a cursor or function key's value while Shift is held.",
    ),
    op(
        "K-CTRL-MASK",
        Op::Literal(CTRL),
        "( -- mask ) The bit that EKEY sets in a cursor or function key's value while Ctrl is held.",
    ),
    op(
        "K-ALT-MASK",
        Op::Literal(ALT),
        "( -- mask ) The bit that EKEY sets in a cursor or function key's value while Alt is held.",
    ),
    key("K-LEFT", KeyCode::Left, "( -- x ) What EKEY gives for the left arrow."),
    key("K-RIGHT", KeyCode::Right, "( -- x ) What EKEY gives for the right arrow."),
    key("K-UP", KeyCode::Up, "( -- x ) What EKEY gives for the up arrow."),
    key("K-DOWN", KeyCode::Down, "( -- x ) What EKEY gives for the down arrow."),
    key("K-HOME", KeyCode::Home, "( -- x ) What EKEY gives for the Home key."),
    key("K-END", KeyCode::End, "( -- x ) What EKEY gives for the End key."),
    key("K-PRIOR", KeyCode::PageUp, "( -- x ) What EKEY gives for the Page Up key."),
    key("K-NEXT", KeyCode::PageDown, "( -- x ) What EKEY gives for the Page Down key."),
    key("K-INSERT", KeyCode::Insert, "( -- x ) What EKEY gives for the Insert key."),
    key("K-DELETE", KeyCode::Delete, "( -- x ) What EKEY gives for the Delete key."),
    key("K-F1", KeyCode::F(1), "( -- x ) What EKEY gives for the F1 key."),
    key("K-F2", KeyCode::F(2), "( -- x ) What EKEY gives for the F2 key."),
    key("K-F3", KeyCode::F(3), "( -- x ) What EKEY gives for the F3 key."),
    key("K-F4", KeyCode::F(4), "( -- x ) What EKEY gives for the F4 key."),
    key("K-F5", KeyCode::F(5), "( -- x ) What EKEY gives for the F5 key."),
    key("K-F6", KeyCode::F(6), "( -- x ) What EKEY gives for the F6 key."),
    key("K-F7", KeyCode::F(7), "( -- x ) What EKEY gives for the F7 key."),
    key("K-F8", KeyCode::F(8), "( -- x ) What EKEY gives for the F8 key."),
    key("K-F9", KeyCode::F(9), "( -- x ) What EKEY gives for the F9 key."),
    key("K-F10", KeyCode::F(10), "( -- x ) What EKEY gives for the F10 key."),
    key("K-F11", KeyCode::F(11), "( -- x ) What EKEY gives for the F11 key."),
    key("K-F12", KeyCode::F(12), "( -- x ) What EKEY gives for the F12 key."),
];

/// An escape is itself unless the rest of a sequence has come with it.
fn next_event(forth: &mut Forth) -> Outcome<Cell> {
    let first = forth.expect_key()?;
    if first != ESCAPE || !matches!(forth.peek_key(0)?, Some(b'[' | b'O')) {
        return Ok(first.into());
    }
    let mut sequence = vec![ESCAPE];
    while let Some(byte) = forth.peek_key(sequence.len() - 1)?.filter(|_| sequence.len() < LONGEST_SEQUENCE) {
        sequence.push(byte);
        match sequence[1..] {
            // The Linux console's function keys have two brackets.
            [_] | [b'[', b'['] | [.., b'0'..=b'?'] => {}
            [.., b'@'..=b'~'] => {
                forth.console.keys.drain(..sequence.len() - 1);
                return Ok(decode(&sequence));
            }
            _ => break,
        }
    }
    Ok(first.into())
}

fn decode(sequence: &[u8]) -> Cell {
    // The parser also knows reports of the mouse and the cursor, which are no keys.
    let is_key = !matches!(sequence, [_, _, b'<', ..] | [.., b'M' | b'm']);
    let Some(Ok(Some(Event::Key(key)))) = is_key.then(|| Event::parse_from(sequence)) else { return SPECIAL };
    let masks = [(KeyModifiers::SHIFT, SHIFT), (KeyModifiers::CTRL, CTRL), (KeyModifiers::ALT, ALT)];
    let held = masks.into_iter().filter(|(modifier, _)| key.modifiers.contains(*modifier));
    held.fold(event(key.code), |event, (_, mask)| event | mask)
}

fn wait(forth: &mut Forth) -> Outcome {
    let mut left = Duration::from_millis(forth.data.pop()?.max(0) as u64);
    while !left.is_zero() {
        forth.poll()?;
        forth.environment()?.sleep(left.min(NAP));
        left = left.saturating_sub(NAP);
    }
    Ok(())
}

fn field(forth: &mut Forth) -> Outcome {
    let [offset, size] = forth.data.take()?;
    let name = forth.parse_new_name()?;
    forth.dictionary.define(name, Word::new(Op::Offset(offset)))?;
    forth.data.push(offset.wrapping_add(size))
}
