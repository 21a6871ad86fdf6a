//! Reading numbers.

use crate::Cell;

pub enum Number {
    Single(Cell),
    Double(i128),
}

/// Reads a whole word as the text interpreter does: `'c'`, or `[#$%][-]digits[.]`.
pub fn parse(text: &[u8], base: Cell) -> Option<Number> {
    let (base, text) = match text {
        [b'\'', c, b'\''] => return Some(Number::Single((*c).into())),
        [b'#', rest @ ..] => (10, rest),
        [b'$', rest @ ..] => (16, rest),
        [b'%', rest @ ..] => (2, rest),
        _ => (base, text),
    };
    let (sign, digits) = text.strip_prefix(b"-").map_or((1, text), |digits| (-1, digits));
    let (magnitude, used) = accumulate(0, digits, base);
    let value = magnitude.wrapping_mul(sign);
    match &digits[used..] {
        _ if used == 0 => None,
        b"" => Some(Number::Single(value as Cell)),
        b"." => Some(Number::Double(value)),
        _ => None,
    }
}

/// Appends the leading digits of `text` to `value`, as `>NUMBER` does, and says how many there were.
pub fn accumulate(value: i128, text: &[u8], base: Cell) -> (i128, usize) {
    let digit = |&c: &u8| char::from(c).to_digit(36).filter(|&digit| Cell::from(digit) < base);
    text.iter().map_while(digit).fold((value, 0), |(value, used), digit| {
        (value.wrapping_mul(base.into()).wrapping_add(digit.into()), used + 1)
    })
}
