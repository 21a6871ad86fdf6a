//! The carry, the shifter, and the steps that multiply, divide and take square roots.

use proptest::prelude::*;

use crate::rig::{Rig, TIMES, seeded};

const D2_STAR: u16 = 0o100012;
const MULTIPLY_STEP: u16 = 0o104411;

/// A short literal that makes TIMES run a one-cycle instruction `passes` times.
const fn count(passes: u16) -> u16 {
    0o157500 + passes - 2
}

/// Runs `code` with `double` in T:N, and gives T:N back.
fn on_double(double: u32, md: u16, carry: bool, code: &[u16]) -> u32 {
    let mut rig = Rig::new(&[double as u16, (double >> 16) as u16]);
    rig.set(|r| (r.md, r.sr, r.carry) = (md, 0x8000, carry));
    rig.execute(code);
    let registers = rig.cpu.registers();
    u32::from(registers.t) << 16 | u32::from(registers.n)
}

fn after_with_carry(stack: &[u16], carry: bool, code: &[u16]) -> (Vec<u16>, bool) {
    let mut rig = Rig::new(stack);
    rig.set(|r| r.carry = carry);
    rig.store(5, &[30]);
    rig.execute(code);
    (rig.stack(), rig.cpu.registers().carry)
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn sixteen_steps_multiply_and_add(a: u16, b in 0..0x8000_u16, addend in 0..0x8000_u32, carry: bool) {
        let product = on_double(addend << 16 | u32::from(a), b, carry, &[count(16), TIMES, MULTIPLY_STEP]);
        prop_assert_eq!(product, u32::from(a) * u32::from(b) + addend);
    }

    #[test]
    fn a_last_subtracting_step_makes_the_multiplier_signed(a: i16, b in 0..0x8000_u16, carry: bool) {
        let product = on_double(a.cast_unsigned().into(), b, carry, &[count(15), TIMES, MULTIPLY_STEP, 0o102411]);
        prop_assert_eq!(product.cast_signed(), i32::from(a) * i32::from(b));
    }

    #[test]
    fn the_low_cell_of_a_product_is_right_for_any_operands(a: u16, b: u16) {
        let product = on_double(a.into(), b, false, &[count(16), TIMES, MULTIPLY_STEP]);
        prop_assert_eq!(product as u16, a.wrapping_mul(b));
    }

    #[test]
    fn sixteen_steps_divide(divisor in 1..0x8000_u32, any: u32, carry: bool) {
        let dividend = any % (divisor << 16);
        let result = on_double(dividend, divisor as u16, carry, &[D2_STAR, count(15), TIMES, 0o102416, 0o102414]);
        prop_assert_eq!((result >> 16, result & 0xFFFF), (dividend % divisor, dividend / divisor));
    }

    #[test]
    fn sixteen_steps_take_a_square_root(any in 0..1_u32 << 28, scale in 0..28, carry: bool) {
        let x = any >> scale;
        let result = on_double(x, 0, carry, &[D2_STAR, count(16), TIMES, 0o102616]);
        prop_assert_eq!(result & 0xFFFF, x.isqrt());
    }

    #[test]
    fn the_carry_joins_two_subtractions_into_a_double_one(a: u32, b: u32) {
        let cells = [(a >> 16) as u16, (b >> 16) as u16, a as u16, b as u16];
        // - >R -c R>
        let stack = Rig::after(&cells, &[0o106020, 0o157201, 0o106220, 0o147321]).stack();
        let difference = a.wrapping_sub(b);
        prop_assert_eq!(stack, [(difference >> 16) as u16, difference as u16]);
    }
}

#[test]
fn mod_step_subtracts_md_only_if_it_goes() {
    for (t, expected) in [(6, 6), (7, 0), (9, 2)] {
        assert_eq!(on_double(t << 16 | 5, 7, false, &[0o102404]), expected << 16 | 5);
    }
}

#[test]
fn fraction_step_subtracts_md_for_an_odd_n_and_shifts_left() {
    assert_eq!(on_double(0x0009_8001, 2, false, &[0o102412]), 0x000F_0003);
    assert_eq!(on_double(0x0009_8002, 2, false, &[0o102412]), 0x0013_0004);
}

#[test]
fn a_double_left_shift_takes_the_carry_into_n() {
    assert_eq!(on_double(0x0001_8000, 0, true, &[D2_STAR]), 0x0003_0001);
    assert_eq!(on_double(0x0001_8000, 0, true, &[0o100010]), 0x0001_0001);
}

#[test]
fn a_double_sign_fill_shifts_nothing() {
    assert_eq!(on_double(0x8001_0002, 0, true, &[0o104013]), 0x8003_0002);
}

#[test]
fn md_and_sr_can_be_the_second_operand() {
    assert_eq!(on_double(0x0001_0000, 5, true, &[0o104400]), 0x0006_0000);
    assert_eq!(on_double(0x0001_0000, 5, true, &[0o104600]), 0x8001_0000);
}

#[test]
fn logic_and_shifts_keep_the_carry_and_the_sign() {
    for carry in [false, true] {
        // AND 2/, OR 2/, XOR 2/ and DROP 2/
        for (word, result) in [(0o101021, 0x0002), (0o103021, 0xC007), (0o105021, 0xC005), (0o107021, 0xC006)]
        {
            assert_eq!(after_with_carry(&[0x800C, 0x0006], carry, &[word]), (vec![result], carry));
        }
    }
}

#[test]
fn only_the_carrying_forms_take_in_the_carry() {
    // Each adds 30 to something, with 100 and 5 on the stack and 30 in cell 5.
    for (code, without, takes_carry) in [
        (&[0o144205][..], 35, true),
        (&[0o144600, 30], 35, true),
        (&[0o154636], 35, true),
        (&[0o164200], 130, true),
        (&[0o164300], 35, true),
        (&[0o164600], 130, true),
        (&[0o144005], 35, false),
        (&[0o164736], 35, false),
        (&[0o174736], 35, false),
    ] {
        for carry in [false, true] {
            let (stack, carry_out) = after_with_carry(&[100, 5], carry, code);
            let sum = without + u16::from(carry && takes_carry);
            assert_eq!((stack.last(), carry_out), (Some(&sum), false), "{:06o}", code[0]);
        }
    }
}

#[test]
fn a_register_store_takes_in_the_carry_only_when_it_pops() {
    assert_eq!(after_with_carry(&[100, 5], true, &[0o154204]).0, [106]);
    assert_eq!(after_with_carry(&[100, 5], true, &[0o154304]).0, [100, 105]);
}
