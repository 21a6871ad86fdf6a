//! Vectors for the NC4000. `fixtures/README.md` describes the format.

use std::collections::BTreeMap;

use fourfold_nc4000::{Bus, Cpu, Port, PortRegisters, Registers};
use serde::Deserialize;

use super::Differences;

#[derive(Deserialize)]
pub struct Vector {
    name: String,
    octal: String,
    code: Vec<u16>,
    before: State,
    after: State,
    cycles: u64,
}

#[derive(Deserialize)]
struct State {
    #[serde(rename = "P")]
    p: u16,
    /// Null after an instruction whose effect on the carry is not known.
    #[serde(rename = "C")]
    carry: Option<u8>,
    #[serde(rename = "MD")]
    md: u16,
    #[serde(rename = "SR")]
    sr: u16,
    #[serde(rename = "ds")]
    data_stack: Vec<u16>,
    #[serde(rename = "rs")]
    return_stack: Vec<u16>,
    #[serde(rename = "mem", default)]
    memory: Vec<(u16, u16)>,
    x: Option<XPort>,
}

#[derive(Clone, Copy, Default, Deserialize)]
struct XPort {
    latch: u16,
    mask: u16,
    #[serde(rename = "dir")]
    direction: u16,
    pins: u16,
}

impl XPort {
    fn registers(self) -> PortRegisters {
        PortRegisters { latch: self.latch, mask: self.mask, direction: self.direction, tristate: 0 }
    }
}

/// A flat 64K of RAM that is 0 wherever nothing was stored, and steady levels on the X pins.
#[derive(Clone)]
struct Rig {
    memory: BTreeMap<u16, u16>,
    x_pins: u16,
}

impl Rig {
    fn cell(&self, address: u16) -> u16 {
        self.memory.get(&address).copied().unwrap_or(0)
    }
}

impl Bus for Rig {
    fn read(&mut self, address: u16) -> u16 {
        self.cell(address)
    }

    fn write(&mut self, address: u16, value: u16) {
        self.memory.insert(address, value);
    }

    fn sense(&mut self, port: Port, _now: u64) -> u16 {
        if port == Port::X { self.x_pins } else { 0 }
    }
}

impl Vector {
    fn load(&self) -> (Cpu, Rig) {
        let State { p, md, sr, .. } = self.before;
        let x = self.before.x.unwrap_or_default();

        let mut cpu = Cpu::new();
        cpu.set_registers(Registers { p, md, sr, carry: self.before.carry == Some(1), ..cpu.registers() });
        self.before.data_stack.iter().rev().for_each(|&cell| cpu.push_data(cell));
        self.before.return_stack.iter().rev().for_each(|&cell| cpu.push_return(cell));
        cpu.set_port(Port::X, x.registers());

        let addresses = (0..=u16::MAX).map(|offset| p.wrapping_add(offset));
        let code = addresses.zip(self.code.iter().copied());
        (cpu, Rig { memory: self.before.memory.iter().copied().chain(code).collect(), x_pins: x.pins })
    }

    fn compare_processor(&self, cpu: &Cpu, differences: &mut Differences) {
        let (registers, after) = (cpu.registers(), &self.after);
        differences.compare("the cycle count", cpu.cycles(), self.cycles);
        differences.compare("P", registers.p, after.p);
        differences.compare("MD", registers.md, after.md);
        differences.compare("SR", registers.sr, after.sr);
        if let Some(carry) = after.carry {
            differences.compare("C", u8::from(registers.carry), carry);
        }
        if let Some(x) = after.x {
            differences.compare("the X port", cpu.port(Port::X), x.registers());
        }

        // Both pointers were 0 before the stacks were loaded, so each is its stack's depth.
        let (data, returns) = (&after.data_stack, &after.return_stack);
        differences.compare("the depth of ds", usize::from(registers.k), data.len() % 256);
        differences.compare("the depth of rs", usize::from(registers.j), returns.len() % 256);
        differences.compare("ds", &cpu.data_stack().take(data.len()).collect(), data);
        differences.compare("rs", &cpu.return_stack().take(returns.len()).collect(), returns);
    }
}

impl super::Vector for Vector {
    fn title(&self) -> String {
        format!("{} ({})", self.name, self.octal)
    }

    fn check(&self) -> Differences {
        let (mut cpu, mut rig) = self.load();
        let mut expected = rig.clone();
        expected.memory.extend(self.after.memory.iter().copied());

        // One cycle's budget runs exactly one instruction, by the path that the boards use.
        cpu.run(&mut rig, 1);

        let mut differences = Differences::default();
        self.compare_processor(&cpu, &mut differences);
        // A cell that the vector does not list must not have changed.
        let mut touched = expected.memory.clone();
        touched.extend(&rig.memory);
        for address in touched.into_keys() {
            differences.compare(&format!("mem[{address}]"), rig.cell(address), expected.cell(address));
        }
        differences
    }
}
