//! Traps, stepping and changes between runs.

use fourfold_f18::{Exit, NodeId, Register};

use crate::support::{chip, finish, id, word};

#[test]
fn a_trap_stops_before_its_word_on_every_pass() {
    let mut chip = chip(&[(303, "@p @p >r . | 1 | 2 | 2* next 3")]);
    chip.set_trap(id(303), 3);
    for t in [1, 2, 4] {
        assert_eq!(chip.run(&mut (), u64::MAX), Exit::Trap(id(303), 3));
        let node = chip.node(id(303));
        assert_eq!((node.address, node.slot, node.data[0], node.time), (3, 0, t, chip.time()));
    }
    assert_eq!(chip.run(&mut (), u64::MAX), Exit::Quiet);
}

#[test]
fn no_node_is_ahead_of_a_trap() {
    let mut chip = chip(&[(303, "@p >r | 100 | unext | dup"), (505, "dup jump 0")]);
    chip.set_trap(id(303), 3);
    assert_eq!(chip.run(&mut (), u64::MAX), Exit::Trap(id(303), 3));
    assert!((chip.time()..=chip.time() + 52).contains(&chip.node(id(505)).time));
}

#[test]
fn a_trap_on_a_port_stops_once_the_word_has_come() {
    let mut chip = chip(&[(302, &format!("@p b! @p . | right | {} | !b", word("inv")))]);
    chip.set_trap(id(303), 0x1a5);
    assert_eq!(chip.run(&mut (), u64::MAX), Exit::Trap(id(303), 0x1a5));
    assert_eq!((chip.node(id(303)).instruction, chip.node(id(303)).opcodes), (word("inv"), 0));
}

#[test]
fn a_trap_catches_a_node_that_was_polling() {
    let mut chip = finish(&[(303, "@b drop jump 0")], &mut ());
    chip.set_trap(id(303), 0);
    for _ in 0..20 {
        assert_eq!(chip.run(&mut (), u64::MAX), Exit::Trap(id(303), 0));
    }
    chip.clear_trap(id(303), 0);
    assert_eq!(chip.run(&mut (), u64::MAX), Exit::Quiet);
}

#[test]
fn a_step_is_one_opcode_of_the_earliest_node() {
    let mut chip = chip(&[(303, "@ . . ."), (505, ". . . .")]);
    let order: Vec<_> = (0..6).filter_map(|_| chip.step(&mut ())).map(NodeId::coordinate).collect();
    assert_eq!(order, [303, 505, 505, 505, 505, 303]);
}

#[test]
fn setting_p_ends_a_wait() {
    let mut chip = finish(&[(303, "2*")], &mut ());
    chip.set_register(id(303), Register::T, 21);
    chip.set_register(id(303), Register::P, 0);
    assert_eq!(chip.run(&mut (), u64::MAX), Exit::Quiet);
    assert_eq!(chip.node(id(303)).data[0], 42);
}

#[test]
fn reset_keeps_a_the_stacks_and_ram() {
    let mut chip = finish(&[(303, "@p dup a! . | 5 | dup !b dup . | b!")], &mut ());
    let before = chip.node(id(303));
    chip.reset();
    let node = chip.node(id(303));
    assert_eq!((node.p, node.b, node.io), (0x1a5, 0x15d, 0x15555));
    assert_eq!((node.a, node.data, node.ram), (5, before.data, before.ram));
}
