//! A polyFORTH nucleus is compiled for the addresses of the microcode's labels and for fixed cells. Users' system
//! disks and images have those numbers in them, so none may ever move.

use std::collections::BTreeMap;

use fourfold_pfvm::{InstructionSet, Mark, user};
use fourfold_systems::polyforth::instruction_set;

/// As db90ff3 has them, in hexadecimal.
const RELEASED: &str = "clock 0  flash-read 0  flash-write 8  flash-erase 10  router 20  - 8000  + 8001 \
    OR 8003  XOR 8004  AND 8005  DROP 8007  ! 8008  SP! 800C  @ 8010  OVER 8015 \
    DUP 8016  NOP 801F  SWAP 8020  2* 8022  1- 8023  NEGATE 8025  1+ 8026  2/ 802A \
    UM+ 802D  0< 8033  INVERT 8036  0= 8038  -N206 A003  'S B003  XM@ B00C  XCX B010 \
    XM! B016  MK! B01D  SUSPEND B021  if C000  else C004  lit C007  lit; C012  var; C013 \
    EXIT C014  R> C018  >R C01A  I C01D  RX? C01E  TX? C020  EXECUTE C02B  -N205 E003 \
    next F003  RP@ F00F  RP! F014";

#[test]
fn no_instruction_and_no_service_has_moved() {
    let today: BTreeMap<_, _> = InstructionSet::names().zip(instruction_set().cells()).collect();
    for pair in Vec::from_iter(RELEASED.split_whitespace()).chunks(2) {
        assert_eq!(today.get(pair[0]), u16::from_str_radix(pair[1], 16).ok().as_ref(), "{}", pair[0]);
    }
}

#[test]
fn no_opcode_of_the_snorkel_and_no_loop_of_a_coprocessor_has_moved() {
    let tree = fourfold_systems::source::of(fourfold_systems::find("polyforth").unwrap()).unwrap();
    let read = |name: &str| tree[&format!("polyforth/chip/{name}")].clone();
    let source = fourfold_ga::Source { name: "vm.ga".into(), text: read("vm.ga") };
    let program = fourfold_ga::assemble(&[source], &mut |name| Ok(read(name)), &Default::default()).unwrap();
    let released = [
        (207, "send-cells", 0x20),
        (207, "receive-cells", 0x23),
        (207, "send-words", 0x26),
        (207, "receive-words", 0x29),
        (207, "finish", 0x33),
        (205, "xqt", 0),
        (205, "idle", 1),
        (206, "xqt", 0),
        (206, "idle", 1),
    ];
    for (node, label, address) in released {
        let (_, code) = program.nodes.iter().find(|(id, _)| id.coordinate() == node).unwrap();
        assert!(code.labels.contains(&(label.into(), address)), "{label} of node {node}");
    }
}

#[test]
fn no_mark_and_no_user_variable_has_moved() {
    use Mark::*;
    let marks = [Idle, Poll, Baud, Greeting, Query, Echo, Entered, Prompt, Error, Bye];
    assert!(marks.into_iter().map(|mark| mark as u16).eq(8..=17));
    assert_eq!([user::OFFSET, user::BLK, user::TO_IN, user::STATE], [24, 28, 29, 48]);
}
