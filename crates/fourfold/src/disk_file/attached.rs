//! A disk that is kept in a file, which other programs may change during the run.
//!
//! Its bytes are kept in memory, and read again when the file has changed. A plain file is written where it is.
//! A file of another form is replaced at each write.

use std::io::{self, ErrorKind};
use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use fourfold_blocks::{ImageDisk, LARGEST_FILE, is_image_disk, is_plain_text, is_text_form};
use fourfold_machine::{Disk, Freshness, SectorLayout, check_disk_size};

use super::Access;
use super::baseline::{Baseline, Records};
use super::form::{self, Form, SAMPLE};
use super::source::Source;
use crate::files;

const BLANK: u8 = b' ';
/// An editor that is saving may leave the file missing or half written for a moment.
const RETRIES: u32 = 10;
const RETRY_AFTER: Duration = Duration::from_millis(25);
/// A trial replacement asks for this much more room than it needs, which spares the next few a trial.
const SPARE_ROOM: usize = 64 << 10;

/// What the file held when it was last read or written.
struct Contents {
    form: Form,
    disk: Vec<u8>,
    /// The file's own bytes, unless it is plain.
    encoded: Option<Vec<u8>>,
}

impl Contents {
    /// The error names the file.
    fn read(source: &Source, access: Access) -> Result<Self, String> {
        let name = source.name();
        let read = || {
            form::check_size(&source.read(0..SAMPLE)?, source.size())?;
            source.read(0..source.size() as usize)
        };
        let file = read().map_err(|error| format!("cannot open {name}: {error}"))?;
        access.refuse_container(name, &file)?;
        let encoded = (is_text_form(&file) || is_image_disk(&file)).then(|| file.clone());
        let (form, blocks) = Form::decode(name, file)?;
        let start = &blocks.bytes[..blocks.bytes.len().min(SAMPLE)];
        if encoded.is_none() && access == Access::Write && is_plain_text(start) {
            return Err(format!(
                "{name} is text, not a block file, and writing a block would ruin it: to run it, leave out --disk; if it is blocks, say --as blocks"
            ));
        }
        Ok(Self { form, disk: blocks.bytes, encoded })
    }

    /// As much of a range as the disk has.
    fn part(&self, range: &Range<usize>) -> &[u8] {
        &self.disk[range.start.min(self.disk.len())..range.end.min(self.disk.len())]
    }

    fn records(&self, range: &Range<usize>) -> Records {
        let span = Records::span(range);
        Records::new(span.clone(), self.part(&span), BLANK)
    }

    /// An ImageDisk file cannot grow. What lies beyond its end reads as blanks, and it takes nothing else there.
    fn store(&mut self, offset: usize, bytes: &[u8]) {
        let size = self.disk.len();
        overwrite(&mut self.disk, offset, bytes);
        if matches!(self.form, Form::ImageDisk(_)) {
            self.disk.truncate(size);
        }
    }

    /// The file as a write would leave it.
    fn encode_with(&mut self, offset: usize, bytes: &[u8]) -> io::Result<Vec<u8>> {
        let (size, old) = (self.disk.len(), self.part(&(offset..offset + bytes.len())).to_vec());
        overwrite(&mut self.disk, offset, bytes);
        let file = self.form.encode(&self.disk);
        overwrite(&mut self.disk, offset, &old);
        self.disk.truncate(size);
        file
    }
}

fn overwrite(disk: &mut Vec<u8>, offset: usize, bytes: &[u8]) {
    disk.resize(disk.len().max(offset + bytes.len()), BLANK);
    disk[offset..][..bytes.len()].copy_from_slice(bytes);
}

pub struct AttachedDisk {
    source: Source,
    access: Access,
    contents: Contents,
    /// There is none until someone else has changed the disk.
    baseline: Option<Baseline>,
    has_new_edit: bool,
    /// The file could not be read when edits were last looked for.
    is_unreadable: bool,
    /// How much a replacement is known to have room to grow by.
    room: usize,
}

impl AttachedDisk {
    /// The error names the file.
    pub fn open(path: &Path, access: Access) -> Result<Self, String> {
        let source = Source::open(path, access.is_read_only())
            .map_err(|error| format!("cannot open {}: {error}", path.display()))?;
        let contents = Contents::read(&source, access)?;
        contents.form.warn_of_damage(source.name());
        Ok(Self {
            source,
            access,
            contents,
            baseline: None,
            has_new_edit: false,
            is_unreadable: false,
            room: 0,
        })
    }

    fn reload(&mut self) -> io::Result<()> {
        for _ in 0..RETRIES {
            if self.reload_once().is_ok() {
                return Ok(());
            }
            std::thread::sleep(RETRY_AFTER);
        }
        self.reload_once()
    }

    fn reload_once(&mut self) -> io::Result<()> {
        let source = self.source.reopen()?;
        // The next write would make a block file of it.
        if source.size() == 0 && self.contents.encoded.is_some() {
            return Err(io::Error::other("the file has been emptied"));
        }
        let contents = Contents::read(&source, self.access).map_err(io::Error::other)?;
        if contents.disk != self.contents.disk {
            self.baseline.get_or_insert_with(|| Baseline::new(&self.contents.disk, BLANK));
            self.has_new_edit = true;
            contents.form.warn_of_damage(source.name());
        }
        self.source.continue_as(source);
        (self.contents, self.room) = (contents, 0);
        Ok(())
    }

    /// A plain file is compared part by part as it is used, since its date may not show a change.
    fn refresh_part(&mut self, range: &Range<usize>) -> io::Result<()> {
        let is_changed =
            self.contents.encoded.is_none() && self.source.read(range.clone())? != self.contents.part(range);
        if is_changed { self.reload() } else { Ok(()) }
    }

