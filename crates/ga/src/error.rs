//! An assembly error, with its place in the source.

use std::fmt;

use crate::source::Place;

/// The most of a source line that is shown on either side of the caret.
const CONTEXT: usize = 120;

/// The first mistake in a program. It is shown with its source line and a caret.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The word at fault.
    pub place: Place,
    /// What is wrong with it.
    pub message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let before = (self.place.column as usize).saturating_sub(1);
        let hidden = before.saturating_sub(CONTEXT);
        let shown = self.place.text.chars().skip(hidden).take(2 * CONTEXT);
        let line: String = shown.map(|c| if c.is_control() && c != '\t' { ' ' } else { c }).collect();
        let indent: String =
            line.chars().take(before - hidden).map(|c| if c == '\t' { c } else { ' ' }).collect();
        write!(formatter, "{}: {}\n  {line}\n  {indent}^", self.place, self.message)
    }
}

impl std::error::Error for Error {}

/// A number of words, in words.
pub(crate) fn words(count: usize) -> String {
    format!("{count} word{}", if count == 1 { "" } else { "s" })
}
