//! Giving the guest its lines.

use fourfold_systems::Want;
use fourfold_systems::text::{self, Inclusion};

use crate::line::Line;
use crate::queue::Step;
use crate::{Emulator, Error, Input, Source};

impl Emulator {
    /// Queues a source, after those that wait.
    pub fn add_source(&mut self, source: impl Into<Source>) {
        self.queue.add(self.session.system(), source.into(), false);
    }

    /// Queues a line that is in no text. Messages give `reason` as its place.
    pub fn add_line(&mut self, reason: Option<&str>, line: impl Into<Vec<u8>>) {
        self.queue.add_line(Line::single(reason, line));
    }

    /// Whether anything is queued.
    pub fn has_sources(&self) -> bool {
        !self.queue.is_empty()
    }

    /// Whether [`Source::StandardInput`] is among what is queued.
    pub fn reads_standard_input(&self) -> bool {
        self.queue.reads_standard_input()
    }

    /// Drops what is queued. Later errors are not laid to the line that was typed last.
    pub fn clear_sources(&mut self) {
        self.queue.clear();
        self.line = None;
    }

    /// Drops what is queued, if the line that was typed last is part of a text. An error ends the text that it is in.
    pub fn abandon_text(&mut self) {
        if self.line.as_ref().is_some_and(|line| line.number.is_some()) {
            self.queue.clear();
        }
    }

    /// The place of the line that was typed last, such as `app.fs:12`.
    pub fn place(&self) -> Option<String> {
        self.line.as_ref()?.place()
    }

    /// How far that line is through its text, in percent, unless it is the last.
    pub fn percent_done(&self) -> Option<u64> {
        self.queue.percent_at(self.line.as_ref()?)
    }

    /// Takes the queue's next step: types a line, opens an include or attaches a disk. Says whether there was one.
    pub fn feed(&mut self, input: &mut dyn Input) -> Result<bool, Error> {
        match self.queue.next(input) {
            None => return Ok(false),
            Some(Step::Type(line)) => self.type_line(line)?,
            Some(Step::Attach(path)) => {
                let disk = self.queue.files.open_disk(&path).map_err(Error::usage)?;
                let drive = self.session.system().load_drive();
                let slot = self.session.outside().disks.get_mut(drive);
                let slot =
                    slot.ok_or_else(|| Error::usage(format!("there is no drive for {}", disk.name())))?;
                *slot = disk;
            }
        }
        Ok(true)
    }

    /// Takes steps until the guest has something to read. Says whether it has.
    pub fn feed_line(&mut self, input: &mut dyn Input) -> Result<bool, Error> {
        while !self.session.has_typed_ahead() && self.feed(input)? {}
        Ok(self.session.has_typed_ahead())
    }

    /// Takes a line that the user has entered at the prompt. If it includes a file, its parts are queued instead.
    pub fn enter(&mut self, line: impl Into<Vec<u8>>) -> Result<(), Error> {
        self.type_line(Line::single(None, line))
    }

    /// Whether a line for the interpreter would include a file.
    pub fn is_include(&self, line: &[u8]) -> bool {
        self.reads_source() && self.inclusion(line).is_some()
    }

    /// It is an error if the sources have ended in the middle of a definition.
    pub fn check_finished(&self) -> Result<(), Error> {
        match self.session.want() {
            Want::Further => Err(self.error_in_line("the input ends inside a definition")),
            Want::Line | Want::Key => Ok(()),
        }
    }

    /// Whether the next line goes to a known interpreter, and not to a program or a foreign image.
    fn reads_source(&self) -> bool {
        self.session.has_cues() && self.session.want() != Want::Key
    }

    fn type_line(&mut self, line: Line) -> Result<(), Error> {
        self.line = Some(line.clone());
        if self.reads_source() {
            let control = text::control_code(&line.text).filter(|_| line.path().is_some());
            if let Some(fault) =
                control.or(text::open_string(&line.text, self.session.has_backslash_comments()))
            {
                return Err(self.error_in_line(&fault));
            }
            if let Some(request) = self.inclusion(&line.text) {
                return self.queue.include(&line, &request).map_err(|fault| self.error_in_line(&fault));
            }
            self.follow_edits(&line.text);
        }
        self.session.type_line(&line.text).map_err(|error| self.error_in_line(&error.to_string()))
    }

    /// A guest that has a word of that name keeps it.
    fn inclusion(&self, line: &[u8]) -> Option<Inclusion> {
        let is_compiling = self.session.want() == Want::Further;
        let request = text::inclusion(line, self.session.has_backslash_comments(), is_compiling)?;
        let is_own = self.session.words().iter().any(|word| word.name.eq_ignore_ascii_case(&request.word));
        (!is_own).then_some(request)
    }
}
