//! The page's terminal and its frames, as a front end of the emulator.

use std::collections::VecDeque;
use std::time::Duration;

use fourfold_debug::FrontEnd;
use fourfold_emulator::{Emulator, Error, ErrorKind, NoInput};
use fourfold_machine::Cycles;
use fourfold_systems::text::LineEnds;
use fourfold_systems::{Event, Voice, Want};
use web_time::Instant;

use crate::breakpoints::Lines;

const BACKSPACE: u8 = 8;
const DELETE: u8 = 127;
/// A run ends when it has printed so much, so that the terminal can keep up.
const MOST_OUTPUT: usize = 1 << 14;

pub struct Page {
    pub emulator: Emulator,
    keys: VecDeque<u8>,
    /// What the interpreter has been sent of the line that the user is typing.
    line: Vec<u8>,
    pub printed: Vec<u8>,
    remarks: Vec<String>,
    /// When the present run is to end, by the machine's time and by the host's.
    end: (Cycles, Instant),
    /// In that run, the interpreter has looked for a line and got none.
    pub is_listening: bool,
    pub has_ended: bool,
    /// Where the editor's lines have put their code.
    pub lines: Lines,
}

/// The report of an error, and under it any hint on an unknown word.
pub fn with_hint(report: &str, hint: Option<&str>) -> String {
    hint.map_or(report.into(), |hint| format!("{report}\nHint: {hint}"))
}

impl Page {
    pub fn new(mut emulator: Emulator) -> Self {
        emulator.session_mut().outside().console.is_live = true;
        // A foreign program has no interpreter of ours to take text, and gets the keys as they are pressed.
        let is_foreign = !emulator.session().has_cues();
        emulator.session_mut().machine_mut().set_input("keystrokes", is_foreign.into());
        let (keys, line, printed, remarks) = Default::default();
        let end = (Cycles(0), Instant::now());
        let lines = Lines::new(emulator.session());
        Self { emulator, keys, line, printed, remarks, end, is_listening: false, has_ended: false, lines }
    }

    pub fn allow(&mut self, cycles: Cycles, time: Duration) {
        self.end = (self.now() + cycles, Instant::now() + time);
        (self.is_listening, self.has_ended) = (false, false);
    }

    fn now(&self) -> Cycles {
        self.emulator.session().machine().cycles()
    }

    pub fn add_keys(&mut self, keys: &str) {
        let mut ends = LineEnds::default();
        self.keys
            .extend(keys.bytes().filter_map(|byte| ends.key(if byte == DELETE { BACKSPACE } else { byte })));
    }

    /// Whether something waits that the guest would take.
    pub fn can_feed(&self) -> bool {
        !self.keys.is_empty() || (self.emulator.has_sources() && self.emulator.session().want() != Want::Key)
    }

    pub fn interrupt(&mut self) -> bool {
        self.keys.clear();
        self.line.clear();
        self.emulator.interrupt()
    }

    pub fn take_remarks(&mut self) -> Vec<String> {
        [std::mem::take(&mut self.remarks), self.emulator.take_warnings(), self.emulator.take_notes()]
            .concat()
    }

    /// Types the next line that is queued, and notes it if it is one of the editor's. Says whether there was one.
    fn feed_source(&mut self) -> Result<bool, Error> {
        self.lines.finish(self.emulator.session());
        while !self.emulator.session().has_typed_ahead() && self.emulator.feed(&mut NoInput)? {
            let place = self.emulator.place();
            if let Some(number) = place.and_then(|place| place.strip_prefix("Line ")?.parse().ok()) {
                self.lines.begin(number, self.emulator.session());
            }
        }
        Ok(self.emulator.session().has_typed_ahead())
    }

    /// The guest echoes each key, so it has most of a line before that is seen to include a file. The keys are then
    /// rubbed out, and the line is queued as source.
    fn type_to_interpreter(&mut self, keys: &[u8]) -> Result<(), Error> {
        self.emulator.clear_sources();
        let sent = self.line.len();
        for &key in keys {
            match key {
                BACKSPACE => self.line.truncate(self.line.len().saturating_sub(1)),
                _ => self.line.push(key),
            }
        }
        let whole = self.line.pop_if(|key| *key == b'\r').map(|_| std::mem::take(&mut self.line));
        let Some(line) = whole.filter(|line| self.emulator.is_include(line)) else {
            self.type_keys(keys);
            return Ok(());
        };
        self.type_keys(&vec![BACKSPACE; sent]);
        self.emulator.add_line(None, line);
        self.emulator.feed_line(&mut NoInput).map(drop)
    }

    fn type_keys(&mut self, keys: &[u8]) {
        keys.iter().for_each(|&key| self.emulator.session_mut().type_key(key));
    }
}

impl FrontEnd for Page {
    fn emulator(&self) -> &Emulator {
        &self.emulator
    }

    fn emulator_mut(&mut self) -> &mut Emulator {
        &mut self.emulator
    }

    /// The editor's lines are for the interpreter, and a program's keys come from the terminal. Those go a line at a
    /// time, so that a program which polls cannot take the rest of a paste.
    fn give_input(&mut self, want: Want) -> Result<bool, Error> {
        // These name the line that was typed last, so they are taken before the next is.
        self.remarks.extend(self.emulator.take_remarks());
        if want != Want::Key && self.lines.needs_look() {
            return Ok(false);
        }
        if want != Want::Key && self.feed_source()? {
            self.line.clear();
            return Ok(true);
        }
        let count = self.keys.iter().position(|&key| key == b'\r').map_or(self.keys.len(), |end| end + 1);
        let keys = Vec::from_iter(self.keys.drain(..count));
        match want {
            Want::Key => self.type_keys(&keys),
            _ if keys.is_empty() => {}
            _ => self.type_to_interpreter(&keys)?,
        }
        self.is_listening = keys.is_empty() && want != Want::Key;
        Ok(!keys.is_empty())
    }

    fn print(&mut self, _voice: Voice, bytes: &[u8]) {
        self.printed.extend(bytes);
    }

    fn report(&mut self, error: Error, event: Option<&Event>) -> String {
        let is_shown = matches!(event, Some(Event::Failed(failure)) if !failure.is_unprinted);
        let remark = match error.kind() {
            ErrorKind::Stopped => format!("The machine has stopped: {}.", error.message()),
            ErrorKind::Exited(_) => "The program has ended.".into(),
            // The terminal shows the guest's own message. All that can be added is a hint, or what its number means.
            _ if is_shown && error.file().is_none() => {
                let is_numbered =
                    matches!(event, Some(Event::Failed(failure)) if failure.explanation.is_some());
                if is_numbered || error.hint().is_some() {
                    self.remarks.push(with_hint(error.message(), error.hint()));
                }
                return error.message().into();
            }
            _ => {
                self.emulator.clear_sources();
                with_hint(&error.to_string(), error.hint())
            }
        };
        self.has_ended = matches!(error.kind(), ErrorKind::Stopped | ErrorKind::Exited(_));
        self.remarks.push(remark.clone());
        if self.has_ended { remark } else { error.message().into() }
    }

    fn note_exit(&mut self) {
        self.has_ended = true;
        self.remarks.push("The program has ended.".into());
    }

    fn budget(&self) -> Cycles {
        (self.end.0 - self.now()).min(self.emulator.slice()).max(Cycles(1))
    }

    fn should_stop(&mut self) -> bool {
        self.lines.needs_look()
            || self.now() >= self.end.0
            || self.printed.len() > MOST_OUTPUT
            || Instant::now() > self.end.1
    }
}
