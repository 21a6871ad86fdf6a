//! The processor's state and its input lines.

use crate::sequencer::Reports;
use crate::stack::{Interrupt, VECTOR_CYCLES};
use crate::{Memory, Registers};

/// An instruction that is waiting for an interrupt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) enum Wait {
    Sync,
    Cwai,
}

impl Wait {
    /// The part of the instruction's count that comes after the wait.
    #[inline(always)]
    pub fn closing_cycles(self) -> u8 {
        match self {
            Self::Sync => 2,
            Self::Cwai => VECTOR_CYCLES,
        }
    }
}

/// True means asserted, which on the pins is low.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Lines {
    pub irq: bool,
    pub firq: bool,
    pub nmi: bool,
    pub halt: bool,
}

/// An MC6809.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Cpu {
    pub(crate) registers: Registers,
    pub(crate) cycles: u64,
    pub(crate) lines: Lines,
    pub(crate) nmi_armed: bool,
    pub(crate) nmi_latched: bool,
    pub(crate) wait: Option<Wait>,
    pub(crate) reports: Reports,
}

impl Cpu {
    /// A processor with every register 0, no line asserted and NMI disarmed.
    pub fn new() -> Self {
        Self::default()
    }

    /// Clears DP, masks IRQ and FIRQ, disarms NMI, ends any wait, and takes PC from the bytes stored at FFFE.
    /// The other registers, the lines and the cycle count stay as they are.
    pub fn reset(&mut self, memory: &Memory) {
        let Interrupt { vector, masks } = Interrupt::RESET;
        let registers =
            Registers { pc: memory.word(vector), dp: 0, cc: self.registers.cc | masks, ..self.registers };
        *self = Self { registers, cycles: self.cycles, lines: self.lines, ..Self::new() };
    }

    /// The registers, between two instructions.
    #[inline]
    pub fn registers(&self) -> Registers {
        self.registers
    }

    /// Sets every register. Changing S arms NMI, and changing PC abandons a `SYNC` or `CWAI`.
    pub fn set_registers(&mut self, registers: Registers) {
        self.nmi_armed |= registers.s != self.registers.s;
        if registers.pc != self.registers.pc {
            self.wait = None;
            self.reports.code = None;
        }
        self.registers = registers;
    }

    /// The bus cycles that have passed.
    #[inline]
    pub fn cycles(&self) -> u64 {
        self.cycles
    }

    /// Lets time pass without executing anything.
    #[inline]
    pub fn spend(&mut self, cycles: u64) {
        self.cycles = self.cycles.saturating_add(cycles);
    }

    /// Tells whether the processor is in `SYNC` or `CWAI`. PC is then the address after that instruction.
    #[inline]
    pub fn is_waiting(&self) -> bool {
        self.wait.is_some()
    }

    /// Whether IRQ, FIRQ, NMI and HALT are asserted.
    pub fn asserted_lines(&self) -> [bool; 4] {
        [self.lines.irq, self.lines.firq, self.lines.nmi, self.lines.halt]
    }

    /// Sets the level of IRQ.
    #[inline]
    pub fn set_irq(&mut self, asserted: bool) {
        self.lines.irq = asserted;
    }

    /// Sets the level of FIRQ.
    #[inline]
    pub fn set_firq(&mut self, asserted: bool) {
        self.lines.firq = asserted;
    }

    /// Sets the level of NMI. The processor latches the change to asserted, once S has been loaded.
    #[inline]
    pub fn set_nmi(&mut self, asserted: bool) {
        self.nmi_latched |= asserted && !self.lines.nmi && self.nmi_armed;
        self.lines.nmi = asserted;
    }

    /// Sets the level of HALT. While it is asserted, no instruction starts and no interrupt is taken.
    #[inline]
    pub fn set_halt(&mut self, asserted: bool) {
        self.lines.halt = asserted;
    }
}
