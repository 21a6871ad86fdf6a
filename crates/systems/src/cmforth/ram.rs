//! Reading the running system's RAM. The addresses are those of `cmforth/variables.fs`.

use std::ops::Range;

use fourfold_blocks::SCREEN_SIZE;
use fourfold_machine::{Address, Image, Machine, Outside, Storage, Symbol, Symbols, escape};

use super::prom;
use crate::guest::is_within;
use crate::{BlockBuffer, Cue, Guest, ScreenLine, Stored};

/// Where a PROM keeps its variables and buffers.
#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
pub struct Addresses {
    /// These hold the number of the block in each buffer.
    buffer_blocks: [u16; 2],
    first_buffer: u16,
    /// This holds the buffers' address, in a PROM that can move them.
    #[serde(default)]
    buffer_pointer: Option<u16>,
    to_in: u16,
    blk: u16,
    pub h: u16,
    /// The vocabularies' heads lie below it.
    context: u16,
    /// The word that was parsed last.
    parsed: u16,
}

/// A symbol map gives none of these, so they hold for every PROM that has been built. A period one has the same
/// H and CONTEXT.
pub const ADDRESSES: Addresses = Addresses {
    buffer_blocks: [18, 19],
    first_buffer: 0x800,
    buffer_pointer: None,
    to_in: 22,
    blk: 23,
    h: 30,
    context: 36,
    parsed: 64,
};

/// The variable FIRST, in a PROM whose map has that name.
const FIRST: u16 = 46;

const UPDATED: u32 = 0x8000;
/// The block in a buffer that has none.
const UNUSED: u32 = 8192;
/// The bits of a header's name cells.
const REMOTE: u32 = 0x8000;
const HIDDEN: u32 = 0x2000;
const LAST_CELL: u32 = 0x80;
/// The length and the first letter, in the first of them.
const FIRST_CELL_BITS: u32 = 0x1F7F;
/// More than fit in memory, so that a damaged chain ends.
const MOST_WORDS: usize = 0x4000;

const CUES: [(&str, Cue); 10] = [
    ("RESET", Cue::Reset),
    ("QUERY", Cue::Query),
    ("FURTHER", Cue::Further),
    ("EXPECT", Cue::Echo),
    ("ENTERED", Cue::Resume),
    (".OK", Cue::Prompt),
    ("abort\"", Cue::Error),
    ("ENROL", Cue::Define),
    ("##", Cue::Transfer),
    ("BYE", Cue::Bye),
];

#[derive(serde::Serialize, serde::Deserialize)]
pub struct CmForthGuest {
    pub addresses: Addresses,
    cues: Vec<(Address, Cue)>,
    quit: Range<Address>,
    unbreakable: Vec<Range<Address>>,
}

/// The headers of a vocabulary, from the newest.
pub fn headers(machine: &dyn Machine, head: Address) -> impl Iterator<Item = Address> {
    let older = |&link: &Address| Some(machine.peek(link)).filter(|&header| header != 0);
    std::iter::successors(older(&head), older).take(MOST_WORDS)
}

/// A header's word, unless it is hidden, with `_` for each letter that the header lacks. `cmforth/search.fs` gives the layout.
fn word_of(machine: &dyn Machine, header: Address, group: &str) -> Option<Symbol> {
    let flags = Some(machine.peek(header + 1)).filter(|flags| flags & HIDDEN == 0)?;
    let after = (header + 1..header + 17).find(|&cell| machine.peek(cell) & LAST_CELL != 0)? + 1;
    let address = if flags & REMOTE == 0 { after } else { machine.peek(after) };
    let mut bytes = (header + 1..after).flat_map(|cell| (machine.peek(cell) as u16 & 0x7F7F).to_be_bytes());
    let length = usize::from(bytes.next()? & 0x1F);
    let name = bytes.map(char::from).chain(std::iter::repeat('_')).take(length).collect();
    (length > 0).then(|| Symbol { address, group: group.into(), name })
}

impl Addresses {
    /// The dictionary of ours or of a period cmFORTH. A word has its whole name if that is known.
    pub fn words(&self, machine: &dyn Machine, known: &Symbols) -> Symbols {
        let words = self.vocabularies().into_iter().flat_map(|(head, group)| {
            headers(machine, head).filter_map(move |header| word_of(machine, header, group))
        });
        words.map(|word| known.at(word.address).cloned().unwrap_or(word)).collect()
    }

    /// The head and the name of each.
    fn vocabularies(&self) -> [(Address, &'static str); 2] {
        [(1, "FORTH"), (2, "COMPILER")].map(|(below, name)| (self.context.wrapping_sub(below).into(), name))
    }

    fn buffers(&self, machine: &dyn Machine) -> Address {
        self.buffer_pointer.map_or(self.first_buffer.into(), |cell| machine.peek(cell.into()))
    }

    /// The number of the block in each buffer, with its flag.
    fn blocks(&self, machine: &dyn Machine) -> impl Iterator<Item = u32> {
        self.buffer_blocks.into_iter().map(|cell| machine.peek(cell.into()))
    }
}

impl CmForthGuest {
    pub fn locate(image: &Image) -> Option<Self> {
        let cues = CUES.iter().map(|&(name, cue)| Some((prom::routine(&image.symbols, name)?, cue)));
        let quit = prom::routine(&image.symbols, "QUIT")?;
        Some(Self {
            addresses: Addresses {
                buffer_pointer: prom::routine(&image.symbols, "FIRST").map(|_| FIRST),
                ..ADDRESSES
            },
            cues: cues.collect::<Option<_>>()?,
            quit: image.symbols.extents(&["QUIT"]).into_iter().find(|extent| extent.start == quit)?,
            unbreakable: image.symbols.extents(&["EMIT", "BLOCK", "BUFFER", "FLUSH"]),
        })
    }
}

impl Guest for CmForthGuest {
    fn cues(&self) -> &[(Address, Cue)] {
        &self.cues
    }

