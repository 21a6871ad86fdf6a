//! The programming model, as callers see it and as execution keeps it.

use crate::alu::Flags;
use crate::instruction::Register;

/// The registers that a program can see.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Registers {
    /// The program counter.
    pub pc: u16,
    /// The hardware stack pointer.
    pub s: u16,
    /// The user stack pointer.
    pub u: u16,
    /// An index register.
    pub x: u16,
    /// The other index register.
    pub y: u16,
    /// The accumulator that is the high half of D.
    pub a: u8,
    /// The accumulator that is the low half of D.
    pub b: u8,
    /// The high byte of a direct address.
    pub dp: u8,
    /// The condition codes, whose bits are in [`flag`](crate::flag).
    pub cc: u8,
}

impl Registers {
    /// A and B as one accumulator.
    #[inline]
    pub fn d(&self) -> u16 {
        u16::from_be_bytes([self.a, self.b])
    }
}

/// The registers in the form that is cheapest to work on.
pub(crate) struct RegisterFile {
    pub pc: u16,
    pub s: u16,
    pub u: u16,
    pub x: u16,
    pub y: u16,
    pub d: u16,
    pub dp: u8,
    pub flags: Flags,
}

impl RegisterFile {
    #[inline(always)]
    pub fn unpack(registers: Registers) -> Self {
        let Registers { pc, s, u, x, y, dp, cc, .. } = registers;
        let mut file = Self { pc, s, u, x, y, d: registers.d(), dp, flags: Flags::CLEAR };
        file.flags.unpack(cc);
        file
    }

    #[inline(always)]
    pub fn pack(&self) -> Registers {
        let Self { pc, s, u, x, y, d, dp, ref flags } = *self;
        Registers { pc, s, u, x, y, a: (d >> 8) as u8, b: d as u8, dp, cc: flags.pack() }
    }

    #[inline(always)]
    pub fn get(&self, register: Register) -> u16 {
        match register {
            Register::D => self.d,
            Register::X => self.x,
            Register::Y => self.y,
            Register::U => self.u,
            Register::S => self.s,
            Register::Pc => self.pc,
            Register::A => self.d >> 8,
            Register::B => self.d & 0xFF,
            Register::Cc => self.flags.pack().into(),
            Register::Dp => self.dp.into(),
        }
    }

    /// An 8-bit register takes the low byte.
    #[inline(always)]
    pub fn set(&mut self, register: Register, value: u16) {
        match register {
            Register::D => self.d = value,
            Register::X => self.x = value,
            Register::Y => self.y = value,
            Register::U => self.u = value,
            Register::S => self.s = value,
            Register::Pc => self.pc = value,
            Register::A => self.d = self.d & 0x00FF | value << 8,
            Register::B => self.d = self.d & 0xFF00 | value & 0xFF,
            Register::Cc => self.flags.unpack(value as u8),
            Register::Dp => self.dp = value as u8,
        }
    }
}
