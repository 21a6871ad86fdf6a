//! The time of day, and the packed dates of directory entries.

use jiff::SignedDuration;
use jiff::civil::{DateTime, date};

use fourfold_machine::stored::is_time;

use super::CLOCK;
use super::firmware::TICKS_A_DAY;

/// The start of 1980 and the end of 2107, which bound a directory's dates, in seconds since 1970.
pub const FIRST_SECOND: i64 = 315_532_800;
const LAST_SECOND: i64 = 4_354_819_199;
const EPOCH: DateTime = date(1970, 1, 1).at(0, 0, 0, 0);
const MILLISECONDS_A_DAY: i64 = 86_400_000;

fn civil(milliseconds: i64) -> DateTime {
    EPOCH + SignedDuration::from_millis(milliseconds.clamp(FIRST_SECOND * 1000, LAST_SECOND * 1000))
}

fn elapsed(cycles: u64) -> i64 {
    (u128::from(cycles) * 1000 / u128::from(CLOCK.hertz)) as i64
}

/// A clock that the processor's cycles drive.
#[derive(Clone, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Calendar {
    /// Local time at cycle 0, in milliseconds since 1970.
    start: i64,
}

impl Calendar {
    pub fn new(switched_on: i64) -> Self {
        Self { start: switched_on.clamp(FIRST_SECOND, LAST_SECOND) * 1000 }
    }

    pub fn at(&self, cycles: u64) -> DateTime {
        civil(self.start + elapsed(cycles))
    }

    pub fn set(&mut self, cycles: u64, now: DateTime) {
        self.start = now.duration_since(EPOCH).as_millis() as i64 - elapsed(cycles);
    }

    /// Timer ticks since midnight.
    pub fn ticks(&self, cycles: u64) -> u32 {
        let today = (self.start + elapsed(cycles)).rem_euclid(MILLISECONDS_A_DAY);
        (today * i64::from(TICKS_A_DAY) / MILLISECONDS_A_DAY) as u32
    }
}

/// A date and a time as a directory holds them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    /// Years since 1980, month and day, in 7, 4 and 5 bits.
    pub date: u16,
    /// Hours, minutes and pairs of seconds, in 5, 6 and 5 bits.
    pub time: u16,
}

impl Stamp {
    pub fn from_seconds(seconds: i64) -> Self {
        let at = civil(seconds.saturating_mul(1000));
        Self {
            date: (at.year() as u16 - 1980) << 9 | (at.month() as u16) << 5 | at.day() as u16,
            time: (at.hour() as u16) << 11 | (at.minute() as u16) << 5 | (at.second() as u16 / 2),
        }
    }

    /// Seconds since 1970, if there is such a moment.
    pub fn seconds(self) -> Option<i64> {
        let Self { date, time } = self;
        let (year, month, day) = ((date >> 9) as i16 + 1980, (date >> 5 & 15) as i8, (date & 31) as i8);
        let (hour, minute, second) = ((time >> 11) as i8, (time >> 5 & 63) as i8, (time & 31) as i8 * 2);
        let at = DateTime::new(year, month, day, hour, minute, second, 0).ok()?;
        Some(at.duration_since(EPOCH).as_secs())
    }
}

fourfold_machine::stored_if!(Calendar, |it| is_time(it.start.unsigned_abs()));
