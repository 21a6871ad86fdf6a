//! The report of an exception that nothing caught.

use std::fmt;

/// Why a program failed, and where. It prints the cause, the line with the word marked, and the
/// program's definitions that were running, each with the line where it begins:
///
/// ```text
/// report.fs:12: division by zero
/// 0 SUMMARY
///   ^^^^^^^
///   in MEAN (report.fs:3)
///   in SUMMARY (report.fs:7)
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Error {
    pub(crate) code: Option<i64>,
    pub(crate) cause: String,
    pub(crate) place: Option<Box<Place>>,
    pub(crate) backtrace: Vec<String>,
}

impl Error {
    /// The `THROW` code, or `None` if the program ran into [its step limit](crate::Forth::limit_steps).
    pub fn code(&self) -> Option<i64> {
        self.code
    }

    /// The cause alone, such as `division by zero`. Control characters are not escaped, as they are when the
    /// error is printed.
    pub fn message(&self) -> &str {
        &self.cause
    }

    /// The name of the source at fault: a file's path, a disk's name, or the name that was given with a text.
    pub fn file(&self) -> Option<&str> {
        self.place.as_ref().map(|place| place.file.as_str())
    }

    /// The number of the line at fault, as the error prints it: from 1 in a text, and from 0 to 15 in a screen.
    pub fn line_number(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.line_number)
    }

    /// The number of the screen at fault, if the source was a block.
    pub fn screen(&self) -> Option<usize> {
        self.place.as_ref().and_then(|place| place.screen)
    }

    /// The line of source at fault, if there is one.
    pub fn line(&self) -> Option<String> {
        self.place.as_ref().map(|place| format!("{}{}{}", place.before, place.word, place.after))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let cause = printable(&self.cause);
        let Some(place) = &self.place else { return f.write_str(&cause) };
        let Place { location, before, word, after, includers, .. } = &**place;
        // Tabs are kept so that the marks line up however wide the terminal shows them.
        let indent: String = before.chars().map(|c| if c == '\t' { c } else { ' ' }).collect();
        let marks = "^".repeat(word.chars().count().max(1));
        write!(f, "{}: {cause}\n{before}{word}{after}\n{indent}{marks}", printable(location))?;
        self.backtrace.iter().try_for_each(|call| write!(f, "\n  in {}", printable(call)))?;
        includers.iter().try_for_each(|includer| write!(f, "\n{}: included from here", printable(includer)))
    }
}

/// A program can give a word or a file any name, so control characters are shown as escapes.
fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.into() }).collect()
}

/// A line of source, split around the word that was parsed last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub file: String,
    pub screen: Option<usize>,
    pub line_number: usize,
    /// Those three as a message gives them.
    pub location: String,
    pub before: String,
    pub word: String,
    pub after: String,
    /// The locations that have led there, the nearest first.
    pub includers: Vec<String>,
}
