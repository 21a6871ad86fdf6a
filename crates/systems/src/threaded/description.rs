//! What a system tells [`ThreadedTarget`](super::ThreadedTarget) about its processor and its Forth.

use fourfold_machine::{Address, Machine, Symbols};

use super::Model;

/// The inner interpreter's registers.
pub struct Inner {
    pub ip: u16,
    pub w: u16,
    pub rp: u16,
    pub sp: u16,
}

pub struct Processor {
    pub model: &'static Model,
    pub is_big_endian: bool,
    pub size: Address,
    /// The instruction that jumps through the code field at W.
    pub dispatch: [u32; 2],
    /// The registers of Forth's data stack and of the processor's own.
    pub data_pointer: &'static str,
    pub own_pointer: &'static str,
    /// How the text of an instruction starts if it is a call, and if the next does not follow it.
    pub calls: &'static [&'static str],
    pub exits: &'static [&'static str],
    pub pc: fn(&dyn Machine) -> Address,
    pub inner: fn(&dyn Machine) -> Inner,
    pub set_register: fn(&mut dyn Machine, &str, u16),
}

/// How the system's compiler lays out words.
pub struct Conventions {
    /// The system's words lie above the user's, so of two with one name the higher is the system's.
    pub is_in_high_memory: bool,
    /// `[']` compiles an ordinary literal.
    pub ticks_are_literals: bool,
    /// The opcode of the three-byte call that follows `(;CODE)` where the source has `DOES>`.
    pub does_call: Option<u32>,
    /// A word of the system for each class that not every Forth has. Others of the class have the same code field.
    pub classes: &'static [(&'static str, Class)],
}

/// What the first cell of a word's body is.
#[derive(Clone, Copy)]
pub enum Class {
    /// The word to run.
    Deferred,
    /// The offset in the user area of the word to run.
    UserDeferred,
    /// The address of the value.
    IndirectConstant,
    /// A pointer to the `DOES>` part, with the data after it.
    Does,
}

/// Where a running Forth keeps its dictionary.
pub struct Forth {
    /// The cell that points to the user area.
    pub up: Address,
    /// The first task's cell for the end of the dictionary.
    pub dp: Address,
    pub words: fn(&dyn Machine) -> Symbols,
}
