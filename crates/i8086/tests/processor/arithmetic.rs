//! The corners of arithmetic, which random vectors seldom reach.

use fourfold_i8086::flag::{ALWAYS_SET, AUXILIARY, CARRY, OVERFLOW, PARITY, SIGN, ZERO};

use crate::rig::{HLT, Rig, START};

#[test]
fn sums_set_the_six_flags_at_the_edges_of_their_range() {
    for (code, ax, bx, result, flags) in [
        (&[0x01, 0xD8][..], 0x7FFF, 1, 0x8000, OVERFLOW | SIGN | AUXILIARY | PARITY), // ADD AX, BX
        (&[0x01, 0xD8], 0x8000, 0x8000, 0, OVERFLOW | CARRY | ZERO | PARITY),
        (&[0x29, 0xD8], 0x8000, 1, 0x7FFF, OVERFLOW | AUXILIARY | PARITY), // SUB AX, BX
        (&[0x00, 0xD8], 0x12FF, 1, 0x1200, CARRY | ZERO | AUXILIARY | PARITY), // ADD AL, BL
        (&[0xF9, 0x19, 0xD8], 0, 0xFFFF, 0, CARRY | ZERO | AUXILIARY | PARITY), // STC; SBB AX, BX
        (&[0x40, 0x40], 0xFFFE, 0, 0, ZERO | AUXILIARY | PARITY),          // INC AX, twice
        (&[0xF9, 0x48, 0x48], 0x8000, 0, 0x7FFE, CARRY),                   // STC; DEC AX, twice
        (&[0xF7, 0xD8], 0x8000, 0, 0x8000, OVERFLOW | SIGN | CARRY | PARITY), // NEG AX
    ] {
        let after = Rig::new(&[code, &[HLT]].concat()).with(|r| (r.ax, r.bx) = (ax, bx)).run_to_halt();
        assert_eq!((after.ax, after.flags), (result, flags | ALWAYS_SET), "{code:02X?}");
    }
}

#[test]
fn the_flags_hold_any_combination_and_the_unused_bits_are_fixed() {
    let mut rig = Rig::new(&[]);
    for flags in 0..=u16::MAX {
        rig.change(|r| r.flags = flags);
        assert_eq!(rig.cpu.registers().flags, flags & 0x0FD5 | 0xF002);
    }
}

#[test]
fn a_shift_uses_all_eight_bits_of_its_count() {
    assert_eq!(Rig::new(&[0xD3, 0xE0]).with(|r| (r.ax, r.cx) = (1, 33)).steps(1).ax, 0);
}

#[test]
fn idiv_truncates_towards_zero_and_a_repeat_prefix_negates_its_quotient() {
    for (code, quotient) in [(&[0xF7, 0xFB][..], -3_i16), (&[0xF3, 0xF7, 0xFB], 3)] {
        let after = Rig::new(code).with(|r| (r.dx, r.ax, r.bx) = (0xFFFF, -7_i16 as u16, 2)).steps(1);
        assert_eq!((after.ax as i16, after.dx as i16), (quotient, -1));
    }
}

#[test]
fn a_quotient_that_does_not_fit_enters_interrupt_0_with_the_following_address() {
    for (code, dx, ax, bx) in [
        ([0xF7, 0xF3], 0, 1, 0),           // DIV BX
        ([0xF7, 0xF3], 5, 0, 5),           // 10000h
        ([0xF7, 0xFB], 0xFFFF, 0x8000, 1), // IDIV BX: -8000h
        ([0xF7, 0xFB], 0x8000, 0, 0xFFFF), // 80000000h
        ([0xF6, 0xFB], 0, 0xFF80, 1),      // IDIV BL: -80h
        ([0xD4, 0x00], 0, 7, 0),           // AAM 0
    ] {
        let mut rig = Rig::new(&code).with(|r| (r.dx, r.ax, r.bx) = (dx, ax, bx));
        let after = rig.steps(1);
        assert_eq!((rig.interrupted(), after.dx, after.ax), (Some((0, START + 2)), dx, ax), "{code:02X?}");
    }
}

#[test]
fn daa_and_das_give_every_two_digit_sum_and_difference() {
    let packed = |number: u16| number / 10 % 10 * 16 + number % 10;
    let mut rig = Rig::new(&[0x00, 0xD8, 0x27, 0x28, 0xD8, 0x2F]);
    for (left, right) in (0..100).flat_map(|left| (0..100).map(move |right| (left, right))) {
        rig.change(|r| (r.ip, r.ax, r.bx) = (START, packed(left), packed(right)));
        let sum = rig.steps(2);
        assert_eq!((sum.ax, sum.flags & CARRY != 0), (packed(left + right), left + right > 99));
        rig.change(|r| r.ax = packed(left));
        let difference = rig.steps(2);
        assert_eq!(
            (difference.ax, difference.flags & CARRY != 0),
            (packed(100 + left - right), left < right)
        );
    }
}
