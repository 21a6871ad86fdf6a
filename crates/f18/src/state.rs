//! A node as a debugger or a test sees it.

use crate::address::{self, MEMORY_WORDS};
use crate::chip::Chip;
use crate::grid::NodeId;
use crate::node::{Activity, Node, Operation};
use crate::registers::BETWEEN_WORDS;

/// What holds a node up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wait {
    /// The address that it is using, without P9.
    pub address: u16,
    /// What it is doing there.
    pub kind: WaitKind,
}

/// What a waiting node is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WaitKind {
    /// Waiting for an instruction word from a port.
    Fetch,
    /// Waiting in a read.
    Read,
    /// Waiting in a write, with the word still in T.
    Write,
    /// Stopped for good by a write to ROM or by an undefined I/O address.
    Hung,
    /// Going round a loop until io changes. Its time and its opcodes go on counting.
    Polling,
}

/// A copy of one node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NodeState {
    /// P. A word is fetched as its first opcode begins, so between words P equals `address`.
    pub p: u16,
    /// The slot of the next opcode, or of the one that is waiting.
    pub slot: u8,
    /// The word with that opcode. While a fetch from a port is pending, it is the word before.
    pub instruction: u32,
    /// The address that the word comes from.
    pub address: u16,
    /// A.
    pub a: u32,
    /// B.
    pub b: u16,
    /// The io register as last written.
    pub io: u32,
    /// The carry latch.
    pub carry: bool,
    /// T, S and then the ring from its top.
    pub data: [u32; 10],
    /// R and then the ring from its top.
    pub returns: [u32; 9],
    /// RAM.
    pub ram: [u32; MEMORY_WORDS],
    /// When the next opcode starts, or when the wait began.
    pub time: u64,
    /// The opcodes executed, with one that is waiting.
    pub opcodes: u64,
    /// The part of `time` in which the node was not suspended, and so drew power.
    pub running_time: u64,
    /// What holds the node up, if anything does.
    pub waiting: Option<Wait>,
}

impl Chip {
    /// A copy of a node as it is now.
    pub fn node(&self, id: NodeId) -> NodeState {
        let node = &self.nodes[id];
        if node.activity != Activity::Polling {
            return node.state();
        }
        let mut present = node.clone();
        present.catch_up(self.frontier.first_time_for(id));
        NodeState { waiting: node.waiting(), ..present.state() }
    }

    /// What holds a node up, without the cost of copying it.
    pub fn waiting(&self, id: NodeId) -> Option<Wait> {
        self.nodes[id].waiting()
    }

    /// The word at an address in a node's RAM or ROM; `None` in I/O space.
    pub fn memory(&self, id: NodeId, address: u16) -> Option<u32> {
        (!address::is_io(address)).then(|| self.nodes[id].memory[address::cell(address)].word)
    }
}

impl Node {
    fn waiting(&self) -> Option<Wait> {
        let kind = match (self.activity, self.access.operation) {
            (Activity::Running | Activity::Due, _) => return None,
            (Activity::Hung, _) => WaitKind::Hung,
            (Activity::Polling, _) => WaitKind::Polling,
            (Activity::Waiting, Operation::Fetch) => WaitKind::Fetch,
            (Activity::Waiting, Operation::Read) => WaitKind::Read,
            (Activity::Waiting, Operation::Write) => WaitKind::Write,
        };
        Some(Wait { address: self.access.address, kind })
    }

    fn state(&self) -> NodeState {
        let registers = &self.registers;
        let (address, slot, instruction) = match registers.slot {
            BETWEEN_WORDS if address::is_io(registers.p) => (registers.p, 0, registers.instruction),
            BETWEEN_WORDS => (registers.p, 0, self.memory[address::cell(registers.p)]),
            slot => (registers.origin, slot, registers.instruction),
        };
        NodeState {
            p: registers.p,
            slot,
            instruction: instruction.word,
            address,
            a: registers.a,
            b: registers.b,
            io: self.io,
            carry: registers.carry,
            data: registers.data.cells(),
            returns: registers.returns.cells(),
            ram: std::array::from_fn(|cell| self.memory[cell].word),
            time: self.time,
            opcodes: self.opcodes,
            running_time: self.time - self.waited,
            waiting: self.waiting(),
        }
    }
}
