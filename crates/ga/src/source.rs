//! From text to tokens: comments go, and included files take the place of their `include`.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use crate::error::{Error, Result};

/// Limits that no real program nears. They stop includes that multiply, or that loop through a link.
const MOST_NESTING: usize = 64;
const MOST_INCLUDES: usize = 10_000;
const MOST_BYTES: usize = 16 << 20;
pub(crate) const MOST_TOKENS: usize = 1 << 20;
/// A list of all 144 nodes has 575 characters.
const LONGEST_WORD: usize = 1000;

pub(crate) fn too_many_tokens(place: &Place) -> Error {
    place.error(format!("the program is too long for any chip: it has over {MOST_TOKENS} words of source"))
}

/// The lines of a file, which may end with LF, CR LF or CR, without a byte-order mark or what follows a ^Z.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    before_end_mark(text).lines().flat_map(|line| line.split('\r'))
}

pub(crate) fn before_end_mark(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').split('\x1a').next().unwrap_or_default()
}

/// A file of `.ga` text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// Its path, which errors show and includes are relative to.
    pub name: String,
    /// Its contents.
    pub text: String,
}

/// A position in the source. It is shown as `file:line:column`.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Place {
    /// The file's name.
    pub file: Arc<str>,
    /// The line, from 1.
    pub line: u32,
    /// The character in the line, from 1.
    pub column: u32,
    /// The whole line.
    pub text: Arc<str>,
}

impl Place {
    pub(crate) fn error(&self, message: impl Into<String>) -> Error {
        Error { place: self.clone(), message: message.into() }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// A word of the source.
#[derive(Debug)]
pub(crate) struct Token {
    /// In lower case.
    pub word: String,
    pub place: Place,
    /// A line has ended since the token before, other than inside a comment in parentheses.
    pub starts_line: bool,
}

impl Token {
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.place.error(message)
    }
}

/// The tokens that are still to be compiled.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a>(pub &'a [Token]);

impl<'a> Cursor<'a> {
    pub fn take(&mut self) -> Option<&'a Token> {
        self.0.split_off_first()
    }

    pub fn take_if(&mut self, wanted: impl FnOnce(&Token) -> bool) -> Option<&'a Token> {
        if wanted(self.0.first()?) { self.take() } else { None }
    }

    /// The token that `directive` needs after it.
    pub fn argument(&mut self, directive: &Token, what: &str) -> Result<&'a Token> {
        self.take().ok_or_else(|| directive.error(format!("`{}` needs {what} after it", directive.word)))
    }
}

/// The tokens of each source.
pub(crate) fn read(
    sources: &[Source],
    includes: &mut dyn FnMut(&str) -> io::Result<String>,
) -> Result<Vec<Vec<Token>>> {
    let mut reader =
        Reader { includes, open: Vec::new(), included: 0, bytes: 0, words: 0, tokens: Vec::new() };
    let read_one = |source: &Source| {
        reader.file(&source.name, &source.text)?;
        Ok(std::mem::take(&mut reader.tokens))
    };
    sources.iter().map(read_one).collect()
}

struct Reader<'a> {
    includes: &'a mut dyn FnMut(&str) -> io::Result<String>,
    /// The files being read, outermost first.
    open: Vec<PathBuf>,
    /// How much has been read, of all the sources together.
    included: usize,
    bytes: usize,
    words: usize,
    tokens: Vec<Token>,
}

impl Reader<'_> {
    fn file(&mut self, name: &str, text: &str) -> Result<()> {
        self.open.push(simplified(Path::new(name)));
        let file: Arc<str> = name.into();
        self.count_bytes(&file, text)?;
        let mut open_comment: Option<Place> = None;
        let mut starts_line = true;
        for (line, text) in (1..=u32::MAX).zip(lines(text)) {
            if line == 1 && text.starts_with("#!") {
                continue;
            }
            starts_line |= open_comment.is_none();
            let mut words = Words { rest: text, column: 1 };
            let mut shared: Option<Arc<str>> = None;
            let mut place = |column| {
                let text = shared.get_or_insert_with(|| text.into()).clone();
                Place { file: file.clone(), line, column, text }
            };
            if open_comment.is_some() && words.skip_comment() {
                open_comment = None;
            }
            while let Some((column, word)) = words.next() {
                match word {
                    "\\" => break,
                    "(" => open_comment = (!words.skip_comment()).then(|| place(column)),
                    _ if word.chars().nth(LONGEST_WORD).is_some() => {
                        return Err(
                            place(column).error(format!("this word has over {LONGEST_WORD} characters"))
                        );
                    }
                    _ if word.eq_ignore_ascii_case("include") => {
                        let missing = || place(column).error("`include` needs a file name after it");
                        let (column, path) = words.next().ok_or_else(missing)?;
                        self.include(name, path, &place(column))?;
                        starts_line = true;
                    }
                    _ if self.words == MOST_TOKENS => return Err(too_many_tokens(&place(column))),
                    _ => {
                        self.words += 1;
                        self.tokens.push(Token {
                            word: word.to_lowercase(),
                            place: place(column),
                            starts_line,
                        });
                        starts_line = false;
                    }
                }
            }
        }
        self.open.pop();
        open_comment.map_or(Ok(()), |place| Err(place.error("this comment has no `)`")))
    }

    fn count_bytes(&mut self, file: &Arc<str>, text: &str) -> Result<()> {
        self.bytes += text.len();
        if self.bytes > MOST_BYTES {
            let start = Place { file: file.clone(), line: 1, column: 1, text: "".into() };
            return Err(start.error(format!("with this file, the source is over {} MiB", MOST_BYTES >> 20)));
        }
        Ok(())
    }

    fn include(&mut self, from: &str, path: &str, place: &Place) -> Result<()> {
        let path = Path::new(from).parent().unwrap_or(Path::new("")).join(path);
        let name = path.to_string_lossy();
        let simple = simplified(&path);
        if let Some(first) = self.open.iter().position(|open| *open == simple) {
            let cycle = self.open[first..].iter().chain([&simple]);
            let names: Vec<_> = cycle.map(|path| path.to_string_lossy()).collect();
            return Err(place.error(format!("include cycle: {}", names.join(" includes "))));
        }
        self.included += 1;
        if self.open.len() > MOST_NESTING || self.included > MOST_INCLUDES {
            return Err(place.error(format!(
                "too many includes: the limits are {MOST_INCLUDES} in all and {MOST_NESTING} deep; is there a cycle?"
            )));
        }
        let text = (self.includes)(&name).map_err(|why| place.error(format!("cannot read {name}: {why}")))?;
        self.file(&name, &text)
    }
}

/// A path without `.`, or a `..` that undoes a folder.
fn simplified(path: &Path) -> PathBuf {
    let mut simple = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if simple.file_name().is_some() => _ = simple.pop(),
            _ => simple.push(part),
        }
    }
    simple
}

/// The rest of a line.
struct Words<'a> {
    rest: &'a str,
    column: u32,
}

impl<'a> Words<'a> {
    /// The next word and its column.
    fn next(&mut self) -> Option<(u32, &'a str)> {
        self.advance(self.rest.find(|c: char| !c.is_whitespace())?);
        Some((self.column, self.advance(self.rest.find(char::is_whitespace).unwrap_or(self.rest.len()))))
    }

    /// Moves past the next `)`, and says whether there was one.
    fn skip_comment(&mut self) -> bool {
        let end = self.rest.find(')');
        self.advance(end.map_or(self.rest.len(), |end| end + 1));
        end.is_some()
    }

    fn advance(&mut self, bytes: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        self.column = self.column.saturating_add(passed.chars().count() as u32);
        passed
    }
}
