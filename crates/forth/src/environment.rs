//! The time, and the variables of the process.

use std::time::Duration;

/// What a program may learn of the computer that it runs on.
pub trait Environment {
    /// The time since 1970 began in UTC.
    fn now(&self) -> Duration;

    /// The local second, minute, hour, day, month and year.
    fn time_and_date(&self) -> [i64; 6];

    /// The processor time that has been used.
    fn processor_time(&self) -> Duration;

    /// Waits at least this long, which is never more than a moment.
    fn sleep(&mut self, time: Duration);

    /// The value of an environment variable. By default there are none.
    fn variable(&self, _name: &str) -> Option<Vec<u8>> {
        None
    }
}
