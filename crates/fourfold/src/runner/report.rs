//! Messages that say where the user's program is at fault.

use fourfold_machine::escape;
use fourfold_systems::{GuestError, text};

use super::Runner;
use crate::failure::Failure;

impl Runner {
    pub(super) fn locate(&mut self, error: &GuestError) -> Failure {
        let message = match error.message.trim_ascii() {
            [] => String::from("aborted"),
            text => String::from_utf8_lossy(text).into_owned(),
        };
        let explanation = error.explanation.filter(|text| !message.ends_with(text));
        let message = message + &explanation.map_or(String::new(), |text| format!(": {text}"));
        let Some(place) = &error.screen else { return self.blame_line(&message) };
        let first_disk = self.session.outside().disks.get(place.drive).map_or("", |disk| disk.name());
        let disk = escape::text(place.file.as_deref().unwrap_or(first_disk));
        let mut report = format!("{disk}: screen {}, line {}: {message}", place.screen, place.line);
        report += &self.quote(&place.text);
        if let Some(line) = self.line.as_ref().filter(|line| line.is_written()) {
            report += &format!("\n{line}: while loading{}", self.quote(&line.text));
        }
        Failure::Program(report + &self.includers())
    }

    pub(super) fn blame_line(&self, message: &str) -> Failure {
        Failure::Program(match &self.line {
            Some(line) => format!("{line}: {message}{}{}", self.quote(&line.text), self.includers()),
            None => format!("fourfold: {message}"),
        })
    }

    /// At the prompt, the guest's own message has been seen.
    pub(super) fn point_out_suspect(&mut self) -> Result<(), Failure> {
        let note = self.line.as_ref().and_then(|line| self.suspect(&line.text));
        note.map_or(Ok(()), |note| self.tell(note))
    }

    fn suspect(&self, line: &[u8]) -> Option<String> {
        text::suspect(line, self.session.has_backslash_comments()).map(|suspect| format!("note: {suspect}"))
    }

    fn includers(&self) -> String {
        let lines = self.line.iter().flat_map(|line| line.includers()).filter(|line| line.is_written());
        lines.map(|line| format!("\n{line}: included from here")).collect()
    }

    /// Source text on a line of its own, with nothing in it that a terminal would obey.
    fn quote(&self, line: &[u8]) -> String {
        const LONGEST: usize = 300;
        let text = String::from_utf8_lossy(line).replace(char::is_control, " ");
        let shown: String = text.trim().chars().take(LONGEST).collect();
        let more = if shown.len() < text.trim().len() { "..." } else { "" };
        format!("\n    {shown}{more}") + &self.suspect(line).map_or(String::new(), |note| format!("\n{note}"))
    }
}
