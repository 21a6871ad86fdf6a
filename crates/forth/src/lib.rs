//! Fourfold's host Forth: all of Forth-2012, with 64-bit cells. It runs the cross-compiler and
//! `fourfold run forth`, and any Rust program can embed it.
//!
//! It never touches the operating system, and a program can reach only what the caller has given it:
//!
//! | Trait | Given by | Without it |
//! |---|---|---|
//! | [`Files`] | [`Forth::new`] | With [`NoFiles`], `INCLUDED` throws -37 |
//! | [`FileSystem`] | [`Forth::grant_files`] | `OPEN-FILE` and its like give the ior -37 |
//! | [`Disk`] | [`Forth::attach_disk`] | Blocks are kept in memory |
//! | [`Terminal`] | [`Forth::attach_terminal`] | Output waits for [`Forth::take_output`], and keys come from [`Forth::type_keys`] |
//! | [`Environment`] | [`Forth::grant_environment`] | The clocks throw -21, and there are no variables |
//!
//! A fault throws its standard code. Forth calls never nest on the host's stack, so none can overflow it.
//!
//! # Example
//!
//! ```
#![doc = include_str!("../examples/embedding.rs")]
//! ```

mod backtrace;
mod blocks;
mod code;
mod console;
mod dictionary;
mod double;
mod embedding;
mod environment;
mod error;
mod excerpts;
mod fast;
mod files;
mod heap;
mod host;
mod inner;
mod input;
mod interrupts;
mod listing;
mod memory;
mod number;
mod open_files;
mod outer;
mod scope;
mod stack;
mod throw;
mod unwind;
mod words;

use std::collections::HashMap;
use std::io::Cursor;

pub use blocks::{BLOCK_SIZE, Disk};
pub use console::{Interrupt, Purpose, Terminal};
pub use embedding::{Context, Throw};
pub use environment::Environment;
pub use error::Error;
pub use files::{File, FileSystem, Files, Mode, NoFiles};
pub use words::glossary;

use code::Code;
use dictionary::Dictionary;
use input::{Input, Origin};
use memory::Memory;
use stack::Stack;
use throw::Stop;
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
    excerpts: excerpts::Excerpts,
    scope: scope::Scope,
    /// The definitions that wait for a quotation to end.
    enclosing: Vec<words::Enclosing>,
    substitutions: words::Substitutions,
    input: Input,
    exceptions: Exceptions,
    /// The texts that `EXCEPTION` has given to codes.
    meanings: HashMap<Cell, String>,
    announces_redefinitions: bool,
    include_folders: Vec<String>,
    markers: Vec<words::Marker>,
    files: Box<dyn Files>,
    /// The paths that `REQUIRED` will not load again.
    included: Vec<String>,
    open_files: open_files::OpenFiles,
    blocks: blocks::Blocks,
    console: console::ConsoleState,
    interrupts: interrupts::Interrupts,
    process: words::Process,
    closures: Vec<Option<embedding::Closure>>,
    output: Vec<u8>,
    step_limit: u64,
    steps_used: u64,
    /// What ended the last call early.
    last_stop: Option<Stop>,
}

