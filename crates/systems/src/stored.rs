//! A part of a snapshot whose type only its owner knows.

use ciborium::Value;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Plain data with named fields, such as a machine's state or a guest's addresses.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Stored(pub(crate) Value);

impl Stored {
    /// The data of `part`.
    pub fn of(part: &impl Serialize) -> Result<Self, String> {
        Value::serialized(part).map(Self).map_err(|ciborium::value::Error::Custom(reason)| reason)
    }

    /// The part that has this data. The error says what does not fit.
    pub fn read<T: DeserializeOwned>(&self) -> Result<T, String> {
        self.0.deserialized().map_err(|ciborium::value::Error::Custom(reason)| reason)
    }
}
