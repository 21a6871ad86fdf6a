//! The page, as the debugger's host.

use std::collections::VecDeque;
use std::time::Duration;

use fourfold_debug::Host;
use fourfold_machine::Cycles;
use fourfold_systems::text::{self, LineEnds};
use fourfold_systems::{Event, Session, Voice, Want};
use web_time::Instant;

const BACKSPACE: u8 = 8;
const DELETE: u8 = 127;
/// The clock is looked at once in so many cycles: a few milliseconds of the host's time.
const SLICE: Cycles = Cycles(200_000);
const CHIP_SLICE: Cycles = Cycles(10_000);
/// A run ends when it has printed so much, so that the terminal can keep up.
const MOST_OUTPUT: usize = 1 << 14;

pub struct PageHost {
    session: Session,
    /// The editor's lines that have yet to be typed, each with its number.
    pub lines: VecDeque<(usize, String)>,
    /// The one that was typed last, unless the user has typed since.
    line: Option<(usize, String)>,
    keys: VecDeque<u8>,
    pub printed: Vec<u8>,
    remarks: Vec<String>,
    /// When the present run is to end, by the machine's time and by the host's.
    end: (Cycles, Instant),
    /// In that run, the interpreter has looked for a line and got none.
    pub is_listening: bool,
    pub has_ended: bool,
    /// The guest has been stopped by its disk, and must not finish the transfer.
    disk_failed: bool,
}

impl PageHost {
    pub fn new(session: Session) -> Self {
        let (lines, line, keys, printed, remarks) = Default::default();
        let end = (Cycles(0), Instant::now());
        Self {
            session,
            lines,
            line,
            keys,
            printed,
            remarks,
            end,
            is_listening: false,
            has_ended: false,
            disk_failed: false,
        }
    }

    pub fn allow(&mut self, cycles: Cycles, time: Duration) {
        self.end = (self.session.machine().cycles() + cycles, Instant::now() + time);
        (self.is_listening, self.has_ended) = (false, false);
    }

    pub fn add_keys(&mut self, keys: &str) {
        let mut ends = LineEnds::default();
        self.keys
            .extend(keys.bytes().filter_map(|byte| ends.key(if byte == DELETE { BACKSPACE } else { byte })));
    }

    /// Whether something waits that the guest would take.
    pub fn can_feed(&self) -> bool {
        !self.keys.is_empty() || (self.has_lines() && self.session.want() != Want::Key)
    }

    pub fn interrupt(&mut self) -> bool {
        self.lines.clear();
        self.keys.clear();
        // F83 announces its warm start as an error, which is no line's fault.
        self.line = None;
        if std::mem::take(&mut self.disk_failed) { self.session.abort() } else { self.session.interrupt() }
    }

    pub fn take_remarks(&mut self) -> Vec<String> {
        self.remarks.append(&mut self.session.outside().console.notes);
        std::mem::take(&mut self.remarks)
    }

    /// The program ends at its first error, which is told with its line.
    fn blame(&mut self, message: &str) -> String {
        if let Some((number, line)) = self.line.take() {
            self.lines.clear();
            let suspect = text::suspect(line.as_bytes(), self.session.has_backslash_comments());
            self.remarks.push(format!(
                "Line {number}: {message}{}",
                suspect.map_or(String::new(), |note| format!("; {note}"))
            ));
        }
        message.into()
    }

    fn type_line(&mut self, number: usize, line: String) -> Result<(), String> {
        let fault = text::open_string(line.as_bytes(), self.session.has_backslash_comments());
        let typed = fault
            .map_or_else(|| self.session.type_line(line.as_bytes()).map_err(|error| error.to_string()), Err);
        self.line = Some((number, line));
        typed.map_err(|message| self.blame(&message))
    }
}

impl Host for PageHost {
    fn session(&self) -> &Session {
        &self.session
    }

    fn session_mut(&mut self) -> &mut Session {
        &mut self.session
    }

    fn queue(&mut self, line: &str) {
        self.add_keys(&format!("{line}\r"));
    }

    fn has_lines(&self) -> bool {
        !self.lines.is_empty()
    }

    /// The editor's lines are for the interpreter, and a program's keys come from the terminal. Those go a line at a
    /// time, so that a program which polls cannot take the rest of a paste.
    fn feed(&mut self, want: Want) -> Result<bool, String> {
        if let Some((number, line)) = self.lines.pop_front_if(|_| want != Want::Key) {
            return self.type_line(number, line).map(|()| true);
        }
        let count = self.keys.iter().position(|&key| key == b'\r').map_or(self.keys.len(), |end| end + 1);
        self.keys.drain(..count).for_each(|key| self.session.type_key(key));
        self.line.take_if(|_| count > 0 && want != Want::Key);
        self.is_listening = count == 0 && want != Want::Key;
        Ok(count > 0)
    }

    fn show(&mut self, _voice: Voice, bytes: &[u8]) {
        self.printed.extend(bytes);
    }

    fn describe(&mut self, event: &Event) -> String {
        let remark = match event {
            Event::Failed(error) if !error.is_unprinted => {
                let explanation = error.explanation.map_or(String::new(), |text| format!(": {text}"));
                return self.blame(
                    &(String::from_utf8_lossy(error.message.trim_ascii()).into_owned() + &explanation),
                );
            }
            Event::Failed(error) => String::from_utf8_lossy(&error.message).into(),
            Event::DiskError(reason) | Event::Halted(reason) => format!("The machine has stopped: {reason}."),
            _ => "The program has ended.".into(),
        };
        self.disk_failed = matches!(event, Event::DiskError(_));
        self.has_ended = self.disk_failed || matches!(event, Event::Halted(_) | Event::Left(_));
        self.remarks.push(remark.clone());
        remark
    }

    fn longest_run(&self) -> Cycles {
        let machine = self.session.machine();
        let slice = if machine.clock().hertz < 100_000_000 { SLICE } else { CHIP_SLICE };
        (self.end.0 - machine.cycles()).clamp(Cycles(1), slice)
    }

    fn is_interrupted(&mut self) -> bool {
        self.session.machine().cycles() >= self.end.0
            || self.printed.len() > MOST_OUTPUT
            || Instant::now() > self.end.1
    }
}
