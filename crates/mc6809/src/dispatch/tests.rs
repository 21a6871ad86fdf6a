//! `run` against `step`, on memory that is dense in forms.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::instruction::{Register, list};
use crate::{Cpu, Devices, Exit, Kind, Memory, Registers};

/// Every pointer is steered into these addresses, which lie across the wrap from FFFF, so that code, data and
/// stacks collide.
const ARENA: u16 = 0xFF00;
const ARENA_SIZE: u16 = 0x200;

impl Pattern {
    /// An instruction that fits, with its free bits from `noise`. Addresses mostly fall in the arena.
    fn example(&self, noise: [u8; 3]) -> Vec<u8> {
        let mut bytes = self.code.to_be_bytes()[usize::from(!self.opcode.prefixed)..].to_vec();
        let wide = matches!(self.opcode.mode, Mode::Extended | Mode::Immediate16 | Mode::Relative16);
        let first = if wide { (noise[0] & 1).wrapping_neg() } else { self.postbyte | noise[0] & self.free };
        bytes.extend([first, noise[1], noise[2]]);
        bytes.truncate(self.fit(&bytes).unwrap_or(1));
        bytes
    }
}

fn example(patterns: &[Pattern], noise: [u8; 3]) -> Vec<u8> {
    patterns.iter().flat_map(|pattern| pattern.example(noise)).collect()
}

#[test]
fn no_form_is_hidden_by_an_earlier_one() {
    for &(form, patterns) in FORMS {
        let chosen = |noise| {
            let mut memory = Memory::new();
            memory.load(0, &example(patterns, [noise; 3]));
            memory.tables.find_form(0);
            memory.tables.forms[0] == form
        };
        assert!([0x00, 0x89].into_iter().any(chosen), "{form:?}");
    }
}

#[test]
fn only_the_last_instruction_of_a_form_jumps() {
    use Operation::*;
    for (form, patterns) in FORMS {
        for Pattern { opcode, postbyte, free, .. } in &patterns[..patterns.len() - 1] {
            let goes_on = match opcode.operation {
                Pull(_) => (postbyte | free) & list::PC == 0,
                Load(register) | Lea(register) => register != Register::Pc,
                Branch(_) | Bsr | Jmp | Jsr | Rts | Rti | Swi | Swi2 | Swi3 | Tfr | Exg => false,
                _ => true,
            };
            assert!(goes_on, "{form:?}");
        }
    }
}

/// What it reads depends on the time, and it remembers everything.
#[derive(Clone, Debug, Default, PartialEq)]
struct Recorder(Vec<(u16, Option<u8>, u64)>);

impl Devices for Recorder {
    fn read(&mut self, address: u16, now: u64) -> u8 {
        self.0.push((address, None, now));
        now as u8
    }

    fn write(&mut self, address: u16, value: u8, now: u64) {
        self.0.push((address, Some(value), now));
    }

    fn wait_states(&self, address: u16) -> u64 {
        u64::from(address % 3)
    }
}

/// What a board or a debugger may do between two runs.
#[derive(Clone, Debug)]
enum Action {
    Registers([u16; 6], u8),
    Lines([bool; 3]),
    Poke(u16, u8),
    Trap(u16, bool),
    Map(u16, Kind),
}

impl Action {
    fn apply(&self, cpu: &mut Cpu, memory: &mut Memory) {
        match *self {
            Self::Registers([pc, s, u, x, y, d], cc) => {
                let [a, b] = d.to_be_bytes();
                cpu.set_registers(Registers { pc, s, u, x, y, a, b, dp: a, cc });
            }
            Self::Lines([irq, firq, nmi]) => {
                cpu.set_irq(irq);
                cpu.set_firq(firq);
                cpu.set_nmi(nmi);
            }
            Self::Poke(address, byte) => memory.set_byte(address, byte),
            Self::Trap(address, true) => memory.set_trap(address),
            Self::Trap(address, false) => memory.clear_trap(address),
            Self::Map(address, kind) => memory.map(address..=address.saturating_add(2), kind),
        }
    }
}

fn address() -> impl Strategy<Value = u16> {
    (0..ARENA_SIZE).prop_map(|offset| ARENA.wrapping_add(offset))
}

fn action() -> impl Strategy<Value = Action> {
    let kind = prop::sample::select(&[Kind::Ram, Kind::Rom, Kind::Device][..]);
    prop_oneof![
        16 => (prop::array::uniform6(address()), prop::num::u8::ANY).prop_map(|(r, cc)| Action::Registers(r, cc)),
        1 => prop::array::uniform3(prop::bool::weighted(0.2)).prop_map(Action::Lines),
        2 => (address(), prop::num::u8::ANY).prop_map(|(address, byte)| Action::Poke(address, byte)),
        2 => (address(), prop::bool::ANY).prop_map(|(address, set)| Action::Trap(address, set)),
        1 => (address(), kind).prop_map(|(address, kind)| Action::Map(address, kind)),
    ]
}

/// A form that ends with a branch to its own start.
fn tight_loop() -> impl Strategy<Value = Vec<u8>> {
    let loops = Vec::from_iter(FORMS.iter().map(|form| form.1).filter(|patterns| may_loop(patterns)));
    (prop::sample::select(loops), prop::array::uniform3(prop::num::u8::ANY)).prop_map(|(patterns, noise)| {
        let mut bytes = example(patterns, noise);
        *bytes.last_mut().unwrap() = (bytes.len() as u8).wrapping_neg();
        bytes
    })
}

fn code() -> impl Strategy<Value = Vec<u8>> {
    let form = (prop::sample::select(FORMS), prop::array::uniform3(prop::num::u8::ANY));
    let piece = prop_oneof![
        8 => form.prop_map(|((_, patterns), noise)| example(patterns, noise)),
        1 => tight_loop(),
        1 => prop::collection::vec(prop::num::u8::ANY, 1..3),
    ];
    prop::collection::vec(piece, 200).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(Config {
        cases: 200,
        rng_seed: RngSeed::Fixed(6809),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_run_is_the_same_as_single_steps_even_when_code_changes(
        code in code(),
        script in prop::collection::vec((action(), 0..200_u64), 400),
    ) {
        let mut memory = Memory::new();
        memory.load(ARENA, &code);
        let mut fast = (Cpu::new(), memory, Recorder::default());
        let mut slow = fast.clone();
        for (action, budget) in script {
            action.apply(&mut fast.0, &mut fast.1);
            action.apply(&mut slow.0, &mut slow.1);
            let until = slow.0.cycles() + budget;
            let mut exit = Exit::Time;
            while exit == Exit::Time && slow.0.cycles() < until {
                exit = slow.0.step(&mut slow.1, &mut slow.2);
            }
            prop_assert_eq!(fast.0.run(&mut fast.1, &mut fast.2, until), exit);
            prop_assert_eq!(&fast.0, &slow.0);
        }
        prop_assert_eq!(fast, slow);
    }
}
