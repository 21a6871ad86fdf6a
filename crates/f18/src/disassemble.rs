//! Instruction words as text.

use crate::address;
use crate::instruction::{Instruction, Opcode};

/// The slots of the word at `address`, separated by spaces, such as `@p b! call rdlu`.
///
/// `name_of` is asked for the label of a transfer's destination, P9 included. Without one, a port is shown by
/// its name and any other address in hexadecimal.
pub fn disassemble(word: u32, address: u16, name_of: impl Fn(u16) -> Option<String>) -> String {
    let instruction = Instruction::decode(word);
    let mut p = address::increment(address);
    let mut parts = Vec::new();
    for (slot, &opcode) in instruction.opcodes().iter().enumerate() {
        parts.push(opcode.name().to_owned());
        if matches!(opcode, Opcode::FetchP | Opcode::StoreP) {
            p = address::increment(p);
        } else if opcode.has_address() {
            let target = instruction.target(slot, p);
            let port = || address::name(target).filter(|_| target & address::P9 == 0).map(str::to_owned);
            parts.push(name_of(target).or_else(port).unwrap_or_else(|| format!("{target:#04x}")));
        }
    }
    parts.join(" ")
}
