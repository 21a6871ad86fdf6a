//! The processor through its public interface. Expected values are from the data sheet.

mod bus;
mod disassembly;
mod instructions;
mod interrupts;
mod traps;

use fourfold_mc6809::{Cpu, Devices, Exit, Memory, Registers};

const START: u16 = 0x1000;
const STACK: u16 = 0x8000;
const NOP: u8 = 0x12;
const SYNC: u8 = 0x13;

/// Notes each access: its time, its address and any byte written. Reads give a `NOP`.
#[derive(Default)]
struct Probe {
    accesses: Vec<(u64, u16, Option<u8>)>,
    wait_states: u64,
}

impl Devices for Probe {
    fn read(&mut self, address: u16, now: u64) -> u8 {
        self.accesses.push((now, address, None));
        NOP
    }

    fn write(&mut self, address: u16, value: u8, now: u64) {
        self.accesses.push((now, address, Some(value)));
    }

    fn wait_states(&self, _address: u16) -> u64 {
        self.wait_states
    }
}

struct Rig {
    cpu: Cpu,
    memory: Memory,
    probe: Probe,
}

impl Rig {
    /// The program is at `START`, S is loaded, and no interrupt is masked.
    fn new(program: &[u8]) -> Self {
        let mut rig = Self { cpu: Cpu::new(), memory: Memory::new(), probe: Probe::default() };
        rig.memory.load(START, program);
        rig.set(|r| (r.pc, r.s) = (START, STACK));
        rig
    }

    fn set(&mut self, change: impl FnOnce(&mut Registers)) {
        let mut registers = self.cpu.registers();
        change(&mut registers);
        self.cpu.set_registers(registers);
    }

    fn registers(&self) -> Registers {
        self.cpu.registers()
    }

    /// Gives the exit and the cycles taken.
    fn step(&mut self) -> (Exit, u64) {
        let before = self.cpu.cycles();
        (self.cpu.step(&mut self.memory, &mut self.probe), self.cpu.cycles() - before)
    }

    fn run_until(&mut self, until: u64) -> Exit {
        self.cpu.run(&mut self.memory, &mut self.probe, until)
    }

    fn run(&mut self) -> Exit {
        self.run_until(self.cpu.cycles() + 10_000)
    }

    fn stacked(&self) -> &[u8] {
        &self.memory.bytes()[self.registers().s.into()..STACK.into()]
    }
}
