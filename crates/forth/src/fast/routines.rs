//! The routines that steps point to: one for each kind, and one for each common pair of kinds.

use strum::VariantArray;

use super::run::{Flow, Registers, Routine, State, Window};
use super::step::{Kind, Step};
use super::work::work;
use super::{division, memory};
use crate::throw::INVALID_ADDRESS;

fn one<'a, const KIND: usize>(
    steps: &'a [Step],
    window: &'a Window,
    state: &mut State<'a>,
    return_depth: usize,
) {
    let mut registers = Registers { window, state, return_depth };
    let [step, _, ..] = steps else { return registers.go_on(steps, Err(INVALID_ADDRESS)) };
    let flow = work(const { Kind::VARIANTS[KIND] }, step, &mut registers);
    registers.go_on(steps, flow);
}

fn two<'a, const FIRST: usize, const SECOND: usize>(
    steps: &'a [Step],
    window: &'a Window,
    state: &mut State<'a>,
    return_depth: usize,
) {
    let mut registers = Registers { window, state, return_depth };
    let [first, second, _, ..] = steps else { return registers.go_on(steps, Err(INVALID_ADDRESS)) };
    let flow = work(const { Kind::VARIANTS[FIRST] }, first, &mut registers);
    if !matches!(flow, Ok(Flow::Next)) {
        return registers.go_on(steps, flow);
    }
    let flow = work(const { Kind::VARIANTS[SECOND] }, second, &mut registers);
    registers.go_on(&steps[1..], flow);
}

/// The routine that can fetch or store a cell at any address.
#[inline(never)]
pub fn unaligned<'a>(steps: &'a [Step], window: &'a Window, state: &mut State<'a>, return_depth: usize) {
    let registers = Registers { window, state, return_depth };
    let [step, _, ..] = steps else { return registers.go_on(steps, Err(INVALID_ADDRESS)) };
    let flow = memory::general(step, &registers);
    registers.go_on(steps, flow);
}

#[inline(never)]
fn divide<'a, const KIND: usize>(
    steps: &'a [Step],
    window: &'a Window,
    state: &mut State<'a>,
    return_depth: usize,
) {
    let registers = Registers { window, state, return_depth };
    let [step, _, ..] = steps else { return registers.go_on(steps, Err(INVALID_ADDRESS)) };
    let flow = division::general(const { Kind::VARIANTS[KIND] }, step, &registers);
    registers.go_on(steps, flow);
}

/// The routine that can do a step of this kind, which divides, with any operands.
#[inline(always)]
pub fn general_division(kind: Kind) -> Routine {
    macro_rules! among {
        ($($kind:ident)*) => {
            match kind {
                $(Kind::$kind => divide::<{ Kind::$kind as usize }>,)*
                _ => divide::<{ Kind::FlooredScaleByNumber as usize }>,
            }
        };
    }
    among!(Divide DivideByNumber UnsignedDivide SymmetricDivide FlooredDivide UnsignedScale SymmetricScale FlooredScale
        UnsignedScaleByNumber)
}

/// The routine for a step, which does the next too if it can.
pub fn routine(kind: Kind, next: Option<Kind>) -> Routine {
    next.and_then(|next| {
        common_pair(kind, next).or(before_arithmetic(kind, next)).or(after_arithmetic(kind, next))
    })
    .unwrap_or(alone(kind))
}

/// Defines a function that has a routine for each of the first kinds followed by each of the second.
macro_rules! pairs {
    ($name:ident: [$($first:ident)*] then $seconds:tt) => {
        fn $name(first: Kind, second: Kind) -> Option<Routine> {
            match first {
                $(Kind::$first => pairs!(@after $first, second, $seconds),)*
                _ => None,
            }
        }
    };
    (@after $first:ident, $next:ident, [$($second:ident)*]) => {
        match $next {
            $(Kind::$second => Some(two::<{ Kind::$first as usize }, { Kind::$second as usize }> as Routine),)*
            _ => None,
        }
    };
}

pairs! {
    common_pair:
    [Number AddNumber MultiplyNumber AndNumber Add Subtract Multiply Fetch FetchAt FetchByte Store StoreByteNumber
        ReturnItem PushReturn JumpIfLess JumpUnlessLess JumpIfWithin JumpUnlessWithin
        FloatItem SetFloat FloatAdd FloatSubtract FloatMultiply]
    then
    [Number AddNumber AndNumber Add Multiply Fetch FetchAt FetchByte Store StoreAt ReturnItem PushReturn Jump
        JumpIfLess JumpUnlessLess JumpIfWithin JumpUnlessWithin Loop PlusLoop PlusLoopNumber Call Exit
        FloatItem SetFloat FloatAdd FloatMultiply]
}

pairs! {
    before_arithmetic:
    [Number AddNumber ArithmeticShiftNumber FetchAt SignedProduct UnsignedProduct]
    then
    [SignedProduct UnsignedProduct DoubleAdd DoubleSubtract DoubleLess Divide DivideByNumber UnsignedDivide
        SymmetricDivide FlooredDivide UnsignedScale SymmetricScale FlooredScale UnsignedScaleByNumber
        FlooredScaleByNumber UnsignedScaleByFraction]
}

pairs! {
    after_arithmetic:
    [DoubleAdd DoubleSubtract Divide DivideByNumber UnsignedScale SymmetricScale FlooredScale FlooredScaleByNumber]
    then
    [AddNumber Add Loop]
}

macro_rules! singles {
    ($($kind:ident)*) => {
        fn alone(kind: Kind) -> Routine {
            match kind {
                $(Kind::$kind => one::<{ Kind::$kind as usize }>,)*
            }
        }
    };
}

singles! {
    Number AddNumber MultiplyNumber AndNumber OrNumber XorNumber ShiftLeftNumber ShiftRightNumber
    ArithmeticShiftNumber Absolute Add Subtract Multiply And Or Xor ShiftLeft ShiftRight Minimum Maximum FloatAdd
    FloatSubtract FloatMultiply FloatDivide FloatLess FloatAtMost FloatEqual SquareRoot IntegerToFloat Equal Less
    Below SignedProduct UnsignedProduct DoubleAdd DoubleSubtract DoubleMinimum DoubleMaximum DoubleLess DoubleBelow
    Fetch FetchAt FetchByte Store StoreAt StoreNumber StoreByte StoreByteNumber Divide UnsignedDivide
    SymmetricDivide FlooredDivide UnsignedScale SymmetricScale FlooredScale DivideByNumber UnsignedScaleByNumber
    FlooredScaleByNumber UnsignedScaleByFraction Throw Free ReturnItem PushReturn DropReturns Local SetLocal
    PushLocal DropLocals FloatItem SetFloat PushFloat DropFloats Jump JumpIfEqual JumpUnlessEqual JumpIfLess
    JumpUnlessLess JumpIfBelow JumpUnlessBelow JumpIfWithin JumpUnlessWithin QuestionDo Loop PlusLoop PlusLoopNumber
    Go Call Exit Execute Deferred Allocate Plain
}
