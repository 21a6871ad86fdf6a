//! cmFORTH on an NC4000 board. Its Forth source is in this crate's `cmforth` folder.

mod listing;
mod prom;
pub(crate) mod ram;
mod source;

use fourfold_boards::novix::{Board, Model, Options};
use fourfold_machine::{Image, Machine, Outside};

use crate::{Error, Format, Guest, NamedFile, OutputFile, Rebuild, Setup, Stored, System};

pub struct CmForth;

impl System for CmForth {
    fn name(&self) -> &'static str {
        "cmforth"
    }

    fn options(&self) -> &'static [&'static str] {
        &["--board", "--paging", "--interrupt-every"]
    }

    fn image(&self) -> Image {
        self.fitted(cross_compiled!("cmforth"))
    }

    fn fitted(&self, mut image: Image) -> Image {
        prom::pad(&mut image.bytes);
        image
    }

    fn read_image(&self, files: &[NamedFile], _setup: &Setup) -> Result<Image, Error> {
        prom::read(files).map(Image::foreign)
    }

    fn write_image(&self, image: &Image, format: Format, _setup: &Setup) -> Result<Vec<OutputFile>, Error> {
        prom::write(&image.bytes, format)
    }

    fn disassemble(&self, image: &Image, words: &[String]) -> Result<String, Error> {
        listing::of(image, words)
    }

    fn machine(
        &self,
        image: &Image,
        setup: &Setup,
        _outside: &mut Outside,
    ) -> Result<Box<dyn Machine>, Error> {
        let model = setup.board.as_deref().map_or(Ok(Model::default()), model_named)?;
        let options = Options { model, paging: setup.paging, interrupt_period: setup.interrupt_period };
        Ok(Box::new(Board::new(options, &prom::cells(&image.bytes))))
    }

    fn drives(&self) -> usize {
        1
    }

    fn disk(&self) -> Option<Vec<u8>> {
        Some(source::disk())
    }

    fn rebuild(&self) -> Option<Rebuild> {
        Some(Rebuild { command: "3 LOAD", result: |machine, _| ram::target_prom(machine) })
    }

    fn guest(&self, image: &Image) -> Option<Box<dyn Guest>> {
        Some(Box::new(ram::CmForthGuest::locate(image)?))
    }

    fn stored_guest(&self, addresses: &Stored) -> Result<Box<dyn Guest>, String> {
        Ok(Box::new(addresses.read::<ram::CmForthGuest>()?))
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
