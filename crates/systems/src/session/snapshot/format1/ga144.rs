//! The GA144, its board and its programs in format 1.

use ciborium::Value;

use super::layout::Layout::{self, *};
use super::layout::{Fields, fields};
use super::novix::RECEIVER;

const REGISTERS: Layout = record! {
    p: Uint, slot: Byte, a: Uint, b: Uint, carry: Bool, data: Array(&Uint, 10), returns: Array(&Uint, 9),
    word: Uint, origin: Uint, unsettled: Bool,
};

/// An opcode's address and slot.
const SLOT: Layout = Tuple(&[Uint, Byte]);

const WARNING: Layout = record! {
    node: Uint, address: Uint, slot: Byte,
    kind: choice! { UnsettledAdd, TwoWriters(record! { first: Uint, second: Uint }), Hung(record! { target: Uint }) },
};

const NODE: Layout = record! {
    registers: REGISTERS, memory: List(&Uint), io: Uint,
    outputs: record! {
        bus_register: Uint, counter: record! { stopped: Bool, parts: Uint, counted_until: Uint },
        reported_io: Uint, reported_bus: Optional(&Uint),
    },
    boot: Optional(&record! { words: List(&Uint), entry: Uint }),
    _activity: choice! { Running, Due, Waiting, Polling, Hung },
    access: record! { address: Uint, operation: choice! { Fetch, Read, Write }, ports: Byte },
    time: Uint, waited: Uint, opcodes: Uint, fetched_at: Optional(&Uint),
    _watch: record! { reads: Uint, value: Uint, registers: REGISTERS, time: Uint, opcodes: Uint },
    last_multiport_read: record! { end: Uint, ports: Byte, writer: Uint, place: SLOT },
    log: record! { reported: List(&Tuple(&[SLOT, Byte])), unread: List(&WARNING) },
};

const CHIP: Layout = record! {
    nodes: List(&Converted(&NODE, describe_activity)),
    _frontier: Uint,
    turns: List(&record! { time: Uint, node: Uint }),
    pin_watchers: List(&Uint), traps: Map(&Tuple(&[Uint, Uint]), &Uint), outputs_stale: Bool, inputs_stale: Bool,
};

const PIN: Layout = record! { node: Uint, number: Byte };

const OPTIONS: Layout = record! {
    baud: Uint, serial_pins: List(&PIN),
    stimulus: record! {
        pins: Map(&Tuple(&[Uint, Byte]), &Map(&Uint, &choice! { Steady(Optional(&Bool)), Square(Uint) })),
        values: Map(&Uint, &Map(&Uint, &Uint)),
    },
    watch_pins: Bool, boots_from_flash: Bool,
};

const PARTS: Layout = record! {
    options: OPTIONS,
    sram: record! { cells: Cells, written: Bool, address_bus: Uint, data_bus: Optional(&Uint), high: Uint, since: Uint },
    flash: record! {
        boot: Bytes, disk_start: Uint, changed: Map(&Uint, &record! { bytes: List(&Byte), programmed: Uint }),
        failure: Optional(&Text),
    },
    spi: record! {
        selected: Bool, data_in: Bool, data_out: Bool, clock: Bool, write_enabled: Bool,
        bits: Uint, incoming: Byte, outgoing: Byte, command: Byte, address: Uint,
    },
    senders: Array(&record! { bit_time: Uint, start: Uint, bytes: Bytes }, 2),
    receivers: List(&Tuple(&[Tuple(&[Uint, Byte]), RECEIVER])),
    heard: List(&Byte),
    traps: record! {
        triggers: Converted(&List(&Optional(&choice! { Read, Call })), by_address), last_value: Uint, hit: Optional(&Uint),
    },
    oscillator: Optional(&Tuple(&[PIN, Uint])),
};

pub const BOARD: Layout = record! { chip: Converted(&CHIP, divide_frontier), parts: PARTS };

const PLACE: Layout = record! { file: Text, line: Uint, column: Uint, text: Text };
const CELL: Layout = choice! { Instruction(List(&PLACE)), Data(PLACE), Quoted(PLACE), Gap };

pub const PROGRAM: Layout = record! {
    chip: Text,
    nodes: Map(&Uint, &record! {
        words: List(&Uint), start: Uint, a: Optional(&Uint), b: Optional(&Uint), io: Optional(&Uint),
        boot: List(&Uint), labels: List(&Tuple(&[Text, Uint])), cells: List(&CELL), boot_cells: List(&CELL),
    }),
};

pub const BARE: Layout = record! { board: BOARD, program: PROGRAM, serial_in: Optional(&choice! { A, B }), word: Optional(&List(&Byte)) };

/// A polling node is stored as it was when it entered its loop, with a record of the pass before.
fn describe_activity(mut node: Value) -> Option<Value> {
    let mut activity = node.field("_activity")?.clone();
    if activity.as_text() == Some("Polling") {
        let (watch, io) = (node.field("_watch")?, node.field("_watch.value")?.clone());
        let growth = |name| node.number(name)?.checked_sub(watch.number(name)?).map(Value::from);
        activity = fields([(
            "Polling",
            fields([("io", io), ("period", growth("time")?), ("opcodes", growth("opcodes")?)]),
        )]);
    }
    node.set("activity", activity).map(|()| node)
}

/// Format 1 has the time and a node's index in one number.
fn divide_frontier(mut chip: Value) -> Option<Value> {
    let frontier = chip.number("_frontier")?;
    chip.set("time", (frontier >> 8).into())?;
    chip.set("nodes_done", (frontier & 0xFF).into()).map(|()| chip)
}

/// Format 1 has an entry for each address.
fn by_address(triggers: Value) -> Option<Value> {
    let set = (0..=u16::MAX).zip(triggers.into_array().ok()?).filter(|(_, trigger)| !trigger.is_null());
    Some(Value::Map(set.map(|(address, trigger)| (address.into(), trigger)).collect()))
}
