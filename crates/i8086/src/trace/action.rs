//! The operations of a trace: the common instructions, each in a form that leaves little to decide.

use crate::instruction::Operand::{Half, Immediate, Memory};
use crate::instruction::{
    Address, Binary, Condition, Instruction, Loop, Operand, Operation, Shift, Size, StringOperation, Target,
    Test, Unary,
};
use crate::registers::{self, Register};

/// A register or a constant, as the sum of both so that one action serves for either.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Value {
    pub register: Register,
    pub constant: u16,
}

impl Value {
    pub fn constant(constant: u16) -> Self {
        Self { register: Register::Zero, constant }
    }

    fn of(operand: Operand) -> Option<Self> {
        match operand {
            Operand::Register(register) => Some(Self { register, constant: 0 }),
            Immediate(constant) => Some(Self::constant(constant)),
            Half(_) | Memory(_) => None,
        }
    }
}

/// The same for a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ByteValue {
    pub half: registers::Half,
    pub constant: u16,
}

impl ByteValue {
    fn of(operand: Operand) -> Option<Self> {
        match operand {
            Half(half) => Some(Self { half, constant: 0 }),
            Immediate(constant) => {
                Some(Self { half: registers::Half { of: Register::Zero, high: false }, constant })
            }
            Operand::Register(_) | Memory(_) => None,
        }
    }
}

/// JZ, JNZ, JS or JNS, which is taken when its flag is as `wanted`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ResultBranch {
    pub on_sign: bool,
    pub wanted: bool,
    pub target: u16,
}

/// Operands are words unless a size is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Action {
    Set(Register, Value),
    Load(Register, Address),
    Store(Address, Value),
    LoadByte(registers::Half, Address),
    StoreByte(Address, registers::Half),
    MoveByte(Operand, Operand),
    LoadAddress(Register, Address),
    Exchange(Register, Register),
    Push(Value),
    PushMemory(Address),
    Pop(Register),
    PopMemory(Address),
    /// LODSW from this segment.
    LoadString(Register),

    Add(Register, Value),
    Subtract(Register, Value),
    Compare(Register, Value),
    Or(Register, Value),
    AndByte(registers::Half, ByteValue),
    OrByte(registers::Half, ByteValue),
    XorByte(registers::Half, ByteValue),
    CompareByte(registers::Half, ByteValue),
    AddFromMemory(Register, Address),
    AddToMemory(Address, Value),
    /// A run of INC and DEC. The sum of the `earlier` ones is added first: only the `last` sets flags.
    Count {
        register: Register,
        earlier: u16,
        last: i8,
    },
    Binary(Binary, Size, Operand, Operand),
    Unary(Unary, Size, Operand),
    ShiftOnce(Shift, Register),

    Branch(Condition, u16),
    BranchOnResult(ResultBranch),
    Loop(Loop, u16),
    Jump(Value),
    JumpThrough(Address),
    Return,

    // A test with its branch.
    CompareAndBranch(Register, Value, ResultBranch),
    OrAndBranch(Register, Value, ResultBranch),
    CompareByteAndBranch(registers::Half, ByteValue, ResultBranch),
    AndByteAndBranch(registers::Half, ByteValue, ResultBranch),
    OrByteAndBranch(registers::Half, ByteValue, ResultBranch),
    /// A word is loaded, and then tested by an OR with itself.
    LoadAndBranch(Register, Address, ResultBranch),
    /// A byte is loaded, and then masked with AND.
    LoadField(registers::Half, Address, u16),
    /// Two POPs.
    PopTwo(Register, Register),
    /// `LODSW`, `MOV r, AX`, `JMP [r]`, all in DS: a jump through the next entry of a list of pointers.
    Dispatch(Register),
    /// A PUSH, and then the same.
    PushAndDispatch(Value, Register),

    /// Any other instruction, by its number in the cache.
    Execute(u16),
}

