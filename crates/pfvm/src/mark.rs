//! The fixed addresses that our nucleus calls so that a breakpoint can tell what it is doing. They stay the same in a nucleus
//! that the user has changed and compiled.

/// The nucleus fills at most nine blocks.
pub const NUCLEUS_CELLS: usize = 9 * 512;

/// Cell 0 of a nucleus that has the marks: "pF".
const SIGNATURE: u16 = 0x7046;

/// Whether a nucleus that starts with this cell has the marks.
pub fn has_marks(first_cell: u16) -> bool {
    first_cell == SIGNATURE
}

/// A word of one cell that does nothing but be called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The only task that is awake waits for a key.
    Idle = 8,
    /// A key is being looked for while other work goes on.
    Poll,
    /// The space that sets the rate is about to be awaited.
    Baud,
    /// The greeting follows.
    Greeting,
    /// The interpreter is about to read a line.
    Query,
    /// A line is being read and echoed.
    Echo,
    /// That line is complete.
    Entered,
    /// The prompt follows.
    Prompt,
    /// An error message follows.
    Error,
    /// The user asks to leave.
    Bye,
}

/// Offsets in a task's user area.
pub mod user {
    /// The low half of what is added to a block's number.
    pub const OFFSET: usize = 24;
    /// The block that is being loaded.
    pub const BLK: usize = 28;
    /// How far that has been parsed.
    pub const TO_IN: usize = 29;
    /// 1 while compiling.
    pub const STATE: usize = 48;
}
