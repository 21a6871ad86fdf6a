//! A copy of a session as it is now, to come back to. The disks are not part of it.

use fourfold_machine::{Console, Cycles, Machine, Register, Symbols};

use super::{GuestError, Session};
use crate::dialogue::Dialogue;

/// What [`Session::moment`] gives.
pub struct Moment {
    machine: Box<dyn Machine>,
    console: Console,
    symbols: Symbols,
    dialogue: Dialogue,
    error: Option<GuestError>,
    at_query: Vec<Register>,
    ready_at: Option<Cycles>,
}

impl Moment {
    /// When it was.
    pub fn time(&self) -> Cycles {
        self.machine.cycles()
    }
}

impl Session {
    /// The present.
    pub fn moment(&self) -> Moment {
        Moment {
            machine: self.machine.fork(),
            console: self.outside.console.clone(),
            symbols: self.image.symbols.clone(),
            dialogue: self.dialogue,
            error: self.error.clone(),
            at_query: self.at_query.clone(),
            ready_at: self.ready_at,
        }
    }

    /// Makes a moment of this session the present. Output that has not been taken is dropped.
    pub fn return_to(&mut self, moment: &Moment) {
        let Moment { machine, console, symbols, dialogue, error, at_query, ready_at } = moment;
        (self.machine, self.outside.console, self.image.symbols) =
            (machine.fork(), console.clone(), symbols.clone());
        (self.dialogue, self.error, self.ready_at) = (*dialogue, error.clone(), *ready_at);
        self.at_query.clone_from(at_query);
        self.output.clear();
    }
}
