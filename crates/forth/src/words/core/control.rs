//! The control structures from which the others are built.

use crate::code::{Label, Op, UNRESOLVED};
use crate::throw::{CONTROL_MISMATCH, Outcome};
use crate::words::{Builtin, native};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    native("IF", |f| open(f, Entry::Origin, Op::JumpIfZero(UNRESOLVED))).directive(),
    native("AHEAD", |f| open(f, Entry::Origin, Op::Jump(UNRESOLVED))).directive(),
    native("THEN", |f| f.pop_control(Entry::Origin).and_then(|(origin, locals)| f.join(origin, locals)))
        .directive(),
    native("BEGIN", |f| f.push_control(Entry::Destination, f.code.here())).directive(),
    native("AGAIN", |f| jump_back(f, Op::Jump)).directive(),
    native("UNTIL", |f| jump_back(f, Op::JumpIfZero)).directive(),
    native("DO", |f| open_loop(f, Op::Do)).directive(),
    native("?DO", |f| open_loop(f, Op::QuestionDo(UNRESOLVED))).directive(),
    native("LOOP", |f| close_loop(f, Op::Loop)).directive(),
    native("+LOOP", |f| close_loop(f, Op::PlusLoop)).directive(),
    native("LEAVE", leave).directive(),
];

/// The kinds of entry on the control-flow stack.
#[derive(Clone, Copy)]
pub enum Entry {
    Colon = 0x70,
    Origin,
    Destination,
    Do,
    Quotation,
}

impl Forth {
    /// An entry is one cell: a label, then a byte for its kind and a byte for the depth of the locals.
    pub(super) fn push_control(&mut self, kind: Entry, label: Label) -> Outcome {
        let [a, b, c, d] = label.to_le_bytes();
        self.data.push(Cell::from_le_bytes([a, b, c, d, kind as u8, self.scope.depth(), 0, 0]))
    }

    /// Gives an entry's label, and the depth of the locals there.
    pub(super) fn pop_control(&mut self, kind: Entry) -> Outcome<(Label, u8)> {
        match self.data.pop().map(Cell::to_le_bytes) {
            Ok([a, b, c, d, found, locals, 0, 0]) if found == kind as u8 => {
                Ok((Label::from_le_bytes([a, b, c, d]), locals))
            }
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
    let (destination, locals) = forth.pop_control(Entry::Destination)?;
    forth.close_scope(locals)?;
    forth.code.append(jump(destination))
}

fn open_loop(forth: &mut Forth, op: Op) -> Outcome {
    open(forth, Entry::Do, op)?;
    forth.scope.loops.push(forth.scope.depth());
    Ok(())
}

fn close_loop(forth: &mut Forth, repeat: fn(Label) -> Op) -> Outcome {
    let (start, locals) = forth.pop_control(Entry::Do)?;
    forth.scope.loops.pop();
    forth.close_scope(locals)?;
    forth.code.append(repeat(start.checked_add(1).ok_or(CONTROL_MISMATCH)?))?;
    forth.code.resolve_loop_exits(start);
    Ok(())
}

fn leave(forth: &mut Forth) -> Outcome {
    forth.drop_locals_to(*forth.scope.loops.last().ok_or(CONTROL_MISMATCH)?)?;
    forth.code.append(Op::Leave(UNRESOLVED))
}
