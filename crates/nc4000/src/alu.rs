//! The arithmetic and logic unit, which nearly every instruction passes T through.

/// The F field, bits 11-9. A is T, except in a fetch that pops, where it is N.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    PassA,
    And,
    AMinusY,
    Or,
    Add,
    Xor,
    YMinusA,
    PassY,
}

/// What an instruction asks of the ALU.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Alu {
    pub function: Function,
    /// The adder takes in C, instead of 0 to add and 1 to subtract.
    pub with_carry: bool,
}

pub(crate) struct Output {
    pub result: u16,
    /// The seventeenth bit of the result, which a right shift moves into bit 15.
    pub extension: bool,
    pub carry: bool,
}

impl Alu {
    #[inline(always)]
    pub fn apply(self, a: u16, y: u16, carry: bool) -> Output {
        // Only the adder changes C.
        let logic = |result| Output { result, extension: is_negative(result), carry };
        let add = |left: u16, right: u16, subtracting: bool| {
            let (result, carry) = left.carrying_add(right, if self.with_carry { carry } else { subtracting });
            // Subtracting adds the complement, so C = 1 means no borrow. It is the borrow that extends.
            Output { result, extension: carry != subtracting, carry }
        };
        match self.function {
            Function::PassA => logic(a),
            Function::And => logic(a & y),
            Function::AMinusY => add(a, !y, true),
            Function::Or => logic(a | y),
            Function::Add => add(a, y, false),
            Function::Xor => logic(a ^ y),
            Function::YMinusA => add(y, !a, true),
            Function::PassY => logic(y),
        }
    }
}

#[inline(always)]
pub(crate) fn is_negative(cell: u16) -> bool {
    cell.cast_signed() < 0
}

/// `cell` with its bit 15 replaced by `bit`.
#[inline(always)]
pub(crate) fn with_top_bit(cell: u16, bit: bool) -> u16 {
    cell & 0x7FFF | u16::from(bit) << 15
}
