//! Recording a run, and reading the file back as a logic analyser would.

use std::collections::HashMap;

use fourfold_machine::{Cycles, Waves};
use fourfold_systems::{Event, Session};
use vcd::{Command, Parser, ScopeItem};

/// What a session printed, and when and how its registers were left.
#[derive(Debug, PartialEq)]
pub struct Ending {
    pub printed: Vec<u8>,
    cycles: Cycles,
    registers: Vec<u32>,
}

/// Runs in slices until the guest waits or ends.
pub fn run(session: &mut Session, slice: u64, mut after_slice: impl FnMut(&mut Session)) -> Ending {
    loop {
        let event = session.run(Cycles(slice));
        after_slice(session);
        match event {
            Event::Running | Event::Polling(_) => assert!(session.machine().cycles().0 < 1 << 31),
            Event::Wants(_) | Event::Left(0) => break,
            other => panic!("{other:?}"),
        }
    }
    session.flush();
    Ending {
        printed: session.take_output().into_iter().flat_map(|(_, bytes)| bytes).collect(),
        cycles: session.machine().cycles(),
        registers: session.machine().registers().iter().map(|register| register.value).collect(),
    }
}

/// Records the rest of a run, which must end just as it does unrecorded.
pub fn record(session: &mut Session, slice: u64) -> (Vec<u8>, Dump) {
    let start = session.checkpoint();
    let plain = run(session, slice, |_| {});
    session.rewind_to(&start);
    let mut waves = Waves::start(session.machine_mut(), Vec::new()).unwrap().unwrap();
    let recorded = run(session, slice, |session| waves.drain(session.machine_mut()).unwrap());
    assert_eq!(recorded, plain);
    (recorded.printed, Dump::parse(&waves.finish(session.machine_mut()).unwrap()))
}

/// A VCD file, with its times in seconds.
pub struct Dump {
    signals: HashMap<String, Vec<(f64, String)>>,
    pub end: f64,
}

impl Dump {
    fn parse(file: &[u8]) -> Self {
        let mut parser = Parser::new(file);
        let header = parser.parse_header().unwrap();
        let unit = header.timescale.map(|(count, unit)| f64::from(count) * unit.fraction()).unwrap();
        let (mut changes, mut now) = (HashMap::<_, Vec<_>>::new(), -1.0);
        for command in parser {
            match command.unwrap() {
                Command::Timestamp(time) => {
                    assert!(
                        std::mem::replace(&mut now, time as f64 * unit) < now,
                        "time goes back at {time}"
                    );
                }
                Command::ChangeScalar(code, value) => {
                    changes.entry(code).or_default().push((now, value.to_string()));
                }
                Command::ChangeVector(code, value) => {
                    changes.entry(code).or_default().push((now, value.to_string()));
                }
                other => panic!("{other:?}"),
            }
        }
        let mut signals = HashMap::new();
        for item in header.items {
            let ScopeItem::Scope(scope) = item else { continue };
            for item in scope.items {
                let ScopeItem::Var(var) = item else { continue };
                let changes = changes.remove(&var.code).expect("every signal has a first value");
                assert!(signals.insert(var.reference, changes).is_none(), "names are unique");
            }
        }
        Self { signals, end: now }
    }

    /// A signal's binary digits at a time.
    pub fn at(&self, name: &str, time: f64) -> &str {
        let changes = &self.signals[name];
        &changes[changes.partition_point(|&(since, _)| since <= time) - 1].1
    }

    /// The same as a number, unless a line floats.
    pub fn number_at(&self, name: &str, time: f64) -> Option<u32> {
        u32::from_str_radix(self.at(name, time), 2).ok()
    }

    /// Each number that a signal takes, with its time.
    pub fn numbers(&self, name: &str) -> Vec<(f64, u32)> {
        let mut changes = self.signals[name].clone();
        changes.dedup_by(|second, first| second.1 == first.1);
        let number = |(time, digits): (f64, String)| Some((time, u32::from_str_radix(&digits, 2).ok()?));
        changes.into_iter().filter_map(number).collect()
    }

    /// The times at which a signal takes a value.
    pub fn times(&self, name: &str, value: u32) -> Vec<f64> {
        self.numbers(name).into_iter().filter(|change| change.1 == value).map(|change| change.0).collect()
    }

    /// Decodes 8 data bits and a stop bit. `space` is the level of a start bit.
    pub fn uart(&self, name: &str, baud: f64, space: u32) -> Vec<u8> {
        let (mut bytes, mut busy_until) = (Vec::new(), -1.0);
        for start in self.times(name, space) {
            let middle = |slot: u8| start + (f64::from(slot) + 0.5) / baud;
            let is_mark = |slot| self.number_at(name, middle(slot)) != Some(space);
            if start > busy_until && !is_mark(0) {
                assert!(is_mark(9) && middle(9) <= self.end, "{name} has no stop bit after {start}");
                bytes.push((0..8).map(|bit| u8::from(is_mark(bit + 1)) << bit).sum());
                busy_until = middle(9);
            }
        }
        bytes
    }
}
