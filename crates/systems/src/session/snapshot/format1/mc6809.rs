//! The two 6809 boards in format 1.

use ciborium::Value;

use super::layout::Layout::{self, *};
use super::layout::{Fields, fields};

const REGISTERS: Layout =
    record! { pc: Uint, s: Uint, u: Uint, x: Uint, y: Uint, a: Byte, b: Byte, dp: Byte, cc: Byte };

const CPU: Layout = record! {
    registers: REGISTERS, cycles: Uint,
    lines: record! { irq: Bool, firq: Bool, nmi: Bool, halt: Bool },
    nmi_armed: Bool, nmi_latched: Bool, wait: Optional(&choice! { Sync, Cwai }),
    reports: record! { cell: Optional(&Uint), code: Optional(&Uint), device: Bool },
};

const MEMORY: Layout = record! { bytes: Bytes, regions: Converted(&List(&choice! { Ram, Rom, Device }), regions), traps: List(&Uint) };

const LOOP_FINDER: Layout = record! {
    stage: choice! {
        Running,
        Trial(record! {
            registers: REGISTERS, start: Uint, steps: Uint, comparisons: Uint,
            window_start: Uint, window: Bytes, whole: Optional(&Bytes), wants_key: Bool,
        }),
        Proved(record! { period: Uint, wants_key: Bool }),
    },
    reads: Uint, landmark: Optional(&REGISTERS), sample_interval: Uint, next_sample: Uint, holds_until: Uint,
};

const TYPIST: Layout = record! {
    patience: Uint, ran_dry: Bool, fresh: Bool, sent: Optional(&Byte), first_look: Optional(&Uint),
    series: Optional(&record! { first: Uint, last: Uint, count: Uint }),
};

macro_rules! board {
    ($wiring:expr) => {
        record! {
            chassis: record! {
                cpu: CPU, memory: MEMORY, wiring: $wiring, waits_for_key_until: Converted(&LOOP_FINDER, end_of_wait),
                typist: TYPIST, interrupting: Bool, has_waited: Bool,
            },
        }
    };
}

const SERIAL: Layout = record! {
    acia: record! {
        clock_period: Uint, control: Byte, received: Byte, receive_full: Bool,
        overrun: choice! { None, Hidden, Shown },
        transmit_full_until: Optional(&Uint), shifter_free_at: Uint, cts: Bool, dcd: Bool,
    },
    coming: Optional(&Tuple(&[Byte, Uint])), earliest_arrival: Uint,
};

pub const SBC: Layout = board!(record! { base: Uint, serial: SERIAL, accesses: Uint });

const PIA_PORT: Layout = record! {
    control: Byte, direction: Byte, output: Byte, c1: Bool, c2_input: Bool, awaiting_c1: Bool, pulsed: Bool, input: Byte,
};

const PORTS: Layout = record! {
    pia: record! { a: PIA_PORT, b: PIA_PORT },
    enabled: Bool, inputs: Array(&Byte, 8), outputs: Array(&Byte, 8), watched: Bool,
    video: record! {
        chip: record! { page: List(&Byte), row: Uint, column: Uint },
        second_page: List(&Byte), shows_second_page: Bool, ready_at: Uint,
    },
    disc_latch: Byte, key: Byte, key_is_unread: Bool, strobe_at: Uint,
};

const DENSITY: Layout = choice! { Single, Double };

const HEADER: Layout = record! {
    id: record! { track: Byte, side: Byte, sector: Byte, size_code: Byte }, position: Uint, gap: Uint, deleted: Bool,
};

const SECTOR: Layout = record! { header: HEADER, data: List(&Byte) };

const CONTROLLER: Layout = record! {
    clock: record! { hertz: Uint }, command: Byte, track: Byte, sector: Byte, data: Byte, outcome: Byte,
    seek_status: Bool, drq: Bool, intrq: Bool, intrq_rose: Bool, stepping_in: Bool, head_loaded_until: Uint,
    phase: choice! {
        Idle,
        Watching(record! { ready: Bool, index: Bool, track_zero: Bool, protected: Bool }),
        Decoding, Seeking, Stepped, Settled,
        Searching(record! { passing: Optional(&HEADER), deadline: Uint }),
        AtIndex, Reading(List(&Byte)), OpeningGate(HEADER), Writing(SECTOR), Written(SECTOR),
        Formatting(record! { density: DENSITY, bytes: List(&Byte), marks: List(&Uint), after_sync: Bool }),
        Transferred,
    },
    due: Uint,
};

const GEOMETRY: Layout = record! { sector_size: Uint, sectors: Uint, density: DENSITY, sides: Byte };

const DISC: Layout = record! {
    geometry: GEOMETRY, regular_sides: Byte, tracks: Map(&record! { side: Byte, track: Byte }, &List(&HEADER)),
    name: Text, size: Uint,
};

const DRIVES: Layout = record! {
    fast: Bool, format: Optional(&GEOMETRY), selected: Bool, latch: Byte, up_to_speed_at: Uint, motor_stops_at: Uint,
    heads: Array(&Byte, 4), discs: Array(&Optional(&DISC), 4), failure: Optional(&Text),
    displaced: Optional(&choice! { Budget, Polling, Waiting, Trap(Uint), DiskError(Text), Exited(Byte), Halted(Text) }),
    printed: Uint,
};

pub const WW: Layout = board!(record! {
    serial: Optional(&SERIAL), ports: PORTS, controller: CONTROLLER, drives: DRIVES,
    parity: record! {
        spoilt: Map(&Uint, &Byte), mended: Map(&Uint, &Byte), error: Optional(&Uint), lamps: Array(&Bool, 3),
    },
    uses_keyboard: Bool, spoil_at_first_wait: Optional(&Uint),
});

/// Format 1 has the kind of each address.
fn regions(kinds: Value) -> Option<Value> {
    let mut starts =
        Vec::from_iter((0..=u16::MAX).zip(kinds.into_array().ok().filter(|it| it.len() == 1 << 16)?));
    starts.dedup_by(|(_, kind), (_, below)| kind == below);
    Some(Value::Array(
        starts.into_iter().map(|(start, kind)| fields([("start", start.into()), ("kind", kind)])).collect(),
    ))
}

fn end_of_wait(finder: Value) -> Option<Value> {
    let is_waiting = finder.field("stage.Proved.wants_key") == Some(&Value::Bool(true));
    if is_waiting { finder.field("holds_until").cloned() } else { Some(Value::Null) }
}
