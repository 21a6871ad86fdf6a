//! A run as the debugger's front end.

use fourfold_debug::FrontEnd;
use fourfold_emulator::{Emulator, Error, ErrorKind};
use fourfold_machine::Cycles;
use fourfold_systems::{Event, Voice, Want};

use super::Runner;
use crate::failure::{Failure, say};
use crate::files;
use crate::screen::Screen;
use crate::terminal::Keyboard;

/// How the user leaves the debugger.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Quit,
    /// The run goes on without the debugger.
    Detach,
}

pub struct DebuggedRun<'a> {
    runner: &'a mut Runner,
    /// Lines are kept from the guest for now.
    pub holds_lines: bool,
    /// The debugger has the whole screen, so nothing is printed.
    pub is_silent: bool,
    /// What has gone wrong last, for the exit status.
    pub failure: Option<Failure>,
    /// The time that the pace has been told of.
    paced: Cycles,
}

impl<'a> DebuggedRun<'a> {
    pub(super) fn new(runner: &'a mut Runner) -> Self {
        runner.at_prompt = false;
        runner.pace.speed = runner.options.speed;
        let paced = runner.now();
        Self { runner, holds_lines: false, is_silent: false, failure: None, paced }
    }

    pub fn terminal(&mut self) -> (&mut Keyboard, &mut Screen) {
        (&mut self.runner.keyboard, &mut self.runner.screen)
    }

    /// What there has been to say, for a screen that has not printed it.
    pub fn take_notes(&mut self) -> Vec<String> {
        self.runner.take_notes()
    }

    /// Gives the text for the debugger to show. Where there is standard error, the detail goes there.
    fn tell(&mut self, failure: Failure, summary: &str) -> String {
        self.failure = Some(Failure::Status(failure.status()));
        if self.is_silent {
            return failure.message().unwrap_or_default();
        }
        self.use_screen(Screen::finish_line);
        failure.report();
        summary.into()
    }

    fn use_screen(&mut self, action: impl FnOnce(&mut Screen) -> Result<(), Failure>) {
        if let Some(Err(failure)) = (!self.is_silent).then(|| action(&mut self.runner.screen)) {
            self.failure = Some(failure);
        }
    }
}

impl FrontEnd for DebuggedRun<'_> {
    fn emulator(&self) -> &Emulator {
        &self.runner.emulator
    }

    fn emulator_mut(&mut self) -> &mut Emulator {
        &mut self.runner.emulator
    }

    fn give_input(&mut self, _want: Want) -> Result<bool, Error> {
        let Runner { emulator, keyboard, .. } = self.runner;
        if self.holds_lines { Ok(emulator.session().has_typed_ahead()) } else { emulator.feed_line(keyboard) }
    }

    fn print(&mut self, voice: Voice, bytes: &[u8]) {
        if voice == Voice::Program || self.runner.options.transcript {
            self.use_screen(|screen| screen.show(bytes));
        }
    }

    fn report(&mut self, error: Error, event: Option<&Event>) -> String {
        let (failure, summary) = match error.kind() {
            _ if event.is_none() => (error.into(), "The line cannot be typed."),
            ErrorKind::Stopped => (Failure::Stopped(error.message().into()), "The machine has stopped."),
            ErrorKind::Exited(_) => (error.into(), "The program has ended."),
            _ => (error.into(), "The guest has reported an error. reverse-continue goes back to it."),
        };
        self.tell(failure, summary)
    }

    fn budget(&self) -> Cycles {
        self.runner.emulator.budget().map_or(Cycles(1), |budget| self.runner.pace.shorten(budget))
    }

    fn should_stop(&mut self) -> bool {
        let now = self.runner.now();
        let run = now - std::mem::replace(&mut self.paced, now);
        self.runner.pace.time(|| ((), run));
        if !self.is_silent {
            self.take_notes().into_iter().for_each(say);
        }
        if let Err(failure) = self.runner.keyboard.check() {
            self.runner.keyboard.clear_interrupt();
            self.failure = Some(failure);
            return true;
        }
        let is_at_limit = run > Cycles(0) && self.runner.emulator.budget().is_err();
        if is_at_limit {
            self.tell(Failure::Stopped("stopped at the limit of cycles".into()), "");
        }
        is_at_limit || matches!(self.failure, Some(Failure::PipeClosed))
    }

    fn write_snapshot(&mut self, name: &str, bytes: &[u8]) -> Result<(), String> {
        files::refuse_source(name.as_ref())
            .and_then(|()| files::write(name.as_ref(), bytes))
            .map_err(plain_message)
    }

    fn read_snapshot(&mut self, name: &str) -> Result<Vec<u8>, String> {
        // The time is about to jump, and no pause is owed for that.
        self.paced = Cycles(u64::MAX);
        files::read(name.as_ref()).map(|file| file.bytes).map_err(plain_message)
    }
}

fn plain_message(failure: Failure) -> String {
    failure.message().unwrap_or_default().trim_start_matches("fourfold: ").into()
}
