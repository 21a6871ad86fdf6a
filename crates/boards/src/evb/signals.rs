//! The GA144's pins, buses and ports over time, in the chip's own ticks.

use fourfold_f18::{Chip, Drive, Exit, NodeId, Pin, Pins, Port, timing};
use fourfold_machine::{Change, Clock, Levels, Outside, Signal, Trace};

use super::Board;
use super::wiring::Wiring;

/// The unit of a change's time.
pub const SIGNAL_CLOCK: Clock = Clock { hertz: timing::TICKS_PER_SECOND };

/// Something at the edge of the chip, with what the chip does to it.
#[derive(Clone, Copy)]
enum Contact {
    Pin(Pin, Drive),
    Bus(NodeId, Option<u32>),
    Dac(NodeId, u16),
    Voltage(NodeId),
}

impl Contact {
    fn all(chip: &Chip) -> Vec<Self> {
        let pins = NodeId::all().flat_map(|node| node.pins().iter().map(move |&number| Pin { node, number }));
        let buses = NodeId::all().filter(|node| node.has_bus()).map(|node| Self::Bus(node, chip.bus(node)));
        let analog = NodeId::all().filter(|node| node.is_analog());
        let analog = analog.flat_map(|node| [Self::Dac(node, chip.dac(node)), Self::Voltage(node)]);
        pins.map(|pin| Self::Pin(pin, chip.drive(pin))).chain(buses).chain(analog).collect()
    }

    /// A viewer would take the dot of 708.17 for a step down into a scope.
    fn declare(self, trace: &mut Trace) -> usize {
        match self {
            Self::Pin(Pin { node, number }, _) => trace.declare("pins", format!("p{node}_{number}"), 1),
            Self::Bus(node, _) => trace.declare("buses", format!("bus{node}"), 18),
            Self::Dac(node, _) => trace.declare("analog", format!("dac{node}"), 9),
            Self::Voltage(node) => trace.declare("analog", format!("mv{node}"), 16),
        }
    }

    /// Its levels, and when the board may next change them. The chip's own drive wins.
    fn sense(self, wiring: &mut Wiring, now: u64) -> (Levels, Option<u64>) {
        let stimulus = &wiring.parts.options.stimulus;
        let (value, due) = match self {
            Self::Pin(pin, drive) => match drive.level() {
                Some(level) => (Some(level.into()), None),
                None => (wiring.level(pin, now).map(u32::from), wiring.next_change(pin, now)),
            },
            Self::Bus(node, own) => {
                let sram = wiring.parts.sram_output(node).map(u32::from);
                (own.or(sram).or(stimulus.value(node, now)), stimulus.next_value(node, now))
            }
            Self::Dac(_, value) => (Some(value.into()), None),
            Self::Voltage(node) => {
                (stimulus.value(node, now).map(|value| value.min(0xFFFF)), stimulus.next_value(node, now))
            }
        };
        (Levels::or_floating(value), due)
    }
}

pub struct Recorder {
    trace: Trace,
    /// By signal, each with the time at which to look at it again.
    contacts: Vec<(Contact, Option<u64>)>,
    /// For each node, the neighbours that it can write to, and the signal for each.
    links: Vec<Vec<(NodeId, usize)>>,
}

impl Recorder {
    fn new(chip: &Chip) -> Self {
        let mut trace = Trace::new(chip.time());
        let contacts = Contact::all(chip);
        contacts.iter().for_each(|contact| _ = contact.declare(&mut trace));
        let mut link = |writer: NodeId, reader| {
            let signal = trace.declare("ports", format!("n{writer}_to_{reader}"), 18);
            trace.set(signal, chip.time(), Levels::FLOATING);
            (reader, signal)
        };
        let neighbours = |node: NodeId| Port::ALL.into_iter().filter_map(move |port| node.neighbour(port));
        let links =
            NodeId::all().map(|node| neighbours(node).map(|other| link(node, other)).collect()).collect();
        Self { trace, contacts: contacts.into_iter().map(|contact| (contact, None)).collect(), links }
    }

    /// Does just what [`Chip::run`] does.
    pub fn run(&mut self, chip: &mut Chip, mut wiring: Wiring, until: u64) -> Exit {
        self.sense_all(&mut wiring, chip.time());
        let exit = chip.run(&mut Tap { wiring: &mut wiring, recorder: self }, until);
        self.follow_board(&mut wiring, chip.time());
        exit
    }

