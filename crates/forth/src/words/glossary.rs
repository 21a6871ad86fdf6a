//! The descriptions of the built-in words, gathered from the tables and the comments of the Forth source.

use std::sync::LazyLock;

use fourfold_glossary::{Dialect, Entry, Glossary, Topic};

use super::Builtin;
use super::contents::{LIBRARY, SOURCES, TABLES};

/// Paths are given from the root of the project.
const CRATE: &str = "crates/forth";
/// What is said of a word that throws if it is interpreted.
pub const COMPILE_ONLY: &str = "Use it only inside a definition.";
/// The word list of the questions that `ENVIRONMENT?` answers, and the file that defines them.
const QUESTIONS: (&str, &str) = ("ENVIRONMENT-WORDLIST", "/environment.fs");

/// The stack effect, description and source of every built-in word and of those in the library, by topic.
/// It is made when it is first asked for.
///
/// ```
/// assert_eq!(fourfold_forth::glossary().find("swap")[0].effect, "( x1 x2 -- x2 x1 )");
/// ```
pub fn glossary() -> &'static Glossary {
    static GLOSSARY: LazyLock<Glossary> = LazyLock::new(gather);
    &GLOSSARY
}

fn gather() -> Glossary {
    let mut glossary = read("forth", SOURCES);
    let questions = glossary.entries_mut().filter(|entry| entry.path.ends_with(QUESTIONS.1));
    for entry in questions.filter(|entry| !entry.name.starts_with("ENVIRONMENT")) {
        entry.vocabulary = Some(QUESTIONS.0.into());
    }
    for table in TABLES {
        let path = format!("{CRATE}/forth/{}", table.before);
        let is_next = |topic: &Topic| topic.entries.iter().any(|entry| entry.path == path);
        let place = glossary.topics.iter().position(is_next).unwrap_or(glossary.topics.len());
        glossary
            .topics
            .insert(place, Topic::new(table.title, table.words.iter().map(Builtin::entry).collect()));
    }
    for file in LIBRARY {
        let mut library = read("library", &[*file]);
        library.entries_mut().for_each(|entry| entry.load_with = Some(format!("REQUIRE {}", file.0)));
        glossary.topics.append(&mut library.topics);
    }
    glossary.with_substitutes(include_str!("substitutes.txt"))
}

fn read(folder: &str, files: &[(&str, &str)]) -> Glossary {
    let paths = Vec::from_iter(files.iter().map(|(name, _)| format!("{CRATE}/{folder}/{name}")));
    let files = Vec::from_iter(paths.iter().zip(files).map(|(path, (_, text))| (path.as_str(), *text)));
    let mut glossary = Glossary::read(Dialect::Plain, &files);
    for entry in glossary.entries_mut() {
        // The effect on the float stack or the return stack may follow that on the data stack.
        if let Some(start) = entry.source.find(&entry.effect).filter(|_| !entry.effect.is_empty()) {
            entry.effect = split_effects(&entry.source[start..]).0.into();
        }
        if entry.source.trim_end().ends_with(" DIRECTIVE") {
            entry.sentence = format!("{} {COMPILE_ONLY}", entry.sentence);
        }
    }
    glossary
}

impl Builtin {
    fn entry(&self) -> Entry {
        let (effect, sentence) = split_effects(self.description);
        let mut entry = Entry::new(self.name, "");
        entry.effect = effect.into();
        entry.sentence =
            if self.word.compile_only { format!("{sentence} {COMPILE_ONLY}") } else { sentence.into() };
        // The compiler's path starts wherever the crate was built.
        let file = self.place.file().replace('\\', "/");
        entry.path = format!("{CRATE}/{}", &file[file.rfind("src/words/").unwrap_or(0)..]);
        entry.line = self.place.line() as usize;
        (entry.is_directive, entry.is_private) = (self.word.immediate, self.internal);
        entry
    }
}

/// The stack comments with which `text` starts, and the rest. A stack comment is one that has `--` in it.
pub fn split_effects(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let mut rest = text;
    while let Some((comment, after)) = rest.strip_prefix("( ").and_then(|inside| inside.split_once(')'))
        && comment.contains("--")
    {
        rest = after.trim_start_matches(' ');
    }
    (text[..text.len() - rest.len()].trim_end(), rest)
}
