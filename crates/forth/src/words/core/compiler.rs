//! Colon definitions, and the words that compile into them.

use super::control::Entry;
use crate::Forth;
use crate::code::{Label, Op, UNRESOLVED};
use crate::dictionary::{Name, Token, Word};
use crate::listing::Definition;
use crate::memory::Variable;
use crate::scope::Scope;
use crate::throw::{COMPILER_NESTING, CONTROL_MISMATCH, INVALID_RECURSION, Outcome};
use crate::words::{Builtin, native, op};

pub const WORDS: &[Builtin] = &[
    native(
        ":",
        |f| f.parse_new_name().and_then(|name| begin_definition(f, Some(name))),
        "( \"name\" -- ) Start a new word, as in : SQUARE DUP * ; The words up to ; are compiled, and run \
         when the name is used.",
    ),
    native(
        ":NONAME",
        |f| begin_definition(f, None),
        "( -- xt ) Start a definition that has no name. After its ; the execution token is on the stack.",
    ),
    native(
        ";",
        end_definition,
        "( -- ) Finish the definition that : or :NONAME started. From here on its name can be found.",
    )
    .directive(),
    native(
        "[:",
        begin_quotation,
        "( -- ) Start a quotation: a nameless definition, which may lie inside another, up to ;]. It cannot \
         see the locals around it.",
    )
    .immediate(),
    native(
        ";]",
        end_quotation,
        "( -- xt ) Finish the quotation that [: started, and give its execution token at that point of the \
         code.",
    )
    .directive(),
    native(
        "DOES>",
        does,
        "( -- a-addr ) Give the word that CREATE last made a new action: push its data address, then run \
         the code that follows. For example, : CONST CREATE , DOES> @ ; defines constants.",
    )
    .immediate(),
    native(
        "RECURSE",
        recurse,
        "( i*x -- j*x ) Call the definition that is being compiled, whose own name cannot be found yet.",
    )
    .directive(),
    native(
        "RECURSIVE",
        reveal_early,
        "( -- ) Let the definition that is being compiled be found at once, so that it can call itself by \
         name.",
    )
    .directive(),
    native(
        "IMMEDIATE",
        |f| f.dictionary.latest_mut().map(|word| word.immediate = true),
        "( -- ) Mark the latest word so that it runs, instead of being compiled, when a definition names it.",
    ),
    native(
        "COMPILE-ONLY",
        |f| f.dictionary.latest_mut().map(|word| word.compile_only = true),
        "( -- ) Mark the latest word so that naming it outside a definition throws -14.",
    ),
    native(
        "LATESTXT",
        |f| f.data.push(f.dictionary.latest),
        "( -- xt ) Give the execution token of the latest definition, even if it is nameless or unfinished.",
    ),
    op(
        "STATE",
        Op::Literal(Variable::State.address()),
        "( -- a-addr ) A variable that holds -1 while words are being compiled, and 0 while they are being \
         run.",
    ),
    native(
        "'",
        |f| f.expect_word().and_then(|token| f.data.push(token)),
        "( \"name\" -- xt ) Look up the next word of the input, and give its execution token. Inside a \
         definition you usually want ['].",
    ),
    native(
        "LITERAL",
        |f| f.code.append(Op::Literal(f.data.pop()?)),
        "( x -- ) Take x while compiling, and have the definition push it when it runs, as in [ 6 7 * ] \
         LITERAL.",
    )
    .directive(),
    native(
        "COMPILE,",
        compile_token,
        "( xt -- ) Add a call of the word with this token to the definition that is being compiled.",
    ),
    native(
        "POSTPONE",
        postpone,
        "( \"name\" -- ) Put off what the next word would do here until this definition runs: an immediate \
         word is then run, and any other is then compiled.",
    )
    .directive(),
];

/// How deeply quotations may nest.
const NESTING: usize = 256;

/// What a quotation has interrupted.
pub struct Enclosing {
    unfinished: Option<(Token, Option<Name>)>,
    latest: Token,
    scope: Scope,
    compiling: bool,
    /// The jump around the quotation's code.
    bypass: Label,
}

/// `( -- colon-sys )` with a name, and `( -- xt colon-sys )` without.
fn begin_definition(forth: &mut Forth, name: Option<Name>) -> Outcome {
    let nameless = name.is_none();
    let token = begin_code(forth, name)?;
    if nameless {
        forth.data.push(token)?;
    }
    forth.push_control(Entry::Colon, forth.code.here())
}

