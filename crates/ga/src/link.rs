//! Giving every word an address, and every name its value.

mod emit;

use std::collections::BTreeMap;

use fourfold_f18::{NodeId, Opcode, address};

use crate::code::{Data, FIELD, Item, Memory, Unit, Value, Word};
use crate::error::{self, Result};
use crate::program::NodeCode;
use crate::source::Token;
use crate::{entry_points, names};

/// Lays out the nodes of one chip, which may use each other's labels.
pub(crate) fn link(units: Vec<Unit<'_>>) -> Result<BTreeMap<NodeId, NodeCode>> {
    let mut linker = Linker { layouts: units.iter().map(Layout::of).collect(), units };
    // Moving a transfer shifts all that follows, which may put another out of reach, here or in another node.
    let mut unsettled = true;
    while std::mem::take(&mut unsettled) {
        for unit in 0..linker.units.len() {
            unsettled |= linker.move_far_transfers(unit)?;
        }
    }
    (0..linker.units.len()).map(|unit| Ok((linker.units[unit].node, linker.emit(unit)?))).collect()
}

/// Gives up on a node that is many times too big, before any time is spent on its layout.
pub(crate) fn refuse_if_huge(unit: &Unit<'_>) -> Result<()> {
    if unit.items.len() > 8 * address::MEMORY_WORDS { Layout::of(unit).check(unit) } else { Ok(()) }
}

/// The addresses in one node.
struct Layout {
    items: Vec<usize>,
    /// With P9 where it applies.
    marks: Vec<Option<u16>>,
    end: usize,
}

impl Layout {
    fn of(unit: &Unit<'_>) -> Self {
        let mut items = Vec::with_capacity(unit.items.len());
        let mut marks = vec![None; unit.marks];
        let mut here = unit.memory.addresses().start;
        for item in &unit.items {
            items.push(here);
            match *item {
                Item::Word(ref word) => here += word.size(),
                Item::Data(_) => here += 1,
                Item::Mark { mark, has_p9 } => marks[mark] = Some(with_p9(here, has_p9)),
                Item::Origin(address, _) => here = here.max(address),
            }
        }
        Self { items, marks, end: here }
    }

    fn check(&self, unit: &Unit<'_>) -> Result<()> {
        let limit = unit.memory.addresses().end;
        let ends = self.items.iter().skip(1).chain([&self.end]);
        for (item, &end) in unit.items.iter().zip(ends) {
            let token = match *item {
                Item::Origin(address, token) if address < end => {
                    let excess = error::words(end - address);
                    return Err(token.error(format!("`org` cannot go back: the code is {excess} past it")));
                }
                Item::Word(ref word) => word.slots[0].1,
                Item::Data(Data::Value(_, token) | Data::Quoted(_, token)) | Item::Origin(_, token) => token,
                Item::Mark { .. } => continue,
            };
            if end > limit {
                let excess = error::words(self.end - limit);
                return Err(token.error(format!("node {} is full: its code is {excess} too long", unit.node)));
            }
        }
        Ok(())
    }
}

fn with_p9(address: usize, has_p9: bool) -> u16 {
    address as u16 & 0xff | if has_p9 { address::P9 } else { 0 }
}

/// Whether the transfer that ends a word at `address` can go to `target` from its slot.
fn reaches(word: &Word<'_>, address: usize, target: u16) -> bool {
    let slot = word.slots.len() - 1;
    let steps = word.slots.iter().filter(|slot| matches!(slot.0, Opcode::FetchP | Opcode::StoreP)).count();
    let p = (0..=steps).fold(with_p9(address, word.has_p9), |p, _| address::increment(p));
    (p ^ target) & !FIELD[slot] & FIELD[0] == 0
}

struct Linker<'a> {
    units: Vec<Unit<'a>>,
    layouts: Vec<Layout>,
}

impl Linker<'_> {
    /// Gives a word of its own to each transfer that cannot reach, and says whether there was one.
    fn move_far_transfers(&mut self, unit: usize) -> Result<bool> {
        let mut any = false;
        for index in 0..self.units[unit].items.len() {
            let Item::Word(word) = &self.units[unit].items[index] else { continue };
            let Some(target) = word.target.filter(|_| !word.moved && !word.fixed) else { continue };
            if !reaches(word, self.layouts[unit].items[index], self.target(unit, word, target)?) {
                if let Item::Word(word) = &mut self.units[unit].items[index] {
                    word.moved = true;
                }
                self.layouts[unit] = Layout::of(&self.units[unit]);
                any = true;
            }
        }
        Ok(any)
    }

    fn target(&self, unit: usize, word: &Word<'_>, target: Value<'_>) -> Result<u16> {
        let token = word.slots[word.slots.len() - 1].1;
        self.address(unit, target, token)
    }

    fn address(&self, unit: usize, value: Value<'_>, user: &Token) -> Result<u16> {
        let value = self.value(unit, value, user)?;
        let address = u16::try_from(value).ok().filter(|&address| address <= FIELD[0]);
        address.ok_or_else(|| user.error(format!("{value:#x} is not an address: the highest is 0x3ff")))
    }

    fn value(&self, unit: usize, value: Value<'_>, user: &Token) -> Result<u32> {
        let address = match value {
            Value::Number(number) => return Ok(number),
            Value::Mark(mark) => {
                self.layouts[unit].marks[mark].ok_or_else(|| user.error("boot code has no addresses"))
            }
            Value::Name(token) => self.look_up(unit, token),
        };
        address.map(u32::from)
    }

    fn look_up(&self, unit: usize, token: &Token) -> Result<u16> {
        let (node, word) = (self.units[unit].node, token.word.as_str());
        if let Some(address) = self.name_in(Some(unit), node, word) {
            return Ok(address);
        }
        let (node, name) = names::remote(word).unwrap_or((node, word));
        let owner = self.units.iter().position(|unit| unit.node == node);
        self.name_in(owner, node, name).ok_or_else(|| {
            let numeric = name.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
            let what = if numeric { "is neither a number nor a name" } else { "is not defined" };
            token.error(format!("`{name}` {what} in node {node}"))
        })
    }

    fn name_in(&self, unit: Option<usize>, node: NodeId, name: &str) -> Option<u16> {
        let label = unit.and_then(|unit| self.layouts[unit].marks[*self.units[unit].labels.get(name)?]);
        // The ROM's own source must define what it calls.
        let uses_rom = unit.is_none_or(|unit| self.units[unit].memory == Memory::Ram);
        label
            .or_else(|| names::ports(name))
            .or_else(|| names::port(name, node))
            .or_else(|| entry_points::find(node, name).filter(|_| uses_rom))
    }
}
