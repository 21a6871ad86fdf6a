//! The nest of input sources, and parsing from the innermost.

use std::ops::Range;

use crate::Cell;
use crate::error::Place;
use crate::memory::{LINES, Memory, Span, Variable::ToIn};
use crate::throw::{Outcome, RETURN_STACK_OVERFLOW, STRING_OVERFLOW};

/// How deeply `INCLUDED` and `EVALUATE` may nest. Beyond it they throw as endless recursion does.
const NESTING: usize = 256;

/// Text that is read a line at a time: a file, or what the user typed.
struct Lines {
    path: Option<String>,
    text: Vec<u8>,
    /// Where the current line lies in `text`, with its line end.
    line: Range<usize>,
    number: usize,
}

impl Lines {
    fn current(&self) -> &[u8] {
        let line = &self.text[self.line.clone()];
        let line = line.strip_suffix(b"\n").unwrap_or(line);
        line.strip_suffix(b"\r").unwrap_or(line)
    }
}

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

    /// What `SOURCE-ID` returns.
    pub fn id(&self) -> Cell {
        match &self.current.lines {
            None => -1,
            Some(Lines { path: None, .. }) => 0,
            Some(_) => self.current.serial,
        }
    }

    /// The innermost source that has lines.
    fn innermost_lines(&self) -> Option<(&Source, &Lines)> {
        let outer = self.suspended.iter().rev().map(|(source, _)| source);
        [&self.current].into_iter().chain(outer).find_map(|source| Some((source, source.lines.as_ref()?)))
    }

    /// The path of the file that is being read.
    pub fn path(&self) -> Option<&str> {
        self.innermost_lines()?.1.path.as_deref()
    }

    /// Where an error is to be reported. A string under `EVALUATE` is blamed on the line that led to it.
    pub fn place(&self) -> Option<Place> {
        let (source, lines) = self.innermost_lines()?;
        let (text, name) = (lines.current(), &source.last_name);
        let part = |range| String::from_utf8_lossy(&text[range]).into_owned();
        Some(Place {
            file: lines.path.as_deref().unwrap_or("<input>").into(),
            line: lines.number,
            before: part(0..name.start),
            word: part(name.clone()),
            after: part(name.end..text.len()),
        })
    }

    pub fn open_string(&mut self, memory: &mut Memory, text: Span) -> Outcome {
        memory.bytes(text)?;
        self.open(memory, None, text)
    }

    /// Opens a file, or typed text if there is no `path`. The buffer is empty until the first refill.
    pub fn open_lines(&mut self, memory: &mut Memory, path: Option<String>, text: Vec<u8>) -> Outcome {
        let outer = self.innermost_lines().map(|(source, _)| source.buffer);
        let address = outer.map_or(LINES.start, |line| line.address + line.length);
        self.open(memory, Some(Lines { path, text, line: 0..0, number: 0 }), Span { address, length: 0 })
    }

    fn open(&mut self, memory: &mut Memory, lines: Option<Lines>, buffer: Span) -> Outcome {
        if self.depth() == NESTING {
            return Err(RETURN_STACK_OVERFLOW);
        }
        self.opened += 1;
        let source = Source { lines, buffer, serial: self.opened, last_name: 0..0 };
        self.suspended.push((std::mem::replace(&mut self.current, source), memory.get(ToIn)));
        memory.set(ToIn, 0);
        Ok(())
    }

    /// Closes sources until no more than `depth` are open.
    pub fn close_to(&mut self, memory: &mut Memory, depth: usize) {
        if let Some((source, to_in)) = self.suspended.drain(depth.min(self.depth())..).next() {
            self.current = source;
            memory.set(ToIn, to_in);
        }
    }

    /// Moves to the next line, and says whether there was one.
    pub fn refill(&mut self, memory: &mut Memory) -> Outcome<bool> {
        let Some(lines) = &self.current.lines else { return Ok(false) };
        self.load_line(memory, lines.line.end, lines.number + 1)
    }

    fn load_line(&mut self, memory: &mut Memory, start: usize, number: usize) -> Outcome<bool> {
        let Source { lines: Some(lines), buffer, last_name, .. } = &mut self.current else {
            return Ok(false);
        };
        let Some(line) = split_lines(&lines.text[start..]).next() else { return Ok(false) };
        (lines.line, lines.number) = (start..start + line.len(), number);
        (buffer.length, *last_name) = (0, 0..0);
        memory.set(ToIn, 0);
        if lines.current().len() as Cell > LINES.end - buffer.address {
            return Err(STRING_OVERFLOW);
        }
        *buffer = memory.write(buffer.address, lines.current())?;
        Ok(true)
    }

    pub fn position(&self, memory: &Memory) -> Position {
        let line = self.current.lines.as_ref().map_or(0, |lines| lines.number as Cell);
        Position { serial: self.current.serial, line, to_in: memory.get(ToIn) }
    }

    /// Goes to a position in the current source, and says whether it could.
    pub fn seek(&mut self, memory: &mut Memory, to: Position) -> Outcome<bool> {
        let now = self.position(memory);
        if to.serial != now.serial {
            return Ok(false);
        }
        if to.line != now.line {
            let (Some(lines), Ok(number @ 1..)) = (&self.current.lines, usize::try_from(to.line)) else {
                return Ok(false);
            };
            let start = split_lines(&lines.text).take(number - 1).map(<[u8]>::len).sum();
            if !self.load_line(memory, start, number)? {
                return Ok(false);
            }
        }
        memory.set(ToIn, to.to_in);
        Ok(true)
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

    /// Parses up to `delimiter` or the end of the buffer.
    pub fn parse(&self, memory: &mut Memory, delimiter: u8) -> Outcome<Span> {
        let rest = self.rest(memory);
        let length = memory.bytes(rest)?.iter().take_while(|&&c| !delimits(delimiter, c)).count();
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

fn split_lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&c| c == b'\n')
}

/// Tabs and the other control characters count as spaces.
fn delimits(delimiter: u8, c: u8) -> bool {
    c == delimiter || (delimiter == b' ' && c < b' ')
}
