//! Serialization of a stack's memory, which is longer than the arrays that serde supports.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};

pub fn serialize<S: Serializer>(cells: &[u16], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(cells)
}

pub fn deserialize<'de, D: Deserializer<'de>, const N: usize>(deserializer: D) -> Result<[u16; N], D::Error> {
    Vec::deserialize(deserializer)?.try_into().map_err(|_| Error::custom("a stack of the wrong size"))
}
