//! Name tokens, and the words that give a word another name.

use super::{Builtin, ask, native};
use crate::dictionary::{Dictionary, Word};
use crate::memory::NAME_BUFFER;
use crate::throw::{MISSING_NAME, Outcome};
use crate::{Forth, flag};

pub const WORDS: &[Builtin] = &[
    native("FIND-NAME", |f| {
        f.pop_bytes().and_then(|name| f.data.push(f.dictionary.find_name(&name).unwrap_or(0)))
    }),
    native("EXPECT-NAME", |f| f.expect_name().and_then(|name| f.data.give(name.cells()))).internal(),
    native("NAME>STRING", name_to_string),
    native("NAME>XT", |f| ask(f, |dictionary, name| Ok(dictionary.entry(name)?.token))).internal(),
    native("IMMEDIATE?", |f| pop_named(f).and_then(|word| f.data.push(flag(word.immediate)))).internal(),
    native("COMPILE-ONLY?", |f| pop_named(f).and_then(|word| f.data.push(flag(word.compile_only))))
        .internal(),
    native("NEWEST-NAME", |f| ask(f, Dictionary::newest_name)).internal(),
    native("OLDER-NAME", |f| ask(f, Dictionary::older_name)).internal(),
    native("NEXTNAME", next_name),
    native("SYNONYM", synonym),
    native("ALIAS", alias),
];

/// `( nt -- )`
fn pop_named(forth: &mut Forth) -> Outcome<Word> {
    forth.dictionary.word(forth.dictionary.entry(forth.data.pop()?)?.token)
}

/// `( nt -- c-addr u )`
fn name_to_string(forth: &mut Forth) -> Outcome {
    let spelling = &forth.dictionary.entry(forth.data.pop()?)?.name.spelling;
    forth.data.give(forth.memory.write(NAME_BUFFER, spelling)?.cells())
}

/// `( c-addr u -- )`
fn next_name(forth: &mut Forth) -> Outcome {
    let name = Some(forth.pop_bytes()?).filter(|name| !name.is_empty()).ok_or(MISSING_NAME)?;
    forth.dictionary.next_name = Some(name);
    Ok(())
}

/// `( "new" "old" -- )`
fn synonym(forth: &mut Forth) -> Outcome {
    let name = forth.parse_new_name()?;
    let token = forth.expect_word()?;
    forth.dictionary.define(name, forth.dictionary.word(token)?)
}

/// `( xt "name" -- )` The new word is not immediate, whatever the old one is.
fn alias(forth: &mut Forth) -> Outcome {
    let word = forth.dictionary.word(forth.data.pop()?)?;
    let name = forth.parse_new_name()?;
    forth.dictionary.define(name, Word { immediate: false, ..word })
}
