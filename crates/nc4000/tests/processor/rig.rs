//! A processor on a flat 64K of RAM, with a record of what it does to its pins.

use fourfold_nc4000::{Bus, Cpu, Flat, Pins, Port, RESET_ADDRESS, Registers};
use proptest::test_runner::{Config, RngSeed};

pub const NOP: u16 = 0o100000;
pub const RETURN: u16 = 0o100040;
pub const TIMES: u16 = 0o157221;
pub const LITERAL: u16 = 0o147500;

/// `n I@`
pub const fn read_register(n: u16) -> u16 {
    0o147300 + n
}

/// `n I!`
pub const fn write_register(n: u16) -> u16 {
    0o157200 + n
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(4000), failure_persistence: None, ..Config::default() }
}

#[derive(Clone, Default, PartialEq)]
pub struct Board {
    pub memory: Vec<u16>,
    /// The levels on the pins of both ports.
    pub outside: u16,
    pub sensed: Vec<(Port, u64)>,
    pub driven: Vec<(Port, Pins, u64)>,
    /// The page of each extended access.
    pub pages: Vec<u8>,
    pub pause: bool,
    pub traps: Vec<bool>,
    /// A 4K page that ignores writes.
    pub rom_page: Option<usize>,
    pub written: bool,
}

impl Bus for Board {
    fn read(&mut self, address: u16) -> u16 {
        self.memory[usize::from(address)]
    }

    fn write(&mut self, address: u16, value: u16) {
        self.written = true;
        if self.rom_page != Some(usize::from(address >> 12)) {
            self.memory[usize::from(address)] = value;
        }
    }

    fn flat(&mut self) -> Option<Flat<'_>> {
        Some(Flat {
            cells: self.memory.first_chunk_mut().unwrap(),
            traps: self.traps.first_chunk().unwrap(),
            plain_ram: std::array::from_fn(|page| self.rom_page != Some(page)),
            written: &mut self.written,
        })
    }

    fn read_extended(&mut self, page: u8, address: u16) -> u16 {
        self.pages.push(page);
        self.read(address)
    }

    fn write_extended(&mut self, page: u8, address: u16, value: u16) {
        self.pages.push(page);
        self.write(address, value);
    }

    fn sense(&mut self, port: Port, now: u64) -> u16 {
        self.sensed.push((port, now));
        self.outside
    }

    fn drive(&mut self, port: Port, pins: Pins, now: u64) {
        self.driven.push((port, pins, now));
    }

    fn wants_pause(&self) -> bool {
        self.pause
    }

    fn is_trap(&self, address: u16) -> bool {
        self.traps[usize::from(address)]
    }
}

#[derive(Clone)]
pub struct Rig {
    pub cpu: Cpu,
    pub board: Board,
}

impl Rig {
    /// `stack` is in Forth's order, with T last. K starts equal to its length.
    pub fn new(stack: &[u16]) -> Self {
        let mut cpu = Cpu::new();
        stack.iter().for_each(|&cell| cpu.push_data(cell));
        Self {
            cpu,
            board: Board { memory: vec![NOP; 0x10000], traps: vec![false; 0x10000], ..Board::default() },
        }
    }

    /// A rig with `code` at the reset address, not yet run.
    pub fn with_code(stack: &[u16], code: &[u16]) -> Self {
        let mut rig = Self::new(stack);
        rig.store(RESET_ADDRESS, code);
        rig
    }

    /// A rig that has run `code` to its end.
    pub fn after(stack: &[u16], code: &[u16]) -> Self {
        let mut rig = Self::new(stack);
        rig.execute(code);
        rig
    }

    pub fn store(&mut self, address: u16, cells: &[u16]) {
        self.board.memory[usize::from(address)..][..cells.len()].copy_from_slice(cells);
    }

    pub fn set(&mut self, change: impl FnOnce(&mut Registers)) {
        let mut registers = self.cpu.registers();
        change(&mut registers);
        self.cpu.set_registers(registers);
    }

    pub fn step(&mut self) {
        self.cpu.step(&mut self.board);
    }

    /// Stores `code` at P, and steps until P leaves it.
    pub fn execute(&mut self, code: &[u16]) {
        let start = self.p();
        self.store(start, code);
        while usize::from(self.p().wrapping_sub(start)) < code.len() {
            self.step();
        }
    }

    pub fn put(&mut self, register: u16, value: u16) {
        self.cpu.push_data(value);
        self.execute(&[write_register(register)]);
    }

    pub fn get(&mut self, register: u16) -> u16 {
        self.execute(&[read_register(register)]);
        self.cpu.pop_data()
    }

    pub fn p(&self) -> u16 {
        self.cpu.registers().p
    }

    /// The whole data stack, with T last.
    pub fn stack(&self) -> Vec<u16> {
        bottom_first(self.cpu.data_stack(), self.cpu.registers().k)
    }

    /// The whole return stack, with I last.
    pub fn returns(&self) -> Vec<u16> {
        bottom_first(self.cpu.return_stack(), self.cpu.registers().j)
    }
}

fn bottom_first(cells: impl Iterator<Item = u16>, depth: u8) -> Vec<u16> {
    let mut cells: Vec<_> = cells.take(depth.into()).collect();
    cells.reverse();
    cells
}
