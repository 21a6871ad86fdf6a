//! Instructions as text, in Motorola's syntax.

use std::fmt::Debug;

use crate::decode::Cursor;
use crate::instruction::{
    Index, Indexing, Instruction, Mode, Opcode, Operation, Register, list, register_pair,
};

/// One instruction, for people to read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disassembly {
    /// The mnemonic and operand, such as `LDX ,Y++`.
    pub text: String,
    /// The number of bytes, at least 1.
    pub length: usize,
    /// The least time that it takes. A long branch takes 1 more if it is taken, and `RTI` 9 more if it pulls
    /// every register.
    pub cycles: u64,
}

/// Describes the instruction that starts `bytes` and lies at `pc`. `name_of` may give a name for an address.
///
/// The first byte of an undefined or incomplete instruction is shown as `FCB`, and takes no cycles.
pub fn disassemble(bytes: &[u8], pc: u16, name_of: impl Fn(u16) -> Option<String>) -> Disassembly {
    let mut cursor = Cursor { bytes, position: 0 };
    let Some(instruction) = Instruction::decode(&mut cursor).filter(|_| cursor.position <= bytes.len())
    else {
        let text = bytes.first().map_or_else(|| "FCB".into(), |byte| format!("FCB ${byte:02X}"));
        return Disassembly { text, length: 1, cycles: 0 };
    };
    let length = cursor.position;
    let address = |address| name_of(address).unwrap_or_else(|| format!("${address:04X}"));
    let operand = operand(instruction, pc.wrapping_add(length as u16), &address);
    let text = format!("{} {operand}", mnemonic(instruction.opcode)).trim_end().into();
    Disassembly { text, length, cycles: instruction.cycles.into() }
}

/// The variants of registers, conditions and operations are spelt as Motorola spells them.
fn name(variant: impl Debug) -> String {
    format!("{variant:?}").to_uppercase()
}

fn mnemonic(opcode: Opcode) -> String {
    let long = if opcode.mode == Mode::Relative16 { "L" } else { "" };
    match opcode.operation {
        Operation::OnRegister(unary, register) => name(unary) + &name(register),
        Operation::OnMemory(unary) => name(unary),
        Operation::Binary(binary, register) => name(binary) + &name(register),
        Operation::Load(register) => format!("LD{}", name(register)),
        Operation::Store(register) | Operation::StoreByte(register) => format!("ST{}", name(register)),
        Operation::Compare(register) => format!("CMP{}", name(register)),
        Operation::Lea(register) => format!("LEA{}", name(register)),
        Operation::Push(stack) => format!("PSH{}", name(stack)),
        Operation::Pull(stack) => format!("PUL{}", name(stack)),
        Operation::Branch(condition) => format!("{long}B{}", name(condition)),
        operation => format!("{long}{}", name(operation)),
    }
}

fn operand(instruction: Instruction, next: u16, address: &dyn Fn(u16) -> String) -> String {
    let Instruction { opcode, value, index, .. } = instruction;
    match (opcode.mode, opcode.operation) {
        (Mode::Inherent, _) => String::new(),
        (Mode::Immediate8, _) => format!("#${value:02X}"),
        (Mode::Immediate16, _) => format!("#${value:04X}"),
        (Mode::Direct, _) => format!("<${value:02X}"),
        (Mode::Extended, _) => address(value),
        (Mode::Relative8 | Mode::Relative16, _) => address(next.wrapping_add(value)),
        (Mode::Indexed, _) => indexed(index, value, next, address),
        (_, Operation::Push(stack) | Operation::Pull(stack)) => register_list(value as u8, stack),
        _ => register_pair(value as u8).map(|(from, to)| name(from) + "," + &name(to)).unwrap_or_default(),
    }
}

fn indexed(index: Index, offset: u16, next: u16, address: &dyn Fn(u16) -> String) -> String {
    let base = name(index.base);
    let text = match index.indexing {
        Indexing::NoOffset => format!(",{base}"),
        Indexing::Constant if matches!(offset as i16, -128..=127) => format!("{},{base}", offset as i16),
        Indexing::Constant => format!("{},{base}", address(offset)),
        Indexing::OffsetA => format!("A,{base}"),
        Indexing::OffsetB => format!("B,{base}"),
        Indexing::OffsetD => format!("D,{base}"),
        Indexing::Increment1 => format!(",{base}+"),
        Indexing::Increment2 => format!(",{base}++"),
        Indexing::Decrement1 => format!(",-{base}"),
        Indexing::Decrement2 => format!(",--{base}"),
        Indexing::FromPc => format!("{},PCR", address(next.wrapping_add(offset))),
        Indexing::Absolute => address(offset),
    };
    if index.indirect { format!("[{text}]") } else { text }
}

fn register_list(postbyte: u8, stack: Register) -> String {
    let registers = [
        (list::CC, Register::Cc),
        (list::A, Register::A),
        (list::B, Register::B),
        (list::DP, Register::Dp),
        (list::X, Register::X),
        (list::Y, Register::Y),
        (list::OTHER_STACK, stack.other_stack()),
        (list::PC, Register::Pc),
    ];
    let listed = registers.into_iter().filter(|(bit, _)| postbyte & bit != 0);
    let names: Vec<_> = listed.map(|(_, register)| name(register)).collect();
    if names.is_empty() { "#$00".into() } else { names.join(",") }
}
