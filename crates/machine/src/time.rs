//! Emulated time.

use std::fmt;
use std::ops::{Add, Sub};
use std::time::Duration;

/// A span of emulated time, in a machine's own clock cycles. Sums and differences saturate.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize,
)]
pub struct Cycles(pub u64);

impl Add for Cycles {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Cycles {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl fmt::Display for Cycles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The rate at which the real machine ran.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Clock {
    /// Cycles a second.
    pub hertz: u64,
}

impl Clock {
    /// How long the real machine took for `cycles`.
    pub fn duration(self, cycles: Cycles) -> Duration {
        Duration::from_secs_f64(cycles.0 as f64 / self.hertz as f64)
    }

    /// The cycles that the real machine ran in `time`.
    pub fn cycles(self, time: Duration) -> Cycles {
        Cycles((time.as_secs_f64() * self.hertz as f64).round() as u64)
    }
}
