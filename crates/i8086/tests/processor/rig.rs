//! A processor with a program in one segment, laid out as for a .COM file.

use fourfold_i8086::{Cpu, Exit, Memory, Registers, linear};

pub const SEGMENT: u16 = 0x1000;
pub const START: u16 = 0x100;
pub const STACK: u16 = 0x8000;
/// The handler of interrupt n is an IRET at offset n of this segment.
pub const HANDLERS: u16 = 0xF000;

pub const NOP: u8 = 0x90;
pub const HLT: u8 = 0xF4;
pub const INC_AX: u8 = 0x40;

#[derive(Clone)]
pub struct Rig {
    pub cpu: Cpu,
    pub memory: Memory,
}

/// The linear address of an offset in the program's segment.
pub fn at(offset: u16) -> u32 {
    linear(SEGMENT, offset)
}

impl Rig {
    pub fn new(program: &[u8]) -> Self {
        let mut memory = Memory::new();
        memory.load(at(START), program);
        for vector in 0..256 {
            memory.set_word(linear(0, 4 * vector), vector);
            memory.set_word(linear(0, 4 * vector + 2), HANDLERS);
            memory.set_byte(linear(HANDLERS, vector), 0xCF);
        }
        Self { cpu: Cpu::new(), memory }.with(|r| {
            (r.cs, r.ds, r.es, r.ss, r.ip, r.sp) = (SEGMENT, SEGMENT, SEGMENT, SEGMENT, START, STACK);
        })
    }

    pub fn with(mut self, change: impl FnOnce(&mut Registers)) -> Self {
        self.change(change);
        self
    }

    pub fn holding(mut self, offset: u16, bytes: &[u8]) -> Self {
        self.memory.load(at(offset), bytes);
        self
    }

    pub fn change(&mut self, change: impl FnOnce(&mut Registers)) {
        let mut registers = self.cpu.registers();
        change(&mut registers);
        self.cpu.set_registers(registers);
    }

    pub fn step(&mut self) -> Exit {
        self.cpu.step(&mut self.memory, &mut ())
    }

    pub fn steps(&mut self, count: usize) -> Registers {
        (0..count).for_each(|_| _ = self.step());
        self.cpu.registers()
    }

    /// Runs for long enough to finish any program in these tests.
    pub fn run(&mut self) -> Exit {
        let until = self.cpu.cycles() + 10_000_000;
        self.cpu.run(&mut self.memory, &mut (), until)
    }

    pub fn run_to_halt(&mut self) -> Registers {
        assert_eq!(self.run(), Exit::Halt);
        self.cpu.registers()
    }

    pub fn bytes(&self, offset: u16, count: usize) -> &[u8] {
        &self.memory.bytes()[at(offset) as usize..][..count]
    }

    /// If an interrupt has just been entered, its vector and the offset to which it will return.
    pub fn interrupted(&self) -> Option<(u16, u16)> {
        let Registers { cs, ip, ss, sp, .. } = self.cpu.registers();
        (cs == HANDLERS).then(|| (ip, self.memory.word(linear(ss, sp))))
    }
}
