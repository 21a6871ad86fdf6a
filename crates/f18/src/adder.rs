//! `+` and `+*`: the two opcodes that use the adder and its carry.

use crate::address::{self, P9};
use crate::instruction::{SIGN, WORD_MASK};
use crate::node::Node;
use crate::warning::WarningKind;

impl Node {
    #[inline(always)]
    pub fn plus<const SLOT: usize>(&mut self) {
        self.check_settled::<SLOT>();
        let sum = self.sum();
        self.registers.data.combine(sum & WORD_MASK);
    }

    /// Adds S to T if A is odd, then shifts T and A right as one signed number.
    #[inline(always)]
    pub fn multiply_step<const SLOT: usize>(&mut self) {
        self.check_settled::<SLOT>();
        let (t, s, a) = (self.registers.data.t, self.registers.data.s, self.registers.a);
        // Bit 18 of each operand is a copy of its sign.
        let high = if a & 1 == 0 { t | (t & SIGN) << 1 } else { self.sum() ^ ((t ^ s) & SIGN) << 1 };
        self.registers.a = a >> 1 | (high & 1) << 17;
        self.registers.data.t = high >> 1;
    }

    /// S + T in 19 bits. The carry latch takes part exactly while P9 is set.
    #[inline(always)]
    fn sum(&mut self) -> u32 {
        let registers = &mut self.registers;
        let mut sum = registers.data.s + registers.data.t;
        if registers.p & P9 != 0 {
            sum += u32::from(registers.carry);
            registers.carry = sum > WORD_MASK;
        }
        sum
    }

    /// The carry needs the time of one more opcode to ripple through, which slot 3 always allows.
    #[inline(always)]
    fn check_settled<const SLOT: usize>(&mut self) {
        let registers = &self.registers;
        let unsettled = match SLOT {
            0 => registers.unsettled,
            3 => false,
            _ => registers.instruction.opcodes[SLOT - 1].disturbs_adder(),
        };
        if unsettled {
            self.report_unsettled_add(SLOT);
        }
    }

    #[cold]
    fn report_unsettled_add(&mut self, slot: usize) {
        let origin = self.registers.origin;
        if !address::is_io(origin) {
            let reported = &mut self.unsettled_adds[address::cell(origin)];
            if *reported & 1 << slot != 0 {
                return;
            }
            *reported |= 1 << slot;
        }
        self.warn(WarningKind::UnsettledAdd);
    }
}
