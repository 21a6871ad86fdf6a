//! What a long run says of itself.

use fourfold_systems::{Event, Want};

use super::{Options, Runner};
use crate::files;
use crate::progress::Progress;
use crate::terminal::Keyboard;

impl Options {
    /// A trace that goes to a device may be going to the terminal.
    pub(super) fn progress(&self) -> Progress {
        let is_unwanted = self.pty.is_some() || self.measures.outputs().any(|path| files::is_device(path));
        if is_unwanted { Progress::hidden() } else { Progress::new() }
    }
}

impl Runner {
    pub(super) fn show_progress(&mut self, event: &Event) {
        if self.is_for_user(event) {
            self.progress.rest();
        } else if self.progress.tick() {
            self.progress.draw(&self.activity());
        }
    }

    fn is_starting(&self) -> bool {
        self.session.has_cues() && self.session.cycles_since_ready().is_none()
    }

    /// Whether the user may be typing, or is about to be waited for.
    fn is_for_user(&self, event: &Event) -> bool {
        match event {
            _ if self.at_prompt => self.is_listening || !self.is_starting(),
            Event::Wants(Want::Key) => true,
            Event::Wants(_) | Event::Polling(_) if self.script.reads_standard_input() => {
                Keyboard::is_terminal()
            }
            _ => self.shows_echo,
        }
    }

    fn activity(&self) -> String {
        let name = self.session.system().name();
        let work = match &self.line {
            Some(line) => match self.script.percent_at(line) {
                Some(percent) => format!("running {line} ({percent}%)"),
                None => format!("running {line}"),
            },
            None if self.is_starting() => format!("starting {name}"),
            None => format!("running {name}"),
        };
        format!("{work}, {} million cycles", self.cycles_used().0 / 1_000_000)
    }
}
