//! The text screen. Its state is in video memory and the BIOS data area, and the terminal mirrors that.

mod controller;
mod terminal;

use std::ops::Range;

use fourfold_i8086::Memory;
use fourfold_machine::Console;

pub use self::controller::Controller;
pub use self::terminal::Terminal;
use super::pointer::Pointer;

pub const COLUMNS: usize = 80;
pub const ROWS: usize = 25;
const CELLS: usize = COLUMNS * ROWS;
/// Light grey on black, which stands for the terminal's own colours.
const PLAIN: u8 = 0x07;
pub const MONOCHROME: u8 = 7;

pub const MODE: Pointer = Pointer::new(0x40, 0x49);
const WIDTH: Pointer = Pointer::new(0x40, 0x4A);
const PAGE_SIZE: Pointer = Pointer::new(0x40, 0x4C);
pub const CURSOR: Pointer = Pointer::new(0x40, 0x50);
pub const CURSOR_SHAPE: Pointer = Pointer::new(0x40, 0x60);
const CONTROLLER_PORT: Pointer = Pointer::new(0x40, 0x63);
const LAST_ROW: Pointer = Pointer::new(0x40, 0x84);

/// A character and its attribute.
pub type Cell = [u8; 2];

/// Sets up the data area and video memory for a text mode.
pub fn initialise(memory: &mut Memory, mode: u8) {
    MODE.set_byte(memory, mode);
    WIDTH.set_word(memory, COLUMNS as u16);
    PAGE_SIZE.set_word(memory, 0x1000);
    CURSOR.set_word(memory, 0);
    CURSOR_SHAPE.set_word(memory, 0x0607);
    CONTROLLER_PORT.set_word(memory, if mode == MONOCHROME { 0x3B4 } else { 0x3D4 });
    LAST_ROW.set_byte(memory, ROWS as u8 - 1);
    memory.load(base(memory), [[b' ', PLAIN]; CELLS].as_flattened());
}

fn base(memory: &Memory) -> u32 {
    if MODE.byte(memory) == MONOCHROME { 0xB_0000 } else { 0xB_8000 }
}

fn cells(memory: &Memory) -> &[Cell] {
    memory.bytes()[base(memory) as usize..][..2 * CELLS].as_chunks().0
}

/// Part of the screen.
pub struct Window {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

/// Video memory and the terminal together. A place on the screen is its cell's number.
pub struct Screen<'a> {
    terminal: &'a mut Terminal,
    memory: &'a mut Memory,
    printed: &'a mut Vec<u8>,
}

impl Terminal {
    pub fn screen<'a>(&'a mut self, memory: &'a mut Memory, console: &'a mut Console) -> Screen<'a> {
        Screen { terminal: self, memory, printed: &mut console.printed }
    }
}

