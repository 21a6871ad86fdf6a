//! Colon definitions, and the words that compile into them.

use super::control::Entry;
use crate::Forth;
use crate::code::Op;
use crate::dictionary::{Name, Word};
use crate::memory::Variable;
use crate::throw::{CONTROL_MISMATCH, INVALID_RECURSION, Outcome};
use crate::words::{Builtin, native, op};

pub const WORDS: &[Builtin] = &[
    native(":", |f| f.parse_new_name().and_then(|name| begin_definition(f, Some(name)))),
    native(":NONAME", |f| begin_definition(f, None)),
    native(";", end_definition).directive(),
    native("RECURSE", recurse).directive(),
    native("IMMEDIATE", |f| f.dictionary.latest_mut().map(|word| word.immediate = true)),
    native("COMPILE-ONLY", |f| f.dictionary.latest_mut().map(|word| word.compile_only = true)).internal(),
    op("STATE", Op::Literal(Variable::State.address())),
    native("'", |f| f.expect_word().and_then(|token| f.data.push(token))),
    native("LITERAL", |f| f.code.append(Op::Literal(f.data.pop()?))).directive(),
    native("COMPILE,", compile_token),
    native("POSTPONE", postpone).directive(),
];

/// `( -- colon-sys )` with a name, and `( -- xt colon-sys )` without.
fn begin_definition(forth: &mut Forth, name: Option<Name>) -> Outcome {
    let start = forth.code.here();
    let token = forth.dictionary.add(Word::new(Op::Call(start)))?;
    if name.is_none() {
        forth.data.push(token)?;
    }
    forth.dictionary.unfinished = Some((token, name));
    forth.set_compiling(true);
    forth.push_control(Entry::Colon, start)
}

/// `( colon-sys -- )`
fn end_definition(forth: &mut Forth) -> Outcome {
    let start = forth.pop_control(Entry::Colon)?;
    if !forth.code.is_resolved_from(start) {
        return Err(CONTROL_MISMATCH);
    }
    forth.code.append(Op::Exit)?;
    if let Some((token, Some(name))) = forth.dictionary.unfinished.take() {
        forth.dictionary.reveal(name, token);
    }
    forth.set_compiling(false);
    Ok(())
}

fn recurse(forth: &mut Forth) -> Outcome {
    let Some((token, _)) = forth.dictionary.unfinished else { return Err(INVALID_RECURSION) };
    forth.code.append(forth.dictionary.word(token)?.action)
}

/// `( xt -- )`
fn compile_token(forth: &mut Forth) -> Outcome {
    forth.code.append(forth.dictionary.word(forth.data.pop()?)?.action)
}

/// `( "name" -- )`
fn postpone(forth: &mut Forth) -> Outcome {
    let token = forth.expect_word()?;
    match forth.dictionary.word(token)? {
        Word { immediate: true, action, .. } => forth.compile([action]),
        _ => forth.compile([Op::Literal(token), Op::Native(compile_token)]),
    }
}
