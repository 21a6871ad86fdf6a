//! The options of the NC4000 board.

use fourfold_boards::novix::{self, Board, Model};
use fourfold_machine::{Image, Machine, Outside};

use super::prom;
use crate::options::one_of;
use crate::{Error, Format, Hardware, OptionSpec, OutputFile, Settings, Takes};

pub const SPECS: &[OptionSpec] = &[
    OptionSpec::new(
        "board",
        Takes::Text("NAME"),
        "The board: large (the default), small, kit or turbo-frame",
    ),
    OptionSpec::flag("paging", "Decode the X port as address lines, for 2M cells"),
    OptionSpec::new("interrupt-every", Takes::Text("N"), "Pulse the interrupt pin once in N cycles"),
];

pub struct Options(pub novix::Options);

impl Options {
    pub fn read(settings: &Settings) -> Result<Self, Error> {
        Ok(Self(novix::Options {
            model: settings.parsed("board", |name| one_of(&Model::NAMED, name))?.unwrap_or_default(),
            paging: settings.has("paging"),
            interrupt_period: settings.parsed("interrupt-every", str::parse)?,
        }))
    }
}

impl Hardware for Options {
    fn machine(&self, image: &Image, _outside: &mut Outside) -> Result<Box<dyn Machine>, Error> {
        Ok(Box::new(Board::new(self.0, &prom::cells(&image.bytes))))
    }

    fn write_image(&self, image: &Image, format: Format) -> Result<Vec<OutputFile>, Error> {
        prom::write(&image.bytes, format)
    }
}
