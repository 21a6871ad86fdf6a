//! A copy of a session as it is now, to come back to. The disks are not part of it.

use fourfold_machine::{Console, Cycles, Machine, Register, Symbols};

use super::{GuestError, Session};
use crate::dialogue::Dialogue;

/// An earlier state of a session, from [`Session::checkpoint`].
pub struct Checkpoint {
    machine: Box<dyn Machine>,
    console: Console,
    symbols: Symbols,
    dialogue: Dialogue,
    error: Option<GuestError>,
    prompt_registers: Vec<Register>,
    ready_at: Option<Cycles>,
}

impl Checkpoint {
    /// When it was taken.
    pub fn time(&self) -> Cycles {
        self.machine.cycles()
    }
}

impl Session {
    /// A copy of the session as it is now, without its disks.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            machine: self.machine.fork(),
            console: self.outside.console.clone(),
            symbols: self.image.symbols.clone(),
            dialogue: self.dialogue,
            error: self.error.clone(),
            prompt_registers: self.prompt_registers.clone(),
            ready_at: self.ready_at,
        }
    }

    /// Puts the session back as it was at one of its checkpoints. Output that has not been taken is dropped.
    pub fn rewind_to(&mut self, checkpoint: &Checkpoint) {
        let Checkpoint { machine, console, symbols, dialogue, error, prompt_registers, ready_at } =
            checkpoint;
        (self.machine, self.outside.console, self.image.symbols) =
            (machine.fork(), console.clone(), symbols.clone());
        (self.dialogue, self.error, self.ready_at) = (*dialogue, error.clone(), *ready_at);
        self.prompt_registers.clone_from(prompt_registers);
        self.output.clear();
    }
}
