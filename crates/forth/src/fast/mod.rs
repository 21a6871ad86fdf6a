//! The fast tier. Code that has run often is translated into steps that name their operands, so that shuffling the
//! stack costs nothing, short words are in line, and a comparison is one with its branch.
//!
//! Every jump target and every return point of a translation is an entry, at which the stacks are just as the plain
//! inner loop has them. So the two can hand over there at any time, and whatever is rare is left to the plain one.

mod allocate;
mod block;
mod division;
mod ending;
mod in_line;
mod memory;
mod routines;
mod run;
mod step;
#[cfg(test)]
mod tests;
mod translate;
mod work;

use self::step::Step;
use crate::code::{Label, Op};

/// Code is translated when it has run this often.
const HOT: u8 = 8;
const MOST_STEPS: usize = 1 << 21;

/// A way into the steps.
#[derive(Clone, Copy)]
struct Entry {
    step: u32,
    /// How many cells the stack must have for none of the steps that follow to underflow. `u16::MAX` bars the way.
    needed: u16,
    /// Where the steps' window starts in the stack's memory, less the stack's depth.
    window: u8,
    /// How often the plain loop has come here.
    visits: u8,
}

impl Entry {
    const BARRED: Self = Self { step: 0, needed: u16::MAX, window: 0, visits: 0 };
}

/// Where a step has come from.
#[derive(Clone, Default)]
struct Origin {
    /// The operation, and then the calls that it is in line in.
    sites: Vec<Label>,
    /// For a step that is jumped to, the start of its block and the stack's height there.
    start: (Label, i32),
}

#[derive(Default)]
pub struct Fast {
    /// By label.
    entries: Vec<Entry>,
    steps: Vec<Step>,
    origins: Vec<Origin>,
    /// For comparing the tiers.
    pub is_off: bool,
}

impl Fast {
    /// Notes that the plain loop has come to a label, and says whether there are steps for it.
    #[inline]
    pub fn visit(&mut self, ops: &[Op], label: Label) -> bool {
        if self.entries.len() < ops.len() {
            self.entries.resize(ops.len(), Entry::BARRED);
        }
        let Some(entry) = self.entries.get_mut(label as usize) else { return false };
        if entry.visits < HOT {
            entry.visits += 1;
            if entry.visits == HOT && self.steps.len() < MOST_STEPS && !self.is_off {
                translate::from(self, ops, label);
            }
        }
        self.entries[label as usize].needed != u16::MAX
    }

    /// Drops all translations, since some of their code has gone.
    pub fn clear(&mut self) {
        *self = Self { is_off: self.is_off, ..Self::default() };
    }
}
