//! The NC4000 board in format 1.

use ciborium::Value;

use super::layout::Fields;
use super::layout::Layout::{self, *};

const MODEL: Layout = choice! { Large, Small, Kit, TurboFrame };

const CPU: Layout = record! {
    registers: record! { p: Uint, t: Uint, n: Uint, i: Uint, md: Uint, sr: Uint, carry: Bool, j: Byte, k: Byte },
    cycles: Uint,
    interrupt: choice! { Clear, Requested, InService(record! { frame: Byte }) },
    repeat_pending: Bool,
    ports: Array(&record! { latch: Uint, mask: Uint, direction: Uint, tristate: Uint }, 2),
    data: List(&Uint), returns: List(&Uint),
};

pub const RECEIVER: Layout = record! {
    bit_time: Uint, level: Bool, arriving: Optional(&record! { start: Uint, sampled: Uint, bits: Uint }),
};

const WIRING: Layout = record! {
    memory: record! { model: MODEL, visible: Cells, hidden: Optional(&List(&Uint)), pages: Cells },
    traps: Converted(&Bytes, trap_addresses),
    receiver: RECEIVER,
    heard: List(&Byte),
    incoming: Optional(&record! {
        frame: record! { byte: Byte, start: Uint, bit_time: Uint }, samples: Array(&Uint, 8),
    }),
    polled: Bool, acted: Bool, inverted: Bool,
};

pub const BOARD: Layout = Converted(
    &record! {
        options: record! { model: MODEL, paging: Bool, interrupt_period: Optional(&Uint) },
        cpu: CPU,
        wiring: WIRING,
        listener: record! { _earlier: Optional(&CPU), _reads: Uint, series: Optional(&Array(&Uint, 2)) },
        host: record! {
            disk: record! { attention: Byte, held: List(&Byte), reply: List(&Byte) },
            owes_autobaud: Bool, typing: Optional(&choice! { Waiting, Polling, Glancing }), tries: Uint,
        },
        reset_routine: Uint, reset_is_trapped: Bool, next_interrupt: Uint,
    },
    note_waiting,
);

/// Format 1 has a flag for each address.
fn trap_addresses(flags: Value) -> Option<Value> {
    let set = (0..=u16::MAX).zip(flags.as_bytes()?).filter(|&(_, &flag)| flag != 0);
    Some(Value::Array(set.map(|(address, _)| address.into()).collect()))
}

/// The program waits if the processor has come round to the copy that was made of it at an earlier time.
fn note_waiting(mut board: Value) -> Option<Value> {
    let (now, earlier) = (board.field("cpu")?, board.field("listener._earlier")?);
    let is_same = |name| earlier.field(name) == now.field(name);
    let is_waiting = ["registers", "data", "returns"].into_iter().all(is_same) && !is_same("cycles");
    board.set("listener.is_waiting", is_waiting.into()).map(|()| board)
}
