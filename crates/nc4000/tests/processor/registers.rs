//! The numbered registers, and the two stack memories.

use crate::rig::{Rig, read_register, write_register};

#[test]
fn register_0_holds_j_over_k() {
    let mut rig = Rig::new(&[]);
    rig.set(|r| (r.j, r.k) = (0x12, 0x34));
    assert_eq!(rig.get(0), 0x1234);
    rig.put(0, 0xABCD);
    assert_eq!((rig.cpu.registers().j, rig.cpu.registers().k), (0xAB, 0xCD));
}

#[test]
fn writing_back_register_0_changes_nothing() {
    assert_eq!(Rig::after(&[1, 2, 3, 4], &[read_register(0), write_register(0)]).stack(), [1, 2, 3, 4]);
}

#[test]
fn an_exchange_with_register_1_replaces_i_without_a_push() {
    let rig = Rig::after(&[1, 2], &[write_register(1), 0o157701]);
    assert_eq!((rig.stack(), rig.returns()), (vec![2], vec![1]));
}

#[test]
fn register_2_reads_as_the_next_address_without_the_carry() {
    let mut rig = Rig::new(&[]);
    rig.set(|r| r.carry = true);
    assert_eq!(rig.get(2), 0x1001);
}

#[test]
fn writing_register_2_jumps() {
    let rig = Rig::after(&[0x9234], &[write_register(2)]);
    assert_eq!((rig.p(), rig.returns(), rig.cpu.cycles()), (0x9234, vec![], 1));
}

#[test]
fn register_3_is_true_whatever_is_written() {
    let mut rig = Rig::new(&[]);
    rig.put(3, 0);
    assert_eq!(rig.get(3), 0xFFFF);
}

#[test]
fn registers_5_and_7_are_md_and_sr() {
    let mut rig = Rig::new(&[]);
    rig.put(5, 55);
    rig.put(7, 77);
    assert_eq!((rig.cpu.registers().md, rig.cpu.registers().sr), (55, 77));
    assert_eq!([4, 5, 6, 7].map(|n| rig.get(n)), [55, 55, 77, 77]);
}

#[test]
fn registers_16_and_18_to_31_are_those_16_below() {
    for n in (0..16).filter(|&n| n != 1) {
        let [low, high] = [n, n + 16].map(|n| {
            let mut rig = Rig::new(&[1, 2, 3]);
            rig.board.outside = 0x5A5A;
            rig.put(n, 0x0213);
            (rig.get(n), rig.cpu, rig.board.driven, rig.board.sensed)
        });
        assert_eq!(low, high, "register {n}");
    }
}

#[test]
fn the_data_stack_holds_258_cells_and_then_overwrites_the_oldest() {
    let mut rig = Rig::new(&[0]);
    // DUP 1 +, in one instruction
    rig.execute(&[0o154501; 258]);
    assert!(rig.cpu.data_stack().eq((1..=258).rev()));
    // Below the oldest cell, the pointer comes round to the newest in memory.
    rig.execute(&[0o107020; 258]);
    assert_eq!(rig.cpu.registers().t, 256);
}

#[test]
fn the_return_stack_holds_257_cells_and_then_overwrites_the_oldest() {
    let mut rig = Rig::new(&[]);
    (0..=257).for_each(|cell| rig.put(1, cell));
    assert!(rig.cpu.return_stack().eq((1..=257).rev()));
    rig.execute(&[0o140721; 257]);
    assert_eq!(rig.cpu.registers().i, 256);
}

#[test]
fn popping_below_zero_wraps_the_pointers() {
    // DROP R>DROP
    let registers = Rig::after(&[], &[0o107020, 0o140721]).cpu.registers();
    assert_eq!((registers.j, registers.k), (255, 255));
}
