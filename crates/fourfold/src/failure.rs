//! The ways in which a command fails, and their exit statuses.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use fourfold_systems::Error;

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
    Interrupted,
    /// As with diff and grep, "no" is an answer and has no message.
    No,
    /// Whoever read standard output has gone.
    PipeClosed,
}

impl Failure {
    pub fn file(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::Usage(format!("cannot {verb} {}: {error}", path.display()))
    }

    /// Tells the user.
    pub fn report(&self) {
        match self {
            Self::Program(message) => say(message),
            Self::Ended(status) => say(format_args!("fourfold: the program ended with status {status}")),
            Self::Usage(message) | Self::Stopped(message) => say(format_args!("fourfold: {message}")),
            Self::Interrupted | Self::No | Self::PipeClosed => {}
        }
    }

    /// Tells the user, and gives the status to leave with.
    pub fn exit(&self) -> ExitCode {
        self.report();
        ExitCode::from(match self {
            Self::PipeClosed => 0,
            Self::Program(_) | Self::Ended(_) | Self::No => 1,
            Self::Usage(_) => 2,
            Self::Stopped(_) => 3,
            Self::Interrupted => 130,
        })
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Unsuitable(message) => Self::Usage(message),
            Error::Located(message) => Self::Program(message),
            Error::Program(message) => Self::Program(format!("fourfold: {message}")),
        }
    }
}

/// Writes a line on standard error. If that fails, there is nowhere left to say so.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}
