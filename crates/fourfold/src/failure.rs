//! The ways in which a command fails, and their exit statuses.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use fourfold_emulator::{Error, ErrorKind};
use fourfold_machine::escape;
use fourfold_systems::glossary::wrapped;

use crate::files::{self, Standard};
use crate::progress;

#[derive(Debug)]
pub enum Failure {
    /// The user's program has an error. The message starts with its place, as a compiler's does.
    Program(String),
    /// The guest has ended with a status of its own that is not 0.
    Ended(u8),
    /// Wrong usage, or a file that cannot be read or written.
    Usage(String),
    /// The machine stopped.
    Stopped(String),
    /// Ctrl-C.
    Interrupted,
    /// SIGTERM or SIGHUP, by its number. The run ends, even if it has a prompt to go back to.
    Terminated(i32),
    /// The user has pressed the key that calls the debugger.
    BreakIn,
    /// All that there is to say has been said.
    Status(u8),
    /// Whoever read standard output has gone.
    PipeClosed,
}

impl Failure {
    pub fn file(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::Usage(format!("cannot {verb} {}: {error}", files::shown(path)))
    }

    pub fn is_signal(&self) -> bool {
        matches!(self, Self::Interrupted | Self::Terminated(_))
    }

    pub fn message(&self) -> Option<String> {
        match self {
            Self::Program(message) => Some(message.clone()),
            Self::Ended(status) => Some(format!("fourfold: the program ended with status {status}")),
            Self::Usage(message) | Self::Stopped(message) => Some(format!("fourfold: {message}")),
            Self::Interrupted | Self::Terminated(_) | Self::BreakIn | Self::Status(_) | Self::PipeClosed => {
                None
            }
        }
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::PipeClosed => 0,
            Self::Program(_) | Self::Ended(_) => 1,
            Self::Usage(_) => 2,
            Self::Stopped(_) => 3,
            Self::Interrupted | Self::BreakIn => 130,
            Self::Terminated(signal) => 128 + *signal as u8,
            Self::Status(status) => *status,
        }
    }

    /// Tells the user.
    pub fn report(&self) {
        self.message().into_iter().for_each(say);
    }

    /// Tells the user, and gives the status to leave with.
    pub fn exit(&self) -> ExitCode {
        self.report();
        self.status().into()
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let hint = hint_line(&error).map_or(String::new(), |line| format!("\n{line}"));
        match error.kind() {
            ErrorKind::Program if error.file().is_some() => Self::Program(format!("{error}{hint}")),
            ErrorKind::Program => Self::Program(format!("fourfold: {error}{hint}")),
            ErrorKind::Exited(status) => Self::Ended(status),
            ErrorKind::Stopped => Self::Stopped(error.to_string()),
            _ => Self::Usage(error.to_string()),
        }
    }
}

impl From<fourfold_systems::Error> for Failure {
    fn from(error: fourfold_systems::Error) -> Self {
        Error::from(error).into()
    }
}

pub fn hint_line(error: &Error) -> Option<String> {
    error.hint().map(|hint| fitted(format!("hint: {hint}")))
}

/// A long message, broken between words if it is for a terminal. Elsewhere it stays one line, for a search to find.
pub fn fitted(message: String) -> String {
    if io::stderr().is_terminal() { wrapped(&message).trim().into() } else { message }
}

/// The same text with nothing in it that a terminal would obey, but for its line ends.
pub fn printable(message: &str) -> String {
    // A tab in a quoted line has another under it, before the mark that points out a word.
    escape::lines(&message.replace("\r\n", "\n").replace('\t', " ")).into()
}

/// Writes a line on standard error. If that fails, there is nowhere left to say so.
pub fn say(line: impl Display) {
    progress::make_way_for_message();
    let _ = Standard::Error.write_all(printable(&format!("{line}\n")).as_bytes());
}

pub fn warn(warning: impl Display) {
    say(format_args!("fourfold: warning: {warning}"));
}
