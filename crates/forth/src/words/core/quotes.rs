//! String literals.

use crate::Forth;
use crate::code::Op;
use crate::memory::Span;
use crate::throw::{INVALID_NUMBER, Outcome, STRING_OVERFLOW};
use crate::words::{Builtin, native};

pub const WORDS: &[Builtin] = &[
    native(
        "S\"",
        |f| parse_plain(f).and_then(|text| string_literal(f, &text)),
        "( \"text<quote>\" -- c-addr u ) Give the text up to the next double quote as a string, as in S\" \
         hello\" TYPE. It works inside and outside definitions.",
    )
    .immediate(),
    native(
        "S\\\"",
        |f| parse_escaped(f).and_then(|text| string_literal(f, &text)),
        "( \"text<quote>\" -- c-addr u ) Give a string as S\" does, with escapes: \\n line feed, \\t tab, \
         \\\" quote, \\\\ backslash, \\e escape, \\z zero, \\x41 a byte in hex, and \\a \\b \\f \\l \\m \\q \
         \\r \\v.",
    )
    .immediate(),
    native(
        "C\"",
        counted_literal,
        "( \"text<quote>\" -- c-addr ) Give the text up to the next double quote as a counted string: a \
         length byte, then up to 255 characters.",
    )
    .directive(),
];

impl Forth {
    /// Compiles code that pushes a lasting copy of `text`.
    pub(crate) fn compile_string(&mut self, text: &[u8]) -> Outcome {
        let copy = keep(self, text)?;
        self.compile_as(string_phrase(text), |forth| forth.compile(copy.cells().map(Op::Literal)))
    }
}

/// The source of a string, with escapes only if it needs them.
fn string_phrase(text: &[u8]) -> String {
    match str::from_utf8(text) {
        Ok(plain) if !plain.contains(|c: char| c == '"' || c.is_control()) => format!("S\" {plain}\""),
        _ => format!("S\\\" {}\"", text.escape_ascii()),
    }
}

fn keep(forth: &mut Forth, text: &[u8]) -> Outcome<Span> {
    let copy = forth.memory.append(text)?;
    forth.memory.align();
    Ok(copy)
}

fn string_literal(forth: &mut Forth, text: &[u8]) -> Outcome {
    if forth.is_compiling() {
        forth.compile_string(text)
    } else {
        forth.data.give(forth.memory.keep_string(text)?.cells())
    }
}

fn counted_literal(forth: &mut Forth) -> Outcome {
    let mut text = parse_plain(forth)?;
    let phrase = format!("C\" {}\"", String::from_utf8_lossy(&text));
    text.insert(0, text.len().try_into().or(Err(STRING_OVERFLOW))?);
    let copy = keep(forth, &text)?;
    forth.compile_as(phrase, |forth| forth.compile([Op::Literal(copy.address)]))
}

fn parse_plain(forth: &mut Forth) -> Outcome<Vec<u8>> {
    let text = forth.input.parse(&mut forth.memory, b'"')?;
    Ok(forth.memory.bytes(text)?.to_vec())
}

fn parse_escaped(forth: &mut Forth) -> Outcome<Vec<u8>> {
    let source = forth.memory.bytes(forth.input.rest(&forth.memory))?;
    let mut rest = source;
    let mut text = Vec::new();
    loop {
        let (c, after) = match rest {
            [] | [b'"', ..] => break,
            [b'\\', b'x', high, low, after @ ..] => (hex_digit(*high)? << 4 | hex_digit(*low)?, after),
            [b'\\', b'x', ..] => return Err(INVALID_NUMBER),
            [b'\\', b'm', after @ ..] => {
                text.push(b'\r');
                (b'\n', after)
            }
            [b'\\', letter, after @ ..] => (escape(*letter), after),
            [c, after @ ..] => (*c, after),
        };
        text.push(c);
        rest = after;
    }
    let used = source.len() - rest.len();
    forth.input.advance(&mut forth.memory, used + 1);
    Ok(text)
}

fn hex_digit(c: u8) -> Outcome<u8> {
    char::from(c).to_digit(16).map(|digit| digit as u8).ok_or(INVALID_NUMBER)
}

/// The character that a backslash and `letter` stand for.
fn escape(letter: u8) -> u8 {
    match letter {
        b'a' => 0x07,
        b'b' => 0x08,
        b'e' => 0x1B,
        b'f' => 0x0C,
        b'l' | b'n' => b'\n',
        b'q' => b'"',
        b'r' => b'\r',
        b't' => b'\t',
        b'v' => 0x0B,
        b'z' => 0,
        other => other,
    }
}
