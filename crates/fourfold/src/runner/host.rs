//! A run, as the debugger's host.

use std::path::Path;

use fourfold_debug::Host;
use fourfold_machine::Cycles;
use fourfold_systems::{Event, Session, Voice, Want};

use super::Runner;
use crate::failure::{Failure, say};
use crate::files;
use crate::screen::Screen;
use crate::script::Line;
use crate::terminal::Keyboard;

pub struct Lent<'a> {
    runner: &'a mut Runner,
    /// Lines are kept from the guest for now.
    pub holds_lines: bool,
    /// The debugger has the whole screen, so nothing is printed.
    pub is_silent: bool,
    /// What has gone wrong last, for the exit status.
    pub trouble: Option<Failure>,
    /// The time that the pace has been told of.
    paced: Cycles,
}

impl<'a> Lent<'a> {
    pub(super) fn new(runner: &'a mut Runner) -> Self {
        runner.at_prompt = false;
        runner.pace.speed = runner.options.speed;
        let paced = runner.session.machine().cycles();
        Self { runner, holds_lines: false, is_silent: false, trouble: None, paced }
    }

    pub fn terminal(&mut self) -> (&mut Keyboard, &mut Screen) {
        (&mut self.runner.keyboard, &mut self.runner.screen)
    }

    /// What the machine has had to say, for a screen that has not printed it.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.runner.session.outside().console.notes)
    }

    /// Gives the text for the debugger to show. Where there is standard error, the detail goes there.
    fn report(&mut self, failure: Failure, summary: &str) -> String {
        self.trouble = Some(Failure::Status(failure.status()));
        if self.is_silent {
            return failure.message().unwrap_or_default();
        }
        self.print(|screen| screen.finish_line());
        failure.report();
        summary.into()
    }

    fn print(&mut self, action: impl FnOnce(&mut Screen) -> Result<(), Failure>) {
        if let Some(Err(failure)) = (!self.is_silent).then(|| action(&mut self.runner.screen)) {
            self.trouble = Some(failure);
        }
    }

    fn cycles_left(&self) -> Cycles {
        let limit = self
            .runner
            .options
            .max_cycles
            .filter(|_| self.session().cycles_since_ready().is_some() || !self.session().has_cues());
        limit.map_or(Cycles(u64::MAX), |limit| limit - self.runner.cycles_used())
    }
}

impl Host for Lent<'_> {
    fn session(&self) -> &Session {
        &self.runner.session
    }

    fn session_mut(&mut self) -> &mut Session {
        &mut self.runner.session
    }

    fn queue(&mut self, line: &str) {
        self.runner.script.add_line(Line::implied("type", line));
    }

    fn has_lines(&self) -> bool {
        !self.runner.script.is_empty()
    }

    fn feed(&mut self, _want: Want) -> Result<bool, String> {
        while !self.holds_lines && !self.runner.session.has_typed_ahead() {
            let Some(step) = self.runner.script.next(&mut self.runner.keyboard) else { break };
            self.runner.take(step).map_err(|failure| self.report(failure, "The line cannot be typed."))?;
        }
        Ok(self.runner.session.has_typed_ahead())
    }

    fn show(&mut self, voice: Voice, bytes: &[u8]) {
        if voice == Voice::Program || self.runner.options.transcript {
            self.print(|screen| screen.show(bytes));
        }
    }

    fn describe(&mut self, event: &Event) -> String {
        if let Event::DiskError(reason) = event {
            self.runner.debugged_failure = Some(reason.clone());
        }
        match event {
            Event::Failed(error) => {
                // As in any run, an error ends the file that it is in.
                if self.runner.line.as_ref().is_some_and(Line::is_written) {
                    self.runner.script.clear();
                }
                let failure = self.runner.locate(error);
                self.report(failure, "The guest has reported an error. reverse-continue goes back to it.")
            }
            Event::DiskError(reason) | Event::Halted(reason) => {
                self.report(Failure::Stopped(reason.clone()), "The machine has stopped.")
            }
            Event::Left(status @ 1..) => self.report(Failure::Ended(*status), "The program has ended."),
            _ => "The program has ended.".into(),
        }
    }

    fn longest_run(&self) -> Cycles {
        self.runner.pace.slice().min(self.cycles_left()).max(Cycles(1))
    }

    fn is_interrupted(&mut self) -> bool {
        let now = self.session().machine().cycles();
        let run = now - std::mem::replace(&mut self.paced, now);
        self.runner.pace.time(|| ((), run));
        if !self.is_silent {
            self.take_notes().into_iter().for_each(say);
        }
        if let Err(failure) = self.runner.keyboard.check() {
            self.runner.keyboard.forgive();
            self.trouble = Some(failure);
            return true;
        }
        let is_at_limit = run > Cycles(0) && self.cycles_left() == Cycles(0);
        if is_at_limit {
            self.report(Failure::Stopped("stopped at the limit of cycles".into()), "");
        }
        is_at_limit || matches!(self.trouble, Some(Failure::PipeClosed))
    }

    fn save(&mut self, name: &str) -> Result<(), String> {
        let bytes = self.runner.session.save().map_err(|error| error.to_string())?;
        files::refuse_source(name.as_ref())
            .and_then(|()| files::write(name.as_ref(), &bytes))
            .map_err(plain_message)
    }

    fn restore(&mut self, name: &str) -> Result<(), String> {
        let file = files::read(Path::new(name)).map_err(plain_message)?;
        self.runner.session.replace_by(&file).map_err(|error| error.to_string())?;
        self.runner.debugged_failure = None;
        self.paced = self.session().machine().cycles();
        Ok(())
    }
}

fn plain_message(failure: Failure) -> String {
    failure.message().unwrap_or_default().trim_start_matches("fourfold: ").into()
}
