//! Reserving, filling and copying memory.

use crate::Forth;
use crate::memory::Span;
use crate::throw::Outcome;
use crate::words::{Builtin, native};

pub const WORDS: &[Builtin] = &[
    native("HERE", |f| f.data.push(f.memory.here())),
    native("UNUSED", |f| f.data.push(f.memory.unused())),
    native("ALLOT", |f| f.memory.allot(f.data.pop()?).map(drop)),
    native(",", |f| f.memory.append(&f.data.pop()?.to_le_bytes()).map(drop)),
    native("C,", |f| f.memory.append(&[f.data.pop()? as u8]).map(drop)),
    native("FILL", fill),
    native("MOVE", copy),
];

/// `( c-addr u char -- )`
fn fill(forth: &mut Forth) -> Outcome {
    let [address, length, c] = forth.data.take()?;
    forth.memory.bytes_mut(Span { address, length })?.fill(c as u8);
    Ok(())
}

/// `( from to u -- )`
fn copy(forth: &mut Forth) -> Outcome {
    let [address, to, length] = forth.data.take()?;
    forth.memory.copy(Span { address, length }, to)
}