/// Outside a definition, the code up to `;` becomes the action of the latest word.
fn does(forth: &mut Forth) -> Outcome {
    if forth.is_compiling() || forth.dictionary.unfinished.is_some() {
        forth.close_scope(0)?;
        return forth.code.append(Op::SetDoes);
    }
    let latest = forth.dictionary.latest;
    forth.set_does(forth.code.here())?;
    begin_code(forth, None)?;
    forth.dictionary.latest = latest;
    forth.push_control(Entry::Colon, forth.code.here())
}

fn begin_code(forth: &mut Forth, name: Option<Name>) -> Outcome<Token> {
    let token = forth.dictionary.add(Word::new(Op::Call(forth.code.here())))?;
    forth.dictionary.unfinished = Some((token, name));
    forth.scope = Scope::default();
    forth.scope.source = forth.input.location();
    forth.set_compiling(true);
    Ok(token)
}

fn end_definition(forth: &mut Forth) -> Outcome {
    end_code(forth, Entry::Colon)?;
    forth.set_compiling(false);
    Ok(())
}

/// Gives the definition's token, unless a marker has removed it meanwhile.
fn end_code(forth: &mut Forth, kind: Entry) -> Outcome<Option<Token>> {
    let (start, _) = forth.pop_control(kind)?;
    if !forth.code.is_resolved_from(start) {
        return Err(CONTROL_MISMATCH);
    }
    forth.close_scope(0)?;
    forth.code.append(Op::Exit)?;
    reveal_early(forth)?;
    let Some((token, _)) = forth.dictionary.unfinished.take() else { return Ok(None) };
    forth.excerpts.finish(token, &forth.input);
    forth.listing.add(Definition {
        token,
        code: start..forth.code.here(),
        source: forth.scope.source.take(),
    });
    Ok(Some(token))
}

fn reveal_early(forth: &mut Forth) -> Outcome {
    if let Some((token, name)) = &mut forth.dictionary.unfinished
        && let (token, Some(name)) = (*token, name.take())
    {
        forth.dictionary.reveal(name, token);
    }
    Ok(())
}

fn begin_quotation(forth: &mut Forth) -> Outcome {
    if forth.enclosing.len() == NESTING {
        return Err(COMPILER_NESTING);
    }
    let bypass = forth.code.here();
    forth.compile_as("[:".into(), |f| f.compile([Op::Jump(UNRESOLVED)]))?;
    let compiling = forth.is_compiling();
    forth.enclosing.push(Enclosing {
        unfinished: forth.dictionary.unfinished.take(),
        latest: forth.dictionary.latest,
        scope: std::mem::take(&mut forth.scope),
        compiling,
        bypass,
    });
    begin_code(forth, None)?;
    forth.push_control(Entry::Quotation, forth.code.here())
}

fn end_quotation(forth: &mut Forth) -> Outcome {
    let token = end_code(forth, Entry::Quotation)?.ok_or(CONTROL_MISMATCH)?;
    let outer = forth.enclosing.pop().ok_or(CONTROL_MISMATCH)?;
    forth.code.resolve(outer.bypass)?;
    forth.note_from(forth.code.here() - 1, ";]".into());
    forth.dictionary.unfinished = outer.unfinished;
    forth.dictionary.latest = outer.latest;
    forth.scope = outer.scope;
    forth.set_compiling(outer.compiling);
    forth.compile_as(String::new(), |f| f.push_or_compile([token]))
}

fn recurse(forth: &mut Forth) -> Outcome {
    let Some((token, _)) = forth.dictionary.unfinished else { return Err(INVALID_RECURSION) };
    forth.compile_as("RECURSE".into(), |f| f.compile_word(token))
}

fn compile_token(forth: &mut Forth) -> Outcome {
    let token = forth.data.pop()?;
    forth.compile_word(token)
}

fn postpone(forth: &mut Forth) -> Outcome {
    let name = forth.expect_name()?;
    let token = forth.look_up(name)?;
    let phrase = format!("POSTPONE {}", String::from_utf8_lossy(forth.memory.bytes(name)?));
    forth.compile_as(phrase, |forth| match forth.dictionary.word(token)? {
        Word { immediate: true, action, .. } => forth.compile([action]),
        _ => forth.compile([Op::Literal(token), Op::Native(compile_token)]),
    })
}
