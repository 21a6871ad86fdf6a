//! The GA144 evaluation board with the user's own F18 programs. These are assembled, not typed.

mod chips;
pub(crate) mod debug_target;
mod machine;
pub(crate) mod options;
pub(crate) mod report;
mod serial_input;
mod serial_words;

pub use self::serial_words::SerialWords;

use std::io;
use std::rc::Rc;

use fourfold_boards::evb::{self, SerialPort};
use fourfold_f18::NodeId;
pub use fourfold_ga::Program;
use fourfold_ga::{Rom, Source, TwoChips};
use fourfold_glossary::Glossary;
use fourfold_machine::{Cycles, Image, Machine};

use self::machine::Bare;
use crate::debug_target::{DebugTarget, NodeStatus};
use crate::{
    Dialect, Error, Format, Hardware, MachineKind, NamedFile, OptionSpec, Preset, Session, Settings, System,
};

/// A cycle of the chip steps up to 144 nodes, so its slice has fewer cycles than that of other machines.
pub(crate) const SLICE: Cycles = Cycles(10_000);

/// How the nodes get their code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Boot {
    /// It is put in their RAM before time starts.
    #[default]
    Direct,
    /// Through node 708's ROM, from serial port A.
    Async,
    /// Through node 705's ROM, from the flash.
    Spi,
}

/// How the board is set up.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Its connections.
    pub board: evb::Options,
    /// The user's F18 code.
    pub program: Option<Program>,
    /// How that is loaded.
    pub boot: Option<Boot>,
    /// A ready-made stream to boot from instead.
    pub stream: Option<Vec<u8>>,
    /// The port that gets what is typed.
    pub serial_in: Option<SerialPort>,
    /// Show the serial output as ga-tools does: a 0 and three bytes are a number, and a 1 ends the run.
    pub serial_words: bool,
}

impl Options {
    /// A stream is a serial one unless the user says otherwise, and must then be whole.
    pub(crate) fn chosen_boot(&self) -> Result<Boot, Error> {
        let Some(stream) = &self.stream else { return Ok(self.boot.unwrap_or_default()) };
        match (self.boot.unwrap_or(Boot::Async), fourfold_ga::async_fault(stream)) {
            (Boot::Direct, _) => Err(Error::Unsuitable("--stream needs --boot async or spi".into())),
            (Boot::Async, Some(fault)) => {
                Err(Error::Unsuitable(format!("cannot boot from --stream: {fault}")))
            }
            (boot, _) => Ok(boot),
        }
    }
}

/// Assembles the files. `include` reads those that they name.
pub fn assemble(
    files: &[NamedFile],
    include: &mut dyn FnMut(&str) -> io::Result<String>,
    baud: u32,
) -> Result<Program, Error> {
    assemble_with(files, include, baud, &fourfold_ga::Reading::default())
}

fn assemble_with(
    files: &[NamedFile],
    include: &mut dyn FnMut(&str) -> io::Result<String>,
    baud: u32,
    reading: &fourfold_ga::Reading,
) -> Result<Program, Error> {
    let source = |file: &NamedFile| Source {
        name: file.name.clone(),
        text: String::from_utf8_lossy(&file.bytes).into(),
    };
    let sources: Vec<Source> = files.iter().map(source).collect();
    fourfold_ga::assemble_with(&sources, include, &fourfold_ga::Options { baud }, reading)
        .map_err(|error| Error::Located(error.to_string()))
}

/// The file that holds a program in `format`.
pub fn write(program: &Program, format: Format) -> Result<Vec<u8>, Error> {
    match format {
        Format::Listing => Ok(fourfold_machine::escape::lines(&program.listing()).as_bytes().into()),
        Format::Json => Ok(program.json().into()),
        Format::Async => Ok(program.async_stream()),
        Format::Spi => Ok(program.spi_image()),
        other => Err(no_such_format(other)),
    }
}

/// The same for the programs of both chips.
fn write_both(chips: &TwoChips, format: Format) -> Result<Vec<u8>, Error> {
    match format {
        Format::Listing => Ok(fourfold_machine::escape::lines(&chips.listing()).as_bytes().into()),
        Format::Json => Ok(chips.json().into()),
        Format::Async => Ok(chips.async_stream()),
        Format::Spi => Ok(chips.spi_image()),
        other => Err(no_such_format(other)),
    }
}

fn no_such_format(format: Format) -> Error {
    Error::Unsuitable(format!("ga144 has no format '{format}'; it has listing, json, async and spi"))
}

