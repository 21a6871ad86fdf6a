//! Breakpoints for a virtual machine on the chip, found by watching its reads of the SRAM.

/// Which reads of a cell stop the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Trigger {
    /// All of them.
    Read,
    /// One that ends a call: the last read gave this cell's address, and a write has come between.
    Call,
}

#[derive(Clone, Default, serde::Serialize, serde::Deserialize)]
pub struct Traps {
    /// By address, as far as the highest trap.
    #[serde(with = "stored_triggers")]
    triggers: Vec<Option<Trigger>>,
    last_value: u16,
    pub hit: Option<u16>,
}

impl Traps {
    pub fn set(&mut self, address: u16, trigger: Trigger) {
        let address = usize::from(address);
        self.triggers.resize(self.triggers.len().max(address + 1), None);
        self.triggers[address] = Some(trigger);
    }

    #[inline]
    pub fn note_read(&mut self, address: usize, value: u16, follows_write: bool) {
        let is_call = follows_write && usize::from(self.last_value) == address;
        self.last_value = value;
        if self
            .triggers
            .get(address)
            .copied()
            .flatten()
            .is_some_and(|trigger| is_call || trigger == Trigger::Read)
        {
            self.hit = Some(address as u16);
        }
    }
}

/// A snapshot has only the addresses that have a trap.
mod stored_triggers {
    use std::collections::BTreeMap;

    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{Traps, Trigger};

    pub fn serialize<S: Serializer>(triggers: &[Option<Trigger>], serializer: S) -> Result<S::Ok, S::Error> {
        let set = (0..=u16::MAX).zip(triggers).filter_map(|(address, &trigger)| Some((address, trigger?)));
        BTreeMap::from_iter(set).serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Option<Trigger>>, D::Error> {
        let mut traps = Traps::default();
        BTreeMap::deserialize(deserializer)?
            .into_iter()
            .for_each(|(address, trigger)| traps.set(address, trigger));
        Ok(traps.triggers)
    }
}
