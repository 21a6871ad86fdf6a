//! Detects whether a program is waiting for a key, or only polls the keyboard as it works.

use fourfold_i8086::{Memory, Registers, linear};
use fourfold_machine::stored::is_time;

/// A program that works between its polls is offered a key once in this many.
const POLLS_PER_KEY: u64 = 256;
/// At the end of a budget this many are enough, so that a slow loop gets its key too.
const SERIES: u64 = 8;
const SEGMENT: usize = 0x1_0000;

/// The processor and the segments that it was using.
#[derive(Clone)]
struct State {
    registers: Registers,
    /// By linear address.
    segments: Vec<(usize, Vec<u8>)>,
}

impl State {
    fn record(registers: Registers, memory: &Memory, others: [u16; 2]) -> Self {
        let mut segments = vec![registers.ds, registers.es, registers.ss, others[0], others[1]];
        segments.sort_unstable();
        segments.dedup();
        let copy = |segment| {
            let start = linear(segment, 0) as usize;
            let rest = &memory.bytes()[start..];
            (start, rest[..rest.len().min(SEGMENT)].to_vec())
        };
        Self { registers, segments: segments.into_iter().map(copy).collect() }
    }

    fn recurs(&self, registers: Registers, memory: &Memory) -> bool {
        self.registers == registers
            && self.segments.iter().all(|(start, bytes)| memory.bytes()[*start..].starts_with(bytes))
    }
}

/// Watches successive polls of an empty keyboard.
#[derive(Clone, Default, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct PollDetector {
    #[serde(skip)]
    earlier: Option<State>,
    /// When the program was last found to do nothing but wait.
    waiting_at: Option<u64>,
    /// Polls since something was printed or typed.
    polls: u64,
    last_poll: u64,
    reminder: bool,
}

impl PollDetector {
    /// The program has found no key. Returns whether it has come round to the same state, and so will loop
    /// until there is one. `others` are segments in use besides those in DS, ES and SS.
    pub fn is_waiting(&mut self, registers: Registers, memory: &Memory, others: [u16; 2], now: u64) -> bool {
        // A snapshot says that the program waits, but leaves out the copy that showed it.
        if self.waiting_at.take() == Some(now) && self.earlier.is_none() {
            self.earlier = Some(State::record(registers, memory, others));
        }
        if self.earlier.as_ref().is_some_and(|earlier| earlier.recurs(registers, memory)) {
            self.waiting_at = Some(now);
            return true;
        }
        self.polls += 1;
        self.last_poll = now;
        self.reminder = self.polls.is_multiple_of(POLLS_PER_KEY);
        // Renewing the record at powers of two finds a loop with several polls in it. A lone poll costs no copy.
        if self.reminder || (self.polls > 1 && self.polls.is_power_of_two()) {
            self.earlier = Some(State::record(registers, memory, others));
        }
        false
    }

    /// The program has used a clock or a file, so the same state need not lead to the same future.
    pub fn forget_state(&mut self) {
        (self.earlier, self.waiting_at) = (None, None);
    }

    /// Something has been printed or typed.
    pub fn restart(&mut self) {
        *self = Self::default();
    }

    /// Whether it is time to tell the caller that the program would notice a key.
    pub fn take_reminder(&mut self) -> bool {
        std::mem::take(&mut self.reminder)
    }

    /// Whether a series of polls was still going on at `time`.
    pub fn has_polled_since(&self, time: u64) -> bool {
        self.polls >= SERIES && self.last_poll >= time
    }
}

fourfold_machine::stored_if!(PollDetector, |it| is_time(it.polls));
