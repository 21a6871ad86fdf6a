//! F83's file control blocks, which remember how long a file was when it was opened.

use std::any::Any;

use fourfold_boards::dos::Board;
use fourfold_machine::{Address, Machine, Outside, Storage};

use crate::Poke;

/// DOS's field for the length in bytes, and F83's for the number of the last record.
const FILE_SIZE: Address = 16;
const MAXREC: Address = 38;
const RECORD_SIZE: u32 = 128;
/// What F83 takes a file to have if the count does not fit in a cell.
const MOST_RECORDS: u16 = 0xFFF8;

/// The disk or file on which an FCB has been opened.
pub fn storage(machine: &dyn Machine, fcb: u16, outside: &Outside) -> Option<Storage> {
    (machine as &dyn Any).downcast_ref::<Board>()?.fcb_storage(fcb, outside)
}

fn last_record(size: u32) -> [u8; 2] {
    u16::try_from(size.div_ceil(RECORD_SIZE)).unwrap_or(MOST_RECORDS).wrapping_sub(1).to_le_bytes()
}

fn field<const N: usize>(machine: &dyn Machine, start: Address) -> [u8; N] {
    std::array::from_fn(|index| machine.peek(start + index as Address) as u8)
}

/// The stores that opening the file again would make, if its length has changed and is still at least `needed`.
pub fn new_length(machine: &dyn Machine, fcb: u16, outside: &Outside, needed: u32) -> Option<Vec<Poke>> {
    let size = u32::try_from(storage(machine, fcb, outside)?.size(outside)?).ok()?;
    let [size_field, last_field] = [FILE_SIZE, MAXREC].map(|offset| Address::from(fcb) + offset);
    let old_size = u32::from_le_bytes(field(machine, size_field));
    // Otherwise the program has set the length itself, or this is a plain DOS FCB, which ends before that field.
    let is_as_opened = field(machine, last_field) == last_record(old_size);
    let bytes = (size_field..).zip(size.to_le_bytes()).chain((last_field..).zip(last_record(size)));
    (is_as_opened && size != old_size && size >= needed)
        .then(|| bytes.map(|(at, byte)| (at, byte.into())).collect())
}
