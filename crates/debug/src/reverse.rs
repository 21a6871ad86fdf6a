//! Going backwards: replaying ever longer stretches before the present, until one has what is sought.

use std::collections::VecDeque;

use fourfold_machine::Cycles;

use crate::motion::{Motion, Stop};
use crate::timeline::stride;
use crate::{Debugger, Host};

const FIRST_STRETCH: Cycles = Cycles(2_000);

impl<H: Host> Debugger<H> {
    pub(crate) fn seek(&mut self, time: Cycles) {
        self.timeline.seek(self.host.session_mut(), time);
    }

    /// Goes to the last time but `skipped` that `look` finds. That is shown each stretch's start, which it must
    /// not count, and then each instruction's end.
    fn search(
        &mut self,
        mut skipped: usize,
        mut look: impl FnMut(&mut Self, bool) -> Option<(Cycles, Stop)>,
    ) -> Stop {
        let (origin, beginning) = (self.now(), self.timeline.beginning());
        let (mut end, mut length) = (origin, FIRST_STRETCH);
        while end > beginning {
            if self.host.is_interrupted() {
                self.seek(end);
                return Stop::Other(crate::INTERRUPTED.into());
            }
            self.seek((end - length).max(beginning));
            let (start, mut found) = (self.now(), VecDeque::new());
            self.timeline.checkpoint(self.host.session());
            look(self, true);
            while self.now() < end && self.timeline.is_in_past() {
                let before = self.now();
                self.timeline.run(self.host.session_mut(), Cycles(1));
                found.extend(
                    (self.now() > before)
                        .then(|| look(self, false))
                        .flatten()
                        .filter(|(time, _)| *time < origin),
                );
                found.drain(..found.len().saturating_sub(skipped + 1));
            }
            if found.len() > skipped
                && let Some((time, stop)) = found.pop_front()
            {
                self.seek(time);
                return stop;
            }
            // One instruction can be longer than a stretch.
            let longest = if start < end { stride(self.host.session()) } else { Cycles(u64::MAX) };
            (skipped, end, length) =
                (skipped - found.len(), start, Cycles(length.0.saturating_mul(8)).min(longest));
        }
        self.rewind()
    }

    pub(crate) fn rewind(&mut self) -> Stop {
        self.seek(self.timeline.beginning());
        Stop::Other("The history starts here.".into())
    }

    pub(crate) fn go_back(&mut self, motion: Motion, count: u64) -> Stop {
        let by_instruction = motion == Motion::Instruction && self.subject().debug_target.node().is_none();
        let mut serial = None;
        self.search(count as usize - 1, |debugger, _| {
            let (now, new) = (debugger.now(), debugger.cursor().map(|cursor| cursor.serial));
            let is_word = std::mem::replace(&mut serial, new) != new && new.is_some();
            let is_sought = match motion {
                Motion::Own => {
                    is_word && debugger.cursor().is_some_and(|cursor| debugger.is_at_own_word(&cursor))
                }
                _ => by_instruction || is_word || debugger.origins.contains(&now),
            };
            is_sought.then_some((now, Stop::Arrived))
        })
    }

    /// To the last point that was met, or to where the guest last began to report an error.
    pub(crate) fn reverse_continue(&mut self) -> Stop {
        const AT_ERROR: &str = "The guest has just found an error.";
        let error = self.errors.range(self.timeline.beginning()..self.now()).next_back().copied();
        if self.points.is_empty() {
            let Some(time) = error else { return self.rewind() };
            self.seek(time);
            return Stop::Other(AT_ERROR.into());
        }
        self.search(0, |debugger, is_start| {
            if is_start {
                debugger.reset_points();
                return None;
            }
            let hit = debugger.check_points().map(|hit| (hit.cause, Stop::Hit(hit)));
            hit.or(error
                .filter(|&time| time == debugger.now())
                .map(|time| (time, Stop::Other(AT_ERROR.into()))))
        })
    }
}
