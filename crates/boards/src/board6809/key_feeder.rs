//! Decides when to send the next typed key to the program.
//!
//! Many programs poll the keyboard as they work, and throw away what they find. So text that was typed ahead
//! is held until the program really wants it, while a key that is pressed during the run goes in at the next
//! poll. A key stays in the console's queue until the program has read it, so nothing can lose it.

use fourfold_machine::Console;

/// A program that keeps polling, and prints nothing, wants a key after this many cycles.
pub const POLL_TIME: u64 = 400_000;
/// It wants one sooner if it polls this many times, at most [`TIGHT_LOOP`] cycles apart.
const MANY_POLLS: u64 = 64;
const TIGHT_LOOP: u64 = 200;
/// Even a program that prints is given a key after this many times the poll time.
const TIMEOUT_FACTOR: u64 = 10;

/// Polls with nothing printed between them.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
struct PollSeries {
    first: u64,
    last: u64,
    count: u64,
}

impl PollSeries {
    fn wants_key(&self, now: u64, poll_time: u64) -> bool {
        let span = self.last - self.first;
        let goes_on = now - self.last <= 4 * (span / self.count + TIGHT_LOOP);
        let tight = self.count >= MANY_POLLS && span <= self.count * TIGHT_LOOP;
        goes_on && (tight || self.count > 2 && span >= poll_time)
    }
}

#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct KeyFeeder {
    #[serde(rename = "patience")]
    poll_time: u64,
    /// The queue has been empty, so the next key in it was not typed ahead.
    #[serde(rename = "ran_dry")]
    was_empty: bool,
    /// The first key in the queue was pressed while the program ran.
    fresh: bool,
    sent: Option<u8>,
    /// The first poll since a key was sent.
    #[serde(rename = "first_look")]
    first_poll: Option<u64>,
    series: Option<PollSeries>,
}

impl KeyFeeder {
    /// A run begins. Tells whether a key has been pressed since the queue was empty.
    pub fn start_run(&mut self, console: &Console) -> bool {
        let empty = console.typed.is_empty();
        let pressed = std::mem::replace(&mut self.was_empty, empty) && !empty;
        self.fresh = pressed || self.fresh && !empty;
        pressed
    }

    /// The program has polled for a key or, if not `is_certain`, may have. Tells whether to send one.
    pub fn note_poll(&mut self, now: u64, is_certain: bool, poll_time: u64) -> bool {
        self.poll_time = poll_time;
        if is_certain {
            let series = self.series.filter(|series| now - series.last < TIMEOUT_FACTOR * POLL_TIME);
            let (first, count) = series.map_or((now, 0), |series| (series.first, series.count));
            self.series = Some(PollSeries { first, last: now, count: count + 1 });
        }
        let first_poll = *self.first_poll.get_or_insert(now);
        self.fresh || self.is_polled(now) || now - first_poll >= TIMEOUT_FACTOR * self.poll_time
    }

    /// Whether the program keeps polling for a key, and prints nothing.
    pub fn is_polled(&self, now: u64) -> bool {
        self.series.is_some_and(|series| series.wants_key(now, self.poll_time))
    }

    pub fn printed(&mut self) {
        self.series = None;
    }

    /// The key to send, if there is one.
    pub fn press(&mut self, console: &Console) -> Option<u8> {
        let key = *console.typed.front()?;
        *self = Self { sent: Some(key), poll_time: self.poll_time, ..Self::default() };
        Some(key)
    }

    /// The program has read the key.
    pub fn received(&mut self, console: &mut Console) {
        // The caller may have emptied the queue in the meantime.
        if self.sent.take().as_ref() == console.typed.front() {
            console.typed.pop_front();
        }
        self.was_empty = console.typed.is_empty();
    }
}

impl KeyFeeder {
    /// Whether it can be in this state at the time `now`.
    pub fn is_possible(&self, now: u64) -> bool {
        let has_passed =
            |PollSeries { first, last, count }| first <= last && last <= now && (1..1 << 48).contains(&count);
        self.poll_time < 1 << 48
            && self.first_poll.is_none_or(|time| time <= now)
            && self.series.is_none_or(has_passed)
    }
}
