//! Functions that the systems' debug targets share.

use std::any::Any;

use fourfold_machine::{Address, Machine, Register, Symbols};

const OWN_MACHINE: &str = "a debug target is used with its own machine";

/// The machine, if it is of this type.
pub fn as_board<B: Any>(machine: &dyn Machine) -> Option<&B> {
    (machine as &dyn Any).downcast_ref()
}

pub fn board<B: Any>(machine: &dyn Machine) -> &B {
    as_board(machine).expect(OWN_MACHINE)
}

pub fn board_mut<B: Any>(machine: &mut dyn Machine) -> &mut B {
    (machine as &mut dyn Any).downcast_mut().expect(OWN_MACHINE)
}

/// By how much a register has grown.
pub fn growth(machine: &dyn Machine, earlier: &[Register], name: &str) -> i32 {
    let then = earlier.iter().find(|register| register.name == name);
    machine.register(name).zip(then).map_or(0, |(now, then)| now as i32 - then.value as i32)
}

/// The text whose count is in the high byte of the cell at `address`, and the cells that it takes.
pub fn packed_text(machine: &dyn Machine, address: Address) -> (String, Address) {
    let count = machine.peek(address) >> 8;
    let bytes = (address..).flat_map(|cell| (machine.peek(cell) as u16).to_be_bytes());
    (printable(bytes.skip(1).take(count as usize)), count / 2 + 1)
}

pub fn printable(bytes: impl Iterator<Item = u8>) -> String {
    String::from_utf8_lossy(&bytes.collect::<Vec<_>>()).replace(fourfold_machine::escape::is_unprintable, "?")
}

pub fn name_of(words: &Symbols, address: Address) -> Option<String> {
    words.at(address).map(|word| word.name.clone())
}
