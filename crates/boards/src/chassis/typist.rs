//! Choosing the moment to press a key.
//!
//! Many programs glance at the keyboard as they work, and throw away what they find. So text that was typed ahead
//! is held until the program really wants it, while a key that is pressed during the run goes in at the next
//! glance. A key stays in the console's queue until the program has read it, so nothing can lose it.

use fourfold_machine::Console;

/// A program that keeps looking, and prints nothing, wants a key after this many cycles.
pub const PATIENCE: u64 = 400_000;
/// It wants one sooner if it looks this many times, at most [`TIGHT_LOOP`] cycles apart.
const MANY_LOOKS: u64 = 64;
const TIGHT_LOOP: u64 = 200;
/// Even a program that prints is given a key after so many times the patience.
const AT_LAST: u64 = 10;

/// Looks with nothing printed between them.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
struct Series {
    first: u64,
    last: u64,
    count: u64,
}

impl Series {
    fn is_keen(&self, now: u64, patience: u64) -> bool {
        let span = self.last - self.first;
        let goes_on = now - self.last <= 4 * (span / self.count + TIGHT_LOOP);
        let tight = self.count >= MANY_LOOKS && span <= self.count * TIGHT_LOOP;
        goes_on && (tight || self.count > 2 && span >= patience)
    }
}

#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Typist {
    patience: u64,
    /// The queue has been empty, so the next key in it was not typed ahead.
    ran_dry: bool,
    /// The first key in the queue was pressed while the program ran.
    fresh: bool,
    sent: Option<u8>,
    /// The first look since a key was sent.
    first_look: Option<u64>,
    series: Option<Series>,
}

impl Typist {
    /// A run begins. Tells whether a key has been pressed since the queue was empty.
    pub fn notice(&mut self, console: &Console) -> bool {
        let empty = console.typed.is_empty();
        let pressed = std::mem::replace(&mut self.ran_dry, empty) && !empty;
        self.fresh = pressed || self.fresh && !empty;
        pressed
    }

    /// The program has looked for a key, or if not `surely`, may have. Tells whether to send one.
    pub fn glance(&mut self, now: u64, surely: bool, patience: u64) -> bool {
        self.patience = patience;
        if surely {
            let series = self.series.filter(|series| now - series.last < AT_LAST * PATIENCE);
            let (first, count) = series.map_or((now, 0), |series| (series.first, series.count));
            self.series = Some(Series { first, last: now, count: count + 1 });
        }
        let first_look = *self.first_look.get_or_insert(now);
        self.fresh || self.is_polled(now) || now - first_look >= AT_LAST * self.patience
    }

    /// Whether the program keeps looking for a key, and prints nothing.
    pub fn is_polled(&self, now: u64) -> bool {
        self.series.is_some_and(|series| series.is_keen(now, self.patience))
    }

    pub fn printed(&mut self) {
        self.series = None;
    }

    /// The key to send, if there is one.
    pub fn press(&mut self, console: &Console) -> Option<u8> {
        let key = *console.typed.front()?;
        *self = Self { sent: Some(key), patience: self.patience, ..Self::default() };
        Some(key)
    }

    /// The program has read the key.
    pub fn received(&mut self, console: &mut Console) {
        // The caller may have emptied the queue in the meantime.
        if self.sent.take().as_ref() == console.typed.front() {
            console.typed.pop_front();
        }
        self.ran_dry = console.typed.is_empty();
    }
}

impl Typist {
    /// Whether it can be in this state at the time `now`.
    pub fn is_possible(&self, now: u64) -> bool {
        let has_passed =
            |Series { first, last, count }| first <= last && last <= now && (1..1 << 48).contains(&count);
        self.patience < 1 << 48
            && self.first_look.is_none_or(|time| time <= now)
            && self.series.is_none_or(has_passed)
    }
}
