//! The chip as plain data. Words are stored undecoded, and what follows from a node's place is worked out again.

use std::collections::BTreeMap;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::agenda::{Agenda, Turn};
use crate::analog::PARTS_OF_A_CYCLE;
use crate::io::Outputs;
use crate::links::MultiportRead;
use crate::node::{Access, Activity, Boot, Node};
use crate::polling::Watch;
use crate::registers::{BETWEEN_WORDS, Registers};
use crate::timing::END_OF_TIME;
use crate::warning::Log;
use crate::{Chip, Instruction, NodeId, WORD_MASK};

/// No stored time is later, so the chip has time left to run.
const LATEST: u64 = END_OF_TIME / 2;

/// No node with work to do is further behind the chip, or one short run could take for ever.
const LONGEST_LAG: u64 = 1 << 20;

impl Serialize for NodeId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.coordinate().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for NodeId {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_coordinate(u32::deserialize(deserializer)?).ok_or_else(|| Error::custom("no such node"))
    }
}

impl Serialize for Registers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { p, slot, a, b, carry, data, returns, instruction, origin, unsettled } = *self;
        (p, slot, a, b, carry, data.cells(), returns.cells(), instruction.word, origin, unsettled)
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Registers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (p, slot, a, b, carry, data, returns, word, origin, unsettled) =
            Deserialize::deserialize(deserializer)?;
        let (data, returns): ([u32; 10], [u32; 9]) = (data, returns);
        if slot > BETWEEN_WORDS || !are_words(&data) || !are_words(&returns) || !are_words(&[a, word]) {
            return Err(Error::custom("impossible registers"));
        }
        let instruction = Instruction::decode(word);
        let mut registers = Self { p, slot, a, b, carry, instruction, origin, unsettled, ..Self::new() };
        data.into_iter().rev().for_each(|cell| registers.data.push(cell));
        returns.into_iter().rev().for_each(|cell| registers.returns.push(cell));
        Ok(registers)
    }
}

fn are_words(words: &[u32]) -> bool {
    words.iter().all(|&word| word <= WORD_MASK)
}

#[derive(Serialize, Deserialize)]
struct StoredNode {
    registers: Registers,
    memory: Vec<u32>,
    io: u32,
    outputs: Outputs,
    boot: Option<Boot>,
    activity: Activity,
    access: Access,
    time: u64,
    waited: u64,
    opcodes: u64,
    fetched_at: Option<u64>,
    watch: Watch,
    last_multiport_read: MultiportRead,
    log: Log,
}

impl StoredNode {
    fn of(node: &Node) -> Self {
        let Node {
            registers,
            io,
            activity,
            access,
            time,
            waited,
            opcodes,
            fetched_at,
            last_multiport_read,
            ..
        } = *node;
        let Node { outputs, boot, watch, log, .. } = node.clone();
        let memory = node.memory.map(|instruction| instruction.word).into();
        Self {
            registers,
            memory,
            io,
            outputs,
            boot,
            activity,
            access,
            time,
            waited,
            opcodes,
            fetched_at,
            watch,
            last_multiport_read,
            log,
        }
    }

    fn is_possible(&self, now: u64) -> bool {
        let has_work = matches!(self.activity, Activity::Running | Activity::Due);
        are_words(&[self.io, self.outputs.bus_register, self.watch.value])
            && self.outputs.counter.parts < PARTS_OF_A_CYCLE
            && self.time.max(self.opcodes).max(self.watch.reads) < LATEST
            && self.waited <= self.time
            && (!has_work || now < self.time + LONGEST_LAG)
            && self.watch_is_possible()
    }

    /// A polling loop is skipped by whole passes, so a pass must take time.
    fn watch_is_possible(&self) -> bool {
        let period = self.time.saturating_sub(self.watch.time);
        let is_unused = self.watch.reads < 2 && self.activity != Activity::Polling;
        is_unused
            || period > 0 && self.opcodes.checked_sub(self.watch.opcodes).is_some_and(|count| count <= period)
    }

    fn into_node(self, id: NodeId) -> Option<Node> {
        let mut node = Node::new(id);
        node.memory = Vec::from_iter(self.memory.into_iter().map(Instruction::decode)).try_into().ok()?;
        (node.registers, node.io, node.outputs, node.boot) =
            (self.registers, self.io, self.outputs, self.boot);
        (node.activity, node.access, node.fetched_at) = (self.activity, self.access, self.fetched_at);
        (node.time, node.waited, node.opcodes) = (self.time, self.waited, self.opcodes);
        (node.watch, node.last_multiport_read, node.log) = (self.watch, self.last_multiport_read, self.log);
        Some(node)
    }
}

#[derive(Serialize, Deserialize)]
struct StoredChip {
    nodes: Vec<StoredNode>,
    frontier: Turn,
    /// When each of these nodes goes on, earliest first.
    turns: Vec<(u64, NodeId)>,
    pin_watchers: Vec<NodeId>,
    traps: BTreeMap<(NodeId, u16), u16>,
    outputs_stale: bool,
    inputs_stale: bool,
}

impl StoredChip {
    fn is_possible(&self) -> bool {
        let now = self.frontier.time();
        now < LATEST
            && self.nodes.len() == NodeId::COUNT
            && self.nodes.iter().all(|node| node.is_possible(now))
            && self.turns.iter().all(|&(time, _)| time < END_OF_TIME && now < time + LONGEST_LAG)
    }

    fn into_chip(self) -> Option<Chip> {
        let Self { nodes, frontier, turns, pin_watchers, traps, outputs_stale, inputs_stale } = self;
        let nodes: Vec<_> =
            NodeId::all().zip(nodes).map(|(id, node)| node.into_node(id)).collect::<Option<_>>()?;
        let pollers = nodes.iter().filter(|node| node.activity == Activity::Polling).count();
        let mut agenda = Agenda::new();
        turns.into_iter().for_each(|(time, node)| agenda.book(Turn::new(time, node)));
        Some(Chip {
            nodes,
            frontier,
            agenda,
            pin_watchers,
            pollers,
            traps,
            outputs_stale,
            inputs_stale,
            ..Chip::new()
        })
    }
}

impl Serialize for Chip {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut agenda = self.agenda.clone();
        let turns = std::iter::from_fn(|| agenda.take_before(u64::MAX));
        let stored = StoredChip {
            nodes: self.nodes.iter().map(StoredNode::of).collect(),
            frontier: self.frontier,
            turns: turns.map(|turn| (turn.time(), turn.node())).collect(),
            pin_watchers: self.pin_watchers.clone(),
            traps: self.traps.clone(),
            outputs_stale: self.outputs_stale,
            inputs_stale: self.inputs_stale,
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Chip {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Some(StoredChip::deserialize(deserializer)?).filter(StoredChip::is_possible);
        stored.and_then(StoredChip::into_chip).ok_or_else(|| Error::custom("an impossible chip"))
    }
}
