//! The opcodes. A node runs by itself until it needs something outside its own memory.

use std::ops::ControlFlow::{self, Break, Continue};

use crate::address::{self, DECODED_BITS, IO_SPACE, P_BITS, ROM, increment};
use crate::instruction::{Instruction, Opcode, SIGN, WORD_MASK};
use crate::node::{Access, Activity, BETWEEN_WORDS, Node, Operation};
use crate::timing;

/// Why a node has stopped running by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// It has come as far as it was allowed.
    Limit,
    /// It has begun the access in [`Node::access`], which [`Node::finish_access`] ends.
    Access,
}

impl Node {
    /// Executes the opcodes that start before `horizon`.
    #[inline]
    pub fn run(&mut self, horizon: u64) -> Stop {
        loop {
            if let Break(stop) = self.run_word(horizon) {
                return stop;
            }
        }
    }

    /// The same, but stops at the end of the word.
    #[inline(never)]
    pub fn run_one_word(&mut self, horizon: u64) -> Stop {
        self.run_word(horizon).break_value().unwrap_or(Stop::Limit)
    }

    /// Each slot has its own copy of the dispatch, which the host predicts far better than a shared one.
    #[inline(always)]
    fn run_word(&mut self, horizon: u64) -> ControlFlow<Stop> {
        if self.registers.slot == BETWEEN_WORDS {
            self.stop_at(horizon)?;
            if address::is_io(self.registers.p) {
                return self.begin_access(Operation::Fetch, self.registers.p);
            }
            self.fetch();
        }
        if self.registers.slot == 0 {
            self.execute::<0>(horizon)?;
        }
        if self.registers.slot == 1 {
            self.execute::<1>(horizon)?;
        }
        if self.registers.slot == 2 {
            self.execute::<2>(horizon)?;
        }
        if self.registers.slot == 3 {
            self.execute::<3>(horizon)?;
        }
        Continue(())
    }

    #[inline(always)]
    fn stop_at(&self, horizon: u64) -> ControlFlow<Stop> {
        if self.time < horizon { Continue(()) } else { Break(Stop::Limit) }
    }

    /// Fetches a word from memory. The time for that was counted when the word before ended.
    #[inline(always)]
    pub fn fetch(&mut self) {
        let registers = &mut self.registers;
        registers.instruction = self.memory[address::cell(registers.p)];
        registers.origin = registers.p;
        registers.p = increment(registers.p);
        registers.slot = 0;
    }

    #[inline(always)]
    fn execute<const SLOT: usize>(&mut self, horizon: u64) -> ControlFlow<Stop> {
        self.stop_at(horizon)?;
        self.opcodes += 1;
        let r = &mut self.registers;
        let (t, s, p, a, b) = (r.data.t, r.data.s, r.p, r.a, r.b);
        let target = r.instruction.target(SLOT, p);
        match r.instruction.opcodes[SLOT] {
            Opcode::Return => {
                let back = r.returns.pop();
                self.transfer(back as u16 & P_BITS)
            }
            Opcode::Execute => {
                let other = r.returns.r;
                r.returns.r = other & !u32::from(P_BITS) | u32::from(p);
                self.transfer(other as u16 & P_BITS)
            }
            Opcode::Jump => self.transfer(target),
            Opcode::Call => {
                r.returns.push(p.into());
                self.transfer(target)
            }
            Opcode::Unext => self.unext::<SLOT>(horizon),
            Opcode::Next => self.next::<SLOT>(target),
            Opcode::If => self.transfer(if t == 0 { target } else { p }),
            Opcode::MinusIf => self.transfer(if t & SIGN == 0 { target } else { p }),

            Opcode::FetchP => {
                r.p = increment(p);
                self.read::<SLOT>(p)?
            }
            Opcode::FetchPlus => {
                r.a = increment_a(a);
                self.read::<SLOT>(a as u16)?
            }
            Opcode::FetchB => self.read::<SLOT>(b)?,
            Opcode::Fetch => self.read::<SLOT>(a as u16)?,
            Opcode::StoreP => {
                r.p = increment(p);
                self.write::<SLOT>(p)?
            }
            Opcode::StorePlus => {
                r.a = increment_a(a);
                self.write::<SLOT>(a as u16)?
            }
            Opcode::StoreB => self.write::<SLOT>(b)?,
            Opcode::Store => self.write::<SLOT>(a as u16)?,

            Opcode::MultiplyStep => self.alu::<SLOT>(Self::multiply_step::<SLOT>),
            Opcode::TwoStar => self.alu::<SLOT>(|n| n.registers.data.t = t << 1 & WORD_MASK),
            Opcode::TwoSlash => self.alu::<SLOT>(|n| n.registers.data.t = t >> 1 | t & SIGN),
            Opcode::Invert => self.alu::<SLOT>(|n| n.registers.data.t = t ^ WORD_MASK),
            Opcode::Plus => self.alu::<SLOT>(Self::plus::<SLOT>),
            Opcode::And => self.alu::<SLOT>(|n| n.registers.data.combine(s & t)),
            Opcode::Xor => self.alu::<SLOT>(|n| n.registers.data.combine(s ^ t)),
            Opcode::Drop => self.alu::<SLOT>(|n| _ = n.registers.data.pop()),
            Opcode::Dup => self.alu::<SLOT>(|n| n.registers.data.push(t)),
            Opcode::RFrom => self.alu::<SLOT>(|n| n.registers.data.push(n.registers.returns.pop())),
            Opcode::Over => self.alu::<SLOT>(|n| n.registers.data.push(s)),
            Opcode::A => self.alu::<SLOT>(|n| n.registers.data.push(a)),
            Opcode::Nop => self.alu::<SLOT>(|_| ()),
            Opcode::ToR => self.alu::<SLOT>(|n| n.registers.returns.push(n.registers.data.pop())),
            Opcode::BStore => {
                self.alu::<SLOT>(|n| n.registers.b = n.registers.data.pop() as u16 & DECODED_BITS)
            }
            Opcode::AStore => self.alu::<SLOT>(|n| n.registers.a = n.registers.data.pop()),
        }
        Continue(())
    }

