//! Fitting a float into a given number of characters, as Gforth's `F.RDP` does.

use super::{Builtin, float, native};
use crate::throw::{INVALID_NUMBER, Outcome};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[native(
    "F>BUF-RDP",
    to_buffer,
    "( c-addr width decimals least -- ) ( F: r -- ) Fill a buffer of up to 512 characters with the text that \
     F.RDP would print for r.",
)];

/// The most for the width, and for the digits after the point.
const WIDEST: Cell = 512;

fn to_buffer(forth: &mut Forth) -> Outcome {
    let [address, width, decimals, least] = forth.data.take()?;
    let r = float::value(forth.floats.pop()?);
    if ![width, decimals].iter().all(|n| (0..=WIDEST).contains(n)) {
        return Err(INVALID_NUMBER);
    }
    let width = width as usize;
    let text = match r.is_finite() {
        true => fixed(r, width, decimals as usize, least).or_else(|| exponential(r, width)),
        false => Some(format!("{:width$.width$}", r.to_string())),
    };
    let text = text.map_or_else(|| "*".repeat(width), |text| format!("{text:>width$}"));
    forth.memory.write(address, text.as_bytes()).map(drop)
}

/// The form without an exponent, if it fits and has `least` significant digits.
fn fixed(r: f64, width: usize, decimals: usize, least: Cell) -> Option<String> {
    let exponent: Cell = format!("{r:e}").split_once('e')?.1.parse().ok()?;
    let mut text = format!("{r:.decimals$}{}", if decimals == 0 { "." } else { "" });
    if text.len() > width && decimals > 0 && text.trim_start_matches('-').starts_with("0.") {
        text = text.replacen('0', "", 1);
    }
    (text.len() <= width && exponent + 1 + decimals as Cell >= least).then_some(text)
}

/// The form with an exponent and as many digits as fit. Even the point goes if it must.
fn exponential(r: f64, width: usize) -> Option<String> {
    let shortest = format!("{r:.0E}");
    let forms = (1..width).rev().map(|decimals| format!("{r:.decimals$E}"));
    forms.chain([shortest.replace('E', ".E"), shortest]).find(|text| text.len() <= width)
}
