//! Arithmetic and logic, and the condition codes that they set.

use crate::flag::{CARRY, ENTIRE, FIRQ_MASK, HALF_CARRY, IRQ_MASK, NEGATIVE, OVERFLOW, ZERO};
use crate::instruction::{Binary, Condition, Unary};

/// The condition code register, taken apart so that setting a flag does not need the others.
///
/// It is never passed or returned by value: the compiler would pack it into one word of the host again.
pub(crate) struct Flags {
    /// The last result, sign-extended. N is its sign, and Z is set if its low 16 bits are 0.
    result: i32,
    overflow: bool,
    carry: bool,
    half_carry: bool,
    /// E, F and I, in their places.
    control: u8,
}

#[inline(always)]
fn bit(set: bool, flag: u8) -> u8 {
    if set { flag } else { 0 }
}

impl Flags {
    pub const CLEAR: Self = Self { result: 1, overflow: false, carry: false, half_carry: false, control: 0 };

    #[inline(always)]
    pub fn unpack(&mut self, cc: u8) {
        self.overflow = cc & OVERFLOW != 0;
        self.carry = cc & CARRY != 0;
        self.half_carry = cc & HALF_CARRY != 0;
        self.control = cc & (ENTIRE | FIRQ_MASK | IRQ_MASK);
        self.set_negative_and_zero(cc & NEGATIVE != 0, cc & ZERO != 0);
    }

    #[inline(always)]
    pub fn pack(&self) -> u8 {
        self.control
            | bit(self.half_carry, HALF_CARRY)
            | bit(self.negative(), NEGATIVE)
            | bit(self.zero(), ZERO)
            | bit(self.overflow, OVERFLOW)
            | bit(self.carry, CARRY)
    }

    #[inline(always)]
    fn negative(&self) -> bool {
        self.result < 0
    }

    #[inline(always)]
    fn zero(&self) -> bool {
        self.result as u16 == 0
    }

    #[inline(always)]
    fn set_negative_and_zero(&mut self, negative: bool, zero: bool) {
        self.result = i32::from(negative) << 31 | i32::from(!zero);
    }

    #[inline(always)]
    pub fn set_zero(&mut self, zero: bool) {
        self.set_negative_and_zero(self.negative(), zero);
    }

    #[inline(always)]
    pub fn holds(&self, condition: Condition) -> bool {
        let less = self.negative() != self.overflow;
        match condition {
            Condition::Ra => true,
            Condition::Rn => false,
            Condition::Hi => !(self.carry | self.zero()),
            Condition::Ls => self.carry | self.zero(),
            Condition::Cc => !self.carry,
            Condition::Cs => self.carry,
            Condition::Ne => !self.zero(),
            Condition::Eq => self.zero(),
            Condition::Vc => !self.overflow,
            Condition::Vs => self.overflow,
            Condition::Pl => !self.negative(),
            Condition::Mi => self.negative(),
            Condition::Ge => !less,
            Condition::Lt => less,
            Condition::Gt => !(less | self.zero()),
            Condition::Le => less | self.zero(),
        }
    }

    /// Sets N and Z.
    #[inline(always)]
    fn test_byte(&mut self, value: u8) -> u8 {
        self.result = (value as i8).into();
        value
    }

    /// Sets N and Z.
    #[inline(always)]
    pub fn test_word(&mut self, value: u16) -> u16 {
        self.result = (value as i16).into();
        value
    }

    /// Sets N and Z and clears V, as loads, stores and logic do.
    #[inline(always)]
    pub fn move_byte(&mut self, value: u8) -> u8 {
        self.overflow = false;
        self.test_byte(value)
    }

    #[inline(always)]
    pub fn move_word(&mut self, value: u16) -> u16 {
        self.overflow = false;
        self.test_word(value)
    }

