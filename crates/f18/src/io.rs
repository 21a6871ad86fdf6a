//! The io register, and what lies behind it at the edge of the chip: pins, converters and the parallel buses.

use crate::address::{self, BOOT, DATA, IO, LDATA};
use crate::analog::{self, Counter};
use crate::chip::Chip;
use crate::grid::{Circuitry, NodeId, Port};
use crate::instruction::WORD_MASK;
use crate::node::{Activity, Node, Operation};
use crate::pins::{Drive, Pin, Pins};
use crate::serdes::Serdes;
use crate::wake::{PHANTOM_BITS, PHANTOM_SENDER};

/// Reset acts as if this had been written to io.
pub(crate) const IO_AT_RESET: u32 = 0x15555;
/// DB: the parallel bus is an output.
const BUS_OUTPUT: u32 = 1 << 12;

/// The state of a node's I/O circuitry, and what the outside has been told of it.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Outputs {
    pub bus_register: u32,
    pub counter: Counter,
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Serdes::is_unused"))]
    pub serdes: Serdes,
    reported_io: u32,
    reported_bus: Option<u32>,
}

impl Default for Outputs {
    fn default() -> Self {
        let (counter, serdes) = Default::default();
        Self { bus_register: 0, counter, serdes, reported_io: IO_AT_RESET, reported_bus: None }
    }
}

impl Node {
    /// Tells the outside how the outputs have changed, and says whether they have.
    #[inline(always)]
    fn report_outputs(&mut self, pins: &mut impl Pins, now: u64) -> bool {
        let (id, io) = (self.id, self.io);
        let before = std::mem::replace(&mut self.outputs.reported_io, io);
        let mut changed = false;
        match self.circuitry {
            Circuitry::Gpio(numbers) => {
                for &number in numbers.iter().filter(|&&n| Drive::differs(io, before, n)) {
                    pins.drive(Pin { node: id, number }, Drive::of(io, number), now);
                    changed = true;
                }
                changed |= id == PHANTOM_SENDER && (io ^ before) & PHANTOM_BITS != 0;
            }
            Circuitry::Bus => changed = self.report_bus(pins, now),
            Circuitry::Analog => {
                self.outputs.counter.count(pins, id, before, now);
                changed = analog::dac_value(io) != analog::dac_value(before);
                if changed {
                    pins.set_dac(id, analog::dac_value(io), now);
                }
            }
            Circuitry::Serdes => changed = self.switch_serdes(pins, before, now),
            Circuitry::None => {}
        }
        changed
    }

    /// The same for the parallel bus alone.
    #[inline(always)]
    fn report_bus(&mut self, pins: &mut impl Pins, now: u64) -> bool {
        let bus = (self.io & BUS_OUTPUT != 0).then_some(self.outputs.bus_register);
        let changed = std::mem::replace(&mut self.outputs.reported_bus, bus) != bus;
        if changed {
            pins.drive_bus(self.id, bus, now);
        }
        changed
    }

    /// Whether the address leads to the node's bus, counter or SERDES without a handshake.
    #[inline]
    fn is_data_register(&self, address: u16) -> bool {
        let data = if self.wake_port == Port::Up.bit() { DATA } else { LDATA };
        match self.circuitry {
            Circuitry::Bus | Circuitry::Analog => {
                address == data || address == address::of_ports(self.wake_port)
            }
            Circuitry::Serdes => address == data,
            Circuitry::None | Circuitry::Gpio(_) => false,
        }
    }

    /// Serves a read of the boot words. When they are used up, the node goes to its entry point.
    fn read_boot_word(&mut self) {
        let Some(boot) = self.boot.as_mut().filter(|_| !self.access.writes()) else { return self.hang() };
        match boot.words.pop_front() {
            Some(word) => self.finish_access(word & WORD_MASK),
            None if self.access.operation == Operation::Fetch => {
                let entry = boot.entry;
                self.boot = None;
                self.redirect(entry);
            }
            None => self.hang(),
        }
    }
}

impl Chip {
    /// What a node does to one of its pins.
    pub fn drive(&self, pin: Pin) -> Drive {
        Drive::of(self.nodes[pin.node].io, pin.number)
    }

    /// What a node with a parallel bus puts on it, unless it is an input.
    pub fn bus(&self, id: NodeId) -> Option<u32> {
        (self.nodes[id].io & BUS_OUTPUT != 0).then_some(self.nodes[id].outputs.bus_register)
    }

    /// An analog node's output, from 0 to 511.
    pub fn dac(&self, id: NodeId) -> u16 {
        analog::dac_value(self.nodes[id].io)
    }

