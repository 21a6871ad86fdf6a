//! The GA144 evaluation board with the user's own F18 programs. These are assembled, not typed.

mod machine;
pub(crate) mod report;

use std::io;

use fourfold_boards::evb::{self, Board, Flash, SerialPort};
use fourfold_f18::{Chip, NodeId};
pub use fourfold_ga::Program;
use fourfold_ga::{Rom, Source};
use fourfold_machine::{Image, Machine, Outside};

pub(crate) use self::machine::Bare;
use crate::{Error, Format, Guest, NamedFile, OutputFile, Setup, System};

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
    let source = |file: &NamedFile| Source {
        name: file.name.clone(),
        text: String::from_utf8_lossy(&file.bytes).into(),
    };
    let sources: Vec<Source> = files.iter().map(source).collect();
    fourfold_ga::assemble(&sources, include, &fourfold_ga::Options { baud })
        .map_err(|error| Error::Located(error.to_string()))
}

/// The file that holds a program in `format`.
pub fn write(program: &Program, format: Format) -> Result<Vec<u8>, Error> {
    match format {
        Format::Listing => Ok(fourfold_machine::escape::lines(&program.listing()).as_bytes().into()),
        Format::Json => Ok(program.json().into()),
        Format::Async => Ok(program.async_stream()),
        Format::Spi => Ok(program.spi_image()),
        other => Err(Error::Unsuitable(format!(
            "ga144 has no format '{other}'; it has listing, json, async and spi"
        ))),
    }
}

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

    fn options(&self) -> &'static [&'static str] {
        &[
            "--state",
            "--boot",
            "--stream",
            "--baud",
            "--chip",
            "--serial-in",
            "--serial-pin",
            "--serial-words",
            "--pins",
            "--watch-pins",
        ]
    }

    fn assembles(&self, _name: &str) -> bool {
        true
    }

    fn image(&self) -> Image {
        Image::default()
    }

    fn read_image(&self, files: &[NamedFile], _setup: &Setup) -> Result<Image, Error> {
        let [file] = files else { return Err(Error::Unsuitable("ga144 takes one ROM dump".into())) };
        Rom::from_dump(&file.bytes).map_err(|error| file.unsuitable(error))?;
        Ok(Image::foreign(file.bytes.clone()))
    }

    fn write_image(&self, _image: &Image, _format: Format, _setup: &Setup) -> Result<Vec<OutputFile>, Error> {
        Err(Error::Unsuitable("ga144 needs a program to build".into()))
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

    fn machine(
        &self,
        image: &Image,
        setup: &Setup,
        _outside: &mut Outside,
    ) -> Result<Box<dyn Machine>, Error> {
        let options = &setup.ga144;
        let program = options.program.clone().unwrap_or_default();
        let boot = options.chosen_boot()?;
        let mut chip = Chip::new();
        rom_of(image)?.install(&mut chip);
        let stream = match (boot, options.stream.clone()) {
            (_, Some(stream)) => stream,
            (Boot::Direct, None) => {
                program.load_into(&mut chip);
                Vec::new()
            }
            // With nothing to load, the flash's own contents boot.
            (_, None) if program.nodes.is_empty() => Vec::new(),
            (Boot::Async, None) => program.async_stream(),
            (Boot::Spi, None) => program.spi_image(),
        };
        let board_options = evb::Options { boots_from_flash: boot == Boot::Spi, ..options.board.clone() };
        let (flash, serial) = if boot == Boot::Spi { (stream, Vec::new()) } else { (Vec::new(), stream) };
        let mut board = Board::new(chip, board_options, Flash::new(flash, 0));
        board.send(SerialPort::A, &serial);
        Ok(Box::new(Bare::new(board, program, options)))
    }

    fn drives(&self) -> usize {
        1
    }

    fn guest(&self, _image: &Image) -> Option<Box<dyn Guest>> {
        None
    }

    fn capture(&self, image: &Image, _machine: &dyn Machine) -> Result<Image, Error> {
        Ok(image.clone())
    }
}
