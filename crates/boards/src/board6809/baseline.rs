//! Detects whether memory has changed since a given moment, more cheaply than by copying it.
//!
//! Most polling loops write nothing, or only return addresses. So only the top of the stack is copied at first, and
//! the rest when an instruction is about to write elsewhere.

use fourfold_mc6809::{Kind, MEMORY_SIZE, Memory, Registers};

/// The bytes that are copied at first, half of them on each side of S.
const WINDOW: usize = 64;
/// The most that one instruction pushes.
const LARGEST_PUSH: usize = 12;

#[derive(Clone, Debug)]
pub struct Baseline {
    window_start: usize,
    window: [u8; WINDOW],
    whole: Option<Box<[u8]>>,
}

impl Baseline {
    pub fn new(s: u16, memory: &Memory) -> Self {
        let window_start = usize::from(s).saturating_sub(WINDOW / 2).min(MEMORY_SIZE - WINDOW);
        let mut window = [0; WINDOW];
        window.copy_from_slice(&memory.bytes()[window_start..][..WINDOW]);
        Self { window_start, window, whole: None }
    }

    /// Must be called before each step of the processor.
    pub fn prepare_step(&mut self, registers: Registers, memory: &Memory, may_be_interrupted: bool) {
        let room = self.window_start + LARGEST_PUSH..=self.window_start + WINDOW;
        let covered = match writes(memory, registers.pc) {
            Writes::Nothing if !may_be_interrupted => true,
            Writes::Nothing | Writes::Stack => room.contains(&registers.s.into()),
            Writes::Anywhere => false,
        };
        if !covered && self.whole.is_none() {
            let whole = self.whole.insert(memory.bytes().into());
            whole[self.window_start..][..WINDOW].copy_from_slice(&self.window);
        }
    }

    pub fn matches(&self, memory: &Memory) -> bool {
        match &self.whole {
            Some(whole) => **whole == *memory.bytes(),
            None => memory.bytes()[self.window_start..].starts_with(&self.window),
        }
    }
}

enum Writes {
    Nothing,
    /// It pushes on S.
    Stack,
    Anywhere,
}

/// What the instruction at `pc` may store.
fn writes(memory: &Memory, pc: u16) -> Writes {
    let at = if matches!(memory.byte(pc), 0x10 | 0x11) { pc.wrapping_add(1) } else { pc };
    let opcode = memory.byte(at);
    match (opcode >> 4, opcode & 0xF) {
        _ if memory.kind(pc) == Kind::Device || memory.kind(at) == Kind::Device => Writes::Anywhere,
        // LBSR, PSHS, CWAI, SWI, BSR and JSR. An indexed JSR is left out, because it can move S first.
        _ if matches!(opcode, 0x17 | 0x34 | 0x3C | 0x3F | 0x8D | 0x9D | 0xBD) => Writes::Stack,
        // TST and JMP, and then the other operations on a byte of memory.
        (0x0 | 0x6 | 0x7, 0xD | 0xE) => Writes::Nothing,
        (0x0 | 0x6 | 0x7, _) => Writes::Anywhere,
        // PSHU and the stores.
        (0x3, 0x6) | (0x8.., 0x7 | 0xD | 0xF) => Writes::Anywhere,
        _ => Writes::Nothing,
    }
}

#[cfg(test)]
mod tests {
    use fourfold_mc6809::Cpu;

    use super::*;

    #[test]
    fn no_opcode_changes_memory_unnoticed() {
        let mut blank = Memory::new();
        blank.load(0, &[0x55; MEMORY_SIZE]);
        let registers = Registers { pc: 0x100, s: 0x300, u: 0x400, x: 0x500, ..Registers::default() };
        for (prefix, earlier_s) in [(&[][..], 0x300), (&[], 0x320), (&[0x10], 0x300), (&[0x11], 0x300)] {
            for opcode in 0..=0xFF {
                let (mut memory, mut cpu) = (blank.clone(), Cpu::new());
                memory.load(registers.pc, &[prefix, &[opcode, 0x84, 0x84]].concat());
                let (before, mut baseline) = (memory.bytes().to_vec(), Baseline::new(earlier_s, &memory));
                baseline.prepare_step(registers, &memory, false);
                cpu.set_registers(registers);
                cpu.step(&mut memory, &mut ());
                assert_eq!(baseline.matches(&memory), before == memory.bytes(), "{prefix:02X?} {opcode:02X}");
            }
        }
    }
}
