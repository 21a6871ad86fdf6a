//! Makes a trace by walking through a node's code.

use std::ops::ControlFlow::{self, Break, Continue};

use super::step::{Action, Position, Step, StepIndex};
use crate::address::{self, MEMORY_WORDS, P9};
use crate::instruction::{Instruction, Opcode};
use crate::node::Node;
use crate::registers::BETWEEN_WORDS;
use crate::timing;

/// After so many opcodes a trace ends at the next transfer, where another is likely to start.
const ENOUGH_OPCODES: u64 = 40;
/// After so many it ends with the word.
const MOST_OPCODES: u64 = 60;
/// No trace takes longer, apart from its waits and loops.
pub(super) const LONGEST_TRACE: u64 = (MOST_OPCODES + 4) * (timing::MEMORY + timing::FETCH[3] as u64);
/// The return stack is sure to keep so many addresses.
const RETURNS_KEPT: usize = 8;

/// Adds the trace that starts where the node is, unless its first word is not fit for one.
pub(super) fn translate(node: &mut Node, steps: &mut Vec<Step>) -> bool {
    let (start, first_step) = (Position::of(&node.registers), steps.len());
    let mut walk = Walk {
        node,
        steps,
        start,
        first_step,
        at: start,
        time: 0,
        opcodes: 0,
        length: 0,
        returns: Vec::new(),
    };
    if start.slot == BETWEEN_WORDS && !walk.fetch() {
        return false;
    }
    while walk.advance().is_continue() {}
    true
}

/// `Break` means that the trace has ended.
type Flow = ControlFlow<()>;

struct Walk<'a> {
    node: &'a mut Node,
    steps: &'a mut Vec<Step>,
    start: Position,
    first_step: usize,
    at: Position,
    /// The time and the opcodes since the last step that counts them.
    time: u64,
    opcodes: u8,
    /// The opcodes since the start.
    length: u64,
    /// What the trace has left on the return stack, where that is the address after a call.
    returns: Vec<Option<u16>>,
}

