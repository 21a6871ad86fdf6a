//! What the front ends need to know of a Forth system and its computer.

use std::rc::Rc;

use fourfold_glossary::Glossary;
use fourfold_machine::records::{Records, Span};
use fourfold_machine::{Address, Cycles, Disk, Image, Machine, MemoryDisk, Outside, Symbol, escape};

use crate::cable::Conventions;
use crate::debug_target::{DebugTarget, NodeStatus};
use crate::source::{self, Tree};
use crate::{
    Destination, Dialect, Guest, Hardware, MachineKind, OptionSpec, Preset, Screenshot, Session, Settings,
    Stored, deprecated, help,
};

/// About a millisecond or two of the host's work, on a machine with one processor.
pub(crate) const SLICE: Cycles = Cycles(200_000);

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

    /// The software and the computer, in a few words.
    fn description(&self) -> &'static str {
        self.name()
    }

    /// The ways in which the web page offers it.
    fn presets(&self) -> &'static [Preset] {
        &[]
    }

    /// The options that it takes, beyond those that every system does.
    fn option_specs(&self) -> &'static [OptionSpec] {
        &[]
    }

    /// Checks the values of its options, and gives the computer that they describe. It ignores the options that the
    /// front end acts on.
    fn configure(&self, _settings: &Settings) -> Result<Box<dyn Hardware>, Error> {
        Err(Error::Unsuitable(format!("{} cannot be configured from settings", self.name())))
    }

    /// Whether it has an interpreter to type to. If not, all its sources are code for [`Hardware::assemble`].
    fn has_prompt(&self) -> bool {
        true
    }

    /// How it talks on a real board's serial line, if it has a prompt there.
    fn cable(&self) -> Option<Conventions> {
        None
    }

    /// Whether its machine sees a folder of files.
    fn has_folder(&self) -> bool {
        false
    }

    /// How its image is written unless the user says otherwise.
    fn default_format(&self) -> Format {
        Format::Bin
    }

    /// How long to run `machine` at a time: about a millisecond or two of the host's work.
    fn slice(&self, _machine: &dyn Machine) -> Cycles {
        SLICE
    }

    /// Whether a source of this name is F18 code, to be assembled and not typed.
    fn assembles(&self, _name: &str) -> bool {
        false
    }

    /// Whether `\` starts a comment.
    fn has_backslash_comments(&self) -> bool {
        true
    }

    /// The conventions of its source.
    fn dialect(&self) -> Dialect {
        Dialect::Plain
    }

    /// What its words do. This reads its source, which takes a few milliseconds.
    fn glossary(&self) -> Glossary {
        help::glossary_of(self, |_, _| None)
    }

    /// The word that it does not know, if that is what this error message of its own says.
    fn unknown_word<'a>(&self, message: &'a str) -> Option<&'a str> {
        help::queried_word(message)
    }

    /// Its source with the cross-compiler's.
    fn source_tree(&self) -> Result<Tree, Error> {
        source::tree(self.name())
    }

    /// The image from a changed copy of that source, and its disk too if that is built with it.
    fn build_from(&self, tree: Tree) -> Result<(Image, Option<Vec<u8>>), Error> {
        Ok((self.fitted(source::cross_compile(&tree, self.name())?), None))
    }

    /// The folder of the source whose `build.fs` makes the image for these options, if it is not the system's own.
    fn build_folder(&self, _settings: &Settings) -> Option<&'static str> {
        None
    }

    /// The image that we built from the firmware's folder of its name. It is empty if there is no such folder.
    fn image(&self) -> Image {
        source::built_image(self.name()).map(|image| self.fitted(image)).unwrap_or_default()
    }

    /// The cross-compiler's image, padded or otherwise changed to suit the machine's memory.
    fn fitted(&self, image: Image) -> Image {
        image
    }

    /// The image in the user's files.
    fn image_in(&self, _files: &[NamedFile]) -> Result<Image, Error> {
        Err(Error::Unsuitable(format!("{} takes no image", self.name())))
    }

    /// A listing of `image`: of the words with these names, or else of all of it.
    fn disassemble(&self, _image: &Image, _words: &[String]) -> Result<String, Error> {
        Err(Error::Unsuitable(format!("{} has no disassembler", self.name())))
    }

    /// How many disks it takes.
    fn drives(&self) -> usize {
        1
    }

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

    /// The lines to type first, if it is to compile itself from this other disk.
    fn before_rebuild(&self, _disk: &[u8]) -> Vec<&'static str> {
        Vec::new()
    }

    /// The name and the text of each file that comes with it, for `INCLUDE`.
    fn library(&self) -> Vec<(&'static str, &'static str)> {
        fourfold_firmware::library(self.name())
    }

    /// The place among the disks of a block file that is to be loaded.
    fn load_drive(&self) -> usize {
        0
    }

    /// What to type to load screen 1 of that disk, which has this name.
    fn load_command(&self, _disk: &str) -> String {
        "1 LOAD".into()
    }

    /// The same as several lines, where one cannot do it as well.
    fn load_commands(&self, disk: &str) -> Vec<String> {
        vec![self.load_command(disk)]
    }

    /// What to type so that a captured image runs `word` when it starts, if it can.
    fn turnkey_command(&self, _word: &str) -> Option<String> {
        None
    }

    /// The Forth in `image`, unless nothing is known of it.
    fn guest(&self, _image: &Image) -> Option<Box<dyn Guest>> {
        None
    }

    /// The Forth whose addresses [`Guest::stored`] gave. The error says what is wrong with them.
    fn stored_guest(&self, _addresses: &Stored) -> Result<Box<dyn Guest>, String> {
        Err(format!("{} has no Forth", self.name()))
    }

    /// An image that starts with all that `machine` has compiled since it started from `image`.
    fn capture(&self, _image: &Image, _machine: &dyn Machine) -> Result<Image, Error> {
        Err(Error::Unsuitable(format!("{} cannot make an image of what it has compiled", self.name())))
    }

    /// The types of its machines, for snapshots.
    fn machine_kinds(&self) -> &'static [MachineKind] {
        &[]
    }

    /// A debug target for each processor that has work to do, the likeliest to be wanted first. There is none if
    /// the session's machine is not one of this system's, and the debugger then sees only registers and bytes.
    fn debug_targets(&self, _session: &Session) -> Vec<Rc<dyn DebugTarget>> {
        Vec::new()
    }

    /// The word whose code holds `address`, to name in a warning.
    fn word_holding(&self, session: &Session, address: Address) -> Option<Symbol> {
        session.image().symbols.below(address).cloned()
    }

    /// The debug target of any node, on a chip that has that one.
    fn node_target(&self, _session: &Session, _coordinate: u32) -> Option<Rc<dyn DebugTarget>> {
        None
    }

    /// What every node is doing, on a chip that has nodes.
    fn node_grid(&self, _machine: &dyn Machine) -> Vec<NodeStatus> {
        Vec::new()
    }

    /// Tells a machine whose console is a copy of its screen where that goes. `is_known` is whether it runs this
    /// system's Forth, and no foreign program.
    fn set_destination(&self, _machine: &mut dyn Machine, _destination: Destination, _is_known: bool) {}

    /// The screen of such a machine.
    fn screenshot(&self, _machine: &dyn Machine) -> Option<Screenshot> {
        None
    }

    /// Whether that screen is in a graphics mode.
    fn shows_graphics(&self, _machine: &dyn Machine) -> bool {
        false
    }

    /// The options of release 0.1, with their dashes. [`Self::option_specs`] replaces it.
    #[deprecated(note = "use `option_specs`")]
    fn options(&self) -> &'static [&'static str] {
        deprecated::options(self.name())
    }

    /// [`Self::image_in`] replaces it.
    #[deprecated(note = "use `image_in`")]
    #[allow(deprecated)]
    fn read_image(&self, files: &[NamedFile], _setup: &deprecated::Setup) -> Result<Image, Error> {
        self.image_in(files)
    }

    /// [`Hardware::write_image`] replaces it.
    #[deprecated(note = "use `Hardware::write_image`")]
    #[allow(deprecated)]
    fn write_image(
        &self,
        image: &Image,
        format: Format,
        setup: &deprecated::Setup,
    ) -> Result<Vec<OutputFile>, Error> {
        setup.for_writing(self.name()).hardware(self)?.write_image(image, format)
    }

    /// [`Hardware::machine`] replaces it.
    #[deprecated(note = "use `Hardware::machine`")]
    #[allow(deprecated)]
    fn machine(
        &self,
        image: &Image,
        setup: &deprecated::Setup,
        outside: &mut Outside,
    ) -> Result<Box<dyn Machine>, Error> {
        setup.hardware(self)?.machine(image, outside)
    }
}
