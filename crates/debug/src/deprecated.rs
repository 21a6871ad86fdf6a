//! Released names that have been replaced.

#![allow(deprecated)]

use std::collections::VecDeque;

use fourfold_systems::{Session, Voice, Want};

use crate::Host;

/// A session and the lines for it, and no more.
#[deprecated(note = "give the debugger an `Emulator`")]
pub struct PlainHost {
    /// The session.
    pub session: Session,
    /// What has yet to be typed.
    pub lines: VecDeque<String>,
    /// What the user's program has printed.
    pub printed: Vec<u8>,
}

impl PlainHost {
    /// A host with no lines yet.
    pub fn new(session: Session) -> Self {
        Self { session, lines: VecDeque::new(), printed: Vec::new() }
    }
}

impl Host for PlainHost {
    fn session(&self) -> &Session {
        &self.session
    }

    fn session_mut(&mut self) -> &mut Session {
        &mut self.session
    }

    fn queue(&mut self, line: &str) {
        self.lines.push_back(line.into());
    }

    fn has_lines(&self) -> bool {
        !self.lines.is_empty()
    }

    fn feed(&mut self, _want: Want) -> Result<bool, String> {
        let Some(line) = self.lines.pop_front() else { return Ok(false) };
        self.session.type_line(line.as_bytes()).map(|()| true).map_err(|error| error.to_string())
    }

    fn show(&mut self, voice: Voice, bytes: &[u8]) {
        self.printed.extend(bytes.iter().filter(|_| voice == Voice::Program));
    }
}
