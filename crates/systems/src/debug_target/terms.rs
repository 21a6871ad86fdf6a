//! The terms in which every debug target describes its processor.

use fourfold_machine::Address;

/// The sizes of things.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// The bits at an address.
    pub unit_bits: u8,
    /// The bits in a stack's cell.
    pub cell_bits: u8,
    /// Whether a cell of two units has its high one first.
    pub is_big_endian: bool,
    /// How many addresses there are.
    pub size: Address,
}

impl Layout {
    /// Whether a Forth here has cells of threaded code beside the machine's own instructions.
    pub fn is_threaded(self) -> bool {
        self.unit_bits < self.cell_bits
    }
}

/// How deep the return stack is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// In cells, from any origin.
    Cells(i32),
    /// The same, as a pointer that wraps.
    Ring(u8),
    /// What the next step will add to it.
    Change(i32),
}

/// The place of a machine that is about to run a word, or in native code an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    /// The cell that is run.
    pub site: Address,
    /// The opcode's place in that cell.
    pub slot: u8,
    /// The word that it calls.
    pub callee: Option<Address>,
    /// The return stack, before that.
    pub depth: Depth,
    /// It differs from that of the step before.
    pub serial: u64,
}

/// A machine instruction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// In assembler, or as a Forth phrase.
    pub text: String,
    /// In address units.
    pub length: Address,
    /// Where a figure can be given.
    pub cycles: Option<u64>,
    /// Where it may jump to, if that is plain.
    pub target: Option<Address>,
    /// The next instruction does not follow it.
    pub ends: bool,
}

/// A cell of threaded code, with what it keeps in line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// As it would be written.
    Word(String),
    /// A jump if the top of the stack is 0.
    If(Address),
    /// A jump.
    Jump(Address),
    /// A return.
    Exit,
}

/// What a word is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Definition {
    /// Tokens, each with its address.
    Colon(Vec<(Address, Token)>),
    /// Machine code from this address.
    Code(Address),
    /// A word with data at this address.
    Variable(Address),
    /// A number.
    Constant(u32),
    /// A vector to this word.
    Deferred(Address),
    /// One instruction of a virtual machine.
    Primitive,
}

/// What a node is doing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NodeStatus {
    /// Its coordinate.
    pub node: u32,
    /// "runs", "polls", "reads", "writes", "fetches", "hangs", or "idles" if it waits for code from all sides.
    pub verb: &'static str,
    /// Whether it waits for the north, the east, the south and the west.
    pub sides: [bool; 4],
}
