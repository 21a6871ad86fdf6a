//! Addresses, and the instructions that the recorded vectors leave out.

use fourfold_i8086::{Exit, MEMORY_SIZE, Memory, Registers, linear};

use crate::rig::{HLT, INC_AX, Rig, STACK, START, at};

#[test]
fn addresses_wrap_at_one_megabyte() {
    assert_eq!(linear(0xFFFF, 0x15), 5);
    let mut memory = Memory::new();
    memory.set_word(0xFFFFF, 0x1234);
    assert_eq!(
        (memory.bytes()[MEMORY_SIZE - 1], memory.byte(0), memory.word(u32::MAX)),
        (0x34, 0x12, 0x1234)
    );

    let mut rig = Rig::new(&[0xA3, 0x0F, 0x00, HLT]).with(|r| (r.ds, r.ax) = (0xFFFF, 0x5678));
    rig.run_to_halt();
    assert_eq!((rig.memory.byte(0xFFFFF), rig.memory.byte(0)), (0x78, 0x56));
}

#[test]
fn a_word_at_offset_ffff_has_its_high_byte_at_offset_0() {
    let mut rig = Rig::new(&[0x50, 0x5B, HLT]).with(|r| (r.sp, r.ax) = (1, 0x1234));
    assert_eq!(rig.run_to_halt().bx, 0x1234);
    assert_eq!((rig.memory.byte(at(0xFFFF)), rig.memory.byte(at(0))), (0x34, 0x12));
}

#[test]
fn an_instruction_wraps_within_the_code_segment() {
    let mut rig =
        Rig::new(&[]).holding(0xFFFE, &[0xB8, 0x34]).holding(0, &[0x12, HLT]).with(|r| r.ip = 0xFFFE);
    assert_eq!(rig.run_to_halt().ax, 0x1234);
}

#[test]
fn pop_cs_goes_on_at_the_same_offset_in_the_new_segment() {
    let mut rig = Rig::new(&[0x0F, HLT]).holding(STACK, &[0x00, 0x20]);
    rig.memory.load(linear(0x2000, START + 1), &[INC_AX, HLT]);
    let after = rig.run_to_halt();
    assert_eq!((after.cs, after.sp, after.ax), (0x2000, STACK + 2, 1));
}

#[test]
fn lock_and_its_alias_do_not_change_the_instruction() {
    for lock in [0xF0, 0xF1] {
        let mut rig = Rig::new(&[lock, 0x86, 0x07]).holding(0, &[7]).with(|r| r.ax = 1);
        let after = rig.steps(1);
        assert_eq!((after.ax, after.ip, rig.memory.byte(at(0))), (7, START + 3, 1));
    }
}

#[test]
fn wait_and_the_undefined_forms_change_only_ip() {
    for code in [&[0x9B][..], &[0x8D, 0xC3], &[0xC4, 0xC3], &[0xFF, 0xDB], &[0xFF, 0xEB], &[0xFE, 0x57, 1]] {
        let mut rig = Rig::new(code);
        let expected = Registers { ip: START + code.len() as u16, ..rig.cpu.registers() };
        assert_eq!(rig.steps(1), expected, "{code:02X?}");
    }
}

#[test]
fn a_segment_full_of_prefixes_does_not_hang_the_host() {
    let mut rig = Rig::new(&[]).holding(0, &[0x2E; 0x10000]);
    assert_eq!(rig.cpu.run(&mut rig.memory, &mut (), 200_000), Exit::Time);
}

#[test]
fn a_clone_has_the_same_bytes_and_traps_and_goes_its_own_way() {
    let mut rig = Rig::new(&[INC_AX, INC_AX, HLT]);
    rig.memory.set_trap(at(START + 1));
    let mut copy = rig.clone();
    rig.memory.clear_trap(at(START + 1));
    assert_eq!((rig.run(), copy.run()), (Exit::Halt, Exit::Trap(at(START + 1))));
    assert_eq!(copy.memory.traps().collect::<Vec<_>>(), [at(START + 1)]);
}
