//! The data book's table of clock cycles.

use crate::instruction::Operand::{Immediate, Memory};
use crate::instruction::Signedness::{Signed, Unsigned};
use crate::instruction::{
    Address, Adjust, Binary, Instruction, Loop, Operand, Operation, Size, StringOperation, Target, Unary,
};
use crate::registers::Register;

const PREFIX: u16 = 2;
/// What a conditional jump takes beyond its base count when it is taken.
pub(crate) const BRANCH_TAKEN: u16 = 12;
/// The same for INTO.
pub(crate) const OVERFLOW_TAKEN: u16 = 49;
/// For each bit of a shift by CL.
pub(crate) const SHIFTED_BIT: u16 = 4;
/// The second bus cycle of a word at an odd address.
pub(crate) const ODD_WORD: u16 = 4;
pub(crate) const INTR: u16 = 61;
pub(crate) const NMI: u16 = 50;
pub(crate) const SINGLE_STEP: u16 = 50;
pub(crate) const DIVIDE_ERROR: u16 = 51;

/// The time with even addresses, no jump taken, and a repeat or shift count of 0.
#[inline(always)]
pub(crate) fn base(instruction: &Instruction) -> u16 {
    use Operation::{Binary as Two, Call, Divide, Exchange, Jump, Move, Multiply, Pop, Push, Return, Shift};
    let Instruction { operation, size, prefixes, has_mod_rm, .. } = *instruction;
    // The book gives these a range, of which we take the middle.
    let ranged = |operand, byte, word| {
        let cycles = if size == Size::Byte { byte } else { word };
        either(operand, cycles, cycles + 6)
    };

    let cycles = match operation {
        Move(Memory(_), _) | Move(_, Memory(_)) if !has_mod_rm => 10,
        Move(to, Immediate(_)) => either(to, 4, 10),
        Move(Memory(to), _) => 9 + address_time(to),
        Move(_, from) => either(from, 2, 8),
        Exchange(..) if !has_mod_rm => 3,
        Exchange(_, other) => either(other, 4, 17),
        Push(Operand::Register(register)) if register.is_segment() => 10,
        Push(from) => either(from, 11, 16),
        Pop(to) => either(to, 8, 17),
        Operation::LoadAddress(_, address) => 2 + address_time(address),
        Operation::LoadPointer(_, _, address) => 16 + address_time(address),
        Operation::Translate => 11,
        Operation::Input(Immediate(_)) | Operation::Output(Immediate(_)) => 10,
        Operation::Input(_) | Operation::Output(_) => 8,

        Two(Binary::Test, to, Immediate(_)) if has_mod_rm => either(to, 5, 11),
        Two(Binary::Cmp, to, Immediate(_)) => either(to, 4, 10),
        Two(_, to, Immediate(_)) => either(to, 4, 17),
        Two(Binary::Cmp | Binary::Test, Memory(to), _) => 9 + address_time(to),
        Two(_, Memory(to), _) => 16 + address_time(to),
        Two(_, _, from) => either(from, 3, 9),
        Operation::Unary(Unary::Inc | Unary::Dec, Operand::Register(_)) => 2,
        Operation::Unary(Unary::Inc | Unary::Dec, operand) => either(operand, 3, 15),
        Operation::Unary(Unary::Not | Unary::Neg, operand) => either(operand, 3, 16),
        Shift(_, operand, Immediate(_)) => either(operand, 2, 15),
        Shift(_, operand, _) => either(operand, 8, 20),
        Multiply(Unsigned, operand) => ranged(operand, 73, 125),
        Multiply(Signed, operand) => ranged(operand, 89, 141),
        Divide(Unsigned, operand) => ranged(operand, 85, 153),
        Divide(Signed, operand) => ranged(operand, 106, 174),
        Operation::Adjust(Adjust::Aam(_)) => 83,
        Operation::Adjust(Adjust::Aad(_)) => 60,
        Operation::Adjust(_) => 4,
        Operation::ByteToWord => 2,
        Operation::WordToDouble => 5,

        Operation::String(_) if prefixes.repeat.is_some() => 9 - PREFIX,
        Operation::String(StringOperation::Movs) => 18,
        Operation::String(StringOperation::Cmps) => 22,
        Operation::String(StringOperation::Stos) => 11,
        Operation::String(StringOperation::Lods) => 12,
        Operation::String(StringOperation::Scas) => 15,

        Jump(Target::Near(Immediate(_)) | Target::Far { .. }) => 15,
        Jump(Target::Near(operand)) => either(operand, 11, 18),
        Jump(Target::FarIndirect(address)) => 24 + address_time(address),
        Call(Target::Near(Immediate(_))) => 19,
        Call(Target::Near(operand)) => either(operand, 16, 21),
        Call(Target::Far { .. }) => 28,
        Call(Target::FarIndirect(address)) => 37 + address_time(address),
        Operation::Branch(..) => 4,
        Operation::Loop(Loop::Plain | Loop::Loopne, _) => 5,
        Operation::Loop(Loop::Loope | Loop::Jcxz, _) => 6,
        Return { far: false, release: None } => 8,
        Return { far: false, release: Some(_) } => 12,
        Return { far: true, release: None } => 18,
        Return { far: true, release: Some(_) } => 17,
        Operation::Interrupt(_) => 51,
        Operation::Breakpoint => 52,
        Operation::InterruptOnOverflow => 4,
        Operation::InterruptReturn => 24,

        Operation::PushFlags => 10,
        Operation::PopFlags => 8,
        Operation::FlagsToAh | Operation::AhToFlags | Operation::CarryToAl => 4,
        Operation::ComplementCarry | Operation::SetFlag(..) | Operation::Halt | Operation::Undefined => 2,
        Operation::Wait | Operation::Nothing => 3,
        Operation::Escape(_, operand) => either(operand, 2, 8),
    };
    cycles + PREFIX * prefixes.count
}

/// What a jump on CX takes beyond its base count when it is taken.
#[inline]
pub(crate) fn loop_taken(kind: Loop) -> u16 {
    if kind == Loop::Loopne { 14 } else { BRANCH_TAKEN }
}

/// One pass of a repeated string instruction.
pub(crate) fn pass(operation: StringOperation) -> u16 {
    match operation {
        StringOperation::Movs => 17,
        StringOperation::Cmps => 22,
        StringOperation::Stos => 10,
        StringOperation::Lods => 13,
        StringOperation::Scas => 15,
    }
}

/// What a transfer at this offset or port adds. A segment always starts at an even address.
#[inline]
pub(crate) fn alignment(size: Size, offset: u16) -> u16 {
    if size == Size::Word { (offset & 1) * ODD_WORD } else { 0 }
}

/// Chooses between the register and memory forms of an operation.
fn either(operand: Operand, register: u16, memory: u16) -> u16 {
    if let Memory(address) = operand { memory + address_time(address) } else { register }
}

/// The book's "EA".
fn address_time(address: Address) -> u16 {
    use Register::{Bp, Bx, Di, Si, Zero};
    let sum = match (address.base, address.index) {
        (Zero, _) => return 6,
        (_, Zero) => 5,
        (Bp, Di) | (Bx, Si) => 7,
        _ => 8,
    };
    if address.displaced { sum + 4 } else { sum }
}
