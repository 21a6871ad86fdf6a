//! The Thomson EF9364 display controller, with its page of RAM.
//!
//! It has no register to read. A 3-bit command is strobed in, and the chip moves its cursor and addresses the
//! cells concerned. Whether they change depends on a write enable that the board supplies.

use std::time::Duration;

/// Rows on a page.
pub const ROWS: usize = 16;
/// Characters in a row.
pub const COLUMNS: usize = 64;

/// A row of character codes.
pub type Row = [u8; COLUMNS];
/// The rows as they appear, from the top down.
pub type Page = [Row; ROWS];

/// A page of spaces.
pub const BLANK_PAGE: Page = [[b' '; COLUMNS]; ROWS];

/// What pins C0 to C2 ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// Address the whole page, and go to the top left.
    Home,
    /// Address the rest of the row, and go to its start.
    Return,
    /// Go down. On the last row, scroll and address the new row.
    LineFeed,
    /// Do nothing.
    Nothing,
    /// Go left, unless at the edge.
    Left,
    /// Address the cursor's row.
    EraseRow,
    /// Go up, unless at the edge.
    Up,
    /// Address the cursor's cell and go right, or to the start of the next row.
    Advance,
}

impl Command {
    /// The command in the low three bits.
    pub fn decode(bits: u8) -> Self {
        use Command::*;
        [Home, Return, LineFeed, Nothing, Left, EraseRow, Up, Advance][usize::from(bits & 7)]
    }

    /// The longest that the chip takes over it.
    pub fn duration(self) -> Duration {
        Duration::from_micros(if self == Self::Home { 132_000 } else { 8_300 })
    }
}

/// An EF9364.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Ef9364 {
    #[serde(with = "stored_page")]
    page: Page,
    row: usize,
    column: usize,
}

impl Default for Ef9364 {
    fn default() -> Self {
        Self { page: BLANK_PAGE, row: 0, column: 0 }
    }
}

impl Ef9364 {
    /// What is on the screen.
    pub fn page(&self) -> &Page {
        &self.page
    }

    /// The cursor's row and column.
    pub fn cursor(&self) -> (usize, usize) {
        (self.row, self.column)
    }

    /// Carries out a command. If `write` is enabled, [`Command::Advance`] stores `character` and the others
    /// store spaces. Returns the row that scrolled off the top, if one did.
    pub fn strobe(&mut self, command: Command, character: u8, write: bool) -> Option<Row> {
        let (row, column) = self.cursor();
        if write {
            match command {
                Command::Home => self.page = BLANK_PAGE,
                Command::Return => self.page[row][column..].fill(b' '),
                Command::EraseRow => self.page[row].fill(b' '),
                Command::Advance => self.page[row][column] = character,
                _ => {}
            }
        }
        match command {
            Command::Home => (self.row, self.column) = (0, 0),
            Command::Return => self.column = 0,
            Command::LineFeed => return self.line_feed(write),
            Command::Nothing | Command::EraseRow => {}
            Command::Left => self.column = column.saturating_sub(1),
            Command::Up => self.row = row.saturating_sub(1),
            Command::Advance if column + 1 < COLUMNS => self.column += 1,
            Command::Advance => {
                self.column = 0;
                return self.line_feed(write);
            }
        }
        None
    }

    /// The RAM is a ring, so the top row comes round to the bottom unless it is erased.
    fn line_feed(&mut self, write: bool) -> Option<Row> {
        if self.row + 1 < ROWS {
            self.row += 1;
            return None;
        }
        let top = self.page[0];
        self.page.rotate_left(1);
        if write {
            self.page[self.row].fill(b' ');
        }
        Some(top)
    }
}

fourfold_machine::stored_if!(Ef9364, |it| it.row < ROWS && it.column < COLUMNS);

/// A page is stored as one run of bytes, row after row.
pub(crate) mod stored_page {
    use fourfold_machine::stored::array;
    use serde::{Deserializer, Serializer};

    use super::{COLUMNS, Page, ROWS};

    pub fn serialize<S: Serializer>(page: &Page, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(page.as_flattened())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Page, D::Error> {
        let bytes: [u8; ROWS * COLUMNS] = array::deserialize(deserializer)?;
        Ok(std::array::from_fn(|row| bytes.as_chunks().0[row]))
    }
}
