//! The fast path: code that is decoded once and run many times.
//!
//! A trace is the straight line of instructions from some CS:IP, followed through direct jumps and calls, and past
//! conditional jumps that are not taken. It is kept as a row of [`Slot`]s. Three rules make running it the same as
//! stepping:
//!
//! 1. A slot that meets anything unusual (a store into code, a trapped cell, an address that wraps) changes nothing,
//!    and leaves its instruction to [`Cpu::step`](crate::Cpu::step).
//! 2. No trace contains a trapped instruction, and changing or trapping any byte of a trace drops it.
//! 3. No slot changes a segment register or what decides interrupts, and no trace starts within [`MOST_CYCLES`] of
//!    the end of a run.

mod access;
mod action;
mod cache;
mod run;
mod translate;

pub(crate) use cache::Cache;
pub(crate) use run::run;

use action::Action;

/// No trace takes longer, whatever its data.
pub(crate) const MOST_CYCLES: u16 = 400;

/// One instruction of a trace, or a few that have been fused.
#[derive(Clone, Copy, Debug)]
struct Slot {
    action: Action,
    /// Where its first instruction is.
    ip: u16,
    /// The base counts of the trace's instructions before this slot.
    before: u16,
    /// The same, with this slot's own.
    after: u16,
}

/// What is to be done at CS:IP when traces can go no further.
pub(crate) enum Leave {
    /// Nothing yet. An instruction has just ended, and there may be a trap here.
    Arrived,
    /// Step.
    Step,
    /// Execute the cache's instruction of this number.
    Execute(u16),
}
