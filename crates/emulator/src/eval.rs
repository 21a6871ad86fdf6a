//! Running sources to their end, for a caller that wants only the result.

use std::path::Path;

use fourfold_systems::{Event, Voice, Want};

use crate::emulator::LONGEST_START;
use crate::{Emulator, Error, ErrorKind, NoInput, Text};

impl Emulator {
    /// Types the lines of `text`, and gives what the program has printed, as [`run`](Self::run) does. Messages call
    /// it `<eval>`.
    pub fn eval(&mut self, text: &str) -> Result<String, Error> {
        self.run_text(Text::new("<eval>", text))
    }

    /// Does the same with one of the [files that it was given](crate::Builder::files).
    pub fn include(&mut self, path: impl AsRef<Path>) -> Result<String, Error> {
        let text = self.queue.read_text(path.as_ref()).map_err(Error::usage)?;
        self.run_text(text)
    }

    fn run_text(&mut self, text: Text) -> Result<String, Error> {
        let system = self.session.system();
        if !system.has_prompt() {
            let advice = "give its program to the builder, and call run";
            return Err(Error::usage(format!("{} has no prompt: {advice}", system.name())));
        }
        self.add_source(text);
        self.run()
    }

    /// Runs until the queued sources are used up and the guest waits for more, or the program ends. Gives what the
    /// program has printed, with LF line ends and without echo and prompts. For a foreign image that is all its output.
    ///
    /// A program that reads keys gets the lines that follow. The cycle limit counts from each call.
    ///
    /// # Errors
    ///
    /// The first one drops the rest of the sources. The guest is then back at its prompt, with its definitions.
    pub fn run(&mut self) -> Result<String, Error> {
        if self.has_ended {
            self.clear_sources();
            return Err(Error::new(ErrorKind::Stopped, "the program has ended"));
        }
        (self.limit_start, self.line) = (self.cycles(), None);
        let result = self.run_sources();
        if result.is_ok() {
            self.session.flush();
        }
        let output = self.take_program_output();
        result.as_ref().err().into_iter().for_each(|error| self.recover_from(error));
        let flushed = self.session.flush_disks().map_err(|cause| Error::new(ErrorKind::Stopped, cause));
        match flushed.and(result) {
            Ok(()) => Ok(output),
            Err(mut error) => {
                error.0.output = output;
                Err(error)
            }
        }
    }

    fn run_sources(&mut self) -> Result<(), Error> {
        loop {
            let event = self.session.run(self.budget()?);
            self.check(&event)
                .inspect_err(|error| self.has_ended = matches!(error.kind(), ErrorKind::Exited(_)))?;
            let want = match event {
                Event::Left(_) => {
                    self.clear_sources();
                    self.has_ended = true;
                    return Ok(());
                }
                Event::Wants(want) => want,
                // Other tasks may work while the interpreter waits for its line.
                Event::Polling(want @ (Want::Line | Want::Further)) if self.is_listening() => want,
                _ => continue,
            };
            if !self.feed(&mut NoInput)? {
                return match want {
                    Want::Key => {
                        Err(self.error_in_line("the program waits for a key, and the input has ended"))
                    }
                    Want::Line | Want::Further => self.check_finished(),
                };
            }
        }
    }

    /// Whether a known Forth that polls has had all that was typed.
    fn is_listening(&self) -> bool {
        self.session.has_cues() && !self.session.has_typed_ahead()
    }

    fn take_program_output(&mut self) -> String {
        let printed = self.session.take_output().into_iter().filter(|(voice, _)| *voice == Voice::Program);
        String::from_utf8_lossy(&Vec::from_iter(printed.flat_map(|(_, bytes)| bytes))).replace("\r\n", "\n")
    }

    /// After an error of its own the guest finds its prompt by itself. Otherwise it has to be broken off.
    fn recover_from(&mut self, error: &Error) {
        self.clear_sources();
        if self.has_ended || !self.session.has_cues() {
            return;
        }
        if (error.kind() == ErrorKind::Stopped || !self.reaches_prompt()) && self.interrupt() {
            self.reaches_prompt();
        }
        self.session.take_output();
    }

    fn reaches_prompt(&mut self) -> bool {
        let end = self.session.machine().cycles() + LONGEST_START;
        while self.session.machine().cycles() < end {
            match self.session.run(self.slice()) {
                Event::Wants(want) => return want == Want::Line,
                Event::Polling(Want::Line) => return true,
                // F83 announces its warm start as an error.
                Event::Running | Event::Polling(Want::Key) | Event::Failed(_) => {}
                other => {
                    self.check(&other).ok();
                    break;
                }
            }
        }
        false
    }
}
