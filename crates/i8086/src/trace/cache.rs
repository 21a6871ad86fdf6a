//! The trace cache: lookup and invalidation.

use std::collections::{BTreeMap, BTreeSet};

use super::Slot;
use crate::instruction::Instruction;
use crate::memory::{CODE, Memory, linear, zeroed};

/// The cache starts afresh beyond these sizes. The first leaves room for one more trace below 65,536.
const MOST_SLOTS: usize = 60_000;
const MOST_SOURCES: usize = 300_000;

/// The CS and IP at which a trace starts.
pub(super) type Start = (u16, u16);

pub(crate) struct Cache {
    /// The traces, end to end. One that is dropped stays here until the cache starts afresh.
    pub(super) slots: Vec<Slot>,
    /// The instructions that have no action of their own.
    pub(super) instructions: Vec<Instruction>,
    /// The first slot of each trace.
    traces: BTreeMap<Start, u16>,
    /// For each IP, the trace last used there: its CS in the upper half, and one more than its first slot in the
    /// lower. With 0 for none.
    recent: Box<[u32; 0x1_0000]>,
    /// The linear address of each byte of each trace.
    sources: BTreeSet<(u32, Start)>,
}

impl Cache {
    pub fn new() -> Self {
        Self {
            slots: Vec::new(),
            instructions: Vec::new(),
            traces: BTreeMap::new(),
            recent: zeroed(),
            sources: BTreeSet::new(),
        }
    }

    pub fn instruction(&self, number: u16) -> Instruction {
        self.instructions[usize::from(number)]
    }

    /// Drops the traces that were made from the byte at this address.
    pub fn forget(&mut self, address: u32) {
        let readers = (address, (0, 0))..=(address, (u16::MAX, u16::MAX));
        for (_, start @ (_, ip)) in self.sources.extract_if(readers, |_| true) {
            self.traces.remove(&start);
            self.recent[usize::from(ip)] = 0;
        }
    }

    /// The slots from the start of a trace onwards, if it can be found at once.
    #[inline(always)]
    pub(super) fn recent(&self, (cs, ip): Start) -> Option<&[Slot]> {
        // Another segment's trace, or none, gives an index that is out of range.
        let first = (self.recent[usize::from(ip)] ^ u32::from(cs) << 16).wrapping_sub(1);
        self.slots.get(first as usize..)
    }
}

impl Memory {
    /// Makes the trace from `start` one of the recent ones, translating it if need be.
    #[cold]
    pub(super) fn recall(&mut self, start @ (cs, ip): Start) {
        let first = self.cache.traces.get(&start).copied().unwrap_or_else(|| {
            if self.cache.slots.len() > MOST_SLOTS || self.cache.sources.len() > MOST_SOURCES {
                for (address, _) in std::mem::replace(&mut self.cache, Cache::new()).sources {
                    self.marks[address as usize] &= !CODE;
                }
            }
            let first = self.cache.slots.len() as u16;
            let slots = self.translate(start);
            self.cache.slots.extend(slots);
            self.cache.traces.insert(start, first);
            first
        });
        self.cache.recent[usize::from(ip)] = u32::from(cs) << 16 | u32::from(first + 1);
    }

    /// Records that the trace from `start` depends on `length` bytes at `ip`.
    pub(super) fn depend(&mut self, start @ (cs, _): Start, ip: u16, length: u16) {
        for address in (0..length).map(|distance| linear(cs, ip.wrapping_add(distance))) {
            self.marks[address as usize] |= CODE;
            self.cache.sources.insert((address, start));
        }
    }
}
