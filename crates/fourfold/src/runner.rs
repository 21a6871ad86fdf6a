//! Running a session: typing the script and the user's keys, showing the output and reporting errors.

use std::path::PathBuf;
use std::time::Duration;

use fourfold_machine::Cycles;
use fourfold_systems::{Event, GuestError, Session, Voice, Want};

use crate::arguments::Speed;
use crate::disk_file;
use crate::failure::{Failure, say};
use crate::keyboard::Keyboard;
use crate::pace::Pace;
use crate::screen::Screen;
use crate::script::{Line, Script, Step};
use crate::{display, files};

/// The cycle limit is for the user's input, but a system that takes longer than this to start has hung.
const LONGEST_START: Cycles = Cycles(100_000_000);

/// Works the switch that shows the display's second page.
const CTRL_T: u8 = 0x14;

#[derive(Default)]
pub struct Options {
    /// Show every voice, and go on after errors.
    pub transcript: bool,
    /// After the script, hand the keyboard to the guest.
    pub prompt_after: bool,
    pub read_only: bool,
    pub max_cycles: Option<Cycles>,
    pub speed: Speed,
    pub stats: bool,
    pub printer: Option<PathBuf>,
    pub screenshot: Option<PathBuf>,
    pub second_page: bool,
    pub state: Option<PathBuf>,
}

pub struct Runner {
    session: Session,
    script: Script,
    options: Options,
    keyboard: Keyboard,
    screen: Screen,
    pace: Pace,
    /// The script's line that was typed last.
    line: Option<Line>,
    /// The user is at the system's own prompt, and sees all that it prints.
    at_prompt: bool,
    /// The user is typing to the program at a terminal, and sees its echo.
    shows_echo: bool,
    /// A disk failed, and the user was allowed to go on.
    disk_failed: bool,
}

/// Whether the run goes on.
#[derive(PartialEq, Eq)]
enum Flow {
    Continue,
    End,
}

impl Runner {
    pub fn new(session: Session, script: Script, options: Options) -> Self {
        let pace = Pace::new(options.speed, session.machine().clock());
        Self {
            session,
            script,
            options,
            keyboard: Keyboard::new(),
            screen: Screen::default(),
            pace,
            line: None,
            at_prompt: false,
            shows_echo: false,
            disk_failed: false,
        }
    }

    /// Runs until the input is used up and the guest waits for more.
    pub fn run(mut self) -> Result<Session, Failure> {
        let result = self.converse();
        self.session.flush();
        let shown = self.show_output().and_then(|()| self.screen.finish_line());
        if self.options.stats {
            say(self.pace.report(self.cycles_used()));
            self.session.machine().statistics().into_iter().for_each(say);
        }
        let unsaved: Vec<String> = self.session.unsaved_blocks().iter().map(u32::to_string).collect();
        if !unsaved.is_empty() {
            say(format_args!(
                "fourfold: warning: updated but not saved by FLUSH: block {}",
                unsaved.join(" and ")
            ));
        }
        let printed = self.save_printout().and(self.save_screenshot()).and(self.save_state());
        result.and(shown).and(printed)?;
        if self.disk_failed {
            Err(Failure::Stopped("the disk failed during the run".into()))
        } else {
            Ok(self.session)
        }
    }

    fn save_printout(&mut self) -> Result<(), Failure> {
        let printout = &self.session.outside().console.printer;
        match &self.options.printer {
            Some(path) => return files::write(path, printout),
            None if printout.is_empty() => {}
            None => say(format_args!(
                "fourfold: warning: {} bytes went to the printer; --printer keeps them",
                printout.len()
            )),
        }
        Ok(())
    }

    fn save_screenshot(&mut self) -> Result<(), Failure> {
        let Some(path) = &self.options.screenshot else { return Ok(()) };
        self.session.machine_mut().set_input("page", self.options.second_page.into());
        self.session.machine().display().map_or(Ok(()), |page| display::save(&page, path))
    }

    fn save_state(&self) -> Result<(), Failure> {
        let state = |path| Some(files::write(path, self.session.machine().state()?.as_bytes()));
        self.options.state.as_deref().and_then(state).unwrap_or(Ok(()))
    }

    fn converse(&mut self) -> Result<(), Failure> {
        if self.options.prompt_after && self.script.is_empty() {
            self.enter_prompt()?;
        }
        loop {
            let event = self.advance()?;
            self.show_output()?;
            let flow = match self.handle(event) {
                Err(failure @ Failure::Program(_)) => self.recover_from(failure)?,
                other => other?,
            };
            self.keyboard.check()?;
            if flow == Flow::End {
                return Ok(());
            }
        }
    }

    fn cycles_used(&self) -> Cycles {
        self.session.cycles_since_ready().unwrap_or(self.session.machine().cycles())
    }

