//! Giving the guest its lines and its keys.

use super::{Flow, Runner};
use crate::failure::Failure;

const CTRL_D: u8 = 4;
const BACKSPACE: u8 = 8;
/// Works the switch that shows the display's second page.
const CTRL_T: u8 = 0x14;
const ESCAPE: u8 = 0x1B;
const DELETE: u8 = 127;

impl Runner {
    /// A program's keys come from standard input. Where that is the source, or has ended, it gets the next line.
    pub(super) fn give_key(&mut self) -> Result<Flow, Failure> {
        if self.emulator.reads_standard_input() {
            return self.give_line();
        }
        self.shows_echo = self.keyboard.take_single_keys();
        if self.edits() {
            return self.edit(true);
        }
        let key = self.keyboard.wait_for_key();
        self.keyboard.check()?;
        let is_foreign = self.shows_echo && self.is_foreign();
        if is_foreign {
            self.hand_over_keys()?;
            self.drop_notice()?;
        }
        self.set_keystrokes(self.shows_echo && !self.emulator.session().reads_line());
        // Where Ctrl-C leads back to a prompt, a program can have these two keys as they are.
        let translates =
            self.shows_echo && (self.emulator.session().reads_line() || !self.emulator.session().has_cues());
        match key.as_deref() {
            Some([CTRL_T]) if self.draws_display() && !is_foreign => {
                self.options.second_page ^= true;
                self.emulator.session_mut().machine_mut().set_input("page", self.options.second_page.into());
            }
            Some([DELETE]) if translates => self.emulator.session_mut().type_key(BACKSPACE),
            Some([CTRL_D]) if translates && !is_foreign => return Ok(Flow::End),
            // The guest's own line editor would take F1 or an arrow for the letters of its escape sequence.
            Some([ESCAPE, _, ..]) if translates && self.draws_display() && !is_foreign => {}
            Some(bytes) => bytes.iter().for_each(|&byte| self.emulator.session_mut().type_key(byte)),
            None if self.at_prompt => return Ok(Flow::End),
            None => return self.give_line(),
        }
        Ok(Flow::Continue)
    }

    /// The guest looks for a key as it works. It gets one only if one is there.
    pub(super) fn offer_key(&mut self) -> Result<Flow, Failure> {
        if self.keyboard.take_single_keys() && self.edits() {
            return self.edit(false);
        }
        let is_for_later = self.emulator.session().has_cues()
            && !self.emulator.session().reads_line()
            && self.keyboard.is_pasting();
        if self.keyboard.has_key() && !is_for_later { self.give_key() } else { Ok(Flow::Continue) }
    }

    pub(super) fn give_line(&mut self) -> Result<Flow, Failure> {
        self.shows_echo = false;
        self.set_keystrokes(false);
        let is_fed = self.emulator.feed(&mut self.keyboard);
        self.keyboard.check()?;
        self.tell_warnings()?;
        match is_fed? {
            true => {}
            false if self.options.prompt_after => self.enter_prompt()?,
            false if self.options.transcript => return Ok(Flow::End),
            false => return Ok(self.emulator.check_finished().map(|()| Flow::End)?),
        }
        Ok(Flow::Continue)
    }
}
