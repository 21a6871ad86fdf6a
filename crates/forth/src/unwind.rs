//! Unwinding after an exception: to the nearest `CATCH`, or to the caller of the library.

use crate::code::{Label, TOP_LEVEL};
use crate::error::{Error, Place};
use crate::inner::STEPS_PER_POLL;
use crate::input::Position;
use crate::memory::Variable;
use crate::open_files::STDOUT;
use crate::scope::Scope;
use crate::throw::{self, ABORT_QUOTE, EXCEPTION_OVERFLOW, Outcome, RETURN_STACK_IMBALANCE, Stop};
use crate::{Cell, Forth, flag, stack};

/// What a `CATCH` or a `TRY` must put back.
struct Frame {
    resume: Label,
    /// A `TRY` stays in force while its handler runs.
    is_try: bool,
    data_depth: usize,
    return_depth: usize,
    locals_depth: usize,
    float_depth: usize,
    source_depth: usize,
    position: Position,
}

/// The `CATCH`es in progress, and what is known of the last exception besides its code.
#[derive(Default)]
pub struct Exceptions {
    frames: Vec<Frame>,
    /// The `ABORT"` text, or the name or path at fault.
    detail: Option<(Stop, String)>,
    /// Where a caught exception arose. A program that tidies up and throws it again should not hide that.
    origin: Option<(Stop, Origin)>,
}

/// Where an exception arose.
struct Origin {
    place: Option<Place>,
    backtrace: Vec<String>,
}

impl Exceptions {
    /// Notes the `detail` of `stop`, which is about to be thrown.
    pub fn explain(&mut self, stop: Stop, detail: String) -> Stop {
        self.detail = Some((stop, detail));
        self.origin = None;
        stop
    }

    /// Where each `CATCH` will go on, the innermost first.
    pub fn resume_labels(&self) -> impl Iterator<Item = Label> {
        self.frames.iter().rev().filter(|frame| !frame.is_try).map(|frame| frame.resume)
    }

    /// Takes a caught exception as dealt with, so that the next with its code is a new one.
    pub fn forget_origin(&mut self) {
        self.origin = None;
    }
}

/// Takes a note, and gives it if it is about `stop`.
fn take_note<T>(note: &mut Option<(Stop, T)>, stop: Stop) -> Option<T> {
    note.take().filter(|(about, _)| *about == stop).map(|(_, note)| note)
}

impl Forth {
    /// Interprets the source that `open` opens, and leaves the system ready for another.
    pub(crate) fn interpret_source(&mut self, open: impl FnOnce(&mut Self) -> Outcome) -> Result<(), Error> {
        self.process.status = 0;
        let mut steps = self.step_limit;
        let outcome = open(self).and_then(|()| self.run_catching(&mut steps));
        let outcome = self.flush_output().and(outcome);
        self.steps_used = self.step_limit - steps;
        self.last_stop = outcome.err();
        let result = match outcome {
            Ok(()) | Err(Stop::Bye | Stop::Quit) => Ok(()),
            Err(stop @ Stop::Throw(code)) => Err(self.report(stop, Some(code))),
            Err(stop @ Stop::StepLimit) => Err(self.report(stop, None)),
            Err(stop @ Stop::Interrupt) => Err(self.report(stop, Some(throw::USER_INTERRUPT))),
            Err(stop @ Stop::FailedWrite) => Err(self.report(stop, Some(throw::FAILED_WRITE))),
        };
        if result.is_err() {
            self.abort();
        }
        self.return_to_source(0);
        result
    }

    /// Empties the stacks and drops any unfinished definition, as an error does.
    pub fn abort(&mut self) {
        self.data.restore_depth(0);
        self.floats.restore_depth(0);
        self.memory.set(Variable::OutputFile, STDOUT);
        self.abandon_definition();
    }

    fn run_catching(&mut self, steps: &mut u64) -> Outcome {
        let (mut start, mut polled_at) = (TOP_LEVEL, *steps);
        loop {
            start = match self.run(start, steps) {
                // The interrupt may be what has made a file word fail.
                Err(Stop::Throw(code)) => self.poll_if_flagged().and_then(|()| self.unwind(code))?,
                Err(Stop::Quit) => self.quit()?,
                outcome => return outcome,
            };
            // A loop that keeps throwing never stays in the inner loop for long enough to be polled there.
            if polled_at - *steps >= STEPS_PER_POLL {
                polled_at = *steps;
                self.poll()?;
            }
        }
    }

