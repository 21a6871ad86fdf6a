//! The machine as plain data. The table that decodes its instructions is made again.

use std::borrow::Cow;

use fourfold_machine::Machine;
use fourfold_machine::stored::is_time;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{MEMORY_CELLS, Registers, Vm};
use crate::snorkel::Snorkel;
use crate::{InstructionSet, Umbilical};

#[derive(Serialize, Deserialize)]
struct Stored<'a> {
    registers: Registers,
    cycles: u64,
    pending: Option<u16>,
    stimulated: bool,
    empty_polls: u32,
    set: Vec<u16>,
    traps: Vec<u16>,
    snorkel: Snorkel,
    host: Umbilical,
    memory: Cow<'a, [u16]>,
}

impl Serialize for Vm {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { registers, cycles, pending, stimulated, empty_polls, .. } = *self;
        let (set, memory) = (self.set.cells(), self.memory().into());
        let (traps, snorkel, host) = (self.traps.clone(), self.snorkel.clone(), self.host.clone());
        Stored { registers, cycles, pending, stimulated, empty_polls, set, traps, snorkel, host, memory }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Vm {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { registers, cycles, pending, stimulated, empty_polls, set, traps, snorkel, host, memory } =
            Stored::deserialize(deserializer)?;
        if memory.len() != MEMORY_CELLS || !is_time(cycles) {
            return Err(Error::custom("an impossible virtual machine"));
        }
        let mut vm = Self::new(&InstructionSet::from_cells(&set), &memory);
        traps.into_iter().for_each(|address| vm.set_trap(address.into()));
        Ok(Self { registers, cycles, pending, stimulated, empty_polls, snorkel, host, ..vm })
    }
}
