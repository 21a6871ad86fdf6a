//! Nodes together.

use fourfold_f18::{Direction, Exit, NodeId, Port, Wait, WaitKind, WarningKind};

use crate::support::{chip, finish, id};

#[test]
fn both_ends_of_a_link_have_the_same_name() {
    for node in NodeId::all() {
        for port in Port::ALL {
            assert!(node.neighbour(port).is_none_or(|other| other.neighbour(port) == Some(node)));
        }
    }
    assert_eq!(Port::ALL.map(Port::address), [0x1d5, 0x115, 0x175, 0x145]);
    let around = |node| Direction::ALL.map(|way| id(node).neighbour(id(node).port_towards(way)));
    assert_eq!(around(303), [403, 304, 203, 302].map(|node| Some(id(node))));
    assert_eq!(around(0), [Some(id(100)), Some(id(1)), None, None]);
}

#[test]
fn reset_sends_each_node_to_its_neighbours_or_its_boot_routine() {
    let starts = [0, 717, 5, 400, 303, 200, 1, 300, 701, 705, 708].map(|node| id(node).reset_address());
    assert_eq!(starts, [0x195, 0x195, 0x1b5, 0x185, 0x1a5, 0x185, 0xaa, 0xaa, 0xaa, 0xaa, 0xaa]);
}

#[test]
fn a_transfer_ends_3_5_ns_after_the_later_side_arrives() {
    let chip = finish(&[(302, "@p b! @b . | right"), (303, "@p b! . . | right | !b")], &mut ());
    let (reader, read_at, written_at) = (chip.node(id(302)), 50 + 14, 50 + 3 * 14 + 12);
    assert_eq!(reader.time, written_at + 35 + 14 + 32 + 52);
    assert_eq!(reader.time - reader.running_time, written_at - read_at);
}

#[test]
fn the_earlier_writer_wins_a_race_to_a_multiport_read() {
    let writer = |port, value, delay| format!("@p b! @p @p | {port} | {value} | {delay} | >r | unext !b");
    for (delays, order) in [([50, 60], [2, 1]), ([60, 50], [1, 2])] {
        let (west, east) = (writer("right", 1, delays[0]), writer("left", 2, delays[1]));
        let mut chip = finish(&[(302, &west), (304, &east), (303, "@p a! @ . | r-l- | @")], &mut ());
        assert_eq!(chip.node(id(303)).data[..2], order);
        assert_eq!(chip.take_warnings(), []);
    }
}

#[test]
fn two_writers_at_once_are_reported_whoever_waits() {
    for reader in ["@p a! @ . | r-l- | @", "@p a! @p . | r-l- | 50 | >r unext @ . | @"] {
        let programs = [(302, "@p b! . . | right | !b"), (304, "@p b! . . | left | !b"), (303, reader)];
        let kinds: Vec<_> = finish(&programs, &mut ()).take_warnings().iter().map(|w| w.kind).collect();
        assert_eq!(kinds, [WarningKind::TwoWriters { first: id(302), second: id(304) }]);
    }
}

#[test]
fn two_writers_on_one_link_wait_for_ever_with_t_unpopped() {
    let chip = finish(&[(302, "@p b! @p . | right | 7 | !b"), (303, "@p b! !b | right")], &mut ());
    assert_eq!(chip.waiting(id(302)), Some(Wait { address: 0x1d5, kind: WaitKind::Write }));
    assert_eq!(chip.node(id(302)).data[0], 7);
}

#[test]
fn io_shows_idle_neighbours_as_reading_and_inverts_the_rest() {
    // A corner has no left or up neighbour, so those bits are latches too.
    assert_eq!(finish(&[(303, ". @b")], &mut ()).node(id(303)).data[0], 0x200aa);
    assert_eq!(finish(&[(0, ". @b")], &mut ()).node(id(0)).data[0], 0x20aaa);
}

#[test]
fn a_polling_node_counts_as_waiting_and_goes_on_counting_opcodes() {
    let mut chip = chip(&[(303, "@b drop jump 0")]);
    assert_eq!(chip.run(&mut (), u64::MAX), Exit::Quiet);
    assert_eq!(chip.waiting(id(303)), Some(Wait { address: 0x15d, kind: WaitKind::Polling }));
    chip.skip_to(1_000_000_000 * (35 + 14 + 52));
    assert_eq!(chip.node(id(303)).opcodes, 3_000_000_000);
}

#[test]
fn a_polling_node_sees_a_late_writer() {
    let poller = "@b 2* 2* . | -if 0 | @p a! @ | right";
    let writer = "@p b! @p @p | right | 99 | x3ffff | >r | unext !b";
    assert_eq!(finish(&[(303, poller), (302, writer)], &mut ()).node(id(303)).data[0], 99);
}
