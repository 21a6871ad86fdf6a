//! `HELP` and `LOCATE`. They ask the glossary about a built-in word, and [`crate::excerpts`] about any other.

use fourfold_glossary::{Entry, wrapped};

use super::glossary::{COMPILE_ONLY, glossary, split_effects};
use super::{Builtin, native};
use crate::Forth;
use crate::dictionary::Word;
use crate::excerpts::{Excerpt, comment_in};
use crate::memory::Span;
use crate::throw::{Outcome, UNDEFINED_WORD};

pub const WORDS: &[Builtin] = &[
    native(
        "HELP",
        help,
        "( \"name\" -- ) Show a word's stack effect and what it does. For a word of your own, those are its \
         comments. With no name on the line, show how to find your way about.",
    ),
    native(
        "LOCATE",
        locate,
        "( \"name\" -- ) Show where a word is defined, and its source as it was written. For a word that is \
         written in Rust, show only the place.",
    ),
];

const INTRODUCTION: &str = "\
Type words and numbers with spaces between them, as in  2 3 + .
  WORDS          lists the words
  HELP name      says what a word does
  LOCATE name    shows where it is defined, and its source
  SEE name       rebuilds its source from the compiled code
  .S             shows the stack
  BYE            leaves
At the shell,  fourfold doc forth  lists the words by topic.
";

/// What is known of a name.
enum Subject<'a> {
    /// A word of the system or of its library.
    BuiltIn(&'static Entry),
    /// A word of the program, with its name as it was defined.
    Own(String, Word, &'a Excerpt),
    /// A closure's word, or one of a program that is too large for its source to be kept.
    Unknown(String),
}

impl Subject<'_> {
    fn summary(&self) -> String {
        match self {
            Self::BuiltIn(entry) => entry.summary(),
            Self::Own(name, word, excerpt) => {
                let mut entry = Entry::new(name, "");
                (entry.effect, entry.sentence) = comments(name, excerpt);
                entry.is_directive = word.immediate;
                let usage = if word.compile_only { COMPILE_ONLY } else { "" };
                entry.summary()
                    + &wrapped(format!("It is defined at {}. {usage}", excerpt.location).trim_end())
            }
            Self::Unknown(_) => self.listing(),
        }
    }

    fn listing(&self) -> String {
        match self {
            Self::BuiltIn(entry) => entry.listing(),
            Self::Own(_, _, excerpt) => format!("{}\n{}{}", excerpt.location, excerpt.above, excerpt.text),
            Self::Unknown(name) => format!("The source of {name} is not known.\n"),
        }
    }
}

fn help(forth: &mut Forth) -> Outcome {
    match forth.parse_name()? {
        Span { length: 0, .. } => show(forth, INTRODUCTION),
        name => answer(forth, name, |subject| subject.summary()),
    }
}

fn locate(forth: &mut Forth) -> Outcome {
    let name = forth.expect_name()?;
    answer(forth, name, |subject| subject.listing())
}

fn answer(forth: &mut Forth, name: Span, text_for: fn(Subject) -> String) -> Outcome {
    match subject(forth, forth.memory.bytes(name)?).map(text_for) {
        Some(text) => show(forth, &text),
        None => Err(forth.error_about(UNDEFINED_WORD, name)),
    }
}

/// Starts a new line, since at the prompt the cursor is still after what was typed. Shows nothing that a
/// terminal would obey.
fn show(forth: &mut Forth, text: &str) -> Outcome {
    let text = text.replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), " ");
    forth.print(format!("\n{text}").as_bytes())
}

/// The word that the name would run. Failing that, one that the library or another built-in word list has.
fn subject<'a>(forth: &'a Forth, name: &[u8]) -> Option<Subject<'a>> {
    let Forth { dictionary, excerpts, .. } = forth;
    let described =
        || glossary().find(&String::from_utf8_lossy(name)).into_iter().filter(|it| !it.is_private);
    let Some(found) = dictionary.find_name(name).and_then(|name| dictionary.entry(name).ok()) else {
        return described().next().map(Subject::BuiltIn);
    };
    if excerpts.is_built_in(found.token) {
        let is_in_forth = found.name.list == 0;
        return described().find(|entry| entry.vocabulary.is_none() == is_in_forth).map(Subject::BuiltIn);
    }
    let spelling = String::from_utf8_lossy(&found.name.spelling).into_owned();
    Some(match excerpts.find(found.token) {
        Some(excerpt) => Subject::Own(spelling, dictionary.word(found.token).ok()?, excerpt),
        None => Subject::Unknown(spelling),
    })
}

/// A definition's stack comment, and the comment that describes it: the one above it, or else the one that
/// follows its name or ends its first line, or else those that start its second line.
fn comments(name: &str, excerpt: &Excerpt) -> (String, String) {
    let after_name = text_after(name, &excerpt.text);
    let (effect, rest) = Some(split_effects(after_name))
        .filter(|(effect, _)| !effect.is_empty())
        .or_else(|| split_locals(after_name.trim_start()))
        .unwrap_or(("", after_name));
    let (first_line, later) = rest.split_once('\n').unwrap_or((rest, ""));
    let beside = comment_in(first_line).or_else(|| comment_in(&first_line[first_line.find(" \\ ")?..]));
    let mut lines = Vec::from_iter(excerpt.above.lines().filter_map(comment_in));
    if lines.is_empty() {
        lines.extend(beside.into_iter().chain(later.lines().map_while(comment_in)));
    }
    // A row of dashes or stars only sets definitions apart.
    lines.retain(|line| line.contains(char::is_alphanumeric));
    (single_spaced(effect), single_spaced(&lines.join(" ")))
}

/// What follows the name in the definition's first line. Nothing does if the name was not written there.
fn text_after<'a>(name: &str, text: &'a str) -> &'a str {
    let first_line = text.lines().next().unwrap_or_default();
    let is_whole_word = |&start: &usize| {
        first_line[..start].ends_with(char::is_whitespace)
            && text[start + name.len()..].starts_with(char::is_whitespace)
    };
    let start = first_line.match_indices(name).map(|(start, _)| start).find(is_whole_word);
    start.map_or("", |start| &text[start + name.len()..])
}

/// A declaration of locals serves as a stack comment.
fn split_locals(text: &str) -> Option<(&str, &str)> {
    let is_declaration = text.starts_with("{: ") || text.starts_with("{ ");
    text.find('}').filter(|_| is_declaration).map(|end| text.split_at(end + 1))
}

fn single_spaced(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}
