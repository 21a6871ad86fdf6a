//! Products and quotients that pass through a double number.

use crate::stack::halves;
use crate::throw::{DIVISION_BY_ZERO, OUT_OF_RANGE, Outcome};
use crate::words::{Builtin, native};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    native("M*", |f| f.data.apply(|[a, b]| halves(i128::from(a) * i128::from(b)))),
    native("UM*", |f| f.data.apply(|[a, b]| halves((widen(a) * widen(b)) as i128))),
    native("UM/MOD", divide_unsigned),
    native("SM/REM", |f| divide(f, Rounding::TowardZero)),
    native("FM/MOD", |f| divide(f, Rounding::Floor)),
];

#[derive(PartialEq)]
enum Rounding {
    TowardZero,
    Floor,
}

fn widen(u: Cell) -> u128 {
    (u as u64).into()
}

/// `( ud u -- remainder quotient )`
fn divide_unsigned(forth: &mut Forth) -> Outcome {
    let divisor = widen(forth.data.pop()?);
    let dividend = forth.data.pop_double()? as u128;
    let quotient = dividend.checked_div(divisor).ok_or(DIVISION_BY_ZERO)?;
    let quotient = u64::try_from(quotient).or(Err(OUT_OF_RANGE))?;
    forth.data.give([(dividend % divisor) as Cell, quotient as Cell])
}

/// `( d n -- remainder quotient )`
fn divide(forth: &mut Forth, rounding: Rounding) -> Outcome {
    let divisor = i128::from(forth.data.pop()?);
    let dividend = forth.data.pop_double()?;
    if divisor == 0 {
        return Err(DIVISION_BY_ZERO);
    }
    let mut quotient = dividend.checked_div(divisor).ok_or(OUT_OF_RANGE)?;
    let mut remainder = dividend % divisor;
    if rounding == Rounding::Floor && remainder != 0 && (remainder < 0) != (divisor < 0) {
        quotient -= 1;
        remainder += divisor;
    }
    forth.data.give([remainder as Cell, quotient.try_into().or(Err(OUT_OF_RANGE))?])
}
