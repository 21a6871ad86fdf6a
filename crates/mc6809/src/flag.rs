//! The bits of the condition code register.

/// A carry out of an addition, or a borrow out of a subtraction.
pub const CARRY: u8 = 0x01;
/// The signed result did not fit.
pub const OVERFLOW: u8 = 0x02;
/// The result was zero.
pub const ZERO: u8 = 0x04;
/// The result's top bit.
pub const NEGATIVE: u8 = 0x08;
/// IRQ is not taken.
pub const IRQ_MASK: u8 = 0x10;
/// A carry out of bit 3, for `DAA`.
pub const HALF_CARRY: u8 = 0x20;
/// FIRQ is not taken.
pub const FIRQ_MASK: u8 = 0x40;
/// The last interrupt stacked every register.
pub const ENTIRE: u8 = 0x80;
