//! Which ROM each node has, and the names that programs may call in it.

use fourfold_f18::{NodeId, address};

pub(crate) const WARM: u16 = 0x0a9;
/// Where nodes 708 and 705 read another boot frame.
pub(crate) const SER_EXEC: u16 = 0x0ae;
pub(crate) const SPI_EXEC: u16 = 0x0b6;

/// The different contents of ROM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Basic,
    Analog,
    Serdes,
    Async,
    Spi,
    Sync,
    OneWire,
    /// The real chip has SDRAM or eForth support here, whose interfaces are not published.
    Bare,
}

type Entries = &'static [(&'static str, u16)];

const EVERYWHERE: Entries = &[("warm", WARM)];
const COLD: Entries = &[("cold", 0x0aa)];
const RELAY: Entries = &[("relay", 0x0a1)];
const POLY: Entries = &[("poly", 0x0aa)];
const TAPS: Entries = &[("taps", 0x0bc)];
const DAC: Entries = &[("-dac", 0x0bc)];
#[rustfmt::skip]
const ARITHMETIC: Entries = &[
    ("*.17", 0x0b0), ("*.", 0x0b7), ("interp", 0x0c4), ("triangle", 0x0ce),
    ("clc", 0x2d3), ("--u/mod", 0x2d5), ("-u/mod", 0x2d6),
];
#[rustfmt::skip]
const ASYNC: Entries = &[
    ("ser-exec", SER_EXEC), ("ser-copy", 0x0b3), ("wait", 0x0bb), ("sync", 0x0be), ("start", 0x0c5),
    ("delay", 0x0c8), ("18ibits", 0x0cb), ("byte", 0x0d0), ("4bits", 0x0d2), ("2bits", 0x0d3),
    ("1bit", 0x0d4), ("lsh", 0x0d9), ("rsh", 0x0db),
];
#[rustfmt::skip]
const SPI: Entries = &[
    ("spi-boot", 0x0b0), ("spi-exec", SPI_EXEC), ("spi-copy", 0x0bc), ("8obits", 0x0c2), ("ibit", 0x0c7),
    ("half", 0x0ca), ("select", 0x0cc), ("obit", 0x0d0), ("rbit", 0x0d5), ("18ibits", 0x0d9),
];
#[rustfmt::skip]
const SYNC: Entries = &[
    ("ser-exec", 0x0b6), ("ser-copy", 0x0b9), ("sget", 0x0be), ("*.17", 0x0cc), ("taps", 0x0d3),
    ("triangle", 0x0db),
];
#[rustfmt::skip]
const ONE_WIRE: Entries = &[
    ("rcv", 0x09e), ("triangle", 0x0be), ("*.17", 0x0c3), ("*.", 0x0ca),
    ("clc", 0x2cf), ("--u/mod", 0x2d1), ("-u/mod", 0x2d2),
];

impl Kind {
    pub const ALL: [Self; 8] = [
        Self::Basic,
        Self::Analog,
        Self::Serdes,
        Self::Async,
        Self::Spi,
        Self::Sync,
        Self::OneWire,
        Self::Bare,
    ];

    pub fn of(node: NodeId) -> Self {
        match node.coordinate() {
            708 => Self::Async,
            705 => Self::Spi,
            300 => Self::Sync,
            200 => Self::OneWire,
            1 | 701 => Self::Serdes,
            7..=9 | 105..=108 => Self::Bare,
            _ if node.is_analog() => Self::Analog,
            _ => Self::Basic,
        }
    }

    pub fn entries(self) -> impl Iterator<Item = (&'static str, u16)> {
        let groups: &[Entries] = match self {
            Self::Basic => &[RELAY, POLY, TAPS, ARITHMETIC],
            Self::Analog => &[RELAY, POLY, DAC, ARITHMETIC],
            Self::Serdes => &[RELAY, COLD, TAPS, ARITHMETIC],
            Self::Async => &[RELAY, COLD, ASYNC],
            Self::Spi => &[RELAY, COLD, SPI],
            Self::Sync => &[RELAY, COLD, SYNC],
            Self::OneWire => &[COLD, ONE_WIRE],
            Self::Bare => &[COLD],
        };
        EVERYWHERE.iter().chain(groups.iter().copied().flatten()).copied()
    }
}

pub(crate) fn find(node: NodeId, name: &str) -> Option<u16> {
    Kind::of(node).entries().find(|entry| entry.0 == name).map(|entry| entry.1)
}

pub(crate) fn name(node: NodeId, at: u16) -> Option<&'static str> {
    let is_here = |entry: &(&str, u16)| address::canonical(entry.1) == address::canonical(at);
    Kind::of(node).entries().find(is_here).map(|entry| entry.0)
}
