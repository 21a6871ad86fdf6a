//! The steps that divide.
//!
//! Most dividends fit in a cell and most divisors are positive, which the host can do in line. Any other case goes
//! to a second routine, so that the first need not save its registers for a call. A divisor that is known in advance
//! is replaced by a multiplication with its reciprocal.

use std::hint::{cold_path, select_unpredictable};

use super::routines::general_division;
use super::run::{Flow, Registers};
use super::step::{Kind, Step};
use crate::Cell;
use crate::code::Division;
use crate::double::{divide, joined, signed_product, unsigned_product};
use crate::throw::Outcome;

/// Does a step that divides, or names the routine that can.
#[inline(always)]
pub fn quick(kind: Kind, step: &Step, registers: &Registers) -> Outcome<Flow> {
    let (division, dividend, divisor) = operands(kind, step, registers);
    let narrow = match kind {
        Kind::SymmetricScale | Kind::FlooredScale | Kind::FlooredScaleByNumber => {
            registers.get(step.a).checked_mul(registers.get(step.b))
        }
        _ => {
            Some(dividend as Cell).filter(|&low| low >> (Cell::BITS - 1) == (dividend >> Cell::BITS) as Cell)
        }
    };
    let results = match (kind, division) {
        (Kind::DivideByNumber | Kind::FlooredScaleByNumber, _) => narrow.map(|n| floored_by_number(n, step)),
        (Kind::UnsignedScaleByNumber, _) => unsigned_by_number(dividend as u128, step),
        (_, Division::Unsigned) => u64::try_from(dividend)
            .ok()
            .filter(|_| divisor != 0)
            .map(|u| [u % divisor as u64, u / divisor as u64].map(u64::cast_signed)),
        (_, Division::Symmetric) => narrow.filter(|_| divisor > 0).map(|n| [n % divisor, n / divisor]),
        (_, Division::Floored) => narrow.filter(|_| divisor > 0).map(|n| {
            let borrow = (n % divisor) >> (Cell::BITS - 1);
            [n % divisor + (divisor & borrow), n / divisor + borrow]
        }),
    };
    match results {
        Some(results) => registers.set_both(step, results),
        None => {
            cold_path();
            Ok(Flow::Instead(general_division(kind)))
        }
    }
}

/// Does a step that divides, whatever its operands are.
#[inline(always)]
pub fn general(kind: Kind, step: &Step, registers: &Registers) -> Outcome<Flow> {
    let (division, dividend, divisor) = operands(kind, step, registers);
    registers.set_both(step, divide(division, dividend, divisor)?)
}

/// How a step rounds, and its dividend and divisor.
#[inline(always)]
fn operands(kind: Kind, step: &Step, registers: &Registers) -> (Division, i128, Cell) {
    let (a, b, c) = (registers.get(step.a), registers.get(step.b), registers.get(step.c));
    match kind {
        Kind::Divide => (Division::Floored, a.into(), b),
        Kind::DivideByNumber => (Division::Floored, a.into(), step.n),
        Kind::UnsignedDivide => (Division::Unsigned, joined([a, b]), c),
        Kind::SymmetricDivide => (Division::Symmetric, joined([a, b]), c),
        Kind::FlooredDivide => (Division::Floored, joined([a, b]), c),
        Kind::UnsignedScale => (Division::Unsigned, unsigned_product(a, b), c),
        Kind::SymmetricScale => (Division::Symmetric, signed_product(a, b), c),
        Kind::FlooredScale => (Division::Floored, signed_product(a, b), c),
        Kind::UnsignedScaleByNumber => (Division::Unsigned, unsigned_product(a, b), step.n),
        _ => (Division::Floored, signed_product(a, b), step.n),
    }
}

