//! A one-word-a-line assembler, and an outside world that follows a script.

use fourfold_f18::{Chip, Drive, Exit, NodeId, NodeState, Opcode, Pin, Pins, Start, address};

pub fn id(coordinate: u32) -> NodeId {
    NodeId::from_coordinate(coordinate).unwrap()
}

fn number(text: &str) -> Option<u32> {
    let named = (0x100..0x200).find(|&port| address::name(port) == Some(text)).map(u32::from);
    named
        .or_else(|| text.strip_prefix('x').map_or(text.parse().ok(), |hex| u32::from_str_radix(hex, 16).ok()))
}

/// A value, or up to four opcodes with the destination of a transfer.
pub fn word(text: &str) -> u32 {
    if let Some(value) = number(text) {
        return value;
    }
    let mut parts = text.split_whitespace();
    let mut bits = 0;
    for (slot, shift) in [15, 10, 5, 0].into_iter().enumerate() {
        let name = parts.next().unwrap_or(".");
        let opcode = Opcode::ALL.into_iter().find(|opcode| opcode.name() == name).expect(name);
        assert!(slot < 3 || opcode.fits_last_slot(), "{text}");
        bits |= u32::from(opcode.bits()) << shift;
        if opcode.has_address() {
            let field = [0x3ff, 0xff, 0x7][slot];
            return (bits >> 2 ^ 0x15555) & !field | number(parts.next().unwrap()).unwrap() & field;
        }
    }
    bits >> 2 ^ 0x15555
}

/// Words separated by `|`.
pub fn words(text: &str) -> Vec<u32> {
    text.split('|').map(|text| word(text.trim())).collect()
}

pub fn load(chip: &mut Chip, node: NodeId, words: &[u32]) {
    (0..).zip(words).for_each(|(address, &word)| chip.set_ram(node, address, word));
    chip.start(node, Start::default());
}

/// A chip whose nodes start at 0, and wait for code when they come to the end of their programs.
pub fn chip(programs: &[(u32, &str)]) -> Chip {
    let mut chip = Chip::idle();
    for &(node, text) in programs {
        load(&mut chip, id(node), &words(&format!("{text} | jump {}", id(node).idle_address())));
    }
    chip
}

pub fn finish(programs: &[(u32, &str)], pins: &mut impl Pins) -> Chip {
    let mut chip = chip(programs);
    assert_eq!(chip.run(pins, 1 << 40), Exit::Quiet);
    chip
}

pub fn alone(text: &str) -> NodeState {
    finish(&[(303, text)], &mut ()).node(id(303))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Pin(Pin, Drive),
    Bus(NodeId, Option<u32>),
    Dac(NodeId, u16),
}

/// Checks that calls come in order, and records the outputs.
#[derive(Clone, Debug, Default)]
pub struct Bench {
    /// When each input, low at first, changes.
    pub edges: Vec<(Pin, u64)>,
    /// An output and an input that are joined.
    pub wire: Option<(Pin, Pin)>,
    pub wire_level: Option<bool>,
    pub millivolts: u32,
    pub pauses: bool,
    pub outputs: Vec<(u64, Output)>,
    pub now: u64,
}

impl Bench {
    fn at(&mut self, now: u64) {
        assert!(now >= self.now, "time went back from {} to {now}", self.now);
        self.now = now;
    }

    fn record(&mut self, output: Output, now: u64) {
        self.at(now);
        self.outputs.push((now, output));
    }

    fn edges_of(&self, pin: Pin) -> impl Iterator<Item = u64> {
        self.edges.iter().filter(move |edge| edge.0 == pin).map(|edge| edge.1)
    }
}

impl Pins for Bench {
    fn level(&mut self, pin: Pin, now: u64) -> Option<bool> {
        self.at(now);
        if self.follows_outputs(pin) {
            return self.wire_level;
        }
        Some(self.edges_of(pin).filter(|&time| time <= now).count() % 2 == 1)
    }

    fn next_change(&mut self, pin: Pin, now: u64) -> Option<u64> {
        self.at(now);
        self.edges_of(pin).filter(|&time| time > now).min()
    }

    fn follows_outputs(&self, pin: Pin) -> bool {
        self.wire.is_some_and(|(_, input)| input == pin)
    }

    fn drive(&mut self, pin: Pin, drive: Drive, now: u64) {
        self.record(Output::Pin(pin, drive), now);
        if self.wire.is_some_and(|(output, _)| output == pin) {
            self.wire_level = drive.level();
        }
    }

    fn read_bus(&mut self, _: NodeId, now: u64) -> u32 {
        self.at(now);
        0x2abcd
    }

    fn drive_bus(&mut self, node: NodeId, value: Option<u32>, now: u64) {
        self.record(Output::Bus(node, value), now);
    }

    fn voltage(&mut self, _: NodeId, now: u64) -> u32 {
        self.at(now);
        self.millivolts
    }

    fn set_dac(&mut self, node: NodeId, value: u16, now: u64) {
        self.record(Output::Dac(node, value), now);
    }

    fn wants_pause(&self) -> bool {
        self.pauses
    }
}

pub fn pin(node: u32, number: u8) -> Pin {
    Pin { node: id(node), number }
}
