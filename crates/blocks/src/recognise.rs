//! Detects from its contents whether a file holds blocks or text.
//!
//! Leaving aside a last line end and any ^Z or NULs after it, a kilobyte of the file is *lines* if it has at least
//! four line ends and is not binary. Otherwise it is *padded* if at least four of its 16 lines end in two blanks
//! or NULs. The file has screens in either of these cases:
//!
//! - It is whole screens, and has no line end at all or starts with a padded screen that has none.
//! - More of it is padded than is lines, and it is a multiple of 64 bytes, has no line end, or has four padded
//!   screens.

use crate::{COLUMNS, CTRL_Z, SCREEN_SIZE, is_image_disk, is_line_end, is_text_form, trim_end};

/// A source line has at most 255 characters, so a kilobyte of text has at least this many line ends.
const LINE_ENDS_OF_TEXT: usize = 4;
/// So many padded screens are no accident, whatever the file's length.
const CONVINCING: usize = 4;
const BYTE_ORDER_MARK: u16 = 0xFEFF;

/// Whether a file is to be run by loading its screen 1: it is in the text form or an ImageDisk file, or it has
/// such a screen.
pub fn is_block_file(bytes: &[u8]) -> bool {
    is_text_form(bytes)
        || is_image_disk(bytes)
        || bytes.len() > SCREEN_SIZE && !is_utf16(bytes) && has_screens(bytes)
}

/// Whether a file is lines of text, which writing a block would ruin. Binary data is neither text nor blocks.
pub fn is_plain_text(bytes: &[u8]) -> bool {
    let body = without_trailer(bytes);
    let is_lines = || !body.is_empty() && !is_binary(body) && !has_screens(bytes);
    !is_text_form(bytes) && !is_image_disk(bytes) && (is_utf16(bytes) || is_lines())
}

/// Whether a file is whole screens, and its first is text but for a few bytes. No container's header has so few.
pub fn is_plainly_screens(bytes: &[u8]) -> bool {
    const MOST_STRAY_BYTES: usize = 4;
    let is_text = |screen: &[u8]| {
        is_padded(screen)
            && screen.iter().filter(|&&byte| is_foreign_to_text(byte)).count() <= MOST_STRAY_BYTES
    };
    bytes.len().is_multiple_of(SCREEN_SIZE)
        && bytes.get(..SCREEN_SIZE).is_some_and(is_text)
        && has_screens(bytes)
}

fn has_screens(bytes: &[u8]) -> bool {
    let body = without_trailer(bytes);
    let ends_a_line = bytes[body.len()..].iter().any(is_line_end);
    if ends_a_line && body.len() < SCREEN_SIZE {
        return false;
    }
    let is_whole = match ends_a_line {
        true => body.len().is_multiple_of(COLUMNS),
        false => bytes.len().is_multiple_of(COLUMNS) || body.len().is_multiple_of(COLUMNS),
    };
    let starts_unbroken = !body.iter().take(SCREEN_SIZE).any(is_line_end);
    let count =
        |is_kind: fn(&[u8]) -> bool| body.chunks(SCREEN_SIZE).filter(|screen| is_kind(screen)).count();
    let (padded, text) = (count(is_padded), count(is_lines));

    let is_unbroken = !ends_a_line && !body.iter().any(is_line_end);
    let starts_as_screens = is_unbroken || starts_unbroken && body.chunks(SCREEN_SIZE).take(1).all(is_padded);
    starts_as_screens && bytes.len().is_multiple_of(SCREEN_SIZE)
        || padded > text && (is_whole || is_unbroken || padded >= CONVINCING)
}

/// Without what transfer programs and editors add: a last line end, then ^Z or NULs.
fn without_trailer(bytes: &[u8]) -> &[u8] {
    let body = trim_end(bytes, |byte| matches!(byte, 0 | CTRL_Z));
    let body = body.strip_suffix(b"\n").unwrap_or(body);
    body.strip_suffix(b"\r").unwrap_or(body)
}

fn line_ends(screen: &[u8]) -> usize {
    let count = |end| screen.iter().filter(|&&byte| byte == end).count();
    count(b'\n').max(count(b'\r'))
}

fn is_lines(screen: &[u8]) -> bool {
    line_ends(screen) * SCREEN_SIZE >= LINE_ENDS_OF_TEXT * screen.len() && !is_binary(screen)
}

/// At least a quarter of its lines end in padding.
fn is_padded(screen: &[u8]) -> bool {
    let ends_in_padding =
        |line: &&[u8]| line[COLUMNS - 2..].iter().all(|byte| matches!(byte & 0x7F, 0 | b' '));
    let padded = screen.chunks_exact(COLUMNS).filter(ends_in_padding).count();
    4 * padded * COLUMNS >= screen.len() && !is_lines(screen)
}

fn is_binary(bytes: &[u8]) -> bool {
    32 * bytes.iter().filter(|&&byte| is_foreign_to_text(byte)).count() > bytes.len()
}

/// FF is a letter in Latin-1, but far more often erased flash.
fn is_foreign_to_text(byte: u8) -> bool {
    const ESCAPE: u8 = 0x1B;
    byte == 0xFF || byte.is_ascii_control() && !byte.is_ascii_whitespace() && !matches!(byte, CTRL_Z | ESCAPE)
}

fn is_utf16(bytes: &[u8]) -> bool {
    let (pairs, _) = bytes[..bytes.len().min(4 * SCREEN_SIZE)].as_chunks();
    [u16::from_le_bytes, u16::from_be_bytes].into_iter().any(|unit| {
        let units = Vec::from_iter(pairs.iter().map(|&pair| unit(pair)));
        let ascii = Vec::from_iter(units.iter().filter(|&&unit| unit < 0x80).map(|&unit| unit as u8));
        let is_marked = units.first() == Some(&BYTE_ORDER_MARK) && ascii.iter().any(is_line_end);
        (is_marked || 2 * ascii.len() > units.len()) && !is_binary(&ascii)
    })
}
