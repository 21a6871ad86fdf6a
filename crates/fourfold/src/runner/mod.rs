//! Running a session: typing the script and the user's keys, showing the output and reporting errors.

mod edits;
mod ending;
mod host;
mod progress;
mod prompt;
mod report;
#[cfg(unix)]
mod serial;
mod typing;

use std::path::PathBuf;
use std::time::Duration;

use fourfold_machine::{Cycles, DiskService};
use fourfold_systems::{Event, Session, Voice, Want};

pub use self::host::Lent;
use crate::arguments::Speed;
use crate::debugger::{self, Ending, Plan};
use crate::disk_file::Access;
use crate::failure::{Failure, say};
use crate::measures::{Instruments, Measures};
use crate::pace::Pace;
use crate::progress::Progress;
use crate::screen::Screen;
use crate::script::{Line, Script};
use crate::terminal::{Editor, History, Keyboard};

/// The cycle limit is for the user's input, but a system that takes longer than this to start has hung.
const LONGEST_START: Cycles = Cycles(100_000_000);

/// A run that is over sooner leaves the terminal alone, and what is typed ahead to the shell.
const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Options {
    /// Show every voice, and go on after errors.
    pub transcript: bool,
    /// After the script, hand the keyboard to the guest.
    pub prompt_after: bool,
    pub history: History,
    /// After the script, put the console on a pseudo-terminal, with the disk on its line served by us or never.
    pub pty: Option<DiskService>,
    pub access: Access,
    pub max_cycles: Option<Cycles>,
    pub speed: Speed,
    pub stats: bool,
    pub printer: Option<PathBuf>,
    pub screenshot: Option<PathBuf>,
    pub second_page: bool,
    pub state: Option<PathBuf>,
    pub snapshot: Option<PathBuf>,
    pub measures: Measures,
    /// Start under the debugger.
    pub debugger: Option<Plan>,
}

impl Options {
    /// The files that the run will write.
    pub fn outputs(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.printer, &self.screenshot, &self.state, &self.snapshot]
            .into_iter()
            .flatten()
            .chain(self.measures.outputs())
    }
}

pub struct Runner {
    session: Session,
    script: Script,
    options: Options,
    keyboard: Keyboard,
    editor: Editor,
    screen: Screen,
    pace: Pace,
    progress: Progress,
    instruments: Instruments,
    /// The line that was typed last.
    line: Option<Line>,
    /// The user is at the system's own prompt, and sees all that it prints.
    at_prompt: bool,
    has_told_keys: bool,
    /// The user is typing to the program at a terminal, and sees its echo.
    shows_echo: bool,
    /// The guest was last seen looking for a key.
    is_listening: bool,
    /// It has been broken off, and has not looked for a key since.
    is_recovering: bool,
    /// A disk failed, and the user was allowed to go on.
    disk_failed: bool,
    /// The failure of a disk at which the debugger has stopped the guest.
    debugged_failure: Option<String>,
    /// Another program has changed a disk, and the guest's buffers have not been emptied since.
    has_stale_buffers: bool,
}

/// Whether the run goes on.
#[derive(PartialEq, Eq)]
enum Flow {
    Continue,
    End,
}

impl Runner {
    pub fn new(mut session: Session, script: Script, mut options: Options) -> Self {
        session.outside().console.is_live = options.prompt_after || options.pty.is_some();
        Self {
            pace: Pace::new(options.speed, session.machine().clock()),
            progress: options.progress(),
            editor: Editor::new(std::mem::take(&mut options.history)),
            session,
            script,
            options,
            keyboard: Keyboard::new(),
            screen: Screen::default(),
            instruments: Instruments::default(),
            line: None,
            at_prompt: false,
            has_told_keys: false,
            shows_echo: false,
            is_listening: false,
            is_recovering: false,
            disk_failed: false,
            debugged_failure: None,
            has_stale_buffers: false,
        }
    }

    /// Runs until the input is used up and the guest waits for more.
    pub fn run(mut self) -> Result<Session, Failure> {
        self.instruments = Instruments::start(&self.options.measures, &mut self.session)?;
        let result = match (self.options.debugger.take(), self.options.pty) {
            (Some(plan), _) => {
                self.debug(&plan).and_then(|flow| if flow == Flow::End { Ok(()) } else { self.converse() })
            }
            (None, Some(service)) => self.serve_pty(service),
            (None, None) => self.converse(),
        };
        let result = self.finish_transfer(result);
        match (self.flush_disks(result), self.finish()) {
            // A signal has no message of its own to hide that an output was lost.
            (Err(signal), Err(loss)) if signal.is_signal() => {
                loss.report();
                return Err(signal);
            }
            (result, finished) => result.and(finished)?,
        }
        if self.disk_failed {
            Err(Failure::Stopped("the disk failed during the run".into()))
        } else {
            Ok(self.session)
        }
    }

    #[cfg(not(unix))]
    fn serve_pty(&mut self, _service: DiskService) -> Result<(), Failure> {
        Err(Failure::Usage("this host has no pseudo-terminals".into()))
    }

    fn converse(&mut self) -> Result<(), Failure> {
        // What the user types ahead is kept from now on.
        if self.options.prompt_after && !self.script.reads_standard_input() {
            self.keyboard.take_single_keys();
        }
        if self.options.prompt_after && self.script.is_empty() {
            self.enter_prompt()?;
        }
        while self.turn().or_else(|failure| self.recover_from(failure))? == Flow::Continue {}
        Ok(())
    }

