//! The debug target for a machine whose system has none. It knows only what every machine tells.

use fourfold_machine::{Address, Machine, Symbols};
use fourfold_systems::debug_target::{Cursor, DebugTarget, Definition, Depth, Instruction, Layout};

pub struct PlainTarget;

impl DebugTarget for PlainTarget {
    fn layout(&self) -> Layout {
        Layout { unit_bits: 8, cell_bits: 8, is_big_endian: true, size: 1 << 16 }
    }

    /// A machine has no way to set its registers.
    fn set_register(&self, _machine: &mut dyn Machine, _name: &str, _value: u32) {}

    fn pc(&self, machine: &dyn Machine) -> Address {
        machine.register("PC").unwrap_or(0)
    }

    fn instruction(&self, machine: &dyn Machine, address: Address, _words: &Symbols) -> Instruction {
        Instruction {
            text: format!("${:02X}", machine.peek(address)),
            length: 1,
            cycles: None,
            target: None,
            ends: false,
        }
    }

    fn cursor(&self, machine: &dyn Machine) -> Option<Cursor> {
        Some(Cursor {
            site: self.pc(machine),
            slot: 0,
            callee: None,
            depth: Depth::Cells(0),
            serial: machine.cycles().0,
        })
    }

    fn data_stack(&self, _machine: &dyn Machine) -> Vec<u32> {
        Vec::new()
    }

    fn set_item(&self, _machine: &mut dyn Machine, _index: usize, _value: u32) {}

    fn return_stack(&self, machine: &dyn Machine) -> Vec<(u32, Option<Address>)> {
        machine.return_stack().into_iter().map(|cell| (cell, None)).collect()
    }

    fn here(&self, _machine: &dyn Machine) -> Address {
        0
    }

    fn words(&self, _machine: &dyn Machine, known: &Symbols) -> Symbols {
        known.clone()
    }

    fn definition(
        &self,
        _machine: &dyn Machine,
        word: Address,
        _end: Address,
        _words: &Symbols,
    ) -> Definition {
        Definition::Code(word)
    }
}
