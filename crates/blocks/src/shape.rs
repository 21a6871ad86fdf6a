//! How a file divides into screens and lines.

use std::ops::RangeInclusive;
use std::slice::Chunks;

use crate::{COLUMNS, SCREEN_SIZE};

const WIDTHS: RangeInclusive<usize> = 16..=256;
const SIZES: RangeInclusive<usize> = 256..=16_384;

/// The measures of a screen. Its last line is short if the width does not divide the size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    width: usize,
    size: usize,
}

/// No screen has these measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a line has 16 to 256 characters, and a screen 256 to 16384")]
pub struct ShapeError;

impl Shape {
    /// 16 lines of 64 characters.
    pub const STANDARD: Self = Self { width: COLUMNS, size: SCREEN_SIZE };

    /// Screens of `size` bytes, in lines of `width`.
    pub fn new(width: usize, size: usize) -> Result<Self, ShapeError> {
        if WIDTHS.contains(&width) && SIZES.contains(&size) {
            Ok(Self { width, size })
        } else {
            Err(ShapeError)
        }
    }

    /// Screens of so many lines. Some systems round each up to whole blocks, which the file's length betrays.
    pub fn of_lines(width: usize, lines: usize, file_length: usize) -> Result<Self, ShapeError> {
        let exact = Self::new(width, width.saturating_mul(lines))?;
        let rounded = exact.size.next_multiple_of(SCREEN_SIZE);
        let is_rounded = !file_length.is_multiple_of(exact.size) && file_length.is_multiple_of(rounded);
        if is_rounded { Self::new(width, rounded) } else { Ok(exact) }
    }

    /// Characters in a line.
    pub fn width(self) -> usize {
        self.width
    }

    /// Bytes in a screen.
    pub fn size(self) -> usize {
        self.size
    }

    /// Lines in a screen.
    pub fn lines(self) -> usize {
        self.size.div_ceil(self.width)
    }
}

/// The contents of a block file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blocks {
    /// All of the file.
    pub bytes: Vec<u8>,
    /// How it divides.
    pub shape: Shape,
}

impl Blocks {
    /// The screens, of which the last may be short.
    pub fn screens(&self) -> Chunks<'_, u8> {
        self.bytes.chunks(self.shape.size)
    }

    /// A screen, with blanks for whatever lies beyond the end.
    pub fn screen(&self, number: usize) -> Vec<u8> {
        let mut screen = self.screens().nth(number).unwrap_or_default().to_vec();
        screen.resize(self.shape.size, b' ');
        screen
    }
}
