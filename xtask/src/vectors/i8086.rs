//! Vectors for the 8086. `fixtures/README.md` describes the format.

use std::collections::BTreeMap;

use fourfold_i8086::{Cpu, MEMORY_SIZE, Memory, Registers, disassemble, linear};
use serde::Deserialize;

use super::Differences;

/// Enough time for `Cpu::run` to use a trace.
const BUDGET: u64 = 1_000;

#[derive(Deserialize)]
pub struct Vector {
    name: String,
    bytes: Vec<u8>,
    flags_mask: u16,
    initial: State,
    r#final: State,
}

#[derive(Deserialize)]
struct State {
    regs: BTreeMap<Name, u16>,
    ram: Vec<(u32, u8)>,
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(rename_all = "lowercase")]
enum Name {
    Ax,
    Cx,
    Dx,
    Bx,
    Sp,
    Bp,
    Si,
    Di,
    Es,
    Cs,
    Ss,
    Ds,
    Ip,
    Flags,
}

fn fields(registers: &mut Registers) -> [(Name, &mut u16); 14] {
    let Registers { ax, cx, dx, bx, sp, bp, si, di, es, cs, ss, ds, ip, flags } = registers;
    [
        (Name::Ax, ax),
        (Name::Cx, cx),
        (Name::Dx, dx),
        (Name::Bx, bx),
        (Name::Sp, sp),
        (Name::Bp, bp),
        (Name::Si, si),
        (Name::Di, di),
        (Name::Es, es),
        (Name::Cs, cs),
        (Name::Ss, ss),
        (Name::Ds, ds),
        (Name::Ip, ip),
        (Name::Flags, flags),
    ]
}

impl State {
    /// `registers`, with those that this state lists replaced.
    fn over(&self, mut registers: Registers) -> Registers {
        for (name, field) in fields(&mut registers) {
            *field = self.regs.get(&name).copied().unwrap_or(*field);
        }
        registers
    }
}

impl Vector {
    fn before(&self) -> Registers {
        self.initial.over(Registers::default())
    }

    fn after(&self) -> Registers {
        self.r#final.over(self.before())
    }

    fn load(&self) -> (Cpu, Memory) {
        let (mut cpu, mut memory) = (Cpu::new(), Memory::new());
        cpu.set_registers(self.before());
        self.initial.ram.iter().for_each(|&(address, byte)| memory.set_byte(address, byte));
        (cpu, memory)
    }

    /// The bits of a byte that count. A divide error leaves undefined flags on the stack.
    fn mask_at(&self, address: u32) -> u8 {
        let Registers { ss, sp, .. } = self.after();
        let pushed_flags = |byte: &u16| linear(ss, sp.wrapping_add(4 + byte)) == address;
        let interrupted = sp == self.before().sp.wrapping_sub(6);
        match (0..2).find(pushed_flags) {
            Some(byte) if interrupted => self.flags_mask.to_le_bytes()[usize::from(byte)],
            _ => 0xFF,
        }
    }

    fn compare(&self, how: &str, cpu: &Cpu, memory: &Memory, differences: &mut Differences) {
        let (mut actual, mut expected) = (cpu.registers(), self.after());
        actual.flags &= self.flags_mask;
        expected.flags &= self.flags_mask;
        for ((name, actual), (_, expected)) in fields(&mut actual).into_iter().zip(fields(&mut expected)) {
            differences.compare(
                &format!("after {how}, {}", format!("{name:?}").to_uppercase()),
                actual,
                expected,
            );
        }

        // A byte that the vector does not list must still be 0.
        let mut expected = vec![0; MEMORY_SIZE];
        for &(address, byte) in self.initial.ram.iter().chain(&self.r#final.ram) {
            expected[address as usize % MEMORY_SIZE] = byte;
        }
        if memory.bytes() != expected {
            for (address, (actual, expected)) in (0..).zip(memory.bytes().iter().zip(&expected)) {
                if actual != expected {
                    let mask = self.mask_at(address);
                    differences.compare(
                        &format!("after {how}, ram[{address}]"),
                        actual & mask,
                        expected & mask,
                    );
                }
            }
        }
    }
}

impl super::Vector for Vector {
    fn title(&self) -> String {
        format!("{} {:02X?}", self.name, self.bytes)
    }

    fn check(&self) -> Differences {
        let mut differences = Differences::default();
        let (before, after) = (self.before(), self.after());
        differences.compare(
            "the length",
            disassemble(&self.bytes, before.ip, |_| None).length,
            self.bytes.len(),
        );

        let (mut cpu, mut memory) = self.load();
        cpu.step(&mut memory, &mut ());
        self.compare("a step", &cpu, &memory, &mut differences);

        // Again by the path that the boards use, with a trap to stop it.
        let stepped = cpu.cycles();
        let (mut cpu, mut memory) = self.load();
        memory.set_trap(linear(after.cs, after.ip));
        cpu.run(&mut memory, &mut (), BUDGET);
        self.compare("a run", &cpu, &memory, &mut differences);
        differences.compare("the time of a run", cpu.cycles(), stepped);
        differences
    }
}
