//! What the front ends need to know of a Forth system and its computer.

use std::num::NonZeroU64;

use fourfold_boards::ww;
use fourfold_machine::records::{Records, Span};
use fourfold_machine::{Disk, Image, Machine, MemoryDisk, Outside, escape};

use crate::polyforth::Engine;
use crate::{Guest, Stored, ga144};

/// Why a system cannot do what was asked. The message is for the user.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// An option or an input file does not suit the system.
    #[error("{0}")]
    Unsuitable(String),
    /// The user's program is at fault.
    #[error("{0}")]
    Program(String),
    /// The same, with a message that starts with the place.
    #[error("{0}")]
    Located(String),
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
    /// The name of the program's file, for a machine that tells the program.
    pub program_name: Option<String>,
    /// The program's command line.
    pub arguments: Option<Vec<u8>>,
    /// The local time at the start, in seconds since 1970.
    pub switched_on: Option<i64>,
    /// How the Wireless World board is fitted.
    pub ww: ww::Options,
    /// Have its ROM use only the first bank of RAM.
    pub layout_16k: bool,
    /// Where a hobby board has its 6850.
    pub acia: Option<u16>,
    /// How the GA144's board is set up.
    pub ga144: ga144::Options,
    /// What runs polyFORTH's instructions.
    pub engine: Engine,
    /// Start as the real machine does, with nothing loaded.
    pub cold: bool,
    /// A disk built from changed source, in place of the one that comes with the system.
    pub system_disk: Option<Vec<u8>>,
}

/// A file that the user gave.
#[derive(Clone, Debug)]
pub struct NamedFile {
    /// What to call it in a message.
    pub name: String,
    /// Its contents.
    pub bytes: Vec<u8>,
}

impl NamedFile {
    pub(crate) fn unsuitable(&self, reason: impl std::fmt::Display) -> Error {
        Error::Unsuitable(format!("{}: {reason}", escape::text(&self.name)))
    }

    /// What its Intel HEX or S-records give, if it has such.
    pub(crate) fn records(&self) -> Result<Option<Span>, Error> {
        let read = |records: Records| records.read(&self.bytes).map_err(|error| self.unsuitable(error));
        Records::detect(&self.bytes).map(read).transpose()
    }

    /// The bytes of a program that is loaded at `origin`. Its records may count from there, or from 0.
    pub(crate) fn program(&self, origin: usize) -> Result<Vec<u8>, Error> {
        match self.records()? {
            None => Ok(self.bytes.clone()),
            Some(Span { start, bytes }) if start == origin || start == 0 => Ok(bytes),
            Some(Span { start, .. }) => Err(self
                .unsuitable(format!("its first byte is at {start:X}H, but a program starts at {origin:X}H"))),
        }
    }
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
    /// F18 code, with its slots, for people to read.
    Listing,
    /// The words of each node.
    Json,
    /// A boot stream for the GA144's serial port.
    Async,
    /// A boot stream for its flash.
    Spi,
}

impl std::fmt::Display for Format {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

impl Format {
    /// The one file that holds `bytes`, which lie at `start`.
    pub(crate) fn write(self, start: usize, bytes: &[u8]) -> Result<Vec<OutputFile>, Error> {
        let text = |records: Records| {
            records.write(start, bytes).map_err(|error| Error::Unsuitable(error.to_string()))
        };
        let bytes = match self {
            Self::Bin => bytes.to_vec(),
            Self::Ihex => text(Records::IntelHex)?.into(),
            Self::Srec => text(Records::Motorola)?.into(),
            other => return Err(Error::Unsuitable(format!("this system's image has no format '{other}'"))),
        };
        Ok(vec![OutputFile { part: None, bytes }])
    }
}

/// One file of a written image.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputFile {
    /// What tells it from the others, if there are several.
    pub part: Option<&'static str>,
    /// Its contents.
    pub bytes: Vec<u8>,
}

/// How a system compiles itself.
#[derive(Clone, Copy, Debug)]
pub struct Rebuild {
    /// What to type, with the system's disk attached.
    pub command: &'static str,
    /// Finds the new image's bytes in the machine or on that disk afterwards.
    pub result: FindImage,
}

type FindImage = fn(&dyn Machine, &mut dyn Disk) -> Result<Vec<u8>, Error>;

/// A Forth system on its computer.
pub trait System: Sync {
    /// Its name on the command line.
    fn name(&self) -> &'static str;

    /// Which it takes of the command line's options that not every system takes.
    fn options(&self) -> &'static [&'static str];

    /// Whether a source of this name is F18 code, to be assembled and not typed.
    fn assembles(&self, _name: &str) -> bool {
        false
    }

    /// Whether `\` starts a comment.
    fn has_backslash_comments(&self) -> bool {
        true
    }

    /// The image that we built.
    fn image(&self) -> Image;

    /// What the cross-compiler gives, as the machine takes it.
    fn fitted(&self, image: Image) -> Image {
        image
    }

    /// The image in the user's files.
    fn read_image(&self, files: &[NamedFile], setup: &Setup) -> Result<Image, Error>;

    /// The files that hold `image` in `format`.
    fn write_image(&self, image: &Image, format: Format, setup: &Setup) -> Result<Vec<OutputFile>, Error>;

    /// A listing of `image`: of the words with these names, or else of all of it.
    fn disassemble(&self, image: &Image, words: &[String]) -> Result<String, Error>;

    /// The computer, just switched on.
    fn machine(&self, image: &Image, setup: &Setup, outside: &mut Outside)
    -> Result<Box<dyn Machine>, Error>;

    /// How many disks it takes.
    fn drives(&self) -> usize;

    /// Adds disks in memory to those that the user has attached.
    fn add_disks(&self, disks: &mut Vec<Box<dyn Disk>>) {
        if disks.is_empty() {
            disks.push(Box::new(MemoryDisk::new("the scratch disk", Vec::new())));
        }
    }

    /// The blocks of the disk that comes with it, if one does.
    fn disk(&self) -> Option<Vec<u8>> {
        None
    }

    /// How it compiles itself from that disk, if it can.
    fn rebuild(&self) -> Option<Rebuild> {
        None
    }

    /// The place among the disks of a block file that is to be loaded.
    fn load_drive(&self) -> usize {
        0
    }

    /// What to type to load screen 1 of that disk, which has this name.
    fn load_command(&self, _disk: &str) -> String {
        "1 LOAD".into()
    }

    /// What to type to make the system forget what it has read of a disk that has since been changed.
    fn reread_command(&self) -> &'static str {
        "EMPTY-BUFFERS"
    }

    /// What to type so that a captured image runs `word` when it starts, if it can.
    fn turnkey_command(&self, _word: &str) -> Option<String> {
        None
    }

    /// The Forth in `image`, unless nothing is known of it.
    fn guest(&self, image: &Image) -> Option<Box<dyn Guest>>;

    /// The Forth whose addresses [`Guest::stored`] gave. The error says what is wrong with them.
    fn stored_guest(&self, _addresses: &Stored) -> Result<Box<dyn Guest>, String> {
        Err(format!("{} has no Forth", self.name()))
    }

    /// An image that starts with all that `machine` has compiled since it started from `image`.
    fn capture(&self, image: &Image, machine: &dyn Machine) -> Result<Image, Error>;
}