    /// Makes sure that a write is allowed. Gives its records as they are, and as it would leave them.
    fn prepare_write(&mut self, offset: u64, bytes: &[u8]) -> io::Result<(Records, Records)> {
        check_disk_size(offset.saturating_add(bytes.len() as u64))?;
        let range = offset as usize..offset as usize + bytes.len();
        self.refresh()?;
        self.refresh_part(&range)?;
        let before = self.contents.records(&range);
        let after = before.with(range.start, bytes);
        self.baseline.iter().try_for_each(|baseline| baseline.check_write(&before, &after))?;
        self.source.claim().map(|()| (before, after))
    }

    /// Puts a file that holds what the disk is about to hold in the old one's place.
    fn replace(&mut self, file: Vec<u8>) -> io::Result<()> {
        self.source.replace(&file)?;
        // Its records have moved.
        if let Form::ImageDisk(image) = &mut self.contents.form {
            *image = ImageDisk::parse(file.clone()).map_err(io::Error::other)?;
        }
        (self.contents.encoded, self.room) = (Some(file), 0);
        Ok(())
    }

    fn check_replacement(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        // A byte takes at most four characters of UTF-16, and its screen may need a heading.
        let growth = 8 * bytes.len() + 256;
        let is_text = matches!(self.contents.form, Form::Text(..));
        if let Some(left) = self.room.checked_sub(growth).filter(|_| is_text) {
            self.room = left;
            return Ok(());
        }
        let size = self.contents.encode_with(offset as usize, bytes)?.len();
        self.room = self.source.check_room(size + SPARE_ROOM).map_or(0, |()| SPARE_ROOM);
        if self.room == 0 { self.source.check_room(size) } else { Ok(()) }
    }
}

impl Disk for AttachedDisk {
    fn name(&self) -> &str {
        self.source.name()
    }

    fn size(&self) -> u64 {
        self.contents.disk.len() as u64
    }

    fn refresh(&mut self) -> io::Result<()> {
        if self.source.is_unchanged(self.contents.encoded.as_deref()) { Ok(()) } else { self.reload() }
    }

    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        let range = offset as usize..(offset as usize).saturating_add(buffer.len());
        self.refresh_part(&range)?;
        buffer.copy_from_slice(self.contents.disk.get(range).ok_or(ErrorKind::UnexpectedEof)?);
        Ok(())
    }

    fn mark_read(&mut self, range: Range<u64>) {
        let [start, end] = [range.start, range.end].map(|at| at.min(LARGEST_FILE as u64) as usize);
        if let Some(baseline) = &mut self.baseline {
            baseline.note_read(&self.contents.records(&(start..end)));
        }
    }

    /// A file that can no longer be read has been changed too.
    fn take_edit(&mut self) -> bool {
        // Only the first look waits for an editor to finish saving.
        let refreshed = if self.is_unreadable { self.reload_once() } else { self.refresh() };
        self.is_unreadable = refreshed.is_err();
        self.is_unreadable | std::mem::take(&mut self.has_new_edit)
    }

    fn freshness(&self, offset: u64, copy: &[u8]) -> Freshness {
        let start = offset.min(LARGEST_FILE as u64) as usize;
        let now = self.contents.records(&(start..start + copy.len()));
        match &self.baseline {
            Some(baseline) if self.is_unreadable && baseline.has_read(&now, copy) => Freshness::Stale,
            Some(baseline) => baseline.freshness(&now, copy),
            None if self.is_unreadable && now.bytes() == copy => Freshness::Stale,
            None => Freshness::Current,
        }
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.write_padded(offset, bytes)
    }

    fn write_padded(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        let (before, after) = self.prepare_write(offset, bytes)?;
        let start = offset as usize;
        if self.contents.encoded.is_none() {
            self.source.change(|file| files::write_in_place(file, offset, bytes, BLANK))?;
        } else if self.contents.disk.get(start..start + bytes.len()) != Some(bytes) {
            let file = self.contents.encode_with(start, bytes)?;
            self.replace(file)?;
        }
        self.contents.store(start, bytes);
        self.baseline.iter_mut().for_each(|baseline| baseline.note_write(&before, &after));
        Ok(())
    }

    fn check_write(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.prepare_write(offset, bytes)?;
        if self.contents.encoded.is_some() {
            return self.check_replacement(offset, bytes);
        }
        self.source.change(|file| files::check_write_in_place(file, offset, bytes.len(), BLANK))
    }

    fn set_size(&mut self, size: u64) -> io::Result<()> {
        self.refresh()?;
        if matches!(self.contents.form, Form::ImageDisk(_)) && size != self.size() {
            return Err(io::Error::other("an ImageDisk file keeps the sectors that it has"));
        }
        let Some(dropped @ 1..) = self.size().checked_sub(size) else { return self.write_padded(size, &[]) };
        let (before, after) = self.prepare_write(size, &vec![BLANK; dropped as usize])?;
        if self.contents.encoded.is_some() {
            self.replace(self.contents.form.encode(self.contents.part(&(0..size as usize)))?)?;
        } else {
            self.source.change(|file| file.set_len(size))?;
        }
        self.contents.disk.truncate(size as usize);
        self.baseline.iter_mut().for_each(|baseline| baseline.note_write(&before, &after));
        Ok(())
    }

    fn is_protected(&self) -> bool {
        self.source.is_protected()
    }

    fn layout(&self) -> Option<SectorLayout> {
        self.contents.form.layout()
    }
}
