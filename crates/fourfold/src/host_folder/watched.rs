//! The files that the guest has used, and what it knows of them.

use std::collections::VecDeque;
use std::fs::File;
use std::io;
use std::ops::Range;

use fourfold_blocks::{LARGEST_FILE, container};
use fourfold_machine::Freshness;

use crate::disk_file::{Baseline, Records};
use crate::files::{self, Stamp};

const WHOLE: Range<usize> = 0..LARGEST_FILE;
const FILES_KEPT: usize = 128;
/// What a gap in a file reads as.
const FILL: u8 = 0;

pub struct WatchedFile {
    path: String,
    baseline: Baseline,
    /// How it stood after the guest's last write, or when an edit was last noticed.
    stamp: Stamp,
    has_new_edit: bool,
    /// The guest has made what it holds, or that has been found to be no container.
    pub is_writable: bool,
}

/// The guest cannot write beyond [`LARGEST_FILE`], so nothing there matters.
fn records(file: &File, offset: u64, length: usize) -> io::Result<Records> {
    let start = offset.min(LARGEST_FILE as u64) as usize;
    let span = Records::span(&(start..start + length));
    files::read_range(file, span.clone()).map(|present| Records::new(span, &present, FILL))
}

impl WatchedFile {
    fn notice(&mut self, stamp: Stamp) {
        self.has_new_edit |= stamp != self.stamp;
        self.is_writable &= stamp == self.stamp;
        self.stamp = stamp;
    }

    pub fn note_read(&mut self, file: &File, offset: u64, length: usize) -> io::Result<()> {
        records(file, offset, length).map(|records| self.baseline.note_read(&records))
    }

    /// Stores `bytes`, or with `is_trial` only makes sure that they could be, unless that would undo another's change.
    pub fn write(&mut self, file: &File, offset: u64, bytes: &[u8], is_trial: bool) -> io::Result<()> {
        fourfold_machine::check_disk_size(offset.saturating_add(bytes.len() as u64))?;
        self.notice(Stamp::of(&file.metadata()?));
        if !self.is_writable {
            if let Some(kind) = container(&files::read_range(file, WHOLE)?) {
                return Err(io::Error::other(format!("it is {kind}, which a write in place would ruin")));
            }
            self.is_writable = true;
        }
        let before = records(file, offset, bytes.len())?;
        let after = before.with(offset as usize, bytes);
        // Adding to the end overwrites nothing, whoever wrote the start of the last record.
        if offset != self.stamp.size {
            self.baseline.check_write(&before, &after)?;
        }
        let result = if is_trial {
            files::check_write_in_place(file, offset, bytes.len(), FILL)
        } else {
            files::write_in_place(file, offset, bytes, FILL)
                .map(|()| self.baseline.note_write(&before, &after))
        };
        self.stamp = Stamp::of(&file.metadata()?);
        result
    }
}

/// The files that were used most recently, the latest last.
#[derive(Default)]
pub struct Watched(VecDeque<WatchedFile>);

impl Watched {
    /// Starts to watch `file`, which has this path, if that is not being done.
    pub fn entry(&mut self, path: &str, file: &File) -> io::Result<&mut WatchedFile> {
        let watched = match self.take(path) {
            Some(watched) => watched,
            None => WatchedFile {
                path: path.into(),
                stamp: Stamp::of(&file.metadata()?),
                baseline: Baseline::new(&files::read_range(file, WHOLE)?, FILL),
                has_new_edit: false,
                is_writable: false,
            },
        };
        if self.0.len() == FILES_KEPT {
            self.0.pop_front();
        }
        Ok(self.0.push_back_mut(watched))
    }

    /// How the guest's `copy` of some records stands with `file`, if that is being watched.
    pub fn freshness(&self, path: &str, file: &File, offset: u64, copy: &[u8]) -> Option<Freshness> {
        let watched = self.0.iter().rfind(|watched| watched.path == path)?;
        Some(watched.baseline.freshness(&records(file, offset, copy.len()).ok()?, copy))
    }

    /// Stops watching a file.
    pub fn take(&mut self, path: &str) -> Option<WatchedFile> {
        self.0.iter().rposition(|watched| watched.path == path).and_then(|place| self.0.remove(place))
    }

    /// Whether another program has changed one of them since this was last asked.
    pub fn take_edit(&mut self, stamp_of: impl Fn(&str) -> io::Result<Stamp>) -> bool {
        let mut is_edited = false;
        for watched in &mut self.0 {
            stamp_of(&watched.path).into_iter().for_each(|stamp| watched.notice(stamp));
            is_edited |= std::mem::take(&mut watched.has_new_edit);
        }
        is_edited
    }
}