impl Forth {
    /// Makes a system that holds the standard words and reads source from `files`.
    pub fn new(files: impl Files + 'static) -> Self {
        let mut memory = Memory::new();
        let buffers = memory.allot(blocks::BUFFER_SPACE).expect("empty data space has room for the buffers");
        let mut forth = Self {
            data: Stack::new(throw::STACK_OVERFLOW, throw::STACK_UNDERFLOW),
            returns: Stack::new(throw::RETURN_STACK_OVERFLOW, throw::RETURN_STACK_UNDERFLOW),
            locals: Stack::new(throw::RETURN_STACK_OVERFLOW, throw::RETURN_STACK_UNDERFLOW),
            fault_sites: Vec::new(),
            floats: Stack::new(throw::FLOAT_STACK_OVERFLOW, throw::FLOAT_STACK_UNDERFLOW),
            memory,
            code: Code::new(),
            dictionary: Dictionary::new(),
            listing: listing::Listing::default(),
            excerpts: excerpts::Excerpts::default(),
            scope: scope::Scope::default(),
            enclosing: Vec::new(),
            substitutions: words::Substitutions::new(),
            input: Input::default(),
            exceptions: Exceptions::default(),
            meanings: HashMap::new(),
            announces_redefinitions: false,
            include_folders: Vec::new(),
            markers: Vec::new(),
            files: Box::new(files),
            included: Vec::new(),
            open_files: open_files::OpenFiles::default(),
            blocks: blocks::Blocks::new(buffers),
            console: console::ConsoleState::default(),
            interrupts: interrupts::Interrupts::default(),
            process: words::Process::default(),
            closures: Vec::new(),
            output: Vec::new(),
            step_limit: u64::MAX,
            steps_used: 0,
            last_stop: None,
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

    /// The same as [`include`](Self::include), for a file that the caller has read already.
    pub fn include_text(&mut self, path: &str, text: Vec<u8>) -> Result<(), Error> {
        self.interpret_source(|forth| forth.open_text_of(files::resolve("", path), text))
    }

    /// The same as [`evaluate`](Self::evaluate), with a name for messages.
    pub fn evaluate_named(&mut self, name: &str, text: Vec<u8>) -> Result<(), Error> {
        self.interpret_source(|forth| {
            forth.input.open_text(&mut forth.memory, Origin::Text, name.into(), Cursor::new(text))
        })
    }

    /// Interprets line `number` of what the user is typing. `REFILL` asks the terminal for the next.
    pub fn evaluate_line(&mut self, name: &str, number: usize, line: Vec<u8>) -> Result<(), Error> {
        self.interpret_source(|forth| {
            forth.input.open_line(&mut forth.memory, Origin::Keyboard, name.into(), number, line)
        })
    }

    /// Interprets a block of the disk, as `LOAD` does.
    pub fn load(&mut self, block: u16) -> Result<(), Error> {
        self.interpret_source(|forth| {
            forth.data.push(block.into())?;
            forth.pop_block_number().and_then(|block| forth.open_screen(block))
        })
    }

    /// Does `SAVE-BUFFERS`, whatever a program has made of that name.
    pub fn save_blocks(&mut self) -> Result<(), Error> {
        self.interpret_source(|forth| {
            forth.save_buffers()?;
            forth.input.open_lines(&mut forth.memory, None, Vec::new())
        })
    }

    /// Makes each later call fail, past any `CATCH`, once it has run `steps` operations.
    pub fn limit_steps(&mut self, steps: u64) {
        self.step_limit = steps;
    }

    /// How many operations the last call ran.
    pub fn steps_used(&self) -> u64 {
        self.steps_used
    }

    /// Whether the last call ended early because the program ran `BYE` or `(BYE)`.
    pub fn said_bye(&self) -> bool {
        self.last_stop == Some(Stop::Bye)
    }

    /// What the last call gave to `(BYE)`, and otherwise 0.
    pub fn exit_status(&self) -> i64 {
        self.process.status
    }

    /// Whether the last call ended early because the program ran `QUIT`, which asks for the user's input.
    pub fn said_quit(&self) -> bool {
        self.last_stop == Some(Stop::Quit)
    }

    /// Whether a definition has been started and not finished.
    pub fn is_defining(&self) -> bool {
        self.dictionary.unfinished.is_some() || self.is_compiling()
    }

    /// The names in the search order, as they were written.
    pub fn names(&self) -> Vec<String> {
        let dictionary = &self.dictionary;
        let chain = |&list| {
            std::iter::successors(dictionary.newest_name(list).ok(), |&name| dictionary.older_name(name).ok())
        };
        let entries = dictionary.order.iter().flat_map(chain).filter_map(|name| dictionary.entry(name).ok());
        entries.map(|entry| String::from_utf8_lossy(&entry.name.spelling).into_owned()).collect()
    }
}
