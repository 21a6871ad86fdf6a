//! What we add to the guest's own messages, after it has printed them.

use fourfold_emulator::Error;
use fourfold_systems::GuestError;

use super::Runner;
use crate::failure::{Failure, fitted, hint_line};

impl Runner {
    /// The user has seen the guest's message, which may be no more than a number or a question mark.
    pub(super) fn explain(&mut self, failure: &GuestError, error: &Error) -> Result<(), Failure> {
        let mut lines = Vec::new();
        if self.at_prompt {
            let is_printed = |text: &&str| failure.message.trim_ascii_end().ends_with(text.as_bytes());
            lines.extend(
                failure.explanation.filter(|text| !is_printed(text)).map(|text| format!("note: {text}")),
            );
            lines.extend(self.emulator.note_on_line());
        }
        lines.into_iter().chain(hint_line(error)).try_for_each(|line| self.tell(line))
    }

    pub(super) fn tell_remarks(&mut self) -> Result<(), Failure> {
        self.emulator.take_remarks().into_iter().try_for_each(|remark| self.tell(fitted(remark)))
    }
}