    fn sense(&mut self, signal: usize, wiring: &mut Wiring, now: u64) {
        let (contact, due) = &mut self.contacts[signal];
        let levels;
        (levels, *due) = contact.sense(wiring, now);
        self.trace.set(signal, now, levels);
    }

    fn sense_all(&mut self, wiring: &mut Wiring, now: u64) {
        (0..self.contacts.len()).for_each(|signal| self.sense(signal, wiring, now));
    }

    /// Notes what the board has done by itself up to `now`, whether or not any node looked.
    fn follow_board(&mut self, wiring: &mut Wiring, now: u64) {
        for signal in 0..self.contacts.len() {
            while let Some(time) = self.contacts[signal].1.filter(|&time| time <= now) {
                self.sense(signal, wiring, time);
            }
        }
    }
}

/// The wiring, watched.
struct Tap<'a, 'b> {
    wiring: &'a mut Wiring<'b>,
    recorder: &'a mut Recorder,
}

impl Tap<'_, '_> {
    /// The chip changes an output, and the SRAM or the flash may answer.
    fn output(&mut self, new: Contact, now: u64) {
        self.recorder.follow_board(self.wiring, now);
        match new {
            Contact::Pin(pin, drive) => self.wiring.drive(pin, drive, now),
            Contact::Bus(node, value) => self.wiring.drive_bus(node, value, now),
            Contact::Dac(node, value) => self.wiring.set_dac(node, value, now),
            Contact::Voltage(_) => {}
        }
        for (contact, _) in &mut self.recorder.contacts {
            match (*contact, new) {
                (Contact::Pin(a, _), Contact::Pin(b, _)) if a == b => *contact = new,
                (Contact::Bus(a, _), Contact::Bus(b, _)) | (Contact::Dac(a, _), Contact::Dac(b, _))
                    if a == b =>
                {
                    *contact = new;
                }
                _ => {}
            }
        }
        self.recorder.sense_all(self.wiring, now);
    }
}

impl Pins for Tap<'_, '_> {
    fn level(&mut self, pin: Pin, now: u64) -> Option<bool> {
        self.wiring.level(pin, now)
    }

    fn next_change(&mut self, pin: Pin, now: u64) -> Option<u64> {
        self.wiring.next_change(pin, now)
    }

    fn follows_outputs(&self, pin: Pin) -> bool {
        self.wiring.follows_outputs(pin)
    }

    fn drive(&mut self, pin: Pin, drive: Drive, now: u64) {
        self.output(Contact::Pin(pin, drive), now);
    }

    fn read_bus(&mut self, node: NodeId, now: u64) -> u32 {
        self.wiring.read_bus(node, now)
    }

    fn drive_bus(&mut self, node: NodeId, value: Option<u32>, now: u64) {
        self.output(Contact::Bus(node, value), now);
    }

    fn voltage(&mut self, node: NodeId, now: u64) -> u32 {
        self.wiring.voltage(node, now)
    }

    fn set_dac(&mut self, node: NodeId, value: u16, now: u64) {
        self.output(Contact::Dac(node, value), now);
    }

    fn transfer(&mut self, writer: NodeId, reader: NodeId, word: u32, time: u64) {
        let Recorder { trace, links, .. } = self.recorder;
        if let Some(&(_, signal)) = links[writer.index()].iter().find(|&&(other, _)| other == reader) {
            trace.pulse(signal, time, time + timing::IO, word);
        }
    }

    fn wants_pause(&self) -> bool {
        self.wiring.wants_pause()
    }
}

impl Board {
    /// Starts recording, and lists the signals.
    pub fn record_signals(&mut self) -> Vec<Signal> {
        let recorder = self.recorder.start(Recorder::new(&self.chip));
        let mut wiring = Wiring { parts: &mut self.parts, outside: &mut Outside::default() };
        recorder.sense_all(&mut wiring, self.chip.time());
        recorder.trace.signals()
    }

    /// The changes since the last call, in order.
    pub fn take_changes(&mut self) -> Vec<Change> {
        let now = self.chip.time();
        self.recorder.as_mut().map_or_else(Vec::new, |recorder| recorder.trace.take_before(now))
    }

    /// Stops recording, and gives the last changes.
    pub fn stop_recording(&mut self) -> Vec<Change> {
        self.recorder.take().map_or_else(Vec::new, |recorder| recorder.trace.finish())
    }
}
