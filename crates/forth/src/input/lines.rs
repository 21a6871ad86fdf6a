//! An input source that has a name and lines: a file, a block, or what the user typed.

use std::io::Cursor;
use std::ops::Range;

use crate::Cell;
use crate::blocks::LINE_SIZE;
use crate::error::Place;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// All that the caller of the library has to say.
    Text,
    /// One line from the user, who can be asked for another.
    Keyboard,
    /// A file, with its identifier.
    File(Cell),
    /// A block, which is one line to the interpreter. The line's number is the block's.
    Screen,
}

pub struct Lines {
    pub origin: Origin,
    /// For a file, its path.
    pub name: String,
    /// The position is that of the next line, unless the program has moved it through `SOURCE-ID`.
    pub text: Cursor<Vec<u8>>,
    /// Where the current line lies in `text`, with its line end.
    line: Range<usize>,
    pub number: usize,
}

impl Lines {
    /// There is no current line yet. The first in `text` is number 1.
    pub fn new(origin: Origin, name: String, text: Cursor<Vec<u8>>) -> Self {
        Self { origin, name, text, line: 0..0, number: 1 }
    }

    pub fn current(&self) -> &[u8] {
        let line = &self.text.get_ref()[self.line.clone()];
        if self.origin == Origin::Screen {
            return line;
        }
        let line = line.strip_suffix(b"\n").unwrap_or(line);
        line.strip_suffix(b"\r").unwrap_or(line)
    }

    /// The current line and those before it, the latest first.
    pub fn backwards(&self) -> impl Iterator<Item = &[u8]> {
        let earlier = self.text.get_ref()[..self.line.start].strip_suffix(b"\n");
        std::iter::once(self.current())
            .chain(earlier.into_iter().flat_map(|text| text.rsplit(|&c| c == b'\n')))
    }

    /// Makes all of `text` the current line, and the only one.
    pub fn replace(&mut self, number: usize, text: Vec<u8>) {
        (self.line, self.number, self.text) = (0..text.len(), number, Cursor::new(text));
        self.text.set_position(self.line.end as u64);
    }

    /// Moves to the next line, and says whether there was one.
    pub fn advance(&mut self) -> bool {
        self.start_at(usize::try_from(self.text.position()).unwrap_or(usize::MAX))
    }

    pub fn go_to(&mut self, number: usize) -> bool {
        let has_all = matches!(self.origin, Origin::Text | Origin::File(_));
        has_all
            && number > 0
            && self.start_at(split(self.text.get_ref()).take(number - 1).map(<[u8]>::len).sum())
    }

    fn start_at(&mut self, start: usize) -> bool {
        let text = self.text.get_ref();
        let Some(rest) = text.get(start..).filter(|rest| !rest.is_empty()) else { return false };
        let length = memchr::memchr(b'\n', rest).map_or(rest.len(), |end| end + 1);
        let ends = |range: Range<usize>| memchr::memchr_iter(b'\n', &text[range]).count();
        let old = self.line.start;
        self.number =
            if start >= old { self.number + ends(old..start) } else { self.number - ends(start..old) };
        self.line = start..start + length;
        self.text.set_position(self.line.end as u64);
        true
    }

    /// Where the word at `word` in the current line is, as a message says it.
    pub fn location(&self, word: &Range<usize>) -> String {
        match self.origin {
            Origin::Screen => {
                format!("{}: screen {}, line {}", self.name, self.number, word.start / LINE_SIZE)
            }
            _ => format!("{}:{}", self.name, self.number),
        }
    }

    /// The same with the text around it, which has nothing in it that a terminal would obey.
    pub fn place(&self, word: &Range<usize>) -> Place {
        let text = self.current();
        let shown = match self.origin {
            Origin::Screen => {
                word.start - word.start % LINE_SIZE..word.end.max(1).next_multiple_of(LINE_SIZE)
            }
            _ => 0..text.len(),
        };
        let is_hidden = |c: char| c.is_control() && c != '\t';
        let part = |range| String::from_utf8_lossy(&text[range]).replace(is_hidden, " ");
        let screen = matches!(self.origin, Origin::Screen).then_some(self.number);
        Place {
            file: self.name.to_string(),
            screen,
            line_number: if screen.is_some() { word.start / LINE_SIZE } else { self.number },
            location: self.location(word),
            before: part(shown.start..word.start),
            word: part(word.clone()),
            after: part(word.end..shown.end).trim_end().into(),
            includers: Vec::new(),
        }
    }
}

fn split(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&c| c == b'\n')
}
