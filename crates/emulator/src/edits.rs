//! Making `LOAD` see a disk as it is after the user has edited its file.
//!
//! The guest reads such a disk afresh, but not a block that is still in one of its buffers. So before a line that
//! loads or lists, Fourfold types what the user would have to: `EMPTY-BUFFERS`.

use fourfold_systems::Want;

use crate::{Emulator, Error};

const EMPTY_BUFFERS: &str = "EMPTY-BUFFERS";
/// A line with one of these is about what the disk holds now.
const READING_WORDS: [&str; 5] = ["LOAD", "THRU", "LIST", "INDEX", EMPTY_BUFFERS];

impl Emulator {
    /// Call it before `line` is typed.
    pub(crate) fn follow_edits(&mut self, line: &[u8]) -> Result<(), Error> {
        let says = |word: &str| {
            line.split(u8::is_ascii_whitespace).any(|typed| typed.eq_ignore_ascii_case(word.as_bytes()))
        };
        // UPDATE may be meant for a buffer that an earlier line has changed.
        if self.session.want() != Want::Line || !READING_WORDS.into_iter().any(says) || says("UPDATE") {
            return Ok(());
        }
        let outside = self.session.outside();
        outside.disks.iter_mut().for_each(|disk| self.has_stale_buffers |= disk.take_edit());
        outside.folder.iter_mut().for_each(|folder| self.has_stale_buffers |= folder.take_edit());
        if !self.has_stale_buffers {
            return Ok(());
        }
        let (command, words) = (self.session.system().reread_command(), self.session.words());
        let is_known = |name| words.iter().any(|word| word.name == name);
        if self.session.unsaved_blocks().is_empty() && command.split(' ').all(is_known) {
            self.has_stale_buffers = false;
            self.session.type_line(command.as_bytes())?;
        } else if !says(EMPTY_BUFFERS) {
            let warning = "a disk has been edited, and the buffers keep its old blocks until EMPTY-BUFFERS";
            self.queue.warnings.push(warning.into());
        }
        Ok(())
    }
}
