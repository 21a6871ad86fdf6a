//! The words that an F18 program can use.

use fourfold_glossary::{Dialect, Glossary};

use crate::entry_points::Kind;
use crate::rom::{KINDS, ROUTINES};

/// The opcodes, the named addresses, the assembler's directives and the routines in the ROM.
pub fn glossary() -> Glossary {
    let mut glossary = Glossary::read(Dialect::Ga, &[ROUTINES, &KINDS].concat());
    let callable: Vec<&str> = Kind::ALL.into_iter().flat_map(Kind::entries).map(|(name, _)| name).collect();
    for entry in glossary.entries_mut() {
        entry.is_private = !callable.contains(&entry.name.as_str());
        entry.path.insert_str(0, "crates/ga/rom/");
    }
    let language = Glossary::read(Dialect::Ga, &[("crates/ga/src/words.txt", include_str!("words.txt"))]);
    glossary.topics.splice(..0, language.topics);
    glossary.with_substitutes(include_str!("substitutes.txt"))
}
