//! Calls, branches, returns and reset.

use fourfold_nc4000::{Cpu, Port, PortRegisters, Registers};

use crate::rig::{LITERAL, RETURN, Rig};

#[test]
fn execution_starts_at_1000h() {
    assert_eq!(Cpu::new().registers(), Registers { p: 0x1000, ..Registers::default() });
}

#[test]
fn reset_clears_the_ports_and_leaves_the_rest() {
    let mut rig = Rig::new(&[1, 2, 3]);
    for register in 4..16 {
        rig.put(register, 0x0105);
    }
    let (before, cycles) = (rig.cpu.registers(), rig.cpu.cycles());
    rig.cpu.reset();
    assert_eq!(rig.cpu.registers(), Registers { p: 0x1000, ..before });
    assert_eq!((rig.stack(), rig.cpu.cycles()), (vec![1, 2, 3], cycles));
    assert_eq!([rig.cpu.port(Port::B), rig.cpu.port(Port::X)], [PortRegisters::default(); 2]);
}

#[test]
fn a_call_saves_the_carry_in_bit_15_and_the_return_restores_it() {
    for (carry, saved, operand) in [(true, 0x9001, 0), (false, 0x1001, 0xFFFF)] {
        let mut rig = Rig::new(&[operand]);
        rig.set(|r| r.carry = carry);
        rig.execute(&[0x0200]);
        assert_eq!(rig.returns(), [saved]);
        // 1 + ; makes the opposite carry.
        rig.execute(&[0o154441]);
        assert_eq!((rig.p(), rig.cpu.registers().carry), (0x1001, carry));
    }
}

#[test]
fn a_branch_in_the_last_cell_of_a_page_lands_in_the_next_page() {
    for branch in [0o110000, 0o120000, 0o130000] {
        for (address, target) in [(0x2FFE, 0x2123), (0x2FFF, 0x3123), (0xFFFF, 0x0123)] {
            let mut rig = Rig::new(&[0]);
            rig.set(|r| (r.p, r.i) = (address, 1));
            rig.execute(&[branch + 0x123]);
            assert_eq!(rig.p(), target);
        }
    }
}

#[test]
fn a_loop_with_a_count_of_n_makes_n_plus_one_passes() {
    // 9 FOR 1 + NEXT
    let rig = Rig::after(&[0], &[0o157511, 0o157201, 0o154401, 0o120002]);
    assert_eq!((rig.stack(), rig.returns(), rig.cpu.cycles()), (vec![10], vec![], 22));
}

#[test]
fn a_two_cycle_instruction_does_its_work_and_then_returns() {
    let mut rig = Rig::new(&[]);
    rig.cpu.push_return(0x0300);
    rig.execute(&[LITERAL | RETURN, 1234]);
    assert_eq!((rig.stack(), rig.p(), rig.cpu.cycles()), (vec![1234], 0x0300, 2));
}

#[test]
fn a_return_stack_access_does_its_work_and_then_returns() {
    let to_r = Rig::after(&[0x0300], &[0o157241]);
    assert_eq!((to_r.p(), to_r.returns()), (0x0300, vec![]));

    let mut r_from = Rig::new(&[]);
    r_from.cpu.push_return(0x0300);
    r_from.cpu.push_return(7);
    r_from.execute(&[0o147361]);
    assert_eq!((r_from.stack(), r_from.p(), r_from.returns()), (vec![7], 0x0300, vec![]));
}
