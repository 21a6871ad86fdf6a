//! What the user's terminal shows, and the ANSI sequences that change it.

use super::{CELLS, COLUMNS, Cell, PLAIN};

/// Code page 437's pictures for the control codes, and for the codes from 7Fh.
const LOW_GLYPHS: &str = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
const HIGH_GLYPHS: &str = "⌂ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                           └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ";
/// The PC numbers its colours with blue in the low bit, and ANSI with red there.
const COLOURS: [u8; 8] = [0, 4, 2, 6, 1, 5, 3, 7];

/// What a byte in video memory looks like.
pub fn glyph(byte: u8) -> char {
    let found = match byte {
        0..0x20 => LOW_GLYPHS.chars().nth(byte.into()),
        0x20..0x7F => Some(byte.into()),
        0x7F.. => HIGH_GLYPHS.chars().nth(usize::from(byte - 0x7F)),
    };
    found.unwrap_or(' ')
}

/// The state of the terminal, so far as it follows from what has been sent.
#[derive(Clone, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Terminal {
    shown: Vec<Cell>,
    /// Unknown after a character in the last column, where terminals differ.
    cursor: Option<usize>,
    /// The cursor's row, which is always known.
    row: usize,
    pen: u8,
    cursor_is_hidden: bool,
    /// Whether the screen's top row is the terminal's. That holds from a clear until the next scroll, since the
    /// terminal may be taller. Otherwise the cursor is moved by relative steps.
    is_aligned: bool,
    /// Whether the program has ever placed the cursor. Until then a long line is left to the terminal.
    is_addressed: bool,
}

impl Default for Terminal {
    fn default() -> Self {
        Self {
            shown: vec![[b' ', PLAIN]; CELLS],
            cursor: Some(0),
            row: 0,
            pen: PLAIN,
            cursor_is_hidden: false,
            is_aligned: false,
            is_addressed: false,
        }
    }
}

impl Terminal {
    pub(super) fn move_to(&mut self, place: usize, out: &mut Vec<u8>) {
        if self.cursor == Some(place) {
            return;
        }
        let (row, column) = (place / COLUMNS, place % COLUMNS);
        let sequence = if self.is_aligned {
            format!("\x1B[{};{}H", row + 1, column + 1)
        } else if row < self.row {
            format!("\x1B[{}A\x1B[{}G", self.row - row, column + 1)
        } else {
            // Unlike "cursor down", a line feed makes room at the bottom of the terminal.
            format!("{}\x1B[{}G", "\n".repeat(row - self.row), column + 1)
        };
        out.extend(sequence.bytes());
        self.is_addressed = true;
        self.note_cursor(place);
    }

    pub(super) fn set_pen(&mut self, attribute: u8, out: &mut Vec<u8>) {
        if std::mem::replace(&mut self.pen, attribute) == attribute {
            return;
        }
        let (ink, paper) = (usize::from(attribute & 7), usize::from(attribute >> 4 & 7));
        let mut sequence = String::from("\x1B[0");
        sequence += if attribute & 0x08 != 0 { ";1" } else { "" };
        sequence += if attribute & 0x80 != 0 { ";5" } else { "" };
        match (ink, paper) {
            (7, 0) => {}
            (0, 7) => sequence += ";7",
            _ => sequence += &format!(";3{};4{}", COLOURS[ink], COLOURS[paper]),
        }
        out.extend(sequence.bytes().chain(*b"m"));
    }

    pub(super) fn hide_cursor(&mut self, hidden: bool, out: &mut Vec<u8>) {
        if std::mem::replace(&mut self.cursor_is_hidden, hidden) != hidden {
            out.extend(if hidden { b"\x1B[?25l" } else { b"\x1B[?25h" });
        }
    }

    /// Leaves the terminal with its own colours and a visible cursor.
    pub fn restore(&mut self, out: &mut Vec<u8>) {
        self.set_pen(PLAIN, out);
        self.hide_cursor(false, out);
    }

    pub(super) fn clear(&mut self, attribute: u8, out: &mut Vec<u8>) {
        self.set_pen(attribute, out);
        out.extend(b"\x1B[H\x1B[2J");
        self.shown.fill([b' ', attribute]);
        self.note_cursor(0);
        (self.is_aligned, self.is_addressed) = (true, true);
    }

    /// Sends text at a place. The caller notes what it does there.
    pub(super) fn send(&mut self, place: usize, attribute: u8, text: &[u8], out: &mut Vec<u8>) {
        self.move_to(place, out);
        self.set_pen(attribute, out);
        out.extend(text);
    }

    /// A character has been printed as part of running text, which wraps at the last column.
    pub(super) fn note(&mut self, place: usize, cell: Cell, out: &mut Vec<u8>) {
        self.shown[place] = cell;
        if self.is_addressed && place % COLUMNS == COLUMNS - 1 {
            out.extend(b"\r\n");
        }
    }

    pub(super) fn note_cursor(&mut self, place: usize) {
        (self.cursor, self.row) = (Some(place), place / COLUMNS);
    }

    pub(super) fn note_scroll(&mut self, attribute: u8) {
        self.shown.copy_within(COLUMNS.., 0);
        self.shown[CELLS - COLUMNS..].fill([b' ', attribute]);
        self.is_aligned = false;
    }

    /// Paints the cells that differ from what is shown.
    pub(super) fn mirror(&mut self, cells: &[Cell], out: &mut Vec<u8>) {
        if cells.as_flattened() == self.shown.as_flattened() {
            return;
        }
        for (place, &cell) in cells.iter().enumerate() {
            if std::mem::replace(&mut self.shown[place], cell) != cell {
                self.send(place, cell[1], glyph(cell[0]).encode_utf8(&mut [0; 4]).as_bytes(), out);
                self.cursor = Some(place + 1).filter(|next| next % COLUMNS != 0);
            }
        }
    }
}

fourfold_machine::stored_if!(Terminal, |it| it.shown.len() == CELLS && it.row <= CELLS / COLUMNS);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_has_its_picture() {
        assert_eq!((LOW_GLYPHS.chars().count(), HIGH_GLYPHS.chars().count()), (32, 129));
        assert_eq!(
            [0x01, 0x41, 0x80, 0xB3, 0xC4, 0xDB, 0xFE].map(glyph),
            ['☺', 'A', 'Ç', '│', '─', '█', '■']
        );
    }
}
