//! Reading the running system's RAM. The addresses are those of `fig/rom/map.fs`.

use std::ops::Range;

use fourfold_blocks::SCREEN_SIZE;
use fourfold_boards::ww::ROM_START;
use fourfold_machine::{Address, Image, Machine, Outside, Storage, Symbols};

use super::{dictionary, disc};
use crate::guest::is_within;
use crate::{BlockBuffer, Cue, Guest, ScreenLine, Stored};

/// The FIG model fixes the user area's layout, and the article the cell that points to it.
const UP: u16 = 0x00;
const BUFFER_SIZE: usize = 0x204;
const LARGEST_SECTOR: u16 = 0x200;
const UPDATED: u16 = 0x8000;
/// The block in a buffer that has none.
const UNUSED: u16 = 0x7FFF;
/// More cells than the return stack has.
const DEEPEST: usize = 256;

/// Offsets in the user area.
const R0: u16 = 0x08;
pub const DP: u16 = 0x12;
pub const VOC_LINK: u16 = 0x14;
const BLK: u16 = 0x16;
const IN: u16 = 0x18;
const OFFSET: u16 = 0x1E;
const STATE: u16 = 0x24;

const CUES: [(&str, Cue); 7] = [
    ("SIGN-ON", Cue::Reset),
    ("ASK", Cue::Query),
    ("EXPECT", Cue::Echo),
    ("ENTERED", Cue::Resume),
    (".OK", Cue::Prompt),
    ("COMPLAIN", Cue::Error),
    ("BYE", Cue::Bye),
];

/// Where a ROM keeps its variables, and where its warm start is.
#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
struct Addresses {
    /// The number of the last error.
    fault: u16,
    first: u16,
    limit: u16,
    b_per_buf: u16,
    warm_entry: u16,
}

/// A symbol map gives none of these, so they hold for every ROM that has been built.
const ADDRESSES: Addresses =
    Addresses { fault: 0x94, first: 0xA0, limit: 0xA2, b_per_buf: 0xA6, warm_entry: ROM_START + 4 };

#[derive(serde::Serialize, serde::Deserialize)]
pub struct FigGuest {
    addresses: Addresses,
    cues: Vec<(Address, Cue)>,
    unbreakable: Vec<Range<Address>>,
}

fn cell(machine: &dyn Machine, address: u16) -> u16 {
    u16::from_be_bytes([address, address.wrapping_add(1)].map(|at| machine.peek(at.into()) as u8))
}

pub fn user(machine: &dyn Machine, offset: u16) -> u16 {
    cell(machine, cell(machine, UP).wrapping_add(offset))
}

impl FigGuest {
    pub fn locate(image: &Image) -> Option<Self> {
        // A cue is the first cell after a code field. A program that was built in may have the same names, in RAM.
        let body = |name| {
            image
                .symbols
                .iter()
                .rfind(|symbol| symbol.name == name)
                .map(|symbol| symbol.address.wrapping_add(2))
        };
        Some(Self {
            addresses: ADDRESSES,
            cues: CUES.iter().map(|&(name, cue)| Some((body(name)?, cue))).collect::<Option<_>>()?,
            unbreakable: image.symbols.extents(&["BLOCK", "BUFFER", "FLUSH", "R/W"]),
        })
    }

    /// Each buffer's block number and the address of its data.
    fn buffers(&self, machine: &dyn Machine) -> impl Iterator<Item = (u16, u32)> {
        let Addresses { first, limit, .. } = self.addresses;
        let starts = (cell(machine, first)..cell(machine, limit)).step_by(BUFFER_SIZE);
        starts.map(|start| (cell(machine, start), u32::from(start) + 2))
    }
}

impl Guest for FigGuest {
    fn cues(&self) -> &[(Address, Cue)] {
        &self.cues
    }

    fn stored(&self) -> Option<Stored> {
        Stored::of(self).ok()
    }

    fn is_compiling(&self, machine: &dyn Machine) -> bool {
        user(machine, STATE) != 0
    }

    fn screen_line(&self, machine: &dyn Machine) -> Option<ScreenLine> {
        let block = Some(user(machine, BLK)).filter(|&block| block != 0)?;
        let size = u32::from(cell(machine, self.addresses.b_per_buf));
        let (screen, start) =
            (u32::from(block) * size / SCREEN_SIZE as u32, u32::from(block) * size % SCREEN_SIZE as u32);
        let physical = block.wrapping_add(user(machine, OFFSET));
        let data =
            self.buffers(machine).find(|(number, _)| number & !UPDATED == physical).map(|(_, data)| data);
        let character = |offset: u32| Some(machine.peek(data? + offset.checked_sub(start)?) as u8);
        Some(ScreenLine::of_last_word(screen, start + u32::from(user(machine, IN)).max(2), character))
    }

    fn explanation(&self, machine: &dyn Machine) -> Option<&'static str> {
        disc::message(cell(machine, self.addresses.fault))
    }

    fn unsaved_blocks(&self, machine: &dyn Machine) -> Vec<u32> {
        self.buffers(machine)
            .filter(|(number, _)| number & UPDATED != 0)
            .map(|(number, _)| (number ^ UPDATED).into())
            .collect()
    }

    fn block_buffers(&self, machine: &dyn Machine, _outside: &Outside) -> Vec<BlockBuffer> {
        // SEC/TRK, TRK/SIDE and SIDE/DISC follow B/BUF.
        let [size, sectors, tracks, sides] =
            [0, 2, 4, 6].map(|offset| cell(machine, self.addresses.b_per_buf.wrapping_add(offset)));
        let per_disc = sectors.wrapping_mul(tracks).wrapping_mul(sides);
        let buffer = |(number, data): (u16, u32)| {
            let block = Some(number & !UPDATED).filter(|&block| block != UNUSED)?;
            let storage = Storage::Disk(block.checked_div(per_disc)?.into());
            let bytes =
                (data..).take(size.min(LARGEST_SECTOR).into()).map(|at| machine.peek(at) as u8).collect();
            let emptying =
                (number == block).then(|| (data - 2..).zip(UNUSED.to_be_bytes().map(u32::from)).collect());
            Some(BlockBuffer::new(block.into(), storage, (block % per_disc).into(), bytes, emptying))
        };
        self.buffers(machine).filter_map(buffer).collect()
    }

    /// The symbols of the ROM include words with no header.
    fn words(&self, machine: &dyn Machine, known: &Symbols) -> Symbols {
        let mut space = dictionary::read(0, (0..0x1_0000).map(|address| machine.peek(address) as u8), known);
        dictionary::add_live_words(&mut space, user(machine, VOC_LINK), ROM_START);
        space.words.retain(|word| word.header != word.code_field);
        space.symbols()
    }

    fn is_interruptible(&self, machine: &dyn Machine) -> bool {
        let stack = machine.register("S").unwrap_or(0) as u16..user(machine, R0);
        // An interrupt leaves an odd number of bytes on the stack, so count from its bottom.
        let returns =
            stack.rev().skip(1).step_by(2).take(DEEPEST).map(|address| cell(machine, address).into());
        !is_within(&self.unbreakable, returns.chain(machine.register("Y")))
    }

    fn warm_start(&self, machine: &mut dyn Machine) {
        machine.jump(self.addresses.warm_entry.into());
    }
}
