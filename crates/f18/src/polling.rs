//! Loops that spin on the io register.
//!
//! A node that comes to a read of io with the same registers as at an earlier one, having read the same value
//! all along and changed neither memory nor anything outside, will repeat itself for as long as that value
//! lasts. It is then left alone until a neighbour or a pin changes, and its state is worked out from the
//! length of the loop.

use crate::chip::Chip;
use crate::execute::Stop;
use crate::grid::{NodeId, Port};
use crate::node::{Activity, Node};
use crate::pins::Pins;
use crate::registers::Registers;

/// A node's recent reads of io.
#[derive(Clone, Debug)]
pub(crate) struct PollDetector {
    /// How many reads in a row have given `value`, with no other effect between them.
    pub reads: u64,
    pub value: u32,
    /// The node at one of those reads. It is taken again each time that their number doubles, which finds a
    /// loop of any length.
    registers: Registers,
    pub time: u64,
    pub opcodes: u64,
}

impl PollDetector {
    pub fn new(registers: Registers) -> Self {
        Self { reads: 0, value: 0, registers, time: 0, opcodes: 0 }
    }

    /// The node has done something that the next pass might not repeat.
    #[inline]
    pub fn forget(&mut self) {
        self.reads = 0;
    }
}

impl Node {
    /// Notes a read of io, and says whether it closes a loop.
    #[inline]
    fn repeats(&mut self, value: u32) -> bool {
        let poll_detector = &mut self.poll_detector;
        if value != poll_detector.value {
            poll_detector.value = value;
            poll_detector.reads = 0;
        }
        if poll_detector.reads >= 2 && poll_detector.registers == self.registers {
            return true;
        }
        poll_detector.reads += 1;
        if poll_detector.reads >= 2 && poll_detector.reads.is_power_of_two() {
            (poll_detector.registers, poll_detector.time, poll_detector.opcodes) =
                (self.registers, self.time, self.opcodes);
        }
        false
    }

    /// Takes a polling node through every opcode that starts before `until`.
    pub fn catch_up(&mut self, until: u64) {
        let (period, opcodes) =
            (self.time - self.poll_detector.time, self.opcodes - self.poll_detector.opcodes);
        let passes = until.saturating_sub(self.time + 1) / period;
        self.time += passes * period;
        self.opcodes += passes * opcodes;
        self.finish_access(self.poll_detector.value);
        while self.time < until {
            if self.run_one_word(until) == Stop::Access {
                self.finish_access(self.poll_detector.value);
            }
        }
        self.poll_detector.forget();
    }
}

impl Chip {
    /// Reads io for a node in its turn, or leaves the node polling.
    #[inline(never)]
    pub(crate) fn poll(&mut self, pins: &mut impl Pins, id: NodeId) {
        let value = self.read_io(pins, id);
        if !self.nodes[id].repeats(value) {
            return self.nodes[id].finish_access(value);
        }
        self.nodes[id].activity = Activity::Polling;
        self.pollers += 1;
        let turn = self.nodes[id].turn();
        for port in Port::among(self.nodes[id].links) {
            // A neighbour that has run ahead has a change in store.
            let neighbour = &self.nodes[self.nodes[id].neighbour(port)];
            if neighbour.waits_on(port.bit()) && neighbour.turn() > turn {
                self.schedule_from(neighbour.turn(), id);
            }
        }
        if self.nodes[id].has_wake_signal() {
            self.watch_pins(id);
            self.schedule_pin_change(pins, id, turn.time());
        }
    }

    /// Makes a polling node an ordinary running one, as it is at `time`.
    pub(crate) fn wake_poller(&mut self, id: NodeId, time: u64) {
        self.pollers -= 1;
        self.pin_watchers.retain(|&watcher| watcher != id);
        self.nodes[id].catch_up(time);
    }

    /// Sets every polling node running, before something happens that they cannot be warned of.
    pub(crate) fn wake_pollers(&mut self) {
        if self.pollers == 0 {
            return;
        }
        for id in NodeId::all() {
            if self.nodes[id].activity == Activity::Polling {
                self.queue.cancel(id);
                self.wake_poller(id, self.frontier.first_time_for(id));
                self.queue.schedule(self.nodes[id].turn());
            }
        }
    }
}
