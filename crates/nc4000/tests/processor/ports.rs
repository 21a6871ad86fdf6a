//! The B and X ports.

use fourfold_nc4000::{Pins, Port};

use crate::rig::{NOP, Rig};

const B_DATA: u16 = 8;
const B_MASK: u16 = 9;
const B_DIRECTION: u16 = 10;
const B_TRISTATE: u16 = 11;

fn pins(levels: u16, driven: u16) -> Pins {
    Pins { levels, driven }
}

#[test]
fn an_output_shows_its_latch_from_the_cycle_of_the_write() {
    let mut rig = Rig::new(&[]);
    rig.put(B_DATA, 0x1234);
    rig.execute(&[NOP]);
    rig.put(B_DIRECTION, 0xFF00);
    rig.put(B_DATA, 0xABCD);
    let expected = [(pins(0, 0), 0), (pins(0x1200, 0xFF00), 2), (pins(0xAB00, 0xFF00), 3)];
    assert_eq!(rig.board.driven, expected.map(|(pins, now)| (Port::B, pins, now)));
}

#[test]
fn the_mask_guards_the_latches_of_inputs_and_outputs_alike() {
    let mut rig = Rig::new(&[]);
    rig.put(B_DIRECTION, 0xFF00);
    rig.put(B_DATA, 0x5555);
    rig.put(B_MASK, 0x0F0F);
    rig.put(B_DATA, 0xAAAA);
    assert_eq!(rig.cpu.port(Port::B).latch, 0xA5A5);
}

#[test]
fn an_input_reads_as_pin_xor_latch_and_an_output_as_0() {
    let mut rig = Rig::new(&[]);
    rig.put(B_DIRECTION, 0xFF00);
    rig.put(B_DATA, 0x3333);
    rig.board.outside = 0x5555;
    assert_eq!(rig.get(B_DATA), 0x0066);
    assert_eq!(rig.board.sensed, [(Port::B, 2)]);
}

#[test]
fn a_tristated_output_is_driven_for_the_write_cycle_and_then_floats() {
    let mut rig = Rig::new(&[]);
    rig.put(B_DIRECTION, 0x00FF);
    rig.put(B_TRISTATE, 0x0F0F);
    rig.put(B_DATA, 0x5555);
    let expected = [(pins(0, 0x00F0), 1), (pins(0x0055, 0x00FF), 2), (pins(0x0050, 0x00F0), 3)];
    assert_eq!(rig.board.driven[1..], expected.map(|(pins, now)| (Port::B, pins, now)));
}

#[test]
fn a_floating_output_reads_like_an_input() {
    let mut rig = Rig::new(&[]);
    rig.put(B_DIRECTION, 0xFFFF);
    rig.put(B_TRISTATE, 0x000F);
    rig.board.outside = 0x5555;
    assert_eq!(rig.get(B_DATA), 0x0005);
}

#[test]
fn b_has_sixteen_bits_and_x_has_five_and_the_interrupt_enable() {
    let read_back = [8, 9, 10, 11, 12, 13, 14, 15].map(|register| {
        let mut rig = Rig::new(&[]);
        rig.put(register, 0xFFFF);
        rig.get(register)
    });
    assert_eq!(read_back, [0xFFFF, 0xFFFF, 0xFFFF, 0xFFFF, 0x1F, 0x1F, 0x1F, 0x11F]);
}

#[test]
fn every_write_reports_the_pins_and_only_a_data_read_senses_them() {
    for register in 8..16 {
        let port = if register < 12 { Port::B } else { Port::X };
        let mut rig = Rig::new(&[]);
        rig.put(register, 0);
        rig.get(register);
        assert_eq!(rig.board.driven, [(port, pins(0, 0), 0)]);
        assert_eq!(rig.board.sensed, if register % 4 == 0 { vec![(port, 1)] } else { vec![] });
    }
}

#[test]
fn an_exchange_reads_the_pins_before_it_writes_the_latch() {
    let mut rig = Rig::new(&[0x00FF]);
    rig.board.outside = 0x1234;
    rig.execute(&[0o157700 + B_DATA]);
    assert_eq!((rig.stack(), rig.cpu.port(Port::B).latch), (vec![0x1234], 0x00FF));
}
