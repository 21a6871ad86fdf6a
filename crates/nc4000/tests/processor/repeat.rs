//! TIMES. Its own cycle comes before the n + 2 of the repeated instruction.

use fourfold_nc4000::Port;

use crate::rig::{LITERAL, NOP, Rig, TIMES};

const ONE_PLUS: u16 = 0o154401;

#[test]
fn times_repeats_a_one_cycle_instruction_n_plus_two_times() {
    for n in [0, 1, 14, 0x8000] {
        let rig = Rig::after(&[0, n], &[TIMES, ONE_PLUS]);
        assert_eq!((rig.stack(), rig.returns(), rig.cpu.cycles()), (vec![n + 2], vec![], u64::from(n) + 3));
    }
}

#[test]
fn a_repeated_no_op_is_one_step_however_long() {
    let mut rig = Rig::with_code(&[7, 0xFFFF], &[TIMES, NOP]);
    rig.step();
    assert_eq!((rig.stack(), rig.returns(), rig.p(), rig.cpu.cycles()), (vec![7], vec![], 0x1002, 65_538));
}

#[test]
fn times_repeats_a_memory_step_n_plus_one_times() {
    let mut rig = Rig::after(&[4, 3, 2, 1, 0x200, 2], &[TIMES, 0o174701]);
    assert_eq!((&rig.board.memory[0x200..0x204], rig.cpu.cycles()), (&[1, 2, 3, NOP][..], 5));
    // 1 - 2 TIMES 1 @-
    rig.execute(&[0o152401, 0o157502, TIMES, 0o162701]);
    assert_eq!(rig.stack(), [4, 3, 2, 1, 0x1FF]);
}

#[test]
fn times_repeats_any_other_two_cycle_instruction_n_plus_one_times() {
    let mut rig = Rig::new(&[0, 3]);
    rig.store(5, &[10]);
    rig.execute(&[TIMES, 0o144005]);
    assert_eq!((rig.stack(), rig.cpu.cycles()), (vec![40], 6));
}

#[test]
fn the_return_bit_acts_once_after_the_count_is_gone() {
    let mut rig = Rig::new(&[0, 3]);
    rig.cpu.push_return(0x0300);
    rig.execute(&[TIMES, ONE_PLUS + 0o40]);
    assert_eq!((rig.stack(), rig.returns(), rig.p(), rig.cpu.cycles()), (vec![5], vec![], 0x0300, 6));
}

#[test]
fn the_repeated_instruction_is_fetched_only_once() {
    // The first pass stores over the instruction itself.
    let rig = Rig::after(&[7, 8, 0x1001, 1], &[TIMES, 0o174701]);
    assert_eq!(rig.board.memory[0x1001..0x1003], [8, 7]);
}

#[test]
fn each_pass_of_a_port_access_has_its_own_cycle() {
    let rig = Rig::after(&[1], &[TIMES, 0o147314]);
    assert_eq!(rig.board.sensed, [1, 2, 3].map(|now| (Port::X, now)));
}

#[test]
fn a_call_a_branch_a_long_literal_or_a_return_stack_access_runs_once() {
    for (code, stack, returns, p, cycles) in [
        (&[0x0300][..], &[0][..], &[7, 0x1002][..], 0x0300, 2),
        (&[0o110100], &[], &[7], 0x1040, 2),
        (&[0o120100], &[0], &[6], 0x1040, 2),
        (&[0o130100], &[0], &[7], 0x1040, 2),
        (&[LITERAL, 99], &[0, 99], &[7], 0x1003, 3),
        (&[0o147301], &[0, 7], &[7], 0x1002, 2),
        (&[0o147321], &[0, 7], &[], 0x1002, 2),
        (&[0o157201], &[], &[7, 0], 0x1002, 2),
    ] {
        let mut rig = Rig::new(&[0, 5]);
        rig.cpu.push_return(7);
        rig.execute(&[&[TIMES], code].concat());
        let actual = (rig.stack(), rig.returns(), rig.p(), rig.cpu.cycles());
        assert_eq!(actual, (stack.to_vec(), returns.to_vec(), p, cycles), "{:06o}", code[0]);
    }
}

#[test]
fn a_repeated_times_runs_once_and_repeats_what_follows() {
    let rig = Rig::after(&[0, 3, 100], &[TIMES, TIMES, ONE_PLUS]);
    assert_eq!((rig.stack(), rig.returns(), rig.cpu.cycles()), (vec![5], vec![], 7));
}

#[test]
fn a_memory_full_of_times_gives_control_back() {
    let mut rig = Rig::new(&[]);
    rig.board.memory.fill(TIMES);
    rig.cpu.run(&mut rig.board, 200_000);
    assert_eq!(rig.cpu.cycles(), 200_000);
}

#[test]
fn reset_forgets_a_pending_repeat() {
    let mut rig = Rig::after(&[0, 3, 100], &[TIMES, TIMES]);
    rig.cpu.reset();
    rig.execute(&[ONE_PLUS]);
    assert_eq!(rig.stack(), [1]);
}
