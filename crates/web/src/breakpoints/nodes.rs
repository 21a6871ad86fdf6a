//! Where each line of a GA144's program has put its first opcode.

use std::collections::BTreeMap;
use std::path::Path;

use fourfold_emulator::Files;
use fourfold_machine::Address;
use fourfold_systems::NamedFile;
use fourfold_systems::evb::Side;
use fourfold_systems::ga144::{Program, assemble};

use crate::dropped::DroppedFiles;
use crate::plan::CHIP_PROGRAM;

/// The board's usual rate. It changes the value of a literal, but not where anything is.
const BAUD: u32 = 460_800;
const SLOTS: u8 = 4;

/// A slot of an instruction word in a node's RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Opcode {
    pub node: u32,
    pub address: Address,
    pub slot: u8,
}

/// Each line with its first opcode, once for every node that has code from it.
pub fn first_opcodes(code: &str, includes: &mut DroppedFiles) -> Vec<(usize, Opcode)> {
    let file = NamedFile { name: CHIP_PROGRAM.into(), bytes: code.into() };
    let mut include = |path: &str| Ok(String::from_utf8_lossy(&includes.read(Path::new(path))?).into());
    let Ok(first) = assemble(&[file], &mut include, BAUD) else { return Vec::new() };
    let second = first.other_chips.first();
    let is_swapped = first.chip == "target" || second.is_some_and(|second| second.chip == "host");
    let sides = if is_swapped { [Side::Target, Side::Host] } else { [Side::Host, Side::Target] };
    [Some(&first), second]
        .into_iter()
        .flatten()
        .zip(sides)
        .flat_map(|(chip, side)| of_chip(chip, side))
        .collect()
}

fn of_chip(program: &Program, side: Side) -> Vec<(usize, Opcode)> {
    let mut firsts = BTreeMap::new();
    for (&id, code) in &program.nodes {
        let node = side.number(id);
        for (address, slot) in
            (0..code.words.len() as u16).flat_map(|at| (0..SLOTS).map(move |slot| (at, slot)))
        {
            if let Some(place) = code.place(address, slot).filter(|place| &*place.file == CHIP_PROGRAM) {
                firsts.entry((place.line as usize, node)).or_insert(Opcode {
                    node,
                    address: address.into(),
                    slot,
                });
            }
        }
    }
    firsts.into_iter().map(|((line, _), opcode)| (line, opcode)).collect()
}
