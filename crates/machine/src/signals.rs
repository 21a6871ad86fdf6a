//! A machine's pins and buses over time.

use std::ops::{Deref, DerefMut};

/// A wire or a bus.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signal {
    /// The part that it belongs to.
    pub scope: &'static str,
    /// No other signal of the machine has this name, for sigrok ignores scopes.
    pub name: String,
    /// Its width, from 1 to 32.
    pub bits: u8,
}

/// What is on a signal's lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Levels {
    /// A 1 for each line that is driven high.
    pub high: u32,
    /// A 1 for each line that is driven.
    pub driven: u32,
}

impl Levels {
    /// Nothing drives any line.
    pub const FLOATING: Self = Self { high: 0, driven: 0 };

    /// Every line is driven.
    pub fn of(value: impl Into<u32>) -> Self {
        Self { high: value.into(), driven: u32::MAX }
    }

    /// Every line is driven if there is a value, and else none is.
    pub fn or_floating(value: Option<impl Into<u32>>) -> Self {
        value.map_or(Self::FLOATING, Self::of)
    }
}

/// A signal takes new levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    /// Since power was applied, in ticks of [`Machine::signal_clock`](crate::Machine::signal_clock).
    pub time: u64,
    /// Its place in the list of signals.
    pub signal: usize,
    /// What it carries from now on.
    pub levels: Levels,
}

/// Collects changes. Each signal's must come in order, but one signal may be ahead of another.
#[derive(Debug, Default)]
pub struct Trace {
    signals: Vec<Signal>,
    /// Each signal's last change.
    latest: Vec<Option<Change>>,
    pending: Vec<Change>,
    /// No change can be made before this time, because later ones have been handed over.
    earliest: u64,
    /// The furthest that any signal is known, even if it did not change there.
    furthest: Option<Change>,
}

impl Trace {
    /// A trace that starts at `now`, with no signals.
    pub fn new(now: u64) -> Self {
        Self { earliest: now, ..Self::default() }
    }

    /// Adds a signal, and gives its number.
    pub fn declare(&mut self, scope: &'static str, name: impl Into<String>, bits: u8) -> usize {
        self.signals.push(Signal { scope, name: name.into(), bits });
        self.latest.push(None);
        self.signals.len() - 1
    }

    /// The signals, by number.
    pub fn signals(&self) -> Vec<Signal> {
        self.signals.clone()
    }

    /// A signal has these levels from `time` on. Of two changes at one time, the second stands.
    pub fn set(&mut self, signal: usize, time: u64, levels: Levels) {
        let latest = &mut self.latest[signal];
        let time = time.max(self.earliest).max(latest.map_or(0, |change| change.time));
        let change = Change { time, signal, levels };
        if self.furthest.is_none_or(|furthest| furthest.time <= time) {
            self.furthest = Some(change);
        }
        if latest.is_none_or(|latest| latest.levels != levels) {
            *latest = Some(change);
            self.pending.push(change);
        }
    }

    /// A bus carries a value from `start` to `end`, and then floats.
    pub fn pulse(&mut self, signal: usize, start: u64, end: u64, value: impl Into<u32>) {
        self.set(signal, start, Levels::of(value));
        self.set(signal, end, Levels::FLOATING);
    }

    /// Hands over the changes before `time`, in order.
    pub fn take_before(&mut self, time: u64) -> Vec<Change> {
        self.earliest = self.earliest.max(time);
        self.pending.sort_by_key(|change| (change.time, change.signal));
        let later = self.pending.split_off(self.pending.partition_point(|change| change.time < time));
        let mut changes = std::mem::replace(&mut self.pending, later);
        changes.dedup_by(|second, first| {
            let replaces = (second.time, second.signal) == (first.time, first.signal);
            if replaces {
                *first = *second;
            }
            replaces
        });
        changes
    }

    /// Hands over the rest. The last may change nothing: it marks the end of a stop bit, say.
    pub fn finish(mut self) -> Vec<Change> {
        self.pending.extend(self.furthest);
        self.take_before(u64::MAX)
    }
}

/// Where a board keeps its recorder. That is no part of the machine's state, so a copy does not record.
#[derive(Debug)]
pub struct Recording<R>(Option<Box<R>>);

impl<R> Recording<R> {
    /// Begins with this recorder.
    pub fn start(&mut self, recorder: R) -> &mut R {
        self.0.insert(Box::new(recorder))
    }
}

impl<R> Default for Recording<R> {
    fn default() -> Self {
        Self(None)
    }
}

impl<R> Clone for Recording<R> {
    fn clone(&self) -> Self {
        Self(None)
    }
}

impl<R> Deref for Recording<R> {
    type Target = Option<Box<R>>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<R> DerefMut for Recording<R> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