/// The step that does as one of this kind with a constant divisor, if there is one.
pub fn by_number(kind: Kind, divisor: Cell) -> Option<Step> {
    let (kind, reciprocal, shift) = match kind {
        Kind::Divide | Kind::FlooredScale if divisor > 1 => {
            // Rounded up to 64 significant bits, the reciprocal is exact enough for any dividend of 63.
            let shift = (divisor - 1).ilog2();
            let kind = if kind == Kind::Divide { Kind::DivideByNumber } else { Kind::FlooredScaleByNumber };
            (kind, (1_u128 << (u64::BITS + shift)).div_ceil(divisor as u128), shift)
        }
        Kind::UnsignedScale if divisor != 0 => {
            // The divisor is shifted until its highest bit is set. The reciprocal's 65th bit is then always 1.
            let shift = divisor.leading_zeros();
            (Kind::UnsignedScaleByNumber, u128::MAX / u128::from((divisor as u64) << shift), shift)
        }
        _ => return None,
    };
    Some(Step { n: divisor, m: reciprocal as Cell, shift: shift as u8, ..Step::new(kind) })
}

/// The step for `UM* UM/MOD` with a constant factor that is less than a constant divisor, as in a generator of
/// random numbers. Twice the divisor must fit in a cell.
pub fn by_fraction(factor: Cell, divisor: Cell) -> Option<Step> {
    (0..divisor).contains(&factor).then(|| {
        let fraction = ((factor as u128) << u64::BITS) / divisor as u128;
        Step { n: divisor, m: fraction as Cell, ..Step::new(Kind::UnsignedScaleByFraction) }
    })
}

/// Shoup's method: the fraction gives a quotient that is right, or too low by 1.
#[inline(always)]
pub fn scaled_by_fraction(x: Cell, factor: Cell, step: &Step) -> [Cell; 2] {
    let quotient = (unsigned_product(x, step.m) >> Cell::BITS) as Cell;
    let remainder = x.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(step.n));
    let is_right = (remainder as u64) < step.n as u64;
    let remainder = select_unpredictable(is_right, remainder, remainder.wrapping_sub(step.n));
    [remainder, quotient.wrapping_add((!is_right).into())]
}

/// To round down the quotient of a negative number is to invert the bits before and after dividing.
#[inline(always)]
fn floored_by_number(dividend: Cell, step: &Step) -> [Cell; 2] {
    let sign = dividend >> (Cell::BITS - 1);
    let high = (unsigned_product(dividend ^ sign, step.m) >> Cell::BITS) as u64;
    let quotient = high.wrapping_shr(step.shift.into()) as Cell ^ sign;
    [dividend.wrapping_sub(quotient.wrapping_mul(step.n)), quotient]
}

/// Möller and Granlund's method: the reciprocal gives a quotient that is out by 1 at most, and the remainder shows
/// which way. `None` if the quotient is too large for a cell.
#[inline(always)]
fn unsigned_by_number(dividend: u128, step: &Step) -> Option<[Cell; 2]> {
    if (dividend >> u64::BITS) as u64 >= step.n as u64 {
        return None;
    }
    let shift = u32::from(step.shift) % u64::BITS;
    let (dividend, divisor) = (dividend << shift, (step.n as u64) << shift);
    let estimate = ((dividend >> u64::BITS) * u128::from(step.m as u64)).wrapping_add(dividend);
    let quotient = ((estimate >> u64::BITS) as u64).wrapping_add(1);
    let remainder = (dividend as u64).wrapping_sub(quotient.wrapping_mul(divisor));
    // The first correction is as likely as not, and the second is rare.
    let is_too_high = remainder > estimate as u64;
    let mut remainder = select_unpredictable(is_too_high, remainder.wrapping_add(divisor), remainder);
    let mut quotient = quotient.wrapping_sub(is_too_high.into());
    if remainder >= divisor {
        cold_path();
        (remainder, quotient) = (remainder - divisor, quotient.wrapping_add(1));
    }
    Some([remainder >> shift, quotient].map(u64::cast_signed))
}
