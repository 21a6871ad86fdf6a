//! Detects when the program is ready for a byte. The board has no buffer, so one sent too soon is lost.

use fourfold_nc4000::Cpu;

/// A program that keeps reading X4 as it works is offered a key after this many cycles.
const POLL_TIME: u64 = 400_000;

/// What a program is doing when it reads an idle X4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum PollState {
    /// It has come round to the same state, so it will loop until the pin changes.
    Waiting,
    /// It has been reading the pin for a good while, but does other work too.
    Polling,
    /// Too soon to say.
    #[serde(rename = "Glancing")]
    Undecided,
}

/// Watches successive reads of an idle X4.
#[derive(Clone, Default, serde::Serialize, serde::Deserialize)]
pub struct PollDetector {
    /// The processor at an earlier read, with nothing written since.
    #[serde(skip)]
    earlier: Option<Cpu>,
    /// Reads since something was written.
    #[serde(skip)]
    reads: u64,
    /// The last read showed that the program does nothing but wait.
    is_waiting: bool,
    /// The times of the first and last of a series of reads.
    series: Option<(u64, u64)>,
}

impl PollDetector {
    /// The program has just read the pin. `acted` says whether it has written anything since the last time.
    pub fn observe(&mut self, cpu: &Cpu, acted: bool) -> PollState {
        if acted {
            (self.earlier, self.reads, self.is_waiting) = (None, 0, false);
        }
        // A snapshot says that the program waits, but leaves out the copy that showed it.
        if self.is_waiting && self.earlier.is_none() {
            self.earlier = Some(cpu.clone());
        }
        self.is_waiting =
            self.earlier.as_ref().is_some_and(|earlier| cpu.has_registers_and_stacks_of(earlier));
        if self.is_waiting {
            return PollState::Waiting;
        }
        // Renewing the record at powers of two finds a loop with any number of reads in it.
        self.reads += 1;
        if self.reads.is_power_of_two() && !acted {
            self.earlier = Some(cpu.clone());
        }
        let now = cpu.cycles();
        let first =
            self.series.filter(|&(_, last)| now - last < 10 * POLL_TIME).map_or(now, |(first, _)| first);
        self.series = Some((first, now));
        if now - first >= POLL_TIME { PollState::Polling } else { PollState::Undecided }
    }
}

impl PollDetector {
    /// Whether it can be in this state at the time `now`.
    pub fn is_possible(&self, now: u64) -> bool {
        self.series.is_none_or(|(first, last)| first <= last && last <= now)
    }
}
