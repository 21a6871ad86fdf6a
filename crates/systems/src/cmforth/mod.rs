//! cmFORTH on an NC4000 board. Its Forth source is in this crate's `cmforth` folder.

mod listing;
mod prom;
mod ram;
mod source;

use fourfold_boards::novix::{Board, Model, Options};
use fourfold_machine::{Address, Image, Machine, Symbol, Symbols};

use crate::{Cue, Error, Format, NamedFile, OutputFile, Rebuild, ScreenLine, Setup, System};

const CUES: [(&str, Cue); 9] = [
    ("RESET", Cue::Reset),
    ("QUERY", Cue::Query),
    ("FURTHER", Cue::Further),
    ("EXPECT", Cue::Echo),
    ("ENTERED", Cue::EchoEnd),
    (".OK", Cue::Prompt),
    ("abort\"", Cue::Error),
    ("ENROL", Cue::Define),
    ("BYE", Cue::Bye),
];

pub struct CmForth;

impl System for CmForth {
    fn name(&self) -> &'static str {
        "cmforth"
    }

    fn image(&self) -> Image {
        let text = include_str!(concat!(env!("OUT_DIR"), "/cmforth.image"));
        let mut image = Image::from_cross_compiler(text).expect("the cross-compiler prints a valid image");
        prom::pad(&mut image.bytes);
        image
    }

    fn read_image(&self, files: &[NamedFile]) -> Result<Image, Error> {
        prom::read(files).map(Image::foreign)
    }

    fn write_image(&self, image: &Image, format: Format) -> Result<Vec<OutputFile>, Error> {
        prom::write(&image.bytes, format)
    }

    fn disassemble(&self, image: &Image, words: &[String]) -> Result<String, Error> {
        listing::of(image, words)
    }

    fn machine(&self, image: &Image, setup: &Setup) -> Result<Box<dyn Machine>, Error> {
        let model = setup.board.as_deref().map_or(Ok(Model::default()), model_named)?;
        let options = Options { model, paging: setup.paging, interrupt_period: setup.interrupt_period };
        Ok(Box::new(Board::new(options, &prom::cells(&image.bytes))))
    }

    fn drives(&self) -> usize {
        1
    }

    fn disk(&self) -> Vec<u8> {
        source::disk()
    }

    fn rebuild(&self) -> Rebuild {
        Rebuild { command: "3 LOAD", result: ram::target_prom }
    }

    fn cues(&self, symbols: &Symbols) -> Vec<(Address, Cue)> {
        let cues = CUES.iter().map(|&(name, cue)| Some((prom::routine(symbols, name)?, cue)));
        cues.collect::<Option<_>>().unwrap_or_default()
    }

    fn screen_line(&self, machine: &dyn Machine) -> Option<ScreenLine> {
        ram::screen_line(machine)
    }

    fn new_word(&self, machine: &dyn Machine) -> Option<Symbol> {
        ram::new_word(machine)
    }

    fn unsaved_blocks(&self, machine: &dyn Machine) -> Vec<u32> {
        ram::unsaved_blocks(machine)
    }

    fn capture(&self, image: &Image, machine: &dyn Machine) -> Result<Image, Error> {
        ram::capture(image, machine)
    }
}

fn model_named(name: &str) -> Result<Model, Error> {
    Model::NAMED.into_iter().find(|(known, _)| *known == name).map(|(_, model)| model).ok_or_else(|| {
        let names = Model::NAMED.map(|(name, _)| name).join(", ");
        Error::Unsuitable(format!("cmforth has no board '{name}'; it has {names}"))
    })
}
