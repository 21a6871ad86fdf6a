//! Printing, and reading the keyboard.

use crate::throw::{END_OF_FILE, Outcome};
use crate::words::{Builtin, native};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    native("EMIT", |f| f.data.pop().map(|c| f.output.push(c as u8))),
    native("TYPE", print),
    native("KEY", |f| f.data.push(f.keyboard.pop_front().ok_or(END_OF_FILE)?.into())),
    native("ACCEPT", accept),
];

/// `( c-addr u -- )`
fn print(forth: &mut Forth) -> Outcome {
    let text = forth.pop_span()?;
    forth.output.extend_from_slice(forth.memory.bytes(text)?);
    Ok(())
}

/// `( c-addr size -- length )` Takes a whole line, and drops what does not fit.
fn accept(forth: &mut Forth) -> Outcome {
    let buffer = forth.pop_span()?;
    let buffer = forth.memory.bytes_mut(buffer)?;
    let keys = std::iter::from_fn(|| forth.keyboard.pop_front());
    let line: Vec<u8> = keys.take_while(|&key| key != b'\n').collect();
    let line = line.strip_suffix(b"\r").unwrap_or(&line);
    let length = line.len().min(buffer.len());
    buffer[..length].copy_from_slice(&line[..length]);
    forth.data.push(length as Cell)
}