impl Screen<'_> {
    /// A cursor that has been parked off the screen counts as being at its edge.
    fn cursor(&self) -> usize {
        let [column, row] = CURSOR.array(self.memory).map(usize::from);
        row.min(ROWS - 1) * COLUMNS + column.min(COLUMNS - 1)
    }

    fn store_cursor(&mut self, place: usize) {
        CURSOR.store(self.memory, &[(place % COLUMNS) as u8, (place / COLUMNS) as u8]);
    }

    fn store(&mut self, place: usize, new: &[Cell]) {
        self.memory.load(base(self.memory) + 2 * place as u32, new.as_flattened());
    }

    pub fn cell_at_cursor(&self) -> Cell {
        cells(self.memory)[self.cursor()]
    }

    pub fn set_mode(&mut self, mode: u8) {
        initialise(self.memory, mode);
        self.terminal.clear(PLAIN, self.printed);
    }

    /// `position` has the row in its high byte.
    pub fn set_cursor(&mut self, position: u16) {
        CURSOR.set_word(self.memory, position);
        self.terminal.move_to(self.cursor(), self.printed);
    }

    /// Prints a byte that DOS was given. It reaches the terminal unchanged.
    pub fn print(&mut self, byte: u8) {
        self.advance(byte, &[byte], !byte.is_ascii_control());
    }

    /// Prints a byte as the BIOS does: all but four control codes are pictures.
    pub fn teletype(&mut self, byte: u8) {
        match byte {
            0x07 | 0x08 | b'\n' | b'\r' => self.print(byte),
            _ => self.advance(byte, terminal::glyph(byte).encode_utf8(&mut [0; 4]).as_bytes(), true),
        }
    }

    /// Sends `text`, which stands for `byte`, and moves the cursor as the terminal will.
    fn advance(&mut self, byte: u8, text: &[u8], takes_a_cell: bool) {
        let (place, [_, attribute]) = (self.cursor(), self.cell_at_cursor());
        let column = place % COLUMNS;
        self.terminal.send(place, attribute, text, self.printed);
        let mut next = match byte {
            _ if takes_a_cell => {
                self.store(place, &[[byte, attribute]]);
                self.terminal.note(place, [byte, attribute], self.printed);
                place + 1
            }
            0x08 => place - column.min(1),
            b'\t' => place - column + (column / 8 * 8 + 8).min(COLUMNS - 1),
            b'\n' => place + COLUMNS,
            b'\r' => place - column,
            _ => place,
        };
        if next >= CELLS {
            next -= COLUMNS;
            let mut scrolled = [[b' ', attribute]; CELLS];
            scrolled[..CELLS - COLUMNS].copy_from_slice(&cells(self.memory)[COLUMNS..]);
            self.store(0, &scrolled);
            self.terminal.note_scroll(attribute);
        }
        self.store_cursor(next);
        self.terminal.note_cursor(next);
    }

    /// Writes a character `count` times from the cursor, which stays. Without an attribute each cell keeps its own.
    pub fn repeat(&mut self, character: u8, attribute: Option<u8>, count: usize) {
        let start = self.cursor();
        for place in start..CELLS.min(start + count) {
            self.store(place, &[[character, attribute.unwrap_or(cells(self.memory)[place][1])]]);
        }
        match attribute {
            Some(attribute) if start == 0 && count >= CELLS && character == b' ' => {
                self.terminal.clear(attribute, self.printed);
            }
            _ => self.terminal.mirror(cells(self.memory), self.printed),
        }
    }

    /// Moves a window's text up by `lines`, or down if that is negative. 0 blanks the window.
    pub fn scroll(&mut self, window: &Window, lines: isize, attribute: u8) {
        let Window { rows, columns } = window;
        let (old, blank) = (cells(self.memory).to_vec(), [[b' ', attribute]; COLUMNS]);
        if columns.is_empty() {
            return;
        }
        for row in rows.clone() {
            let source = row.checked_add_signed(lines).filter(|source| lines != 0 && rows.contains(source));
            let text = source.map_or(&blank[..], |source| &old[source * COLUMNS..]);
            self.store(row * COLUMNS + columns.start, &text[columns.clone()]);
        }
        if rows.len() * columns.len() == CELLS && (lines == 0 || lines.unsigned_abs() >= ROWS) {
            self.terminal.clear(attribute, self.printed);
        }
        self.terminal.mirror(cells(self.memory), self.printed);
    }

    /// Brings the terminal up to date with what the program has done to video memory and, if it has moved the
    /// cursor there, to the controller.
    pub fn update_terminal(&mut self, controller_cursor: Option<usize>) {
        const HIDDEN: u16 = 0x2000;
        if let Some(place) = controller_cursor.filter(|&place| place < CELLS) {
            self.store_cursor(place);
        }
        self.terminal.mirror(cells(self.memory), self.printed);
        self.terminal.move_to(self.cursor(), self.printed);
        self.terminal.set_pen(PLAIN, self.printed);
        self.terminal.hide_cursor(CURSOR_SHAPE.word(self.memory) & HIDDEN != 0, self.printed);
    }
}
