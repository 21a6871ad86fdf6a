//! The names of an image's routines.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::{Address, escape};

/// In MiB.
pub(crate) const LARGEST_MAP: usize = 4;

/// Why a symbol map cannot be used.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum MapError {
    /// The line is not `ADDRESS GROUP NAME`.
    #[error("not a line of a symbol map: {0}")]
    BadLine(String),
    /// The checksum differs, or the file is no map.
    #[error("not this image's symbol map")]
    OtherImage,
    /// It is far larger than any that we write.
    #[error("the symbol map is over {LARGEST_MAP} MiB")]
    TooLarge,
}

/// A word's name and the address of its code. As text it is `ADDRESS GROUP NAME`, the address in hexadecimal.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Symbol {
    /// Where the word's code starts.
    pub address: Address,
    /// The vocabulary that it was defined in.
    pub group: String,
    /// The whole name, however little of it the guest keeps.
    pub name: String,
}

impl MapError {
    pub(crate) fn bad_line(line: &str) -> Self {
        Self::BadLine(escape::text(&line.chars().take(80).collect::<String>()).into())
    }
}

impl FromStr for Symbol {
    type Err = MapError;

    fn from_str(line: &str) -> Result<Self, MapError> {
        let bad = || MapError::bad_line(line);
        let [address, group, name] = line.split(' ').collect::<Vec<_>>()[..] else { return Err(bad()) };
        let address = Address::from_str_radix(address, 16).map_err(|_| bad())?;
        Ok(Self { address, group: group.into(), name: name.into() })
    }
}

/// Symbols in order of address.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbols(Vec<Symbol>);

impl Symbols {
    /// Adds a symbol, after any others at its address.
    pub fn push(&mut self, symbol: Symbol) {
        let place = self.0.partition_point(|other| other.address <= symbol.address);
        self.0.insert(place, symbol);
    }

    /// All of them, lowest address first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Symbol> {
        self.0.iter()
    }

    /// Whether nothing has a name.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The word whose code starts at `address`.
    pub fn at(&self, address: Address) -> Option<&Symbol> {
        self.below(address).filter(|symbol| symbol.address == address)
    }

    /// The word that starts at `address` or nearest below it.
    pub fn below(&self, address: Address) -> Option<&Symbol> {
        self.0[..self.0.partition_point(|symbol| symbol.address <= address)].last()
    }

    /// The addresses from each word with one of these names up to the next word.
    pub fn extents(&self, names: &[&str]) -> Vec<Range<Address>> {
        let end = |start| self.iter().map(|next| next.address).find(|&next| next > start);
        let named = self.iter().filter(|symbol| names.contains(&symbol.name.as_str()));
        named.map(|symbol| symbol.address..end(symbol.address).unwrap_or(symbol.address)).collect()
    }

    /// Where the word of this name is.
    pub fn address_of(&self, group: &str, name: &str) -> Option<Address> {
        self.iter().find(|symbol| symbol.group == group && symbol.name == name).map(|symbol| symbol.address)
    }
}

impl FromIterator<Symbol> for Symbols {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        let mut symbols = Vec::from_iter(symbols);
        symbols.sort_by_key(|symbol| symbol.address);
        Self(symbols)
    }
}

impl fmt::Display for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter()
            .try_for_each(|Symbol { address, group, name }| writeln!(f, "{address:04X} {group} {name}"))
    }
}
