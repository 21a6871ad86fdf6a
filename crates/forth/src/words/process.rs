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
    op("ARGC", Op::Literal(Variable::ArgumentCount.address())),
    native("ARG", argument),
    native("SHIFT-ARGS", shift_arguments),
    native("GETENV", variable),
    native("UTIME", |f| f.environment().map(|host| host.now()).and_then(|time| push_time(f, time))),
    native("CPUTIME", processor_time),
    native("(BYE)", leave),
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

/// `( u -- c-addr u' | 0 0 )`
fn argument(forth: &mut Forth) -> Outcome {
    let text = forth.process.arguments.get(unsigned(forth.data.pop()?)).cloned();
    push_optional(forth, text)
}

/// `( -- )` Drops argument 1.
fn shift_arguments(forth: &mut Forth) -> Outcome {
    if forth.process.arguments.len() > 1 {
        forth.process.arguments.remove(1);
    }
    forth.count_arguments();
    Ok(())
}

/// `( c-addr1 u1 -- c-addr2 u2 | 0 0 )`
fn variable(forth: &mut Forth) -> Outcome {
    let name = forth.pop_path()?;
    let value = forth.process.environment.as_ref().and_then(|host| host.variable(&name));
    push_optional(forth, value)
}

fn push_time(forth: &mut Forth, time: Duration) -> Outcome {
    forth.data.push_double(time.as_micros() as i128)
}

/// `( -- d-user d-system )` All of it counts as the user's.
fn processor_time(forth: &mut Forth) -> Outcome {
    let time = forth.environment()?.processor_time();
    push_time(forth, time)?;
    push_time(forth, Duration::ZERO)
}

/// `( status -- )`
fn leave(forth: &mut Forth) -> Outcome {
    forth.process.status = forth.data.pop()?;
    Err(Stop::Bye)
}
