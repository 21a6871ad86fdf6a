//! Code space: the operations that definitions are compiled to.

use crate::fast::Fast;
use crate::throw::{CONTROL_MISMATCH, DICTIONARY_OVERFLOW, INVALID_ADDRESS, Outcome};
use crate::{Cell, Forth};

/// The position of an operation in code space.
pub type Label = u32;

/// The target of a forward jump until it is known. No operation lies there.
pub const UNRESOLVED: Label = Label::MAX;
/// Interprets the source that the caller of the library has opened, then halts.
pub const TOP_LEVEL: Label = 0;
/// Where a word that `CATCH` has started returns to.
pub const END_CATCH: Label = 2;

const CAPACITY: usize = 1 << 22;

/// A word written in Rust, for work that is too long or too rare for the inner loop.
pub type Native = fn(&mut Forth) -> Outcome;

/// One step of the inner loop. What any word does is a single `Op`: `COMPILE,` appends it and `EXECUTE`
/// performs it. The variants without a comment are the standard words of the same name.
#[derive(Clone, Copy)]
pub enum Op {
    /// Pushes a number.
    Literal(Cell),
    /// Runs a word written in Rust.
    Native(Native),
    /// Runs a word written in Rust, after pushing a number for it.
    NativeWith(Native, u32),
    /// Runs a colon definition.
    Call(Label),
    /// Pushes the data field of a word made by `CREATE`.
    Created(Cell),
    /// Pushes a data field, and calls the code after a `DOES>`.
    Does {
        code: Label,
        body: Cell,
    },
    /// Pushes the cell at this address.
    Value(Cell),
    /// Executes the token at this address.
    Deferred(Cell),
    /// Goes back to the state that a `MARKER` saved.
    Forget(usize),

    /// Always jumps.
    Jump(Label),
    /// Pops a flag, and jumps if it is false.
    JumpIfZero(Label),
    Exit,
    Execute,
    /// Gives the latest word the code that follows, and exits.
    SetDoes,
    Catch,
    /// Ends a `CATCH` that saw no exception.
    EndCatch,
    /// Interprets the current source to its end, one word at each step, and closes it.
    Interpret,
    /// Returns to the caller of the library.
    Halt,

    Do,
    QuestionDo(Label),
    Loop(Label),
    PlusLoop(Label),
    Leave(Label),
    Unloop,
    J,

    ToR,
    RFrom,
    TwoToR,
    TwoRFrom,
    /// `R@` and `I`: a loop keeps its index on top of the return stack, and its limit below.
    RFetch,
    /// Moves the top of the data stack to the locals' stack.
    ToLocal,
    /// Pushes the local that has so many others above it.
    Local(u8),
    /// Pops a cell into that local.
    SetLocal(u8),
    /// Drops so many locals.
    DropLocals(u8),

    Dup,
    Drop,
    Swap,
    Over,
    Rot,
    Nip,
    Tuck,
    TwoDup,
    TwoDrop,
    Pick,

    Add,
    Subtract,
    Multiply,
    /// `/`, which is floored.
    Divide,
    /// `MOD`.
    Modulo,
    /// `/MOD`.
    DivideModulo,
    Absolute,
    Minimum,
    Maximum,
    /// Adds a constant: `1+`, `1-`, `CELL+`.
    Offset(Cell),
    /// Multiplies by a constant: `2*`, `NEGATE`, `CELLS`.
    Scale(Cell),
    /// `2/`.
    Halve,
    And,
    Or,
    Xor,
    Invert,
    LShift,
    RShift,
    Equal,
    NotEqual,
    Less,
    Greater,
    UnsignedLess,
    ZeroEqual,
    ZeroLess,

    Fetch,
    Store,
    PlusStore,
    CFetch,
    CStore,

    Throw,
    Allocate,
    Free,
    /// `M*`.
    SignedProduct,
    /// `UM*`.
    UnsignedProduct,
    /// Divides a double number by a cell, for a remainder and a quotient.
    DivideDouble(Division),
    Double(DoubleOp),
    Float(FloatOp),
}

/// The words that take two double numbers and that the fast tier translates.
#[derive(Clone, Copy)]
pub enum DoubleOp {
    Add,
    Subtract,
    Minimum,
    Maximum,
    /// `D<`.
    Less,
    /// `DU<`.
    Below,
}

#[derive(Clone, Copy)]
pub enum Division {
    /// `UM/MOD`.
    Unsigned,
    /// `SM/REM`.
    Symmetric,
    /// `FM/MOD`.
    Floored,
}

/// The floating-point words that the fast tier translates.
#[derive(Clone, Copy)]
pub enum FloatOp {
    /// Moves a cell from the data stack to the float stack, unchanged.
    FromBits,
    /// The reverse.
    ToBits,
    /// `S>F`.
    FromInteger,
    Fetch,
    Store,
    Drop,
    Dup,
    Swap,
    Over,
    Rot,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Absolute,
    SquareRoot,
    Less,
    /// `F<=`.
    AtMost,
    Equal,
}

impl Op {
    /// The target of a forward jump that has none yet.
    fn unresolved(&mut self) -> Option<&mut Label> {
        match self {
            Op::Jump(to) | Op::JumpIfZero(to) | Op::QuestionDo(to) | Op::Leave(to) if *to == UNRESOLVED => {
                Some(to)
            }
            _ => None,
        }
    }
}

pub struct Code {
    ops: Vec<Op>,
    pub fast: Fast,
}

impl Code {
    /// Starts with the code at [`TOP_LEVEL`] and [`END_CATCH`].
    pub fn new() -> Self {
        Self { ops: vec![Op::Interpret, Op::Halt, Op::EndCatch], fast: Fast::default() }
    }

    /// Where the next operation will go.
    pub fn here(&self) -> Label {
        self.ops.len() as Label
    }

    #[inline]
    pub fn at(&self, label: Label) -> Outcome<Op> {
        self.ops.get(label as usize).copied().ok_or(INVALID_ADDRESS)
    }

    pub fn append(&mut self, op: Op) -> Outcome {
        if self.ops.len() == CAPACITY || self.ops.try_reserve(1).is_err() {
            return Err(DICTIONARY_OVERFLOW);
        }
        self.ops.push(op);
        Ok(())
    }

    /// Makes the forward jump at `origin` land here.
    pub fn resolve(&mut self, origin: Label) -> Outcome {
        let here = self.here();
        *self.ops.get_mut(origin as usize).and_then(Op::unresolved).ok_or(CONTROL_MISMATCH)? = here;
        Ok(())
    }

    /// Makes the exits of the loop that opens at `start` land here. Inner loops have taken theirs already.
    pub fn resolve_loop_exits(&mut self, start: Label) {
        let here = self.here();
        for op in self.ops.iter_mut().skip(start as usize) {
            if let Op::Leave(to @ UNRESOLVED) | Op::QuestionDo(to @ UNRESOLVED) = op {
                *to = here;
            }
        }
    }

    /// Whether every jump from `start` onwards has somewhere to go.
    pub fn is_resolved_from(&self, start: Label) -> bool {
        self.ops.iter().copied().skip(start as usize).all(|mut op| op.unresolved().is_none())
    }

    pub fn truncate(&mut self, label: Label) {
        self.ops.truncate(label as usize);
        self.fast.clear();
    }

    /// Notes that the inner loop has come to a label, and says whether the fast tier can take over there.
    #[inline]
    pub fn is_hot(&mut self, label: Label) -> bool {
        self.fast.visit(&self.ops, label)
    }
}
