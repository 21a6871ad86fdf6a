//! What the front ends need to know of a Forth system and its computer.

use std::num::NonZeroU64;

use fourfold_machine::{Address, Image, Machine, Symbol, Symbols};

use crate::Cue;

/// Why a system cannot do what was asked. The message is for the user.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// An option or an input file does not suit the system.
    #[error("{0}")]
    Unsuitable(String),
    /// The user's program is at fault.
    #[error("{0}")]
    Program(String),
}

/// How the user wants the computer built.
#[derive(Clone, Debug, Default)]
pub struct Setup {
    /// The board's name, if not the default.
    pub board: Option<String>,
    /// Fit the memory that needs the extra address lines.
    pub paging: bool,
    /// Interrupt the processor once in this many cycles.
    pub interrupt_period: Option<NonZeroU64>,
}

/// A file that the user gave.
#[derive(Clone, Debug)]
pub struct NamedFile {
    /// What to call it in a message.
    pub name: String,
    /// Its contents.
    pub bytes: Vec<u8>,
}

/// How to write an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// The bytes themselves.
    Bin,
    /// Intel HEX.
    Ihex,
    /// Motorola S-records.
    Srec,
    /// One file for each of a pair of byte-wide PROMs.
    Split,
}

/// One file of a written image.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputFile {
    /// What tells it from the others, if there are several.
    pub part: Option<&'static str>,
    /// Its contents.
    pub bytes: Vec<u8>,
}

/// The line of a screen that the guest is loading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScreenLine {
    /// The block's number.
    pub screen: u32,
    /// From 0 to 15.
    pub line: u32,
    /// As it stands in the guest's buffer.
    pub text: Vec<u8>,
}

/// How a system compiles itself.
#[derive(Clone, Copy, Debug)]
pub struct Rebuild {
    /// What to type, with the system's disk attached.
    pub command: &'static str,
    /// Finds the new image's bytes in the machine afterwards.
    pub result: fn(&dyn Machine) -> Result<Vec<u8>, Error>,
}

/// A Forth system on its computer.
pub trait System: Sync {
    /// Its name on the command line.
    fn name(&self) -> &'static str;

    /// The image that we built.
    fn image(&self) -> Image;

    /// The image in the user's files.
    fn read_image(&self, files: &[NamedFile]) -> Result<Image, Error>;

    /// The files that hold `image` in `format`.
    fn write_image(&self, image: &Image, format: Format) -> Result<Vec<OutputFile>, Error>;

    /// A listing of `image`: of the words with these names, or else of all of it.
    fn disassemble(&self, image: &Image, words: &[String]) -> Result<String, Error>;

    /// The computer, just switched on.
    fn machine(&self, image: &Image, setup: &Setup) -> Result<Box<dyn Machine>, Error>;

    /// How many disks it takes.
    fn drives(&self) -> usize;

    /// The blocks of the disk that comes with it.
    fn disk(&self) -> Vec<u8>;

    /// How it compiles itself from that disk.
    fn rebuild(&self) -> Rebuild;

    /// The routines that mark the turns of a conversation with it.
    fn cues(&self, symbols: &Symbols) -> Vec<(Address, Cue)>;

    /// At [`Cue::Error`]: the place, if a screen was being loaded.
    fn screen_line(&self, machine: &dyn Machine) -> Option<ScreenLine>;

    /// At [`Cue::Define`]: the new word.
    fn new_word(&self, machine: &dyn Machine) -> Option<Symbol>;

    /// The blocks that have been updated in their buffers and not yet written.
    fn unsaved_blocks(&self, machine: &dyn Machine) -> Vec<u32>;

    /// An image that starts with all that `machine` has compiled since it started from `image`.
    fn capture(&self, image: &Image, machine: &dyn Machine) -> Result<Image, Error>;
}
