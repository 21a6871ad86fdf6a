//! The 8086 with its DOS in format 1.

use ciborium::Value;

use super::layout::Fields;
use super::layout::Layout::{self, *};

const REGISTERS: Layout = record! {
    ax: Uint, cx: Uint, dx: Uint, bx: Uint, sp: Uint, bp: Uint, si: Uint, di: Uint,
    es: Uint, cs: Uint, ss: Uint, ds: Uint, ip: Uint, flags: Uint,
};

const NAME: Layout = Array(&Byte, 11);
const FILE: Layout = choice! { Disk(Text), Hosted(Text) };

const STREAM: Layout = record! {
    target: choice! { Console, Printer, Nothing, File(FILE) },
    can_read: Bool, can_write: Bool, position: Uint, is_raw: Bool, is_written: Bool, modified: Optional(&Int),
};

const ENTRY: Layout = record! {
    name: NAME, file: FILE, metadata: record! { is_directory: Bool, read_only: Bool, size: Uint, modified: Int },
};

const SYSTEM: Layout = record! {
    calendar: record! { start: Int },
    controller: record! { selected: Byte, cursor: Array(&Byte, 2), cursor_moved: Bool, has_printed: Bool, status: Byte },
    drive: record! {
        selected: Byte, directory: List(&NAME),
        gathered: Optional(&record! { file: FILE, offset: Uint, bytes: List(&Byte) }),
        failure: Optional(&Text), reported: Optional(&Text),
    },
    terminal: record! {
        shown: List(&Array(&Byte, 2)), cursor: Optional(&Uint), row: Uint, pen: Byte,
        cursor_is_hidden: Bool, is_aligned: Bool, is_addressed: Bool,
    },
    key_polls: record! {
        _earlier: Optional(&record! { registers: REGISTERS, segments: List(&record! { start: Uint, bytes: Bytes }) }),
        polls: Uint, last_poll: Uint, reminder: Bool,
    },
    transfer: record! { segment: Uint, offset: Uint },
    fcb_files: List(&Tuple(&[NAME, FILE])),
    handles: record! { handles: Array(&Optional(&Uint), 20), streams: Array(&STREAM, 20) },
    searches: record! { recent: List(&Tuple(&[Uint, List(&ENTRY)])), started: Uint },
    scan_code: Optional(&Byte), line: List(&Byte), unread: List(&Byte),
    checks_break: Bool, verifies: Bool, last_error: Uint,
};

pub const BOARD: Layout = Converted(
    &record! {
        cpu: record! {
            registers: REGISTERS, cycles: Uint, halted: Bool, shadow: choice! { None, Maskable, Everything },
            requested: Optional(&Byte), nmi_pending: Bool,
        },
        memory: record! { bytes: Bytes, traps: List(&Uint) },
        system: SYSTEM,
        next_tick: Uint,
    },
    note_waiting,
);

/// The program waits if the processor and its segments have come round to the copy that was made of them.
fn note_waiting(mut board: Value) -> Option<Value> {
    let (earlier, memory) =
        (board.field("system.key_polls._earlier")?, board.field("memory.bytes")?.as_bytes()?);
    let is_unchanged = |segment: &Value| {
        let rest = memory.get(usize::try_from(segment.number("start")?).ok()?..)?;
        Some(rest.starts_with(segment.field("bytes")?.as_bytes()?))
    };
    let is_waiting = earlier.field("registers") == board.field("cpu.registers")
        && earlier.field("segments")?.as_array()?.iter().all(|segment| is_unchanged(segment) == Some(true));
    let time = if is_waiting { board.field("cpu.cycles")?.clone() } else { Value::Null };
    board.set("system.key_polls.waiting_at", time).map(|()| board)
}
