//! The loop of `#S`, which is most of the work of printing a number.

use crate::memory::Variable;
use crate::throw::{DIVISION_BY_ZERO, Outcome, Stop};
use crate::words::{Builtin, native};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[native(
    "PREPEND-DIGITS",
    prepend_digits,
    "( ud c-addr room -- count ) Write the digits of ud so that they end just before c-addr.",
)
.internal()];

const PICTURE_OVERFLOW: Stop = Stop::Throw(-17);

fn prepend_digits(forth: &mut Forth) -> Outcome {
    let [end, room] = forth.data.take()?;
    let mut rest = forth.data.pop_double()? as u128;
    let base = u128::from(forth.memory.get(Variable::Base) as u64);
    for count in 1..=room {
        let quotient = rest.checked_div(base).ok_or(DIVISION_BY_ZERO)?;
        let digit = (rest - quotient * base) as Cell;
        let zero = if digit < 10 { b'0' } else { b'A' - 10 };
        forth.memory.store_byte(end.wrapping_sub(count), zero.wrapping_add(digit as u8))?;
        rest = quotient;
        if rest == 0 {
            return forth.data.push(count);
        }
    }
    Err(PICTURE_OVERFLOW)
}
