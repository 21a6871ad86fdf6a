//! Turning what a terminal sends into the keys of a PC.

use std::collections::VecDeque;

pub const ESCAPE: u8 = 0x1B;
pub const BACKSPACE: u8 = 0x08;
/// What most terminals send for the Backspace key.
const DELETE: u8 = 0x7F;
/// No key's sequence has more bytes after the escape.
const LONGEST_SEQUENCE: usize = 8;

/// The rows of the US keyboard: the first key's scan code, the plain characters and the shifted ones.
const ROWS: [(u8, &[u8], &[u8]); 6] = [
    (0x01, b"\x1B1234567890-=\x08\t", b"\x1B!@#$%^&*()_+"),
    (0x10, b"qwertyuiop[]\r", b"QWERTYUIOP{}\n"),
    (0x1E, b"asdfghjkl;'`", b"ASDFGHJKL:\"~"),
    (0x2B, b"\\zxcvbnm,./", b"|ZXCVBNM<>?"),
    (0x39, b" ", b""),
    (0x03, b"\0", b""),
];

/// A keystroke as the BIOS reports it. An extended key has the character 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub character: u8,
    pub scan: u8,
}

impl Key {
    pub fn word(self) -> u16 {
        u16::from_le_bytes([self.character, self.scan])
    }
}

/// The next key, and the number of bytes that stand for it.
pub fn peek(typed: &VecDeque<u8>) -> Option<(Key, usize)> {
    let first = *typed.front()?;
    if first == ESCAPE {
        let rest: Vec<u8> = typed.iter().skip(1).take(LONGEST_SEQUENCE).copied().collect();
        if let Some((scan, length)) = extended(&rest) {
            return Some((Key { character: 0, scan }, 1 + length));
        }
    }
    let character = if first == DELETE { BACKSPACE } else { first };
    let with_control = || scan_code(character | 0x40).filter(|_| character < b' ');
    Some((Key { character, scan: scan_code(character).or_else(with_control).unwrap_or(0) }, 1))
}

pub fn take(typed: &mut VecDeque<u8>) -> Option<Key> {
    let (key, length) = peek(typed)?;
    typed.drain(..length);
    Some(key)
}

fn scan_code(character: u8) -> Option<u8> {
    ROWS.iter().find_map(|&(first, plain, shifted)| {
        let place = |row: &[u8]| row.iter().position(|&other| other == character);
        place(plain).or_else(|| place(shifted)).map(|index| first + index as u8)
    })
}

/// The scan code for the whole sequence that follows an escape, and that sequence's length.
fn extended(sequence: &[u8]) -> Option<(u8, usize)> {
    const F1: u8 = 0x3B;
    let (b'[' | b'O', rest) = sequence.split_first()? else { return None };
    if let [b'[', letter @ b'A'..=b'E', ..] = rest {
        // The Linux console's F1 to F5.
        return Some((F1 + (letter - b'A'), 3));
    }
    let end = rest.iter().position(|&byte| !byte.is_ascii_digit() && byte != b';')?;
    let mut numbers = str::from_utf8(&rest[..end]).ok()?.split(';').map(|number| number.parse::<u8>().ok());
    let scan = match (rest[end], numbers.next().flatten()) {
        (b'A', _) => 0x48,
        (b'B', _) => 0x50,
        (b'C', _) => 0x4D,
        (b'D', _) => 0x4B,
        (b'H', _) | (b'~', Some(1 | 7)) => 0x47,
        (b'F', _) | (b'~', Some(4 | 8)) => 0x4F,
        (b'Z', _) => 0x0F,
        (b'~', Some(2)) => 0x52,
        (b'~', Some(3)) => 0x53,
        (b'~', Some(5)) => 0x49,
        (b'~', Some(6)) => 0x51,
        (letter @ b'P'..=b'S', _) => F1 + (letter - b'P'),
        (b'~', Some(number @ 11..=15)) => F1 + (number - 11),
        (b'~', Some(number @ 17..=21)) => F1 + (number - 12),
        (b'~', Some(number @ 23..=24)) => 0x85 + (number - 23),
        _ => return None,
    };
    Some((modified(scan, numbers.next().flatten()), end + 2))
}

/// The scan code of a key that is pressed with Shift, Alt or Ctrl, as xterm numbers them.
fn modified(scan: u8, modifier: Option<u8>) -> u8 {
    const SHIFT: Option<u8> = Some(2);
    const ALT: Option<u8> = Some(3);
    const CONTROL: Option<u8> = Some(5);
    match (modifier, scan) {
        (SHIFT, 0x3B..=0x44) => scan + 0x19,
        (CONTROL, 0x3B..=0x44) => scan + 0x23,
        (ALT, 0x3B..=0x44) => scan + 0x2D,
        (CONTROL, 0x4B) => 0x73,
        (CONTROL, 0x4D) => 0x74,
        (CONTROL, 0x4F) => 0x75,
        (CONTROL, 0x51) => 0x76,
        (CONTROL, 0x47) => 0x77,
        (CONTROL, 0x49) => 0x84,
        _ => scan,
    }
}
