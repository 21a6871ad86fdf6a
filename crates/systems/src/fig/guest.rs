//! Reading the running system's RAM. The addresses are those of `fig/rom/map.fs`.

use std::ops::Range;

use fourfold_blocks::SCREEN_SIZE;
use fourfold_boards::ww::ROM_START;
use fourfold_machine::{Address, Image, Machine, Outside, Storage, Symbols};

use super::{dictionary, disc, start_of};
use crate::guest::is_within;
use crate::{BlockBuffer, Cue, Guest, LONGEST_LINE, ScreenLine, Stored};

/// The FIG model fixes the user area's layout, and the article the cell that points to it.
const UP: u16 = 0x00;
/// A buffer has room for this much or a sector, whichever is more, and for two cells besides.
const LEAST_ROOM: u16 = 0x200;
const LARGEST_SECTOR: u16 = 0x400;
const UPDATED: u16 = 0x8000;
/// The block in a buffer that has none.
const UNUSED: u16 = 0x7FFF;
/// More cells than the return stack has.
const DEEPEST: usize = 2048;

/// From the end of the typed line to where the return stack is stopped: two zeros, and the largest push.
const MARGIN: Address = 14;

/// The offset of the warm entry in a ROM.
const WARM_ENTRY: u16 = 4;

/// Offsets in the user area.
const R0: u16 = 0x08;
const TIB: u16 = 0x0A;
const WARNING: u16 = 0x0E;
pub const DP: u16 = 0x12;
pub const VOC_LINK: u16 = 0x14;
const BLK: u16 = 0x16;
const IN: u16 = 0x18;
const OFFSET: u16 = 0x1E;
const STATE: u16 = 0x24;

/// Each cue is the first call, in a word, of another.
const CUES: [(&str, &str, Cue); 7] = [
    ("ABORT", "CR", Cue::Reset),
    ("QUIT", "CR", Cue::Query),
    ("EXPECT", "OVER", Cue::Echo),
    ("EXPECT", ";S", Cue::Resume),
    ("QUIT", "STATE", Cue::Prompt),
    ("ERROR", "WARNING", Cue::Error),
    ("BYE", "QUIT", Cue::Bye),
];

/// The first release's ROM has a word for each cue, which is its first cell.
const CUE_WORDS: [(&str, Cue); 7] = [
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
    Addresses { fault: 0x94, first: 0xA0, limit: 0xA2, b_per_buf: 0xA6, warm_entry: ROM_START + WARM_ENTRY };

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
        // A program that was built in may have the same names, in RAM.
        let start = start_of(image);
        let rom = dictionary::read(start, image.bytes.iter().copied(), &image.symbols);
        let word = |name| rom.words.iter().rfind(|word| word.name == name);
        let first_cell = |&(name, cue): &(_, _)| Some((word(name)?.body().into(), cue));
        let call =
            |&(name, callee, cue): &(_, _, _)| Some((rom.call_in(word(name)?, callee)?.address.into(), cue));
        let cues = CUE_WORDS.iter().map(first_cell).collect::<Option<_>>();
        let mut cues: Vec<_> = cues.or_else(|| CUES.iter().map(call).collect())?;
        // Only the hobby board's ROM has a disk on the terminal's line.
        cues.extend(call(&("REQUEST", "SEND", Cue::Transfer)));
        // CREATE prints a name only if another word has it.
        cues.extend(call(&("CREATE", "ID.", Cue::Define)));
        Some(Self {
            addresses: Addresses { warm_entry: (start as u16).wrapping_add(WARM_ENTRY), ..ADDRESSES },
            cues,
            unbreakable: image.symbols.extents(&["BLOCK", "BUFFER", "FLUSH", "R/W"]),
        })
    }

    /// SEC/TRK, TRK/SIDE and SIDE/DISC follow B/BUF.
    fn blocks_per_disc(&self, machine: &dyn Machine) -> u16 {
        let measures = [2, 4, 6].map(|offset| cell(machine, self.addresses.b_per_buf.wrapping_add(offset)));
        measures.into_iter().fold(1, u16::wrapping_mul)
    }

    /// Each buffer's block number and the address of its data.
    fn buffers(&self, machine: &dyn Machine) -> impl Iterator<Item = (u16, u32)> {
        let Addresses { first, limit, b_per_buf, .. } = self.addresses;
        let size = usize::from(cell(machine, b_per_buf).max(LEAST_ROOM)) + 4;
        let starts = (cell(machine, first)..cell(machine, limit).saturating_sub(LEAST_ROOM)).step_by(size);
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
        let line = ScreenLine::of_last_word(screen, start + u32::from(user(machine, IN)).max(2), character);
        Some(ScreenLine {
            drive: physical.checked_div(self.blocks_per_disc(machine)).unwrap_or(0).into(),
            ..line
        })
    }

    fn explanation(&self, machine: &dyn Machine) -> Option<&'static str> {
        disc::message(cell(machine, self.addresses.fault))
    }

    fn remark_on_name(&self, machine: &dyn Machine, _known: &Symbols, is_live: bool) -> Option<String> {
        let prints_number = user(machine, WARNING).cast_signed() <= 0;
        (is_live && prints_number && user(machine, BLK) == 0)
            .then(|| "MSG # 4 says that the name is not unique: the new word hides the old one".into())
    }

    fn unsaved_blocks(&self, machine: &dyn Machine) -> Vec<u32> {
        self.buffers(machine)
            .filter(|(number, _)| number & UPDATED != 0)
            .map(|(number, _)| (number ^ UPDATED).into())
            .collect()
    }

    fn block_buffers(&self, machine: &dyn Machine, _outside: &Outside) -> Vec<BlockBuffer> {
        let (size, per_disc) = (cell(machine, self.addresses.b_per_buf), self.blocks_per_disc(machine));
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

    /// The symbols of the ROM include words that cannot be found.
    fn words(&self, machine: &dyn Machine, known: &Symbols) -> Symbols {
        let mut space = dictionary::read(0, (0..0x1_0000).map(|address| machine.peek(address) as u8), known);
        dictionary::add_live_words(
            &mut space,
            user(machine, VOC_LINK),
            self.addresses.warm_entry.wrapping_sub(WARM_ENTRY),
        );
        dictionary::keep_findable(&mut space);
        space.symbols()
    }

    fn is_interruptible(&self, machine: &dyn Machine) -> bool {
        let stack = machine.register("S").unwrap_or(0) as u16..user(machine, R0);
        // An interrupt leaves an odd number of bytes on the stack, so count from its bottom.
        let returns =
            stack.rev().skip(1).step_by(2).take(DEEPEST).map(|address| cell(machine, address).into());
        !is_within(&self.unbreakable, returns.chain(machine.register("Y")))
    }

    fn return_stack_limit(&self, machine: &dyn Machine) -> Option<Address> {
        let line = Address::from(user(machine, TIB));
        (line..).take(LONGEST_LINE + 2).find(|&address| machine.peek(address) == 0).map(|end| end + MARGIN)
    }

    fn return_stack_top(&self, machine: &dyn Machine) -> Option<Address> {
        machine.register("S")
    }

    fn warm_start(&self, machine: &mut dyn Machine) {
        machine.jump(self.addresses.warm_entry.into());
    }
}
