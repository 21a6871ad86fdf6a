//! Serialization helpers for snapshots.
//!
//! A snapshot may come from anywhere, so a part that could be loaded in a state that would panic or hang the host
//! says with [`stored_if!`](crate::stored_if) which states it can be in.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Symbol, Symbols};

/// Whether a time or a count is small enough that adding to it cannot overflow.
pub fn is_time(time: u64) -> bool {
    time < 1 << 61
}

/// Makes a type storable, and refuses to load a value that fails the condition.
///
/// The type derives `Serialize` and `Deserialize` with `#[serde(remote = "Self")]`.
#[macro_export]
macro_rules! stored_if {
    ($part:ty, $is_possible:expr) => {
        impl serde::Serialize for $part {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                Self::serialize(self, serializer)
            }
        }

        impl<'de> serde::Deserialize<'de> for $part {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let is_possible: fn(&Self) -> bool = $is_possible;
                let refusal = || serde::de::Error::custom(concat!("an impossible ", stringify!($part)));
                Some(Self::deserialize(deserializer)?).filter(is_possible).ok_or_else(refusal)
            }
        }
    };
}

/// For `#[serde(with)]` on an array, boxed or not, that is longer than serde's 32 items.
pub mod array {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    /// Stores it as a sequence.
    pub fn serialize<S: Serializer, T: Serialize, const N: usize>(
        items: &[T; N],
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(items)
    }

    /// Refuses a sequence of any other length.
    pub fn deserialize<'de, D, T, A, const N: usize>(deserializer: D) -> Result<A, D::Error>
    where
        D: Deserializer<'de>,
        T: Deserialize<'de>,
        A: TryFrom<Vec<T>, Error = Vec<T>> + std::borrow::Borrow<[T; N]>,
    {
        let items = Vec::deserialize(deserializer)?;
        A::try_from(items).map_err(|items| Error::invalid_length(items.len(), &"a whole array"))
    }
}

/// For `#[serde(with)]` on a memory of 16-bit cells. It is stored as one string of bytes, each cell's high byte first.
pub mod cells {
    use serde::de::Error;
    use serde::{Deserializer, Serializer};

    /// Stores it.
    pub fn serialize<S: Serializer>(cells: &[u16], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&to_bytes(cells))
    }

    /// Refuses half a cell, and the wrong length for an array.
    pub fn deserialize<'de, D: Deserializer<'de>, A: TryFrom<Vec<u16>>>(
        deserializer: D,
    ) -> Result<A, D::Error> {
        let bytes: Vec<u8> = serde_bytes::deserialize(deserializer)?;
        let wrong_size = || Error::invalid_length(bytes.len(), &"a whole memory");
        from_bytes(&bytes).and_then(|cells| A::try_from(cells).ok()).ok_or_else(wrong_size)
    }

    // These loops are not generic, so they are compiled once, and with this crate's optimisation.
    fn to_bytes(cells: &[u16]) -> Vec<u8> {
        cells.iter().flat_map(|cell| cell.to_be_bytes()).collect()
    }

    fn from_bytes(bytes: &[u8]) -> Option<Vec<u16>> {
        let (pairs, []) = bytes.as_chunks() else { return None };
        Some(pairs.iter().copied().map(u16::from_be_bytes).collect())
    }
}

impl Serialize for Symbols {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Vec::from_iter(self.iter()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Symbols {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::<Symbol>::deserialize(deserializer).map(Self::from_iter)
    }
}
