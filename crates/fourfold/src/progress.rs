//! A line on standard error that tells of long work.
//!
//! It shares the terminal with a guest, which may stop in the middle of a line or move the cursor. So it is drawn
//! only on an empty line, after a silence, and is erased before anything else is written.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::terminal;

/// Shorter work, or a shorter pause in the output, needs no explaining.
const SILENCE: Duration = Duration::from_millis(500);
const REFRESH: Duration = Duration::from_millis(100);
const ERASE: &str = "\r\x1B[K";
/// A line that wrapped could not be erased as one.
const NO_WRAP: &str = "\x1B[?7l";
const WRAP: &str = "\x1B[?7h";
const ESCAPE: u8 = 0x1B;

/// The terminal's row that has the cursor.
struct Row {
    has_progress: bool,
    has_output: bool,
    /// A guest has sent escape sequences, so any row may have its text.
    is_unknown: bool,
    written: Option<Instant>,
}

fn row() -> MutexGuard<'static, Row> {
    static ROW: Mutex<Row> =
        Mutex::new(Row { has_progress: false, has_output: false, is_unknown: false, written: None });
    ROW.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Row {
    fn is_free(&self) -> bool {
        !self.has_output && !self.is_unknown && self.written.is_none_or(|time| time.elapsed() >= SILENCE)
    }

    fn erase(&mut self) {
        if std::mem::take(&mut self.has_progress) {
            let _ = io::stderr().write_all(ERASE.as_bytes());
        }
    }

    fn give_to(&mut self, bytes: &[u8]) {
        self.erase();
        self.has_output = !bytes.ends_with(b"\n");
        self.is_unknown |= bytes.contains(&ESCAPE);
        self.written = Some(Instant::now());
    }
}

/// To be called before these bytes go to standard output.
pub fn make_way_for(bytes: &[u8]) {
    static IS_SEEN: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
    if *IS_SEEN && !bytes.is_empty() {
        row().give_to(bytes);
    }
}

/// To be called before a whole line goes to standard error.
pub fn make_way_for_message() {
    row().give_to(b"\n");
}

/// One piece of work. Its line is erased when it is dropped.
pub struct Progress {
    can_show: bool,
    /// When the work began, unless it is at rest.
    start: Option<Instant>,
    drawn: Option<Instant>,
}

impl Progress {
    pub fn new() -> Self {
        let can_show = io::stderr().is_terminal() && terminal::obeys_escapes() && !host::is_output_piped();
        Self { can_show, start: None, drawn: None }
    }

    pub fn hidden() -> Self {
        Self { can_show: false, start: None, drawn: None }
    }

    /// Notes that the work goes on, and says whether it is time to draw.
    pub fn tick(&mut self) -> bool {
        self.can_show
            && self.start.get_or_insert_with(Instant::now).elapsed() >= SILENCE
            && self.drawn.is_none_or(|time| time.elapsed() >= REFRESH)
    }

    pub fn draw(&mut self, activity: &str) {
        let Some(start) = self.start else { return };
        self.drawn = Some(Instant::now());
        let mut row = row();
        if row.is_free() && host::is_in_foreground() {
            let (activity, seconds) =
                (fourfold_machine::escape::text(activity), start.elapsed().as_secs_f64());
            let line = format!("{ERASE}{NO_WRAP}fourfold: {activity}, {seconds:.1} s{WRAP}");
            row.has_progress = io::stderr().write_all(line.as_bytes()).is_ok();
        }
    }

    /// Erases the line. What follows counts as new work.
    pub fn rest(&mut self) {
        if self.start.take().is_some() {
            row().erase();
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.rest();
    }
}

/// For work that prints nothing, and cannot stop to draw.
pub fn during<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    let (is_working, ending) = channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let mut progress = Progress::new();
            while ending.recv_timeout(REFRESH) == Err(RecvTimeoutError::Timeout) {
                if progress.tick() {
                    progress.draw(activity);
                }
            }
        });
        let _is_working = is_working;
        work()
    })
}

#[cfg(unix)]
mod host {
    use std::io::{stderr, stdout};

    use rustix::fs::{FileType, fstat};

    /// The program at the other end may write to the terminal at any time.
    pub fn is_output_piped() -> bool {
        let kind = fstat(stdout()).map(|status| FileType::from_raw_mode(status.st_mode));
        matches!(kind, Ok(FileType::Fifo | FileType::Socket))
    }

    /// A job in the background would draw over the shell's prompt.
    pub fn is_in_foreground() -> bool {
        rustix::termios::tcgetpgrp(stderr()).is_ok_and(|group| group == rustix::process::getpgrp())
    }
}

#[cfg(not(unix))]
mod host {
    use std::io::{IsTerminal, stdout};

    pub fn is_output_piped() -> bool {
        !stdout().is_terminal()
    }

    pub fn is_in_foreground() -> bool {
        true
    }
}