const PRESETS: &[Preset] = &[
    Preset {
        id: "ga144",
        label: "GA144",
        machine: "GreenArrays GA144",
        about: "The bare chip: 144 computers with no clock. Run assembles the program and loads the nodes.",
        options: &[],
        examples: &[
            "examples/ga144/pipeline.ga",
            "examples/ga144/hello.ga",
            "examples/ga144/port-execution.ga",
        ],
    },
    Preset {
        id: "evb002",
        label: "Two GA144s",
        machine: "GreenArrays EVB002",
        about: "Both chips of the evaluation board. A program has a section for each, and a bridge joins their nodes 400.",
        options: &[("board", "evb002")],
        examples: &["examples/ga144/two-chips.ga"],
    },
];

pub(crate) struct Ga144;

/// An empty image stands for our ROM, which is assembled when it is needed.
fn rom_of(image: &Image) -> Result<Rom, Error> {
    if image.bytes.is_empty() {
        return Ok(fourfold_ga::rom());
    }
    Rom::from_dump(&image.bytes).map_err(|error| Error::Unsuitable(error.to_string()))
}

impl System for Ga144 {
    fn name(&self) -> &'static str {
        "ga144"
    }

    fn description(&self) -> &'static str {
        "The same board, bare, for F18 programs"
    }

    fn presets(&self) -> &'static [Preset] {
        PRESETS
    }

    fn option_specs(&self) -> &'static [OptionSpec] {
        options::SPECS
    }

    fn configure(&self, settings: &Settings) -> Result<Box<dyn Hardware>, Error> {
        let mut settings = settings.clone();
        // The board is then as one that has just been reset, with the cable in its port A.
        if settings.awaits_loader && !["boot", "stream", "serial-in"].iter().any(|name| settings.has(name)) {
            settings.set("boot", "async");
            settings.set("serial-in", "a");
        }
        Ok(Box::new(options::EvaluationBoard::read(&settings)?))
    }

    fn has_prompt(&self) -> bool {
        false
    }

    fn default_format(&self) -> Format {
        Format::Listing
    }

    fn slice(&self, _machine: &dyn Machine) -> Cycles {
        SLICE
    }

    fn assembles(&self, _name: &str) -> bool {
        true
    }

    fn image_in(&self, files: &[NamedFile]) -> Result<Image, Error> {
        let [file] = files else { return Err(Error::Unsuitable("ga144 takes one ROM dump".into())) };
        Rom::from_dump(&file.bytes).map_err(|error| file.unsuitable(error))?;
        Ok(Image::foreign(file.bytes.clone()))
    }

    /// The words to list are nodes.
    fn disassemble(&self, image: &Image, words: &[String]) -> Result<String, Error> {
        let node = |word: &String| {
            let node = word.parse().ok().and_then(NodeId::from_coordinate);
            node.ok_or_else(|| Error::Unsuitable(format!("the chip has no node {word}")))
        };
        let nodes =
            if words.is_empty() { Ok(NodeId::all().collect()) } else { words.iter().map(node).collect() };
        let (rom, nodes): (Rom, Vec<NodeId>) = (rom_of(image)?, nodes?);
        Ok(nodes.into_iter().map(|node| report::rom_listing(&rom, node)).collect::<Vec<_>>().join("\n"))
    }

    fn capture(&self, image: &Image, _machine: &dyn Machine) -> Result<Image, Error> {
        Ok(image.clone())
    }

    fn machine_kinds(&self) -> &'static [MachineKind] {
        const { &[MachineKind::of::<Bare>("bare")] }
    }

    fn debug_targets(&self, session: &Session) -> Vec<Rc<dyn DebugTarget>> {
        let nodes = debug_target::programmed_nodes::<Bare>(session.machine());
        nodes.into_iter().filter_map(|node| self.node_target(session, node)).collect()
    }

    fn node_target(&self, session: &Session, coordinate: u32) -> Option<Rc<dyn DebugTarget>> {
        debug_target::of_node::<Bare>(session.machine(), coordinate, session.image().bytes.is_empty())
    }

    fn node_grid(&self, machine: &dyn Machine) -> Vec<NodeStatus> {
        debug_target::grid::<Bare>(machine)
    }

    fn dialect(&self) -> Dialect {
        Dialect::Ga
    }

    fn glossary(&self) -> Glossary {
        fourfold_ga::glossary()
    }
}
