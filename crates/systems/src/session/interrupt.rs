//! Breaking a guest off, at a moment when that does no harm.

use std::time::Duration;

use fourfold_machine::Cycles;

use super::{Event, Session};
use crate::Cue;

/// Of emulated time. A guest that is longer in its disk words is stuck there.
const LONGEST_TRANSFER: Duration = Duration::from_secs(10);

/// A background task that runs for longer without a pause is the one to stop.
const LONGEST_TURN: Duration = Duration::from_millis(50);
/// A loop may be outside the disk words for no longer than this.
const SHORTEST_WORD: Duration = Duration::from_nanos(200);

impl Session {
    /// Breaks the guest off and sends it to its prompt, with its definitions. A block that is on its way to or from
    /// the disk gets there first. Returns false, and does nothing, if the guest is not known or has not started.
    pub fn interrupt(&mut self) -> bool {
        if self.ready_at.is_none() {
            return false;
        }
        let clock = self.machine.clock();
        let [own_turn, end] =
            [LONGEST_TURN, LONGEST_TRANSFER].map(|time| self.machine.cycles() + clock.cycles(time));
        let step = clock.cycles(SHORTEST_WORD).max(Cycles(1));
        self.outside.console.typed.clear();
        let mut failure = None;
        loop {
            let (Some(guest), machine) = (&self.guest, self.machine()) else { return false };
            let may_wait = guest.is_in_background(machine) && machine.cycles() < own_turn;
            let is_over = guest.is_interruptible(machine) && !may_wait || machine.cycles() >= end;
            match (!is_over).then(|| self.run(step)) {
                Some(Event::Running | Event::Polling(_)) => {}
                Some(Event::DiskError(message)) => failure = Some(message),
                _ => break,
            }
        }
        self.flush();
        self.guest.iter().for_each(|guest| guest.warm_start(self.machine.as_mut()));
        (self.error, self.untold) = (None, failure);
        self.dialogue.follow(Cue::Reset);
        true
    }
}
