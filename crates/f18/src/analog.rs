//! An analog node's converters: a current source, and a counter whose rate depends on the input voltage.

use crate::grid::NodeId;
use crate::instruction::WORD_MASK;
use crate::pins::Pins;

const SUPPLY_MILLIVOLTS: u32 = 1800;
/// A count is divided so that each tick adds `RATE_AT_GROUND` less the millivolts: 5.6 GHz at ground, and
/// 3.6 GHz at the supply.
const PARTS_OF_A_COUNT: u64 = 9000;
const RATE_AT_GROUND: u32 = 5040;
pub(crate) const PARTS_OF_A_CYCLE: u64 = PARTS_OF_A_COUNT << 18;

/// The current that a value written to io selects.
pub(crate) fn dac_value(io: u32) -> u16 {
    (io as u16 ^ 0x155) & 0x1ff
}

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Counter {
    pub stopped: bool,
    pub parts: u64,
    counted_until: u64,
}

impl Counter {
    /// Brings the counter up to `now`, in the mode that bits 14-13 of `io` select.
    pub fn count(&mut self, pins: &mut impl Pins, id: NodeId, io: u32, now: u64) {
        let elapsed = now.saturating_sub(std::mem::replace(&mut self.counted_until, now));
        let millivolts = match io >> 13 & 3 {
            _ if self.stopped => return,
            0b00 => pins.voltage(id, now).min(SUPPLY_MILLIVOLTS),
            0b01 => SUPPLY_MILLIVOLTS,
            0b10 => return,
            _ => 0,
        };
        let parts = elapsed % PARTS_OF_A_CYCLE * u64::from(RATE_AT_GROUND - millivolts);
        self.parts = (self.parts + parts) % PARTS_OF_A_CYCLE;
    }

    /// It counts down.
    pub fn value(&self) -> u32 {
        ((self.parts / PARTS_OF_A_COUNT) as u32).wrapping_neg() & WORD_MASK
    }
}
