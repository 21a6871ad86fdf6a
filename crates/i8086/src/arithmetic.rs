//! Multiplication, division and the decimal adjustments: the work of the microcode on AX and DX.

use crate::cpu::Cpu;
use crate::instruction::{Adjust, Binary, Signedness, Size};
use crate::registers::Half;
use crate::registers::Register::{Ax, Dx};

/// The divisor was 0, or the quotient does not fit.
pub(crate) struct DivideError;

impl Cpu {
    /// The microcode keeps the sign of a result in the latch that a repeat prefix sets. So `repeated` negates
    /// a signed product, and likewise a signed quotient.
    pub(crate) fn multiply(&mut self, signedness: Signedness, size: Size, factor: u16, repeated: bool) {
        let widen = |value| widen(signedness, size, value);
        let product = widen(self.reg[Ax]) * widen(factor);
        let product = if repeated && signedness == Signedness::Signed { -product } else { product };
        self.set_double(size, (product >> size.bits()) as u16, product as u16);

        let needs_upper_half = product != widen(product as u16);
        self.status.carry = needs_upper_half;
        self.status.set_overflow(needs_upper_half);
    }

    pub(crate) fn divide(
        &mut self,
        signedness: Signedness,
        size: Size,
        divisor: u16,
        repeated: bool,
    ) -> Result<(), DivideError> {
        let upper = if size == Size::Byte { self.reg.half(Half::AH) } else { self.reg[Dx] };
        let dividend = widen(signedness, size, upper) << size.bits() | i64::from(self.reg[Ax] & size.mask());
        let divisor = widen(signedness, size, divisor);
        let quotient = dividend.checked_div(divisor).ok_or(DivideError)?;

        // Unlike its successors, the 8086 refuses a quotient of -128 or -32768.
        let largest = if signedness == Signedness::Signed { size.mask() / 2 } else { size.mask() };
        if quotient.abs() > largest.into() {
            return Err(DivideError);
        }
        let quotient = if repeated && signedness == Signedness::Signed { -quotient } else { quotient };
        self.set_double(size, (dividend % divisor) as u16, quotient as u16);
        Ok(())
    }

    pub(crate) fn adjust(&mut self, adjustment: Adjust) -> Result<(), DivideError> {
        let (ah, al) = (self.reg.half(Half::AH), self.reg.half(Half::AL));
        match adjustment {
            Adjust::Daa => self.adjust_packed(Binary::Add, al),
            Adjust::Das => self.adjust_packed(Binary::Sub, al),
            Adjust::Aaa => self.adjust_unpacked(Binary::Add, ah, al),
            Adjust::Aas => self.adjust_unpacked(Binary::Sub, ah, al),
            Adjust::Aam(0) => {
                self.status.set_result(Size::Byte, 0);
                return Err(DivideError);
            }
            Adjust::Aam(base) => {
                let (tens, units) = (al / u16::from(base), al % u16::from(base));
                self.status.set_result(Size::Byte, units);
                self.set_double(Size::Byte, tens, units);
            }
            Adjust::Aad(base) => {
                self.reg[Ax] = self.status.binary(Binary::Add, Size::Byte, al, (ah * u16::from(base)) & 0xFF);
            }
        }
        Ok(())
    }

    fn adjust_packed(&mut self, operation: Binary, al: u16) {
        let units = self.units_overflowed(al);
        // The chip's limit for the upper digit depends on AF, which the book does not say.
        let tens = self.status.carry || al > if self.status.auxiliary() { 0x9F } else { 0x99 };
        let correction = 0x60 * u16::from(tens) + 6 * u16::from(units);
        let al = self.status.binary(operation, Size::Byte, al, correction);
        self.reg.set_half(Half::AL, al);
        self.status.carry = tens;
        self.status.set_auxiliary(units);
    }

    fn adjust_unpacked(&mut self, operation: Binary, ah: u16, al: u16) {
        let units = self.units_overflowed(al);
        let ah = self.status.binary(operation, Size::Byte, ah, units.into());
        let al = self.status.binary(operation, Size::Byte, al, 6 * u16::from(units));
        self.set_double(Size::Byte, ah, al & 0x0F);
        self.status.carry = units;
        self.status.set_auxiliary(units);
    }

    fn units_overflowed(&self, al: u16) -> bool {
        al & 0x0F > 9 || self.status.auxiliary()
    }

    /// Sets AH and AL, or DX and AX.
    fn set_double(&mut self, size: Size, upper: u16, lower: u16) {
        match size {
            Size::Byte => self.reg[Ax] = upper << 8 | lower & 0xFF,
            Size::Word => (self.reg[Dx], self.reg[Ax]) = (upper, lower),
        }
    }
}

fn widen(signedness: Signedness, size: Size, value: u16) -> i64 {
    match signedness {
        Signedness::Unsigned => (value & size.mask()).into(),
        Signedness::Signed => size.signed(value).into(),
    }
}
