//! An emulator at the terminal: the user's keys, what is shown, and what happens after an error or Ctrl-C.

mod bytes;
mod debugged;
mod ending;
mod foreign;
mod graphics;
mod help;
mod idling;
mod progress;
mod prompt;
#[cfg(unix)]
mod serial;
mod typing;

use std::path::PathBuf;
use std::time::Duration;

use fourfold_emulator::Emulator;
use fourfold_machine::{Cycles, DiskService};
use fourfold_systems::{Destination, Event, Voice, Want};

pub use self::debugged::{DebuggedRun, Ending};
use crate::arguments::Speed;
use crate::failure::Failure;
use crate::measures::{Instruments, Measures};
use crate::pace::Pace;
use crate::progress::Progress;
use crate::screen::Screen;
use crate::terminal::{Editor, History, Keyboard, Notice};

/// Puts a run under the debugger, until the user leaves that.
pub type Debugger<'a> = &'a dyn Fn(DebuggedRun) -> Result<Ending, Failure>;

/// A run that is over sooner leaves the terminal alone, and what is typed ahead to the shell.
const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Options {
    /// Show every voice, and go on after errors.
    pub transcript: bool,
    /// After the script, hand the keyboard to the guest.
    pub prompt_after: bool,
    /// Pass on each byte that the guest prints as it is.
    pub raw_output: bool,
    /// Leave each CR LF in the output as it is.
    pub keeps_returns: bool,
    pub history: History,
    /// After the script, put the console on a pseudo-terminal, with the disk on its line served by us or never.
    pub pty: Option<DiskService>,
    pub speed: Speed,
    pub stats: bool,
    pub printer: Option<PathBuf>,
    pub screenshot: Option<PathBuf>,
    pub second_page: bool,
    pub state: Option<PathBuf>,
    pub snapshot: Option<PathBuf>,
    pub measures: Measures,
    /// The machine is a real board, which has no cycles, no debugger and no way back to its prompt.
    pub is_real_board: bool,
}

impl Options {
    fn destination(&self) -> Destination {
        let mut destination = Destination::default();
        destination.is_pipe = self.pty.is_none() && !Screen::is_terminal();
        destination.is_raw = self.raw_output;
        destination
    }

    /// The files that the run will write.
    pub fn outputs(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.printer, &self.screenshot, &self.state, &self.snapshot]
            .into_iter()
            .flatten()
            .chain(self.measures.outputs())
    }
}

pub struct Runner {
    emulator: Emulator,
    options: Options,
    keyboard: Keyboard,
    editor: Editor,
    screen: Screen,
    pace: Pace,
    progress: Progress,
    instruments: Instruments,
    /// The user is at the system's own prompt, and sees all that it prints.
    at_prompt: bool,
    has_told_keys: bool,
    has_told_graphics: bool,
    /// How to leave a foreign program, until the user has pressed a key.
    notice: Option<Notice>,
    /// Since when the guest has done nothing but look for a key and at a clock.
    idle_since: Option<Cycles>,
    /// The user is typing to the program at a terminal, and sees its echo.
    shows_echo: bool,
    /// The guest was last seen looking for a key.
    is_listening: bool,
    /// It has been broken off, and has not looked for a key since.
    is_recovering: bool,
    /// A disk failed, and the user was allowed to go on.
    disk_failed: bool,
    /// The last wait for a byte of standard input was in vain.
    is_input_late: bool,
}

/// Whether the run goes on.
#[derive(PartialEq, Eq)]
enum Flow {
    Continue,
    End,
}

impl Runner {
    pub fn new(mut emulator: Emulator, mut options: Options) -> Self {
        emulator.session_mut().outside().console.is_live = options.prompt_after || options.pty.is_some();
        emulator.session_mut().set_destination(options.destination());
        Self {
            pace: Pace::new(options.speed, emulator.session().machine().clock()),
            progress: options.progress(),
            editor: Editor::new(std::mem::take(&mut options.history)),
            screen: Screen::new(options.keeps_returns),
            emulator,
            options,
            keyboard: Keyboard::new(),
            instruments: Instruments::default(),
            at_prompt: false,
            has_told_keys: false,
            has_told_graphics: false,
            notice: None,
            idle_since: None,
            shows_echo: false,
            is_listening: false,
            is_recovering: false,
            disk_failed: false,
            is_input_late: false,
        }
    }

