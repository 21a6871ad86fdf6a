//! The Exception word set. The unwinding itself is in [`crate::unwind`].

use super::{Builtin, native, op};
use crate::Forth;
use crate::code::{Label, Op};
use crate::memory::Span;
use crate::throw::{ABORT_QUOTE, DICTIONARY_OVERFLOW, Outcome, PROGRAM_CODES, Stop};

pub const WORDS: &[Builtin] = &[
    op(
        "CATCH",
        Op::Catch,
        "( i*x xt -- j*x 0 | i*x code ) Run xt, and give 0 if it ends normally. If it throws, put the \
         stacks back to the depths that they had without xt, and give the code.",
    ),
    op(
        "THROW",
        Op::Throw,
        "( code -- ) Do nothing if the code is 0. Otherwise abandon all words up to the nearest CATCH and \
         hand it the code, or report an error if there is none.",
    ),
    native(
        "EXCEPTION",
        new_exception,
        "( c-addr u -- code ) Make a new code for THROW, which is reported with this text if nothing \
         catches it.",
    ),
    native(
        "ABORT",
        |_| Err(Stop::Throw(-1)),
        "( i*x -- ) Throw -1. Unless that is caught, the stacks are emptied and the program stops with an \
         error.",
    ),
    native(
        "ABORT\"",
        compile_abort,
        "( flag \"text<quote>\" -- ) Throw -2 unless the flag is zero, as in 0= ABORT\" no data\". If \
         nothing catches it, the text is the error message.",
    )
    .directive(),
    native(
        "(TRY)",
        compile_try,
        "( -- true | code false ) Start a protected region. An exception comes back here.",
    )
    .directive()
    .internal(),
    native("(ENDTRY)", Forth::end_try, "( -- ) End the region that (TRY) started.").internal(),
];

fn compile_try(forth: &mut Forth) -> Outcome {
    forth.scope.has_try = true;
    let begin = |forth: &mut Forth| forth.data.pop().and_then(|resume| forth.begin_try(resume as Label));
    forth.compile_as("(TRY)".into(), |f| f.compile([Op::NativeWith(begin, f.code.here() + 1)]))
}

fn compile_abort(forth: &mut Forth) -> Outcome {
    let message = forth.input.parse(&mut forth.memory, b'"')?;
    let message = forth.memory.bytes(message)?.to_vec();
    forth.compile_as(format!("ABORT\" {}\"", String::from_utf8_lossy(&message)), |forth| {
        forth.compile_string(&message)?;
        forth.code.append(Op::Native(abort_if))
    })
}

/// `( flag c-addr u -- )`
fn abort_if(forth: &mut Forth) -> Outcome {
    match forth.data.take()? {
        [0, _, _] => Ok(()),
        [_, address, length] => Err(forth.error_about(ABORT_QUOTE, Span { address, length })),
    }
}

fn new_exception(forth: &mut Forth) -> Outcome {
    let text = String::from_utf8_lossy(&forth.pop_bytes()?).into_owned();
    let code = PROGRAM_CODES.rev().nth(forth.meanings.len()).ok_or(DICTIONARY_OVERFLOW)?;
    forth.meanings.insert(code, text);
    forth.data.push(code)
}
