//! Cleans up screens from old systems and archived discs, so that they can be read.

use crate::reflow::reflow;
use crate::unicode::{is_mostly_utf8, is_printable};
use crate::{Blocks, CTRL_Z, LARGEST_FILE, SCREEN_SIZE, Shape};

/// What formatting and erasing leave: CP/M's, the PC's and a PROM's.
const FILLERS: [u8; 3] = [0xE5, 0xF6, 0xFF];
/// A run of filler shorter than this may be characters with their high bits set.
const SHORTEST_FILL: usize = 16;

/// Why a file cannot be made into standard screens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TooFull {
    /// Moving text to another screen would change what each `LOAD` loads.
    #[error("screen {0} has more than 16 lines of 64 characters can hold")]
    Screen(usize),
    /// Small screens grow.
    #[error("it has more than 32768 screens")]
    File,
}

/// A screen's text in printable characters, byte for byte. A screen of binary data has none.
fn text_of(screen: &[u8]) -> Option<Vec<u8>> {
    let mut unfilled = Vec::with_capacity(screen.len());
    for run in screen.chunk_by(u8::eq) {
        let is_fill = run.len() >= SHORTEST_FILL && FILLERS.contains(&run[0]);
        unfilled.resize(unfilled.len() + run.len(), if is_fill { b' ' } else { run[0] });
    }
    let mut text = without_high_bits(&unfilled);
    text.iter_mut()
        .filter(|byte| byte.is_ascii_whitespace() || matches!(**byte, 0 | CTRL_Z))
        .for_each(|byte| *byte = b' ');
    let count = |is_kind: fn(&u8) -> bool| text.iter().filter(|byte| is_kind(byte)).count();
    // A quarter of random bytes are control codes.
    if 10 * count(u8::is_ascii_control) > count(|byte| byte.is_ascii_graphic() || !byte.is_ascii()) {
        return None;
    }
    text.iter_mut().filter(|byte| byte.is_ascii_control()).for_each(|byte| *byte = b' ');
    Some(text)
}

/// Clears bit 7, but not in the characters of UTF-8 text. Those that are unprintable become blanks.
fn without_high_bits(screen: &[u8]) -> Vec<u8> {
    let cleared = |byte: &u8| byte & 0x7F;
    if !is_mostly_utf8(screen) {
        return screen.iter().map(cleared).collect();
    }
    let mut text = Vec::with_capacity(screen.len());
    for chunk in screen.utf8_chunks() {
        for c in chunk.valid().chars() {
            if c.is_ascii() || is_printable(c) {
                text.extend(c.encode_utf8(&mut [0; 4]).bytes());
            } else {
                text.resize(text.len() + c.len_utf8(), b' ');
            }
        }
        text.extend(chunk.invalid().iter().map(cleared));
    }
    text
}

fn dotted(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| if matches!(byte, b' '..=b'~') { char::from(byte) } else { '.' }).collect()
}

/// A screen in printable ASCII, a character for each byte. In binary data, a dot stands for any other byte.
pub fn legible(screen: &[u8]) -> String {
    dotted(text_of(screen).as_deref().unwrap_or(screen))
}

/// A screen's lines as [`legible`] shows them, but with UTF-8 as text. A character that straddles two lines is shown
/// on the first.
pub fn legible_lines(screen: &[u8], shape: Shape) -> Vec<String> {
    let text =
        text_of(screen).and_then(|text| String::from_utf8(text).ok()).unwrap_or_else(|| dotted(screen));
    let line = |start| &text[text.ceil_char_boundary(start)..text.ceil_char_boundary(start + shape.width())];
    (0..text.len()).step_by(shape.width()).map(|start| line(start).into()).collect()
}

/// Whole standard screens that any Forth can load, under the same numbers. Binary screens stay as they are.
pub fn clean(blocks: &Blocks) -> Result<Blocks, TooFull> {
    let mut screens = blocks.screens();
    // A trailing ^Z or line end is no screen.
    let tail = blocks.screens().last().filter(|last| last.len() < blocks.shape.width());
    if tail.and_then(text_of).is_some_and(|text| text.trim_ascii().is_empty()) {
        screens.next_back();
    }
    if screens.len() > LARGEST_FILE / SCREEN_SIZE {
        return Err(TooFull::File);
    }
    let mut bytes = Vec::with_capacity(screens.len() * SCREEN_SIZE);
    for (number, screen) in screens.enumerate() {
        let cleaned = match text_of(screen) {
            Some(text) if blocks.shape == Shape::STANDARD => Some(text),
            Some(text) => reflow(&text, blocks.shape.width()),
            None => Some(screen.to_vec()).filter(|data| data.len() <= SCREEN_SIZE),
        };
        bytes.extend(cleaned.ok_or(TooFull::Screen(number))?);
        bytes.resize((number + 1) * SCREEN_SIZE, b' ');
    }
    Ok(Blocks { bytes, shape: Shape::STANDARD })
}
