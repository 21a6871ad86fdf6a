//! Words defined by Rust closures, and their access to the stacks, memory and output.

use std::fmt;

use crate::code::Op;
use crate::dictionary::Word;
use crate::memory::Span;
use crate::throw::{self, ABORT_QUOTE, INVALID_ADDRESS, Outcome, Stop};
use crate::{Cell, Forth};

pub type Closure = Box<dyn FnMut(&mut Context) -> Result<(), Throw>>;

/// An exception from Rust. `CATCH` sees it like any other.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Throw {
    stop: Stop,
    message: Option<String>,
}

impl Throw {
    /// What `THROW` does with `code`. As there, 0 is no exception: the word just ends.
    pub fn new(code: i64) -> Self {
        Stop::Throw(code).into()
    }

    /// What `ABORT"` does with `message`.
    pub fn abort(message: impl Into<String>) -> Self {
        Self { stop: ABORT_QUOTE, message: Some(message.into()) }
    }

    /// The `THROW` code.
    pub fn code(&self) -> i64 {
        if let Stop::Throw(code) = self.stop { code } else { throw::USER_INTERRUPT }
    }
}

impl From<Stop> for Throw {
    fn from(stop: Stop) -> Self {
        Self { stop, message: None }
    }
}

impl fmt::Display for Throw {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.message.as_deref().or(throw::meaning(self.code())) {
            Some(text) => f.write_str(text),
            None => write!(f, "exception {}", self.code()),
        }
    }
}

/// A Forth's stacks, memory and output. Each method fails as the Forth word for the same job would.
pub struct Context<'a>(&'a mut Forth);

impl Context<'_> {
    /// The number of cells on the data stack.
    pub fn depth(&self) -> usize {
        self.0.data.depth()
    }

    /// `( -- x )`
    pub fn push(&mut self, x: i64) -> Result<(), Throw> {
        Ok(self.0.data.push(x)?)
    }

    /// `( x -- )`
    pub fn pop(&mut self) -> Result<i64, Throw> {
        Ok(self.0.data.pop()?)
    }

    /// `( -- d )`
    pub fn push_double(&mut self, d: i128) -> Result<(), Throw> {
        Ok(self.0.data.push_double(d)?)
    }

    /// `( d -- )`
    pub fn pop_double(&mut self) -> Result<i128, Throw> {
        Ok(self.0.data.pop_double()?)
    }

    /// `( F: -- r )`
    pub fn push_float(&mut self, r: f64) -> Result<(), Throw> {
        Ok(self.0.floats.push(r.to_bits() as Cell)?)
    }

    /// `( F: r -- )`
    pub fn pop_float(&mut self) -> Result<f64, Throw> {
        Ok(f64::from_bits(self.0.floats.pop()? as u64))
    }

    /// `( -- c-addr u )` The copy lasts until eight more have been made, and has at most 4,096 bytes.
    pub fn push_string(&mut self, text: &[u8]) -> Result<(), Throw> {
        let copy = self.0.memory.transient(text)?;
        Ok(self.0.data.give(copy.cells())?)
    }

    /// `( c-addr u -- )`
    pub fn pop_string(&mut self) -> Result<Vec<u8>, Throw> {
        let text = self.0.pop_span()?;
        Ok(self.0.memory.bytes(text)?.into())
    }

    /// `>R`, from Rust.
    pub fn push_return(&mut self, x: i64) -> Result<(), Throw> {
        Ok(self.0.returns.push(x)?)
    }

    /// `R>`, from Rust. A closure has no return address of its own, so this is what its caller has put there.
    pub fn pop_return(&mut self) -> Result<i64, Throw> {
        Ok(self.0.returns.pop()?)
    }

    /// `@`
    pub fn fetch(&self, address: i64) -> Result<i64, Throw> {
        Ok(self.0.memory.fetch(address)?)
    }

    /// `!`
    pub fn store(&mut self, address: i64, x: i64) -> Result<(), Throw> {
        Ok(self.0.memory.store(address, x)?)
    }

    /// A region of memory, to read or to change.
    pub fn memory(&mut self, address: i64, length: i64) -> Result<&mut [u8], Throw> {
        Ok(self.0.memory.bytes_mut(Span { address, length })?)
    }

    /// `ALLOT`, which also gives the address of what it has reserved.
    pub fn allot(&mut self, size: i64) -> Result<i64, Throw> {
        Ok(self.0.memory.allot(size)?)
    }

    /// `TYPE`
    pub fn print(&mut self, text: &[u8]) -> Result<(), Throw> {
        Ok(self.0.print(text)?)
    }
}

impl Forth {
    /// Adds a word to the compilation word list.
    ///
    /// # Errors
    ///
    /// The name is over 255 bytes, or the dictionary is full.
    pub fn define(
        &mut self,
        name: &str,
        action: impl FnMut(&mut Context) -> Result<(), Throw> + 'static,
    ) -> Result<(), Throw> {
        let word = Word::new(Op::NativeWith(run_closure, self.closures.len() as u32));
        self.excerpts.forget_from(self.dictionary.next_token());
        self.dictionary.define(self.dictionary.name(name.as_bytes())?, word)?;
        self.closures.push(Some(Box::new(action)));
        Ok(())
    }

    /// The stacks and memory between calls: for giving a program its inputs, and taking its results.
    pub fn context(&mut self) -> Context<'_> {
        Context(self)
    }
}

/// `( index -- )` The closure leaves its place while it runs, since it borrows all of the Forth.
fn run_closure(forth: &mut Forth) -> Outcome {
    let index: Cell = forth.data.pop()?;
    let mut closure = forth.closures.get_mut(index as usize).and_then(Option::take).ok_or(INVALID_ADDRESS)?;
    let result = closure(&mut Context(forth));
    forth.closures[index as usize] = Some(closure);
    match result {
        Ok(()) | Err(Throw { stop: Stop::Throw(0), .. }) => Ok(()),
        Err(Throw { stop, message: Some(message) }) => Err(forth.exceptions.explain(stop, message)),
        Err(Throw { stop, message: None }) => Err(stop),
    }
}
