//! The ROM of every node, assembled from the sources in `rom/`.

use std::io;
use std::sync::{Arc, LazyLock};

use fourfold_f18::address::MEMORY_WORDS;
use fourfold_f18::{Chip, NodeId};

use crate::code::{self, Memory};
use crate::entry_points::{Kind, WARM};
use crate::error::Result;
use crate::program::{Cell, NodeCode};
use crate::{Options, Source, link, sections, source};

macro_rules! files {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../rom/", $name)))),*] };
}

/// One file for each [`Kind`], in the same order.
pub(crate) const KINDS: [(&str, &str); Kind::ALL.len()] =
    files!["basic.ga", "analog.ga", "serdes.ga", "async.ga", "spi.ga", "sync.ga", "one-wire.ga", "bare.ga"];
/// The routines that several of them include.
pub(crate) const ROUTINES: &[(&str, &str)] = &files![
    "arithmetic.ga",
    "divide.ga",
    "interp.ga",
    "poly.ga",
    "product-16.ga",
    "product-17.ga",
    "relay.ga",
    "taps.ga",
    "triangle.ga",
    "warm.ga"
];

/// The ROM of a whole chip.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rom {
    /// By the index of the node.
    pub(crate) nodes: Vec<NodeRom>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NodeRom {
    pub words: [u32; MEMORY_WORDS],
    pub labels: Arc<[(String, u16)]>,
}

/// Our own ROM: independent code behind the entry points of the real one.
pub fn rom() -> Rom {
    static KIND_ROMS: LazyLock<[NodeRom; Kind::ALL.len()]> = LazyLock::new(|| {
        KINDS.map(|file| fold(assemble(file).unwrap_or_else(|error| panic!("in the built-in ROM: {error}"))))
    });
    let for_node = |id: NodeId| {
        let mut rom = KIND_ROMS[Kind::of(id) as usize].clone();
        // The one word in which nodes of a kind differ.
        rom.words[usize::from(WARM) % MEMORY_WORDS] = code::jump(id.idle_address());
        rom
    };
    Rom { nodes: NodeId::all().map(for_node).collect() }
}

impl Rom {
    /// A node's 64 words, from address x080.
    pub fn words(&self, id: NodeId) -> &[u32; MEMORY_WORDS] {
        &self.nodes[id.index()].words
    }

    /// The names in a node's ROM. Their addresses may be in the mirror or have P9.
    pub fn labels(&self, id: NodeId) -> &[(String, u16)] {
        &self.nodes[id.index()].labels
    }

    /// Gives every node its ROM.
    pub fn install(&self, chip: &mut Chip) {
        NodeId::all().for_each(|id| chip.set_rom(id, self.words(id)));
    }
}

fn assemble((name, text): (&str, &str)) -> Result<NodeCode> {
    let mut routine = |path: &str| match ROUTINES.iter().find(|(name, _)| *name == path) {
        Some(&(_, text)) => Ok(text.to_owned()),
        None => Err(io::ErrorKind::NotFound.into()),
    };
    let files = source::read(&[Source { name: name.to_owned(), text: text.to_owned() }], &mut routine)?;
    let chips = sections::compile(&files, &Options::default(), Memory::Rom)?;
    let nodes = link::link(chips.into_iter().flat_map(|chip| chip.units).collect())?;
    Ok(nodes.into_values().next().unwrap_or_default())
}

/// The words that the source defines, each with its place in the 64 cells.
fn used_cells(code: &NodeCode) -> impl Iterator<Item = (usize, u32)> {
    let used = code.words.iter().zip(&code.cells).enumerate().filter(|(_, (_, cell))| **cell != Cell::Gap);
    used.map(|(offset, (&word, _))| (offset % MEMORY_WORDS, word))
}

/// Lays the mirror over the ROM proper. A spare word jumps to `warm`.
fn fold(code: NodeCode) -> NodeRom {
    let mut words = [code::jump(WARM); MEMORY_WORDS];
    used_cells(&code).for_each(|(cell, word)| words[cell] = word);
    NodeRom { words, labels: code.labels.into() }
}

#[cfg(test)]
mod tests {
    use fourfold_f18::{Instruction, Opcode};

    use super::*;

    #[test]
    fn every_entry_point_is_a_label_at_its_documented_address() {
        for (kind, file) in Kind::ALL.into_iter().zip(KINDS) {
            let labels = assemble(file).unwrap_or_else(|error| panic!("{error}")).labels;
            for (name, address) in kind.entries() {
                assert!(labels.contains(&(name.to_owned(), address)), "{name} in {}: {labels:x?}", file.0);
            }
        }
    }

    #[test]
    fn code_in_the_mirror_does_not_cover_other_code() {
        for file in KINDS {
            let mut used = [false; MEMORY_WORDS];
            for (cell, _) in used_cells(&assemble(file).unwrap()) {
                assert!(!std::mem::replace(&mut used[cell], true), "cell {cell:#x} of {}", file.0);
            }
        }
    }

    #[test]
    fn no_routine_runs_on_into_a_spare_word() {
        for file in KINDS {
            let code = assemble(file).unwrap();
            for (offset, cell) in code.cells.iter().enumerate() {
                let Cell::Instruction(_) = cell else { continue };
                let instruction = Instruction::decode(code.words[offset]);
                let opcodes = instruction.opcodes();
                let leaves = matches!(opcodes.last(), Some(Opcode::Return | Opcode::Jump));
                let literals = opcodes.iter().filter(|&&opcode| opcode == Opcode::FetchP).count();
                let next = code.cells.get(offset + 1 + literals);
                assert!(leaves || matches!(next, Some(Cell::Instruction(_))), "{offset:#x} of {}", file.0);
            }
        }
    }
}
