//! The Search-order word set.

use super::{Builtin, ask, native, op, unsigned};
use crate::code::Op;
use crate::dictionary::{FORTH_LIST, ORDER_SIZE, Token};
use crate::memory::Span;
use crate::throw::{ORDER_OVERFLOW, ORDER_UNDERFLOW, Outcome};
use crate::{Cell, Forth};

pub const WORDS: &[Builtin] = &[
    op(
        "FORTH-WORDLIST",
        Op::Literal(FORTH_LIST),
        "( -- wid ) The word list that holds the built-in words, and at first takes new ones too.",
    ),
    op("ORDER-SIZE", Op::Literal(ORDER_SIZE as Cell), "( -- u ) The most word lists in the search order.")
        .internal(),
    native(
        "WORDLIST",
        |f| f.data.push(f.dictionary.add_list()?),
        "( -- wid ) Make an empty word list. SET-CURRENT sends definitions to it, and >ORDER has it \
         searched.",
    ),
    native(
        "NAMED-WORDLIST",
        |f| f.data.push(f.dictionary.add_named_list()?),
        "( -- wid ) Make a word list that ORDER shows by the latest word's name.",
    )
    .internal(),
    native(
        "WORDLIST>NAME",
        |f| ask(f, |dictionary, list| Ok(dictionary.list_name(list))),
        "( wid -- nt | 0 ) Give the name that ORDER shows for a word list.",
    )
    .internal(),
    native("TABLE", table, "( -- wid ) Make an empty word list in which upper and lower case are different."),
    native(
        "GET-CURRENT",
        |f| f.data.push(f.dictionary.current),
        "( -- wid ) Give the word list that new definitions go into.",
    ),
    native(
        "SET-CURRENT",
        |f| pop_list(f).map(|list| f.dictionary.current = list),
        "( wid -- ) Send new definitions to this word list.",
    ),
    native(
        "GET-ORDER",
        get_order,
        "( -- widn .. wid1 n ) Give the word lists in which names are looked up, and their number. The one \
         that is searched first is wid1.",
    ),
    native(
        "SET-ORDER",
        set_order,
        "( widn .. wid1 n -- ) Have names looked up in these word lists, wid1 first; there may be 32. A \
         count of -1, alone, does what ONLY does.",
    ),
    native(
        "CONTEXT",
        |f| f.data.push(*f.dictionary.order.last().ok_or(ORDER_UNDERFLOW)?),
        "( -- wid ) Give the word list that is searched first.",
    )
    .internal(),
    native(
        "PREVIOUS",
        |f| f.dictionary.order.pop().map(drop).ok_or(ORDER_UNDERFLOW),
        "( -- ) Take the word list that is searched first out of the search order.",
    ),
    native(
        "SEARCH-WORDLIST",
        search_wordlist,
        "( c-addr u wid -- 0 | xt 1 | xt -1 ) Look a name up in one word list. Give 0 if it is not there, \
         and otherwise its token under 1 for an immediate word or -1 for any other.",
    ),
    native(
        "FIND",
        find,
        "( c-addr -- c-addr 0 | xt 1 | xt -1 ) Look a counted string up in the search order. Give it back \
         under 0 if it is not there, and otherwise the token under 1 for an immediate word or -1 for any \
         other.",
    ),
];

fn table(forth: &mut Forth) -> Outcome {
    forth.data.push(forth.dictionary.add_table()?)
}

fn pop_list(forth: &mut Forth) -> Outcome<Cell> {
    let list = forth.data.pop()?;
    forth.dictionary.list_index(list).and(Ok(list))
}

fn get_order(forth: &mut Forth) -> Outcome {
    forth.dictionary.order.iter().try_for_each(|&list| forth.data.push(list))?;
    forth.data.push(forth.dictionary.order.len() as Cell)
}

fn set_order(forth: &mut Forth) -> Outcome {
    let mut order = match forth.data.pop()? {
        // Twice, so that FORTH is still searched after a program replaces the first list.
        -1 => vec![FORTH_LIST; 2],
        count if unsigned(count) > ORDER_SIZE => return Err(ORDER_OVERFLOW),
        count => (0..count).map(|_| pop_list(forth)).collect::<Outcome<_>>()?,
    };
    order.reverse();
    forth.dictionary.order = order;
    Ok(())
}

fn search_wordlist(forth: &mut Forth) -> Outcome {
    let list = pop_list(forth)?;
    let name = forth.pop_span()?;
    match forth.dictionary.find_in(&[list], forth.memory.bytes(name)?) {
        Some(token) => push_found(forth, token),
        None => forth.data.push(0),
    }
}

fn find(forth: &mut Forth) -> Outcome {
    let counted = forth.data.pop()?;
    let length = forth.memory.fetch_byte(counted)?.into();
    match forth.dictionary.find(forth.memory.bytes(Span { address: counted + 1, length })?) {
        Some(token) => push_found(forth, token),
        None => forth.data.give([counted, 0]),
    }
}

fn push_found(forth: &mut Forth, token: Token) -> Outcome {
    let immediate = forth.dictionary.word(token)?.immediate;
    forth.data.give([token, if immediate { 1 } else { -1 }])
}
