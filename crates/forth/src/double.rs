//! The arithmetic of double numbers that both tiers share.

use crate::Cell;
use crate::code::Division;
use crate::throw::{DIVISION_BY_ZERO, OUT_OF_RANGE, Outcome};

/// The double number that two cells stand for, in the order in which they are pushed.
#[inline]
pub fn joined([low, high]: [Cell; 2]) -> i128 {
    i128::from(high) << Cell::BITS | i128::from(low as u64)
}

#[inline]
pub fn signed_product(a: Cell, b: Cell) -> i128 {
    i128::from(a) * i128::from(b)
}

#[inline]
pub fn unsigned_product(a: Cell, b: Cell) -> i128 {
    (u128::from(a as u64) * u128::from(b as u64)) as i128
}

/// The remainder and the quotient.
#[inline(always)]
pub fn divide(division: Division, dividend: i128, divisor: Cell) -> Outcome<[Cell; 2]> {
    let quotient = match division {
        Division::Unsigned => unsigned_quotient(dividend as u128, divisor as u64)? as Cell,
        Division::Symmetric | Division::Floored => {
            let is_negative = (dividend < 0) != (divisor < 0);
            let (dividend, divisor) = (dividend.unsigned_abs(), divisor.unsigned_abs());
            // To round a negative quotient down is to round its magnitude up.
            let rounds_up = is_negative && matches!(division, Division::Floored);
            let excess = if rounds_up { divisor.saturating_sub(1) } else { 0 };
            let magnitude = unsigned_quotient(dividend + u128::from(excess), divisor)?;
            if is_negative { Cell::checked_sub_unsigned(0, magnitude) } else { magnitude.try_into().ok() }
                .ok_or(OUT_OF_RANGE)?
        }
    };
    Ok([(dividend as Cell).wrapping_sub(quotient.wrapping_mul(divisor)), quotient])
}

#[inline(always)]
fn unsigned_quotient(dividend: u128, divisor: u64) -> Outcome<u64> {
    if (dividend >> u64::BITS) as u64 >= divisor {
        std::hint::cold_path();
        return Err(if divisor == 0 { DIVISION_BY_ZERO } else { OUT_OF_RANGE });
    }
    Ok((dividend / u128::from(divisor)) as u64)
}
