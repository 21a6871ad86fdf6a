//! Name tokens, and the words that give a word another name.

use super::{Builtin, ask, native};
use crate::dictionary::{Dictionary, Word};
use crate::memory::NAME_BUFFER;
use crate::throw::{MISSING_NAME, Outcome};
use crate::{Forth, flag};

pub const WORDS: &[Builtin] = &[
    native(
        "FIND-NAME",
        |f| f.pop_bytes().and_then(|name| f.data.push(f.dictionary.find_name(&name).unwrap_or(0))),
        "( c-addr u -- nt | 0 ) Look a name up in the search order, and give its name token, or 0 if it is \
         not there.",
    ),
    native(
        "EXPECT-NAME",
        |f| f.expect_name().and_then(|name| f.data.give(name.cells())),
        "( \"name\" -- c-addr u ) Parse a name, and throw -16 if the line has no more.",
    )
    .internal(),
    native(
        "NAME>STRING",
        name_to_string,
        "( nt -- c-addr u ) Give the name that a name token stands for, spelt as it was defined. The next \
         NAME>STRING overwrites the string.",
    ),
    native(
        "NAME>XT",
        |f| ask(f, |dictionary, name| Ok(dictionary.entry(name)?.token)),
        "( nt -- xt ) Give the execution token of a name.",
    )
    .internal(),
    native(
        "IMMEDIATE?",
        |f| pop_named(f).and_then(|word| f.data.push(flag(word.immediate))),
        "( nt -- flag ) True if the named word is immediate.",
    )
    .internal(),
    native(
        "COMPILE-ONLY?",
        |f| pop_named(f).and_then(|word| f.data.push(flag(word.compile_only))),
        "( nt -- flag ) True if the named word is compile-only.",
    )
    .internal(),
    native(
        "NEWEST-NAME",
        |f| ask(f, Dictionary::newest_name),
        "( wid -- nt | 0 ) Give the last name that was added to a word list.",
    )
    .internal(),
    native(
        "OLDER-NAME",
        |f| ask(f, Dictionary::older_name),
        "( nt -- nt' | 0 ) Give the name before this one in its word list.",
    )
    .internal(),
    native(
        "NEXTNAME",
        next_name,
        "( c-addr u -- ) Have the next defining word use this string as the new name, instead of parsing \
         one.",
    ),
    native(
        "SYNONYM",
        synonym,
        "( \"new\" \"old\" -- ) Define a second name for a word. It is immediate or compile-only if the old \
         one is.",
    ),
    native(
        "ALIAS",
        alias,
        "( xt \"name\" -- ) Define a name for the word with this token, as in ' DUP ALIAS COPY. It is not \
         immediate, whatever the old word is.",
    ),
    native(
        ">NAME",
        |f| ask(f, |dictionary, token| Ok(dictionary.name_of(token))),
        "( xt -- nt | 0 ) Give the name token of the word with this execution token, or 0 if it has no name.",
    ),
    native(
        "NONAME",
        no_name,
        "( -- ) Have the next defining word parse no name, and make a nameless word. LATESTXT then gives \
         its token.",
    ),
];

/// `( nt -- )`
fn pop_named(forth: &mut Forth) -> Outcome<Word> {
    forth.dictionary.word(forth.dictionary.entry(forth.data.pop()?)?.token)
}

fn name_to_string(forth: &mut Forth) -> Outcome {
    let spelling = &forth.dictionary.entry(forth.data.pop()?)?.name.spelling;
    forth.data.give(forth.memory.write(NAME_BUFFER, spelling)?.cells())
}

fn next_name(forth: &mut Forth) -> Outcome {
    let name = Some(forth.pop_bytes()?).filter(|name| !name.is_empty()).ok_or(MISSING_NAME)?;
    forth.dictionary.next_name = Some(name);
    Ok(())
}

fn no_name(forth: &mut Forth) -> Outcome {
    forth.dictionary.next_name = Some(Vec::new());
    Ok(())
}

fn synonym(forth: &mut Forth) -> Outcome {
    let name = forth.parse_new_name()?;
    let token = forth.expect_word()?;
    forth.dictionary.define(name, forth.dictionary.word(token)?)
}

fn alias(forth: &mut Forth) -> Outcome {
    let word = forth.dictionary.word(forth.data.pop()?)?;
    let name = forth.parse_new_name()?;
    forth.dictionary.define(name, Word { immediate: false, ..word })
}
