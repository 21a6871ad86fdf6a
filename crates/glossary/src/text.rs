//! Entries and glossaries as text for a terminal.

use crate::{Entry, Glossary};

const WIDTH: usize = 79;
const INDENT: &str = "  ";

/// `text` in indented lines that fit a terminal. A line ends only at a space, since names are full of hyphens.
pub fn wrapped(text: &str) -> String {
    let options = textwrap::Options::new(WIDTH)
        .initial_indent(INDENT)
        .subsequent_indent(INDENT)
        .break_words(false)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(text, options) + "\n"
}

impl Entry {
    /// The name and the stack effect.
    pub fn heading(&self) -> String {
        format!("{} {}", self.name, self.effect).trim_end().into()
    }

    /// Sentences on how to reach the word, or nothing if it is enough to type it.
    pub fn availability(&self) -> String {
        let load = self.load_with.as_ref().map(|line| format!("Load it with {line}."));
        let vocabulary = self.vocabulary.as_ref().map(|name| format!("It is in the vocabulary {name}."));
        let private = self.is_private.then(|| "It is a private part of other words.".into());
        Vec::from_iter([load, vocabulary, private].into_iter().flatten()).join(" ")
    }

    /// The heading, and under it the sentence and how to reach the word.
    pub fn summary(&self) -> String {
        let immediate = if self.is_directive { "  immediate" } else { "" };
        let paragraphs = [self.sentence.clone(), self.availability()];
        let paragraphs = paragraphs.iter().filter(|text| !text.is_empty());
        format!("{}{immediate}\n", self.heading()) + &paragraphs.map(|text| wrapped(text)).collect::<String>()
    }

    /// The place of the definition, and under it the source.
    pub fn listing(&self) -> String {
        let block = self.block.map_or(String::new(), |number| format!(", block {number}"));
        let language = if self.path.ends_with(".rs") { ", in Rust" } else { "" };
        format!("{}:{}{block}{language}\n{}", self.path, self.line, self.source)
    }

    /// The summary and the listing.
    pub fn description(&self) -> String {
        match self.path.ends_with(".txt") {
            true => self.summary(),
            false => format!("{}\n{}", self.summary(), textwrap::indent(&self.listing(), INDENT)),
        }
    }
}

impl Glossary {
    /// The title of each topic, with the names of its words under it.
    pub fn index(&self) -> String {
        let topics = self.topics.iter().filter_map(|topic| {
            let names: Vec<&str> = topic.public_entries().map(|entry| entry.name.as_str()).collect();
            let load_with = &topic.public_entries().next()?.load_with;
            let shared =
                load_with.as_ref().filter(|_| topic.public_entries().all(|it| it.load_with == *load_with));
            let note = shared.map_or(String::new(), |line| format!(" ({line})"));
            Some(format!("{}{note}\n{}", topic.title.trim_end_matches('.'), wrapped(&names.join(" "))))
        });
        topics.collect::<Vec<_>>().join("\n")
    }
}
