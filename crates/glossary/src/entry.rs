//! What is known of one word.

/// A word, and what its source says of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// As it is spelt in the source.
    pub name: String,
    /// The stack comment with its parentheses. It is empty if the source has none.
    pub effect: String,
    /// What the word does for its caller.
    pub sentence: String,
    /// The lines of its definition. There are none for a word that is not written in Forth.
    pub source: String,
    /// The file that defines it.
    pub path: String,
    /// The line of that file, from 1.
    pub line: usize,
    /// The block of the system's disk that has it, if the source is laid out in screens.
    pub block: Option<u32>,
    /// Its vocabulary, unless that is `FORTH`.
    pub vocabulary: Option<String>,
    /// What to type to load it, if it is not there when the system starts.
    pub load_with: Option<String>,
    /// It acts while a definition is compiled.
    pub is_directive: bool,
    /// It is a part of other words, and is not meant for users.
    pub is_private: bool,
}

impl Entry {
    /// A word with a description such as `( n -- ) Print n.`
    pub fn new(name: &str, description: &str) -> Self {
        let (effect, sentence) = split_description(description);
        Self { name: name.into(), effect: effect.into(), sentence: sentence.into(), ..Self::default() }
    }

    /// Whether it has both a stack comment and a sentence.
    pub fn is_described(&self) -> bool {
        !self.effect.is_empty() && self.sentence.trim_end_matches([')', '"']).ends_with('.')
    }
}

/// The stack effect with which a description starts, if it does, and the rest.
pub(crate) fn split_description(description: &str) -> (&str, &str) {
    let description = description.trim();
    let end = description.find(')').filter(|_| description.starts_with("( ")).map_or(0, |at| at + 1);
    (&description[..end], description[end..].trim_start())
}
