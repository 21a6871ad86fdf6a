//! The two stacks, and the interrupts that use them.

use crate::bus::Core;
use crate::cpu::Wait;
use crate::flag::{ENTIRE, FIRQ_MASK, IRQ_MASK};
use crate::instruction::{Register, list};

/// A row of the data sheet's table of vectors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Interrupt {
    pub vector: u16,
    /// The bits of CC that it sets after stacking.
    pub masks: u8,
}

impl Interrupt {
    pub const SWI3: Self = Self { vector: 0xFFF2, masks: 0 };
    pub const SWI2: Self = Self { vector: 0xFFF4, masks: 0 };
    pub const FIRQ: Self = Self { vector: 0xFFF6, masks: FIRQ_MASK | IRQ_MASK };
    pub const IRQ: Self = Self { vector: 0xFFF8, masks: IRQ_MASK };
    pub const SWI: Self = Self { vector: 0xFFFA, masks: FIRQ_MASK | IRQ_MASK };
    pub const NMI: Self = Self { vector: 0xFFFC, masks: FIRQ_MASK | IRQ_MASK };
    pub const RESET: Self = Self { vector: 0xFFFE, masks: FIRQ_MASK | IRQ_MASK };
}

/// An idle cycle, the two bytes of the vector, and another idle cycle.
pub(crate) const VECTOR_CYCLES: u8 = 4;
/// From the last instruction to the first push of a hardware interrupt.
const ACKNOWLEDGE_CYCLES: u8 = 3;
const BOTH_ACCUMULATORS: u8 = list::A | list::B;

impl Core<'_, '_> {
    /// Pushes a register if `listed`.
    #[inline(always)]
    fn push_if(&mut self, listed: bool, pointer: &mut u16, register: Register) {
        let value = self.registers.get(register);
        if listed && register.is_wide() {
            *pointer = pointer.wrapping_sub(2);
            self.write_word_downwards(*pointer, value);
        } else if listed {
            *pointer = pointer.wrapping_sub(1);
            self.write(*pointer, value as u8);
        }
    }

    /// Pulls a register if `listed`.
    #[inline(always)]
    fn pull_if(&mut self, listed: bool, pointer: &mut u16, register: Register) {
        if listed {
            let (value, size) = if register.is_wide() {
                (self.read_word(*pointer), 2)
            } else {
                (self.read(*pointer).into(), 1)
            };
            *pointer = pointer.wrapping_add(size);
            self.load(register, value);
        }
    }

    #[inline(always)]
    pub fn push(&mut self, stack: Register, registers: u8) {
        let mut pointer = self.registers.get(stack);
        self.push_if(registers & list::PC != 0, &mut pointer, Register::Pc);
        self.push_if(registers & list::OTHER_STACK != 0, &mut pointer, stack.other_stack());
        self.push_if(registers & list::Y != 0, &mut pointer, Register::Y);
        self.push_if(registers & list::X != 0, &mut pointer, Register::X);
        self.push_if(registers & list::DP != 0, &mut pointer, Register::Dp);
        self.push_if(registers & BOTH_ACCUMULATORS == BOTH_ACCUMULATORS, &mut pointer, Register::D);
        self.push_if(registers & BOTH_ACCUMULATORS == list::B, &mut pointer, Register::B);
        self.push_if(registers & BOTH_ACCUMULATORS == list::A, &mut pointer, Register::A);
        self.push_if(registers & list::CC != 0, &mut pointer, Register::Cc);
        self.registers.set(stack, pointer);
    }

    #[inline(always)]
    pub fn pull(&mut self, stack: Register, registers: u8) {
        let mut pointer = self.registers.get(stack);
        self.pull_if(registers & list::CC != 0, &mut pointer, Register::Cc);
        self.pull_if(registers & BOTH_ACCUMULATORS == list::A, &mut pointer, Register::A);
        self.pull_if(registers & BOTH_ACCUMULATORS == list::B, &mut pointer, Register::B);
        self.pull_if(registers & BOTH_ACCUMULATORS == BOTH_ACCUMULATORS, &mut pointer, Register::D);
        self.pull_if(registers & list::DP != 0, &mut pointer, Register::Dp);
        self.pull_if(registers & list::X != 0, &mut pointer, Register::X);
        self.pull_if(registers & list::Y != 0, &mut pointer, Register::Y);
        self.pull_if(registers & list::OTHER_STACK != 0, &mut pointer, stack.other_stack());
        self.pull_if(registers & list::PC != 0, &mut pointer, Register::Pc);
        self.registers.set(stack, pointer);
    }

    #[inline(always)]
    pub fn change_cc(&mut self, keep: u8, set: u8) {
        self.load(Register::Cc, (self.registers.flags.pack() & keep | set).into());
    }

    /// Stacks `registers`, with E recording whether those are all. The vector cycles follow.
    #[inline(always)]
    fn save_state(&mut self, registers: u8) {
        self.change_cc(!ENTIRE, if registers == list::ALL { ENTIRE } else { 0 });
        self.skip_to_last(list::size(registers) + VECTOR_CYCLES);
        self.push(Register::S, registers);
    }

    #[inline(always)]
    pub fn fetch_vector(&mut self, interrupt: Interrupt) {
        self.change_cc(0xFF, interrupt.masks);
        self.skip_to_last(VECTOR_CYCLES - 1);
        self.registers.pc = self.read_word(interrupt.vector);
    }

    #[inline(always)]
    pub fn software_interrupt(&mut self, interrupt: Interrupt) {
        self.save_state(list::ALL);
        self.fetch_vector(interrupt);
    }

    #[inline(always)]
    pub fn hardware_interrupt(&mut self, interrupt: Interrupt) {
        let registers = if interrupt == Interrupt::FIRQ { list::PC | list::CC } else { list::ALL };
        self.spend(ACKNOWLEDGE_CYCLES + list::size(registers) + VECTOR_CYCLES);
        self.save_state(registers);
        self.fetch_vector(interrupt);
    }

    #[inline(always)]
    pub fn clear_and_wait(&mut self, keep: u8) {
        self.change_cc(keep, 0);
        self.save_state(list::ALL);
        self.begin_wait(Wait::Cwai);
    }

    /// The last cycles of the instruction are put off until the wait ends.
    #[inline(always)]
    pub fn begin_wait(&mut self, wait: Wait) {
        self.cycles -= i64::from(wait.closing_cycles());
        self.outside.events.wait = Some(wait);
        self.pause();
    }

    #[inline(always)]
    pub fn return_from_interrupt(&mut self) {
        self.skip_to_last(4);
        self.pull(Register::S, list::CC);
        let rest = if self.registers.flags.pack() & ENTIRE != 0 { list::ALL & !list::CC } else { list::PC };
        self.spend(list::size(rest & !list::PC));
        self.pull(Register::S, rest);
    }
}
