//! From text to blocks.

use super::line::{from_hex, from_plain, from_quoted, hex_byte};
use super::{MARK, SIGNATURE, VERSION, is_text_form, style};
use crate::{Blocks, CTRL_Z, LARGEST_FILE, Shape, ShapeError, is_line_end, trim_end};

/// No spelling of the widest line is this long, so a longer one need not be decoded.
const LONGEST_SPELLING: usize = 2048;

/// Why a text cannot be packed, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}: {problem}")]
pub struct PackError {
    /// The line of the text, from 1.
    pub line: usize,
    /// What is wrong there.
    pub problem: Problem,
}

/// What is wrong with a line of the text form.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each has its message")]
pub enum Problem {
    #[error("the text form starts with the line `{SIGNATURE}{VERSION}`")]
    NotTextForm,
    #[error("this program reads only version {VERSION} of the text form")]
    Version,
    #[error(transparent)]
    Shape(#[from] ShapeError),
    #[error("screen {screen}, line {line} has {length} characters, and only {room} fit")]
    LongLine { screen: usize, line: usize, length: usize, room: usize },
    #[error("screen {screen} has more than {room} lines")]
    LongScreen { screen: usize, room: usize },
    #[error("text must follow `{MARK} screen N`, for a single screen")]
    NoScreen,
    #[error("screen {0} is repeated or out of order")]
    Order(usize),
    #[error("the screen number is too large: a block file has at most {0} screens")]
    FarScreen(usize),
    #[error("`bytes` is for the last screen, and is less than a whole one")]
    Short,
    #[error("expected `{MARK} screen N`, `{MARK} \"TEXT\"` or `{MARK} hex DIGITS`")]
    Directive,
    #[error("expected a decimal number")]
    Number,
    #[error("expected two hexadecimal digits for each byte")]
    Hex,
    #[error("the closing quote is missing")]
    Unclosed,
    #[error("between quotes, a backslash starts `\\\\` or `\\xNN`")]
    Escape,
}

/// The block file that a text stands for. The text may be UTF-16.
pub fn pack(text: &[u8]) -> Result<Blocks, PackError> {
    let at = |line| move |problem| PackError { line, problem };
    if !is_text_form(text) {
        return Err(at(1)(Problem::NotTextForm));
    }
    let text = style::decoded(text);
    let mut lines = lines(trim_end(&text, |byte| byte == CTRL_Z));
    let shape = shape(lines.next().unwrap_or_default()).map_err(at(1))?;
    let mut packer = Packer { blocks: Blocks { bytes: Vec::new(), shape }, screen: None, line: 0 };
    for (number, line) in (2..).zip(lines) {
        packer.take(line).map_err(at(number))?;
    }
    Ok(packer.blocks)
}

/// Lines end with LF, CR LF or CR. Blanks at their ends mean nothing.
fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = text.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    lines.flat_map(|line| line.split(is_line_end)).map(<[u8]>::trim_ascii_end)
}

/// More words than any directive has are not looked at.
fn words(line: &[u8]) -> Vec<&[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).take(12).collect()
}

/// One that overflows is merely very large.
fn number(digits: &[u8]) -> Result<usize, Problem> {
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return Err(Problem::Number);
    }
    Ok(digits.iter().fold(0usize, |sum, digit| sum.saturating_mul(10).saturating_add((digit - b'0').into())))
}

fn shape(first_line: &[u8]) -> Result<Shape, Problem> {
    match words(first_line.get(SIGNATURE.len()..).unwrap_or_default())[..] {
        [version, ..] if version != VERSION.as_bytes() => Err(Problem::Version),
        [_] => Ok(Shape::STANDARD),
        [_, b"width", width, b"size", size] => Ok(Shape::new(number(width)?, number(size)?)?),
        _ => Err(Problem::NotTextForm),
    }
}

struct Packer {
    /// They reach to the end of the screen that was named last.
    blocks: Blocks,
    /// The screen that takes lines, and the next of them.
    screen: Option<usize>,
    line: usize,
}

impl Packer {
    fn take(&mut self, text: &[u8]) -> Result<(), Problem> {
        if text.len() > LONGEST_SPELLING {
            return self.place(text);
        }
        let Some(directive) = text.strip_prefix(MARK.as_bytes()) else {
            return self.place(&from_plain(text));
        };
        if let Some(quoted) = directive.trim_ascii_start().strip_prefix(b"\"") {
            return self.place(&from_quoted(quoted)?);
        }
        match words(directive)[..] {
            [b"hex", digits] => self.place(&from_hex(digits)?),
            [b"screen", numbers, ref options @ ..] => self.start(numbers, options),
            _ => Err(Problem::Directive),
        }
    }

    fn start(&mut self, numbers: &[u8], options: &[&[u8]]) -> Result<(), Problem> {
        let (bytes, size) = (&mut self.blocks.bytes, self.blocks.shape.size());
        let (first, last) = match numbers.iter().position(|&byte| byte == b'-') {
            Some(dash) => (number(&numbers[..dash])?, number(&numbers[dash + 1..])?),
            None => (number(numbers)?, number(numbers)?),
        };
        let (mut pad, mut length) = (b' ', size);
        for option in options.chunks(2) {
            match *option {
                [b"pad", digits] => pad = hex_byte(digits)?,
                [b"bytes", digits] => length = number(digits)?,
                _ => return Err(Problem::Directive),
            }
        }
        if !(1..=size).contains(&length) || !bytes.len().is_multiple_of(size) {
            return Err(Problem::Short);
        }
        let end = last.max(first).saturating_mul(size).saturating_add(length);
        if end > LARGEST_FILE {
            return Err(Problem::FarScreen(LARGEST_FILE / size));
        }
        if first * size < bytes.len() || last < first {
            return Err(Problem::Order(first));
        }
        bytes.resize(first * size, b' ');
        bytes.resize(end, pad);
        (self.screen, self.line) = (Some(first).filter(|_| first == last), 0);
        Ok(())
    }

    /// Empty lines may run past the end of a screen, as when they set screens apart.
    fn place(&mut self, text: &[u8]) -> Result<(), Problem> {
        let (line, shape) = (self.line, self.blocks.shape);
        self.line += 1;
        if text.is_empty() {
            return Ok(());
        }
        let screen = self.screen.ok_or(Problem::NoScreen)?;
        let mut lines = self.blocks.bytes[screen * shape.size()..].chunks_mut(shape.width());
        let room = lines.len();
        let place = lines.nth(line).ok_or(Problem::LongScreen { screen, room })?;
        let too_long = Problem::LongLine { screen, line, length: text.len(), room: place.len() };
        place.get_mut(..text.len()).ok_or(too_long)?.copy_from_slice(text);
        Ok(())
    }
}
