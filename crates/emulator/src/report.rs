//! Putting what has gone wrong in words, with its place in the user's source.

use fourfold_machine::escape;
use fourfold_systems::{Event, GuestError, text};

use crate::line::Line;
use crate::{Emulator, Error, ErrorKind};

impl Emulator {
    /// The error that an event of the session stands for, if it does. Give it every event that is not acted on.
    pub fn check(&mut self, event: &Event) -> Result<(), Error> {
        match event {
            Event::Running | Event::Polling(_) | Event::Wants(_) => Ok(()),
            Event::Failed(error) => {
                let hint = self.hint_on(&String::from_utf8_lossy(&error.message));
                Err(self.locate(error).with_hint(hint))
            }
            Event::Halted(reason) => Err(self.at_line(ErrorKind::Stopped, reason)),
            Event::DiskError(reason) => {
                self.disk_failure = Some(reason.clone());
                Err(self.at_line(ErrorKind::Stopped, reason))
            }
            Event::Left(0) => Ok(()),
            &Event::Left(status) => {
                Err(Error::new(ErrorKind::Exited(status), format!("the program ended with status {status}")))
            }
        }
    }

    /// An error in the line that was typed last.
    pub fn error_in_line(&self, message: &str) -> Error {
        let mut error = self.at_line(ErrorKind::Program, message);
        if let Some(line) = &self.line {
            error.0.report += &(self.quote(&line.text) + &includers(line));
        }
        error
    }

    /// A note on a character of that line that only looks right, such as a typographic quote.
    pub fn note_on_line(&self) -> Option<String> {
        self.note(&self.line.as_ref()?.text)
    }

    /// An error whose report is one line, which starts with the place.
    pub(crate) fn at_line(&self, kind: ErrorKind, message: &str) -> Error {
        let mut error = Error::new(kind, message);
        if let Some((line, place)) = self.line.as_ref().zip(self.place()) {
            (error.0.file, error.0.line) = (line.origin.name.clone(), line.number);
            error.0.report = format!("{place}: {message}");
        }
        error
    }

    fn locate(&mut self, guest_error: &GuestError) -> Error {
        let message = match guest_error.message.trim_ascii() {
            [] => String::from("aborted"),
            text => String::from_utf8_lossy(text).into_owned(),
        };
        let explanation = guest_error.explanation.filter(|text| !message.ends_with(text));
        let message = message + &explanation.map_or(String::new(), |text| format!(": {text}"));
        let Some(place) = &guest_error.screen else { return self.error_in_line(&message) };

        let drive = self.session.outside().disks.get(place.drive).map(|disk| disk.name().to_owned());
        let disk = place.file.clone().or(drive).unwrap_or_default();
        let mut report =
            format!("{}: screen {}, line {}: {message}", escape::text(&disk), place.screen, place.line);
        report += &self.quote(&place.text);
        if let Some((line, place)) = self.line.as_ref().zip(self.place()) {
            report.extend(line.number.map(|_| format!("\n{place}: while loading{}", self.quote(&line.text))));
            report += &includers(line);
        }
        let mut error = Error::new(ErrorKind::Program, message);
        (error.0.file, error.0.screen, error.0.line) =
            (Some(disk), Some(place.screen), Some(place.line as usize));
        error.0.report = report;
        error
    }

    fn note(&self, line: &[u8]) -> Option<String> {
        text::suspect(line, self.session.has_backslash_comments()).map(|suspect| format!("note: {suspect}"))
    }

    /// Source text on a line of its own, with nothing in it that a terminal would obey.
    fn quote(&self, line: &[u8]) -> String {
        const LONGEST: usize = 300;
        let text = String::from_utf8_lossy(line).replace(char::is_control, " ");
        let shown: String = text.trim().chars().take(LONGEST).collect();
        let more = if shown.len() < text.trim().len() { "..." } else { "" };
        format!("\n    {shown}{more}") + &self.note(line).map_or(String::new(), |note| format!("\n{note}"))
    }
}

fn includers(line: &Line) -> String {
    let places = line.includers().filter(|line| line.number.is_some()).filter_map(Line::place);
    places.map(|place| format!("\n{place}: included from here")).collect()
}
