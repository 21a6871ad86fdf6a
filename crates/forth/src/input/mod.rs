//! The stack of input sources, and parsing from the innermost.

mod lines;
mod refill;
mod rows;

use std::io::Cursor;
use std::ops::Range;

use self::lines::Lines;
pub use self::lines::Origin;
pub use self::rows::Row;
use self::rows::Typed;
use crate::Cell;
use crate::blocks::LINE_SIZE;
use crate::error::Place;
use crate::memory::Variable::{Block, ToIn};
use crate::memory::{LINES, Memory, Span};
use crate::throw::{Outcome, RETURN_STACK_OVERFLOW, STRING_OVERFLOW};

/// How deeply `INCLUDED`, `LOAD` and `EVALUATE` may nest. Beyond it they throw as endless recursion does.
const NESTING: usize = 256;
/// An error names no more of the sources that have led to it.
const MOST_INCLUDERS: usize = 8;
/// The identifiers of included files lie apart from those of other open files.
const FIRST_FILE: Cell = 0x70 << 32;
/// The name of text that has none.
pub const UNNAMED: &str = "<input>";

#[derive(Default)]
struct Source {
    /// `None` for a string given to `EVALUATE`.
    lines: Option<Lines>,
    buffer: Span,
    /// Tells this source from every other that has been opened.
    serial: Cell,
    /// Where the name that was parsed last lies in the buffer.
    last_name: Range<usize>,
}

/// A point in the input, as `SAVE-INPUT` and `CATCH` record it.
#[derive(Clone, Copy)]
pub struct Position {
    pub serial: Cell,
    pub line: Cell,
    pub to_in: Cell,
}

#[derive(Default)]
pub struct Input {
    current: Source,
    /// The sources that wait for the current one to end, each with its `>IN`. The first is always empty.
    suspended: Vec<(Source, Cell)>,
    opened: Cell,
    typed: Typed,
}

impl Input {
    /// The number of open sources.
    pub fn depth(&self) -> usize {
        self.suspended.len()
    }

    /// What `SOURCE` returns.
    pub fn buffer(&self) -> Span {
        self.current.buffer
    }

    /// `None` under `EVALUATE`.
    fn origin(&self) -> Option<Origin> {
        self.current.lines.as_ref().map(|lines| lines.origin)
    }

    /// What `SOURCE-ID` returns.
    pub fn id(&self) -> Cell {
        match self.origin() {
            None => -1,
            Some(Origin::File(id)) => id,
            Some(_) => 0,
        }
    }

    /// The text of the file that has this identifier, if it is being interpreted.
    pub fn file(&mut self, id: Cell) -> Option<&mut Cursor<Vec<u8>>> {
        let sources = self.suspended.iter_mut().map(|(source, _)| source).chain([&mut self.current]);
        let mut texts = sources.filter_map(|source| source.lines.as_mut());
        texts.find(|lines| lines.origin == Origin::File(id)).map(|lines| &mut lines.text)
    }

    /// The sources that have lines, the innermost first.
    fn named(&self) -> impl Iterator<Item = (&Source, &Lines)> {
        let outer = self.suspended.iter().rev().map(|(source, _)| source);
        [&self.current].into_iter().chain(outer).filter_map(|source| Some((source, source.lines.as_ref()?)))
    }

    /// The path of the file that is being read.
    pub fn path(&self) -> Option<&str> {
        let (_, lines) = self.named().next()?;
        matches!(lines.origin, Origin::File(_)).then_some(&lines.name)
    }

    pub fn name_and_line(&self) -> (&str, usize) {
        self.named().next().map_or((UNNAMED, 0), |(_, lines)| (&lines.name, lines.number))
    }

    /// The file and line, or the screen and line. A string under `EVALUATE` counts as the line that led to it.
    pub fn location(&self) -> Option<String> {
        self.named().next().map(|(source, lines)| lines.location(&source.last_name))
    }

    /// Where an error is to be reported.
    pub fn place(&self) -> Option<Place> {
        let mut named = self.named();
        let (source, lines) = named.next()?;
        let includers = named.take(MOST_INCLUDERS).map(|(source, lines)| lines.location(&source.last_name));
        Some(Place { includers: includers.collect(), ..lines.place(&source.last_name) })
    }

    pub fn open_string(&mut self, memory: &mut Memory, text: Span) -> Outcome {
        memory.bytes(text)?;
        self.open(memory, None, text)
    }

    /// Opens a file, or typed text if there is no `path`. The buffer is empty until the first refill.
    pub fn open_lines(&mut self, memory: &mut Memory, path: Option<String>, text: Vec<u8>) -> Outcome {
        let origin = if path.is_some() { Origin::File(FIRST_FILE + self.opened) } else { Origin::Text };
        self.open_text(memory, origin, path.unwrap_or_else(|| UNNAMED.into()), Cursor::new(text))
    }

    pub fn open_text(
        &mut self,
        memory: &mut Memory,
        origin: Origin,
        name: String,
        text: Cursor<Vec<u8>>,
    ) -> Outcome {
        let outer = self.named().next().map(|(source, _)| source.buffer);
        let address = outer.map_or(LINES.start, |line| line.address + line.length);
        self.open(memory, Some(Lines::new(origin, name, text)), Span { address, length: 0 })
    }

    /// Opens a source whose lines come one at a time, with the first of them in the buffer.
    pub fn open_line(
        &mut self,
        memory: &mut Memory,
        origin: Origin,
        name: String,
        number: usize,
        text: Vec<u8>,
    ) -> Outcome {
        self.open_text(memory, origin, name, Cursor::default())?;
        self.replace_line(memory, number, text)
    }

