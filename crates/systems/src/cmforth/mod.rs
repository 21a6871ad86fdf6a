//! cmFORTH on an NC4000 board. Its Forth source is in `crates/firmware/cmforth`.

mod built_in;
mod debug_target;
mod listing;
pub(crate) mod options;
mod prom;
mod ram;
mod rebuild;
mod repair;
mod source;
mod trial;

use std::rc::Rc;

use fourfold_boards::novix;
use fourfold_glossary::Glossary;
use fourfold_machine::{Address, Image, Machine, Symbol};

use crate::cable::{Conventions, DiskProtocol, Prompt};
use crate::debug_target::DebugTarget;
use crate::{
    Dialect, Error, Guest, Hardware, MachineKind, NamedFile, OptionSpec, Preset, Rebuild, Session, Settings,
    Stored, System,
};

const PRESETS: &[Preset] = &[Preset {
    id: "cmforth",
    label: "cmFORTH",
    machine: "Novix NC4000",
    about: "Charles Moore's Forth chip of 1985. Its instructions are Forth phrases, and most take one cycle.",
    options: &[],
    examples: &[
        "examples/stars.fs",
        "examples/sieve.fs",
        "examples/mandelbrot.fs",
        "examples/optimiser.fs",
        "examples/root.fs",
    ],
}];

pub struct CmForth;

impl System for CmForth {
    fn name(&self) -> &'static str {
        "cmforth"
    }

    fn description(&self) -> &'static str {
        "cmFORTH on a Novix NC4000 board"
    }

    fn presets(&self) -> &'static [Preset] {
        PRESETS
    }

    fn option_specs(&self) -> &'static [OptionSpec] {
        options::SPECS
    }

    fn configure(&self, settings: &Settings) -> Result<Box<dyn Hardware>, Error> {
        Ok(Box::new(options::Options::read(settings)?))
    }

    fn fitted(&self, mut image: Image) -> Image {
        prom::pad(&mut image.bytes);
        image
    }

    fn image_in(&self, files: &[NamedFile]) -> Result<Image, Error> {
        prom::read(files).map(Image::foreign)
    }

    fn disassemble(&self, image: &Image, words: &[String]) -> Result<String, Error> {
        listing::of(image, words)
    }

    fn drives(&self) -> usize {
        1
    }

    fn disk(&self) -> Option<Vec<u8>> {
        Some(source::disk())
    }

    fn rebuild(&self) -> Option<Rebuild> {
        Some(Rebuild { command: "3 LOAD", result: |machine, _| rebuild::target_prom(machine) })
    }

    fn before_rebuild(&self, disk: &[u8]) -> Vec<&'static str> {
        rebuild::preparations(disk)
    }

    fn guest(&self, image: &Image) -> Option<Box<dyn Guest>> {
        Some(Box::new(ram::CmForthGuest::locate(image)?))
    }

    fn stored_guest(&self, addresses: &Stored) -> Result<Box<dyn Guest>, String> {
        Ok(Box::new(addresses.read::<ram::CmForthGuest>()?))
    }

    fn capture(&self, image: &Image, machine: &dyn Machine) -> Result<Image, Error> {
        built_in::capture(image, machine)
    }

    fn cable(&self) -> Option<Conventions> {
        // The Turbo-Frame begins a request with a 3.
        let disk = DiskProtocol::Period { attention: &[0, 3], drive_size: 0x8000 };
        Some(Conventions {
            baud: 9600,
            autobaud: b'B',
            prompt: Prompt::Text("ok"),
            disk,
            restarts: &["RESET"],
        })
    }

    fn machine_kinds(&self) -> &'static [MachineKind] {
        const { &[MachineKind::of::<novix::Board>("novix")] }
    }

    fn debug_targets(&self, session: &Session) -> Vec<Rc<dyn DebugTarget>> {
        Vec::from_iter(debug_target::of(session))
    }

    fn word_holding(&self, session: &Session, address: Address) -> Option<Symbol> {
        debug_target::word_holding(session, address)
    }

    fn dialect(&self) -> Dialect {
        Dialect::CmForth
    }

    fn glossary(&self) -> Glossary {
        let mut glossary = crate::help::glossary_of(self, |_, _| None);
        // What these two define serves the build, and is not in the PROM.
        let is_for_build = |path: &str| path.ends_with("/prom.fs") || path.ends_with("/rebuild.fs");
        glossary.entries_mut().for_each(|entry| entry.is_private |= is_for_build(&entry.path));
        glossary.with_substitutes(include_str!("substitutes.txt"))
    }
}
