//! The debugger over an [`Emulator`], which supplies the lines, the errors' places and the snapshots.

use fourfold_emulator::{Emulator, Error, ErrorKind, NoInput};
use fourfold_machine::Cycles;
use fourfold_systems::{Event, Session, Voice, Want};

use crate::Host;

/// What a program adds to an emulator to put it under the debugger. An emulator alone will do.
pub trait FrontEnd {
    /// The emulator.
    fn emulator(&self) -> &Emulator;

    /// The emulator, to run.
    fn emulator_mut(&mut self) -> &mut Emulator;

    /// Gives the guest what it wants, if there is any. Says whether it has.
    fn give_input(&mut self, _want: Want) -> Result<bool, Error> {
        self.emulator_mut().feed_line(&mut NoInput)
    }

    /// The guest has printed this.
    fn print(&mut self, _voice: Voice, _bytes: &[u8]) {}

    /// Tells the user of an error, and gives the debugger's answer. With no event, a line could not be typed.
    fn report(&mut self, error: Error, _event: Option<&Event>) -> String {
        error.to_string()
    }

    /// The program has ended with status 0.
    fn note_exit(&mut self) {}

    /// The most to run between calls of [`Self::should_stop`].
    fn budget(&self) -> Cycles {
        self.emulator().budget().unwrap_or(Cycles(1))
    }

    /// Whether the present command should be cut short. By default that is at the cycle limit.
    fn should_stop(&mut self) -> bool {
        self.emulator().budget().is_err()
    }

    /// Keeps a snapshot under this name.
    fn write_snapshot(&mut self, _name: &str, _bytes: &[u8]) -> Result<(), String> {
        Err("there is nowhere to keep a snapshot".into())
    }

    /// The snapshot of this name.
    fn read_snapshot(&mut self, name: &str) -> Result<Vec<u8>, String> {
        Err(format!("there is no snapshot {name}"))
    }
}

impl FrontEnd for Emulator {
    fn emulator(&self) -> &Emulator {
        self
    }

    fn emulator_mut(&mut self) -> &mut Emulator {
        self
    }
}

impl<F: FrontEnd> Host for F {
    fn session(&self) -> &Session {
        self.emulator().session()
    }

    fn session_mut(&mut self) -> &mut Session {
        self.emulator_mut().session_mut()
    }

    fn queue(&mut self, line: &str) {
        self.emulator_mut().add_line(Some("type"), line);
    }

    fn has_lines(&self) -> bool {
        self.emulator().has_sources()
    }

    fn feed(&mut self, want: Want) -> Result<bool, String> {
        self.give_input(want).map_err(|error| self.report(error, None))
    }

    fn show(&mut self, voice: Voice, bytes: &[u8]) {
        self.print(voice, bytes);
    }

    fn describe(&mut self, event: &Event) -> String {
        let Err(error) = self.emulator_mut().check(event) else {
            self.note_exit();
            return "The program has ended.".into();
        };
        if error.kind() == ErrorKind::Program {
            self.emulator_mut().abandon_text();
        }
        self.report(error, Some(event))
    }

    fn longest_run(&self) -> Cycles {
        self.budget()
    }

    fn is_interrupted(&mut self) -> bool {
        self.should_stop()
    }

    fn save(&mut self, name: &str) -> Result<(), String> {
        let bytes = self.emulator_mut().save().map_err(|error| error.to_string())?;
        self.write_snapshot(name, &bytes)
    }

    fn restore(&mut self, name: &str) -> Result<(), String> {
        let bytes = self.read_snapshot(name)?;
        self.emulator_mut().restore(name, bytes).map_err(|error| error.to_string())
    }
}
