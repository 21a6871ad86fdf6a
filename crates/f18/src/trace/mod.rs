//! Traces: the code that a node runs often, translated into steps that are cheaper than its opcodes.
//!
//! A trace follows jumps, calls and the returns that it can foresee, and goes straight on at a branch. Nops vanish and
//! literals are built in. While a node is in a trace, its P, slot and instruction word are left behind, and its time is
//! brought up to date only at an access or a branch. Each step has the [`Position`] to give back if the node stops
//! there, so the rest of the simulator always sees a node as the plain opcodes would have left it.

mod run;
mod step;
mod translate;

pub(crate) use self::run::Halt;
use self::step::{Position, Step, StepIndex};
use self::translate::{LONGEST_TRACE, translate};
use crate::address::{self, MEMORY_WORDS, P_BITS};
use crate::execute::Stop;
use crate::node::Node;
use crate::registers::{BETWEEN_WORDS, Registers};

/// A node's traces are dropped when they have more steps than this.
const MOST_STEPS: usize = 1 << 12;
/// The size of the table of traces that start with their word already fetched. It is kept half empty.
const WORD_ENTRIES: usize = 1 << 8;
/// One word in so many that have no trace is given one, so that the frequent ones soon all have. The interval
/// doubles whenever the traces are dropped, for the sake of code that keeps changing.
const FIRST_INTERVAL: u32 = 4;
const LONGEST_INTERVAL: u32 = 256;

/// A trace that starts before this time ends before `horizon`, unless it waits or loops.
#[inline]
pub(crate) fn latest_start(horizon: u64) -> u64 {
    horizon.saturating_sub(LONGEST_TRACE)
}

/// What a node knows of its traces.
#[derive(Clone, Debug, Default)]
pub(crate) struct TraceState {
    /// The step to go on with when the access in progress has ended.
    resume: Option<StepIndex>,
    /// A bit for each cell of RAM that a trace was made from.
    translated: u64,
    /// The cells that have changed under a trace. They are not built into another.
    volatile: u64,
    /// The traces must be dropped before any is entered.
    is_stale: bool,
}

impl TraceState {
    /// The state for a node whose memory or registers may have been altered in any way.
    pub fn stale() -> Self {
        Self { is_stale: true, ..Self::default() }
    }

    /// The node goes on by its plain opcodes, or somewhere else.
    #[inline]
    pub fn leave(&mut self) {
        self.resume = None;
    }

    #[inline]
    fn is_translated(&self, cell: usize) -> bool {
        self.translated >> (cell % MEMORY_WORDS) & 1 != 0
    }

    /// Hears that a cell of RAM has a new value.
    #[inline]
    pub fn note_change(&mut self, cell: usize) {
        if self.is_translated(cell) {
            self.volatile |= 1 << cell;
            self.is_stale = true;
        }
    }
}

/// One node's traces.
#[derive(Clone, Debug, Default)]
pub(crate) struct Traces {
    steps: Vec<Step>,
    /// By P, those that start by fetching a word of memory.
    by_address: Vec<Option<StepIndex>>,
    /// Those that start in slot 0, with a word from a port or a later pass of `unext`. It is a hash table with
    /// linear probing.
    by_word: Vec<Option<(u64, StepIndex)>>,
    words: usize,
    interval: u32,
    misses: u32,
}

impl Traces {
    /// The trace that starts where the node is.
    #[inline(always)]
    fn find(&self, node: &Node) -> Option<StepIndex> {
        let registers = &node.registers;
        match registers.slot {
            _ if registers.unsettled || node.trace.is_stale => None,
            BETWEEN_WORDS => self.at_address(registers.p),
            0 => self.by_word.get(self.probe(registers))?.map(|(_, start)| start),
            _ => None,
        }
    }

    #[inline(always)]
    fn at_address(&self, p: u16) -> Option<StepIndex> {
        *self.by_address.get(usize::from(p))?
    }

    /// The place in `by_word` that has the node's word, or is free for it.
    #[inline(always)]
    fn probe(&self, registers: &Registers) -> usize {
        let key = word_key(registers);
        let mut place = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - WORD_ENTRIES.ilog2())) as usize;
        while matches!(self.by_word.get(place), Some(&Some((other, _))) if other != key) {
            place = (place + 1) % WORD_ENTRIES;
        }
        place
    }

    /// Runs a node by its plain opcodes, for at least one word or pass. `None` means that it has come to a trace.
    #[inline(never)]
    pub fn run_to_trace(&mut self, node: &mut Node, horizon: u64) -> Option<Stop> {
        while node.time < latest_start(horizon) {
            self.note_miss(node);
            if node.run_one_word(horizon) == Stop::Access {
                return Some(Stop::Access);
            }
            if self.find(node).is_some() {
                return None;
            }
        }
        Some(node.run(horizon))
    }

    /// Now and then makes a trace that starts where the node is.
    #[inline]
    fn note_miss(&mut self, node: &mut Node) {
        self.misses += 1;
        if self.misses >= self.interval.max(FIRST_INTERVAL) && can_start(&node.registers) {
            self.misses = 0;
            self.add(node);
        }
    }

    #[cold]
    fn add(&mut self, node: &mut Node) {
        let is_full = self.steps.len() > MOST_STEPS || self.words >= WORD_ENTRIES / 2;
        if node.trace.is_stale || is_full {
            let interval = (2 * self.interval).clamp(FIRST_INTERVAL, LONGEST_INTERVAL);
            *self = Self { interval, ..Self::default() };
            node.trace = TraceState { volatile: node.trace.volatile, ..TraceState::default() };
        }
        let start = StepIndex::new(self.steps.len());
        if self.find(node).is_some() || !translate(node, &mut self.steps) {
            return;
        }
        if node.registers.slot == BETWEEN_WORDS {
            self.by_address.resize(usize::from(P_BITS) + 1, None);
            self.by_address[usize::from(node.registers.p)] = Some(start);
        } else {
            self.by_word.resize(WORD_ENTRIES, None);
            let place = self.probe(&node.registers);
            self.by_word[place] = Some((word_key(&node.registers), start));
            self.words += 1;
        }
        // The new trace may lead to others, and they to it.
        for index in 0..self.steps.len() {
            self.steps[index].destination = self.at_address(self.steps[index].position.p);
        }
    }
}

/// Whether a trace can start here.
#[inline]
fn can_start(registers: &Registers) -> bool {
    let Position { p, slot, unsettled, instruction, .. } = Position::of(registers);
    match slot {
        _ if unsettled || p > P_BITS => false,
        BETWEEN_WORDS => !address::is_io(p),
        0 => !instruction.is_unwritten,
        _ => false,
    }
}

/// All that sets apart the positions in slot 0.
#[inline(always)]
fn word_key(registers: &Registers) -> u64 {
    u64::from(registers.instruction.word) << 32 | u64::from(registers.origin) << 16 | u64::from(registers.p)
}
