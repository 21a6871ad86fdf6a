//! What a guest last knew a file to hold, so that it never writes over a change that it has not seen.

use std::hash::{DefaultHasher, Hasher};
use std::io;
use std::ops::Range;

use fourfold_machine::Freshness;

/// The smallest sector or record that a guest reads.
const RECORD: usize = 128;

/// Some whole records of a file.
#[derive(Clone)]
pub struct Records {
    start: usize,
    bytes: Vec<u8>,
}

impl Records {
    /// The bytes of the records that a range touches.
    pub fn span(range: &Range<usize>) -> Range<usize> {
        range.start / RECORD * RECORD..range.end.next_multiple_of(RECORD)
    }

    /// `present` is what the file has from the start of `span` on. The rest is `fill`.
    pub fn new(span: Range<usize>, present: &[u8], fill: u8) -> Self {
        let mut bytes = present[..present.len().min(span.len())].to_vec();
        bytes.resize(span.len(), fill);
        Self { start: span.start, bytes }
    }

    /// The same records after a write that lies within them.
    pub fn with(&self, offset: usize, bytes: &[u8]) -> Self {
        let mut records = self.clone();
        records.bytes[offset - self.start..][..bytes.len()].copy_from_slice(bytes);
        records
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn numbered(&self) -> impl Iterator<Item = (usize, &[u8])> {
        (self.start / RECORD..).zip(self.bytes.chunks(RECORD))
    }
}

fn digest(record: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(record);
    hasher.finish()
}

/// A digest of each record, as the guest last read or wrote it, or else as it was when the file was opened.
pub struct Baseline {
    digests: Vec<u64>,
    /// That of a record beyond the end.
    absent: u64,
}

impl Baseline {
    pub fn new(contents: &[u8], fill: u8) -> Self {
        let mut baseline = Self { digests: Vec::new(), absent: digest(&[fill; RECORD]) };
        baseline.note_read(&Records::new(Records::span(&(0..contents.len())), contents, fill));
        baseline
    }

    fn knows(&self, number: usize, record: &[u8]) -> bool {
        *self.digests.get(number).unwrap_or(&self.absent) == digest(record)
    }

    fn set(&mut self, number: usize, record: &[u8]) {
        self.digests.resize(self.digests.len().max(number + 1), self.absent);
        self.digests[number] = digest(record);
    }

    pub fn note_read(&mut self, records: &Records) {
        records.numbered().for_each(|(number, record)| self.set(number, record));
    }

    /// Whether `copy` is what the guest last read or wrote in the place of these records.
    pub fn has_read(&self, place: &Records, copy: &[u8]) -> bool {
        place.numbered().zip(copy.chunks(RECORD)).all(|((number, _), record)| self.knows(number, record))
    }

    /// How the guest's `copy` of some records stands with what the file has there `now`.
    pub fn freshness(&self, now: &Records, copy: &[u8]) -> Freshness {
        if self.has_read(now, &now.bytes) {
            Freshness::Current
        } else if self.has_read(now, copy) || now.bytes == copy {
            Freshness::Stale
        } else {
            Freshness::Conflicting
        }
    }

    /// Refuses a write that would alter a record which someone else has changed.
    pub fn check_write(&self, before: &Records, after: &Records) -> io::Result<()> {
        let mut pairs = before.numbered().zip(after.numbered());
        if pairs.all(|((number, old), (_, new))| old == new || self.knows(number, old)) {
            return Ok(());
        }
        Err(io::Error::other(
            "another run or program has written it there since it was read: empty the buffers and read it again",
        ))
    }

    /// Another's change that the write has left alone is still unknown to the guest.
    pub fn note_write(&mut self, before: &Records, after: &Records) {
        for ((number, old), (_, new)) in before.numbered().zip(after.numbered()) {
            if self.knows(number, old) {
                self.set(number, new);
            }
        }
    }
}
