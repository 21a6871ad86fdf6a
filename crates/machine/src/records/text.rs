//! Getting the text out of a file of records, which may have come from Windows, CP/M or paper tape.

use super::line;

/// CP/M's end of file. What follows is left over from the disk's sector.
const CTRL_Z: u8 = 0x1A;
const PARITY_BIT: u8 = 0x80;
const UTF_8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// Blank tape, the codes that frame a transfer (STX, ETX, EOT) or work a reader and a punch (DC1 to DC4), and
/// rubouts. With the NULs go the high bytes of UTF-16 that has no byte-order mark.
fn is_filler(byte: u8) -> bool {
    matches!(byte, 0 | 2..=4 | 0x11..=0x14 | 0x7F | 0xFF)
}

/// The file's text, without filler and with LF line ends.
pub fn decode(file: &[u8]) -> String {
    let utf_16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = file.as_chunks().0.iter().copied().map(unit).collect();
        cleaned(String::from_utf16_lossy(&units).bytes())
    };
    let plain = match file {
        [0xFF, 0xFE, ..] => utf_16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf_16(u16::from_be_bytes),
        _ => cleaned(file.iter().copied()),
    };
    // A parity bit spoils nearly every record, and damage only a few.
    let without_parity = cleaned(file.iter().map(|byte| byte & !PARITY_BIT));
    let records = |text: &str| text.lines().filter_map(line::format_of).count();
    if records(&without_parity) > 2 * records(&plain) { without_parity } else { plain }
}

fn cleaned(bytes: impl Iterator<Item = u8>) -> String {
    let bytes: Vec<u8> = bytes.take_while(|&byte| byte != CTRL_Z).filter(|&byte| !is_filler(byte)).collect();
    let text = String::from_utf8_lossy(&bytes).replace('\u{FEFF}', "");
    ["\r\r\n", "\r\n", "\n\r", "\r"].into_iter().fold(text, |text, end| text.replace(end, "\n"))
}

/// Whether the very first thing in the file is a record.
pub fn starts_with_record(file: &[u8]) -> bool {
    let start = file.strip_prefix(UTF_8_MARK).unwrap_or(file).trim_ascii_start();
    matches!(start.first_chunk::<10>(), Some([b':' | b'S', digits @ ..]) if digits.iter().all(u8::is_ascii_hexdigit))
}

/// Whether it is machine code. Text may have a stray control code, and comments in a code page.
pub fn is_binary(text: &str) -> bool {
    let controls = text.matches(|c: char| c.is_control() && !c.is_whitespace()).count();
    let undecoded = text.matches(char::REPLACEMENT_CHARACTER).count();
    24 * controls + 4 * undecoded > text.chars().count()
}
