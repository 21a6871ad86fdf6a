//! The defining words other than `:`, and the words that reach into what they define.

use crate::code::{Label, Op};
use crate::dictionary::{Checkpoint, Name, Token, Word};
use crate::throw::{INVALID_ADDRESS, INVALID_NAME, NOT_CREATED, Outcome};
use crate::words::{Builtin, native};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    native("CREATE", |f| define(f, |f| Ok(Op::Created(f.memory.align())))),
    native("DOES>", |f| f.code.append(Op::SetDoes)).directive(),
    native("CONSTANT", |f| define(f, |f| f.data.pop().map(Op::Literal))),
    native("VALUE", |f| define(f, |f| f.data.pop().and_then(|x| new_cell(f, x)).map(Op::Value))),
    native("DEFER", |f| define(f, |f| new_cell(f, 0).map(Op::Deferred))),
    native("MARKER", |f| define(f, mark)),
    native(">BODY", |f| field(f, body)),
    native(">VALUE", |f| field(f, value_cell)).internal(),
    native(">DEFERRED", |f| field(f, deferred_cell)).internal(),
];

/// The state of the system just before a `MARKER` was defined.
pub struct Marker {
    dictionary: Checkpoint,
    here: Cell,
    code: Label,
    included: usize,
}

impl Forth {
    pub(super) fn parse_new_name(&mut self) -> Outcome<Name> {
        let name = self.expect_name()?;
        self.dictionary.name(self.memory.bytes(name)?)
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
        self.dictionary.roll_back(marker.dictionary);
        self.code.truncate(marker.code);
        self.included.truncate(marker.included);
        self.memory.allot(marker.here - self.memory.here()).map(drop)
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
        dictionary: forth.dictionary.checkpoint(),
        here: forth.memory.here(),
        code: forth.code.here(),
        included: forth.included.len(),
    });
    Ok(Op::Forget(forth.markers.len() - 1))
}

/// `( xt -- addr )`
fn field(forth: &mut Forth, locate: fn(Op) -> Outcome<Cell>) -> Outcome {
    let token: Token = forth.data.pop()?;
    forth.data.push(locate(forth.dictionary.word(token)?.action)?)
}

fn body(action: Op) -> Outcome<Cell> {
    if let Op::Created(body) | Op::Does { body, .. } = action { Ok(body) } else { Err(NOT_CREATED) }
}

fn value_cell(action: Op) -> Outcome<Cell> {
    if let Op::Value(address) = action { Ok(address) } else { Err(INVALID_NAME) }
}

fn deferred_cell(action: Op) -> Outcome<Cell> {
    if let Op::Deferred(address) = action { Ok(address) } else { Err(INVALID_NAME) }
}