    #[inline(always)]
    fn add(&mut self, left: u8, right: u8, carry: bool) -> u8 {
        let wide = u16::from(left) + u16::from(right) + u16::from(carry);
        let sum = wide as u8;
        self.half_carry = (left ^ right ^ sum) & 0x10 != 0;
        self.overflow = (left ^ sum) & (right ^ sum) & 0x80 != 0;
        self.carry = wide > 0xFF;
        self.test_byte(sum)
    }

    #[inline(always)]
    fn subtract(&mut self, left: u8, right: u8, borrow: bool) -> u8 {
        let wide = i16::from(left) - i16::from(right) - i16::from(borrow);
        let difference = wide as u8;
        self.overflow = (left ^ right) & (left ^ difference) & 0x80 != 0;
        self.carry = wide < 0;
        self.test_byte(difference)
    }

    #[inline(always)]
    pub fn add_words(&mut self, left: u16, right: u16) -> u16 {
        self.overflow = (left as i16).overflowing_add(right as i16).1;
        self.carry = left.overflowing_add(right).1;
        self.test_word(left.wrapping_add(right))
    }

    #[inline(always)]
    pub fn subtract_words(&mut self, left: u16, right: u16) -> u16 {
        self.overflow = (left as i16).overflowing_sub(right as i16).1;
        self.carry = left < right;
        self.test_word(left.wrapping_sub(right))
    }

    /// Gives the accumulator's new value.
    #[inline(always)]
    pub fn binary(&mut self, operation: Binary, accumulator: u8, operand: u8) -> u8 {
        let result = match operation {
            Binary::Add => self.add(accumulator, operand, false),
            Binary::Adc => self.add(accumulator, operand, self.carry),
            Binary::Sub | Binary::Cmp => self.subtract(accumulator, operand, false),
            Binary::Sbc => self.subtract(accumulator, operand, self.carry),
            Binary::And | Binary::Bit => self.move_byte(accumulator & operand),
            Binary::Or => self.move_byte(accumulator | operand),
            Binary::Eor => self.move_byte(accumulator ^ operand),
            Binary::Ld => self.move_byte(operand),
        };
        if matches!(operation, Binary::Cmp | Binary::Bit) { accumulator } else { result }
    }

    #[inline(always)]
    pub fn unary(&mut self, operation: Unary, value: u8) -> u8 {
        let (top, bottom, carry) = (value & 0x80 != 0, value & 1 != 0, u8::from(self.carry));
        let sign_changes = top != (value & 0x40 != 0);
        let result;
        (result, self.overflow, self.carry) = match operation {
            Unary::Neg => (value.wrapping_neg(), value == 0x80, value != 0),
            Unary::Com => (!value, false, true),
            Unary::Lsr => (value >> 1, self.overflow, bottom),
            Unary::Ror => (value >> 1 | carry << 7, self.overflow, bottom),
            Unary::Asr => (value >> 1 | value & 0x80, self.overflow, bottom),
            Unary::Asl => (value << 1, sign_changes, top),
            Unary::Rol => (value << 1 | carry, sign_changes, top),
            Unary::Dec => (value.wrapping_sub(1), value == 0x80, self.carry),
            Unary::Inc => (value.wrapping_add(1), value == 0x7F, self.carry),
            Unary::Tst => (value, false, self.carry),
            Unary::Clr => (0, false, false),
        };
        self.test_byte(result)
    }

    #[inline(always)]
    pub fn decimal_adjust(&mut self, a: u8) -> u8 {
        let low = bit(self.half_carry || a & 0xF > 9, 0x06);
        self.carry |= a > 0x99;
        self.move_byte(a.wrapping_add(low | bit(self.carry, 0x60)))
    }

    /// C is bit 7 of the product, so that `ADCA #0` rounds it to a byte.
    #[inline(always)]
    pub fn multiply(&mut self, d: u16) -> u16 {
        let product = (d >> 8) * (d & 0xFF);
        self.carry = product & 0x80 != 0;
        self.set_zero(product == 0);
        product
    }
}