    /// What a node reads from io, in its turn.
    #[inline]
    pub(crate) fn read_io(&self, pins: &mut impl Pins, id: NodeId) -> u32 {
        let node = &self.nodes[id];
        // A bit with nothing behind it is a latch that reads inverted.
        let mut value = node.io ^ WORD_MASK;
        for port in Port::ALL.into_iter().filter(|port| node.links & port.bit() != 0) {
            let neighbour = &self.nodes[node.neighbour(port)];
            // The upper line is low while the neighbour reads, and the lower is high while it writes.
            let lines = match neighbour.waits_on(port.bit()) && neighbour.turn() < node.turn() {
                false => 0b10,
                true if neighbour.access.writes() => 0b11,
                true => 0b00,
            };
            let shift = 15 - 2 * port as u32;
            value = value & !(0b11 << shift) | lines << shift;
        }
        self.with_levels(pins, id, value, node.time)
    }

    /// Carries out, in its turn, an access that involves no neighbour and no wake-up pin.
    #[inline(always)]
    pub(crate) fn access_register(&mut self, pins: &mut impl Pins, id: NodeId) {
        let node = &mut self.nodes[id];
        let (access, now) = (node.access, node.time);
        match access.address {
            IO if access.writes() => {
                node.io = node.registers.data.t;
                self.report_outputs(pins, id, now);
                self.nodes[id].finish_access(0);
            }
            IO => {
                let value = self.read_io(pins, id);
                self.nodes[id].finish_access(value);
            }
            BOOT => node.read_boot_word(),
            address if node.is_data_register(address) => self.access_data(pins, id),
            address if address::selected_ports(address) != 0 => node.activity = Activity::Waiting,
            _ => node.hang(),
        }
    }

    /// Reads or writes `data` or `ldata`, or an outward port that does not wait.
    fn access_data(&mut self, pins: &mut impl Pins, id: NodeId) {
        let node = &mut self.nodes[id];
        let (writes, now) = (node.access.writes(), node.time);
        match node.circuitry {
            Circuitry::Serdes if writes => {
                node.outputs.serdes.first_word = node.registers.data.t;
                node.finish_access(0);
            }
            Circuitry::Serdes => node.hang(),
            _ => {
                let word = self.access_outward(pins, id, now);
                self.nodes[id].finish_access(word);
            }
        }
    }

    /// Does to the circuitry behind the outward port what the access in progress asks, and gives the word read.
    #[inline(always)]
    pub(crate) fn access_outward(&mut self, pins: &mut impl Pins, id: NodeId, now: u64) -> u32 {
        let node = &mut self.nodes[id];
        let (writes, word) = (node.access.writes(), node.registers.data.t);
        match node.circuitry {
            Circuitry::Analog => {
                node.outputs.counter.count(pins, id, node.io, now);
                // A write stops the counter so that it can be read, and the read starts it again.
                node.outputs.counter.stopped = writes;
                node.outputs.counter.value()
            }
            Circuitry::Bus if writes => {
                node.outputs.bus_register = word;
                if node.report_bus(pins, now) {
                    self.follow_output(pins, id);
                }
                word
            }
            Circuitry::Bus if node.io & BUS_OUTPUT != 0 => node.outputs.bus_register,
            Circuitry::Bus => {
                let lines = pins.read_bus(id, now) & WORD_MASK;
                self.pause |= pins.wants_pause();
                lines
            }
            Circuitry::Serdes if writes => {
                self.pause |= node.send_if_ready(pins, word, now) && pins.wants_pause();
                word
            }
            Circuitry::Serdes => node.read_serdes(now),
            Circuitry::None | Circuitry::Gpio(_) => 0,
        }
    }

    #[inline]
    fn report_outputs(&mut self, pins: &mut impl Pins, id: NodeId, now: u64) {
        if self.nodes[id].report_outputs(pins, now) {
            self.follow_output(pins, id);
        }
    }

    /// Sees to what may come of a change to a node's outputs.
    #[inline(always)]
    fn follow_output(&mut self, pins: &mut impl Pins, id: NodeId) {
        self.pause |= pins.wants_pause();
        if !self.unwatched[id.index()] {
            self.review_watchers_of(pins, id);
        }
    }

    /// Catches up with what was done to the chip or to the outside between runs.
    pub(crate) fn sync_pins(&mut self, pins: &mut impl Pins) {
        self.unwatched.fill(false);
        if std::mem::take(&mut self.outputs_stale) {
            NodeId::all().for_each(|id| self.report_outputs(pins, id, self.time()));
        }
        if std::mem::take(&mut self.inputs_stale) {
            (0..self.pin_watchers.len()).for_each(|index| self.review_pins(pins, self.pin_watchers[index]));
        }
    }
}
