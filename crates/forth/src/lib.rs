//! Fourfold's host Forth: a Forth-2012 system with 64-bit cells, which runs the cross-compiler.
//!
//! It never touches the operating system. Source files come through [`Files`], and what the program
//! prints is collected for the caller.
//!
//! ```
//! use fourfold_forth::{Files, Forth};
//!
//! struct Library;
//!
//! impl Files for Library {
//!     fn read(&self, path: &str) -> std::io::Result<Vec<u8>> {
//!         match path {
//!             "square.fs" => Ok(b": SQUARE ( n -- n*n )  DUP * ;".to_vec()),
//!             _ => Err(std::io::ErrorKind::NotFound.into()),
//!         }
//!     }
//! }
//!
//! let mut forth = Forth::new(Library);
//! forth.include("square.fs")?;
//! forth.evaluate("12 square .")?;
//! assert_eq!(forth.take_output(), b"144 ");
//!
//! let error = forth.evaluate("3 cube .").unwrap_err();
//! assert_eq!(error.to_string(), "<input>:1: undefined word: cube\n3 cube .\n  ^^^^");
//! # Ok::<(), fourfold_forth::Error>(())
//! ```
//!
//! # Word sets
//!
//! | Word set | Provided |
//! |---|---|
//! | Core, Exception, Search-order | All, with their extensions |
//! | String | All, without the extensions |
//! | Double-number | `D+ D- D. D.R D0< D0= D= DABS DNEGATE D>S 2CONSTANT 2VARIABLE 2LITERAL`, and `1.` as a literal |
//! | File-access | `INCLUDE INCLUDED REQUIRE REQUIRED` |
//! | Programming-tools | `.S ? AHEAD CS-PICK CS-ROLL [IF] [ELSE] [THEN] [DEFINED] [UNDEFINED] BYE` |
//!
//! # Where the standard leaves a choice
//!
//! - Names match without regard to ASCII case. Division is floored.
//! - An address unit and a character are one byte. Cells are little-endian and need no alignment.
//! - Data space has 16 MB. Compiled code and headers lie outside it, where no program can damage them.
//! - The control-flow stack is the data stack, with one cell for each entry.
//! - A relative path starts from the folder of the file that names it.
//! - A fault throws its standard code. Forth calls never nest on the host's stack, so none can overflow it.

mod backtrace;
mod code;
mod dictionary;
mod error;
mod fast;
mod files;
mod heap;
mod inner;
mod input;
mod listing;
mod memory;
mod number;
mod outer;
mod scope;
mod stack;
mod throw;
mod unwind;
mod words;

use std::collections::VecDeque;

pub use error::Error;
pub use files::Files;

use code::Code;
use dictionary::Dictionary;
use input::Input;
use memory::Memory;
use stack::Stack;
use unwind::Exceptions;

/// What a stack entry holds: a number, a flag, an address or a token.
type Cell = i64;

/// The standard's flags have all bits set or none.
fn flag(condition: bool) -> Cell {
    -Cell::from(condition)
}

/// A Forth system. Its definitions and its data stack last from one call to the next.
pub struct Forth {
    data: Stack,
    returns: Stack,
    locals: Stack,
    floats: Stack,
    /// The operation that has last failed, and then the calls that it was in line in.
    fault_sites: Vec<code::Label>,
    memory: Memory,
    code: Code,
    dictionary: Dictionary,
    listing: listing::Listing,
    scope: scope::Scope,
    /// The definitions that wait for a quotation to end.
    enclosing: Vec<words::Enclosing>,
    substitutions: words::Substitutions,
    input: Input,
    exceptions: Exceptions,
    markers: Vec<words::Marker>,
    files: Box<dyn Files>,
    /// The paths that `REQUIRED` will not load again.
    included: Vec<String>,
    keyboard: VecDeque<u8>,
    output: Vec<u8>,
    step_limit: u64,
    said_bye: bool,
}

impl Forth {
    /// Makes a system that holds the standard words and reads source from `files`.
    pub fn new(files: impl Files + 'static) -> Self {
        let mut forth = Self {
            data: Stack::new(throw::STACK_OVERFLOW, throw::STACK_UNDERFLOW),
            returns: Stack::new(throw::RETURN_STACK_OVERFLOW, throw::RETURN_STACK_UNDERFLOW),
            locals: Stack::new(throw::RETURN_STACK_OVERFLOW, throw::RETURN_STACK_UNDERFLOW),
            fault_sites: Vec::new(),
            floats: Stack::new(throw::FLOAT_STACK_OVERFLOW, throw::FLOAT_STACK_UNDERFLOW),
            memory: Memory::new(),
            code: Code::new(),
            dictionary: Dictionary::new(),
            listing: listing::Listing::default(),
            scope: scope::Scope::default(),
            enclosing: Vec::new(),
            substitutions: words::Substitutions::new(),
            input: Input::default(),
            exceptions: Exceptions::default(),
            markers: Vec::new(),
            files: Box::new(files),
            included: Vec::new(),
            keyboard: VecDeque::new(),
            output: Vec::new(),
            step_limit: u64::MAX,
            said_bye: false,
        };
        words::install(&mut forth);
        forth
    }

    /// Interprets a file, as `INCLUDED` does.
    ///
    /// # Errors
    ///
    /// An exception that nothing caught. The system is then as after `ABORT`: its stacks are empty, it is
    /// interpreting, and it can be used again.
    pub fn include(&mut self, path: &str) -> Result<(), Error> {
        self.interpret_source(|forth| forth.open_file(files::resolve("", path)))
    }

    /// Interprets `text` line by line, as if it were typed. A definition may go on in the next call.
    ///
    /// # Errors
    ///
    /// As for [`include`](Self::include).
    pub fn evaluate(&mut self, text: &str) -> Result<(), Error> {
        self.interpret_source(|forth| forth.input.open_lines(&mut forth.memory, None, text.into()))
    }

    /// Returns what the program has printed since the last call.
    pub fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.output)
    }

    /// Queues characters for `KEY` and `ACCEPT`. With none left, `KEY` throws -39 and `ACCEPT` returns 0.
    pub fn type_keys(&mut self, keys: &[u8]) {
        self.keyboard.extend(keys);
    }

    /// Makes each later call fail, past any `CATCH`, once it has run `steps` operations.
    pub fn limit_steps(&mut self, steps: u64) {
        self.step_limit = steps;
    }

    /// Whether the last call ended early because the program ran `BYE`.
    pub fn said_bye(&self) -> bool {
        self.said_bye
    }
}
