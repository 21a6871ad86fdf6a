//! Running steps. Each has its own routine, which ends by calling that of the next.
//!
//! An optimiser makes those calls jumps, each with its own place in the host's branch predictor: that is about
//! twice as fast as one `match` in a loop. Where it does not, the host's stack still stays small, since the chain
//! returns after a burst of jumps, and no two jumps are far apart.

use std::cell::Cell as Shared;

use super::memory::Memory;
use super::step::{ANCHOR, Slot, Step};
use super::{Entry, Fast};
use crate::code::Label;
use crate::dictionary::Dictionary;
use crate::heap::Heap;
use crate::stack::{ALL_CELLS, CAPACITY, MARGIN, Stack};
use crate::throw::{INVALID_ADDRESS, Outcome, RETURN_STACK_OVERFLOW, RETURN_STACK_UNDERFLOW, Stop};
use crate::{Cell, Forth};

/// A deeper stack is left to the plain loop, which finds the very cell that overflows it.
const DEEPEST: usize = CAPACITY - 256;
/// Jumps in one chain of calls.
const BURST: u64 = 48;

/// The cells of the data stack's memory around the anchor.
pub type Window = [Shared<Cell>; 256];

/// Takes the steps from its own on, the window, the rest of the state and the return stack's depth. The host keeps
/// all these in registers.
pub type Routine = for<'a> fn(&'a [Step], &'a Window, &mut State<'a>, usize);

/// Why a chain has ended.
#[derive(Clone, Copy)]
enum Ending<'a> {
    /// The burst is over, and this step is next.
    Pause(usize, &'a Window),
    /// The plain loop goes on at this label, with the stack this deep.
    Leave(Label, usize),
    /// This step has failed.
    Fault(usize, Stop),
}

pub struct State<'a> {
    steps: &'a [Step],
    entries: &'a [Entry],
    cells: &'a [Shared<Cell>; ALL_CELLS],
    returns: &'a mut [Cell; CAPACITY],
    pub memory: Memory<'a>,
    pub heap: &'a mut Heap,
    pub locals: &'a mut Stack,
    pub floats: &'a mut Stack,
    pub dictionary: &'a Dictionary,
    /// How many jumps are left in the burst. The jump that finds none makes it negative.
    jumps: i32,
    /// With the return stack's depth.
    ending: (Ending<'a>, usize),
}

/// What follows a step.
pub enum Flow {
    Next,
    /// The step `target`.
    Jump,
    /// This label, with the stack so many cells above the anchor.
    Enter(Label, Cell),
    /// The same, in the plain loop.
    Leave(Label, Cell),
    /// The same step, which has not been done, by this routine.
    Instead(Routine),
}

/// What a routine works on.
pub struct Registers<'a, 's> {
    pub window: &'a Window,
    pub state: &'s mut State<'a>,
    pub return_depth: usize,
}

impl<'a> State<'a> {
    #[inline(always)]
    fn anchor(&self, window: &Window) -> usize {
        ((window.as_ptr().addr() - self.cells.as_ptr().addr()) / size_of::<Cell>())
            .wrapping_sub(MARGIN - ANCHOR as usize)
    }

    /// The step and the window with which to go on at a label, if the stack suits them.
    #[inline(always)]
    fn entry(&self, label: Label, depth: usize) -> Option<(usize, &'a Window)> {
        let entry = self
            .entries
            .get(label as usize)
            .filter(|entry| (entry.needed.into()..DEEPEST).contains(&depth))?;
        Some((entry.step as usize, self.cells[depth + usize::from(entry.window)..].first_chunk()?))
    }
}

// These end a chain. They are out of line so that a routine has only its usual path to find registers for.
impl<'a> State<'a> {
    #[cold]
    #[inline(never)]
    fn pause(&mut self, next: usize, window: &'a Window, return_depth: usize) {
        self.ending = (Ending::Pause(next, window), return_depth);
    }

    #[cold]
    #[inline(never)]
    fn fail(&mut self, steps_left: usize, stop: Stop, return_depth: usize) {
        self.ending = (Ending::Fault(self.steps.len() - steps_left, stop), return_depth);
    }
}

