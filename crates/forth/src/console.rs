//! The keyboard and the display: a [`Terminal`] if one is attached, and otherwise two queues.

use std::collections::VecDeque;

use crate::Forth;
use crate::throw::{CHARACTER_IO, Outcome, Stop};

/// So much output is gathered before it goes to the terminal.
const BATCH: usize = 1 << 16;
/// Without a terminal, printing throws when the caller has left this much untaken.
const MOST_UNTAKEN: usize = 1 << 28;

/// The terminal's wish to stop the program, as after Ctrl-C. The call fails with -28, past any `CATCH`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interrupt;

impl From<Interrupt> for Stop {
    fn from(_: Interrupt) -> Self {
        Self::Interrupt
    }
}

/// What a line is wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// `REFILL`.
    Source,
    /// `ACCEPT`.
    Answer,
    /// Reading `STDIN` as a file.
    Data,
}

/// Where output goes as it is printed, and where keys come from. By default it has no keys.
pub trait Terminal {
    /// Shows some output. All that is pending comes before any wait, and before a call returns.
    fn print(&mut self, bytes: &[u8]) -> Result<(), Interrupt>;

    /// Shows what is written to `STDERR`.
    fn print_error(&mut self, bytes: &[u8]) -> Result<(), Interrupt> {
        self.print(bytes)
    }

    /// Waits for a key, and gives its bytes. There are none at the end of the input.
    fn key(&mut self) -> Result<Vec<u8>, Interrupt> {
        Ok(Vec::new())
    }

    /// Whether [`key`](Self::key) would give one without waiting.
    fn has_key(&mut self) -> Result<bool, Interrupt> {
        Ok(false)
    }

    /// Waits for a line or a part of one, and gives it with any LF. It is empty only at the end of the input.
    fn line(&mut self, _purpose: Purpose) -> Result<Vec<u8>, Interrupt> {
        self.key()
    }

    /// Called now and then while a program runs.
    fn poll(&mut self) -> Result<(), Interrupt> {
        Ok(())
    }

    /// The columns and rows.
    fn size(&self) -> (u16, u16) {
        USUAL_SIZE
    }
}

const USUAL_SIZE: (u16, u16) = (80, 24);

#[derive(Default)]
pub struct ConsoleState {
    pub terminal: Option<Box<dyn Terminal>>,
    /// What has been typed and not yet read.
    pub keys: VecDeque<u8>,
    /// The last `ACCEPT` met the end of the input.
    pub has_ended: bool,
}

impl ConsoleState {
    pub fn size(&self) -> (u16, u16) {
        self.terminal.as_ref().map_or(USUAL_SIZE, |terminal| terminal.size())
    }
}

impl Forth {
    /// Shows what has been printed, and lets the terminal stop the program.
    pub(crate) fn poll(&mut self) -> Outcome {
        self.ask_terminal(|terminal| terminal.poll())
    }

    pub(crate) fn flush_output(&mut self) -> Outcome {
        let Some(terminal) = self.console.terminal.as_mut().filter(|_| !self.output.is_empty()) else {
            return Ok(());
        };
        let shown = terminal.print(&self.output);
        self.output.clear();
        Ok(shown?)
    }

    /// For a word that may have printed much in one step.
    pub(crate) fn limit_output(&mut self) -> Outcome {
        match self.output.len() {
            BATCH.. if self.console.terminal.is_some() => self.poll(),
            length @ MOST_UNTAKEN.. => {
                self.output.truncate(MOST_UNTAKEN);
                Err(self.exceptions.explain(CHARACTER_IO, format!("{length} bytes of output are waiting")))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn print_error(&mut self, bytes: &[u8]) -> Outcome {
        if self.console.terminal.is_none() {
            self.output.extend_from_slice(bytes);
            return self.limit_output();
        }
        self.ask_terminal(|terminal| terminal.print_error(bytes))
    }

    fn ask_terminal<T: Default>(
        &mut self,
        question: impl FnOnce(&mut dyn Terminal) -> Result<T, Interrupt>,
    ) -> Outcome<T> {
        self.flush_output()?;
        self.console.terminal.as_mut().map_or(Ok(T::default()), |terminal| Ok(question(terminal.as_mut())?))
    }

    /// The byte that has `index` others before it, if it can be had without waiting.
    pub(crate) fn peek_key(&mut self, index: usize) -> Outcome<Option<u8>> {
        while self.console.keys.len() <= index
            && self.ask_terminal(|terminal| terminal.has_key())?
            && self.receive(|terminal| terminal.key())?
        {}
        Ok(self.console.keys.get(index).copied())
    }

    /// The next byte, or `None` at the end of the input.
    pub(crate) fn wait_for_key(&mut self) -> Outcome<Option<u8>> {
        if self.console.keys.is_empty() {
            self.receive(|terminal| terminal.key())?;
        }
        Ok(self.console.keys.pop_front())
    }

    /// Waits until `count` bytes have been typed, or with `or_line` a whole line, or the input ends.
    pub(crate) fn gather_keys(&mut self, count: usize, or_line: bool, purpose: Purpose) -> Outcome {
        let mut searched = 0;
        loop {
            let keys = &self.console.keys;
            let is_enough = keys.len() >= count || or_line && keys.range(searched..).any(|&key| key == b'\n');
            searched = keys.len();
            if is_enough || !self.receive(|terminal| terminal.line(purpose))? {
                return Ok(());
            }
        }
    }

    /// The next line without its end, or `None` at the end of the input. Only `longest` bytes are kept.
    pub(crate) fn wait_for_line(&mut self, longest: usize, purpose: Purpose) -> Outcome<Option<Vec<u8>>> {
        let mut line = None;
        loop {
            self.gather_keys(1, true, purpose)?;
            let Some(key) = self.console.keys.pop_front() else { return Ok(line) };
            let text: &mut Vec<u8> = line.get_or_insert_default();
            match key {
                b'\n' => return Ok(line),
                b'\r' if self.console.keys.front() == Some(&b'\n') => {}
                _ if text.len() < longest => text.push(key),
                _ => {}
            }
        }
    }

    /// Says whether anything came.
    fn receive(
        &mut self,
        ask: impl FnOnce(&mut dyn Terminal) -> Result<Vec<u8>, Interrupt>,
    ) -> Outcome<bool> {
        let bytes = self.ask_terminal(ask)?;
        self.console.keys.extend(&bytes);
        Ok(!bytes.is_empty())
    }
}
