//! Vectors for the MC6809. `fixtures/README.md` describes the format.

use fourfold_mc6809::{Cpu, Devices, Exit, Kind, Memory, Registers, disassemble};
use serde::Deserialize;

use super::Differences;

#[derive(Deserialize)]
pub struct Vector {
    id: String,
    op: String,
    bytes: Vec<u8>,
    initial: State,
    r#final: State,
    cycles: u64,
    cc_mask: Option<u8>,
    bus: Option<Vec<(u16, Option<u8>, char)>>,
}

#[derive(Deserialize)]
struct State {
    pc: u16,
    s: u16,
    u: u16,
    x: u16,
    y: u16,
    a: u8,
    b: u8,
    dp: u8,
    cc: u8,
    ram: Vec<(u16, u8)>,
}

impl State {
    fn registers(&self) -> Registers {
        let &Self { pc, s, u, x, y, a, b, dp, cc, .. } = self;
        Registers { pc, s, u, x, y, a, b, dp, cc }
    }

    fn store(&self, memory: &mut Memory) {
        self.ram.iter().for_each(|&(address, byte)| memory.set_byte(address, byte));
    }
}

/// RAM that notes the time, address and direction of each access.
struct Analyser {
    memory: Memory,
    accesses: Vec<(u64, u16, char)>,
}

impl Devices for Analyser {
    fn read(&mut self, address: u16, now: u64) -> u8 {
        self.accesses.push((now, address, 'r'));
        self.memory.byte(address)
    }

    fn write(&mut self, address: u16, value: u8, now: u64) {
        self.accesses.push((now, address, 'w'));
        self.memory.set_byte(address, value);
    }
}

impl Vector {
    fn load(&self) -> (Cpu, Memory) {
        let (mut cpu, mut memory) = (Cpu::new(), Memory::new());
        cpu.set_registers(self.initial.registers());
        self.initial.store(&mut memory);
        (cpu, memory)
    }

    fn compare(&self, how: &str, exit: Exit, cpu: &Cpu, memory: &Memory, differences: &mut Differences) {
        differences.compare(&format!("after {how}, the exit"), exit, Exit::Time);
        differences.compare(&format!("after {how}, the cycle count"), cpu.cycles(), self.cycles);

        let fields = |Registers { pc, s, u, x, y, a, b, dp, cc }| {
            [pc, s, u, x, y, a.into(), b.into(), dp.into(), (cc & self.cc_mask.unwrap_or(0xFF)).into()]
        };
        let values = fields(cpu.registers()).into_iter().zip(fields(self.r#final.registers()));
        for (name, (actual, expected)) in ["PC", "S", "U", "X", "Y", "A", "B", "DP", "CC"].iter().zip(values)
        {
            differences.compare(&format!("after {how}, {name}"), actual, expected);
        }

        // A byte that the vector does not list must still be 0.
        let (_, mut expected) = self.load();
        self.r#final.store(&mut expected);
        if memory.bytes() != expected.bytes() {
            for address in (0..=u16::MAX).filter(|&address| memory.byte(address) != expected.byte(address)) {
                let what = format!("after {how}, ram[{address}]");
                differences.compare(&what, memory.byte(address), expected.byte(address));
            }
        }
    }

    /// Each access that a device would see must be in the list, at its cycle. The list has idle reads as well.
    fn compare_bus(&self, bus: &[(u16, Option<u8>, char)], differences: &mut Differences) {
        let (mut cpu, memory) = self.load();
        let mut analyser = Analyser { memory, accesses: Vec::new() };
        let mut memory = Memory::new();
        self.initial.ram.iter().for_each(|&(address, _)| memory.map(address..=address, Kind::Device));
        bus.iter().for_each(|&(address, ..)| memory.map(address..=address, Kind::Device));
        cpu.step(&mut memory, &mut analyser);
        for (now, address, direction) in analyser.accesses {
            let expected = bus.get(now as usize).map(|&(address, _, direction)| (address, direction));
            differences.compare(&format!("bus cycle {now}"), Some((address, direction)), expected);
        }
    }
}

impl super::Vector for Vector {
    fn title(&self) -> String {
        format!("{} {} {:02X?}", self.id, self.op, self.bytes)
    }

    fn check(&self) -> Differences {
        let mut differences = Differences::default();
        let length = disassemble(&self.bytes, self.initial.pc, |_| None).length;
        differences.compare("the length", length, self.bytes.len());

        let (mut cpu, mut memory) = self.load();
        let exit = cpu.step(&mut memory, &mut ());
        self.compare("a step", exit, &cpu, &memory, &mut differences);

        // One cycle's budget runs exactly one instruction, by the path that the boards use.
        let (mut cpu, mut memory) = self.load();
        let exit = cpu.run(&mut memory, &mut (), 1);
        self.compare("a run", exit, &cpu, &memory, &mut differences);

        if let Some(bus) = &self.bus {
            self.compare_bus(bus, &mut differences);
        }
        differences
    }
}
