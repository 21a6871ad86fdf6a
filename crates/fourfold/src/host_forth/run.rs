//! A run of the host Forth: the files and texts, the prompt, and what is said at the end.

use std::cell::{RefCell, RefMut};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use fourfold_emulator::{STANDARD_INPUT, Source, Text};
use fourfold_forth::{Error, Forth};
use fourfold_machine::escape;

use super::system::{ForthFiles, HostEnvironment, source_text};
use super::terminal::{ForthTerminal, SharedTerminal};
use crate::arguments::host_forth::{NAME, Options};
use crate::failure::{Failure, printable, say};
use crate::terminal::{History, Keyboard, signals};
use crate::{disk_file, files};

const GREETING: &str = concat!("Fourfold Forth ", env!("CARGO_PKG_VERSION"));
const KEYS: &str = "F1 describes the word at the cursor, Tab completes it, and HELP says more.\n\
                    Ctrl-C gets back to the prompt. Ctrl-D or BYE leaves.";

/// What follows a piece of input.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    GoOn,
    /// `QUIT` has asked for the user's input, in place of the other sources.
    User,
    Leave,
}

pub struct ForthRun<'a> {
    forth: Forth,
    terminal: Rc<RefCell<ForthTerminal>>,
    options: &'a Options,
    files: ForthFiles,
    /// The user is there to go on, after the sources or after a failure in them.
    prompt_after: bool,
    /// The file that we have attached last.
    disk: Option<PathBuf>,
    /// Where the last piece of input ended.
    place: String,
    steps: u64,
    busy: Duration,
    /// A disk failed, and the user was allowed to go on.
    disk_failed: bool,
}

impl<'a> ForthRun<'a> {
    pub fn new(options: &'a Options, files: ForthFiles, prompt_after: bool) -> Self {
        let history = if prompt_after { History::kept_for(NAME) } else { History::default() };
        let terminal =
            Rc::new(RefCell::new(ForthTerminal::new(history, options.reading, options.transcript)));
        let mut forth = Forth::new(files);
        forth.grant_files(files);
        forth.grant_environment(HostEnvironment);
        forth.attach_terminal(SharedTerminal(Rc::clone(&terminal)));
        forth.watch_interrupt_flag(signals::interrupt_flag());
        options.include_folders.iter().for_each(|folder| forth.add_include_folder(&folder.to_string_lossy()));
        let arguments = options.arguments.iter().map(|argument| argument.as_encoded_bytes());
        forth.set_arguments([&b"fourfold"[..]].into_iter().chain(arguments));
        let (disk, place, steps, busy) = (None, String::new(), 0, Duration::ZERO);
        Self { forth, terminal, options, files, prompt_after, disk, place, steps, busy, disk_failed: false }
    }

    pub fn attach(&mut self, path: &Path) -> Result<(), Failure> {
        self.forth.attach_disk(self.files.attach(path).map_err(Failure::Usage)?);
        self.disk = Some(path.into());
        Ok(())
    }

    pub fn run(mut self, sources: Vec<Source>) -> Result<(), Failure> {
        let result = self.converse(sources);
        let finished = self.finish();
        match (result, finished) {
            (Err(failure), Err(loss @ Failure::Stopped(_))) => {
                failure.report();
                Err(loss)
            }
            (result, finished) => result.and(finished),
        }
    }

