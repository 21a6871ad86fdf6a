//! Giving the guest its lines and its keys.

use fourfold_systems::Want;
use fourfold_systems::text::{self, Inclusion};

use super::{Flow, Runner};
use crate::disk_file;
use crate::failure::Failure;
use crate::script::{Line, Step};

const CTRL_D: u8 = 4;
const BACKSPACE: u8 = 8;
/// Works the switch that shows the display's second page.
const CTRL_T: u8 = 0x14;
const DELETE: u8 = 127;

impl Runner {
    /// A program's keys come from standard input. Where that is the source, or has ended, it gets the next line.
    pub(super) fn give_key(&mut self) -> Result<Flow, Failure> {
        if self.script.reads_standard_input() {
            return self.give_line(Want::Key);
        }
        self.shows_echo = self.keyboard.take_single_keys();
        if self.edits() {
            return self.edit(true);
        }
        let key = self.keyboard.wait_for_key();
        self.keyboard.check()?;
        // Where Ctrl-C leads back to a prompt, a program can have these two keys as they are.
        let translates = self.shows_echo && (self.session.reads_line() || !self.session.has_cues());
        match key.as_deref() {
            Some([CTRL_T]) if self.draws_display() => {
                self.options.second_page ^= true;
                self.session.machine_mut().set_input("page", self.options.second_page.into());
            }
            Some([DELETE]) if translates => self.session.type_key(BACKSPACE),
            Some([CTRL_D]) if translates => return Ok(Flow::End),
            Some(bytes) => bytes.iter().for_each(|&byte| self.session.type_key(byte)),
            None if self.at_prompt => return Ok(Flow::End),
            None => return self.give_line(Want::Key),
        }
        Ok(Flow::Continue)
    }

    /// The guest looks for a key as it works. It gets one only if one is there.
    pub(super) fn offer_key(&mut self) -> Result<Flow, Failure> {
        if self.keyboard.take_single_keys() && self.edits() {
            return self.edit(false);
        }
        let is_for_later =
            self.session.has_cues() && !self.session.reads_line() && self.keyboard.is_pasting();
        if self.keyboard.has_key() && !is_for_later { self.give_key() } else { Ok(Flow::Continue) }
    }

    pub(super) fn give_line(&mut self, want: Want) -> Result<Flow, Failure> {
        self.shows_echo = false;
        let step = self.script.next(&mut self.keyboard);
        self.keyboard.check()?;
        match step {
            Some(step) => self.take(step)?,
            None if self.options.prompt_after => self.enter_prompt()?,
            None if want == Want::Further && !self.options.transcript => {
                return Err(self.blame_line("the input ends inside a definition"));
            }
            None => return Ok(Flow::End),
        }
        Ok(Flow::Continue)
    }

    pub(super) fn take(&mut self, step: Step) -> Result<(), Failure> {
        match step {
            Step::Type(line) => self.type_line(line),
            Step::Attach(drive, path) => disk_file::attach(&path, self.options.access)
                .map(|disk| self.session.outside().disks[drive] = disk),
        }
    }

    /// Source is looked over first. A program's data, and what a foreign image gets, are not.
    pub(super) fn type_line(&mut self, line: Line) -> Result<(), Failure> {
        self.line = Some(line.clone());
        if self.session.has_cues() && self.session.want() != Want::Key {
            let control = text::control_code(&line.text).filter(|_| line.is_from_file());
            if let Some(fault) =
                control.or(text::open_string(&line.text, self.session.has_backslash_comments()))
            {
                return Err(self.blame_line(&fault));
            }
            if let Some(request) = self.inclusion(&line) {
                // The guest never gets this line, so it cannot echo it.
                if std::mem::take(&mut self.at_prompt) {
                    self.screen.show(&[&line.text[..], b"\n"].concat())?;
                }
                return self.script.include(&line, &request).map_err(|fault| self.blame_line(&fault));
            }
            self.follow_edits(&line.text)?;
        }
        self.session.type_line(&line.text).map_err(|error| self.blame_line(&error.to_string()))
    }

    /// A guest that has a word of that name keeps it.
    fn inclusion(&self, line: &Line) -> Option<Inclusion> {
        let is_compiling = self.session.want() == Want::Further;
        let request = text::inclusion(&line.text, self.session.has_backslash_comments(), is_compiling)?;
        self.session
            .words()
            .iter()
            .all(|word| !word.name.eq_ignore_ascii_case(&request.word))
            .then_some(request)
    }
}
