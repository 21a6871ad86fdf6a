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

    /// What F1 says of `word`, which is empty if the cursor is at none.
    fn describe(&self, word: &str) -> String {
        let (entries, names) = (self.glossary().find(word), self.names());
        let names = Vec::from_iter(names.iter().map(String::as_str));
        let is_defined = names.iter().any(|name| *name == word || *name == word.to_ascii_uppercase());
        if entries.iter().any(|entry| !entry.is_private) {
            entries.into_iter().map(Entry::summary).collect()
        } else if word.is_empty() {
            wrapped(&format!(
                "Type a word and press F1. `fourfold doc {}` lists the words by topic.",
                self.system()
            ))
        } else if is_defined {
            wrapped(&format!("{word} is defined, but it is not one of the words that the system describes."))
        } else if word.parse::<i64>().is_ok() {
            wrapped(&format!("{word} is a number. It goes on the stack."))
        } else {
            let hint = self.glossary().hint(word, &names).unwrap_or_default();
            wrapped(format!("{word} is not defined. {hint}").trim_end())
        }
    }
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
}