    fn stored(&self) -> Option<Stored> {
        Stored::of(self).ok()
    }

    fn screen_line(&self, machine: &dyn Machine) -> Option<ScreenLine> {
        let Addresses { to_in, blk, .. } = self.addresses;
        let screen = Some(machine.peek(blk.into())).filter(|&block| block != 0)?;
        let buffer = self.addresses.blocks(machine).position(|block| block & !UPDATED == screen);
        let start = buffer.map(|buffer| self.addresses.buffers(machine) + (buffer * SCREEN_SIZE) as Address);
        let character = |offset| Some(machine.peek(start? + offset) as u8);
        Some(ScreenLine::of_last_word(screen, machine.peek(to_in.into()), character))
    }

    fn new_word(&self, machine: &dyn Machine) -> Option<Symbol> {
        let Addresses { h, context, parsed, .. } = self.addresses;
        let mut bytes = (parsed.into()..).flat_map(|cell| (machine.peek(cell) as u16).to_be_bytes());
        let length = bytes.next()?.into();
        let name = String::from_utf8_lossy(&bytes.take(length).collect::<Vec<_>>()).into();
        let group = if machine.peek(context.into()) == 2 { "COMPILER" } else { "FORTH" }.into();
        Some(Symbol { address: machine.peek(h.into()), group, name })
    }

    fn remark_on_name(&self, machine: &dyn Machine, known: &Symbols, _is_live: bool) -> Option<String> {
        let new = self.new_word(machine)?;
        // The new header is on the stack, and ends where the word's code will start.
        let name_cells = machine.register("T")? + 1..new.address;
        let letters = (2 * name_cells.len()).checked_sub(1)?;
        let first_cell = |header: Address| machine.peek(header + 1) & FIRST_CELL_BITS;
        let is_alike = |old: &Symbol| {
            old.name != new.name && old.name.bytes().take(letters).eq(new.name.bytes().take(letters))
        };
        let old = self.addresses.vocabularies().into_iter().find_map(|(head, group)| {
            let likely =
                headers(machine, head).filter(|&it| first_cell(it) == first_cell(name_cells.start - 1));
            let mut words = likely.filter_map(|header| known.at(word_of(machine, header, group)?.address));
            // Only the newest of them can be found, and to define that again is no surprise.
            words.find(|old| old.name == new.name || is_alike(old)).filter(|old| is_alike(old))
        })?;
        let relation = if old.group == new.group { "hides" } else { "cannot be told from" };
        let (new, old) = (escape::name(&new.name), escape::name(&old.name));
        Some(format!(
            "{new} {relation} {old}: cmFORTH keeps only the length and the first {letters} letters of a name"
        ))
    }

    fn unsaved_blocks(&self, machine: &dyn Machine) -> Vec<u32> {
        self.addresses
            .blocks(machine)
            .filter(|block| block & UPDATED != 0)
            .map(|block| block ^ UPDATED)
            .collect()
    }

    fn block_buffers(&self, machine: &dyn Machine, _outside: &Outside) -> Vec<BlockBuffer> {
        let starts = (self.addresses.buffers(machine)..).step_by(SCREEN_SIZE);
        let buffer = |(cell, start): (u16, Address)| {
            let number = Some(machine.peek(cell.into())).filter(|&number| number != UNUSED)?;
            let bytes = (start..).take(SCREEN_SIZE).map(|at| machine.peek(at) as u8).collect();
            let emptying = (number & UPDATED == 0).then(|| vec![(cell.into(), UNUSED)]);
            Some(BlockBuffer::new(number & !UPDATED, Storage::Disk(0), number & !UPDATED, bytes, emptying))
        };
        self.addresses.buffer_blocks.into_iter().zip(starts).filter_map(buffer).collect()
    }

    fn words(&self, machine: &dyn Machine, known: &Symbols) -> Symbols {
        self.addresses.words(machine, known)
    }

    fn is_interruptible(&self, machine: &dyn Machine) -> bool {
        // A call keeps the carry in bit 15. Under the call from QUIT lies only what earlier errors have left.
        let returns = machine.return_stack().into_iter().map(|cell| cell & 0x7FFF);
        let calls = returns.take_while(|address| !self.quit.contains(address));
        !is_within(&self.unbreakable, calls.chain(machine.register("P")))
    }

    fn warm_start(&self, machine: &mut dyn Machine) {
        machine.jump(self.quit.start);
    }
}
