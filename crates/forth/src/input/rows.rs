//! The input as its author saw it. A row is a line of a file, a typed line, or 64 characters of a block.

use std::collections::VecDeque;

use super::{Input, Origin};
use crate::Cell;
use crate::blocks::LINE_SIZE;

/// A longer row is cut short.
const LONGEST_ROW: usize = 1000;
/// So many of the lines that the user has typed are remembered.
const MOST_TYPED: usize = 256;

/// Which row of which text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Row {
    text: Text,
    number: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Text {
    /// Each typed line is a source of its own, but together they are one text.
    Typed,
    /// The source that has this serial number.
    Source(Cell),
    /// That source, while it is at this block.
    Screen(Cell, usize),
}

impl Row {
    /// How many rows this comes after an earlier one, if they are in the same text.
    pub fn distance_from(self, earlier: Self) -> Option<usize> {
        self.number.checked_sub(earlier.number).filter(|_| self.text == earlier.text)
    }
}

/// The last lines from the user.
#[derive(Default)]
pub struct Typed {
    lines: VecDeque<Box<[u8]>>,
    count: usize,
}

impl Typed {
    pub fn add(&mut self, line: &[u8]) {
        self.lines.truncate(MOST_TYPED - 1);
        self.lines.push_front(shortened(line).into());
        self.count += 1;
    }
}

impl Input {
    /// The row of the name that was parsed last. A string under `EVALUATE` counts as the row that led to it.
    pub fn row(&self) -> Option<Row> {
        let (source, lines) = self.named().next()?;
        let (text, number) = match lines.origin {
            Origin::Keyboard => (Text::Typed, self.typed.count),
            Origin::Screen => (Text::Screen(source.serial, lines.number), source.last_name.start / LINE_SIZE),
            Origin::Text | Origin::File(_) => (Text::Source(source.serial), lines.number),
        };
        Some(Row { text, number })
    }

    /// The text of that row, and then of those before it, as far back as they are known.
    pub fn rows_backwards(&self) -> impl Iterator<Item = &[u8]> {
        let rows: Box<dyn Iterator<Item = &[u8]>> = match self.named().next().zip(self.row()) {
            Some((_, Row { text: Text::Typed, .. })) => Box::new(self.typed.lines.iter().map(|line| &**line)),
            Some(((_, lines), Row { text: Text::Screen(..), number })) => {
                Box::new(lines.current().chunks(LINE_SIZE).take(number + 1).rev())
            }
            Some(((_, lines), _)) => Box::new(lines.backwards()),
            None => Box::new(std::iter::empty()),
        };
        rows.map(shortened)
    }
}

fn shortened(row: &[u8]) -> &[u8] {
    &row[..row.len().min(LONGEST_ROW)]
}
