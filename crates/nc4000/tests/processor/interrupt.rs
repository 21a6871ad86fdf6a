//! The interrupt.

use crate::rig::{NOP, RETURN, Rig, TIMES, write_register};

const ENABLE: u16 = 0x100;

/// P is 1001H, with the interrupt enabled.
fn enabled(stack: &[u16]) -> Rig {
    let mut rig = Rig::new(stack);
    rig.put(15, ENABLE);
    rig
}

/// P is 20H, with 1001H on the return stack.
fn in_handler() -> Rig {
    let mut rig = enabled(&[]);
    rig.cpu.interrupt();
    rig.step();
    rig
}

/// Gives a pulse, and tells whether the next step calls the handler.
fn takes_a_pulse(rig: &mut Rig) -> bool {
    rig.cpu.interrupt();
    rig.store(rig.p(), &[NOP]);
    rig.step();
    rig.p() == 0x20
}

#[test]
fn an_enabled_request_is_a_one_cycle_call_to_20h() {
    let mut rig = enabled(&[]);
    rig.set(|r| r.carry = true);
    assert!(rig.cpu.interrupts_enabled() && takes_a_pulse(&mut rig));
    assert_eq!((rig.returns(), rig.cpu.cycles()), (vec![0x9001], 2));
}

#[test]
fn a_request_waits_until_it_is_enabled() {
    let mut rig = Rig::with_code(&[ENABLE], &[NOP, NOP, write_register(15)]);
    rig.cpu.interrupt();
    assert!(!rig.cpu.interrupts_enabled());
    rig.cpu.run(&mut rig.board, 4);
    assert_eq!((rig.p(), rig.returns()), (0x20, vec![0x1003]));
}

#[test]
fn bit_8_of_the_b_port_enables_nothing() {
    let mut rig = Rig::new(&[]);
    rig.put(11, ENABLE);
    assert!(!takes_a_pulse(&mut rig));
}

#[test]
fn the_return_clears_the_flag_and_any_pulse_that_came_meanwhile() {
    let mut rig = in_handler();
    assert!(!takes_a_pulse(&mut rig));
    rig.execute(&[RETURN]);
    rig.step();
    assert_eq!(rig.p(), 0x1002);
    assert!(takes_a_pulse(&mut rig));
}

#[test]
fn a_return_from_a_call_inside_the_handler_leaves_the_flag_set() {
    let mut rig = in_handler();
    rig.execute(&[0x0300]);
    rig.execute(&[RETURN]);
    assert!(!takes_a_pulse(&mut rig));
}

#[test]
fn a_handler_that_discards_its_return_address_still_clears_the_flag() {
    let mut rig = enabled(&[]);
    rig.cpu.push_return(0x0300);
    assert!(takes_a_pulse(&mut rig));
    rig.execute(&[0o140721, RETURN]);
    assert_eq!(rig.p(), 0x0300);
    assert!(takes_a_pulse(&mut rig));
}

#[test]
fn the_interrupt_waits_for_the_end_of_a_repeat() {
    // The first of five passes enables it.
    let mut rig = Rig::with_code(&[ENABLE, 3], &[TIMES, 0o150317]);
    rig.cpu.interrupt();
    rig.cpu.run(&mut rig.board, 7);
    assert_eq!((rig.board.driven.len(), rig.p(), rig.returns()), (5, 0x20, vec![0x1002]));
}

#[test]
fn the_interrupt_does_not_part_a_count_from_its_instruction() {
    let mut rig = enabled(&[3, 0]);
    rig.execute(&[TIMES, TIMES]);
    assert!(!takes_a_pulse(&mut rig));
    rig.step();
    assert_eq!((rig.p(), rig.returns()), (0x20, vec![0x1004]));
}

#[test]
fn reset_forgets_a_request() {
    let mut rig = Rig::new(&[]);
    rig.cpu.interrupt();
    rig.cpu.reset();
    rig.put(15, ENABLE);
    rig.step();
    assert_eq!(rig.p(), 0x1002);
}
