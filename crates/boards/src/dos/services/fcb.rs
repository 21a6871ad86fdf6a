//! The fields of a file control block.

use fourfold_i8086::Memory;

use crate::dos::name::Name;
use crate::dos::pointer::Pointer;

pub const DRIVE: u16 = 0;
pub const NAME: u16 = 1;
pub const BLOCK: u16 = 12;
pub const RECORD_SIZE: u16 = 14;
pub const FILE_SIZE: u16 = 16;
/// Where a rename's FCB has the new name.
pub const NEW_NAME: u16 = 17;
pub const DATE: u16 = 20;
pub const TIME: u16 = 22;
/// Eight bytes that belong to DOS: an open file's number, or the place in a search.
pub const PRIVATE: u16 = 24;
const RECORD: u16 = 32;
const RANDOM: u16 = 33;

pub const STANDARD_RECORD: u16 = 128;
const RECORDS_A_BLOCK: u32 = 128;
/// An extended FCB has this mark, five spare bytes and an attribute before the normal fields.
pub const EXTENDED: u8 = 0xFF;

/// An FCB in the guest's memory.
#[derive(Clone, Copy)]
pub struct Fcb {
    start: Pointer,
    /// Present if it is extended.
    pub attributes: Option<u8>,
}

impl Fcb {
    pub fn at(start: Pointer, memory: &Memory) -> Self {
        if start.byte(memory) == EXTENDED {
            Self { start: start.plus(7), attributes: Some(start.plus(6).byte(memory)) }
        } else {
            Self { start, attributes: None }
        }
    }

    pub fn field(self, offset: u16) -> Pointer {
        self.start.plus(offset)
    }

    pub fn name(self, field: u16, memory: &Memory) -> Name {
        Name::from_fcb(self.field(field).array(memory))
    }

    pub fn record_size(self, memory: &Memory) -> u16 {
        match self.field(RECORD_SIZE).word(memory) {
            0 => STANDARD_RECORD,
            size => size,
        }
    }

    /// The record that sequential access comes to next.
    pub fn position(self, memory: &Memory) -> u32 {
        u32::from(self.field(BLOCK).word(memory)) * RECORDS_A_BLOCK
            + u32::from(self.field(RECORD).byte(memory))
    }

    pub fn set_position(self, memory: &mut Memory, record: u32) {
        self.field(BLOCK).set_word(memory, (record / RECORDS_A_BLOCK) as u16);
        self.field(RECORD).set_byte(memory, (record % RECORDS_A_BLOCK) as u8);
    }

    /// The random field's fourth byte counts only for short records.
    fn random_width(self, memory: &Memory) -> usize {
        if self.record_size(memory) < 64 { 4 } else { 3 }
    }

    pub fn random(self, memory: &Memory) -> u32 {
        let mut bytes: [u8; 4] = self.field(RANDOM).array(memory);
        bytes[self.random_width(memory)..].fill(0);
        u32::from_le_bytes(bytes)
    }

    pub fn set_random(self, memory: &mut Memory, record: u32) {
        self.field(RANDOM).store(memory, &record.to_le_bytes()[..self.random_width(memory)]);
    }
}
