//! Finds the definitions in Forth source, without running it. This file follows the includes.

mod definitions;
mod line;
mod shadow;

use std::collections::HashSet;

use self::definitions::FileReader;
pub use self::shadow::word_list;
use crate::{Dialect, Topic};

/// The cross-compiler's defining words. A system's own are learnt from their use of one of these.
const DEFINING: &str = ": WHOLE: CODE CONSTANT 2CONSTANT VARIABLE 2VARIABLE CREATE <BUILDS DEFER VALUE VOCABULARY \
                        USER USER-VARIABLE USER-DEFER USING uCODE BOTH PRIMITIVE SYNONYM AKA MARK";

/// What lasts from one file to the next.
struct Reader<'a> {
    dialect: Dialect,
    unread: Vec<(&'a str, &'a str)>,
    defining: HashSet<&'a str>,
    /// Where new words go, unless that is `FORTH`.
    vocabulary: Option<&'a str>,
    topics: Vec<Topic>,
}

pub fn topics(dialect: Dialect, files: &[(&str, &str)]) -> Vec<Topic> {
    let defining = DEFINING.split_whitespace().collect();
    let mut reader = Reader { dialect, unread: Vec::new(), defining, vocabulary: None, topics: Vec::new() };
    // The first reading learns the defining words, which may lie in a later file than their use.
    reader.read_all(files);
    reader.read_all(files);
    reader.topics.retain(|topic| !topic.entries.is_empty());
    reader.topics
}

impl<'a> Reader<'a> {
    fn read_all(&mut self, files: &[(&'a str, &'a str)]) {
        (self.unread, self.topics) = (files.to_vec(), Vec::new());
        for (path, _) in files {
            self.vocabulary = None;
            self.read_once(path);
        }
    }

    fn read_once(&mut self, wanted: &str) {
        let Some(index) = self.unread.iter().position(|(path, _)| *path == wanted) else { return };
        let (path, text) = self.unread.remove(index);
        if path.ends_with(".txt") {
            return self.topics.extend(word_list(path, text));
        }
        let topic = FileReader::new(self, path).read(text);
        self.topics.push(topic);
    }

    fn include(&mut self, includer: &str, name: &str) {
        let mut parts: Vec<&str> = includer.split('/').collect();
        parts.pop();
        for part in name.split('/') {
            match part {
                ".." => parts.truncate(parts.len().saturating_sub(1)),
                _ => parts.push(part),
            }
        }
        self.read_once(&parts.join("/"));
    }
}
