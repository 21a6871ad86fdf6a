//! The ports between nodes. A link has no buffer: the first side to arrive waits for the other.

use crate::chip::Chip;
use crate::grid::{NodeId, Port};
use crate::node::{Activity, Node};
use crate::pins::Pins;
use crate::timing;
use crate::warning::{Place, WarningKind};

/// A multiport read that has been answered. Until it ends, a second writer collides with the first.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct MultiportRead {
    end: u64,
    ports: u8,
    writer: NodeId,
    place: Place,
}

impl MultiportRead {
    pub fn none(id: NodeId) -> Self {
        Self { end: 0, ports: 0, writer: id, place: (0, 0) }
    }
}

impl Node {
    /// Whether the access in progress names one neighbour and nothing else.
    #[inline]
    fn has_one_partner(&self) -> bool {
        self.sole_neighbour(self.access.ports) != self.id
    }

    /// Hears that `writer` began to write to `port` at `time`.
    #[inline]
    fn check_collision(&mut self, writer: NodeId, port: u8, time: u64) {
        let read = &self.last_multiport_read;
        if time < read.end && read.ports & port != 0 && writer != read.writer {
            self.log.report(
                self.id,
                read.place,
                WarningKind::TwoWriters { first: read.writer, second: writer },
            );
        }
    }

    /// Begins an access that names only this neighbour.
    #[inline(always)]
    pub fn offer_to(&mut self, partner: &mut Node, writes: bool) {
        self.poll_detector.forget();
        if writes {
            partner.check_collision(self.id, self.access.ports, self.time);
        }
    }

    /// Passes a word to or from a neighbour that waits for it, and gives the word. It ends the neighbour's access, but
    /// only the wait of this node's.
    #[inline(always)]
    pub fn meet(&mut self, partner: &mut Node, writes: bool, time: u64, pins: &mut impl Pins) -> u32 {
        let (writer, reader) = if writes { (&*self, &*partner) } else { (&*partner, &*self) };
        let word = writer.registers.data.t;
        pins.transfer(writer.id, reader.id, word, time);
        self.waited += time - self.time;
        self.time = time;
        partner.waited += time - partner.time;
        partner.time = time;
        partner.finish_access(word);
        word
    }

    /// Ends a port access at the time when both sides were there.
    #[inline(always)]
    fn finish_transfer(&mut self, time: u64, word: u32) {
        self.wait_until(time);
        self.finish_access(word);
    }
}

impl Chip {
    /// Carries out an access if no third node can affect it, so that it need not wait for its turn.
    #[inline(always)]
    pub(crate) fn try_single_port(&mut self, pins: &mut impl Pins, id: NodeId) -> bool {
        let node = &self.nodes[id];
        let access = node.access;
        if access.ports == 0 {
            return false;
        }
        let other = node.sole_neighbour(access.ports);
        let Ok([node, partner]) = self.nodes.get_disjoint_mut([id.index(), other.index()]) else {
            return false;
        };
        let answered = partner.waits_on(access.ports) && partner.access.writes() != access.writes();
        if answered && partner.access.ports != access.ports {
            return false;
        }
        node.offer_to(partner, access.writes());
        if answered {
            let word = node.meet(partner, access.writes(), node.time.max(partner.time), pins);
            node.finish_access(word);
            self.free.push(other);
        } else {
            node.activity = Activity::Waiting;
            if partner.activity == Activity::Polling {
                let turn = node.turn();
                self.schedule_from(turn, other);
            }
        }
        true
    }

    /// Carries out, in its turn, an access where one side names several ports or the outward one.
    #[inline(never)]
    pub(crate) fn access_ports(&mut self, pins: &mut impl Pins, id: NodeId) {
        let partners = self.find_partners(id);
        let time = self.nodes[id].time;
        if partners == 0 {
            self.nodes[id].activity = Activity::Waiting;
            self.alert_pollers(id);
            if self.nodes[id].waits_on(self.nodes[id].wake_port) {
                if self.nodes[id].has_wake_signal() {
                    self.watch_pins(id);
                }
                self.try_wake_up(pins, id, time);
            }
        } else if self.nodes[id].access.writes() {
            self.write_to_all(pins, id, partners);
        } else {
            self.read_from_first(pins, id, partners);
        }
    }