impl Action {
    /// The action for an instruction that is common enough to have one.
    pub fn of(instruction: &Instruction) -> Option<Self> {
        use Operand::Register as Word;
        let Instruction { operation, size, prefixes, .. } = *instruction;
        Some(match operation {
            Operation::Move(Word(to), _) | Operation::Pop(Word(to)) if to.is_segment() => return None,
            Operation::Move(Half(to), Memory(from)) => Self::LoadByte(to, from),
            Operation::Move(Memory(to), Half(from)) => Self::StoreByte(to, from),
            Operation::Move(to, from) if size == Size::Byte => Self::MoveByte(to, from),
            Operation::Move(Word(to), Memory(from)) => Self::Load(to, from),
            Operation::Move(Word(to), from) => Self::Set(to, Value::of(from)?),
            Operation::Move(Memory(to), from) => Self::Store(to, Value::of(from)?),
            Operation::LoadAddress(to, address) => Self::LoadAddress(to, address),
            Operation::Exchange(Word(left), Word(right)) => Self::Exchange(left, right),
            Operation::Push(Word(Register::Sp)) => return None,
            Operation::Push(Memory(from)) => Self::PushMemory(from),
            Operation::Push(from) => Self::Push(Value::of(from)?),
            Operation::Pop(Word(to)) => Self::Pop(to),
            Operation::Pop(Memory(to)) => Self::PopMemory(to),
            Operation::String(StringOperation::Lods) if size == Size::Word && prefixes.repeat.is_none() => {
                Self::LoadString(prefixes.segment.unwrap_or(Register::Ds))
            }

            Operation::Binary(operation, Half(to), from) => match (operation, ByteValue::of(from)) {
                (Binary::And, Some(value)) => Self::AndByte(to, value),
                (Binary::Or, Some(value)) => Self::OrByte(to, value),
                (Binary::Xor, Some(value)) => Self::XorByte(to, value),
                (Binary::Cmp, Some(value)) => Self::CompareByte(to, value),
                _ => Self::Binary(operation, size, Half(to), from),
            },
            Operation::Binary(operation, to, from) => match (operation, to, from, Value::of(from)) {
                (Binary::Add, Word(to), _, Some(value)) => Self::Add(to, value),
                (Binary::Sub, Word(to), _, Some(value)) => Self::Subtract(to, value),
                (Binary::Cmp, Word(to), _, Some(value)) => Self::Compare(to, value),
                (Binary::Or, Word(to), _, Some(value)) => Self::Or(to, value),
                (Binary::Add, Word(to), Memory(from), _) => Self::AddFromMemory(to, from),
                (Binary::Add, Memory(to), _, Some(value)) if size == Size::Word => {
                    Self::AddToMemory(to, value)
                }
                _ => Self::Binary(operation, size, to, from),
            },
            Operation::Unary(Unary::Inc, Word(register)) => Self::Count { register, earlier: 0, last: 1 },
            Operation::Unary(Unary::Dec, Word(register)) => Self::Count { register, earlier: 0, last: -1 },
            Operation::Unary(operation, operand) => Self::Unary(operation, size, operand),
            Operation::Shift(operation, Word(register), Immediate(_)) => Self::ShiftOnce(operation, register),

            Operation::Branch(Condition { test: test @ (Test::Equal | Test::Sign), wanted }, target) => {
                Self::BranchOnResult(ResultBranch { on_sign: test == Test::Sign, wanted, target })
            }
            Operation::Branch(condition, target) => Self::Branch(condition, target),
            Operation::Loop(kind, target) => Self::Loop(kind, target),
            Operation::Jump(Target::Near(Memory(pointer))) => Self::JumpThrough(pointer),
            Operation::Jump(Target::Near(target)) => Self::Jump(Value::of(target)?),
            Operation::Return { far: false, release: None } => Self::Return,
            _ => return None,
        })
    }

    /// One action that does the work of all these, if there is one.
    pub fn fused(actions: &[Self]) -> Option<Self> {
        use Register::{Ax, Ds, Sp, Zero};
        Some(match *actions {
            [
                Self::Count { register, earlier, last: middle },
                Self::Count { register: same, earlier: 0, last },
            ] if register == same => {
                Self::Count { register, earlier: earlier.wrapping_add_signed(middle.into()), last }
            }
            [Self::Compare(left, right), Self::BranchOnResult(branch)] => {
                Self::CompareAndBranch(left, right, branch)
            }
            [Self::Or(to, value), Self::BranchOnResult(branch)] => Self::OrAndBranch(to, value, branch),
            [Self::CompareByte(left, right), Self::BranchOnResult(branch)] => {
                Self::CompareByteAndBranch(left, right, branch)
            }
            [Self::AndByte(to, value), Self::BranchOnResult(branch)] => {
                Self::AndByteAndBranch(to, value, branch)
            }
            [Self::OrByte(to, value), Self::BranchOnResult(branch)] => {
                Self::OrByteAndBranch(to, value, branch)
            }
            [Self::Load(to, from), Self::OrAndBranch(same, Value { register, constant: 0 }, branch)]
                if to == same && to == register =>
            {
                Self::LoadAndBranch(to, from, branch)
            }
            [Self::LoadByte(to, from), Self::AndByte(same, mask)] if to == same && mask.half.of == Zero => {
                Self::LoadField(to, from, mask.constant)
            }
            [Self::Pop(first), Self::Pop(second)] if first != Sp => Self::PopTwo(first, second),
            [
                Self::LoadString(Ds),
                Self::Set(pointer, Value { register: Ax, constant: 0 }),
                Self::JumpThrough(Address { segment: Ds, base, index: Zero, displacement: 0, .. }),
            ] if base == pointer => Self::Dispatch(pointer),
            [Self::Push(value), Self::Dispatch(pointer)] => Self::PushAndDispatch(value, pointer),
            _ => return None,
        })
    }

    /// Whether control never passes to the following slot.
    pub fn ends_trace(self) -> bool {
        matches!(self, Self::Jump(_) | Self::JumpThrough(_) | Self::Return | Self::Execute(_))
    }
}
