//! Splits code into basic blocks, translates each, and links their steps.

use std::collections::{BTreeMap, BTreeSet};

use super::allocate::allocate;
use super::block::Block;
use super::ending::last_step;
use super::in_line::expand;
use super::routines::routine;
use super::step::{ANCHOR, INDEX, Kind, Step};
use super::{Entry, Fast, HOT, Origin};
use crate::code::{Label, Op};
use crate::stack::MARGIN;

const MOST_OPERATIONS: usize = 4096;
/// A block takes no more operations after so many, with those in line.
const LONGEST_BLOCK: usize = 32;
/// After so many steps in a row, the next block is reached by a jump.
const LONGEST_CHAIN: usize = 48;
/// A stack that is further from the anchor gets a new one.
const FURTHEST: i32 = 32;

/// What is known of a block.
#[derive(Default)]
struct BlockInfo {
    /// Of the stack at its start, from the anchor.
    height: Option<i32>,
    /// The lowest height that it touches.
    low: i32,
    /// The blocks that it leads to with the same anchor.
    next: Vec<Label>,
    first_step: u32,
    is_loop_start: bool,
    is_jumped_to: bool,
}

/// A jump whose step has yet to be found.
struct Jump {
    step: usize,
    to: Label,
    height: i32,
}

struct Translation<'a> {
    fast: &'a mut Fast,
    ops: &'a [Op],
    infos: BTreeMap<Label, BlockInfo>,
    jumps: Vec<Jump>,
    /// The last step that does not follow the one before.
    last_break: usize,
}

fn jump_target(op: Op) -> Option<Label> {
    match op {
        Op::Jump(to)
        | Op::JumpIfZero(to)
        | Op::QuestionDo(to)
        | Op::Loop(to)
        | Op::PlusLoop(to)
        | Op::Leave(to) => Some(to),
        _ => None,
    }
}

/// An empty plan for the start and for each jump's target, and every label that can be reached without a call.
fn survey(ops: &[Op], start: Label) -> (BTreeMap<Label, BlockInfo>, BTreeSet<Label>) {
    let mut infos = BTreeMap::from([(start, BlockInfo::default())]);
    let (mut seen, mut open) = (BTreeSet::new(), vec![start]);
    while let Some(label) = open.pop() {
        let Some(&op) =
            ops.get(label as usize).filter(|_| seen.len() < MOST_OPERATIONS && seen.insert(label))
        else {
            continue;
        };
        if let Some(to) = jump_target(op).filter(|&to| (to as usize) < ops.len()) {
            let info = infos.entry(to).or_default();
            (info.is_jumped_to, info.is_loop_start) =
                (true, info.is_loop_start || matches!(op, Op::Loop(_) | Op::PlusLoop(_)));
            open.push(to);
        }
        open.extend(
            (!matches!(op, Op::Jump(_) | Op::Leave(_) | Op::Exit | Op::Halt | Op::EndCatch))
                .then_some(label + 1),
        );
    }
    (infos, seen)
}

/// Translates all that can be reached from a label without a call.
pub fn from(fast: &mut Fast, ops: &[Op], start: Label) {
    let (infos, reachable) = survey(ops, start);
    let mut translation = Translation { last_break: fast.steps.len(), fast, ops, infos, jumps: Vec::new() };
    let (mut from, mut has_index) = (0, false);
    while let Some((&label, _)) = translation.infos.range(from..).next() {
        has_index = translation.block(label, has_index, &reachable);
        from = label + 1;
    }
    translation.aim_jumps();
    translation.open_entries();
    // A translation from the middle of a block would only split it, and replace these steps with worse.
    reachable.into_iter().for_each(|label| fast.entries[label as usize].visits = HOT);
}

