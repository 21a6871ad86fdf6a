//! A host's end of an asynchronous serial line: 8 data bits, no parity, 1 stop bit.
//!
//! For boards whose software moves the pins itself. Levels here are logical: `true` is a 1-bit or an idle line.
//! Times are in the board's own units.

use fourfold_machine::stored::is_time;

/// Bits in a frame: start, data and stop.
pub(crate) const FRAME_BITS: u64 = 10;

/// Decodes what the board sends, by sampling the middle of each bit.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Receiver {
    bit_time: u64,
    level: bool,
    arriving: Option<Arriving>,
}

#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
struct Arriving {
    start: u64,
    sampled: u64,
    bits: u16,
}

impl Receiver {
    /// A receiver on an idle line.
    pub fn new(bit_time: u64) -> Self {
        Self { bit_time, level: true, arriving: None }
    }

    /// The line is at `level` from `now` on. Returns a byte that was complete by then.
    pub fn change(&mut self, level: bool, now: u64) -> Option<u8> {
        let byte = self.advance(now);
        match self.arriving {
            None if self.level && !level => {
                self.arriving = Some(Arriving { start: now, sampled: 0, bits: 0 })
            }
            // A pulse of less than half a bit is noise.
            Some(Arriving { sampled: 0, .. }) if level => self.arriving = None,
            _ => {}
        }
        self.level = level;
        byte
    }

    /// The line has not changed until `now`. Returns a byte that was complete by then.
    pub fn advance(&mut self, now: u64) -> Option<u8> {
        let frame = self.arriving.as_mut()?;
        while frame.sampled < FRAME_BITS {
            if frame.start + frame.sampled * self.bit_time + self.bit_time / 2 >= now {
                return None;
            }
            frame.bits |= u16::from(self.level) << frame.sampled;
            frame.sampled += 1;
        }
        // A frame of nothing but 0-bits is a break, not a character.
        self.arriving.take().filter(|frame| frame.bits != 0).map(|frame| (frame.bits >> 1) as u8)
    }

    /// Whether no frame is under way.
    pub fn is_idle(&self) -> bool {
        self.arriving.is_none()
    }
}

/// One byte on its way to the board.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Frame {
    byte: u8,
    start: u64,
    bit_time: u64,
}

impl Frame {
    /// A frame whose start bit begins at `start`.
    pub fn new(byte: u8, start: u64, bit_time: u64) -> Self {
        Self { byte, start, bit_time }
    }

    /// Which data bit is on the line at `now`, if any is.
    pub fn data_bit(&self, now: u64) -> Option<u64> {
        self.slot(now).checked_sub(1).filter(|&bit| bit < 8)
    }

    /// The level at `now`.
    pub fn level(&self, now: u64) -> bool {
        match self.data_bit(now) {
            Some(bit) => self.byte >> bit & 1 == 1,
            None => self.slot(now) != 0,
        }
    }

    /// Whether the stop bit has ended by `now`.
    pub fn is_over(&self, now: u64) -> bool {
        self.slot(now) >= FRAME_BITS
    }

    fn slot(&self, now: u64) -> u64 {
        now.saturating_sub(self.start) / self.bit_time
    }
}

fourfold_machine::stored_if!(Receiver, |it| is_bit_time(it.bit_time)
    && it.arriving.is_none_or(|frame| is_time(frame.start) && frame.sampled <= FRAME_BITS));

fourfold_machine::stored_if!(Frame, |it| is_bit_time(it.bit_time));

/// Whether a bit can last so long. The slowest, one baud on the GA144, takes 10¹⁰ ticks.
pub(crate) fn is_bit_time(time: u64) -> bool {
    (1..1 << 34).contains(&time)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn receive(frame: Frame) -> Vec<u8> {
        let mut receiver = Receiver::new(100);
        (0..2000).filter_map(|now| receiver.change(frame.level(now), now)).collect()
    }

    #[test]
    fn a_frame_is_a_0_then_the_bits_from_the_lowest_then_a_1() {
        let frame = Frame::new(b'B', 0, 10);
        let levels: Vec<u8> = (0..10).map(|slot| frame.level(slot * 10).into()).collect();
        assert_eq!(levels, [0, 0, 1, 0, 0, 0, 0, 1, 0, 1]);
    }

    #[test]
    fn every_byte_survives_a_rate_that_is_four_per_cent_off() {
        for byte in 0..=255 {
            assert_eq!(receive(Frame::new(byte, 0, 96)), [byte]);
            assert_eq!(receive(Frame::new(byte, 0, 104)), [byte]);
        }
    }

    #[test]
    fn a_glitch_and_a_break_are_not_characters() {
        let mut receiver = Receiver::new(100);
        let changes = [(false, 0), (true, 20), (false, 5000), (true, 9000)];
        assert!(changes.iter().all(|&(level, now)| receiver.change(level, now).is_none()));
        assert_eq!(receiver.advance(20_000), None);
    }
}