impl<'a> Registers<'a, '_> {
    #[inline(always)]
    pub fn get(&self, slot: Slot) -> Cell {
        self.window[usize::from(slot)].get()
    }

    #[inline(always)]
    pub fn set(&self, slot: Slot, x: Cell) -> Outcome<Flow> {
        self.window[usize::from(slot)].set(x);
        Ok(Flow::Next)
    }

    /// Stores the two results of a step, in order.
    #[inline(always)]
    pub fn set_both(&self, step: &Step, [first, second]: [Cell; 2]) -> Outcome<Flow> {
        self.set(step.to, first).and(self.set(step.second, second))
    }

    #[inline(always)]
    pub fn push_return(&mut self, x: Cell) -> Outcome {
        *self.state.returns.get_mut(self.return_depth).ok_or(RETURN_STACK_OVERFLOW)? = x;
        self.return_depth += 1;
        Ok(())
    }

    /// The cell of the return stack that has `index` others above it.
    #[inline(always)]
    pub fn return_item(&mut self, index: usize) -> Outcome<&mut Cell> {
        self.state.returns.get_mut(self.return_depth.wrapping_sub(index + 1)).ok_or(RETURN_STACK_UNDERFLOW)
    }

    /// Goes on from the first of `steps`, which has been done.
    #[inline(always)]
    pub fn go_on(self, steps: &'a [Step], flow: Outcome<Flow>) {
        let [step, next, ..] = steps else { return self.fail(steps, INVALID_ADDRESS) };
        match flow {
            Ok(Flow::Next) => (next.routine)(&steps[1..], self.window, self.state, self.return_depth),
            Ok(Flow::Jump) => self.jump(step.target as usize),
            Ok(Flow::Enter(label, height)) => match self.state.entry(label, self.depth(height)) {
                Some((first, window)) => Self { window, ..self }.jump(first),
                None => self.leave(label, height),
            },
            Ok(Flow::Leave(label, height)) => self.leave(label, height),
            Ok(Flow::Instead(routine)) => routine(steps, self.window, self.state, self.return_depth),
            Err(stop) => self.fail(steps, stop),
        }
    }

    #[inline(always)]
    fn depth(&self, height: Cell) -> usize {
        self.state.anchor(self.window).wrapping_add(height as usize)
    }

    #[inline(always)]
    fn jump(self, to: usize) {
        let Self { window, state, return_depth } = self;
        state.jumps -= 1;
        if state.jumps < 0 {
            return state.pause(to, window, return_depth);
        }
        match state.steps.get(to) {
            Some(first) => (first.routine)(&state.steps[to..], window, state, return_depth),
            None => state.fail(1, INVALID_ADDRESS, return_depth),
        }
    }

    #[inline(always)]
    fn leave(self, label: Label, height: Cell) {
        self.state.ending = (Ending::Leave(label, self.depth(height)), self.return_depth);
    }

    #[inline(always)]
    fn fail(self, steps: &[Step], stop: Stop) {
        self.state.fail(steps.len(), stop, self.return_depth);
    }
}

impl Forth {
    /// Runs steps from a label for as long as there are any, and gives the label at which the plain loop goes on.
    /// Each jump, call and return takes one of `fuel`.
    pub(crate) fn run_fast(&mut self, label: Label, fuel: &mut u64) -> Outcome<Label> {
        let Self { data, returns, locals, floats, memory, dictionary, code, fault_sites, .. } = self;
        let Fast { steps, entries, origins, .. } = &code.fast;
        let (depth, return_depth) = (data.depth(), returns.depth());
        let (cells, (memory, heap)) =
            (Shared::from_mut(data.with_margins()).as_array_of_cells(), memory.all());
        let ending = (Ending::Leave(label, depth), return_depth);
        let mut state = State {
            steps,
            entries,
            cells,
            returns: returns.room(),
            memory: Memory::new(memory),
            heap,
            locals,
            floats,
            dictionary,
            jumps: 0,
            ending,
        };
        if let Some((first, window)) = state.entry(label, depth) {
            state.ending.0 = Ending::Pause(first, window);
        }
        let outcome = loop {
            match state.ending {
                (Ending::Pause(next, window), return_depth) if *fuel > 0 => {
                    let jumps = (*fuel).min(BURST);
                    state.jumps = jumps as i32;
                    Registers { window, state: &mut state, return_depth }.jump(next);
                    *fuel -= jumps - state.jumps.max(0) as u64;
                }
                (Ending::Pause(next, window), ..) => {
                    let (label, height) = origins[next].start;
                    break Ok((label, state.anchor(window).wrapping_add(height as usize)));
                }
                (Ending::Leave(label, depth), ..) => break Ok((label, depth)),
                (Ending::Fault(step, stop), ..) => {
                    fault_sites.clone_from(&origins[step].sites);
                    break Err(stop);
                }
            }
        };
        let return_depth = state.ending.1;
        returns.restore_depth(return_depth);
        outcome.map(|(label, depth)| {
            data.restore_depth(depth);
            label
        })
    }
}
