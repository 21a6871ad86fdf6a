//! The .EXE file format.

use super::error::LoadError;
use super::pointer::Pointer;

const HEADER_SIZE: usize = 28;
const PAGE: usize = 512;

/// A checked .EXE file. Its segments count from the start of `image`.
pub struct Exe<'a> {
    pub image: &'a [u8],
    /// The image's length by the header. Linkers round it up, so the file may hold up to a page less.
    pub paragraphs: usize,
    /// The words that hold segment numbers.
    pub relocations: Vec<Pointer>,
    /// The paragraphs that it needs beyond the image.
    pub least_extra: usize,
    /// The paragraphs that it would like beyond the image.
    pub most_extra: usize,
    pub stack: Pointer,
    pub entry: Pointer,
}

impl<'a> Exe<'a> {
    pub fn has_signature(file: &[u8]) -> bool {
        file.starts_with(b"MZ") || file.starts_with(b"ZM")
    }

    pub fn parse(file: &'a [u8]) -> Result<Self, LoadError> {
        let length = file.len();
        let damaged = |cause: String| Err(LoadError::DamagedHeader(cause));
        if length < HEADER_SIZE {
            return damaged(format!("the file ends after {length} of its {HEADER_SIZE} bytes"));
        }
        let word = |at: usize| u16::from_le_bytes([file[at], file[at + 1]]);
        let [_, last_page, pages, count, header, least_extra, most_extra, ss, sp, _, ip, cs, table] =
            std::array::from_fn(|index| usize::from(word(2 * index)));

        if last_page > PAGE {
            return damaged(format!("it gives {last_page} bytes to the last page of {PAGE}"));
        }
        let (start, end) = (header * 16, (pages * PAGE).saturating_sub((PAGE - last_page) % PAGE));
        if end >= length + PAGE {
            return damaged(format!("it describes {end} bytes, and the file has {length}"));
        }
        if start < HEADER_SIZE || start >= end.min(length) {
            return damaged(format!("it puts the code at byte {start} of {}", end.min(length)));
        }
        if count > 0 && table + 4 * count > length {
            return damaged(format!("its {count} relocations run past the end of the file"));
        }

        let paragraphs = (end - start).div_ceil(16);
        let is_inside = |place: Pointer, bytes| {
            usize::from(place.segment) * 16 + usize::from(place.offset) + bytes
                <= (paragraphs + least_extra) * 16
        };
        let relocation = |index| Pointer::new(word(table + 4 * index + 2), word(table + 4 * index));
        let relocations: Vec<Pointer> = (0..count).map(relocation).collect();
        if let Some(place) = relocations.iter().find(|&&place| !is_inside(place, 2)) {
            return damaged(format!("the relocation at {place} is outside the program"));
        }
        // A converted .COM file starts at FFF0:0100, which wraps round to the first byte.
        let entry = Pointer::new(cs as u16, ip as u16);
        if entry.linear() as usize >= end - start {
            return damaged(format!("the entry point {entry} is outside the program"));
        }
        let (image, stack) = (&file[start..end.min(length)], Pointer::new(ss as u16, sp as u16));
        Ok(Self { image, paragraphs, relocations, least_extra, most_extra, stack, entry })
    }
}
