//! The defining words other than `:`, and the words that inspect or change a definition.

use crate::code::{Label, Op};
use crate::dictionary::{Extent, Name, Word};
use crate::memory::Variable;
use crate::throw::{INVALID_ADDRESS, INVALID_FORGET, NOT_CREATED, Outcome, UNDEFINED_WORD};
use crate::words::{Builtin, ask, native, op};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    native(
        "CREATE",
        |f| define(f, |f| Ok(Op::Created(f.memory.align()))),
        "( \"name\" -- ) Define a word that gives the present HERE, aligned to a cell. It reserves nothing: \
         follow it with , or ALLOT.",
    ),
    native(
        "CONSTANT",
        |f| define(f, |f| f.data.pop().map(Op::Literal)),
        "( x \"name\" -- ) Define a word that always gives x, as in 12 CONSTANT DOZEN.",
    ),
    native(
        "VALUE",
        |f| define(f, |f| f.data.pop().and_then(|x| new_cell(f, x)).map(Op::Value)),
        "( x \"name\" -- ) Define a word that gives x, until TO gives it another value.",
    ),
    native(
        "DEFER",
        |f| define(f, |f| new_cell(f, 0).map(Op::Deferred)),
        "( \"name\" -- ) Define a word whose action is set later, with IS. Running it before that throws -9.",
    ),
    native(
        "MARKER",
        |f| define(f, mark),
        "( \"name\" -- ) Define a word that, when it runs, removes itself and all later definitions, and \
         puts back the search order.",
    ),
    native(
        "FORGET",
        forget_word,
        "( \"name\" -- ) Remove a word and everything that was defined after it. A built-in word throws -15.",
    ),
    native(
        ">BODY",
        to_body,
        "( xt -- a-addr ) Give the data address of a word made by CREATE, VARIABLE, VALUE or DEFER. A colon \
         definition or a CONSTANT throws -31.",
    ),
    native(
        "BODY>",
        from_body,
        "( a-addr -- xt ) Give the token of the newest word that has this data address, or throw -31 if \
         there is none.",
    ),
    op(
        "WARNINGS",
        Op::Literal(Variable::Warnings.address()),
        "( -- a-addr ) A variable that is true at the start. WARNINGS OFF stops the notice that a terminal \
         shows when a word is redefined.",
    ),
];

/// The state of the system just before a `MARKER` was defined.
pub struct Marker {
    extent: Extent,
    order: Vec<Cell>,
    current: Cell,
    included: usize,
}

impl Forth {
    pub(crate) fn parse_new_name(&mut self) -> Outcome<Name> {
        let mut name = match self.dictionary.next_name.take() {
            Some(text) => self.dictionary.name(&text)?,
            None => self.expect_name().and_then(|text| self.dictionary.name(self.memory.bytes(text)?))?,
        };
        if self.announces_redefinitions
            && self.memory.get(Variable::Warnings) != 0
            && self.dictionary.find_in(&[self.dictionary.current], &name.spelling).is_some()
        {
            self.output.extend([b"redefined ", &name.spelling[..], b" "].concat());
        }
        name.before = Some(self.extent());
        self.excerpts.begin(self.dictionary.next_token(), &self.input);
        Ok(name)
    }

    fn extent(&self) -> Extent {
        self.dictionary.extent(self.memory.here(), self.code.here())
    }

    /// Removes every definition and marker that came after `extent`.
    fn shrink_to(&mut self, extent: Extent) -> Outcome {
        self.markers.retain(|marker| marker.extent.words < extent.words);
        self.enclosing.clear();
        self.dictionary.roll_back(extent);
        self.excerpts.forget_from(self.dictionary.next_token());
        self.code.truncate(extent.code);
        self.listing.truncate(extent.code);
        self.memory.allot(extent.here - self.memory.here()).map(drop)
    }

    /// Makes the latest word run `code` with its data field on the stack.
    pub(crate) fn set_does(&mut self, code: Label) -> Outcome {
        let word = self.dictionary.latest_mut()?;
        word.action = Op::Does { code, body: body(word.action)? };
        Ok(())
    }

    /// Goes back to a marker, which removes it and every later one.
    pub(crate) fn forget(&mut self, index: usize) -> Outcome {
        self.markers.get(index).ok_or(INVALID_ADDRESS)?;
        self.markers.truncate(index + 1);
        let marker = self.markers.remove(index);
        (self.dictionary.order, self.dictionary.current) = (marker.order, marker.current);
        self.included.truncate(marker.included);
        self.shrink_to(marker.extent)
    }
}

/// `( "name" -- )` Defines a word that performs the operation which `action` prepares.
fn define(forth: &mut Forth, action: fn(&mut Forth) -> Outcome<Op>) -> Outcome {
    let name = forth.parse_new_name()?;
    let word = Word::new(action(forth)?);
    forth.dictionary.define(name, word)
}

fn new_cell(forth: &mut Forth, x: Cell) -> Outcome<Cell> {
    forth.memory.align();
    Ok(forth.memory.append(&x.to_le_bytes())?.address)
}

fn mark(forth: &mut Forth) -> Outcome<Op> {
    forth.markers.push(Marker {
        extent: forth.extent(),
        order: forth.dictionary.order.clone(),
        current: forth.dictionary.current,
        included: forth.included.len(),
    });
    Ok(Op::Forget(forth.markers.len() - 1))
}

fn forget_word(forth: &mut Forth) -> Outcome {
    let name = forth.expect_name()?;
    forth.dictionary.order.push(forth.dictionary.current);
    let found = forth.memory.bytes(name).map(|text| forth.dictionary.find_name(text));
    forth.dictionary.order.pop();
    let found = found?.ok_or_else(|| forth.error_about(UNDEFINED_WORD, name))?;
    forth.shrink_to(forth.dictionary.entry(found)?.name.before.ok_or(INVALID_FORGET)?)
}

fn body(action: Op) -> Outcome<Cell> {
    if let Op::Created(body) | Op::Does { body, .. } = action { Ok(body) } else { Err(NOT_CREATED) }
}

fn data_field(action: Op) -> Outcome<Cell> {
    if let Op::Value(cell) | Op::Deferred(cell) = action { Ok(cell) } else { body(action) }
}

fn to_body(forth: &mut Forth) -> Outcome {
    ask(forth, |dictionary, token| data_field(dictionary.word(token)?.action))
}

fn from_body(forth: &mut Forth) -> Outcome {
    ask(forth, |dictionary, address| {
        dictionary.newest_word(|word| data_field(word.action) == Ok(address)).ok_or(NOT_CREATED)
    })
}
