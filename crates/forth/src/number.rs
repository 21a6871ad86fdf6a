//! Reading numbers.

use crate::Cell;

pub enum Number {
    Single(Cell),
    Double(i128),
    Float(f64),
}

/// Reads a whole word as the text interpreter does.
pub fn parse(text: &[u8], base: Cell) -> Option<Number> {
    integer(text, base).or_else(|| float_literal(text).filter(|_| base == 10).map(Number::Float))
}

/// `'c'`, or `[#$%][-]digits[.]`. `0x` is as `$` unless `x` is a digit.
fn integer(text: &[u8], base: Cell) -> Option<Number> {
    let (base, text) = match text {
        [b'\'', c, b'\''] => return Some(Number::Single((*c).into())),
        [b'#', rest @ ..] => (10, rest),
        [b'$', rest @ ..] => (16, rest),
        [b'0', b'x' | b'X', rest @ ..] if base <= 33 => (16, rest),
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

/// Reads a float as the text interpreter does: digits, perhaps with a point, and always an `E`.
fn float_literal(text: &[u8]) -> Option<f64> {
    let starts_with_digit = split_sign(text).1.first().is_some_and(u8::is_ascii_digit);
    let has_exponent = text.iter().any(|c| c.eq_ignore_ascii_case(&b'E'));
    if starts_with_digit && has_exponent { convert_float(text) } else { None }
}

/// Reads a float as `>FLOAT` does. The exponent starts with `E`, `D` or just its sign; blanks mean zero.
pub fn convert_float(text: &[u8]) -> Option<f64> {
    if text.iter().all(|&c| c == b' ') {
        return Some(0.0);
    }
    let (sign, text) = split_sign(text);
    let (significand, rest) =
        text.split_at(text.iter().take_while(|&&c| c.is_ascii_digit() || c == b'.').count());
    let (exponent_sign, exponent) = split_sign(match rest {
        [b'E' | b'e' | b'D' | b'd', exponent @ ..] => exponent,
        _ => rest,
    });
    let usual_form = [sign, significand, b"e", exponent_sign, b"0", exponent].concat();
    str::from_utf8(&usual_form).ok()?.parse().ok()
}

fn split_sign(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(matches!(text, [b'+' | b'-', ..]).into())
}
