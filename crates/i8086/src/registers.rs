//! The registers: by name for callers, and by number for instructions.

use std::ops::{Index, IndexMut};

use crate::instruction::Address;

/// The registers that a program can see.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Registers {
    /// The accumulator.
    pub ax: u16,
    /// The count register.
    pub cx: u16,
    /// The data register.
    pub dx: u16,
    /// The base register.
    pub bx: u16,
    /// The stack pointer.
    pub sp: u16,
    /// The base pointer.
    pub bp: u16,
    /// The source index.
    pub si: u16,
    /// The destination index.
    pub di: u16,
    /// The extra segment.
    pub es: u16,
    /// The code segment.
    pub cs: u16,
    /// The stack segment.
    pub ss: u16,
    /// The data segment.
    pub ds: u16,
    /// The instruction pointer.
    pub ip: u16,
    /// The bits of [`flag`](crate::flag).
    pub flags: u16,
}

/// A 16-bit register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Register {
    Ax,
    Cx,
    Dx,
    Bx,
    Sp,
    Bp,
    Si,
    Di,
    Es,
    Cs,
    Ss,
    Ds,
    /// Always 0. It stands for the missing term of a sum, so that all addresses are worked out alike.
    Zero,
}

impl Register {
    /// The general register that the low three bits of `field` name.
    pub fn general(field: u8) -> Self {
        use Register::*;
        [Ax, Cx, Dx, Bx, Sp, Bp, Si, Di][usize::from(field & 7)]
    }

    /// The segment register that the low two bits of `field` name.
    pub fn segment(field: u8) -> Self {
        use Register::*;
        [Es, Cs, Ss, Ds][usize::from(field & 3)]
    }

    pub fn is_segment(self) -> bool {
        matches!(self, Self::Es | Self::Cs | Self::Ss | Self::Ds)
    }
}

/// An 8-bit register: half of AX, CX, DX or BX.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Half {
    pub of: Register,
    pub high: bool,
}

impl Half {
    pub const AL: Self = Self { of: Register::Ax, high: false };
    pub const AH: Self = Self { of: Register::Ax, high: true };
    pub const CL: Self = Self { of: Register::Cx, high: false };

    /// The register that the low three bits of `field` name.
    pub fn numbered(field: u8) -> Self {
        Self { of: Register::general(field & 3), high: field & 4 != 0 }
    }

    #[inline]
    fn shift(self) -> u8 {
        8 * u8::from(self.high)
    }
}

/// The values of the registers, in the order of [`Register`]. With spare entries, an index needs only a mask.
#[derive(Clone, Debug, Default)]
pub(crate) struct RegisterFile(pub [u16; 16]);

impl RegisterFile {
    #[inline]
    pub fn half(&self, half: Half) -> u16 {
        self[half.of] >> half.shift() & 0xFF
    }

    #[inline]
    pub fn set_half(&mut self, half: Half, value: u16) {
        self[half.of] = self[half.of] & !(0xFF << half.shift()) | (value & 0xFF) << half.shift();
    }

    #[inline]
    pub fn add(&mut self, register: Register, amount: u16) {
        self[register] = self[register].wrapping_add(amount);
    }

    #[inline]
    pub fn subtract(&mut self, register: Register, amount: u16) {
        self[register] = self[register].wrapping_sub(amount);
    }

    /// The effective address: the offset of an operand in its segment.
    #[inline]
    pub fn offset(&self, address: Address) -> u16 {
        self[address.base].wrapping_add(self[address.index]).wrapping_add(address.displacement)
    }
}

impl Index<Register> for RegisterFile {
    type Output = u16;

    #[inline]
    fn index(&self, register: Register) -> &u16 {
        &self.0[register as usize & 15]
    }
}

impl IndexMut<Register> for RegisterFile {
    #[inline]
    fn index_mut(&mut self, register: Register) -> &mut u16 {
        &mut self.0[register as usize & 15]
    }
}
