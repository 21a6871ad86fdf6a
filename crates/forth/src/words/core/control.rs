//! The control structures from which the others are built.

use crate::code::{Label, Op, UNRESOLVED};
use crate::throw::{CONTROL_MISMATCH, Outcome};
use crate::words::{Builtin, native, op};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    native(
        "IF",
        |f| open(f, Entry::Origin, Op::JumpIfZero(UNRESOLVED)),
        "( flag -- ) Run the words that follow unless the flag is zero, in which case go on after ELSE or \
         THEN. Write flag IF ... ELSE ... THEN.",
    )
    .directive(),
    native(
        "AHEAD",
        |f| open(f, Entry::Origin, Op::Jump(UNRESOLVED)),
        "( -- ) Always skip forward to the matching THEN.",
    )
    .directive(),
    native(
        "THEN",
        |f| f.pop_control(Entry::Origin).and_then(|(origin, locals)| f.join(origin, locals)),
        "( -- ) End an IF, ELSE or AHEAD. Both paths go on from here.",
    )
    .directive(),
    native(
        "BEGIN",
        |f| f.push_control(Entry::Destination, f.code.here()),
        "( -- ) Start a loop, in one of the forms BEGIN ... flag UNTIL, BEGIN ... flag WHILE ... REPEAT and \
         BEGIN ... AGAIN.",
    )
    .directive(),
    native(
        "AGAIN",
        |f| jump_back(f, Op::Jump),
        "( -- ) Always go back to BEGIN. EXIT or THROW can end such a loop.",
    )
    .directive(),
    native(
        "UNTIL",
        |f| jump_back(f, Op::JumpIfZero),
        "( flag -- ) Go back to BEGIN if the flag is zero, and otherwise leave the loop.",
    )
    .directive(),
    native(
        "DO",
        |f| open_loop(f, Op::Do),
        "( limit first -- ) Start a counted loop: 3 0 DO I . LOOP prints 0 1 2. If limit may equal first, \
         use ?DO, since DO would go through every number.",
    )
    .directive(),
    native(
        "?DO",
        |f| open_loop(f, Op::QuestionDo(UNRESOLVED)),
        "( limit first -- ) Start a counted loop as DO does, but skip it altogether if limit equals first.",
    )
    .directive(),
    native(
        "LOOP",
        |f| close_loop(f, Op::Loop),
        "( -- ) Add 1 to the index of a DO loop, and go round again unless it has reached the limit.",
    )
    .directive(),
    native(
        "+LOOP",
        |f| close_loop(f, Op::PlusLoop),
        "( n -- ) Add n to the index of a DO loop, and go round again unless that passes the end. Counting \
         up stops before the limit, and counting down includes it.",
    )
    .directive(),
    native("LEAVE", leave, "( -- ) End the innermost DO loop at once, and go on after its LOOP or +LOOP.")
        .directive(),
    op(
        "I",
        Op::RFetch,
        "( -- n ) Give the index of the innermost DO loop. It lies on the return stack, so a cell parked \
         with >R hides it.",
    )
    .compile_only(),
    op("J", Op::J, "( -- n ) Give the index of the DO loop around the innermost one.").compile_only(),
    op(
        "UNLOOP",
        Op::Unloop,
        "( -- ) ( R: limit index -- ) Take a DO loop's limit and index off the return stack, so that EXIT \
         can be used inside the loop.",
    )
    .compile_only(),
    op(
        "EXIT",
        Op::Exit,
        "( -- ) Return from the definition at once. Inside DO loops, first use UNLOOP once for each.",
    )
    .compile_only(),
    op(
        "EXECUTE",
        Op::Execute,
        "( i*x xt -- j*x ) Run the word that has this execution token, as in ' DUP EXECUTE. A cell that is \
         no token throws -9.",
    ),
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

impl Entry {
    fn opener(self) -> &'static str {
        match self {
            Self::Colon => "definition, or the stack has changed during it",
            Self::Origin => "IF",
            Self::Destination => "BEGIN",
            Self::Do => "DO",
            Self::Quotation => "[:",
        }
    }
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
            found => {
                let detail = match found.ok().and_then(|entry| self.open_structure(entry)) {
                    Some(open) => format!("{open} is still open"),
                    None => format!("there is no open {}", kind.opener()),
                };
                Err(self.exceptions.explain(CONTROL_MISMATCH, detail))
            }
        }
    }

    /// The word that has left an entry, unless that is the definition's own or no entry at all.
    fn open_structure(&self, entry: [u8; 8]) -> Option<&'static str> {
        let [a, b, c, d, found, _, 0, 0] = entry else { return None };
        let kinds = [Entry::Origin, Entry::Destination, Entry::Do, Entry::Quotation];
        let kind = kinds.into_iter().find(|&kind| kind as u8 == found);
        match (kind, self.code.at(Label::from_le_bytes([a, b, c, d]))) {
            (Some(Entry::Origin), Ok(Op::Jump(_))) => Some("ELSE, ENDOF or AHEAD"),
            (Some(Entry::Origin), _) => Some("IF, WHILE or OF"),
            (Some(Entry::Do), Ok(Op::QuestionDo(_))) => Some("?DO"),
            _ => kind.map(Entry::opener).or((entry == [0; 8]).then_some("CASE")),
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
