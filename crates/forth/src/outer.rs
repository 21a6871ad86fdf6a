//! The text interpreter, and the parsing and compiling that words share with it.

use crate::code::{Label, Op};
use crate::dictionary::Token;
use crate::listing::Meaning;
use crate::memory::{Span, Variable};
use crate::number::{self, Number};
use crate::throw::{COMPILE_ONLY, MISSING_NAME, Outcome, Stop, UNDEFINED_WORD};
use crate::words::float;
use crate::{Cell, Forth, flag, inner, stack};

impl Forth {
    /// Interprets until it meets a word that has to run, and leaves that to the inner loop so that the two
    /// never call each other. At the end of the source it closes it and returns `None`.
    pub(crate) fn interpret_until_action(&mut self) -> Outcome<Option<Op>> {
        loop {
            self.poll_if_flagged()?;
            let name = self.parse_name()?;
            if name.length > 0 {
                if let Some(action) = self.interpret_word(name)? {
                    return Ok(Some(action));
                }
            } else if self.input.refill(&mut self.memory)? {
                self.exceptions.forget_origin();
            } else {
                let outer = self.input.depth().saturating_sub(1);
                self.input.close_to(&mut self.memory, outer);
                return Ok(None);
            }
        }
    }

    fn interpret_word(&mut self, name: Span) -> Outcome<Option<Op>> {
        let text = self.memory.bytes(name)?;
        if let Some(local) = self.scope.find(text).filter(|_| self.is_compiling()) {
            let phrase = String::from_utf8_lossy(text).into_owned();
            return self.compile_as(phrase, |forth| forth.compile_local_fetch(local)).map(|()| None);
        }
        let Some(token) = self.dictionary.find(text) else {
            match number::parse(text, self.memory.get(Variable::Base)) {
                Some(Number::Single(n)) => self.push_or_compile([n])?,
                Some(Number::Double(d)) => self.push_or_compile(stack::halves(d))?,
                Some(Number::Float(r)) if self.is_compiling() => float::compile_literal(self, r)?,
                Some(Number::Float(r)) => self.floats.push(float::bits(r))?,
                None => return Err(self.error_about(UNDEFINED_WORD, name)),
            }
            return Ok(None);
        };
        let word = self.dictionary.word(token)?;
        match self.is_compiling() {
            true if !word.immediate => self.compile_word(token).map(|()| None),
            false if word.compile_only => Err(self.error_about(COMPILE_ONLY, name)),
            _ => Ok(Some(word.action)),
        }
    }

    pub(crate) fn is_compiling(&self) -> bool {
        self.memory.get(Variable::State) != 0
    }

    pub(crate) fn set_compiling(&mut self, compiling: bool) {
        self.memory.set(Variable::State, flag(compiling));
    }

    /// Pushes `cells` now, or when the definition runs if one is being compiled.
    pub(crate) fn push_or_compile<const N: usize>(&mut self, cells: [Cell; N]) -> Outcome {
        if self.is_compiling() { self.compile(cells.map(Op::Literal)) } else { self.data.give(cells) }
    }

    pub(crate) fn compile<const N: usize>(&mut self, ops: [Op; N]) -> Outcome {
        ops.into_iter().try_for_each(|op| self.code.append(op))
    }

    /// Appends what a word does, as `COMPILE,` does.
    pub(crate) fn compile_word(&mut self, token: Token) -> Outcome {
        let (start, action) = (self.code.here(), self.dictionary.word(token)?.action);
        if let Op::Exit = action {
            self.drop_locals_to(0)?;
        }
        self.code.append(match action {
            // A handler that tries again counts on the cells under the code, which the fast tier may not have
            // stored yet. It stores them all before a word in Rust.
            Op::Throw if self.scope.has_try => Op::Native(|forth| inner::throw(forth.data.pop()?)),
            _ => action,
        })?;
        self.listing.note(start..self.code.here(), Meaning::Word(token));
        Ok(())
    }

    /// Has `SEE` show `phrase` for whatever `compile` appends.
    pub(crate) fn compile_as(
        &mut self,
        phrase: String,
        compile: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        let start = self.code.here();
        compile(self).map(|()| self.note_from(start, phrase))
    }

    pub(crate) fn note_from(&mut self, start: Label, phrase: String) {
        self.listing.note(start..self.code.here(), Meaning::Phrase(phrase));
    }

    /// Parses the next name, from a later line if need be. There is none at the end of the source.
    pub(crate) fn parse_name_across_lines(&mut self) -> Outcome<Option<Span>> {
        loop {
            self.poll_if_flagged()?;
            let name = self.parse_name()?;
            if name.length > 0 {
                return Ok(Some(name));
            }
            if !self.refill()? {
                return Ok(None);
            }
        }
    }

    /// Parses a name, which is empty at the end of the line.
    pub(crate) fn parse_name(&mut self) -> Outcome<Span> {
        self.input.parse_word(&mut self.memory, b' ')
    }

    /// Parses a name that has to be there.
    pub(crate) fn expect_name(&mut self) -> Outcome<Span> {
        Some(self.parse_name()?).filter(|name| name.length > 0).ok_or(MISSING_NAME)
    }

    /// Parses the name of a word that has to exist.
    pub(crate) fn expect_word(&mut self) -> Outcome<Token> {
        let name = self.expect_name()?;
        self.look_up(name)
    }

    /// Finds a word that has to exist.
    pub(crate) fn look_up(&mut self, name: Span) -> Outcome<Token> {
        self.dictionary.find(self.memory.bytes(name)?).ok_or_else(|| self.error_about(UNDEFINED_WORD, name))
    }

    pub(crate) fn pop_span(&mut self) -> Outcome<Span> {
        self.data.take().map(Span::from)
    }

    /// `( c-addr u -- )` Gives a copy of the string.
    pub(crate) fn pop_bytes(&mut self) -> Outcome<Vec<u8>> {
        let text = self.pop_span()?;
        self.memory.bytes(text).map(<[u8]>::to_vec)
    }

    /// Attaches the text that an exception is about.
    pub(crate) fn error_about(&mut self, stop: Stop, text: Span) -> Stop {
        match self.memory.bytes(text) {
            Ok(text) => self.exceptions.explain(stop, String::from_utf8_lossy(text).into_owned()),
            Err(fault) => fault,
        }
    }
}
