//! A real pseudo-terminal with the program on it, and a model of its screen.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{LocalModes, Winsize, tcgetattr, tcsetwinsize};

use crate::harness::{Folder, PROGRAM};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// What has come within a moment.
pub fn read_some(file: &mut File) -> Vec<u8> {
    let mut buffer = [0; 4096];
    let is_ready =
        poll(&mut [PollFd::new(file, PollFlags::IN)], Some(&Timespec { tv_sec: 0, tv_nsec: 20_000_000 }));
    let count = if is_ready == Ok(1) { file.read(&mut buffer).unwrap_or(0) } else { 0 };
    buffer[..count].into()
}

#[track_caller]
pub fn eventually(mut is_done: impl FnMut() -> Result<(), String>) {
    let start = Instant::now();
    while let Err(state) = is_done() {
        assert!(start.elapsed() < PATIENCE, "{state}");
    }
}

pub struct Terminal {
    ours: File,
    theirs: File,
    pub child: Child,
    model: vt100::Parser,
    /// All that has come and has not been matched.
    unmatched: Vec<u8>,
}

impl Terminal {
    /// 80 by 24. The history is kept in the folder.
    pub fn start(folder: &Folder, arguments: &[&str]) -> Self {
        let ours = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
        grantpt(&ours).and_then(|()| unlockpt(&ours)).unwrap();
        tcsetwinsize(&ours, Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();
        let name = ptsname(&ours, Vec::new()).unwrap();
        let flags = rustix::fs::OFlags::RDWR | rustix::fs::OFlags::NOCTTY | rustix::fs::OFlags::CLOEXEC;
        let theirs = File::from(rustix::fs::open(&*name, flags, rustix::fs::Mode::empty()).unwrap());
        let stdio = || Stdio::from(theirs.try_clone().unwrap());
        // setsid makes it the program's own terminal, so that Ctrl-C is a signal.
        let mut command = Command::new("setsid");
        command.args(["-c", PROGRAM]).args(arguments).current_dir(folder.path("."));
        command.env("XDG_STATE_HOME", folder.path("state")).env("TERM", "xterm");
        let child = command.stdin(stdio()).stdout(stdio()).stderr(stdio()).spawn().unwrap();
        Self {
            ours: ours.into(),
            theirs,
            child,
            model: vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
            unmatched: Vec::new(),
        }
    }

    /// A system that has come to its prompt.
    pub fn at_prompt(folder: &Folder, arguments: &[&str]) -> Self {
        let mut terminal = Self::start(folder, arguments);
        terminal.expect("leaves").send("1234 1 + .\r").expect("1235");
        terminal
    }

    /// It is written by a thread of its own, since the program may print before it reads on.
    pub fn paste(&mut self, text: String) -> &mut Self {
        let mut ours = self.ours.try_clone().unwrap();
        std::thread::spawn(move || ours.write_all(text.as_bytes()));
        self
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.ours.write_all(keys.as_bytes()).unwrap();
        self
    }

    fn read(&mut self) {
        let bytes = read_some(&mut self.ours);
        self.model.process(&bytes);
        self.unmatched.extend(bytes);
    }

    /// Waits until this has been printed, after what was expected last.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> &mut Self {
        eventually(|| {
            let place = self.unmatched.windows(text.len()).position(|bytes| bytes == text.as_bytes());
            place.map(|place| drop(self.unmatched.drain(..place + text.len()))).ok_or_else(|| {
                self.read();
                format!("no {text:?} in:\n{}", self.screen())
            })
        });
        self
    }

    /// Waits until the screen shows this.
    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        eventually(|| {
            self.read();
            self.screen()
                .contains(text)
                .then_some(())
                .ok_or_else(|| format!("no {text:?} on:\n{}", self.screen()))
        });
        self
    }

    pub fn screen(&self) -> String {
        self.model.screen().rows(0, 80).collect::<Vec<_>>().join("\n")
    }

    /// Waits for the program to end, which must leave the terminal as it found it.
    #[track_caller]
    pub fn status(&mut self) -> ExitStatus {
        eventually(|| {
            self.read();
            self.child
                .try_wait()
                .unwrap()
                .map(drop)
                .ok_or_else(|| format!("still running:\n{}", self.screen()))
        });
        self.read();
        assert!(tcgetattr(&self.theirs).unwrap().local_modes.contains(LocalModes::ICANON | LocalModes::ECHO));
        assert!(!self.model.screen().bracketed_paste() && !self.model.screen().alternate_screen());
        self.child.wait().unwrap()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
