//! What the systems share in answering questions about their words.

use fourfold_glossary::{Entry, Glossary};

use crate::System;

/// The words of the system's folder in the firmware. `load_with` says what loads a word that is not there at the
/// start, and is given its path from that folder.
pub(crate) fn glossary_of(
    system: &(impl System + ?Sized),
    load_with: impl Fn(&str, &Entry) -> Option<String>,
) -> Glossary {
    let mut glossary = Glossary::read(system.dialect(), &fourfold_firmware::forth_files(system.name()));
    for entry in glossary.entries_mut() {
        let path = entry.path.split_once('/').map_or("", |(_, path)| path);
        let include = path.strip_prefix("library/").map(|file| format!("INCLUDE {file}"));
        entry.load_with = load_with(path, entry).or(include);
        entry.path.insert_str(0, "crates/firmware/");
    }
    glossary
}

/// The word in a message such as `NOPE ?`, which is how each period Forth says that it does not know one.
pub(crate) fn queried_word(message: &str) -> Option<&str> {
    match message.split_whitespace().collect::<Vec<_>>()[..] {
        [word, "?"] => Some(word),
        _ => None,
    }
}
