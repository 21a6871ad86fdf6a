//! Printing, and reading the keyboard.

use unicode_width::UnicodeWidthChar;

use crate::code::Op;
use crate::console::Purpose;
use crate::interrupts::Direction;
use crate::memory::{Span, Variable};
use crate::open_files::{STDERR, STDOUT};
use crate::throw::{END_OF_FILE, Outcome, Stop};
use crate::words::{Builtin, native, op};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    native(
        "EMIT",
        emit,
        "( char -- ) Print one byte: 65 EMIT prints A. Use XEMIT for a character beyond ASCII.",
    ),
    native("TYPE", type_text, "( c-addr u -- ) Print a string, given its address and length."),
    native(
        "KEY",
        |f| f.expect_key().and_then(|key| f.data.push(key.into())),
        "( -- char ) Wait for one byte from the keyboard, and do not echo it. The end of the input throws \
         -39.",
    ),
    native(
        "ACCEPT",
        accept,
        "( c-addr size -- length ) Read a line from the keyboard into a buffer, and drop what does not fit. \
         The end of the input gives 0 once, and then throws -39.",
    ),
    native(
        "COLUMNS",
        |f| f.data.apply(|[xchar]| [columns(xchar)]),
        "( xchar -- n ) Give the number of columns that a character takes on a terminal.",
    )
    .internal(),
    op(
        "OUTFILE-ID",
        Op::Value(Variable::OutputFile.address()),
        "( -- fileid ) The file to which EMIT, TYPE and every other word print. It is STDOUT at the start \
         and after an error. Change it with TO or OUTFILE-EXECUTE.",
    ),
];

impl Forth {
    /// Writes to `OUTFILE-ID`, and throws if that fails.
    pub(crate) fn print(&mut self, text: &[u8]) -> Outcome {
        match self.memory.get(Variable::OutputFile) {
            STDOUT => {
                self.output.extend_from_slice(text);
                self.limit_output()
            }
            STDERR => self.print_error(text),
            id => self.open_files.get(id).and_then(|file| file.write(text)).map_err(|error| {
                let name = self.file_name(id);
                self.file_fault(&name, &error)
            }),
        }
    }

    fn print_span(&mut self, text: Span) -> Outcome {
        self.in_pieces(text, Direction::Up, |forth, piece| {
            if forth.memory.get(Variable::OutputFile) != STDOUT {
                let copy = forth.memory.bytes(piece)?.to_vec();
                return forth.print(&copy);
            }
            forth.output.extend_from_slice(forth.memory.bytes(piece)?);
            forth.limit_output()
        })
    }

    pub(crate) fn expect_key(&mut self) -> Outcome<u8> {
        self.wait_for_key()?.ok_or_else(|| input_has_ended(self))
    }
}

fn input_has_ended(forth: &mut Forth) -> Stop {
    forth.exceptions.explain(END_OF_FILE, "the program waits for a key, and the input has ended".into())
}

fn emit(forth: &mut Forth) -> Outcome {
    let c = forth.data.pop()?;
    forth.print(&[c as u8])
}

/// Asking again at the end of the input throws, since a program that asks until it gets an answer would
/// never end.
fn accept(forth: &mut Forth) -> Outcome {
    let buffer = forth.pop_span()?;
    let size = forth.memory.bytes_mut(buffer)?.len();
    let line = forth.wait_for_line(size, Purpose::Answer)?;
    if std::mem::replace(&mut forth.console.has_ended, line.is_none()) && line.is_none() {
        return Err(input_has_ended(forth));
    }
    let line = line.unwrap_or_default();
    forth.memory.write(buffer.address, &line)?;
    forth.data.push(line.len() as Cell)
}

fn type_text(f: &mut Forth) -> Outcome {
    let text = f.pop_span()?;
    f.print_span(text)
}

/// What has no width of its own in Unicode counts as one column.
fn columns(xchar: Cell) -> Cell {
    u32::try_from(xchar).ok().and_then(char::from_u32).and_then(char::width).unwrap_or(1) as Cell
}
