//! Memory as plain data: its bytes, what is at each address, and the traps. The forms of its code are found again.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Kind, MEMORY_SIZE, Memory};

impl Serialize for Memory {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let kinds = Vec::from_iter((0..=u16::MAX).map(|address| self.kind(address)));
        let traps = Vec::from_iter((0..=u16::MAX).filter(|&address| self.has_trap(address)));
        (self.bytes(), kinds, traps).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Memory {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (bytes, kinds, traps): (Vec<u8>, Vec<Kind>, Vec<u16>) = Deserialize::deserialize(deserializer)?;
        if bytes.len() != MEMORY_SIZE || kinds.len() != MEMORY_SIZE {
            return Err(Error::custom("a memory that is not of 64K"));
        }
        let mut memory = Self::new();
        memory.load(0, &bytes);
        (0..=u16::MAX).zip(kinds).for_each(|(address, kind)| memory.map(address..=address, kind));
        traps.into_iter().for_each(|address| memory.set_trap(address));
        Ok(memory)
    }
}
