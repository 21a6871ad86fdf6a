//! FIG-Forth on the Wireless World 6809 computer. Its Forth source is in `crates/firmware/fig`.

mod debug_target;
mod dictionary;
mod disc;
mod guest;
mod hobby_rom;
mod layout;
pub(crate) mod options;
mod program;
mod rom;
mod screens;

use std::rc::Rc;

use fourfold_boards::{sbc, ww};
use fourfold_glossary::{Entry, Glossary};
use fourfold_machine::{Disk, Image, Machine, MemoryDisk};

use crate::cable::{Conventions, DiskProtocol, Prompt};
use crate::debug_target::DebugTarget;
use crate::source::{Tree, cross_compile};
use crate::{
    Error, Guest, Hardware, MachineKind, NamedFile, OptionSpec, Preset, Session, Settings, Stored, System,
};

const PRESETS: &[Preset] = &[Preset {
    id: "fig",
    label: "FIG-Forth",
    machine: "Wireless World 6809",
    about: "Brian Woodroffe's build-it-yourself computer of 1983, with FIG-Forth in an 8K ROM.",
    options: &[("video", "")],
    examples: &[
        "examples/stars.fs",
        "examples/fig/lamps.fs",
        "xtask/workloads/sieve/fig.fs",
        "xtask/workloads/calls/fig.fs",
    ],
}];

pub struct Fig;

/// The address of an image's first byte.
fn start_of(image: &Image) -> usize {
    0x1_0000 - image.bytes.len()
}

fn unsuitable(message: impl ToString) -> Error {
    Error::Unsuitable(message.to_string())
}

impl System for Fig {
    fn name(&self) -> &'static str {
        "fig"
    }

    fn description(&self) -> &'static str {
        "FIG-Forth on the Wireless World 6809 computer"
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

    fn image_in(&self, files: &[NamedFile]) -> Result<Image, Error> {
        match files {
            [file] => rom::read(file, 0).map(Image::foreign),
            [high, low] => {
                let high = rom::read(high, 0)?;
                Ok(Image::foreign([rom::read(low, high.len())?, high].concat()))
            }
            _ => Err(unsuitable("fig takes one image, or two: the high EPROM and then the low")),
        }
        .and_then(|image| {
            if image.bytes.len() > 0x1_0000 { Err(unsuitable("the ROMs exceed 64K")) } else { Ok(image) }
        })
    }

    fn disassemble(&self, image: &Image, words: &[String]) -> Result<String, Error> {
        let origin = start_of(image);
        let Some((first, ram)) = rom::initial_ram(image) else {
            let rom = origin..0x1_0000;
            return dictionary::read(origin, image.bytes.iter().copied(), &image.symbols)
                .listing(words, &[rom]);
        };
        let gap = std::iter::repeat_n(0, origin - first - ram.len());
        let memory = ram.iter().copied().chain(gap).chain(image.bytes.iter().copied());
        dictionary::read(first, memory, &image.symbols)
            .listing(words, &[first..first + ram.len(), origin..0x1_0000])
    }

    fn drives(&self) -> usize {
        4
    }

    /// A copy of the system's disc goes in the first drive that is free.
    fn add_disks(&self, disks: &mut Vec<Box<dyn Disk>>) {
        if disks.len() < self.drives() {
            disks.push(Box::new(MemoryDisk::new("the system's disc", disc::blocks())));
        }
    }

    fn disk(&self) -> Option<Vec<u8>> {
        Some(disc::blocks())
    }

    fn build_from(&self, tree: Tree) -> Result<(Image, Option<Vec<u8>>), Error> {
        Ok((cross_compile(&tree, self.name())?, Some(disc::blocks_from(&tree)?)))
    }

    fn load_command(&self, _disk: &str) -> String {
        "DR0 ?DISC 1 LOAD".into()
    }

    fn turnkey_command(&self, word: &str) -> Option<String> {
        let main = rom::MAIN;
        Some(format!(": {main} SP! RP! DECIMAL [COMPILE] FORTH DEFINITIONS [COMPILE] {word} ABORT ;"))
    }

    fn build_folder(&self, settings: &Settings) -> Option<&'static str> {
        (settings.bytes("board")? == b"sbc").then_some(hobby_rom::FOLDER)
    }

    fn guest(&self, image: &Image) -> Option<Box<dyn Guest>> {
        Some(Box::new(guest::FigGuest::locate(image)?))
    }

    fn stored_guest(&self, addresses: &Stored) -> Result<Box<dyn Guest>, String> {
        Ok(Box::new(addresses.read::<guest::FigGuest>()?))
    }

    fn capture(&self, image: &Image, machine: &dyn Machine) -> Result<Image, Error> {
        rom::capture(image, machine)
    }

    fn cable(&self) -> Option<Conventions> {
        let disk = DiskProtocol::Period { attention: &[0], drive_size: 0x4000 };
        Some(Conventions {
            baud: 115_200,
            autobaud: b' ',
            prompt: Prompt::Depth(disc::message),
            disk,
            restarts: &[],
        })
    }

    fn machine_kinds(&self) -> &'static [MachineKind] {
        const { &[MachineKind::of::<ww::Board>("ww"), MachineKind::of::<sbc::Board>("sbc")] }
    }

    fn debug_targets(&self, session: &Session) -> Vec<Rc<dyn DebugTarget>> {
        Vec::from_iter(debug_target::of(session))
    }

    fn glossary(&self) -> Glossary {
        let mut glossary =
            crate::help::glossary_of(self, |path, _| disc::load_with(path.strip_prefix("disc/")?));
        // The hobby board's ROM has the same words, with other drivers behind a few.
        glossary.topics.retain(|topic| !topic.entries.iter().any(|entry| entry.path.contains("/sbc/")));
        // The word that ends the input has a zero byte for its name, and is X only in the source.
        let is_null = |entry: &&mut Entry| entry.name == "X" && entry.load_with.is_none();
        glossary.entries_mut().filter(is_null).for_each(|entry| entry.is_private = true);
        glossary.with_substitutes(include_str!("substitutes.txt"))
    }

    fn unknown_word<'a>(&self, message: &'a str) -> Option<&'a str> {
        crate::help::queried_word(message.trim_end().trim_end_matches("MSG # 0"))
    }
}