    fn terminal(&self) -> RefMut<'_, ForthTerminal> {
        self.terminal.borrow_mut()
    }

    fn converse(&mut self, sources: Vec<Source>) -> Result<(), Failure> {
        if self.options.transcript || self.prompt_after && sources.is_empty() {
            self.terminal().screen.show_lines(GREETING)?;
        }
        let next = match self.interpret_sources(sources) {
            Err(failure) if self.prompt_after => self.recover_from(failure).map(|()| Next::User)?,
            next => next?,
        };
        match next {
            Next::GoOn if self.prompt_after => self.prompt(),
            Next::GoOn => self.check_finished(),
            Next::User if Keyboard::is_terminal() => self.prompt(),
            Next::User if self.interpret_standard_input()? == Next::GoOn => self.check_finished(),
            Next::User | Next::Leave => Ok(()),
        }
    }

    fn check_finished(&self) -> Result<(), Failure> {
        if self.forth.is_defining() && !self.options.transcript {
            return Err(Failure::Program(format!(
                "{}: the input ends inside a definition",
                escape::text(&self.place)
            )));
        }
        Ok(())
    }

    fn interpret_text(&mut self, Text { name, path, bytes, .. }: Text) -> Result<Next, Failure> {
        let text = source_text(self.options.reading, &name, &bytes);
        // A script that is reached by a link finds its includes in its own folder.
        let real = path.as_deref().map(files::follow_links).filter(|real| real.is_file());
        let name = real.map_or(name, |real| real.display().to_string());
        self.place = format!("{name}:{}", text.iter().filter(|&&byte| byte == b'\n').count());
        if path.is_some() {
            self.terminal().echo(format!("INCLUDE {name}").as_bytes())?;
            return self.interpret(|forth| forth.include_text(&name, text));
        }
        self.terminal().echo(text.trim_ascii_end())?;
        self.interpret(|forth| forth.evaluate_named(&name, text))
    }

    fn interpret_sources(&mut self, sources: Vec<Source>) -> Result<Next, Failure> {
        for source in sources {
            let next = match source {
                Source::Text(text) => self.interpret_text(text)?,
                Source::BlockFile(path) => self.load(&path)?,
                _ => self.interpret_standard_input()?,
            };
            if next != Next::GoOn {
                return Ok(next);
            }
        }
        Ok(Next::GoOn)
    }

    /// The first block file is attached from the start. A later one takes its place.
    fn load(&mut self, path: &Path) -> Result<Next, Failure> {
        if self.disk.as_deref() != Some(path) {
            self.call(Forth::save_blocks)?;
            self.attach(path)?;
        }
        self.place = path.display().to_string();
        self.terminal().echo(b"1 LOAD")?;
        self.interpret(|forth| forth.load(1))
    }

    fn interpret_standard_input(&mut self) -> Result<Next, Failure> {
        while let Some((number, line)) = self.next_line()? {
            self.place = format!("{STANDARD_INPUT}:{number}");
            if self.interpret(|forth| forth.evaluate_line(STANDARD_INPUT, number, line))? == Next::Leave {
                return Ok(Next::Leave);
            }
        }
        Ok(Next::GoOn)
    }

    fn next_line(&self) -> Result<Option<(usize, Vec<u8>)>, Failure> {
        let mut terminal = self.terminal();
        Ok(terminal.source_line(Some(&self.forth))?.map(|line| (terminal.lines_read, line)))
    }

    /// In a transcript it is answered as at the prompt, and an error ends nothing.
    fn interpret(&mut self, act: impl FnOnce(&mut Forth) -> Result<(), Error>) -> Result<Next, Failure> {
        match self.call(act) {
            Ok(next) if self.options.transcript => self.answer(next),
            Err(Failure::Program(message)) if self.options.transcript => {
                self.terminal().screen.show_lines(&printable(&message)).map(|()| Next::GoOn)
            }
            result => result,
        }
    }

    fn answer(&self, next: Next) -> Result<Next, Failure> {
        let answer: &[u8] = match next {
            Next::GoOn if self.forth.is_defining() => b" compiled\n",
            Next::GoOn => b" ok\n",
            Next::User | Next::Leave => b"\n",
        };
        self.terminal().show(answer).map(|()| next)
    }

    fn prompt(&mut self) -> Result<(), Failure> {
        self.forth.announce_redefinitions();
        self.terminal().edits();
        self.terminal().tell(KEYS)?;
        loop {
            let next = match self.next_line() {
                Ok(Some((number, line))) => {
                    self.call(|forth| forth.evaluate_line(STANDARD_INPUT, number, line))
                }
                Ok(None) => return Ok(()),
                Err(Failure::Interrupted | Failure::BreakIn) if self.forth.is_defining() => {
                    self.forth.abort();
                    Err(Failure::Interrupted)
                }
                Err(Failure::Interrupted | Failure::BreakIn) => {
                    self.drop_line()?;
                    continue;
                }
                Err(failure) => return Err(failure),
            };
            match next.and_then(|next| self.answer(next)) {
                Ok(Next::Leave) => return Ok(()),
                Ok(_) => {}
                Err(failure) => self.recover_from(failure)?,
            }
        }
    }

    /// Ctrl-C at an idle prompt.
    fn drop_line(&self) -> Result<(), Failure> {
        let mut terminal = self.terminal();
        let was_empty = terminal.editor.line.value().is_empty();
        terminal.keyboard.clear_interrupt();
        terminal.editor.clear();
        if was_empty { terminal.tell(KEYS) } else { Ok(()) }
    }

    /// Tells the user, if the prompt can go on. Their definitions are worth more than a prompt exit.
    fn recover_from(&mut self, failure: Failure) -> Result<(), Failure> {
        let message = match failure {
            Failure::Interrupted | Failure::BreakIn => {
                self.terminal().keyboard.clear_interrupt();
                self.terminal().editor.clear();
                "Interrupted.".into()
            }
            Failure::Program(message) => message,
            Failure::Stopped(message) if self.steps_left() > 0 => {
                self.disk_failed = true;
                message
            }
            _ => return Err(failure),
        };
        self.terminal().tell(message)
    }

    fn steps_left(&self) -> u64 {
        self.options.max_steps.unwrap_or(u64::MAX).saturating_sub(self.steps)
    }

    fn call(&mut self, act: impl FnOnce(&mut Forth) -> Result<(), Error>) -> Result<Next, Failure> {
        self.forth.limit_steps(self.steps_left());
        let start = Instant::now();
        let result = act(&mut self.forth);
        self.busy += start.elapsed();
        self.steps += self.forth.steps_used();
        result.map_err(|error| self.failure(error))?;
        match self.forth.exit_status() {
            0 if self.forth.said_bye() => Ok(Next::Leave),
            0 if self.forth.said_quit() => Ok(Next::User),
            0 => Ok(Next::GoOn),
            // The host keeps only the low byte, and a failure must not turn into success.
            status => Err(Failure::Status((status as u8).max(1))),
        }
    }

    fn failure(&self, error: Error) -> Failure {
        self.terminal().failure.take().unwrap_or_else(|| match error.code() {
            None => {
                let limit = self.options.max_steps.unwrap_or(u64::MAX);
                Failure::Stopped(format!("stopped at the limit of {limit} cycles\n{error}"))
            }
            Some(_) => {
                let hint = self.hint_on(&error);
                fourfold_emulator::Error::from(error).with_hint(hint).into()
            }
        })
    }

    fn hint_on(&self, error: &Error) -> Option<String> {
        /// The `THROW` code of a word that is not defined.
        const UNDEFINED: i64 = -13;
        let (_, word) = error.message().split_once(": ").filter(|_| error.code() == Some(UNDEFINED))?;
        fourfold_forth::glossary().hint(word, &Vec::from_iter(self.forth.names().iter().map(String::as_str)))
    }

    fn finish(&mut self) -> Result<(), Failure> {
        let shown = self.terminal().screen.finish_line();
        if self.options.stats {
            say(format_args!("cycles: {}\ntime: {:.6} s", self.steps, self.busy.as_secs_f64()));
        }
        disk_file::warn_of_unsaved(self.forth.unsaved_blocks());
        self.forth.flush_files().map_err(|error| Failure::Stopped(format!("cannot write {error}")))?;
        if self.disk_failed { Err(Failure::Stopped("the disk failed during the run".into())) } else { shown }
    }
}
