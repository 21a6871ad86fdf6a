//! Turning the bytes of a text file into lines to type.

use crate::LONGEST_LINE;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
/// CP/M and DOS end a text with this.
const END_MARK: u8 = 0x1A;

/// Makes each line end, whether LF, CR or CR LF, into the one CR that a terminal sends for Return.
#[derive(Clone, Copy, Debug, Default)]
pub struct LineEnds {
    after_cr: bool,
}

impl LineEnds {
    /// The key for the next byte, if it makes one.
    pub fn key(&mut self, byte: u8) -> Option<u8> {
        match (std::mem::replace(&mut self.after_cr, byte == b'\r'), byte) {
            (true, b'\n') => None,
            (_, b'\n') => Some(b'\r'),
            _ => Some(byte),
        }
    }
}

/// Reads line `number` (from 1) from keys whose line ends are CR. Returns `None` at the end of the text.
///
/// Of a line that is too long to type, only enough is kept to show that.
pub fn read_line(number: usize, keys: impl Iterator<Item = u8>) -> Option<Vec<u8>> {
    let mut keys = keys.peekable();
    keys.peek()?;
    let mut line = Vec::new();
    for key in keys.take_while(|&key| key != b'\r') {
        let key = if matches!(key, b'\t' | b'\x0C' | END_MARK) { b' ' } else { key };
        // Spaces beyond the limit matter only if something follows them.
        if line.len() < LONGEST_LINE || line.len() == LONGEST_LINE && key != b' ' {
            line.push(key);
        }
        if number == 1 && line == BYTE_ORDER_MARK {
            line.clear();
        }
    }
    if number == 1 && line.starts_with(b"#!") {
        line.clear();
    }
    Some(line)
}

/// The lines of a whole text.
pub fn lines(text: &[u8]) -> Vec<Vec<u8>> {
    let mut ends = LineEnds::default();
    let mut keys = text.iter().filter_map(|&byte| ends.key(byte));
    (1..).map_while(|number| read_line(number, keys.by_ref())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_end_counts_once() {
        assert_eq!(lines(b"a\nb\r\nc\r\n\nd\re"), [&b"a"[..], b"b", b"c", b"", b"d", b"e"]);
    }

    #[test]
    fn marks_and_tabs_are_not_typed() {
        assert_eq!(lines(b"\xEF\xBB\xBF#!/bin/x\n1\t2\x0C\n\x1A"), [&b""[..], b"1 2 ", b" "]);
    }

    #[test]
    fn a_long_line_stays_too_long_unless_the_excess_is_blank() {
        let full = "x".repeat(LONGEST_LINE);
        assert_eq!(lines(format!("{full}    ").as_bytes()), [full.as_bytes()]);
        assert!(lines(format!("{full}    y").as_bytes())[0].len() > LONGEST_LINE);
    }
}
