//! Telling how a text is encoded.

use std::borrow::Cow;

use yore::code_pages::{CP437, CP1252};

/// How characters are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// A line that is not valid is taken to be in a code page.
    Utf8,
    /// With the low byte first.
    Utf16Le,
    /// With the high byte first.
    Utf16Be,
    /// With the additions of Windows-1252.
    Latin1,
    /// The IBM PC's.
    Cp437,
    /// The guest gets each byte as it is.
    Bytes,
}

/// What a text seems to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guess {
    /// The likeliest.
    pub encoding: Encoding,
    /// The other code page would make as much sense.
    pub is_doubtful: bool,
}

impl Guess {
    /// From a text, or from its start.
    pub fn of(bytes: &[u8]) -> Self {
        let zeros =
            |first: usize| bytes.iter().take(256).skip(first).step_by(2).filter(|&&byte| byte == 0).count();
        let units = bytes.len().min(256) / 2;
        let encoding = match Encoding::marked(bytes) {
            Some(encoding) => encoding,
            _ if zeros(0) == 0 && 2 * zeros(1) > units => Encoding::Utf16Le,
            _ if zeros(1) == 0 && 2 * zeros(0) > units => Encoding::Utf16Be,
            _ if is_mostly_utf8(bytes) => Encoding::Utf8,
            _ => return Self::code_page(bytes),
        };
        Self { encoding, is_doubtful: false }
    }

    fn code_page(bytes: &[u8]) -> Self {
        let [latin, pc] = [CP1252.decode(bytes), CP437.decode(bytes)].map(|text| sense(&text));
        Self {
            encoding: if pc > latin { Encoding::Cp437 } else { Encoding::Latin1 },
            is_doubtful: pc == latin,
        }
    }
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let wide: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().matches(|c: char| !c.is_ascii()).count()).sum();
    wide >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

/// How much the characters beyond ASCII look like writing, each between its neighbours.
fn sense(text: &str) -> i64 {
    let is_latin = |c: char| c.is_alphabetic() && matches!(c, 'A'..='z' | 'À'..='ÿ');
    let is_drawing = |c: char| matches!(c, '\u{2500}'..='\u{25A0}');
    let score = |before: char, c: char, after: char| {
        let letters = [before, after].into_iter().filter(char::is_ascii_alphabetic).count();
        match c {
            _ if c.is_ascii() => 0,
            _ if c.is_control() => -5,
            _ if is_drawing(c) && (is_drawing(before) || is_drawing(after)) && letters == 0 => 3,
            _ if is_drawing(c) => i64::from(letters == 0),
            _ if is_latin(c) && c.is_uppercase() && before.is_lowercase() => -1,
            _ if is_latin(c) => 1 + 2 * letters.min(1) as i64,
            '°' if before.is_ascii_digit() || matches!(after, 'C' | 'F') => 4,
            'µ' if matches!(after, 's' | 'A' | 'F' | 'V' | 'm') => 4,
            '’' if matches!(after, 's' | 't') && letters == 2 => 3,
            '‘' | '’' | '“' | '”' | '–' | '—' | '…' | '«' | '»' if letters < 2 => 2,
            '€' | '£' | '©' | '§' | '°' | '±' | '²' | '½' | '¿' | '¡' | '\u{A0}' if letters < 2 => {
                2
            }
            _ => 0,
        }
    };
    let (mut before, mut c, mut total) = (' ', ' ', 0);
    for after in text.chars().chain([' ']) {
        total += score(before, c, after);
        (before, c) = (c, after);
    }
    total
}

impl Encoding {
    /// The one that a byte-order mark at the start of a text names.
    pub fn marked(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xFF, 0xFE, ..] => Some(Self::Utf16Le),
            [0xFE, 0xFF, ..] => Some(Self::Utf16Be),
            [0xEF, 0xBB, 0xBF, ..] => Some(Self::Utf8),
            _ => None,
        }
    }

    /// Its name in a message.
    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le | Self::Utf16Be => "UTF-16",
            Self::Latin1 => "Latin-1",
            Self::Cp437 => "CP437",
            Self::Bytes => "bytes",
        }
    }

    /// The next code unit.
    pub(super) fn unit(self, bytes: &mut dyn Iterator<Item = u8>) -> Option<u16> {
        let first = bytes.next()?;
        Some(match self {
            Self::Utf16Le => u16::from_le_bytes([first, bytes.next().unwrap_or(0)]),
            Self::Utf16Be => bytes.next().map_or(first.into(), |second| u16::from_be_bytes([first, second])),
            _ => first.into(),
        })
    }

    /// Code units as UTF-8.
    pub(super) fn decode(self, units: &[u16]) -> Vec<u8> {
        let bytes: Vec<u8> = units.iter().map(|&unit| unit as u8).collect();
        let text = match self {
            Self::Utf16Le | Self::Utf16Be => Cow::from(String::from_utf16_lossy(units)),
            Self::Utf8 if str::from_utf8(&bytes).is_err() => {
                return Guess::code_page(&bytes).encoding.decode(units);
            }
            Self::Utf8 | Self::Bytes => return bytes,
            Self::Latin1 => CP1252.decode(&bytes),
            Self::Cp437 => CP437.decode(&bytes),
        };
        text.into_owned().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_code_pages_are_told_apart_by_what_makes_sense() {
        for text in
            ["café", "Größe über", "naïve", "mañana", "25°C", "5 µs", "À la", "£5", "voilà", "Öl", "Straße"]
        {
            assert_eq!(Guess::of(&CP1252.encode(text).unwrap()).encoding, Encoding::Latin1, "{text}");
        }
        for text in ["café", "Größe über", "naïve", "mañana", "25°C", "5 µs", "┌──┐", "═══", "voilà", "Öl"]
        {
            assert_eq!(Guess::of(&CP437.encode(text).unwrap()).encoding, Encoding::Cp437, "{text}");
        }
        assert!(Guess::of(b"( \xE9 \x82 )").is_doubtful);
    }

    #[test]
    fn utf_16_needs_no_mark() {
        assert_eq!(Guess::of(b"1\0 \0.\0").encoding, Encoding::Utf16Le);
        assert_eq!(Guess::of(b"\x001\0 \0.").encoding, Encoding::Utf16Be);
        assert_eq!(Guess::of(b"1 .\0\0\0\0\0\0").encoding, Encoding::Utf8);
    }
}