impl Translation<'_> {
    fn emit(&mut self, step: Step, sites: Vec<Label>) {
        if let Some(last) = self.fast.steps.last_mut() {
            last.routine = routine(last.kind, Some(step.kind));
        }
        self.fast.steps.push(step);
        self.fast.origins.push(Origin { sites, ..Origin::default() });
    }

    fn info(&mut self, label: Label) -> &mut BlockInfo {
        self.infos.entry(label).or_default()
    }

    /// Whether a block can be reached with the stack at this height, and the same anchor.
    fn accepts(&mut self, label: Label, height: i32) -> bool {
        let info = self.infos.get_mut(&label).filter(|_| height.abs() <= FURTHEST);
        info.is_some_and(|info| *info.height.get_or_insert(height) == height)
    }

    /// Translates a block. Says whether it leaves the copy of the index in order, for a block that it runs into.
    fn block(&mut self, start: Label, has_index: bool, reachable: &BTreeSet<Label>) -> bool {
        let first_step = self.fast.steps.len() as u32;
        let info = self.info(start);
        let (height, is_loop_start) = (*info.height.get_or_insert(0), info.is_loop_start);
        let has_index = is_loop_start || has_index && !info.is_jumped_to;
        // A block that counts on the one before is no entry.
        (info.first_step, info.low) =
            (if has_index && !is_loop_start { u32::MAX } else { first_step }, height);
        if is_loop_start {
            self.emit(Step { to: INDEX, ..Step::new(Kind::ReturnItem) }, vec![start]);
        }
        let mut block = Block::new(height, has_index);
        let (end, op) = self.straight_part(&mut block, start);
        let (mut last, operands) = last_step(&mut block, op, end);
        block.flush_floats();
        let keeps_returns = block.flush_returns();
        let Some(allocation) = allocate(&block, &operands) else {
            self.emit(Step { target: start, m: height.into(), ..Step::new(Kind::Plain) }, Vec::new());
            return false;
        };
        allocation.steps.into_iter().for_each(|(step, sites)| self.emit(step, sites));
        [last.a, last.b] = [0, 1].map(|index| allocation.operands.get(index).copied().unwrap_or(0));
        self.info(start).low = block.low;

        let (height, next) = (block.height(), if op.is_some() { end + 1 } else { end });
        let goes_on = op.is_none() || self.finish(start, end, last, height);
        if reachable.contains(&next) && !matches!(last.kind, Kind::Jump | Kind::Exit if op.is_some()) {
            self.info(next);
        }
        let is_far = self.fast.steps.len() - self.last_break > LONGEST_CHAIN;
        if goes_on && (is_far || !self.accepts(next, height)) {
            self.last_break = self.fast.steps.len();
            self.emit(Step { target: next, m: height.into(), ..Step::new(Kind::Go) }, Vec::new());
            return false;
        }
        self.last_break = if goes_on { self.last_break } else { self.fast.steps.len() };
        self.info(start).next.extend(goes_on.then_some(next));
        goes_on
            && has_index
            && keeps_returns
            && !matches!(op, Some(Op::Loop(_) | Op::PlusLoop(_) | Op::QuestionDo(_)))
    }

    /// Performs as much as is straight-line code. Gives the label after it, and the operation there if that is
    /// what ends the block.
    fn straight_part(&self, block: &mut Block, start: Label) -> (Label, Option<Op>) {
        let (mut found, mut label) = (Vec::new(), start);
        while let Some(&op) = self.ops.get(label as usize)
            && (label == start || found.len() < LONGEST_BLOCK && !self.infos.contains_key(&label))
        {
            let done = found.len();
            // PICK looks at the operation before it.
            let mut new = found[done.saturating_sub(1)..].to_vec();
            block.sites = vec![label];
            if expand(self.ops, op, vec![label], &mut new).is_none() {
                return (label, Some(op));
            }
            found.extend(new.drain(done.min(1)..));
            for (op, sites) in &found[done..] {
                block.sites.clone_from(sites);
                block.perform(*op);
            }
            label += 1;
        }
        (label, None)
    }

    /// Emits the step for the operation that ends a block. Says whether the next block may follow it.
    fn finish(&mut self, start: Label, site: Label, last: Step, height: i32) -> bool {
        let jumps_to_exit =
            last.kind == Kind::Jump && matches!(self.ops.get(last.target as usize), Some(Op::Exit));
        let last = if jumps_to_exit { Step::new(Kind::Exit) } else { last };
        if last.kind as u8 >= Kind::Go as u8 {
            self.emit(Step { m: height.into(), ..last }, vec![site]);
            return false;
        }
        if self.accepts(last.target, height) {
            self.info(start).next.push(last.target);
        }
        self.jumps.push(Jump { step: self.fast.steps.len(), to: last.target, height });
        self.emit(last, vec![site]);
        last.kind != Kind::Jump
    }

    fn aim_jumps(&mut self) {
        for Jump { step, to, height } in std::mem::take(&mut self.jumps) {
            let is_loop =
                matches!(self.fast.steps[step].kind, Kind::Loop | Kind::PlusLoop | Kind::PlusLoopNumber);
            let is_direct = |info: &&BlockInfo| {
                info.height == Some(height) && info.is_jumped_to && (info.is_loop_start || !is_loop)
            };
            let target = match self.infos.get(&to).filter(is_direct) {
                Some(info) => info.first_step + u32::from(is_loop),
                None => {
                    self.emit(Step { target: to, m: height.into(), ..Step::new(Kind::Go) }, Vec::new());
                    self.fast.steps.len() as u32 - 1
                }
            };
            self.fast.steps[step].target = target;
            self.fast.origins[target as usize].start = (to, height);
        }
        // A routine looks at the step after its own.
        self.emit(Step::new(Kind::Plain), Vec::new());
    }

    /// For each block, the lowest height that it or any that it leads to may touch.
    fn lows(&self) -> BTreeMap<Label, i32> {
        let mut lows: BTreeMap<Label, i32> =
            self.infos.iter().map(|(&label, info)| (label, info.low)).collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (label, info) in self.infos.iter().rev() {
                let low = info.next.iter().chain([label]).map(|next| lows[next]).min().unwrap_or(info.low);
                has_changed |= lows.insert(*label, low) != Some(low);
            }
        }
        lows
    }

    fn open_entries(self) {
        let lows = self.lows();
        for (label, info) in &self.infos {
            let (height, step) = (info.height.unwrap_or(0), info.first_step);
            let has_work = self
                .fast
                .steps
                .get(step as usize)
                .is_some_and(|first| first.kind != Kind::Plain || first.target != *label);
            if let Some(entry) = self.fast.entries.get_mut(*label as usize).filter(|_| step != u32::MAX) {
                let needed = if has_work { (height - lows[label]) as u16 } else { u16::MAX };
                *entry = Entry { step, needed, window: (MARGIN as i32 - ANCHOR - height) as u8, visits: HOT };
                self.fast.origins[step as usize].start = (*label, height);
            }
        }
    }
}
