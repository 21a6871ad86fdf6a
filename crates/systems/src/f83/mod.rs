//! F83 on an 8086 with DOS. Its Forth source is in `crates/firmware/f83`.

mod debug_target;
mod dictionary;
mod fcb;
mod guest;
pub(crate) mod options;
mod source;

use std::any::Any;
use std::rc::Rc;

use fourfold_boards::dos::{Board, Options, Rendering, Screenshot, short_name};
use fourfold_glossary::Glossary;
use fourfold_machine::{BLOCK_SIZE, Disk, Image, Machine, MemoryDisk};

use self::guest::F83Guest;
use crate::debug_target::DebugTarget;
use crate::source::{Tree, cross_compile};
use crate::threaded::Dictionary;
use crate::{
    Destination, Error, Guest, Hardware, MachineKind, NamedFile, OptionSpec, Preset, Session, Settings,
    Stored, System,
};

/// Where a .COM file starts in its segment.
const ORIGIN: u16 = 0x100;
const SCRATCH_SCREENS: usize = 100;

const PRESETS: &[Preset] = &[Preset {
    id: "f83",
    label: "F83",
    machine: "8086 with DOS",
    about: "Forth-83 after the model of Laxen and Perry, with its assembler, editor and multitasker.",
    options: &[],
    examples: &[
        "examples/stars.fs",
        "examples/f83/crc.fs",
        "examples/f83/tasks.fs",
        "examples/f83/scores.fs",
        "examples/f83/turtle.fs",
        "xtask/workloads/sieve/f83.fs",
        "xtask/workloads/calls/f83.fs",
    ],
}];

pub struct F83;

fn dictionary_of(image: &Image) -> Dictionary {
    dictionary::read(ORIGIN.into(), image.bytes.iter().copied())
}

impl System for F83 {
    fn name(&self) -> &'static str {
        "f83"
    }

    fn description(&self) -> &'static str {
        "F83 on an 8086 with DOS services"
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

    fn has_folder(&self) -> bool {
        true
    }

    fn image_in(&self, files: &[NamedFile]) -> Result<Image, Error> {
        let [file] = files else { return Err(Error::Unsuitable("f83 takes one image".into())) };
        let bytes = file.program(ORIGIN.into())?;
        Board::new(Options::default(), &bytes).map_err(|error| file.unsuitable(error))?;
        Ok(Image::foreign(bytes))
    }

    fn disassemble(&self, image: &Image, words: &[String]) -> Result<String, Error> {
        let program = ORIGIN.into()..usize::from(ORIGIN) + image.bytes.len();
        dictionary_of(image).listing(words, &[program])
    }

    fn drives(&self) -> usize {
        16
    }

    fn add_disks(&self, disks: &mut Vec<Box<dyn Disk>>) {
        if disks.is_empty() {
            disks.push(Box::new(MemoryDisk::new("SCRATCH.BLK", vec![b' '; SCRATCH_SCREENS * BLOCK_SIZE])));
        }
        if disks.len() < self.drives() {
            disks.push(Box::new(source::SourceDisk::default()));
        }
    }

    fn disk(&self) -> Option<Vec<u8>> {
        Some(source::screens(&self.source_tree().ok()?, &self.image()))
    }

    fn build_from(&self, tree: Tree) -> Result<(Image, Option<Vec<u8>>), Error> {
        let image = cross_compile(&tree, self.name())?;
        let screens = source::screens(&tree, &image);
        Ok((image, Some(screens)))
    }

    fn load_command(&self, disk: &str) -> String {
        format!("OPEN {} 1 LOAD", short_name(disk))
    }

    /// `OPEN` puts the file's FCB in the dictionary, where a screen's `EMPTY` would forget it. So the load goes through
    /// a copy in `FCB1`, as that of a file on F83's own command line does.
    fn load_commands(&self, disk: &str) -> Vec<String> {
        let copy = "ALSO DOS  FILE @ FCB1 B/FCB CMOVE  FCB1 !FILES  PREVIOUS";
        vec![format!("FLUSH OPEN {}", short_name(disk)), copy.into(), "1 LOAD".into()]
    }

    fn turnkey_command(&self, word: &str) -> Option<String> {
        Some(format!(": (MAIN) {word} FLUSH BYE ;  ' (MAIN) IS BOOT"))
    }

    fn guest(&self, image: &Image) -> Option<Box<dyn Guest>> {
        Some(Box::new(F83Guest::locate(&dictionary_of(image))?))
    }

    fn stored_guest(&self, addresses: &Stored) -> Result<Box<dyn Guest>, String> {
        Ok(Box::new(addresses.read::<F83Guest>()?))
    }

    fn capture(&self, image: &Image, machine: &dyn Machine) -> Result<Image, Error> {
        let guest =
            F83Guest::locate(&dictionary_of(image)).ok_or(Error::Unsuitable("the image is no F83".into()))?;
        let bytes = (ORIGIN..guest.here(machine)).map(|address| machine.peek(address.into()) as u8).collect();
        let image = Image::foreign(bytes);
        Ok(Image { symbols: dictionary_of(&image).symbols(), ..image })
    }

    fn glossary(&self) -> Glossary {
        let mut glossary = crate::help::glossary_of(self, |_, _| None);
        for part in glossary.entries_mut().filter(|entry| entry.is_private) {
            part.vocabulary = Some("HIDDEN".into());
        }
        glossary.with_substitutes(include_str!("substitutes.txt"))
    }

    fn machine_kinds(&self) -> &'static [MachineKind] {
        const { &[MachineKind::of::<Board>("dos")] }
    }

    fn set_destination(&self, machine: &mut dyn Machine, destination: Destination, is_known: bool) {
        let Some(board) = (machine as &mut dyn Any).downcast_mut::<Board>() else { return };
        board.set_raw_output(destination.is_raw);
        board.set_rendering(match destination.is_pipe {
            false => Rendering::Ansi,
            // F83's AT and DARK are ANSI sequences in a pipe too, as the first release had them.
            true if is_known => Rendering::AnsiWhileDosPrints,
            true => Rendering::Plain,
        });
    }

    fn screenshot(&self, machine: &dyn Machine) -> Option<Screenshot> {
        (machine as &dyn Any).downcast_ref().map(Board::screenshot)
    }

    fn shows_graphics(&self, machine: &dyn Machine) -> bool {
        (machine as &dyn Any).downcast_ref().is_some_and(Board::shows_graphics)
    }

    fn debug_targets(&self, session: &Session) -> Vec<Rc<dyn DebugTarget>> {
        Vec::from_iter(debug_target::of(session))
    }
}