    /// The ports where a neighbour already waits to do the opposite of what this node does.
    #[inline]
    fn find_partners(&mut self, id: NodeId) -> u8 {
        let (access, turn) = (self.nodes[id].access, self.nodes[id].turn());
        let mut partners = 0;
        for port in Port::among(access.ports & self.nodes[id].links) {
            let other = self.nodes[id].neighbour(port);
            let neighbour = &mut self.nodes[other];
            if access.writes() {
                neighbour.check_collision(id, port.bit(), turn.time());
            }
            if !neighbour.waits_on(port.bit()) || neighbour.access.writes() == access.writes() {
                continue;
            }
            if neighbour.turn() < turn {
                partners |= port.bit();
            } else {
                // It has run ahead, and is not there yet. Another may come first, so it must take its turn.
                neighbour.activity = Activity::Due;
                self.queue.schedule(neighbour.turn());
            }
        }
        partners
    }

    #[inline]
    fn write_to_all(&mut self, pins: &mut impl Pins, id: NodeId, readers: u8) {
        let (time, word) = (self.nodes[id].time, self.nodes[id].registers.data.t);
        for port in Port::among(readers) {
            let reader = self.nodes[id].neighbour(port);
            self.note_read(reader, id, time);
            pins.transfer(id, reader, word, time);
            self.answer(reader, time, word);
        }
        self.write_outward_too(pins, id, time);
        self.nodes[id].finish_access(word);
    }

    /// A write that a neighbour has answered also reaches the outward port, if it names that.
    #[inline]
    fn write_outward_too(&mut self, pins: &mut impl Pins, writer: NodeId, time: u64) {
        if self.nodes[writer].access.ports & self.nodes[writer].wake_port != 0 {
            self.access_outward(pins, writer, time);
        }
    }

    fn read_from_first(&mut self, pins: &mut impl Pins, id: NodeId, writers: u8) {
        let neighbours = Port::among(writers).map(|port| self.nodes[id].neighbour(port));
        let Some(first) = neighbours.min_by_key(|&writer| self.nodes[writer].turn()) else { return };
        let (time, word) = (self.nodes[id].time, self.nodes[first].registers.data.t);
        self.note_read(id, first, time);
        for port in Port::among(writers) {
            let writer = self.nodes[id].neighbour(port);
            self.nodes[id].check_collision(writer, port.bit(), time);
        }
        pins.transfer(first, id, word, time);
        self.write_outward_too(pins, first, time);
        self.answer(first, time, word);
        self.nodes[id].finish_access(word);
    }

    #[inline]
    fn note_read(&mut self, reader: NodeId, writer: NodeId, time: u64) {
        let node = &mut self.nodes[reader];
        if !node.has_one_partner() {
            let (ports, place) = (node.access.ports, node.place());
            node.last_multiport_read = MultiportRead { end: time + timing::IO, ports, writer, place };
        }
    }

    /// Ends the wait of a neighbour, and sets it going.
    #[inline]
    fn answer(&mut self, id: NodeId, time: u64, word: u32) {
        self.end_wait(id, time, word);
        self.free.push(id);
    }

    /// Ends a node's wait on all the ports that it named.
    #[inline]
    pub(crate) fn end_wait(&mut self, id: NodeId, time: u64, word: u32) {
        self.alert_pollers(id);
        if self.nodes[id].waits_on(self.nodes[id].wake_port) {
            self.queue.cancel(id);
            self.pin_watchers.retain(|&watcher| watcher != id);
        }
        self.nodes[id].finish_transfer(time, word);
    }

    /// Wakes the neighbours that poll the handshake lines which this node is changing.
    #[inline]
    fn alert_pollers(&mut self, id: NodeId) {
        if self.pollers == 0 {
            return;
        }
        for port in Port::among(self.nodes[id].access.ports & self.nodes[id].links) {
            let neighbour = self.nodes[id].neighbour(port);
            if self.nodes[neighbour].activity == Activity::Polling {
                self.schedule_from(self.frontier, neighbour);
            }
        }
    }
}
