//! Warnings about code that would misbehave on a real chip.

use std::collections::BTreeSet;
use std::fmt;

use crate::address;
use crate::grid::NodeId;
use crate::hazard::Hazard;
use crate::node::Node;

/// A breach of the chip's design rules, reported once for each place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Warning {
    /// The node that did it.
    pub node: NodeId,
    /// Where the instruction word came from, without P9 and out of the mirrors.
    pub address: u16,
    /// The opcode's slot, or 0 for the fetch of a word.
    pub slot: u8,
    /// What happened.
    pub kind: WarningKind,
}

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum WarningKind {
    /// `+` or `+*` came straight after a change to S or T.
    UnsettledAdd,
    /// Two neighbours were writing during one multiport read.
    TwoWriters {
        /// The one whose word was read.
        first: NodeId,
        /// One that was left waiting.
        second: NodeId,
    },
    /// The node wrote to ROM or used an undefined I/O address, and will not go on until reset.
    Hung {
        /// The address that it used.
        target: u16,
    },
}

impl fmt::Display for WarningKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::UnsettledAdd => {
                write!(formatter, "adds before the carry has settled; put a nop before the add")
            }
            Self::TwoWriters { first, second } => {
                write!(formatter, "nodes {first} and {second} write at once to a multiport read")
            }
            Self::Hung { target } if address::is_io(target) => {
                write!(formatter, "hung on the undefined I/O address {target:#05x}")
            }
            Self::Hung { target } => write!(formatter, "hung on a write to ROM at {target:#05x}"),
        }
    }
}

/// The place of an opcode: a canonical address and a slot.
pub(crate) type Place = (u16, u8);

/// One node's warnings.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Log {
    reported: BTreeSet<(Place, u8)>,
    pub unread: Vec<Warning>,
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "BTreeSet::is_empty"))]
    pub reported_hazards: BTreeSet<Hazard>,
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Vec::is_empty"))]
    pub unread_hazards: Vec<Hazard>,
}

impl Log {
    #[cold]
    pub fn report(&mut self, node: NodeId, place: Place, kind: WarningKind) {
        let class = match kind {
            WarningKind::UnsettledAdd => 0,
            WarningKind::TwoWriters { .. } => 1,
            WarningKind::Hung { .. } => 2,
        };
        if self.reported.insert((place, class)) {
            self.unread.push(Warning { node, address: place.0, slot: place.1, kind });
        }
    }
}

impl Node {
    /// Warns of an add that comes too soon.
    #[inline(always)]
    pub fn check_settled<const SLOT: usize>(&mut self) {
        if self.registers.instruction.is_unsettled_at(SLOT, self.registers.unsettled) {
            self.report_unsettled_add(SLOT);
        }
    }

    /// Whether the add in this place is known to have had its warning.
    pub fn has_reported_add(&self, origin: u16, slot: usize) -> bool {
        !address::is_io(origin) && self.unsettled_adds[address::cell(origin)] & 1 << slot != 0
    }

    #[cold]
    fn report_unsettled_add(&mut self, slot: usize) {
        let origin = self.registers.origin;
        if self.has_reported_add(origin, slot) {
            return;
        }
        if !address::is_io(origin) {
            self.unsettled_adds[address::cell(origin)] |= 1 << slot;
        }
        self.warn(WarningKind::UnsettledAdd);
    }
}
