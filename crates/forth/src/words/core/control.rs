//! The control structures from which the others are built.

use crate::code::{Label, Op, UNRESOLVED};
use crate::throw::{CONTROL_MISMATCH, Outcome};
use crate::words::{Builtin, native};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    native("IF", |f| open(f, Entry::Origin, Op::JumpIfZero(UNRESOLVED))).directive(),
    native("AHEAD", |f| open(f, Entry::Origin, Op::Jump(UNRESOLVED))).directive(),
    native("THEN", |f| f.pop_control(Entry::Origin).and_then(|origin| f.code.resolve(origin))).directive(),
    native("BEGIN", |f| f.push_control(Entry::Destination, f.code.here())).directive(),
    native("AGAIN", |f| jump_back(f, Op::Jump)).directive(),
    native("UNTIL", |f| jump_back(f, Op::JumpIfZero)).directive(),
    native("DO", |f| open(f, Entry::Do, Op::Do)).directive(),
    native("?DO", |f| open(f, Entry::Do, Op::QuestionDo(UNRESOLVED))).directive(),
    native("LOOP", |f| close_loop(f, Op::Loop)).directive(),
    native("+LOOP", |f| close_loop(f, Op::PlusLoop)).directive(),
    native("LEAVE", |f| f.code.append(Op::Leave(UNRESOLVED))).directive(),
];

/// The kinds of entry on the control-flow stack. An entry is a cell with its kind above a label.
#[derive(Clone, Copy)]
pub enum Entry {
    Colon = 0x70,
    Origin,
    Destination,
    Do,
}

impl Forth {
    pub(super) fn push_control(&mut self, kind: Entry, label: Label) -> Outcome {
        self.data.push((kind as Cell) << Label::BITS | Cell::from(label))
    }

    pub(super) fn pop_control(&mut self, kind: Entry) -> Outcome<Label> {
        match self.data.pop() {
            Ok(entry) if entry >> Label::BITS == kind as Cell => Ok(entry as Label),
            _ => Err(CONTROL_MISMATCH),
        }
    }
}

/// Compiles the first operation of a structure, and leaves its position for the word that closes it.
fn open(forth: &mut Forth, kind: Entry, op: Op) -> Outcome {
    forth.push_control(kind, forth.code.here())?;
    forth.code.append(op)
}

fn jump_back(forth: &mut Forth, jump: fn(Label) -> Op) -> Outcome {
    let destination = forth.pop_control(Entry::Destination)?;
    forth.code.append(jump(destination))
}

fn close_loop(forth: &mut Forth, repeat: fn(Label) -> Op) -> Outcome {
    let start = forth.pop_control(Entry::Do)?;
    forth.code.append(repeat(start.checked_add(1).ok_or(CONTROL_MISMATCH)?))?;
    forth.code.resolve_loop_exits(start);
    Ok(())
}