    fn open(&mut self, memory: &mut Memory, lines: Option<Lines>, buffer: Span) -> Outcome {
        if self.depth() == NESTING {
            return Err(RETURN_STACK_OVERFLOW);
        }
        self.opened += 1;
        let source = Source { lines, buffer, serial: self.opened, last_name: 0..0 };
        self.suspended.push((std::mem::replace(&mut self.current, source), memory.get(ToIn)));
        self.publish(memory, 0);
        Ok(())
    }

    /// Closes sources until no more than `depth` are open.
    pub fn close_to(&mut self, memory: &mut Memory, depth: usize) {
        let outer = self.suspended.drain(depth.min(self.depth())..).next();
        if let Some((source, to_in)) = outer {
            self.current = source;
            self.publish(memory, to_in);
        }
    }

    /// Sets `>IN` and `BLK`.
    fn publish(&self, memory: &mut Memory, to_in: Cell) {
        let screen = self.current.lines.as_ref().filter(|lines| lines.origin == Origin::Screen);
        memory.set(Block, screen.map_or(0, |lines| lines.number as Cell));
        memory.set(ToIn, to_in);
    }

    /// Moves to the next line of those that are at hand, and says whether there was one.
    pub fn refill(&mut self, memory: &mut Memory) -> Outcome<bool> {
        self.change_line(memory, Lines::advance)
    }

    fn go_to_line(&mut self, memory: &mut Memory, number: Cell) -> Outcome<bool> {
        self.change_line(memory, |lines| usize::try_from(number).is_ok_and(|number| lines.go_to(number)))
    }

    fn replace_line(&mut self, memory: &mut Memory, number: usize, text: Vec<u8>) -> Outcome {
        if self.origin() == Some(Origin::Keyboard) {
            self.typed.add(&text);
        }
        let replace = |lines: &mut Lines| {
            lines.replace(number, text);
            true
        };
        self.change_line(memory, replace).map(drop)
    }

    /// If `change` says that there is a new line, copies that to the buffer.
    fn change_line(&mut self, memory: &mut Memory, change: impl FnOnce(&mut Lines) -> bool) -> Outcome<bool> {
        let Source { lines: Some(lines), buffer, last_name, .. } = &mut self.current else {
            return Ok(false);
        };
        if !change(lines) {
            return Ok(false);
        }
        (buffer.length, *last_name) = (0, 0..0);
        if lines.current().len() as Cell > LINES.end - buffer.address {
            return Err(STRING_OVERFLOW);
        }
        *buffer = memory.write(buffer.address, lines.current())?;
        self.publish(memory, 0);
        Ok(true)
    }

    pub fn position(&self, memory: &Memory) -> Position {
        let line = self.current.lines.as_ref().map_or(0, |lines| lines.number as Cell);
        Position { serial: self.current.serial, line, to_in: memory.get(ToIn) }
    }

    /// The part of the buffer that has not been parsed. A wild `>IN` leaves none.
    pub fn rest(&self, memory: &Memory) -> Span {
        let Span { address, length } = self.buffer();
        let parsed = (memory.get(ToIn) as u64).min(length as u64) as Cell;
        Span { address: address + parsed, length: length - parsed }
    }

    /// Counts `count` more characters as parsed, or as many as there are.
    pub fn advance(&self, memory: &mut Memory, count: usize) {
        let unparsed = (self.rest(memory).length - count as Cell).max(0);
        memory.set(ToIn, self.buffer().length - unparsed);
    }

    /// `\`. In a block, it skips the rest of the line of the screen that it stands on.
    pub fn skip_line(&self, memory: &mut Memory) -> Outcome {
        if self.origin() != Some(Origin::Screen) {
            return self.parse(memory, b'\n').map(drop);
        }
        // The backslash and the blank after it have been parsed, and that blank may start the next line.
        let parsed = (self.buffer().length - self.rest(memory).length) as usize;
        let end = (parsed.saturating_sub(2) / LINE_SIZE + 1) * LINE_SIZE;
        self.advance(memory, end.saturating_sub(parsed));
        Ok(())
    }

    /// Parses up to `delimiter` or the end of the buffer.
    pub fn parse(&self, memory: &mut Memory, delimiter: u8) -> Outcome<Span> {
        let rest = self.rest(memory);
        let text = memory.bytes(rest)?;
        let length = match delimiter {
            b' ' => text.iter().take_while(|&&c| !delimits(delimiter, c)).count(),
            _ => memchr::memchr(delimiter, text).unwrap_or(text.len()),
        };
        self.advance(memory, length + 1);
        Ok(Span { length: length as Cell, ..rest })
    }

    /// Skips leading delimiters, then parses. The result is empty only at the end of the buffer.
    pub fn parse_word(&mut self, memory: &mut Memory, delimiter: u8) -> Outcome<Span> {
        let leading =
            memory.bytes(self.rest(memory))?.iter().take_while(|&&c| delimits(delimiter, c)).count();
        self.advance(memory, leading);
        let word = self.parse(memory, delimiter)?;
        if word.length > 0 {
            let start = (word.address - self.buffer().address) as usize;
            self.current.last_name = start..start + word.length as usize;
        }
        Ok(word)
    }
}

/// Tabs and the other control characters count as spaces.
fn delimits(delimiter: u8, c: u8) -> bool {
    c == delimiter || (delimiter == b' ' && c < b' ')
}