    /// Lends the run to the debugger.
    fn debug(&mut self, plan: &Plan) -> Result<Flow, Failure> {
        self.progress.rest();
        self.keyboard.forgive();
        self.screen.finish_line()?;
        if debugger::run(Lent::new(self), plan)? == Ending::Quit {
            return Ok(Flow::End);
        }
        self.options.prompt_after |=
            self.script.is_empty() && Keyboard::is_terminal() && self.session.has_cues();
        self.debugged_failure
            .take()
            .map_or(Ok(Flow::Continue), |message| self.handle(Event::DiskError(message)))
    }

    fn turn(&mut self) -> Result<Flow, Failure> {
        let event = self.advance()?;
        self.show_output()?;
        self.show_progress(&event);
        let flow = self.handle(event)?;
        self.keyboard.check()?;
        Ok(flow)
    }

    fn cycles_used(&self) -> Cycles {
        self.session.cycles_since_ready().unwrap_or(self.session.machine().cycles())
    }

    fn advance(&mut self) -> Result<Event, Failure> {
        let starting = self.session.cycles_since_ready().is_none();
        // Tasks that work while the user thinks do so at the period's pace, which leaves the host nearly idle.
        let is_thinking = self.at_prompt && self.is_listening && self.session.reads_line();
        self.pace.speed =
            if is_thinking && !self.session.has_typed_ahead() { Speed::Real } else { self.options.speed };
        let mut budget = self.pace.slice();
        if let Some(limit) = self.options.max_cycles {
            let allowed = if starting && self.session.has_cues() { LONGEST_START } else { limit };
            if self.cycles_used() >= allowed {
                let place = self.line.as_ref().map_or(String::new(), |line| format!(", in {line}"));
                return Err(Failure::Stopped(format!("stopped at the limit of {limit} cycles{place}")));
            }
            budget = budget.min(allowed - self.cycles_used());
        }
        let event = self.pace.time(|| {
            let before = self.session.machine().cycles();
            (self.instruments.run(&mut self.session, budget), self.session.machine().cycles() - before)
        });
        self.instruments.write(&mut self.session)?;
        if self.pace.busy > PATIENCE {
            self.keyboard.listen_for_break_in();
        }
        if starting && self.session.cycles_since_ready().is_some() {
            self.pace.busy = Duration::ZERO;
        }
        self.is_listening = matches!(event, Event::Wants(_) | Event::Polling(_));
        self.is_recovering &= !self.is_listening;
        Ok(event)
    }

    /// Whether the terminal shows the machine's own display.
    fn draws_display(&self) -> bool {
        self.at_prompt && self.session.machine().display().is_some() && Screen::is_terminal()
    }

    fn show_output(&mut self) -> Result<(), Failure> {
        let shows_all = self.at_prompt || self.options.transcript;
        self.session.outside().console.notes.drain(..).for_each(say);
        if let Some(page) = self.draws_display().then(|| self.session.machine().display()).flatten() {
            self.session.take_output();
            return self.screen.draw(page);
        }
        for (voice, bytes) in self.session.take_output() {
            if shows_all || voice == Voice::Program || voice == Voice::Echo && self.shows_echo {
                self.screen.show(&bytes)?;
            }
        }
        Ok(())
    }

    fn handle(&mut self, event: Event) -> Result<Flow, Failure> {
        let is_users_turn = |want| self.at_prompt || want == Want::Key;
        match event {
            Event::Running => {}
            Event::Polling(_) if self.session.has_typed_ahead() => {}
            Event::Polling(want) if is_users_turn(want) || !self.session.has_cues() => {
                return self.offer_key();
            }
            Event::Wants(want) if is_users_turn(want) => return self.give_key(),
            // Other tasks may work while the interpreter waits for its line.
            Event::Wants(want) | Event::Polling(want) => return self.give_line(want),
            Event::Failed(error) if error.is_unprinted && (self.at_prompt || self.options.transcript) => {
                self.tell(String::from_utf8_lossy(&error.message))?;
            }
            Event::Failed(_) if self.at_prompt => self.point_out_suspect()?,
            Event::Failed(_) if self.options.transcript => {}
            Event::Failed(error) => return Err(self.locate(&error)),
            // The user's definitions are worth more than a prompt exit, but the program must not go on.
            Event::DiskError(message) if self.options.prompt_after && self.session.abort() => {
                self.tell(format_args!("fourfold: {message}"))?;
                self.disk_failed = true;
                self.enter_prompt()?;
            }
            Event::Halted(reason) if self.break_off() => {
                self.tell(format_args!("fourfold: {reason}"))?;
                self.enter_prompt()?;
            }
            Event::DiskError(reason) | Event::Halted(reason) => {
                let place = self.line.as_ref().filter(|_| !self.at_prompt);
                return Err(Failure::Stopped(
                    place.map_or(String::new(), |line| format!("{line}: ")) + &reason,
                ));
            }
            Event::Left(0) => {
                self.options.pty = None;
                return Ok(Flow::End);
            }
            Event::Left(status) => return Err(Failure::Ended(status)),
        }
        Ok(Flow::Continue)
    }

    /// After an error in the script: a transcript goes on, `-i` goes to the prompt, and any other run ends.
    fn recover_from(&mut self, failure: Failure) -> Result<Flow, Failure> {
        match failure {
            Failure::BreakIn => return self.debug(&Plan { holds: true, ..Plan::default() }),
            Failure::Interrupted if self.options.prompt_after => self.answer_ctrl_c()?,
            Failure::Program(message) if self.options.transcript => self.tell(message)?,
            Failure::Program(message) if self.options.prompt_after => {
                self.tell(message)?;
                self.enter_prompt()?;
            }
            _ => return Err(failure),
        }
        Ok(Flow::Continue)
    }

    /// Says something on standard error, on a line of its own.
    fn tell(&mut self, message: impl std::fmt::Display) -> Result<(), Failure> {
        self.screen.finish_line().map(|()| say(message))
    }
}