    fn advance(&mut self) -> Result<Event, Failure> {
        let starting = self.session.cycles_since_ready().is_none();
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
            (self.session.run(budget), self.session.machine().cycles() - before)
        });
        if starting && self.session.cycles_since_ready().is_some() {
            self.pace.busy = Duration::ZERO;
        }
        Ok(event)
    }

    fn show_output(&mut self) -> Result<(), Failure> {
        let shows_all = self.at_prompt || self.options.transcript;
        self.session.outside().console.notes.drain(..).for_each(say);
        if let Some(page) =
            self.session.machine().display().filter(|_| self.at_prompt && Screen::is_terminal())
        {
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
        match event {
            Event::Running => {}
            Event::Polling(_) if self.session.has_typed_ahead() => {}
            // Other tasks work while the interpreter waits for its line.
            Event::Polling(want) if want != Want::Key && self.session.has_cues() && !self.at_prompt => {
                return self.give_line(want);
            }
            Event::Polling(_) => return self.offer_key(),
            Event::Wants(_) if self.at_prompt => return self.give_key(),
            Event::Wants(Want::Key) => return self.give_key(),
            Event::Wants(want) => return self.give_line(want),
            Event::Failed(_) if self.at_prompt || self.options.transcript => {}
            Event::Failed(error) => return Err(self.locate(&error)),
            // The user's definitions are worth more than a prompt exit.
            Event::DiskError(message) if self.at_prompt => {
                self.screen.finish_line()?;
                Failure::Stopped(message).report();
                self.disk_failed = true;
            }
            Event::DiskError(reason) | Event::Halted(reason) => {
                let place = self.line.as_ref().map_or(String::new(), |line| format!("{line}: "));
                return Err(Failure::Stopped(place + &reason));
            }
            Event::Left(0) => return Ok(Flow::End),
            Event::Left(status) => return Err(Failure::Ended(status)),
        }
        Ok(Flow::Continue)
    }

    /// After an error in the script: a transcript goes on, `-i` goes to the prompt, and any other run ends.
    fn recover_from(&mut self, failure: Failure) -> Result<Flow, Failure> {
        if !self.options.transcript && !self.options.prompt_after {
            return Err(failure);
        }
        self.screen.finish_line()?;
        failure.report();
        if !self.options.transcript {
            self.enter_prompt()?;
        }
        Ok(Flow::Continue)
    }

    fn enter_prompt(&mut self) -> Result<(), Failure> {
        (self.at_prompt, self.line, self.script) = (true, None, Script::default());
        self.keyboard.take_single_keys();
        self.screen.finish_line()?;
        say(if self.session.has_cues() { "Ctrl-D or BYE leaves." } else { "Ctrl-D leaves." });
        Ok(())
    }

    /// A program's keys come from standard input. Where that is the source, or has ended, it gets the next line.
    fn give_key(&mut self) -> Result<Flow, Failure> {
        if self.script.reads_standard_input() {
            return self.give_line(Want::Key);
        }
        self.shows_echo = self.keyboard.take_single_keys();
        match self.keyboard.wait_for_key() {
            Some(CTRL_T) if self.at_prompt && self.session.machine().display().is_some() => {
                self.options.second_page ^= true;
                self.session.machine_mut().set_input("page", self.options.second_page.into());
            }
            Some(key) => {
                [key]
                    .into_iter()
                    .chain(self.keyboard.rest_of_key(key))
                    .for_each(|byte| self.session.type_key(byte));
            }
            None if self.at_prompt => return Ok(Flow::End),
            None => return self.give_line(Want::Key),
        }
        Ok(Flow::Continue)
    }

    /// The program looks for a key as it works. It gets one only if one is there.
    fn offer_key(&mut self) -> Result<Flow, Failure> {
        self.keyboard.take_single_keys();
        if self.keyboard.has_key() { self.give_key() } else { Ok(Flow::Continue) }
    }

    fn give_line(&mut self, want: Want) -> Result<Flow, Failure> {
        self.shows_echo = false;
        let step = self.script.next(&mut self.keyboard);
        self.keyboard.check()?;
        match step {
            Some(Step::Type(line)) => {
                let typed = self.session.type_line(&line.text);
                self.line = Some(line);
                typed.map_err(|error| self.blame_line(&error.to_string()))?;
            }
            Some(Step::Attach(drive, path)) => {
                self.session.outside().disks[drive] = disk_file::attach(&path, self.options.read_only)?;
            }
            None if self.options.prompt_after => self.enter_prompt()?,
            None if want == Want::Further && !self.options.transcript => {
                return Err(self.blame_line("the input ends inside a definition"));
            }
            None => return Ok(Flow::End),
        }
        Ok(Flow::Continue)
    }

    fn locate(&mut self, error: &GuestError) -> Failure {
        let message = match error.message.trim_ascii() {
            [] => String::from("aborted"),
            text => String::from_utf8_lossy(text).into_owned(),
        } + &error.explanation.map_or(String::new(), |text| format!(": {text}"));
        let Some(place) = &error.screen else { return self.blame_line(&message) };
        let first_disk = self.session.outside().disks.get(place.drive).map_or("", |disk| disk.name());
        let disk = place.file.as_deref().unwrap_or(first_disk);
        let mut report = format!("{disk}: screen {}, line {}: {message}", place.screen, place.line);
        report += &quote(&place.text);
        if let Some(line) = self.line.as_ref().filter(|line| line.is_written()) {
            report += &format!("\n{line}: while loading{}", quote(&line.text));
        }
        Failure::Program(report)
    }

    fn blame_line(&self, message: &str) -> Failure {
        Failure::Program(match &self.line {
            Some(line) => format!("{line}: {message}{}", quote(&line.text)),
            None => format!("fourfold: {message}"),
        })
    }
}

/// Source text on a line of its own, with nothing in it that a terminal would obey.
fn quote(text: &[u8]) -> String {
    format!("\n    {}", String::from_utf8_lossy(text).replace(char::is_control, " ").trim())
}
