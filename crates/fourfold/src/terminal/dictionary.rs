//! What the line editor knows of the system's words, for Tab and F1.

use fourfold_emulator::Emulator;
use fourfold_forth::Forth;
use fourfold_systems::glossary::{Entry, Glossary, wrapped};

use crate::arguments::host_forth;

pub trait Dictionary {
    /// The system's name on the command line.
    fn system(&self) -> &str;

    /// The names that are defined now.
    fn names(&self) -> Vec<String>;

    fn glossary(&self) -> &Glossary;

    /// What F1 says of a word that the user has defined.
    fn own_word(&self, word: &str) -> String {
        format!("{word} is defined, but it is not one of the system's own words.")
    }

    /// What F1 says of `word`, which is empty if the cursor is at none.
    fn describe(&self, word: &str) -> String {
        let (entries, names) = (self.glossary().find(word), self.names());
        let names = Vec::from_iter(names.iter().map(String::as_str));
        if entries.iter().any(|entry| !entry.is_private) {
            return entries.into_iter().map(|entry| summary(entry, self.glossary(), &names)).collect();
        }
        wrapped(&if word.is_empty() {
            format!("Type a word and press F1. `fourfold doc {}` lists the words by topic.", self.system())
        } else if names.contains(&word) || names.contains(&&*word.to_ascii_uppercase()) {
            self.own_word(word)
        } else if word.parse::<i64>().is_ok() {
            format!("{word} is a number. It goes on the stack.")
        } else {
            // What else counts as a number depends on the dialect and on BASE.
            let hint = self.glossary().hint(word, &names);
            format!(
                "No word has the name {word}. {}",
                hint.as_deref().unwrap_or("It is an error unless it is a number.")
            )
        })
    }
}

/// It says what loads the word only if that has not been done.
fn summary(entry: &Entry, glossary: &Glossary, defined: &[&str]) -> String {
    let mut loaded_with_it = glossary.entries().filter(|other| other.load_with == entry.load_with);
    let mut entry = entry.clone();
    entry.load_with.take_if(|_| loaded_with_it.all(|other| defined.contains(&&*other.name)));
    entry.summary()
}

impl Dictionary for Emulator {
    fn system(&self) -> &str {
        self.session().system().name()
    }

    fn names(&self) -> Vec<String> {
        self.names()
    }

    fn glossary(&self) -> &Glossary {
        self.glossary()
    }
}

impl Dictionary for Forth {
    fn system(&self) -> &str {
        host_forth::NAME
    }

    fn names(&self) -> Vec<String> {
        self.names()
    }

    fn glossary(&self) -> &Glossary {
        fourfold_forth::glossary()
    }

    fn own_word(&self, word: &str) -> String {
        format!("{word} is a word of yours. HELP {word} shows its comments, and LOCATE {word} its source.")
    }
}
