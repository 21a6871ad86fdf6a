//! The built-in words. Each module has a table of those written in Rust; the rest are Forth, in `forth/`.

pub mod allocation;
mod block;
mod contents;
mod core;
mod exception;
mod facility;
mod file_access;
pub mod float;
mod float_fields;
mod float_functions;
mod glossary;
mod help;
mod including;
mod locals;
mod names;
mod process;
mod search_order;
mod see;
mod string;
mod tools;

use std::panic::Location;

use self::contents::{SOURCES, TABLES};
pub use self::core::compiler::Enclosing;
pub use self::core::defining::Marker;
pub use self::glossary::glossary;
pub use self::process::Process;
pub use self::string::Substitutions;

use crate::code::{Native, Op};
use crate::dictionary::{Dictionary, FORTH_LIST, Word};
use crate::throw::Outcome;
use crate::{Cell, Forth};

/// A row of a table of words.
#[derive(Clone, Copy)]
pub struct Builtin {
    name: &'static str,
    word: Word,
    internal: bool,
    /// The stack comment, and then what the word does for its caller.
    description: &'static str,
    /// Where the row is written.
    place: &'static Location<'static>,
}

#[track_caller]
const fn op(name: &'static str, action: Op, description: &'static str) -> Builtin {
    Builtin { name, word: Word::new(action), internal: false, description, place: Location::caller() }
}

#[track_caller]
const fn native(name: &'static str, action: Native, description: &'static str) -> Builtin {
    op(name, Op::Native(action), description)
}

impl Builtin {
    const fn immediate(mut self) -> Self {
        self.word.immediate = true;
        self
    }

    const fn compile_only(mut self) -> Self {
        self.word.compile_only = true;
        self
    }

    /// For a word like `IF`, which acts during compilation and only then.
    const fn directive(self) -> Self {
        self.immediate().compile_only()
    }

    /// For a word that only our own Forth sources can see.
    const fn internal(mut self) -> Self {
        self.internal = true;
        self
    }
}

/// Fills the dictionary of a new system.
pub fn install(forth: &mut Forth) {
    install_tables(forth).expect("an empty dictionary has room for the built-in words");
    for &(name, text) in SOURCES {
        forth
            .interpret_source(|forth| {
                forth.input.open_lines(&mut forth.memory, Some(name.into()), code_of(text))
            })
            .unwrap_or_else(|error| panic!("the built-in source has an error: {error}"));
    }
    forth.evaluate("ONLY DEFINITIONS").expect("these hide the internal words, and cannot fail");
    forth.dictionary.protect();
    forth.listing.forget_sources();
    forth.excerpts.start_at(forth.dictionary.next_token());
}

/// Source without its blank lines and lines of comment. They are most of it, and would slow down every start.
fn code_of(text: &str) -> Vec<u8> {
    let has_code = |line: &&str| !matches!(line.as_bytes(), [b'\n'] | [b'\\', b' ' | b'\n', ..]);
    String::from_iter(text.split_inclusive('\n').filter(has_code)).into_bytes()
}

fn install_tables(forth: &mut Forth) -> Outcome {
    let dictionary = &mut forth.dictionary;
    let internals = dictionary.add_list()?;
    dictionary.order.push(internals);
    let list_name =
        op("INTERNALS", Op::Literal(internals), "( -- wid ) The list of the private words.").internal();
    for builtin in TABLES.iter().flat_map(|table| table.words).chain([&list_name]) {
        dictionary.current = if builtin.internal { internals } else { FORTH_LIST };
        dictionary.define(dictionary.name(builtin.name.as_bytes())?, builtin.word)?;
    }
    dictionary.current = FORTH_LIST;
    Ok(())
}

/// `( x1 -- x2 )` Replaces a token or an identifier with what the dictionary knows of it.
fn ask(forth: &mut Forth, question: impl FnOnce(&Dictionary, Cell) -> Outcome<Cell>) -> Outcome {
    let answer = question(&forth.dictionary, forth.data.pop()?)?;
    forth.data.push(answer)
}

/// A cell as a count or an index. A negative one is more than anything holds.
fn unsigned(n: Cell) -> usize {
    usize::try_from(n).unwrap_or(usize::MAX)
}
