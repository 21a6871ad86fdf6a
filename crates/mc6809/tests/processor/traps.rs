//! Where a run stops.

use fourfold_mc6809::{Exit, Kind};

use crate::{NOP, Rig, START, SYNC};

const THREAD: u16 = 0x2000;
const CODE_FIELD: u16 = 0x3000;
const NEXT: [u8; 4] = [0xAE, 0xA1, 0x6E, 0x94];

/// A thread of four words that do nothing, and one that waits.
fn threaded() -> Rig {
    let mut rig = Rig::new(&[&NEXT[..], &[SYNC]].concat());
    rig.memory.load(THREAD, &[0x30, 0, 0x30, 0, 0x30, 0, 0x30, 0, 0x30, 2]);
    rig.memory.set_word(CODE_FIELD, START);
    rig.memory.set_word(CODE_FIELD + 2, START + 4);
    rig.set(|r| r.y = THREAD);
    rig
}

#[test]
fn a_run_stops_after_the_first_instruction_that_reaches_the_time() {
    for (until, cycles) in [(0, 0), (1, 8), (8, 8), (9, 14), (14, 14), (15, 22)] {
        let mut rig = threaded();
        assert_eq!((rig.run_until(until), rig.cpu.cycles()), (Exit::Time, cycles));
    }
}

#[test]
fn a_trap_stops_each_arrival_but_not_the_start_of_a_run() {
    let mut rig = threaded();
    rig.memory.set_trap(START);
    for pass in 1..=4 {
        assert_eq!((rig.run(), rig.cpu.cycles()), (Exit::Trap(START), 14 * pass));
    }
    assert_eq!(rig.run(), Exit::Idle);
}

#[test]
fn a_trap_can_be_set_and_cleared_in_code_that_has_run() {
    let mut rig = threaded();
    rig.run_until(14);
    rig.memory.set_trap(START + 2);
    assert_eq!((rig.run(), rig.cpu.cycles()), (Exit::Trap(START + 2), 22));
    rig.memory.clear_trap(START + 2);
    assert_eq!(rig.run(), Exit::Idle);
}

#[test]
fn a_trapped_cell_stops_just_after_the_inner_interpreter_reads_it() {
    let mut rig = threaded();
    rig.memory.set_trap(THREAD + 4);
    assert_eq!(rig.run(), Exit::Trap(THREAD + 4));
    assert_eq!(
        (rig.registers().pc, rig.registers().x, rig.registers().y),
        (START + 2, CODE_FIELD, THREAD + 6)
    );
    assert_eq!(rig.run(), Exit::Idle);
}

#[test]
fn other_reads_of_a_trapped_cell_do_not_stop() {
    let mut rig = Rig::new(&[0xAE, 0xA4, 0xEC, 0xA1, SYNC]); // LDX ,Y and LDD ,Y++
    rig.memory.set_trap(0);
    assert_eq!(rig.run(), Exit::Idle);
}

#[test]
fn every_reason_for_stopping_is_reported_before_the_next_instruction() {
    let mut rig = threaded();
    rig.memory.map(THREAD..=THREAD, Kind::Device);
    rig.memory.set_trap(THREAD);
    rig.memory.set_trap(START + 2);
    assert_eq!([rig.run(), rig.run(), rig.run()], [Exit::Trap(THREAD), Exit::Trap(START + 2), Exit::Device]);
    assert_eq!(rig.cpu.cycles(), 8);
}

#[test]
fn a_trap_after_sync_waits_for_its_end() {
    let mut rig = Rig::new(&[0x1A, 0x50, SYNC, NOP]);
    rig.memory.set_trap(START + 3);
    assert_eq!(rig.run(), Exit::Idle);
    rig.cpu.set_firq(true);
    assert_eq!(rig.run(), Exit::Trap(START + 3));
}

#[test]
fn an_undefined_instruction_stops_at_its_address_and_changes_nothing() {
    // Opcodes on each page, STA #, LDA with two unassigned postbytes and with [,X+], and TFR A,X.
    for code in [
        [1, 0],
        [0x10, 0x20],
        [0x11, 0x8E],
        [0x87, 0],
        [0xA6, 0x87],
        [0xA6, 0x8F],
        [0xA6, 0x90],
        [0x1F, 0x81],
    ] {
        let mut rig = Rig::new(&[NOP, code[0], code[1]]);
        rig.step();
        let before = rig.cpu.clone();
        assert_eq!([rig.run(), rig.step().0], [Exit::Undefined(START + 1); 2]);
        assert_eq!(rig.cpu, before);
    }
}
