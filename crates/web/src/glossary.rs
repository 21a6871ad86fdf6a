//! A system's words, for the editor's completion and descriptions.

use fourfold_systems::glossary::{Entry, Glossary};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

/// The words of the system that has this name on the command line, as JSON in the form of `Word[]` in
/// `web/src/protocol.ts`. Of several words with one name, the one that needs no vocabulary or loading comes first.
#[wasm_bindgen]
pub fn glossary_of(system: &str) -> String {
    match fourfold_systems::find(system) {
        Some(system) => words(&system.glossary()),
        None => words(fourfold_forth::glossary()),
    }
}

fn words(glossary: &Glossary) -> String {
    let mut entries = Vec::from_iter(glossary.entries());
    entries.sort_by_key(|entry| (entry.load_with.is_some(), entry.vocabulary.is_some()));
    let word = |entry: &Entry| json!({ "name": entry.name, "effect": entry.effect, "sentence": entry.sentence, "note": entry.availability() });
    Value::from_iter(entries.into_iter().map(word)).to_string()
}
