//! Cutting a text into lines, as its bytes arrive.

use super::Encoding;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
/// CP/M and DOS end a text with this.
const END_MARK: u8 = 0x1A;
/// CP/M's files are whole records.
const RECORD: usize = 128;

/// Makes each line end, whether LF, CR or CR LF, into the one CR that a terminal sends for Return.
#[derive(Clone, Copy, Debug, Default)]
pub struct LineEnds {
    after_cr: bool,
}

impl LineEnds {
    /// The key for the next byte or code unit, if it makes one.
    pub fn key<T: PartialEq + From<u8>>(&mut self, unit: T) -> Option<T> {
        match (std::mem::replace(&mut self.after_cr, unit == b'\r'.into()), unit == b'\n'.into()) {
            (true, true) => None,
            (false, true) => Some(b'\r'.into()),
            _ => Some(unit),
        }
    }
}

/// A file without the rubbish that follows the end mark in the last record of a CP/M file.
pub fn without_padding(bytes: &[u8], encoding: Encoding) -> &[u8] {
    let is_wide = matches!(encoding, Encoding::Utf16Le | Encoding::Utf16Be);
    let last = bytes.len().saturating_sub(RECORD);
    let mark = bytes[last..].iter().position(|&byte| byte == END_MARK);
    &bytes[..mark
        .filter(|_| bytes.len().is_multiple_of(RECORD) && !is_wide)
        .map_or(bytes.len(), |at| last + at)]
}

/// A text's place in its bytes.
#[derive(Clone, Debug)]
pub struct LineReader {
    encoding: Encoding,
    /// Of a line with more code units, only enough is kept to show that it has.
    longest: usize,
    ends: LineEnds,
    /// Such a line has been given before its end, which may never come.
    is_in_long_line: bool,
    /// The number of the line that was read last, from 1.
    pub number: usize,
}

impl LineReader {
    /// A reader at the start of a text.
    pub fn new(encoding: Encoding, longest: usize) -> Self {
        Self { encoding, longest, ends: LineEnds::default(), is_in_long_line: false, number: 0 }
    }

    /// The next line, in UTF-8 and with spaces for tabs and the like. It takes no byte beyond the line's end.
    pub fn next(&mut self, bytes: &mut dyn Iterator<Item = u8>) -> Option<Vec<u8>> {
        const BLANKS: [u8; 4] = [b'\t', 0x0B, 0x0C, END_MARK];
        let units = std::iter::from_fn(|| self.encoding.unit(bytes));
        let mut keys = units.filter_map(|unit| self.ends.key(unit)).peekable();
        if std::mem::take(&mut self.is_in_long_line) {
            keys.find(|&key| key == u16::from(b'\r'));
        }
        keys.peek()?;
        let mut units = Vec::new();
        for key in keys.take_while(|&key| key != u16::from(b'\r')) {
            let key = if BLANKS.map(u16::from).contains(&key) { b' '.into() } else { key };
            // Spaces beyond the limit matter only if something follows them.
            if units.len() < self.longest || units.len() == self.longest && key > u16::from(b' ') {
                units.push(key);
            }
            if units.len() > self.longest {
                self.is_in_long_line = true;
                break;
            }
        }
        self.number += 1;
        let line = self.encoding.decode(&units);
        // Files that have been joined each keep their mark.
        let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&line);
        let padding = line.iter().rev().take_while(|&&byte| byte == 0 || byte == b' ').count();
        let end = line[line.len() - padding..].iter().position(|&byte| byte == 0);
        let line = &line[..end.map_or(line.len(), |at| line.len() - padding + at)];
        Some(if self.number == 1 && line.starts_with(b"#!") { Vec::new() } else { line.into() })
    }
}

/// A whole text, with LF line ends.
pub fn decoded(bytes: &[u8], encoding: Encoding) -> String {
    let (mut reader, mut text) = (LineReader::new(encoding, usize::MAX), String::new());
    let mut bytes = without_padding(bytes, encoding).iter().copied();
    while let Some(line) = reader.next(&mut bytes) {
        text.extend([&*String::from_utf8_lossy(&line), "\n"]);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_line_is_given_before_it_ends_and_its_rest_is_no_line() {
        let mut reader = LineReader::new(Encoding::Utf8, 4);
        assert_eq!(reader.next(&mut std::iter::repeat(b'y')).unwrap(), b"yyyyy");
        assert_eq!(
            (reader.next(&mut b"yyy\r\nok\n".iter().copied()).unwrap(), reader.number),
            (b"ok".into(), 2)
        );
    }

    #[test]
    fn every_kind_of_line_end_counts_once() {
        assert_eq!(decoded(b"a\nb\r\nc\r\n\nd\re", Encoding::Utf8), "a\nb\nc\n\nd\ne\n");
        assert_eq!(decoded(b"\xFF\xFEa\0\r\0\n\0\x0D\x01", Encoding::Utf16Le), "a\nč\n");
    }

    #[test]
    fn marks_tabs_and_padding_are_not_typed() {
        assert_eq!(decoded(b"\xEF\xBB\xBF#!/bin/x\n1\t2\x0C\n\x1A\0\0", Encoding::Utf8), "\n1 2 \n \n");
        assert_eq!(decoded(&[&b"1\r\n\x1A"[..], &[b'x'; 124]].concat(), Encoding::Utf8), "1\n");
        assert_eq!(decoded(b"1\n\x1A2", Encoding::Utf8), "1\n 2\n");
    }

    #[test]
    fn a_long_line_stays_too_long_unless_the_excess_is_blank() {
        let read = |text: &str| LineReader::new(Encoding::Utf8, 4).next(&mut text.bytes()).unwrap();
        assert_eq!(read("abcd    "), b"abcd");
        assert_eq!(read("abcd    yz"), b"abcdy");
    }
}