    /// Runs until the input is used up and the guest waits for more. It starts under the debugger `at_start`, if there
    /// is one, and calls `at_break_in` when the user presses the key for that.
    pub fn run(mut self, at_start: Option<Debugger>, at_break_in: Debugger) -> Result<Emulator, Failure> {
        self.tell_warnings()?;
        self.describe_typing();
        self.instruments = Instruments::start(&self.options.measures, self.emulator.session_mut())?;
        let result = match (at_start, self.options.pty) {
            (Some(debugger), _) => self
                .debug(debugger)
                .and_then(|flow| if flow == Flow::End { Ok(()) } else { self.converse(at_break_in) }),
            (None, Some(service)) => self.serve_pty(service, at_break_in),
            (None, None) => self.converse(at_break_in),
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
            Ok(self.emulator)
        }
    }

    #[cfg(not(unix))]
    fn serve_pty(&mut self, _service: DiskService, _debugger: Debugger) -> Result<(), Failure> {
        Err(Failure::Usage("this host has no pseudo-terminals".into()))
    }

    fn converse(&mut self, debugger: Debugger) -> Result<(), Failure> {
        // What the user types ahead is kept from now on.
        if self.options.prompt_after && !self.emulator.reads_standard_input() {
            self.keyboard.take_single_keys();
        }
        if self.options.prompt_after && !self.emulator.has_sources() {
            self.enter_prompt()?;
        }
        while self.turn().or_else(|failure| self.recover_from(failure, debugger))? == Flow::Continue {}
        Ok(())
    }

    fn debug(&mut self, debugger: Debugger) -> Result<Flow, Failure> {
        let was_at_prompt = self.at_prompt;
        self.progress.rest();
        self.take_back_keys()?;
        self.keyboard.clear_interrupt();
        self.screen.finish_line()?;
        if debugger(DebuggedRun::new(self))? == Ending::Quit {
            return Ok(Flow::End);
        }
        self.options.prompt_after |=
            !self.emulator.has_sources() && Keyboard::is_terminal() && self.emulator.session().has_cues();
        if was_at_prompt && self.is_foreign() {
            self.enter_prompt()?;
        }
        let failure = self.emulator.disk_failure().map(String::from);
        failure.map_or(Ok(Flow::Continue), |message| self.handle(&Event::DiskError(message)))
    }

    fn turn(&mut self) -> Result<Flow, Failure> {
        let event = self.advance()?;
        let event = self.limit_idling(event);
        self.show_output()?;
        self.show_notice()?;
        self.show_progress(&event);
        if event != Event::Running {
            self.tell_remarks()?;
        }
        let flow = self.handle(&event)?;
        self.keyboard.check()?;
        Ok(flow)
    }

    fn now(&self) -> Cycles {
        self.emulator.session().machine().cycles()
    }

    fn advance(&mut self) -> Result<Event, Failure> {
        let budget = self.emulator.budget()?;
        let marks_time = self.marks_time_for_user();
        let session = self.emulator.session_mut();
        let was_ready = session.cycles_since_ready().is_some();
        // Tasks that work while the user thinks do so at the period's pace, which leaves the host nearly idle.
        let is_thinking = self.at_prompt && self.is_listening && session.reads_line() || marks_time;
        self.pace.speed =
            if is_thinking && !session.has_typed_ahead() { Speed::Real } else { self.options.speed };
        let budget = self.pace.shorten(budget);
        let event = self.pace.time(|| {
            let before = session.machine().cycles();
            (self.instruments.run(session, budget), session.machine().cycles() - before)
        });
        self.instruments.write(session)?;
        if self.pace.busy > PATIENCE {
            self.keyboard.listen_for_break_in();
        }
        if !was_ready && session.cycles_since_ready().is_some() {
            self.pace.busy = Duration::ZERO;
        }
        self.is_listening = matches!(event, Event::Wants(_) | Event::Polling(_));
        self.is_recovering &= !self.is_listening;
        Ok(event)
    }

