//! Timed inputs to the chip's pins, parsed from text.
//!
//! Each line is a time, a place and a value, and `#` starts a comment:
//!
//! ```text
//! 1.5us  300.17  1        # a pin: 0, 1, or z to let it go
//! 2us    517.17  6MHz     # a square wave that starts high
//! 0      009     0x1234   # a parallel bus
//! 1ms    709     0.9V     # an analog input
//! ```

use std::collections::BTreeMap;
use std::str::FromStr;

use fourfold_f18::{NodeId, Pin, TICKS_PER_SECOND};
use fourfold_machine::stored::is_time;

const BUS_NODES: [u32; 2] = [7, 9];
const ANALOG_NODES: [u32; 5] = [117, 617, 709, 713, 717];

/// A line that cannot be understood.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}: {reason}")]
pub struct StimulusError {
    /// From 1.
    pub line: usize,
    /// What is wrong with it.
    pub reason: String,
}

#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
enum Signal {
    Steady(Option<bool>),
    /// With this half period.
    Square(u64),
}

/// The changes of each pin, bus and analog input, by time.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Stimulus {
    pins: BTreeMap<(NodeId, u8), BTreeMap<u64, Signal>>,
    /// A bus's value, or millivolts.
    values: BTreeMap<NodeId, BTreeMap<u64, u32>>,
}

/// A pin written like `300.17`.
pub fn pin_named(text: &str) -> Result<Pin, String> {
    let (node, number) =
        text.split_once('.').ok_or_else(|| format!("{text} is no pin; write one like 300.17"))?;
    let node = node_named(node)?;
    let number = number.parse().ok().filter(|number| node.pins().contains(number));
    Ok(Pin { node, number: number.ok_or_else(|| format!("the chip has no pin {text}"))? })
}

fn node_named(text: &str) -> Result<NodeId, String> {
    text.parse().ok().and_then(NodeId::from_coordinate).ok_or_else(|| format!("the chip has no node {text}"))
}

/// A number with one of these units, each given with its size.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let (number, size) =
        units.iter().find_map(|(unit, size)| Some((text.strip_suffix(unit)?.parse::<f64>().ok()?, size)))?;
    Some(number * size).filter(|value| (0.0..1e8).contains(value))
}

fn ticks(seconds: f64) -> u64 {
    (seconds * TICKS_PER_SECOND as f64).round() as u64
}

impl Stimulus {
    fn add(&mut self, time: &str, place: &str, value: &str) -> Result<(), String> {
        let seconds =
            quantity(time, &[("ns", 1e-9), ("us", 1e-6), ("µs", 1e-6), ("ms", 1e-3), ("s", 1.0), ("", 1e-9)]);
        let time = ticks(seconds.ok_or_else(|| format!("{time} is no time; write one like 1.5us"))?);
        if place.contains('.') {
            let hertz =
                quantity(value, &[("MHz", 1e6), ("kHz", 1e3), ("Hz", 1.0)]).filter(|&hertz| hertz >= 0.01);
            let signal = match (value, hertz) {
                ("0" | "1", _) => Signal::Steady(Some(value == "1")),
                ("z" | "Z", _) => Signal::Steady(None),
                (_, Some(hertz)) => Signal::Square(ticks(0.5 / hertz)),
                _ => return Err(format!("a pin takes 0, 1, z or a frequency below 100MHz, not {value}")),
            };
            let pin = pin_named(place)?;
            self.pins.entry((pin.node, pin.number)).or_default().insert(time, signal);
            return Ok(());
        }
        let node = node_named(place)?;
        let number = if BUS_NODES.contains(&node.coordinate()) {
            let number =
                value.strip_prefix("0x").map_or(value.parse(), |digits| u32::from_str_radix(digits, 16));
            number.ok().filter(|&number| number < 1 << 18).ok_or("a bus takes a number of 18 bits")?
        } else if ANALOG_NODES.contains(&node.coordinate()) {
            quantity(value, &[("mV", 1.0), ("V", 1e3)])
                .ok_or("an analog input takes a voltage like 0.9V")?
                .round() as u32
        } else {
            return Err(format!("node {node} has no bus and no analog input"));
        };
        self.values.entry(node).or_default().insert(time, number);
        Ok(())
    }

    fn signal(&self, pin: Pin, now: u64) -> Option<(u64, Signal)> {
        self.pins
            .get(&(pin.node, pin.number))?
            .range(..=now)
            .next_back()
            .map(|(&since, &signal)| (since, signal))
    }

    pub(super) fn level(&self, pin: Pin, now: u64) -> Option<bool> {
        match self.signal(pin, now)? {
            (_, Signal::Steady(level)) => level,
            (since, Signal::Square(half)) => Some(((now - since) / half).is_multiple_of(2)),
        }
    }

    pub(super) fn next_change(&self, pin: Pin, now: u64) -> Option<u64> {
        let line = self.pins.get(&(pin.node, pin.number))?.range(now + 1..).next().map(|(&time, _)| time);
        let edge = match self.signal(pin, now) {
            Some((since, Signal::Square(half))) => Some(since + ((now - since) / half + 1) * half),
            _ => None,
        };
        line.into_iter().chain(edge).min()
    }

    pub(super) fn next_value(&self, node: NodeId, now: u64) -> Option<u64> {
        self.values.get(&node)?.range(now + 1..).next().map(|(&time, _)| time)
    }

    pub(super) fn value(&self, node: NodeId, now: u64) -> Option<u32> {
        self.values.get(&node)?.range(..=now).next_back().map(|(_, &value)| value)
    }
}

impl FromStr for Stimulus {
    type Err = StimulusError;

    fn from_str(text: &str) -> Result<Self, StimulusError> {
        let mut stimulus = Self::default();
        for (line, text) in (1..).zip(text.trim_start_matches('\u{FEFF}').lines()) {
            match text.split('#').next().unwrap_or_default().split_whitespace().collect::<Vec<_>>()[..] {
                [] => Ok(()),
                [time, place, value] => stimulus.add(time, place, value),
                _ => Err("a line has a time, a place and a value".into()),
            }
            .map_err(|reason| StimulusError { line, reason })?;
        }
        Ok(stimulus)
    }
}

fourfold_machine::stored_if!(
    Signal,
    |it| !matches!(*it, Signal::Square(half) if half == 0 || !is_time(half))
);
