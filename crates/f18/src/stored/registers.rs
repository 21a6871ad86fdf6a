//! Serialization of a node's registers.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::are_words;
use crate::Instruction;
use crate::registers::{BETWEEN_WORDS, Registers};

#[derive(Serialize, Deserialize)]
struct Stored {
    p: u16,
    slot: u8,
    a: u32,
    b: u16,
    carry: bool,
    /// Both stacks are given from the top.
    data: [u32; 10],
    returns: [u32; 9],
    /// The instruction word, and the address that it came from.
    word: u32,
    origin: u16,
    unsettled: bool,
}

impl Serialize for Registers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { p, slot, a, b, carry, data, returns, instruction, origin, unsettled } = *self;
        let (data, returns, word) = (data.cells(), returns.cells(), instruction.word);
        Stored { p, slot, a, b, carry, data, returns, word, origin, unsettled }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Registers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { p, slot, a, b, carry, data, returns, word, origin, unsettled } =
            Stored::deserialize(deserializer)?;
        if slot > BETWEEN_WORDS || !are_words(&data) || !are_words(&returns) || !are_words(&[a, word]) {
            return Err(Error::custom("impossible registers"));
        }
        let instruction = Instruction::decode(word);
        let mut registers = Self { p, slot, a, b, carry, instruction, origin, unsettled, ..Self::new() };
        data.into_iter().rev().for_each(|cell| registers.data.push(cell));
        returns.into_iter().rev().for_each(|cell| registers.returns.push(cell));
        Ok(registers)
    }
}
