//! Making the guest see a disk as it is after the user has edited its file.
//!
//! The guest reads such a disk afresh, but not a block that is still in one of its buffers. So before each line for
//! the interpreter, Fourfold marks the buffers of edited blocks as empty.

use crate::Emulator;

impl Emulator {
    /// Call it before `line` is typed.
    pub(crate) fn follow_edits(&mut self, line: &[u8]) {
        let outside = self.session.outside();
        outside.disks.iter_mut().for_each(|disk| self.has_stale_buffers |= disk.take_edit());
        outside.folder.iter_mut().for_each(|folder| self.has_stale_buffers |= folder.take_edit());
        if !self.has_stale_buffers || updates_earlier_buffer(line) {
            return;
        }
        let Some(kept) = self.session.empty_stale_buffers() else { return };
        self.has_stale_buffers = false;
        let warning = |block| {
            format!(
                "block {block} has been edited, but its buffer has changes too and is kept until EMPTY-BUFFERS"
            )
        };
        self.queue.warnings.extend(kept.into_iter().map(warning));
    }
}

/// Whether a line has `UPDATE` before it asks for any block. That buffer must still know which block it holds.
fn updates_earlier_buffer(line: &[u8]) -> bool {
    let is = |typed: &[u8], word: &str| typed.eq_ignore_ascii_case(word.as_bytes());
    let chooses_buffer =
        |typed: &[u8]| ["BLOCK", "BUFFER", "LIST", "LOAD"].iter().any(|word| is(typed, word));
    line.split(u8::is_ascii_whitespace)
        .take_while(|typed| !chooses_buffer(typed))
        .any(|typed| is(typed, "UPDATE"))
}
