//! polyFORTH on the GA144's virtual machine. Its Forth and F18 source is in `crates/firmware/polyforth`.

pub mod chip;
mod debug_target;
mod disks;
mod guest;
mod listing;
pub(crate) mod options;
mod start;

use std::any::Any;
use std::rc::Rc;

use fourfold_firmware::polyforth::{OPCODES, SHADOWS, add_opcodes, disk_records};
use fourfold_glossary::Glossary;
use fourfold_machine::{Cycles, Disk, Image, Machine};
use fourfold_pfvm::{InstructionSet, MEMORY_CELLS, NUCLEUS_CELLS, Vm, cells};

use self::chip::OnChip;
use self::disks::{SERIAL_DISK, SYSTEM_DISK, is_marked, nine_blocks, system_disk};
use crate::cable::{Conventions, DiskProtocol, Prompt};
use crate::debug_target::{DebugTarget, NodeStatus};
use crate::ga144;
use crate::source::{self, Tree};
use crate::system::SLICE;
use crate::{
    Dialect, Error, Guest, Hardware, MachineKind, NamedFile, OptionSpec, Preset, Rebuild, Session, Settings,
    Stored, System,
};

const NUCLEUS_BYTES: usize = 2 * NUCLEUS_CELLS;
/// Where the target compiler leaves its image.
const TARGET_IMAGE: u64 = SHADOWS as u64;

/// What runs the virtual machine's instructions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Rust.
    #[default]
    Vm,
    /// F18 code on the simulated nodes.
    Chip,
}

const PRESETS: &[Preset] = &[
    Preset {
        id: "polyforth",
        label: "polyFORTH",
        machine: "pF/144 virtual machine",
        about: "The Forth of the GreenArrays evaluation board, with its virtual machine run directly.",
        options: &[],
        examples: &[
            "examples/stars.fs",
            "xtask/workloads/sieve/polyforth.fs",
            "xtask/workloads/calls/polyforth.fs",
        ],
    },
    Preset {
        id: "chip",
        label: "polyFORTH on the chip",
        machine: "GreenArrays GA144",
        about: "The same polyFORTH, with its virtual machine as F18 code on a few of the chip's 144 computers.",
        options: &[("engine", "chip")],
        examples: &["examples/stars.fs", "examples/polyforth/ganglia.fs"],
    },
];

pub(crate) struct PolyForth;

/// The instructions' values, as the microcode's labels gave them to the build.
pub fn instruction_set() -> InstructionSet {
    InstructionSet::from_cells(&cells(OPCODES))
}

impl PolyForth {
    /// Adds to the symbols of a copy of memory the words that its dictionary has beyond the nucleus.
    fn with_all_words(&self, mut image: Image) -> Image {
        let Some(guest) = self.guest(&image).filter(|_| image.bytes.len() > NUCLEUS_BYTES) else {
            return image;
        };
        let words = guest.words(&Vm::new(&instruction_set(), &cells(&image.bytes)), &image.symbols);
        let added = words.iter().filter(|word| image.symbols.at(word.address).is_none());
        image.symbols = image.symbols.iter().chain(added).cloned().collect();
        image
    }
}