    /// Ends the opcode in `slot`, which took `time`.
    #[inline(always)]
    fn advance(&mut self, slot: usize, time: u64) {
        let registers = &mut self.registers;
        self.time += time;
        registers.slot = slot as u8 + 1;
        if slot == 3 {
            self.time += u64::from(registers.instruction.fetch_time);
            registers.unsettled = registers.instruction.opcodes[3].disturbs_adder();
        }
    }

    #[inline(always)]
    fn alu<const SLOT: usize>(&mut self, operation: impl FnOnce(&mut Self)) {
        operation(self);
        self.advance(SLOT, timing::ALU);
    }

    #[inline(always)]
    fn transfer(&mut self, p: u16) {
        self.registers.p = p;
        self.registers.slot = BETWEEN_WORDS;
        self.registers.unsettled = false;
        self.time += timing::TRANSFER;
    }

    /// Whether a loop goes round again. It tests before it counts, so a count of n gives n + 1 passes.
    #[inline(always)]
    fn count_down(&mut self) -> bool {
        let returns = &mut self.registers.returns;
        let again = returns.r != 0;
        if again {
            returns.r -= 1;
        } else {
            returns.pop();
        }
        again
    }

    #[inline(always)]
    fn next<const SLOT: usize>(&mut self, target: u16) {
        let p = if self.count_down() { target } else { self.registers.p };
        self.transfer(p);
        if SLOT == 0 && p == self.registers.origin {
            self.time -= timing::TRANSFER - timing::LONE_NEXT;
        }
    }

    #[inline(always)]
    fn unext<const SLOT: usize>(&mut self, horizon: u64) {
        if self.registers.instruction.opcodes[..SLOT].iter().all(|&opcode| opcode == Opcode::Nop) {
            // A delay loop changes nothing but R, so all the passes before the horizon are made at once.
            let pass = SLOT as u64 * timing::ALU + timing::UNEXT;
            let passes = ((horizon - 1 - self.time) / pass).min(self.registers.returns.r.into());
            self.registers.returns.r -= passes as u32;
            self.time += passes * pass;
            self.opcodes += passes * (SLOT as u64 + 1);
        }
        if self.count_down() {
            self.registers.slot = 0;
            self.registers.unsettled = false;
            self.time += timing::UNEXT;
        } else {
            self.advance(SLOT, timing::UNEXT);
        }
    }

    #[inline(always)]
    fn read<const SLOT: usize>(&mut self, address: u16) -> ControlFlow<Stop> {
        if address::is_io(address) {
            return self.begin_access(Operation::Read, address);
        }
        self.registers.data.push(self.memory[address::cell(address)].word);
        self.advance(SLOT, timing::MEMORY);
        Continue(())
    }

    #[inline(always)]
    fn write<const SLOT: usize>(&mut self, address: u16) -> ControlFlow<Stop> {
        if address & (IO_SPACE | ROM) != 0 {
            return self.begin_access(Operation::Write, address);
        }
        let word = self.registers.data.pop();
        self.store(address, word);
        self.advance(SLOT, timing::MEMORY);
        Continue(())
    }

    #[inline]
    pub fn store(&mut self, address: u16, word: u32) {
        let cell = &mut self.memory[address::cell(address)];
        if cell.word != word {
            *cell = Instruction::decode(word);
            self.watch.forget();
        }
    }

    #[inline(always)]
    fn begin_access(&mut self, operation: Operation, address: u16) -> ControlFlow<Stop> {
        let present = if operation == Operation::Write { self.links } else { self.links | self.wake_port };
        let ports = address::selected_ports(address) & present;
        self.access = Access { address: address & DECODED_BITS, operation, ports };
        Break(Stop::Access)
    }

    /// Ends the access in progress. A read or fetch gets `word`; a write gives up T only now.
    #[inline(always)]
    pub fn finish_access(&mut self, word: u32) {
        self.activity = Activity::Running;
        let registers = &mut self.registers;
        match self.access.operation {
            Operation::Read => registers.data.push(word),
            Operation::Write => _ = registers.data.pop(),
            Operation::Fetch => {
                registers.instruction = Instruction::decode(word);
                registers.origin = registers.p;
                registers.slot = 0;
                registers.unsettled = false;
                self.fetched_at = Some(self.opcodes);
                self.time += timing::IO;
                return;
            }
        }
        self.advance(self.registers.slot.into(), timing::IO);
    }
}

/// A has eight more bits than P, and they take no part.
#[inline(always)]
fn increment_a(a: u32) -> u32 {
    a & !0xffff | u32::from(increment(a as u16))
}
