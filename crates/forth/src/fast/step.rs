//! The steps that code is translated into.

use super::routines::routine;
use super::run::Routine;
use crate::Cell;

/// A cell in the window: 256 cells of the data stack's memory, which lie around an anchor. A translation knows how
/// far the top of the stack is from that at each step.
pub type Slot = u8;

/// The slot of the cell just above the anchor's depth.
pub const ANCHOR: i32 = 96;
/// The slots from here on hold values in passing.
pub const FIRST_SPARE: Slot = 192;
/// A loop leaves a copy of its index here.
pub const INDEX: Slot = Slot::MAX;

/// What a step does. `a` to `d`, `to` and `second` stand for the cells in those slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum Kind {
    // to = n, or a with n
    Number,
    AddNumber,
    MultiplyNumber,
    AndNumber,
    OrNumber,
    XorNumber,
    ShiftLeftNumber,
    ShiftRightNumber,
    /// Keeps the sign.
    ArithmeticShiftNumber,
    Absolute,

    // to = a with b
    Add,
    Subtract,
    Multiply,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Minimum,
    Maximum,

    // The same, where the cells are the bits of floats
    FloatAdd,
    FloatSubtract,
    FloatMultiply,
    FloatDivide,
    FloatLess,
    FloatAtMost,
    FloatEqual,
    SquareRoot,
    IntegerToFloat,

    // to = the flag of a comparison, xor n
    Equal,
    Less,
    Below,

    // to and second = the low and high cells of a with b, or of the double number a b with c d
    SignedProduct,
    UnsignedProduct,
    DoubleAdd,
    DoubleSubtract,
    DoubleMinimum,
    DoubleMaximum,

    // to = the flag of a comparison of those double numbers
    DoubleLess,
    DoubleBelow,

    // The address is a + n, or n alone, from the start of memory. What is stored is b, or the number m.
    Fetch,
    FetchAt,
    FetchByte,
    Store,
    StoreAt,
    StoreNumber,
    StoreByte,
    StoreByteNumber,

    // to and second = the remainder and the quotient
    /// Of a by b, floored.
    Divide,
    // Of the double number a b, by c
    UnsignedDivide,
    SymmetricDivide,
    FlooredDivide,
    // Of the product of a and b, by c
    UnsignedScale,
    SymmetricScale,
    FlooredScale,
    // The same by n, whose reciprocal is given by m and `shift`
    DivideByNumber,
    UnsignedScaleByNumber,
    FlooredScaleByNumber,
    /// As [`Kind::UnsignedScaleByNumber`], where b is a constant too and m is the fraction b/n.
    UnsignedScaleByFraction,

    /// Throws a, unless that is 0.
    Throw,
    /// to = the ior of freeing a.
    Free,

    // The other stacks. n counts cells from the top.
    ReturnItem,
    PushReturn,
    DropReturns,
    Local,
    SetLocal,
    PushLocal,
    DropLocals,
    FloatItem,
    SetFloat,
    PushFloat,
    DropFloats,

    // These go to the step `target`.
    Jump,
    JumpIfEqual,
    JumpUnlessEqual,
    JumpIfLess,
    JumpUnlessLess,
    JumpIfBelow,
    JumpUnlessBelow,
    /// If a is one of the m numbers from n on.
    JumpIfWithin,
    JumpUnlessWithin,
    /// If a is b. Otherwise it starts a loop with them.
    QuestionDo,
    Loop,
    /// By a.
    PlusLoop,
    /// By n, which is not negative.
    PlusLoopNumber,

    // These leave the anchor, with the stack m cells above it.
    /// To the label `target`.
    Go,
    /// The same, after pushing the return address n.
    Call,
    Exit,
    /// Calls the token that is on top, to return to n. If it is no colon definition, as [`Kind::Plain`].
    Execute,
    /// The same for a token that the plain loop would fetch for itself.
    Deferred,
    /// Replaces the size that is on top with a spare block and an ior. If there is none, as [`Kind::Plain`].
    Allocate,
    /// Has the plain loop perform the operation at the label `target`.
    Plain,
}

impl Kind {
    /// Whether it can be left out when its result is not used.
    pub fn is_pure(self) -> bool {
        (self as u8) < Self::Fetch as u8
    }
}

#[derive(Clone, Copy)]
pub struct Step {
    pub routine: Routine,
    pub kind: Kind,
    pub to: Slot,
    pub second: Slot,
    pub a: Slot,
    pub b: Slot,
    pub c: Slot,
    pub d: Slot,
    pub shift: u8,
    pub target: u32,
    pub n: Cell,
    pub m: Cell,
}

impl Step {
    pub fn new(kind: Kind) -> Self {
        let routine = routine(kind, None);
        Self { routine, kind, to: 0, second: 0, shift: 0, a: 0, b: 0, c: 0, d: 0, target: 0, n: 0, m: 0 }
    }
}
