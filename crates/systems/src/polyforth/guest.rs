//! Following a running polyFORTH, through the fixed cells of `polyforth/nucleus/low-memory.fs`.

use fourfold_machine::{Address, Machine};
use fourfold_pfvm::{Mark, user};

use crate::{Cue, Guest, ScreenLine};

/// These point to the running task, to `PREV` and to the operator's task.
const TASK: Address = 5;
const PREV: Address = 6;
pub const OPERATOR: usize = 7;

const BUFFERS: usize = 4;
const UPDATED: u32 = 0x8000;
const EMPTY: u32 = 0xFFFF;
/// The blocks of the serial disk.
pub const SERIAL_DISK: std::ops::Range<u32> = 24_000..48_000;

const CUES: [(Address, Cue); 7] = [
    (Mark::Greeting as Address, Cue::Reset),
    (Mark::Query as Address, Cue::Query),
    (Mark::Echo as Address, Cue::Echo),
    (Mark::Entered as Address, Cue::Resume),
    (Mark::Prompt as Address, Cue::Prompt),
    (Mark::Error as Address, Cue::Error),
    (Mark::Bye as Address, Cue::Bye),
];

pub struct PolyForthGuest;

fn user(machine: &dyn Machine, offset: usize) -> u32 {
    machine.peek(machine.peek(TASK) + offset as Address)
}

/// Each buffer's block number, as its high and its low cell, and its address.
fn buffers(machine: &dyn Machine) -> impl Iterator<Item = [u32; 3]> {
    let first = machine.peek(machine.peek(PREV));
    let entries = std::iter::successors(Some(first), |entry| Some(machine.peek(entry + 2))).take(BUFFERS);
    entries.map(|entry| [0, 1, 3].map(|field| machine.peek(entry + field)))
}

impl Guest for PolyForthGuest {
    fn cues(&self) -> &[(Address, Cue)] {
        &CUES
    }

    fn is_compiling(&self, machine: &dyn Machine) -> bool {
        user(machine, user::STATE) != 0
    }

    fn screen_line(&self, machine: &dyn Machine) -> Option<ScreenLine> {
        let screen = Some(user(machine, user::BLK)).filter(|&block| block != 0)?;
        let absolute = screen + user(machine, user::OFFSET);
        let buffer = buffers(machine).find(|&[high, low, _]| high & !UPDATED == 0 && low == absolute);
        let character =
            |offset: u32| Some((machine.peek(buffer?[2] + offset / 2) >> (8 - offset % 2 * 8)) as u8);
        let line = ScreenLine::of_last_word(screen, user(machine, user::TO_IN), character);
        Some(ScreenLine { drive: SERIAL_DISK.contains(&absolute).into(), ..line })
    }

    fn unsaved_blocks(&self, machine: &dyn Machine) -> Vec<u32> {
        let updated = buffers(machine).filter(|&[high, ..]| high & UPDATED != 0 && high != EMPTY);
        updated.map(|[high, low, _]| (high ^ UPDATED) << 16 | low).collect()
    }
}