impl Walk<'_> {
    /// Translates an opcode, or fetches a word.
    fn advance(&mut self) -> Flow {
        if self.at.slot != BETWEEN_WORDS {
            self.length += 1;
            self.opcode(self.at.instruction.opcodes[usize::from(self.at.slot)])
        } else if address::is_io(self.at.p) || self.length >= MOST_OPCODES {
            self.end(Action::End)
        } else if self.fetch() {
            Continue(())
        } else {
            self.end(Action::Leave)
        }
    }

    fn fetch(&mut self) -> bool {
        let Some(instruction) = self.constant(self.at.p) else { return false };
        self.at =
            Position { instruction, origin: self.at.p, p: address::increment(self.at.p), slot: 0, ..self.at };
        true
    }

    /// The word at an address, if it can be built into the trace.
    fn constant(&mut self, address: u16) -> Option<Instruction> {
        let cell = address::cell(address);
        let bit = if cell < MEMORY_WORDS { 1 << cell } else { 0 };
        let word = self.node.memory[cell];
        if address::is_io(address) || word.is_unwritten || self.node.trace.volatile & bit != 0 {
            return None;
        }
        self.node.trace.translated |= bit;
        Some(word)
    }

    fn opcode(&mut self, opcode: Opcode) -> Flow {
        let Position { instruction, p, slot, .. } = self.at;
        let target = instruction.target(slot.into(), p);
        match opcode {
            Opcode::Return => return self.return_from_call(),
            Opcode::Execute => {
                self.transfer(p, timing::TRANSFER);
                return self.end(Action::Execute);
            }
            Opcode::Jump => return self.follow(target),
            Opcode::Call => {
                self.emit(Action::Call, p.into());
                self.push_return(Some(p));
                return self.follow(target);
            }
            Opcode::Unext => self.unext(),
            Opcode::Next => {
                self.branch(Action::Next, target);
                self.returns.pop();
            }
            Opcode::If => self.branch(Action::If, target),
            Opcode::MinusIf => self.branch(Action::MinusIf, target),

            Opcode::FetchP => self.literal(),
            Opcode::FetchPlus => self.access(Action::FetchPlus),
            Opcode::FetchB => self.access(Action::FetchB),
            Opcode::Fetch => self.access(Action::Fetch),
            Opcode::StoreP => self.access_through_p(Action::StoreP),
            Opcode::StorePlus => self.access(Action::StorePlus),
            Opcode::StoreB => self.access(Action::StoreB),
            Opcode::Store => self.access(Action::Store),

            Opcode::MultiplyStep | Opcode::Plus if self.needs_warning() => return self.end(Action::Leave),
            Opcode::MultiplyStep => self.alu(Action::MultiplyStep),
            Opcode::TwoStar => self.alu(Action::TwoStar),
            Opcode::TwoSlash => self.alu(Action::TwoSlash),
            Opcode::Invert => self.alu(Action::Invert),
            Opcode::Plus => self.alu(if p & P9 == 0 { Action::Plus } else { Action::PlusWithCarry }),
            Opcode::And => self.alu(Action::And),
            Opcode::Xor => self.alu(Action::Xor),
            Opcode::Drop => self.alu(Action::Drop),
            Opcode::Dup => self.alu(Action::Dup),
            Opcode::RFrom => {
                self.alu(Action::RFrom);
                self.returns.pop();
            }
            Opcode::Over => self.alu(Action::Over),
            Opcode::A => self.alu(Action::A),
            Opcode::Nop => self.next_slot(timing::ALU),
            Opcode::ToR => {
                self.alu(Action::ToR);
                self.push_return(None);
            }
            Opcode::BStore => self.alu(Action::BStore),
            Opcode::AStore => self.alu(Action::AStore),
        }
        Continue(())
    }

    /// Adds a step, which takes in those before it if it can. An action that needs no operand is given 0.
    fn emit(&mut self, mut action: Action, mut operand: u32) {
        while let Some(last) = self.steps[self.first_step..].last()
            && let Some(both) = last.action.fused_with(action)
        {
            (action, operand) = (both, last.operand | operand);
            self.steps.pop();
        }
        let next = StepIndex::new(self.steps.len() + 1);
        let (position, time, opcodes) = (self.at, self.time as u16, self.opcodes);
        self.steps.push(Step { action, operand, next, destination: None, position, time, opcodes });
    }

    fn end(&mut self, action: Action) -> Flow {
        self.emit(action, 0);
        Break(())
    }

    /// Passes an opcode that takes `time` and is not a transfer.
    fn next_slot(&mut self, time: u64) {
        self.time += time + self.at.fetch_time();
        self.opcodes += 1;
        if self.at.slot == 3 {
            self.at.unsettled = self.at.instruction.opcodes[3].disturbs_adder();
        }
        self.at.slot += 1;
    }

    fn alu(&mut self, action: Action) {
        self.emit(action, 0);
        self.next_slot(timing::ALU);
    }

    /// Whether an add here comes too soon, and that has yet to be reported.
    fn needs_warning(&self) -> bool {
        let Position { instruction, origin, slot, unsettled, .. } = self.at;
        instruction.is_unsettled_at(slot.into(), unsettled)
            && !self.node.has_reported_add(origin, slot.into())
    }

    fn literal(&mut self) {
        let Some(literal) = self.constant(self.at.p) else { return self.access_through_p(Action::FetchP) };
        self.emit(Action::Literal, literal.word);
        self.at.p = address::increment(self.at.p);
        self.next_slot(timing::MEMORY);
    }

    /// A step whose time is not known yet, and which counts its own opcode and all before it.
    fn access(&mut self, action: Action) {
        self.emit(action, 0);
        self.next_slot(0);
        (self.time, self.opcodes) = (0, 0);
    }

    fn access_through_p(&mut self, action: Action) {
        self.access(action);
        self.at.p = address::increment(self.at.p);
    }

    fn unext(&mut self) {
        self.returns.pop();
        if self.at.instruction.is_delay_at(self.at.slot.into()) && !self.at.unsettled {
            return self.access(Action::Delay);
        }
        let before = (self.at, self.time, self.opcodes);
        self.at = Position { slot: 0, unsettled: false, ..self.at };
        (self.time, self.opcodes) = (self.time + timing::UNEXT, self.opcodes + 1);
        let action = if self.at == self.start { Action::UnextToStart } else { Action::Unext };
        self.emit(action, self.first_step as u32);
        (self.at, self.time, self.opcodes) = before;
        self.next_slot(timing::UNEXT);
    }

    /// Passes a transfer to `p`.
    fn transfer(&mut self, p: u16, time: u64) {
        self.at = Position { p, slot: BETWEEN_WORDS, unsettled: false, ..self.at };
        self.time += time;
        self.opcodes += 1;
    }

    /// Goes on with the code at `p`, unless the trace has come round to its start or is long enough.
    fn follow(&mut self, p: u16) -> Flow {
        self.transfer(p, timing::TRANSFER);
        let is_loop = self.start.slot == BETWEEN_WORDS && p == self.start.p;
        if is_loop || self.length >= ENOUGH_OPCODES { self.end(Action::Jump) } else { Continue(()) }
    }

    /// The step is for the branch when it is taken, and the trace goes on as if it were not.
    fn branch(&mut self, action: Action, target: u16) {
        let before @ (Position { p, origin, slot, .. }, ..) = (self.at, self.time, self.opcodes);
        let is_lone = |to| action == Action::Next && slot == 0 && to == origin;
        let time = |to| if is_lone(to) { timing::LONE_NEXT } else { timing::TRANSFER };
        self.transfer(target, time(target));
        self.emit(action, 0);
        (self.at, self.time, self.opcodes) = before;
        self.transfer(p, time(p));
    }

    fn return_from_call(&mut self) -> Flow {
        if let Some(p) = self.returns.pop().flatten() {
            match self.steps[self.first_step..].iter_mut().rfind(|step| !step.action.only_computes()) {
                Some(step) if step.action == Action::Call => step.action = Action::CallAndReturn,
                _ => self.emit(Action::ForeseenReturn, 0),
            }
            return self.follow(p);
        }
        self.transfer(self.at.p, timing::TRANSFER);
        self.end(Action::Return)
    }

    fn push_return(&mut self, address: Option<u16>) {
        if self.returns.len() == RETURNS_KEPT {
            self.returns.remove(0);
        }
        self.returns.push(address);
    }
}
