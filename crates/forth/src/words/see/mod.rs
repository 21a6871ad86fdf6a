//! `SEE`: turning a word back into source.

mod idioms;
mod layout;
mod structure;

use std::ops::Range;

use super::{Builtin, native};
use crate::code::{Label, Op};
use crate::dictionary::{Token, Word};
use crate::listing::Meaning;
use crate::memory::Variable;
use crate::throw::Outcome;
use crate::{Cell, Forth};
use structure::Item;

pub const WORDS: &[Builtin] = &[native(
    "DECOMPILE",
    decompile,
    "( xt -- c-addr u ) Rebuild a word's source. The text lies in the free part of data space.",
)
.internal()];

fn decompile(forth: &mut Forth) -> Outcome {
    let token = forth.data.pop()?;
    let text = forth.source_of(token)?;
    let text = forth.memory.append(text.as_bytes())?;
    forth.memory.allot(-text.length)?;
    forth.data.give(text.cells())
}

impl Forth {
    fn source_of(&self, token: Token) -> Outcome<String> {
        let Word { action, immediate, .. } = self.dictionary.word(token)?;
        let spelling = self.dictionary.spelling_of(token);
        let name = spelling.as_deref().unwrap_or(":NONAME");
        let text = match action {
            Op::Call(start) if spelling.is_none() => self.code_text(name.into(), start)?,
            Op::Call(start) => self.code_text(format!(": {name}"), start)?,
            Op::Does { code, .. } => self.code_text(format!("CREATE {name}  DOES>"), code)?,
            Op::Created(_) => format!("CREATE {name}"),
            Op::Literal(x) => format!("{} CONSTANT {name}", self.cell_text(x, "'")),
            Op::Value(cell) => format!("{} VALUE {name}", self.cell_text(self.memory.fetch(cell)?, "'")),
            Op::Deferred(cell) => match self.memory.fetch(cell)? {
                0 => format!("DEFER {name}"),
                action => format!("DEFER {name}  {} IS {name}", self.cell_text(action, "'")),
            },
            Op::Forget(_) => format!("MARKER {name}"),
            _ => format!("\\ {name} is a primitive."),
        };
        Ok(text + if immediate { " IMMEDIATE\n" } else { "\n" })
    }

    /// The code from `start` to the end of its definition.
    fn code_text(&self, heading: String, start: Label) -> Outcome<String> {
        let end = self.listing.definition_at(start).map_or(self.code.here(), |found| found.code.end - 1);
        Ok(layout::lay_out(heading, idioms::restore(structure::recover(&self.items(start..end)?))))
    }

    /// What the source showed of some code, each item with its label.
    fn items(&self, code: Range<Label>) -> Outcome<Vec<(Label, Item)>> {
        let mut items = Vec::new();
        let mut label = code.start;
        while label < code.end {
            let (item, next) = match self.listing.note_at(label) {
                Some(note) => (Item::Text(self.meaning_text(&note.meaning)), note.code.end),
                None => (self.item(self.code.at(label)?), label + 1),
            };
            if !matches!(&item, Item::Text(text) if text.is_empty()) {
                items.push((label, item));
            }
            label = next;
        }
        Ok(items)
    }

    fn item(&self, op: Op) -> Item {
        match op {
            Op::Jump(to) => Item::Jump { to, conditional: false },
            Op::JumpIfZero(to) => Item::Jump { to, conditional: true },
            Op::Do => Item::Do("DO"),
            Op::QuestionDo(_) => Item::Do("?DO"),
            Op::Loop(_) => Item::Loop("LOOP"),
            Op::PlusLoop(_) => Item::Loop("+LOOP"),
            Op::Leave(_) => Item::Text("LEAVE".into()),
            Op::SetDoes => Item::Text("DOES>".into()),
            Op::Exit => Item::Text("EXIT".into()),
            Op::Literal(x) => Item::Text(self.cell_text(x, "[']")),
            Op::DropLocals(_) => Item::Text(String::new()),
            _ => Item::Text("( primitive )".into()),
        }
    }

    fn meaning_text(&self, meaning: &Meaning) -> String {
        match *meaning {
            Meaning::Phrase(ref phrase) => phrase.clone(),
            Meaning::Word(token) => match (self.dictionary.spelling_of(token), self.dictionary.word(token)) {
                (Some(name), Ok(Word { immediate: true, .. })) => format!("POSTPONE {name}"),
                (Some(name), _) => name,
                (None, _) => format!("[ ${token:X} COMPILE, ]"),
            },
        }
    }

    /// A named word's token as `tick` and the name, and any other cell in decimal.
    fn cell_text(&self, x: Cell, tick: &str) -> String {
        match self.dictionary.spelling_of(x) {
            Some(name) => format!("{tick} {name}"),
            None if self.memory.get(Variable::Base) == 10 => x.to_string(),
            None => format!("#{x}"),
        }
    }
}
