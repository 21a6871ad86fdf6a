//! The debug target of the NC4000, whose instructions are Forth already.

use std::rc::Rc;

use fourfold_boards::novix::{Board, PROM_START};
use fourfold_machine::{Address, Machine, Register, Symbol, Symbols};
use fourfold_nc4000::{disassemble, fields};

use super::ram;
use crate::Session;
use crate::debug_target::support::{as_board, board, board_mut, growth, name_of, packed_text};
use crate::debug_target::{Cursor, DebugTarget, Definition, Depth, Field, Instruction, Layout};

/// A call is its address, and leaves the carry in this bit of the return address.
const TOP_BIT: u32 = 0x8000;
/// The instruction that `CREATE` lays down.
const DATA_FOLLOWS: u32 = 0o147342;
const RETURN: u32 = 0o40;
/// The stacks are rings. More than this many cells are taken for an underflow.
const DEEPEST: u8 = 200;

struct Nc4000Target(ram::Addresses);

/// The debug target, if the machine is an NC4000 board.
pub fn of(session: &Session) -> Option<Rc<dyn DebugTarget>> {
    as_board::<Board>(session.machine())?;
    let guest = session.stored_guest().and_then(|guest| guest.read::<ram::CmForthGuest>().ok());
    Some(Rc::new(Nc4000Target(guest.map_or(ram::ADDRESSES, |guest| guest.addresses))))
}

/// The PROM's symbols include words that have no header. In RAM the dictionary decides, since the symbols
/// also have words that have been forgotten.
pub fn word_holding(session: &Session, address: Address) -> Option<Symbol> {
    let is_in_prom = |address| address >> 12 == Address::from(PROM_START) >> 12;
    let (known, target) = (&session.image().symbols, of(session)?);
    let words = target.words(session.machine(), known);
    let named = if is_in_prom(address) && !known.is_empty() { known } else { &words };
    named.below(address).filter(|word| is_in_prom(word.address) == is_in_prom(address)).cloned()
}

impl DebugTarget for Nc4000Target {
    fn layout(&self) -> Layout {
        Layout { unit_bits: 16, cell_bits: 16, is_big_endian: true, size: 0x1_0000 }
    }

    fn set_register(&self, machine: &mut dyn Machine, name: &str, value: u32) {
        let cpu = board_mut::<Board>(machine).cpu_mut();
        let mut registers = cpu.registers();
        match name {
            "P" => registers.p = value as u16,
            "T" => registers.t = value as u16,
            "N" => registers.n = value as u16,
            "I" => registers.i = value as u16,
            "MD" => registers.md = value as u16,
            "SR" => registers.sr = value as u16,
            "J" => registers.j = value as u8,
            "K" => registers.k = value as u8,
            _ => registers.carry = value & 1 != 0,
        }
        cpu.set_registers(registers);
    }

    fn pc(&self, machine: &dyn Machine) -> Address {
        board::<Board>(machine).cpu().registers().p.into()
    }

    fn instruction(&self, machine: &dyn Machine, address: Address, words: &Symbols) -> Instruction {
        let (cell, after) = (machine.peek(address), address + 1);
        let found = disassemble(address as u16, cell as u16, machine.peek(after) as u16, |to| {
            name_of(words, to.into())
        });
        let class = cell >> 12;
        let is_branch = (0o11..=0o13).contains(&class);
        let mut instruction = Instruction {
            target: is_branch.then_some(after & 0xF000 | cell & 0o7777),
            ends: class == 0o13 || class >= 0o10 && !is_branch && cell & RETURN != 0,
            text: found.text,
            length: found.cells.into(),
            cycles: Some(found.cycles),
        };
        if ["dot\"", "abort\"", "dot_", "abo___"].contains(&&*instruction.text) {
            let (text, cells) = packed_text(machine, after);
            instruction.text += &format!(" {text}\"");
            instruction.length += cells;
        }
        instruction
    }

    fn fields(&self, machine: &dyn Machine) -> Vec<Field> {
        fields(machine.peek(self.pc(machine)) as u16)
    }

    fn cursor(&self, machine: &dyn Machine) -> Option<Cursor> {
        let cpu = board::<Board>(machine).cpu();
        let (site, depth) = (cpu.registers().p.into(), Depth::Ring(cpu.registers().j));
        let callee = Some(machine.peek(site)).filter(|cell| cell & TOP_BIT == 0);
        Some(Cursor { site, slot: 0, callee, depth, serial: cpu.cycles() })
    }

    /// The chip knows no depth, but its pointer starts at 0.
    fn data_stack(&self, machine: &dyn Machine) -> Vec<u32> {
        let cpu = board::<Board>(machine).cpu();
        let depth = Some(cpu.registers().k).filter(|&depth| depth <= DEEPEST).unwrap_or(2);
        cpu.data_stack().take(depth.into()).map(u32::from).collect()
    }

    fn pushed_since(&self, machine: &dyn Machine, earlier: &[Register]) -> usize {
        (growth(machine, earlier, "K") as u8).into()
    }

    fn set_item(&self, machine: &mut dyn Machine, index: usize, value: u32) {
        let cpu = board_mut::<Board>(machine).cpu_mut();
        let above: Vec<u16> = (0..=index).map(|_| cpu.pop_data()).collect();
        cpu.push_data(value as u16);
        above[..index].iter().rev().for_each(|&item| cpu.push_data(item));
    }

    fn return_stack(&self, machine: &dyn Machine) -> Vec<(u32, Option<Address>)> {
        let cpu = board::<Board>(machine).cpu();
        let site =
            |cell: u32| (cell & !TOP_BIT).checked_sub(1).filter(|&site| machine.peek(site) & TOP_BIT == 0);
        cpu.return_stack()
            .take(cpu.registers().j.into())
            .map(|cell| (cell.into(), site(cell.into())))
            .collect()
    }

    fn here(&self, machine: &dyn Machine) -> Address {
        machine.peek(self.0.h.into())
    }

    fn here_addresses(&self, _machine: &dyn Machine) -> Vec<Address> {
        vec![self.0.h.into()]
    }

    fn words(&self, machine: &dyn Machine, known: &Symbols) -> Symbols {
        self.0.words(machine, known)
    }

    fn definition(&self, machine: &dyn Machine, word: Address, _end: Address, words: &Symbols) -> Definition {
        let (first, instruction) = (machine.peek(word), self.instruction(machine, word, words));
        // A word that DOES has changed calls the middle of its defining word.
        if first == DATA_FOLLOWS || first & TOP_BIT == 0 && words.at(first).is_none() {
            return Definition::Variable(word + 1);
        }
        // A short literal has the return bit in it. A long one is followed by a return of its own.
        let returns_next = self.instruction(machine, word + instruction.length, words).text == ";";
        let phrase = instruction.text.strip_suffix(" ;").or(returns_next.then_some(&*instruction.text));
        let number = phrase.and_then(|number| number.parse::<i16>().ok());
        number.map_or(Definition::Code(word), |number| Definition::Constant(number.cast_unsigned().into()))
    }
}
