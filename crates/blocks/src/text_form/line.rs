//! The three spellings of a screen's line: plain, quoted and hexadecimal.

use super::{MARK, Problem};
use crate::trim_end;
use crate::unicode::{is_printable, is_utf8_line};

const TAB_STOP: usize = 8;

/// A line's characters, and as errors the bytes that are not part of a printable one.
fn characters(line: &[u8]) -> Vec<Result<char, u8>> {
    let is_text = is_utf8_line(line);
    let mut characters = Vec::with_capacity(line.len());
    for chunk in line.utf8_chunks() {
        for c in chunk.valid().chars() {
            if is_printable(c) && (is_text || c.is_ascii()) {
                characters.push(Ok(c));
            } else {
                characters.extend(c.encode_utf8(&mut [0; 4]).bytes().map(Err));
            }
        }
        characters.extend(chunk.invalid().iter().copied().map(Err));
    }
    characters
}

/// A line as the text form has it, less the `pad` bytes at its end. The result has only printable characters.
pub fn spell(line: &[u8], pad: u8) -> String {
    let line = trim_end(line, |byte| byte == pad);
    let is_plain = |text: &&str| {
        text.chars().all(is_printable) && !text.ends_with(char::is_whitespace) && !text.starts_with(MARK)
    };
    if let Some(text) = str::from_utf8(line).ok().filter(is_plain) {
        return text.into();
    }
    let characters = characters(line);
    let escapes = characters.iter().filter(|c| matches!(c, Err(_) | Ok('\\'))).count();
    if 3 * escapes > line.len() {
        let mut text = format!("{MARK} hex ");
        line.iter().for_each(|&byte| text.extend(hex_digits(byte)));
        return text;
    }
    let mut text = format!("{MARK} \"");
    for c in characters {
        match c {
            Ok('\\') => text.push_str("\\\\"),
            Ok(c) => text.push(c),
            Err(byte) => text.extend(['\\', 'x'].into_iter().chain(hex_digits(byte))),
        }
    }
    text + "\""
}

fn hex_digits(byte: u8) -> [char; 2] {
    [byte >> 4, byte & 0xF].map(|digit| b"0123456789ABCDEF"[usize::from(digit)].into())
}

pub fn hex_byte(digits: &[u8]) -> Result<u8, Problem> {
    let digit = |digit: u8| char::from(digit).to_digit(16).ok_or(Problem::Hex);
    let &[high, low] = digits else { return Err(Problem::Hex) };
    Ok((digit(high)? << 4 | digit(low)?) as u8)
}

pub fn from_hex(digits: &[u8]) -> Result<Vec<u8>, Problem> {
    digits.chunks(2).map(hex_byte).collect()
}

/// `text` follows the opening quote.
pub fn from_quoted(text: &[u8]) -> Result<Vec<u8>, Problem> {
    let (mut rest, mut line) = (text.strip_suffix(b"\"").ok_or(Problem::Unclosed)?, Vec::new());
    loop {
        let (byte, length) = match *rest {
            [] => return Ok(line),
            [b'\\', b'\\', ..] => (b'\\', 2),
            [b'\\', b'x', high, low, ..] => (hex_byte(&[high, low])?, 4),
            [b'\\', ..] => return Err(Problem::Escape),
            [byte, ..] => (byte, 1),
        };
        line.push(byte);
        rest = &rest[length..];
    }
}

/// An editor may have put tabs for blanks.
pub fn from_plain(text: &[u8]) -> Vec<u8> {
    let mut line = Vec::with_capacity(text.len());
    for &byte in text {
        match byte {
            b'\t' => line.resize((line.len() + 1).next_multiple_of(TAB_STOP), b' '),
            _ => line.push(byte),
        }
    }
    line
}
