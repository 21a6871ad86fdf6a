//! `fourfold doc`: what a word does.

use fourfold_machine::escape;
use fourfold_systems::glossary::Glossary;

use crate::arguments::Doc;
use crate::failure::{Failure, say};
use crate::screen;

/// The status when a word is unknown. The others are still described.
const UNKNOWN: u8 = 1;

pub fn doc(Doc { system, words }: &Doc) -> Result<(), Failure> {
    let glossary =
        fourfold_systems::find(system).map_or_else(|| fourfold_forth::glossary().clone(), |it| it.glossary());
    if words.is_empty() {
        return screen::print(
            format!("{}\n`fourfold doc {system} WORD` describes a word.\n", glossary.index()).as_bytes(),
        );
    }
    let descriptions = words.iter().flat_map(|word| glossary.find(word)).map(|entry| entry.description());
    screen::print(descriptions.collect::<Vec<_>>().join("\n").as_bytes())?;
    let unknown: Vec<&String> = words.iter().filter(|word| glossary.find(word).is_empty()).collect();
    unknown.iter().for_each(|word| refuse(&glossary, system, word));
    if unknown.is_empty() { Ok(()) } else { Err(Failure::Status(UNKNOWN)) }
}

fn refuse(glossary: &Glossary, system: &str, word: &str) {
    let names: Vec<&str> = glossary.entries().map(|entry| entry.name.as_str()).collect();
    let hint =
        glossary.hint(word, &names).unwrap_or_else(|| format!("`fourfold doc {system}` lists its words."));
    let shown = if word.is_empty() { "with an empty name".into() } else { escape::text(word) };
    say(format_args!("fourfold: {system} has no word {shown}\nhint: {hint}"));
}
