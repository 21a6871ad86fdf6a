//! The words for the process: arguments, environment variables, clocks and the exit status.

use std::collections::HashMap;
use std::time::Duration;

use super::{Builtin, native, op, unsigned};
use crate::code::Op;
use crate::environment::Environment;
use crate::memory::{Span, Variable};
use crate::throw::{DICTIONARY_OVERFLOW, Outcome, Stop, UNSUPPORTED};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    op(
        "ARGC",
        Op::Literal(Variable::ArgumentCount.address()),
        "( -- a-addr ) A variable that holds the number of command-line arguments: those after --, and one \
         for the program's name.",
    ),
    native(
        "ARG",
        argument,
        "( u -- c-addr len ) Give command-line argument u, or 0 0 if there are not so many. Argument 0 is \
         the program's name, and 1 is the first after --.",
    ),
    native(
        "SHIFT-ARGS",
        shift_arguments,
        "( -- ) Remove command-line argument 1, so that the later ones move down.",
    ),
    native(
        "GETENV",
        variable,
        "( name u1 -- value u2 ) Give the value of an environment variable, or 0 0 if it is not set.",
    ),
    native(
        "UTIME",
        |f| f.environment().map(|host| host.now()).and_then(|time| push_time(f, time)),
        "( -- d ) Give the microseconds since 1970 began in UTC, as a double number.",
    ),
    native(
        "CPUTIME",
        processor_time,
        "( -- d-user d-system ) Give the processor time used so far, in microseconds. All of it counts as \
         d-user, so d-system is zero.",
    ),
    native("(BYE)", leave, "( n -- ) Leave Forth with n as the exit status."),
];

#[derive(Default)]
pub struct Process {
    pub environment: Option<Box<dyn Environment>>,
    /// The first is the program's name.
    pub arguments: Vec<Vec<u8>>,
    /// What `(BYE)` was given.
    pub status: Cell,
    /// The host's strings that have been copied to memory, so that asking again takes no more of it.
    strings: HashMap<Vec<u8>, Span>,
}

impl Forth {
    pub(super) fn environment(&mut self) -> Outcome<&mut Box<dyn Environment>> {
        let withheld = || self.exceptions.explain(UNSUPPORTED, "this Forth has been given no clock".into());
        self.process.environment.as_mut().ok_or_else(withheld)
    }

    /// Pushes a copy of `text` that stays valid.
    pub(crate) fn push_lasting(&mut self, text: &[u8]) -> Outcome {
        let known = self.process.strings.get(text).filter(|&&copy| self.memory.bytes(copy) == Ok(text));
        let copy = match known {
            Some(&copy) => copy,
            None => {
                let address = self.memory.allocate(text.len() as Cell).ok_or(DICTIONARY_OVERFLOW)?;
                self.memory.write(address, text)?
            }
        };
        self.process.strings.insert(text.into(), copy);
        self.data.give(copy.cells())
    }

    pub(crate) fn count_arguments(&mut self) {
        self.memory.set(Variable::ArgumentCount, self.process.arguments.len() as Cell);
    }
}

fn push_optional(forth: &mut Forth, text: Option<Vec<u8>>) -> Outcome {
    match text {
        Some(text) => forth.push_lasting(&text),
        None => forth.data.give([0, 0]),
    }
}

fn argument(forth: &mut Forth) -> Outcome {
    let text = forth.process.arguments.get(unsigned(forth.data.pop()?)).cloned();
    push_optional(forth, text)
}

fn shift_arguments(forth: &mut Forth) -> Outcome {
    if forth.process.arguments.len() > 1 {
        forth.process.arguments.remove(1);
    }
    forth.count_arguments();
    Ok(())
}

fn variable(forth: &mut Forth) -> Outcome {
    let name = forth.pop_path()?;
    let value = forth.process.environment.as_ref().and_then(|host| host.variable(&name));
    push_optional(forth, value)
}

fn push_time(forth: &mut Forth, time: Duration) -> Outcome {
    forth.data.push_double(time.as_micros() as i128)
}

fn processor_time(forth: &mut Forth) -> Outcome {
    let time = forth.environment()?.processor_time();
    push_time(forth, time)?;
    push_time(forth, Duration::ZERO)
}

fn leave(forth: &mut Forth) -> Outcome {
    forth.process.status = forth.data.pop()?;
    Err(Stop::Bye)
}
