//! Serialization of memory: its bytes, its map and its traps. The forms of its code are found again.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Kind, MEMORY_SIZE, Memory};

#[derive(Serialize, Deserialize)]
struct StoredMemory {
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
    /// In rising order, from address 0.
    regions: Vec<Region>,
    traps: Vec<u16>,
}

/// What lies from an address up to the next region.
#[derive(Serialize, Deserialize)]
struct Region {
    start: u16,
    kind: Kind,
}

impl Serialize for Memory {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut regions =
            Vec::from_iter((0..=u16::MAX).map(|start| Region { start, kind: self.kind(start) }));
        regions.dedup_by_key(|region| region.kind);
        let traps = (0..=u16::MAX).filter(|&address| self.has_trap(address)).collect();
        StoredMemory { bytes: self.bytes().into(), regions, traps }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Memory {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredMemory { bytes, regions, traps } = StoredMemory::deserialize(deserializer)?;
        let is_mapped = regions.first().is_some_and(|region| region.start == 0)
            && regions.is_sorted_by(|low, high| low.start < high.start);
        if bytes.len() != MEMORY_SIZE || !is_mapped {
            return Err(Error::custom("a memory that is not of 64K"));
        }
        let mut memory = Self::new();
        memory.load(0, &bytes);
        let ends = regions.iter().skip(1).map(|next| next.start - 1).chain([u16::MAX]);
        regions.iter().zip(ends).for_each(|(region, end)| memory.map(region.start..=end, region.kind));
        traps.into_iter().for_each(|address| memory.set_trap(address));
        Ok(memory)
    }
}
