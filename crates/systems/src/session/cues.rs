//! Handling the traps on the guest's own routines, which show whether its output is a prompt, an echo or an error.

use fourfold_machine::{Address, DiskService};

use super::{Event, GuestError, Session};
use crate::Cue;

impl Session {
    /// Whether the session itself has a trap there. At any other, [`Self::run`] returns early.
    pub fn is_cue(&self, address: Address) -> bool {
        self.guest.iter().flat_map(|guest| guest.cues()).any(|&(place, _)| place == address)
    }

    /// The remarks on new names since the last call, such as that one hides a different word.
    pub fn take_remarks(&mut self) -> Vec<String> {
        std::mem::take(&mut self.remarks)
    }

    pub(super) fn collect_output(&mut self) {
        let (voice, mut printed) = (self.dialogue.voice, std::mem::take(&mut self.outside.console.printed));
        if let Some(error) = &mut self.error {
            error.message.extend(&printed);
        }
        match self.output.last_mut() {
            Some((last, bytes)) if *last == voice => bytes.append(&mut printed),
            _ if printed.is_empty() => {}
            _ => self.output.push((voice, printed)),
        }
    }

    pub(super) fn follow_cues(&mut self, address: Address) -> Option<Event> {
        let (guest, machine) = (self.guest.as_deref()?, self.machine.as_ref());
        let &(_, cue) = guest.cues().iter().find(|(place, _)| *place == address)?;
        if cue == Cue::Query {
            self.prompt_registers = machine.registers();
        }
        let (cue, error) = match cue {
            Cue::Define => {
                let remark = guest.remark_on_name(machine, &self.image.symbols, self.outside.console.is_live);
                // The debugger may run through the same definition again.
                self.remarks.extend(remark.filter(|remark| !self.remarks.contains(remark)));
                self.image.symbols.push(guest.new_word(machine)?);
                return None;
            }
            Cue::Transfer if self.outside.console.disk_service != DiskService::Never => {
                // What the board has held back until now is text, and no part of this request.
                self.machine.flush_console(&mut self.outside.console);
                self.outside.console.disk_service = DiskService::Once;
                return None;
            }
            Cue::Query if guest.is_compiling(machine) => (Cue::Further, None),
            Cue::Error if let Some(message) = guest.unprinted_error(machine) => {
                let error =
                    GuestError { message: message.into(), is_unprinted: true, ..GuestError::default() };
                return Some(Event::Failed(error));
            }
            Cue::Error => {
                let (explanation, screen) = (guest.explanation(machine), guest.screen_line(machine));
                (
                    cue,
                    Some(GuestError { explanation, screen, time: machine.cycles(), ..GuestError::default() }),
                )
            }
            _ => (cue, None),
        };
        self.machine.flush_console(&mut self.outside.console);
        self.collect_output();
        self.dialogue.follow(cue);
        match cue {
            Cue::Bye => Some(Event::Left(0)),
            Cue::Crash => Some(Event::Halted(format!("the program has run wild, to address {address:04X}H"))),
            // One routine may begin a message that another ends.
            Cue::Error => {
                self.error = self.error.take().or(error);
                None
            }
            _ => {
                if cue == Cue::Resume {
                    self.guard_return_stack();
                }
                self.error.take().map(Event::Failed)
            }
        }
    }
}
