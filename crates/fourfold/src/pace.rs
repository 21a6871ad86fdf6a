//! Host time: how much the machine has used, and keeping it to the real machine's speed.

use std::thread;
use std::time::{Duration, Instant};

use fourfold_machine::{Clock, Cycles};

use crate::arguments::Speed;

pub struct Pace {
    pub speed: Speed,
    clock: Clock,
    /// When the real machine would have finished what has been run.
    due: Instant,
    /// The host's time in [`Self::time`].
    pub busy: Duration,
}

impl Pace {
    pub fn new(speed: Speed, clock: Clock) -> Self {
        Self { speed, clock, due: Instant::now(), busy: Duration::ZERO }
    }

    /// At the real machine's speed a run must be short, or its output would come in bursts.
    pub fn shorten(&self, budget: Cycles) -> Cycles {
        let longest = self.clock.cycles(Duration::from_millis(5));
        if self.speed == Speed::Real { budget.min(longest) } else { budget }
    }

    /// Does `work`, which says how many cycles it ran, and then waits if the real machine would still be at it.
    pub fn time<T>(&mut self, work: impl FnOnce() -> (T, Cycles)) -> T {
        /// A longer delay was a wait for the user, and is not made up for.
        const MOST_LAG: Duration = Duration::from_millis(20);
        let start = Instant::now();
        let (result, cycles) = work();
        if self.speed == Speed::Real {
            self.due =
                if start > self.due + MOST_LAG { start } else { self.due } + self.clock.duration(cycles);
            thread::sleep(self.due.saturating_duration_since(Instant::now()));
        }
        self.busy += start.elapsed();
        result
    }

    /// The lines of `--stats`, for a run of this length.
    pub fn report(&self, cycles: Cycles) -> String {
        let (emulated, busy) = (self.clock.duration(cycles).as_secs_f64(), self.busy.as_secs_f64().max(1e-9));
        format!(
            "cycles: {cycles}\nemulated time: {emulated:.6} s at {} MHz\nspeed: {:.1} MHz, {:.1} times the real machine",
            self.clock.hertz as f64 / 1e6,
            cycles.0 as f64 / busy / 1e6,
            emulated / busy,
        )
    }
}
