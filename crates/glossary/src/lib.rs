//! What a Forth's words do, read from the comments of its source.
//!
//! ```
//! use fourfold_glossary::{Dialect, Glossary};
//!
//! let source = "\\ Arithmetic.\n\n\\ Multiply n by itself.\n: SQUARE ( n -- n*n )  DUP * ;\n";
//! let glossary = Glossary::read(Dialect::Plain, &[("maths.fs", source)]);
//! assert_eq!(glossary.find("square")[0].sentence, "Multiply n by itself.");
//! ```
//!
//! # How source describes a word
//!
//! - The stack comment follows the word's name.
//! - The sentence is in the comment lines directly above the definition, or in a comment after it on its line.
//! - A comment above that starts with a stack effect describes a family: every word down to the next blank line or comment.
//! - A comment with a blank line after it belongs to no word. The first sentence of a file is the title of its topic.
//! - In polyFORTH the sentences are in the shadow of each screen. An entry there starts at the margin with one or more
//!   names and two spaces, and goes on in indented lines. It may start with the stack effect.
//! - A `.txt` file lists words that have no Forth source. It has entries as a shadow does, under headings such as `# Title.`

mod dialect;
mod entry;
mod hint;
mod reader;
mod spelling;
mod text;

pub use dialect::Dialect;
pub use entry::Entry;
pub use spelling::nearest;
pub use text::wrapped;

/// The words of one system.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Glossary {
    /// In the order in which the source is loaded.
    pub topics: Vec<Topic>,
    /// Words of other Forths that this one lacks, each with this dialect's way to say it.
    pub substitutes: Vec<Entry>,
}

/// Words that belong together. They are usually those of one file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Topic {
    /// A short sentence.
    pub title: String,
    /// In the order of the source.
    pub entries: Vec<Entry>,
}

impl Topic {
    /// A topic whose words have not been read from source.
    pub fn new(title: impl Into<String>, entries: Vec<Entry>) -> Self {
        Self { title: title.into(), entries }
    }

    /// The words that are meant for users.
    pub fn public_entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| !entry.is_private)
    }
}

impl Glossary {
    /// Reads these files, each a path and a text, in order. One that another includes is read at that point instead.
    pub fn read(dialect: Dialect, files: &[(&str, &str)]) -> Self {
        Self { topics: reader::topics(dialect, files), substitutes: Vec::new() }
    }

    /// The words that are meant for users.
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.topics.iter().flat_map(Topic::public_entries)
    }

    /// Every entry, the private ones too.
    pub fn entries_mut(&mut self) -> impl Iterator<Item = &mut Entry> {
        self.topics.iter_mut().flat_map(|topic| &mut topic.entries)
    }

    /// The words of this name, those that are ready for use first. If none has it as typed, any case will do.
    /// A private word is given only if no other has the name.
    pub fn find(&self, name: &str) -> Vec<&Entry> {
        let all = self.topics.iter().flat_map(|topic| &topic.entries);
        let mut found: Vec<&Entry> = all.filter(|entry| entry.name.eq_ignore_ascii_case(name)).collect();
        let distance = |entry: &Entry| (entry.is_private, entry.name != name);
        let least = found.iter().map(|entry| distance(entry)).min();
        found.retain(|entry| Some(distance(entry)) == least);
        found.sort_by_key(|entry| (entry.load_with.is_some(), entry.vocabulary.is_some()));
        found
    }
}
