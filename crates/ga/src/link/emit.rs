//! From a node's final layout to its words.

use fourfold_f18::{Opcode, address};

use super::{Linker, reaches};
use crate::code::{self, Data, FIELD, Item, Setting, Word};
use crate::error::Result;
use crate::program::{Cell, NodeCode};
use crate::source::Token;

/// What `org` leaves in the words that it skips: a call to `warm`.
const GAP: u32 = 0x134a9;

type Words = Vec<(u32, Cell)>;

impl Linker<'_> {
    pub(super) fn emit(&self, index: usize) -> Result<NodeCode> {
        let (unit, layout) = (&self.units[index], &self.layouts[index]);
        layout.check(unit)?;
        let base = unit.memory.addresses().start;
        let mut words = Words::with_capacity(layout.end - base);
        for (item, &address) in unit.items.iter().zip(&layout.items) {
            match item {
                Item::Word(word) => {
                    self.check_reach(index, word, address)?;
                    self.word(index, word, word.moved, &mut words)?;
                }
                Item::Data(data) => words.push(self.data(index, data)?),
                Item::Origin(origin, _) => words.resize(origin - base, (GAP, Cell::Gap)),
                Item::Mark { .. } => {}
            }
        }
        let mut marks: Vec<_> = unit.labels.iter().map(|(&name, &mark)| (mark, name)).collect();
        marks.sort_unstable();
        let label = |(mark, name): (usize, &str)| Some((name.to_owned(), layout.marks[mark]?));
        let labels: Vec<_> = marks.into_iter().filter_map(label).collect();
        let start = match (unit.p, labels.iter().find(|(name, _)| name == "main")) {
            (Some((value, token)), _) => self.address(index, value, token)?,
            (None, Some(&(_, main))) => main,
            (None, None) if words.is_empty() => unit.node.idle_address(),
            (None, None) => 0,
        };
        let setting =
            |setting: Setting<'_>| setting.map(|(value, token)| self.value(index, value, token)).transpose();
        let (words, cells) = words.into_iter().unzip();
        let (boot, boot_cells) = self.boot(index)?.into_iter().unzip();
        let (a, b, io) = (setting(unit.a)?, setting(unit.b)?, setting(unit.io)?);
        Ok(NodeCode { words, start, a, b, io, boot, labels, cells, boot_cells })
    }

    /// Boot code comes through a port, from where slot 2 reaches nothing and slot 1 only memory.
    fn boot(&self, unit: usize) -> Result<Words> {
        let mut words = Words::new();
        for item in &self.units[unit].boot {
            match item {
                Item::Word(word) => {
                    let (opcode, token) = word.slots[word.slots.len() - 1];
                    if opcode.ends_word() && !matches!(opcode, Opcode::Call | Opcode::Execute) {
                        return Err(token.error("boot code must run to its end; `/p` says where to go next"));
                    }
                    let target = word.target.map(|target| self.target(unit, word, target)).transpose()?;
                    let slot = word.slots.len() - 1;
                    let far = target.is_some_and(|target| slot == 2 || target > FIELD[slot]);
                    self.word(unit, word, far, &mut words)?;
                }
                Item::Data(data) => words.push(self.data(unit, data)?),
                Item::Mark { .. } | Item::Origin(..) => {}
            }
        }
        Ok(words)
    }

    fn check_reach(&self, unit: usize, word: &Word<'_>, address: usize) -> Result<()> {
        let Some(target) = word.target.filter(|_| word.fixed) else { return Ok(()) };
        let target = self.target(unit, word, target)?;
        if reaches(word, address, target) { Ok(()) } else { Err(out_of_reach(word, target)) }
    }

    /// An instruction word and its data, and then its transfer if that has `moved`.
    fn word(&self, unit: usize, word: &Word<'_>, moved: bool, words: &mut Words) -> Result<()> {
        let p9 = if word.sets_p9 { address::P9 } else { 0 };
        let target = word.target.map(|target| self.target(unit, word, target)).transpose()?;
        let target = target.map(|target| target | p9);
        let (stay, go) = word.slots.split_at(word.slots.len() - usize::from(moved));
        words.push(instruction(stay, target.filter(|_| !moved)));
        for data in &word.data {
            words.push(self.data(unit, data)?);
        }
        words.extend(moved.then(|| instruction(go, target)));
        Ok(())
    }

    fn data(&self, unit: usize, data: &Data<'_>) -> Result<(u32, Cell)> {
        match *data {
            Data::Value(value, token) => {
                Ok((self.value(unit, value, token)?, Cell::Data(token.place.clone())))
            }
            Data::Quoted(ref word, token) => {
                let target = word.target.map(|target| self.target(unit, word, target)).transpose()?;
                match target {
                    Some(target) if target > FIELD[word.slots.len() - 1] => Err(out_of_reach(word, target)),
                    _ => Ok((instruction(&word.slots, target).0, Cell::Quoted(token.place.clone()))),
                }
            }
        }
    }
}

fn instruction(slots: &[(Opcode, &Token)], target: Option<u16>) -> (u32, Cell) {
    let word = code::pack(slots.iter().map(|slot| slot.0));
    let word = target.map_or(word, |target| code::with_address(word, slots.len() - 1, target));
    (word, Cell::Instruction(slots.iter().map(|slot| slot.1.place.clone()).collect()))
}

fn out_of_reach(word: &Word<'_>, target: u16) -> crate::Error {
    let slot = word.slots.len() - 1;
    let (opcode, token) = word.slots[slot];
    let name = opcode.name();
    token.error(format!("`{name}` cannot reach {target:#04x} from slot {slot}; put it in an earlier slot"))
}
