//! The encodings and line ends in which editors and shells save the text form.

use std::borrow::Cow;

use super::LARGEST_TEXT;
use crate::is_line_end;

const BYTE_ORDER_MARK: &str = "\u{FEFF}";
/// The first line and its end lie within so many bytes, in any encoding.
pub const START: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Encoding {
    /// Or any other in which ASCII is itself.
    Utf8,
    Utf16Le,
    Utf16Be,
}

impl Encoding {
    /// The text form starts with `%`, so it needs no mark to show its encoding.
    fn of(text: &[u8]) -> Self {
        match text {
            [0xFF, 0xFE, ..] | [b'%', 0, ..] => Self::Utf16Le,
            [0xFE, 0xFF, ..] | [0, b'%', ..] => Self::Utf16Be,
            _ => Self::Utf8,
        }
    }

    fn decode(self, text: &[u8]) -> Cow<'_, [u8]> {
        let unit = match self {
            Self::Utf8 => return text.into(),
            Self::Utf16Le => u16::from_le_bytes,
            Self::Utf16Be => u16::from_be_bytes,
        };
        // A last ^Z or line end may have been added as a single byte.
        let (pairs, odd) = text.as_chunks();
        let units =
            Vec::from_iter(pairs.iter().map(|&pair| unit(pair)).chain(odd.iter().map(|&it| it.into())));
        String::from_utf16_lossy(&units).into_bytes().into()
    }
}

/// The text as UTF-8, with no byte-order mark.
pub fn decoded(text: &[u8]) -> Cow<'_, [u8]> {
    let mark = BYTE_ORDER_MARK.as_bytes();
    match Encoding::of(text).decode(text) {
        Cow::Borrowed(text) => text.strip_prefix(mark).unwrap_or(text).into(),
        Cow::Owned(text) => text.strip_prefix(mark).unwrap_or(&text).to_vec().into(),
    }
}

/// Whether a file in the text form is UTF-8 or UTF-16. In any other encoding its bytes go on the screens as they are.
pub fn is_unicode(text: &[u8]) -> bool {
    Encoding::of(text) != Encoding::Utf8 || str::from_utf8(text).is_ok()
}

/// How a file in the text form is saved: its encoding, its byte-order mark and its line ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextStyle {
    encoding: Encoding,
    is_marked: bool,
    line_end: &'static str,
}

impl TextStyle {
    /// The style of a file's first line.
    pub fn of(text: &[u8]) -> Self {
        let encoding = Encoding::of(text);
        let start = encoding.decode(&text[..text.len().min(START)]);
        let line_end = match start[start.iter().position(is_line_end).unwrap_or(0)..] {
            [b'\r', b'\n', ..] => "\r\n",
            [b'\r', ..] => "\r",
            _ => "\n",
        };
        Self { encoding, is_marked: start.starts_with(BYTE_ORDER_MARK.as_bytes()), line_end }
    }

    /// What [`unpack`](crate::unpack) gave, in this style. A text too long to be read back as UTF-16 is UTF-8.
    pub fn apply(self, mut text: String) -> Vec<u8> {
        if self.line_end != "\n" {
            text = text.replace('\n', self.line_end);
        }
        if self.is_marked {
            text.insert_str(0, BYTE_ORDER_MARK);
        }
        match self.encoding {
            _ if 2 * text.len() > LARGEST_TEXT => text.into(),
            Encoding::Utf8 => text.into(),
            Encoding::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }
}