    /// Goes on with the next line that the user typed, if the outermost source is typed text.
    fn quit(&mut self) -> Outcome<Label> {
        self.abandon_definition();
        self.return_to_source(1);
        let is_typed = self.input.id() == 0;
        if is_typed && self.input.refill(&mut self.memory)? { Ok(TOP_LEVEL) } else { Err(Stop::Quit) }
    }

    fn abandon_definition(&mut self) {
        self.dictionary.unfinished = None;
        self.dictionary.next_name = None;
        self.scope = Scope::default();
        self.enclosing.clear();
        self.set_compiling(false);
    }

    /// Drops every call and `CATCH`, and all sources but the first `depth`.
    fn return_to_source(&mut self, depth: usize) {
        self.returns.restore_depth(0);
        self.locals.restore_depth(0);
        self.exceptions = Exceptions::default();
        self.fault_sites.clear();
        self.input.close_to(&mut self.memory, depth);
    }

    /// Starts a `CATCH`, whose token is still on the stack.
    pub(crate) fn begin_catch(&mut self, resume: Label) -> Outcome {
        self.data.pick(0)?;
        self.push_frame(resume, false, self.data.depth() - 1)
    }

    /// Starts a `TRY`, and gives true. After an exception, `resume` is reached with its code and false.
    pub(crate) fn begin_try(&mut self, resume: Label) -> Outcome {
        self.push_frame(resume, true, self.data.depth())?;
        self.data.push(flag(true))
    }

    pub(crate) fn end_try(&mut self) -> Outcome {
        self.exceptions.frames.pop_if(|frame| frame.is_try).map(drop).ok_or(RETURN_STACK_IMBALANCE)
    }

    fn push_frame(&mut self, resume: Label, is_try: bool, data_depth: usize) -> Outcome {
        if self.exceptions.frames.len() == stack::CAPACITY {
            return Err(EXCEPTION_OVERFLOW);
        }
        self.exceptions.frames.push(Frame {
            resume,
            is_try,
            data_depth,
            return_depth: self.returns.depth(),
            locals_depth: self.locals.depth(),
            float_depth: self.floats.depth(),
            source_depth: self.input.depth(),
            position: self.input.position(&self.memory),
        });
        Ok(())
    }

    pub(crate) fn end_catch(&mut self) -> Outcome<Label> {
        self.data.push(0)?;
        // A word may have left its `TRY` by `EXIT`.
        while self.end_try().is_ok() {}
        Ok(self.exceptions.frames.pop().ok_or(RETURN_STACK_IMBALANCE)?.resume)
    }

    /// Hands `code` to the innermost `CATCH` or `TRY`, and says where to go on.
    fn unwind(&mut self, code: Cell) -> Outcome<Label> {
        let stop = Stop::Throw(code);
        let source_depth = self.exceptions.frames.last().ok_or(stop)?.source_depth;
        if self.input.depth() > source_depth {
            self.exceptions.origin = Some((stop, self.origin_of(stop)));
            self.input.close_to(&mut self.memory, source_depth);
        }
        let frame = self.exceptions.frames.pop().ok_or(stop)?;
        self.fault_sites.clear();
        // Lines that `REFILL` has passed stay read, or a loop that catches errors would meet them again.
        if self.input.position(&self.memory).line == frame.position.line {
            self.memory.set(Variable::ToIn, frame.position.to_in);
        }
        self.returns.restore_depth(frame.return_depth);
        self.locals.restore_depth(frame.locals_depth);
        self.floats.restore_depth(frame.float_depth);
        self.data.restore_depth(frame.data_depth);
        self.data.push(code)?;
        let resume = frame.resume;
        if frame.is_try {
            self.data.push(flag(false))?;
            self.exceptions.frames.push(frame);
        }
        Ok(resume)
    }

    fn origin_of(&mut self, stop: Stop) -> Origin {
        take_note(&mut self.exceptions.origin, stop)
            .unwrap_or_else(|| Origin { place: self.input.place(), backtrace: self.backtrace() })
    }

    fn report(&mut self, stop: Stop, code: Option<Cell>) -> Error {
        let meaning = match code {
            Some(code) => throw::meaning(code)
                .or(self.meanings.get(&code).map(String::as_str))
                .map_or_else(|| format!("exception {code}"), String::from),
            None => "step limit reached".into(),
        };
        let cause = match take_note(&mut self.exceptions.detail, stop) {
            Some(text) if stop == ABORT_QUOTE => text,
            Some(detail) => format!("{meaning}: {detail}"),
            None => meaning,
        };
        let Origin { place, backtrace } = self.origin_of(stop);
        Error { code, cause, place: place.map(Box::new), backtrace }
    }
}
