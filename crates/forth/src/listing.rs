//! What the compiler remembers of the source, for `SEE` and backtraces.

use std::ops::Range;

use crate::code::Label;
use crate::dictionary::Token;

/// What some operations were compiled from.
pub enum Meaning {
    Word(Token),
    /// A phrase such as `TO X`. It is empty for code that the source does not show.
    Phrase(String),
}

pub struct Note {
    pub code: Range<Label>,
    pub meaning: Meaning,
}

/// A finished colon definition.
pub struct Definition {
    pub token: Token,
    pub code: Range<Label>,
    /// The file and line where it began. Built-in words have none.
    pub source: Option<String>,
}

#[derive(Default)]
pub struct Listing {
    /// In the order of the code, without overlaps.
    notes: Vec<Note>,
    /// In the order of their ends, so a quotation comes before the definition that holds it.
    definitions: Vec<Definition>,
}

impl Listing {
    /// Explains the newest code, in place of any notes on its parts.
    pub fn note(&mut self, code: Range<Label>, meaning: Meaning) {
        self.drop_notes_after(code.start);
        if !code.is_empty() {
            self.notes.push(Note { code, meaning });
        }
    }

    pub fn note_at(&self, label: Label) -> Option<&Note> {
        self.notes.binary_search_by_key(&label, |note| note.code.start).ok().map(|index| &self.notes[index])
    }

    pub fn add(&mut self, definition: Definition) {
        self.definitions.push(definition);
    }

    /// The innermost definition that holds `label`.
    pub fn definition_at(&self, label: Label) -> Option<&Definition> {
        let first = self.definitions.partition_point(|definition| definition.code.end <= label);
        self.definitions[first..].iter().find(|definition| definition.code.contains(&label))
    }

    /// Takes all definitions so far as built in.
    pub fn forget_sources(&mut self) {
        self.definitions.iter_mut().for_each(|definition| definition.source = None);
    }

    pub fn truncate(&mut self, label: Label) {
        self.drop_notes_after(label);
        while self.definitions.pop_if(|definition| definition.code.end > label).is_some() {}
    }

    fn drop_notes_after(&mut self, label: Label) {
        while self.notes.pop_if(|note| note.code.end > label).is_some() {}
    }
}
