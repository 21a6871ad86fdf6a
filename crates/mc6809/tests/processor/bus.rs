//! RAM, ROM and devices.

use fourfold_mc6809::{Cpu, Exit, Kind, MEMORY_SIZE, Memory, Registers, disassemble};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{NOP, Rig, START, SYNC};

const DEVICE: u16 = 0xC000;

fn rig(program: &[u8]) -> Rig {
    let mut rig = Rig::new(program);
    rig.memory.map(DEVICE..=DEVICE + 1, Kind::Device);
    rig
}

#[test]
fn rom_ignores_writes_byte_by_byte() {
    let mut rig = rig(&[0xCC, 0x12, 0x34, 0xFD, 0x20, 0x00, SYNC]); // LDD #$1234, STD $2000
    rig.memory.map(0x2001..=0x2001, Kind::Rom);
    rig.memory.set_byte(0x2001, 0x56);
    assert_eq!((rig.run(), rig.memory.word(0x2000)), (Exit::Idle, 0x1256));
}

#[test]
fn clr_reads_in_its_fifth_cycle_and_writes_in_its_seventh() {
    let mut rig = rig(&[0x7F, 0xC0, 0x00, NOP]);
    assert_eq!((rig.run(), rig.registers().pc), (Exit::Device, START + 3));
    assert_eq!(rig.probe.accesses, [(4, DEVICE, None), (6, DEVICE, Some(0))]);
}

#[test]
fn wait_states_delay_later_accesses_and_lengthen_the_instruction() {
    let mut rig = rig(&[0xFC, 0xC0, 0x00]); // LDD $C000
    rig.probe.wait_states = 3;
    assert_eq!((rig.run(), rig.cpu.cycles()), (Exit::Device, 6 + 2 * 3));
    assert_eq!(rig.probe.accesses, [(4, DEVICE, None), (8, DEVICE + 1, None)]);
}

#[test]
fn a_push_writes_the_low_byte_first() {
    let mut rig = rig(&[0x36, 0x10]); // PSHU X
    rig.set(|r| (r.u, r.x) = (DEVICE + 2, 0x1234));
    rig.run();
    assert_eq!(rig.probe.accesses, [(5, DEVICE + 1, Some(0x34)), (6, DEVICE, Some(0x12))]);
}

#[test]
fn code_can_be_fetched_from_a_device() {
    let mut rig = rig(&[0x7E, 0xC0, 0x00]); // JMP $C000
    assert_eq!((rig.run(), rig.registers().pc, rig.cpu.cycles()), (Exit::Device, DEVICE + 1, 6));
}

#[test]
fn a_word_at_ffff_wraps_round() {
    let mut rig = rig(&[0xCC, 0x12, 0x34, 0xFD, 0xFF, 0xFF, 0xBE, 0xFF, 0xFF, SYNC]); // LDD #, STD, LDX
    assert_eq!((rig.run(), rig.memory.byte(0), rig.registers().x), (Exit::Idle, 0x34, 0x1234));
}

#[test]
fn a_store_into_the_very_next_instruction_takes_effect() {
    // STD ,U puts two SYNCs in place of the LDX ,Y++ that follows it.
    let mut rig = rig(&[0xED, 0xC4, 0xAE, 0xA1, 0x6E, 0x94]);
    rig.set(|r| (r.u, r.a, r.b) = (START + 2, SYNC, SYNC));
    assert_eq!((rig.run(), rig.registers().pc, rig.registers().y), (Exit::Idle, START + 3, 0));
}

proptest! {
    #![proptest_config(Config {
        cases: 24,
        rng_seed: RngSeed::Fixed(6809),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn no_memory_image_panics(
        seed: u64,
        starts in prop::collection::vec(any::<([u16; 5], [u8; 4], [bool; 3])>(), 500),
    ) {
        // A multiplicative generator, since a strategy for 64K separate bytes is slow.
        let noise = std::iter::successors(Some(seed | 1), |n| Some(n.wrapping_mul(6364136223846793005)));
        let image: Vec<u8> = noise.map(|n| (n >> 56) as u8).take(MEMORY_SIZE).collect();
        let (mut cpu, mut memory) = (Cpu::new(), Memory::new());
        memory.load(0, &image);
        memory.map(0xC000..=0xC0FF, Kind::Device);
        memory.map(0xE000..=0xEFFF, Kind::Rom);
        for ([pc, s, u, x, y], [a, b, dp, cc], [irq, firq, nmi]) in starts {
            cpu.set_registers(Registers { pc, s, u, x, y, a, b, dp, cc });
            cpu.set_irq(irq);
            cpu.set_firq(firq);
            cpu.set_nmi(nmi);
            let until = cpu.cycles() + 500;
            cpu.run(&mut memory, &mut (), until);
            disassemble(&image[pc.into()..], pc, |_| None);
        }
    }
}
