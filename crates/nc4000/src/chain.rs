//! Runs common instructions as a chain: each form has a routine, which ends by calling that of the next word.
//!
//! An optimiser makes those calls jumps, each with its own place in the host's branch predictor, and keeps the
//! arguments in registers. Where it does not, the host's stack still stays small, since a chain is short. Every
//! word is fetched as it runs, so code that changes itself needs no care.

use std::mem::swap;

use crate::dispatch::{Form, RETURN};
use crate::instruction::Instruction;
use crate::{Bus, Cpu, Flat};

/// The cycles after which a chain ends.
const BURST: u64 = 256;

pub(crate) struct Chain<'a> {
    memory: Flat<'a>,
    until: u64,
}

/// Takes the fields of [`Busy`] one by one, since the host would pass the whole in memory.
pub(crate) type Routine = fn(&mut Cpu, &mut Chain, u16, u16, u8, u64);

/// The state that nearly every instruction changes. During a chain, the copy in the [`Cpu`] is stale.
#[derive(Clone, Copy)]
struct Busy {
    p: u16,
    t: u16,
    k: u8,
    cycles: u64,
}

impl Cpu {
    /// Runs common instructions, no further than `until` or a trap. Tells whether there was one to run.
    #[inline]
    pub(crate) fn run_chain(&mut self, bus: &mut impl Bus, until: u64) -> bool {
        let Some(mut memory) = bus.flat() else { return false };
        let (form, start) = (Form::of(memory.read(self.reg.p)), self.cycles);
        if form != Form::Uncommon {
            let mut chain = Chain { memory, until: until.min(start.saturating_add(BURST)) };
            form.routine()(self, &mut chain, self.reg.p, self.reg.t, self.reg.k, start);
        }
        self.cycles != start
    }
}

impl Busy {
    #[inline(always)]
    fn exchange(&mut self, cpu: &mut Cpu) {
        swap(&mut self.p, &mut cpu.reg.p);
        swap(&mut self.t, &mut cpu.reg.t);
        swap(&mut self.k, &mut cpu.reg.k);
        swap(&mut self.cycles, &mut cpu.cycles);
    }

    #[inline(always)]
    fn end_chain(mut self, cpu: &mut Cpu) {
        self.exchange(cpu);
    }

    /// Goes on to the word at P.
    #[inline(always)]
    fn go_on(self, cpu: &mut Cpu, chain: &mut Chain) {
        if self.cycles >= chain.until || chain.memory.is_trap(self.p) {
            return self.end_chain(cpu);
        }
        Form::of(chain.memory.read(self.p)).routine()(cpu, chain, self.p, self.t, self.k, self.cycles);
    }
}

/// The routine for the form that has these bits.
pub(crate) fn common<const FIXED: u16, const FREE: u16>(
    cpu: &mut Cpu,
    chain: &mut Chain,
    p: u16,
    t: u16,
    k: u8,
    cycles: u64,
) {
    let mut busy = Busy { p, t, k, cycles };
    let instruction = Instruction::decode(FIXED | chain.memory.read(p) & FREE);
    if instruction.stores_at(t).is_some_and(|address| !chain.memory.is_plain_ram(address)) {
        return busy.end_chain(cpu);
    }
    busy.p = p.wrapping_add(1);
    // The two exchanges cancel, so the compiler leaves these registers in the host's.
    busy.exchange(cpu);
    cpu.execute(instruction, &mut chain.memory);
    busy.exchange(cpu);
    busy.go_on(cpu, chain);
}

/// The routine for TIMES. It knows the repeats that make delays and shifts, and leaves others to the sequencer.
pub(crate) fn times(cpu: &mut Cpu, chain: &mut Chain, p: u16, t: u16, k: u8, cycles: u64) {
    let mut busy = Busy { p, t, k, cycles };
    let repeated = chain.memory.read(p.wrapping_add(1));
    busy.exchange(cpu);
    match Form::of(repeated & !RETURN) {
        Form::Nop => repeat(Form::Nop, repeated, cpu, chain),
        Form::Halve => repeat(Form::Halve, repeated, cpu, chain),
        Form::Double => repeat(Form::Double, repeated, cpu, chain),
        _ => return,
    }
    busy.exchange(cpu);
    busy.go_on(cpu, chain);
}

/// Runs TIMES and the word after it, which has `form` but for its return bit.
#[inline(always)]
fn repeat(form: Form, word: u16, cpu: &mut Cpu, chain: &mut Chain) {
    cpu.reg.p = cpu.reg.p.wrapping_add(2);
    cpu.execute(Instruction::decode(Form::Times.fixed_bits()), &mut chain.memory);
    cpu.execute_repeated(Instruction::decode(form.fixed_bits() | word & RETURN), &mut chain.memory);
}

/// The routine for the words that are left to the sequencer.
pub(crate) fn uncommon(cpu: &mut Cpu, _: &mut Chain, p: u16, t: u16, k: u8, cycles: u64) {
    Busy { p, t, k, cycles }.end_chain(cpu);
}
