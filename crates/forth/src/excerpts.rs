//! The source text of the program's own definitions, for `HELP` and `LOCATE`.
//!
//! It is copied as it is compiled, so it is right even when the file or the block has changed since.

use crate::dictionary::Token;
use crate::input::{Input, Row};

/// The most memory that all the excerpts take. Definitions beyond it get none.
const ROOM: usize = 16 << 20;
/// The most lines of comment that are kept from above a definition.
const MOST_COMMENT_LINES: usize = 40;
/// Stands for the part of a definition that can no longer be had.
const GAP: &str = "...\n";

/// The lines on which a word was defined.
pub struct Excerpt {
    token: Token,
    /// Where its name was.
    row: Row,
    /// The same, as a message says it.
    pub location: String,
    /// The lines of comment directly above it.
    pub above: String,
    /// The line with its name, and those up to its `;` if it has one.
    pub text: String,
}

impl Excerpt {
    fn size(&self) -> usize {
        size_of::<Self>() + self.location.len() + self.above.len() + self.text.len()
    }
}

#[derive(Default)]
pub struct Excerpts {
    /// The first word that is not built in. There is none while the system's own source loads.
    first: Option<Token>,
    /// In the order of their tokens.
    list: Vec<Excerpt>,
    size: usize,
}

impl Excerpts {
    pub fn start_at(&mut self, first: Token) {
        self.first = Some(first);
    }

    pub fn is_built_in(&self, token: Token) -> bool {
        self.first.is_none_or(|first| token < first)
    }

    pub fn find(&self, token: Token) -> Option<&Excerpt> {
        self.index_of(token).map(|index| &self.list[index])
    }

    fn index_of(&self, token: Token) -> Option<usize> {
        self.list.binary_search_by_key(&token, |excerpt| excerpt.token).ok()
    }

    /// Keeps the current line for the word that is about to be defined with this token.
    pub fn begin(&mut self, token: Token, input: &Input) {
        // A defining word that failed has left an excerpt for the same token.
        self.forget_from(token);
        if self.is_built_in(token) || self.size >= ROOM {
            return;
        }
        let (Some(row), Some(location)) = (input.row(), input.location()) else { return };
        let mut rows = input.rows_backwards();
        let text = as_text(rows.next());
        // A comment above a line is about the first word that the line defines.
        let is_first = self.list.last().is_none_or(|previous| previous.row != row);
        let comments = rows.take(if is_first { MOST_COMMENT_LINES } else { 0 });
        let above = as_text(comments.take_while(|row| comment_in(&String::from_utf8_lossy(row)).is_some()));
        let excerpt = Excerpt { token, row, location, above, text };
        self.size += excerpt.size();
        self.list.push(excerpt);
    }

    /// Adds the lines of a colon definition that has just ended.
    pub fn finish(&mut self, token: Token, input: &Input) {
        let Some(excerpt) = self.index_of(token).map(|index| &mut self.list[index]) else { return };
        let rest = match input.row().and_then(|row| row.distance_from(excerpt.row)) {
            Some(0) => return,
            Some(count) if self.size < ROOM => {
                let rows = Vec::from_iter(input.rows_backwards().take(count.min(ROOM / size_of::<&[u8]>())));
                let gap = if rows.len() < count { GAP } else { "" };
                format!("{gap}{}", as_text(rows))
            }
            _ => GAP.into(),
        };
        self.size += rest.len();
        excerpt.text += &rest;
    }

    /// Drops the excerpts of this word and of all later ones.
    pub fn forget_from(&mut self, token: Token) {
        while let Some(excerpt) = self.list.pop_if(|excerpt| excerpt.token >= token) {
            self.size -= excerpt.size();
        }
    }
}

/// Lines that are given with the latest first, in their true order.
fn as_text<'a>(backwards: impl IntoIterator<Item = &'a [u8]>) -> String {
    let mut text = String::new();
    for row in Vec::from_iter(backwards).into_iter().rev() {
        text.extend([&*String::from_utf8_lossy(row.trim_ascii_end()), "\n"]);
    }
    text
}

/// The text of a line that is nothing but a comment.
pub fn comment_in(line: &str) -> Option<&str> {
    let line = line.trim();
    match line.split_once(char::is_whitespace).unwrap_or((line, "")) {
        ("\\" | "\\G" | "\\g", text) => Some(text),
        ("(", text) => text.strip_suffix(')').filter(|text| !text.contains(')')),
        _ => None,
    }
}
