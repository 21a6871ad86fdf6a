//! The bits of [`Registers::flags`](crate::Registers::flags).

/// CF: a carry out of the top bit, or a borrow into it.
pub const CARRY: u16 = 0x0001;
/// PF: the low byte of the result has an even number of ones.
pub const PARITY: u16 = 0x0004;
/// AF: a carry out of the low four bits, or a borrow into them.
pub const AUXILIARY: u16 = 0x0010;
/// ZF: the result is 0.
pub const ZERO: u16 = 0x0040;
/// SF: the top bit of the result.
pub const SIGN: u16 = 0x0080;
/// TF: interrupt 1 follows each instruction.
pub const TRAP: u16 = 0x0100;
/// IF: INTR is enabled.
pub const INTERRUPT: u16 = 0x0200;
/// DF: string instructions go down through memory.
pub const DIRECTION: u16 = 0x0400;
/// OF: the signed result does not fit.
pub const OVERFLOW: u16 = 0x0800;
/// The unused bits that read as 1. The other unused bits read as 0.
pub const ALWAYS_SET: u16 = 0xF002;