impl System for PolyForth {
    fn name(&self) -> &'static str {
        "polyforth"
    }

    fn description(&self) -> &'static str {
        "polyFORTH on the GreenArrays GA144 evaluation board"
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

    fn slice(&self, machine: &dyn Machine) -> Cycles {
        match (machine as &dyn Any).downcast_ref::<OnChip>() {
            Some(chip) if !chip.is_napping() => ga144::SLICE,
            _ => SLICE,
        }
    }

    fn assembles(&self, name: &str) -> bool {
        fourfold_ga::Syntax::of_name(name).is_some()
    }

    fn has_backslash_comments(&self) -> bool {
        false
    }

    fn image_in(&self, files: &[NamedFile]) -> Result<Image, Error> {
        let [file] = files else { return Err(Error::Unsuitable("polyforth takes one image".into())) };
        let bytes = file.program(0)?;
        if !(4..=2 * MEMORY_CELLS).contains(&bytes.len()) || bytes.len() % 2 == 1 {
            return Err(file.unsuitable("an image has whole cells, from 2 of them to a megaword"));
        }
        Ok(Image::foreign(bytes))
    }

    fn disassemble(&self, image: &Image, words: &[String]) -> Result<String, Error> {
        listing::of(&self.with_all_words(image.clone()), &instruction_set(), words)
    }

    fn drives(&self) -> usize {
        2
    }

    fn add_disks(&self, disks: &mut Vec<Box<dyn Disk>>) {
        disks::arrange(disks);
    }

    fn disk(&self) -> Option<Vec<u8>> {
        Some(system_disk())
    }

    fn rebuild(&self) -> Option<Rebuild> {
        Some(Rebuild {
            command: "COMPILER LOAD CHIP LOAD",
            result: |_, disk| nine_blocks(disk, TARGET_IMAGE),
        })
    }

    fn load_drive(&self) -> usize {
        1
    }

    fn load_command(&self, _disk: &str) -> String {
        "20 DRIVE 1 LOAD".into()
    }

    fn guest(&self, image: &Image) -> Option<Box<dyn Guest>> {
        is_marked(&image.bytes).then(|| Box::<guest::PolyForthGuest>::default() as Box<dyn Guest>)
    }

    fn stored_guest(&self, addresses: &Stored) -> Result<Box<dyn Guest>, String> {
        Ok(Box::new(addresses.read::<guest::PolyForthGuest>()?))
    }

    fn capture(&self, image: &Image, machine: &dyn Machine) -> Result<Image, Error> {
        let bytes = fourfold_pfvm::resumable(machine).into_iter().flat_map(u16::to_be_bytes).collect();
        Ok(self.with_all_words(Image { bytes, symbols: image.symbols.clone() }))
    }

    fn cable(&self) -> Option<Conventions> {
        // A real board has its own flash, so a system disk of the user's is its serial disk.
        let disk = DiskProtocol::Umbilical(|disks| {
            if matches!(disks, [flash, serial] if flash.name() != SYSTEM_DISK && serial.name() == SERIAL_DISK)
            {
                disks.swap(0, 1);
            }
        });
        Some(Conventions {
            baud: 921_600,
            autobaud: b' ',
            prompt: Prompt::Text(" ok"),
            disk,
            restarts: &["COLD"],
        })
    }

    fn machine_kinds(&self) -> &'static [MachineKind] {
        const { &[MachineKind::of::<Vm>("vm"), MachineKind::of::<OnChip>("chip")] }
    }

    fn debug_targets(&self, session: &Session) -> Vec<Rc<dyn DebugTarget>> {
        Vec::from_iter(debug_target::of(session))
    }

    fn node_target(&self, session: &Session, coordinate: u32) -> Option<Rc<dyn DebugTarget>> {
        let chip = (session.machine() as &dyn Any).downcast_ref::<OnChip>()?;
        ga144::debug_target::of_node::<OnChip>(chip, coordinate, !chip.has_users_rom)
    }

    fn node_grid(&self, machine: &dyn Machine) -> Vec<NodeStatus> {
        ga144::debug_target::grid::<OnChip>(machine)
    }

    fn dialect(&self) -> Dialect {
        Dialect::PolyForth
    }

    fn glossary(&self) -> Glossary {
        let mut glossary = crate::help::glossary_of(self, |_, entry| disks::load_with(entry.block?));
        // The marks, such as `<idle>`, are instructions with no head in the dictionary.
        let is_mark =
            |name: &str| name.starts_with('<') && name.ends_with('>') && name.contains(char::is_lowercase);
        glossary.entries_mut().for_each(|entry| entry.is_private |= is_mark(&entry.name));
        glossary.with_substitutes(include_str!("substitutes.txt"))
    }

    fn source_tree(&self) -> Result<Tree, Error> {
        let mut tree = source::tree(self.name())?;
        add_opcodes(&mut tree).map_err(source::failed)?;
        Ok(tree)
    }

    fn build_from(&self, mut tree: Tree) -> Result<(Image, Option<Vec<u8>>), Error> {
        if add_opcodes(&mut tree).map_err(source::failed)?.cells() != instruction_set().cells() {
            let reason = "the microcode's instructions have moved, but the engines have them where they were";
            return Err(Error::Program(reason.into()));
        }
        let image = source::cross_compile(&tree, self.name())?;
        let records = disk_records(&tree, &image.bytes).map_err(source::failed)?;
        Ok((image, Some(fourfold_pfvm::disk_from_records(&records))))
    }
}
