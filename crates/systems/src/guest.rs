//! What can be known of a running Forth by looking at its machine.

use std::ops::Range;

use fourfold_blocks::{COLUMNS, SCREEN_SIZE};
use fourfold_machine::{Address, Machine, Outside, Symbol, Symbols};

use crate::{BlockBuffer, Cue, LONGEST_LINE, Poke, Stored};

/// The line of a screen that the guest is loading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScreenLine {
    /// The file's name, where the guest has names for its files.
    pub file: Option<String>,
    /// Otherwise, its place among the disks.
    pub drive: usize,
    /// The block's number.
    pub screen: u32,
    /// From 0 to 15.
    pub line: u32,
    /// As it stands in the guest's buffer.
    pub text: Vec<u8>,
}

impl ScreenLine {
    /// The line of the word that has just been parsed. `parsed` is past that word and the space after it, and
    /// `character` gives the screen's characters by their offsets.
    pub(crate) fn of_last_word(screen: u32, parsed: u32, character: impl Fn(u32) -> Option<u8>) -> Self {
        let line = parsed.saturating_sub(2).min(SCREEN_SIZE as u32 - 1) / COLUMNS as u32;
        let text = (line * COLUMNS as u32..).take(COLUMNS).map_while(character).collect();
        Self { file: None, drive: 0, screen, line, text }
    }
}

/// A Forth whose routines and variables have been located in its image.
pub trait Guest {
    /// The routines on which the session sets traps: those that read a line, prompt, report an error and so on.
    fn cues(&self) -> &[(Address, Cue)];

    /// All that has been located, for a snapshot to carry. [`System::stored_guest`](crate::System::stored_guest)
    /// reads it back. A guest that gives nothing is located in its image again.
    fn stored(&self) -> Option<Stored> {
        None
    }

    /// The most characters that it takes in a line.
    fn longest_line(&self) -> usize {
        LONGEST_LINE
    }

    /// At [`Cue::Query`]: whether a definition is under way.
    fn is_compiling(&self, _machine: &dyn Machine) -> bool {
        false
    }

    /// At [`Cue::Error`]: the place, if a screen was being loaded.
    fn screen_line(&self, machine: &dyn Machine) -> Option<ScreenLine>;

    /// At [`Cue::Error`]: the error in words, if the guest will give only a number.
    fn explanation(&self, _machine: &dyn Machine) -> Option<&'static str> {
        None
    }

    /// At [`Cue::Error`]: the message, if it is that of a task with no terminal to print it on.
    fn unprinted_error(&self, _machine: &dyn Machine) -> Option<String> {
        None
    }

    /// At [`Cue::Define`]: the new word.
    fn new_word(&self, _machine: &dyn Machine) -> Option<Symbol> {
        None
    }

    /// At [`Cue::Define`]: what the user should know of the new word's name. `known` is as for [`Self::words`], and
    /// `is_live` says whether someone is at the prompt.
    fn remark_on_name(&self, _machine: &dyn Machine, _known: &Symbols, _is_live: bool) -> Option<String> {
        None
    }

    /// The blocks that have been updated in their buffers and not yet written.
    fn unsaved_blocks(&self, machine: &dyn Machine) -> Vec<u32>;

    /// The buffers that hold blocks. Only those that are listed are emptied when another program edits a disk.
    fn block_buffers(&self, _machine: &dyn Machine, _outside: &Outside) -> Vec<BlockBuffer> {
        Vec::new()
    }

    /// The stores that bring up to date the lengths that it remembers of its files.
    fn new_file_lengths(&self, _machine: &dyn Machine, _outside: &Outside) -> Vec<Poke> {
        Vec::new()
    }

    /// The words in its dictionary now. `known` has the image's symbols, and those of [`Self::new_word`].
    fn words(&self, machine: &dyn Machine, known: &Symbols) -> Symbols;

    /// Whether it can be interrupted here, with no block and no character half moved.
    fn is_interruptible(&self, machine: &dyn Machine) -> bool;

    /// While a typed line runs: the first address that the terminal's return stack must not reach.
    fn return_stack_limit(&self, _machine: &dyn Machine) -> Option<Address> {
        None
    }

    /// The address of the return stack's newest cell in memory.
    fn return_stack_top(&self, _machine: &dyn Machine) -> Option<Address> {
        None
    }

    /// Whether a task other than the terminal's is running.
    fn is_in_background(&self, _machine: &dyn Machine) -> bool {
        false
    }

    /// Whether [`Self::warm_start`] can do anything.
    fn has_warm_start(&self) -> bool {
        true
    }

    /// Sends it back to its prompt, with the dictionary and the buffers as they are. A background task that is
    /// running goes to sleep.
    fn warm_start(&self, machine: &mut dyn Machine);
}

/// Whether one of these return addresses is in one of those words.
pub(crate) fn is_within(words: &[Range<Address>], calls: impl IntoIterator<Item = Address>) -> bool {
    calls.into_iter().any(|address| words.iter().any(|word| word.contains(&address)))
}
