//! The FCB functions that move records.

use super::call::Call;
use super::fcb::{self, Fcb};
use crate::dos::error::DosResult;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Read,
    Write,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    /// The next record.
    Sequential,
    /// The record in the random field, which stays as it is.
    Random,
    /// CX records from the random field, which is advanced.
    Several,
}

/// What a transfer returns in AL.
#[derive(Clone, Copy)]
enum Code {
    Done = 0,
    /// The end of the file, or a full disk.
    Failed = 1,
    SegmentWrap = 2,
    PartialRecord = 3,
}

impl Call<'_> {
    pub(super) fn set_random_record(&mut self) {
        let fcb = self.fcb();
        fcb.set_random(self.memory, fcb.position(self.memory));
    }

    pub(super) fn transfer(&mut self, direction: Direction, access: Access) {
        let fcb = self.fcb();
        let size = usize::from(fcb.record_size(self.memory));
        let first =
            if access == Access::Sequential { fcb.position(self.memory) } else { fcb.random(self.memory) };
        let offset = u64::from(first) * size as u64;
        let wanted = if access == Access::Several { self.registers.cx.into() } else { 1 };
        let count = wanted.min((0x1_0000 - usize::from(self.system.transfer.offset)) / size);

        let result = match direction {
            Direction::Write if wanted == 0 => self.set_file_size(fcb, offset),
            _ if count == 0 => Ok((0, Code::Done)),
            Direction::Read => self.read_records(offset, count, size),
            Direction::Write => self.write_records(fcb, offset, count, size),
        };
        let (moved, code) = match result {
            Ok((moved, Code::Done)) if count < wanted => (moved, Code::SegmentWrap),
            other => other.unwrap_or((0, Code::Failed)),
        };

        let next = first.wrapping_add(moved as u32);
        fcb.set_position(self.memory, if access == Access::Random { first } else { next });
        if access == Access::Several {
            fcb.set_random(self.memory, next);
            self.registers.cx = moved as u16;
        }
        self.set_al(code as u8);
    }

    fn read_records(&mut self, offset: u64, count: usize, size: usize) -> DosResult<(usize, Code)> {
        let file = self.fcb_file()?;
        let mut bytes = self.drive().read(&file, offset, count * size)?;
        let records = bytes.len().div_ceil(size);
        let code = match bytes.len() % size {
            0 if records == count => Code::Done,
            0 => Code::Failed,
            _ => Code::PartialRecord,
        };
        bytes.resize(records * size, 0);
        self.system.transfer.store(self.memory, &bytes);
        Ok((records, code))
    }

    fn write_records(
        &mut self,
        fcb: Fcb,
        offset: u64,
        count: usize,
        size: usize,
    ) -> DosResult<(usize, Code)> {
        let file = self.fcb_file()?;
        let bytes: Vec<u8> = self.system.transfer.bytes(self.memory).take(count * size).collect();
        self.drive().write_buffered(&file, offset, &bytes)?;
        let (length, end) = (fcb.field(fcb::FILE_SIZE), offset + bytes.len() as u64);
        length.set_long(self.memory, length.long(self.memory).max(end as u32));
        Ok((count, Code::Done))
    }

    fn set_file_size(&mut self, fcb: Fcb, size: u64) -> DosResult<(usize, Code)> {
        let file = self.fcb_file()?;
        self.drive().flush()?;
        self.drive().set_size(&file, size)?;
        fcb.field(fcb::FILE_SIZE).set_long(self.memory, size as u32);
        Ok((0, Code::Done))
    }
}
