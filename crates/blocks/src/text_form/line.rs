//! The three spellings of a screen's line: plain, quoted and hexadecimal.

use super::{MARK, Problem};
use crate::trim_end;

const TAB_STOP: usize = 8;

fn is_printable(byte: u8) -> bool {
    matches!(byte, b' '..=b'~')
}

/// A line as the text form has it, less the `pad` bytes at its end. The result is printable ASCII.
pub fn spell(line: &[u8], pad: u8) -> String {
    let line = trim_end(line, |byte| byte == pad);
    let unprintable = line.iter().filter(|&&byte| !is_printable(byte)).count();
    if unprintable == 0 && !line.ends_with(b" ") && !line.starts_with(MARK.as_bytes()) {
        return line.iter().copied().map(char::from).collect();
    }
    let escapes = unprintable + line.iter().filter(|&&byte| byte == b'\\').count();
    if 3 * escapes > line.len() {
        let mut text = format!("{MARK} hex ");
        line.iter().for_each(|&byte| text.extend(hex_digits(byte)));
        return text;
    }
    let mut text = format!("{MARK} \"");
    for &byte in line {
        match byte {
            b'\\' => text.push_str("\\\\"),
            _ if is_printable(byte) => text.push(byte.into()),
            _ => text.extend(['\\', 'x'].into_iter().chain(hex_digits(byte))),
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
