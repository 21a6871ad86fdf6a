//! An error as a value.

use std::fmt;

use fourfold_systems::text;

/// Who is at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The program has an error.
    Program,
    /// An option or an input file does not suit the system, or cannot be read.
    Usage,
    /// The machine has stopped: at the cycle limit, in a crash or for a failed disk.
    Stopped,
    /// The program has ended with this status, which is not 0.
    Exited(u8),
}

/// What has gone wrong, and where. It is shown as a compiler's report is:
///
/// ```text
/// lib.fs:2: NOPE ?
///     2 NOPE 3
/// app.fs:1: included from here
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(crate) Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Details {
    pub kind: ErrorKind,
    pub message: String,
    pub file: Option<String>,
    pub screen: Option<u32>,
    pub line: Option<usize>,
    /// All of it, as it is shown.
    pub report: String,
    pub output: String,
    pub hint: Option<String>,
}

impl Error {
    /// An error that has no place.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        let (report, output) = (message.clone(), String::new());
        Self(
            Details { kind, message, file: None, screen: None, line: None, report, output, hint: None }
                .into(),
        )
    }

    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, message)
    }

    /// Who is at fault.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause without the place. For the guest's own error, it is what the guest printed.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file or the text that is at fault, or the disk that has the screen.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The screen, if one was being loaded.
    pub fn screen(&self) -> Option<u32> {
        self.0.screen
    }

    /// The line. Those of a text count from 1, and those of a screen from 0.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// What the program had printed in the call that failed.
    pub fn output(&self) -> &str {
        &self.0.output
    }

    /// For an unknown word: the nearest name, this dialect's way to say it, or what loads it. It is not shown with the
    /// rest, so that a front end can choose its place.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The same error with this hint.
    #[must_use]
    pub fn with_hint(mut self, hint: Option<String>) -> Self {
        self.0.hint = hint;
        self
    }

    /// Adds a note if the line has a character that only looks right, such as a typographic quote. The line is of F18 code
    /// or of the host Forth, and in both a backslash starts a comment.
    pub(crate) fn with_note_on(mut self, line: &[u8]) -> Self {
        self.0.report.extend(text::suspect(line, true).map(|note| format!("\nnote: {note}")));
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.report)
    }
}

impl std::error::Error for Error {}

impl From<fourfold_systems::Error> for Error {
    fn from(error: fourfold_systems::Error) -> Self {
        match error {
            fourfold_systems::Error::Unsuitable(message) => Self::usage(message),
            fourfold_systems::Error::Program(message) => Self::new(ErrorKind::Program, message),
            fourfold_systems::Error::Located(report) => located(report),
        }
    }
}

/// A report that starts `FILE:LINE: MESSAGE`, or `FILE:LINE:COLUMN: MESSAGE`.
fn located(report: String) -> Error {
    let first = report.lines().next().unwrap_or_default();
    let (mut file, message) = first.split_once(": ").unwrap_or(("", first));
    let mut line = None;
    for _ in 0..2 {
        if let Some((rest, Ok(number))) = file.rsplit_once(':').map(|(rest, last)| (rest, last.parse())) {
            (file, line) = (rest, Some(number));
        }
    }
    let mut error = Error::new(ErrorKind::Program, message);
    (error.0.file, error.0.line) = (Some(file.into()), line);
    error.0.report = report;
    error
}

/// The host Forth has no machine, but its errors are reported in the same way.
impl From<fourfold_forth::Error> for Error {
    fn from(error: fourfold_forth::Error) -> Self {
        /// The `THROW` codes of a block that cannot be read, and of one that cannot be written.
        const DISK_FAULTS: [i64; 2] = [-33, -34];
        let is_stopped = error.code().is_none_or(|code| DISK_FAULTS.contains(&code));
        let mut ours =
            Self::new(if is_stopped { ErrorKind::Stopped } else { ErrorKind::Program }, error.message());
        (ours.0.file, ours.0.line) = (error.file().map(String::from), error.line_number());
        ours.0.report = error.to_string();
        let line = error.line().filter(|_| !is_stopped).unwrap_or_default();
        ours.with_note_on(line.as_bytes())
    }
}
