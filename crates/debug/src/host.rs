//! What the debugger needs of the program that it is part of.

use fourfold_machine::Cycles;
use fourfold_systems::{Event, Session, Voice, Want};

/// The owner of a session. Every [`FrontEnd`](crate::FrontEnd) is one, and that is the easier trait to implement.
pub trait Host {
    /// The session.
    fn session(&self) -> &Session;

    /// The session, to run.
    fn session_mut(&mut self) -> &mut Session;

    /// Keeps a line until the guest wants one.
    fn queue(&mut self, line: &str);

    /// Whether some lines are being kept.
    fn has_lines(&self) -> bool;

    /// Types the next line to the session, if there is one. The error says why it cannot be typed.
    fn feed(&mut self, want: Want) -> Result<bool, String>;

    /// The guest has printed this.
    fn show(&mut self, _voice: Voice, _bytes: &[u8]) {}

    /// Words for an error, or for the end of the run.
    fn describe(&mut self, event: &Event) -> String {
        match event {
            Event::Failed(error) => String::from_utf8_lossy(error.message.trim_ascii()).into(),
            Event::DiskError(reason) | Event::Halted(reason) => reason.clone(),
            _ => "The program has ended.".into(),
        }
    }

    /// The most to run between calls of [`Self::is_interrupted`].
    fn longest_run(&self) -> Cycles {
        Cycles(u64::MAX)
    }

    /// Whether the user has asked to stop since this was last asked.
    fn is_interrupted(&mut self) -> bool {
        false
    }

    /// Stores a snapshot of the session under this name.
    fn save(&mut self, _name: &str) -> Result<(), String> {
        Err("there is nowhere to keep a snapshot".into())
    }

    /// Replaces the session by the snapshot of this name.
    fn restore(&mut self, name: &str) -> Result<(), String> {
        Err(format!("there is no snapshot {name}"))
    }
}
