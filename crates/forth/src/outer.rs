//! The text interpreter, and the parsing and compiling that words share with it.

use crate::code::Op;
use crate::dictionary::Token;
use crate::memory::{Span, Variable};
use crate::number::{self, Number};
use crate::throw::{COMPILE_ONLY, MISSING_NAME, Outcome, Stop, UNDEFINED_WORD};
use crate::{Cell, Forth, flag, stack};

impl Forth {
    /// Interprets until it meets a word that has to run, and leaves that to the inner loop so that the two
    /// never call each other. At the end of the source it closes it and returns `None`.
    pub(crate) fn interpret_until_action(&mut self) -> Outcome<Option<Op>> {
        loop {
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
        let Some(token) = self.dictionary.find(text) else {
            match number::parse(text, self.memory.get(Variable::Base)) {
                Some(Number::Single(n)) => self.push_or_compile([n])?,
                Some(Number::Double(d)) => self.push_or_compile(stack::halves(d))?,
                None => return Err(self.blame(UNDEFINED_WORD, name)),
            }
            return Ok(None);
        };
        let word = self.dictionary.word(token)?;
        match self.is_compiling() {
            true if !word.immediate => self.code.append(word.action).map(|()| None),
            false if word.compile_only => Err(self.blame(COMPILE_ONLY, name)),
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
        self.dictionary.find(self.memory.bytes(name)?).ok_or_else(|| self.blame(UNDEFINED_WORD, name))
    }

    pub(crate) fn pop_span(&mut self) -> Outcome<Span> {
        self.data.take().map(Span::from)
    }

    /// Attaches the text that an exception is about.
    pub(crate) fn blame(&mut self, stop: Stop, text: Span) -> Stop {
        match self.memory.bytes(text) {
            Ok(text) => self.exceptions.explain(stop, String::from_utf8_lossy(text).into_owned()),
            Err(fault) => fault,
        }
    }
}