    /// Whether the terminal shows the machine's own display.
    fn draws_display(&self) -> bool {
        self.at_prompt && self.emulator.session().machine().display().is_some() && Screen::is_terminal()
    }

    fn show_output(&mut self) -> Result<(), Failure> {
        let shows_all = self.at_prompt || self.options.transcript;
        self.take_notes().into_iter().try_for_each(|note| self.say(note))?;
        let output = self.emulator.session_mut().take_output();
        if let Some(page) =
            self.draws_display().then(|| self.emulator.session().machine().display()).flatten()
        {
            return self.screen.draw(page, self.display_caption());
        }
        for (voice, bytes) in output {
            if shows_all || voice == Voice::Program || voice == Voice::Echo && self.shows_echo {
                self.make_way_for(&bytes)?;
                self.screen.show(&bytes)?;
            }
        }
        self.tell_of_graphics()
    }

    fn handle(&mut self, event: &Event) -> Result<Flow, Failure> {
        let (session, is_users_turn) = (self.emulator.session(), |want| self.at_prompt || want == Want::Key);
        match *event {
            Event::Polling(_) if session.has_typed_ahead() => Ok(Flow::Continue),
            Event::Wants(_) if self.takes_bytes() => Ok(self.give_bytes(true)),
            Event::Polling(_) if self.takes_bytes() => Ok(self.give_bytes(false)),
            Event::Polling(want) if is_users_turn(want) || !session.has_cues() => self.offer_key(),
            Event::Wants(want) if is_users_turn(want) => self.give_key(),
            // Other tasks may work while the interpreter waits for its line.
            Event::Wants(_) | Event::Polling(_) => self.give_line(),
            // A foreign program may look for its keys in ways that the machine does not notice.
            Event::Running if self.at_prompt && self.is_foreign() && !session.has_typed_ahead() => {
                if self.keyboard.is_pasting() { Ok(Flow::Continue) } else { self.offer_key() }
            }
            Event::Left(0) => {
                self.options.pty = None;
                Ok(Flow::End)
            }
            _ => self.handle_error(event).map(|()| Flow::Continue),
        }
    }

    fn handle_error(&mut self, event: &Event) -> Result<(), Failure> {
        let Err(error) = self.emulator.check(event) else { return Ok(()) };
        match event {
            Event::Failed(failure) if failure.is_unprinted && (self.at_prompt || self.options.transcript) => {
                self.tell(error.message())
            }
            Event::Failed(failure) if self.at_prompt || self.options.transcript => {
                self.explain(failure, &error)
            }
            // The user's definitions are worth more than a prompt exit, but the program must not go on.
            Event::DiskError(reason) if self.options.prompt_after && self.emulator.interrupt() => {
                self.disk_failed = true;
                self.tell(format_args!("fourfold: {reason}")).and_then(|()| self.enter_prompt())
            }
            Event::Halted(reason) if self.break_off() => {
                self.tell(format_args!("fourfold: {reason}")).and_then(|()| self.enter_prompt())
            }
            _ => Err(error.into()),
        }
    }

    /// After an error in the sources: a transcript goes on, `-i` goes to the prompt, and any other run ends.
    fn recover_from(&mut self, failure: Failure, debugger: Debugger) -> Result<Flow, Failure> {
        match failure {
            Failure::BreakIn => return self.debug(debugger),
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

    /// What the emulator and the machine have had to say.
    fn take_notes(&mut self) -> Vec<String> {
        let warnings =
            self.emulator.take_warnings().into_iter().map(|warning| format!("fourfold: warning: {warning}"));
        warnings.chain(self.emulator.take_notes()).collect()
    }

    fn tell_warnings(&mut self) -> Result<(), Failure> {
        self.take_notes().into_iter().try_for_each(|note| self.tell(note))
    }

    /// Says something on standard error, on a line of its own.
    fn tell(&mut self, message: impl std::fmt::Display) -> Result<(), Failure> {
        if let Some(notice) = &mut self.notice {
            notice.make_way_for_line_end()?;
        }
        self.screen.finish_line().and_then(|()| self.say(message))
    }
}
