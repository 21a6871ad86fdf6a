//! The host's end of a serial line into the chip. At the pin, idle and 1-bits are low.

use fourfold_machine::stored::is_time;

use crate::serial_line::{FRAME_BITS, Frame};

/// Sends a run of bytes back to back.
#[derive(Clone, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Sender {
    bit_time: u64,
    start: u64,
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
}

impl Sender {
    pub fn new(bit_time: u64) -> Self {
        Self { bit_time, start: 0, bytes: Vec::new() }
    }

    /// When the last stop bit ends.
    pub fn end(&self) -> u64 {
        self.start + self.bytes.len() as u64 * FRAME_BITS * self.bit_time
    }

    /// Sends after what is under way, or else after a bit's rest from `now`.
    pub fn send(&mut self, bytes: &[u8], now: u64) {
        if now >= self.end() {
            self.start = now + self.bit_time;
            self.bytes.clear();
        }
        self.bytes.extend(bytes);
    }

    pub fn level(&self, now: u64) -> bool {
        let frame_time = FRAME_BITS * self.bit_time;
        let Some(index) = now.checked_sub(self.start).map(|time| time / frame_time) else { return false };
        let frame = |&byte| Frame::new(byte, self.start + index * frame_time, self.bit_time);
        self.bytes.get(index as usize).map(frame).is_some_and(|frame| !frame.level(now))
    }

    pub fn next_change(&self, now: u64) -> Option<u64> {
        let first = now.checked_sub(self.start).map_or(0, |time| time / self.bit_time + 1);
        let edges = (first..).map(|bit| self.start + bit * self.bit_time);
        edges.take_while(|&time| time < self.end()).find(|&time| self.level(time) != self.level(now))
    }
}

fourfold_machine::stored_if!(Sender, |it| is_time(it.start)
    && crate::serial_line::is_bit_time(it.bit_time)
    && is_time((it.bytes.len() as u64).saturating_mul(FRAME_BITS * it.bit_time)));
