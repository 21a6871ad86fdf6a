//! The processor and its memory as plain data: the flags as a word, and no traces.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Cpu, MEMORY_SIZE, Memory};

impl Serialize for Cpu {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.registers(), self.cycles, self.halted, self.shadow, self.requested, self.nmi_pending)
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Cpu {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (registers, cycles, halted, shadow, requested, nmi_pending) =
            Deserialize::deserialize(deserializer)?;
        let mut cpu = Self { cycles, halted, shadow, requested, nmi_pending, ..Self::new() };
        cpu.set_registers(registers);
        Ok(cpu)
    }
}

impl Serialize for Memory {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.bytes(), Vec::from_iter(self.traps())).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Memory {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (bytes, traps): (Vec<u8>, Vec<u32>) = Deserialize::deserialize(deserializer)?;
        if bytes.len() != MEMORY_SIZE {
            return Err(Error::invalid_length(bytes.len(), &"a megabyte"));
        }
        let mut memory = Self::new();
        memory.bytes.copy_from_slice(&bytes);
        traps.into_iter().for_each(|linear| memory.set_trap(linear));
        Ok(memory)
    }
}
