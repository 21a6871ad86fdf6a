//! The words that read and write a value, a deferred word or a local.

use crate::code::Op;
use crate::dictionary::{Token, Word};
use crate::scope::{Kind, Local};
use crate::throw::{INVALID_NAME, Outcome};
use crate::words::{Builtin, ask, native};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    native(
        "BEGIN-TO",
        begin_to,
        "( i*x \"name\" -- 0 | i*x a-addr xt ) Do the work of TO, or leave a token that finishes it.",
    )
    .internal(),
    native(
        "STORED-BY",
        stored_by,
        "( xt -- ) Let TO change the latest word, by giving its data address to xt.",
    )
    .internal(),
    native("+TO", add_to, "( n \"name\" -- ) Add n to the named VALUE or single-cell local.").immediate(),
    native(
        "IS",
        |f| access_deferred(f, "IS", Op::Store),
        "( xt \"name\" -- ) Set the action of a word made by DEFER, as in ' DUP IS ACTION.",
    )
    .immediate(),
    native(
        "ACTION-OF",
        |f| access_deferred(f, "ACTION-OF", Op::Fetch),
        "( \"name\" -- xt ) Give the execution token that a word made by DEFER is set to run.",
    )
    .immediate(),
    native(
        ">DEFERRED",
        |f| ask(f, |dictionary, token| deferred_cell(dictionary.word(token)?)),
        "( xt -- a-addr ) Give the cell that holds a deferred word's action.",
    )
    .internal(),
];

enum Target {
    Local(Local),
    Word(Word),
}

/// Parses a name. Gives what it stands for, and the phrase that it makes with `verb`.
fn parse_target(forth: &mut Forth, verb: &str) -> Outcome<(Target, String)> {
    let name = forth.expect_name()?;
    let text = forth.memory.bytes(name)?;
    let phrase = format!("{verb} {}", String::from_utf8_lossy(text));
    if let Some(local) = forth.scope.find(text).filter(|_| forth.is_compiling()) {
        return Ok((Target::Local(local), phrase));
    }
    let token = forth.look_up(name)?;
    Ok((Target::Word(forth.dictionary.word(token)?), phrase))
}

fn begin_to(forth: &mut Forth) -> Outcome {
    match parse_target(forth, "TO")? {
        (Target::Local(local), phrase) => forth.compile_as(phrase, |f| f.compile_local_store(local))?,
        (Target::Word(Word { action: Op::Value(cell), .. }), phrase) => {
            access(forth, phrase, cell, Op::Store)?
        }
        (Target::Word(Word { action: Op::Does { body, .. }, store: Some(store), .. }), phrase) => {
            if !forth.is_compiling() {
                return forth.data.give([body, store]);
            }
            let store = forth.dictionary.word(store)?.action;
            forth.compile_as(phrase, |f| f.compile([Op::Literal(body), store]))?;
        }
        _ => return Err(INVALID_NAME),
    }
    forth.data.push(0)
}

fn stored_by(forth: &mut Forth) -> Outcome {
    let store: Token = forth.data.pop()?;
    forth.dictionary.latest_mut().map(|word| word.store = Some(store))
}

fn add_to(forth: &mut Forth) -> Outcome {
    match parse_target(forth, "+TO")? {
        (Target::Local(local), phrase) if local.kind == Kind::Single => forth.compile_as(phrase, |forth| {
            forth.compile_local_fetch(local)?;
            forth.compile([Op::Add])?;
            forth.compile_local_store(local)
        }),
        (Target::Word(Word { action: Op::Value(cell), .. }), phrase) => {
            access(forth, phrase, cell, Op::PlusStore)
        }
        _ => Err(INVALID_NAME),
    }
}

fn access_deferred(forth: &mut Forth, verb: &str, op: Op) -> Outcome {
    let (Target::Word(word), phrase) = parse_target(forth, verb)? else { return Err(INVALID_NAME) };
    access(forth, phrase, deferred_cell(word)?, op)
}

/// Applies `@`, `!` or `+!` to a cell, now or when the definition runs.
fn access(forth: &mut Forth, phrase: String, cell: Cell, op: Op) -> Outcome {
    if forth.is_compiling() {
        return forth.compile_as(phrase, |f| f.compile([Op::Literal(cell), op]));
    }
    let old = forth.memory.fetch(cell)?;
    match op {
        Op::Fetch => forth.data.push(old),
        Op::PlusStore => forth.memory.store(cell, old.wrapping_add(forth.data.pop()?)),
        _ => forth.memory.store(cell, forth.data.pop()?),
    }
}

fn deferred_cell(word: Word) -> Outcome<Cell> {
    if let Op::Deferred(address) = word.action { Ok(address) } else { Err(INVALID_NAME) }
}
