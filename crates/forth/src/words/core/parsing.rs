//! The input source, and the words that take text from it.

use crate::code::Op;
use crate::input::Position;
use crate::memory::{Span, Variable, WORD_BUFFER};
use crate::throw::{Outcome, STRING_OVERFLOW, Stop};
use crate::words::{Builtin, native, op};
use crate::{Cell, Forth, flag, number};

pub const WORDS: &[Builtin] = &[
    op(
        ">IN",
        Op::Literal(Variable::ToIn.address()),
        "( -- a-addr ) A variable that holds how many characters of the current input line have been \
         parsed. Change it to skip text or read it again.",
    ),
    op(
        "BASE",
        Op::Literal(Variable::Base.address()),
        "( -- a-addr ) A variable that holds the radix, from 2 to 36, in which numbers are read and \
         printed. It starts as ten.",
    ),
    native(
        "SOURCE",
        |f| f.data.give(f.input.buffer().cells()),
        "( -- c-addr u ) Give the whole of the line, block or string that is being interpreted.",
    ),
    native(
        "SOURCE-ID",
        |f| f.data.push(f.input.id()),
        "( -- 0 | -1 | fileid ) Tell where the input comes from: 0 for the user or a block, -1 for a string \
         under EVALUATE, and otherwise a file.",
    ),
    native(
        "REFILL",
        |f| f.refill().and_then(|has_line| f.data.push(flag(has_line))),
        "( -- flag ) Replace the current input with the next line, or the next block. False if there is \
         none, as always under EVALUATE.",
    ),
    native(
        "SAVE-INPUT",
        save_input,
        "( -- x1 x2 x3 3 ) Note the present position in the input, for RESTORE-INPUT.",
    ),
    native(
        "RESTORE-INPUT",
        restore_input,
        "( x1 .. xn n -- failed? ) Go back to a position that SAVE-INPUT noted in the same file, block or \
         string. The flag is false on success.",
    ),
    native(
        "OPEN-STRING",
        |f| f.pop_span().and_then(|text| f.input.open_string(&mut f.memory, text)),
        "( c-addr u -- ) Make a string the input source.",
    )
    .internal(),
    op("INTERPRET", Op::Interpret, "( i*x -- j*x ) Interpret the current source to its end, and close it.")
        .internal(),
    native(
        "QUIT",
        |_| Err(Stop::Quit),
        "( -- ) Abandon every running word and every file being loaded, and go back to the user's input. \
         The data stack is kept, and nothing is printed.",
    ),
    native(
        "PARSE",
        parse,
        "( char \"text<char>\" -- c-addr u ) Take the input up to the next char, or to the end of the line. \
         The string lies in the input buffer, so copy it to keep it.",
    ),
    native(
        "PARSE-NAME",
        |f| f.parse_name().and_then(|name| f.data.give(name.cells())),
        "( \"name\" -- c-addr u ) Take the next blank-delimited word of the input. Its length is 0 at the \
         end of the line. The string lies in the input buffer.",
    ),
    native(
        "WORD",
        word,
        "( char \"text<char>\" -- c-addr ) Skip any leading chars, take the input up to the next char, and \
         give it as a counted string. The next WORD overwrites it.",
    ),
    native(
        "CHAR",
        first_character,
        "( \"name\" -- xchar ) Give the code of the first character of the next word: CHAR A gives 65. \
         Inside a definition you usually want [CHAR].",
    ),
    native(
        "(",
        comment,
        "( \"text<paren>\" -- ) Skip a comment, up to the next right parenthesis. Only in a file may it go \
         on over several lines.",
    )
    .immediate(),
    native(
        "\\",
        |f| f.input.skip_line(&mut f.memory),
        "( \"text\" -- ) Skip the rest of the line as a comment. In a block, a line is 64 characters.",
    )
    .immediate(),
    native(
        ">NUMBER",
        to_number,
        "( ud c-addr u -- ud' c-addr' u' ) Append a string's leading digits, in the current BASE, to ud. \
         Give the rest of the string, from the first character that is no digit.",
    ),
];

/// How many cells describe a [`Position`].
const POSITION_CELLS: Cell = 3;

fn save_input(forth: &mut Forth) -> Outcome {
    let Position { serial, line, to_in } = forth.input.position(&forth.memory);
    forth.data.give([serial, line, to_in, POSITION_CELLS])
}

fn restore_input(forth: &mut Forth) -> Outcome {
    let count = forth.data.pop()?;
    if count != POSITION_CELLS {
        (0..count).try_for_each(|_| forth.data.pop().map(drop))?;
        return forth.data.push(flag(true));
    }
    let [serial, line, to_in] = forth.data.take()?;
    let restored = forth.seek_input(Position { serial, line, to_in })?;
    forth.data.push(flag(!restored))
}

/// Gives the first byte if the name does not start with UTF-8.
fn first_character(forth: &mut Forth) -> Outcome {
    let name = forth.expect_name()?;
    let text = forth.memory.bytes(name)?;
    let first = text.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    forth.data.push(first.map_or(text[0].into(), u32::from).into())
}

fn parse(forth: &mut Forth) -> Outcome {
    let delimiter = forth.data.pop()?;
    let rest = forth.input.rest(&forth.memory);
    let wide = u32::try_from(delimiter).ok().and_then(char::from_u32).filter(|c| !c.is_ascii());
    let source = forth.memory.bytes(rest)?;
    let Some(wide) = wide.filter(|_| str::from_utf8(source).is_ok()).map(String::from) else {
        let text = forth.input.parse(&mut forth.memory, delimiter as u8)?;
        return forth.data.give(text.cells());
    };
    let length = memchr::memmem::find(source, wide.as_bytes()).unwrap_or(source.len());
    forth.input.advance(&mut forth.memory, length + wide.len());
    forth.data.give([rest.address, length as Cell])
}

fn word(forth: &mut Forth) -> Outcome {
    let text = forth.input.parse_word(&mut forth.memory, forth.data.pop()? as u8)?;
    let count = u8::try_from(text.length).or(Err(STRING_OVERFLOW))?;
    forth.memory.copy(text, WORD_BUFFER + 1)?;
    forth.memory.store_byte(WORD_BUFFER, count)?;
    forth.data.push(WORD_BUFFER)
}

fn comment(forth: &mut Forth) -> Outcome {
    let Forth { input, memory, .. } = forth;
    loop {
        let available = input.rest(memory).length;
        let closed = input.parse(memory, b')')?.length < available;
        if closed || input.id() <= 0 || !input.refill(memory)? {
            return Ok(());
        }
    }
}

fn to_number(forth: &mut Forth) -> Outcome {
    let text @ Span { address, length } = forth.pop_span()?;
    let base = forth.memory.get(Variable::Base);
    let (value, used) = number::accumulate(forth.data.pop_double()?, forth.memory.bytes(text)?, base);
    forth.data.push_double(value)?;
    forth.data.give([address + used as Cell, length - used as Cell])
}
