//! Running a session one instruction at a time, to profile it or to trace it.

use std::fmt::Write;

use fourfold_machine::{Address, Cycles};
use fourfold_systems::debug_target::Cursor;
use fourfold_systems::{Event, Session};

use crate::Profile;
use crate::frames::{Entry, Frames};
use crate::subject::Subject;

/// The caller gets the trace in pieces of about this size.
const PIECE: usize = 1 << 20;

/// What a trace has a line for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// With the stack before it.
    Word,
    /// With the registers before it.
    Instruction,
}

/// What is known of one processor.
struct Probe {
    subject: Subject,
    frames: Option<Frames>,
    serial: Option<u64>,
    /// Its place in the profile when it is in no word.
    root: Option<usize>,
}

/// It measures from the moment when the guest first waits, as `--stats` does.
pub struct Meter {
    probes: Vec<Probe>,
    detail: Option<Detail>,
    was_ready: bool,
    /// The time that the last line of an instruction trace was for.
    traced: Option<Cycles>,
    /// So far.
    pub profile: Profile,
    /// The caller drains this.
    pub trace: String,
}

impl Meter {
    /// With `detail`, it traces too.
    pub fn new(session: &Session, detail: Option<Detail>) -> Self {
        let probe = |subject| Probe { subject, frames: None, serial: None, root: None };
        let probes = Subject::all(session, session.debug_targets()).into_iter().map(probe).collect();
        let was_ready = session.cycles_since_ready().is_some();
        Self { probes, detail, was_ready, traced: None, profile: Profile::default(), trace: String::new() }
    }

    /// As [`Session::run`].
    pub fn run(&mut self, session: &mut Session, budget: Cycles) -> Event {
        if !self.was_ready && session.cycles_since_ready().is_some() {
            *self = Self { trace: std::mem::take(&mut self.trace), ..Self::new(session, self.detail) };
        }
        if !self.was_ready && session.has_cues() {
            return session.run(budget);
        }
        let end = session.machine().cycles() + budget;
        loop {
            let before = session.machine().cycles();
            let is_new = self.traced.replace(before) != Some(before);
            for probe in self.probes.iter_mut().filter(|_| is_new) {
                probe.observe(session, &mut self.profile, self.detail, &mut self.trace);
            }
            let event = session.run(Cycles(1));
            let now = session.machine().cycles();
            for probe in &self.probes {
                let call =
                    probe.frames.as_ref().and_then(|frames| frames.stack.last()).map(|frame| frame.tag);
                let call = call.unwrap_or_else(|| self.profile.branch(probe.root, "(machine code)", false));
                self.profile.charge(call, (now - before).0);
            }
            if event != Event::Running || now >= end || self.trace.len() > PIECE {
                return event;
            }
        }
    }
}

impl Probe {
    fn observe(
        &mut self,
        session: &Session,
        profile: &mut Profile,
        detail: Option<Detail>,
        trace: &mut String,
    ) {
        let cursor = self.subject.debug_target.cursor(session.machine());
        let cursor = cursor.filter(|cursor| self.serial.replace(cursor.serial) != Some(cursor.serial));
        let depth = cursor.map(|cursor| self.follow(session, &cursor, profile));
        let (subject, machine) = (&self.subject, session.machine());
        let node = || subject.debug_target.node().map_or(String::new(), |node| format!("{node:03} "));
        match (detail, cursor.zip(depth)) {
            (Some(Detail::Word), Some((cursor, depth))) => {
                let top = subject.stack(session).into_iter().take(4).rev();
                let items: String = top.map(|item| format!(" {}", subject.signed(item))).collect();
                let (place, next) = (subject.place(cursor.site), subject.next_word(machine, &cursor));
                let indent = depth.min(32);
                let _ = writeln!(
                    trace,
                    "{:10} {}{:indent$}{place}: {next}  ({items} )",
                    machine.cycles().0,
                    node(),
                    ""
                );
            }
            (Some(Detail::Instruction), found)
                if found.is_some() || subject.debug_target.node().is_none() =>
            {
                let line = subject.line(machine, subject.debug_target.pc(machine)).0.text;
                let _ = write!(trace, "{:10} {}{line:40}", machine.cycles().0, node());
                for register in subject.debug_target.registers(machine) {
                    let _ = write!(trace, " {register}");
                }
                trace.push('\n');
            }
            _ => {}
        }
    }

    /// Gives the depth of calls.
    fn follow(&mut self, session: &Session, cursor: &Cursor, profile: &mut Profile) -> usize {
        self.subject.keep_up(session, cursor);
        let subject = &self.subject;
        if let (None, Some(node)) = (self.root, subject.debug_target.node()) {
            self.root = Some(profile.branch(None, &format!("node {node:03}"), false));
        }
        let tagger = &mut |caller: Option<usize>, word: Option<Address>, entry| {
            let (caller, is_call) = (caller.or(self.root), entry == Entry::Called);
            match (word.and_then(|word| subject.words.at(word)), subject.debug_target.node()) {
                (Some(word), None) => profile.branch(caller, &word.name, is_call),
                (Some(word), Some(node)) => {
                    profile.branch(caller, &format!("{}@{node:03}", word.name), is_call)
                }
                (None, _) => {
                    let name = word.filter(|&word| word != Address::MAX).map(|word| subject.place(word));
                    profile.branch(caller, name.as_deref().unwrap_or("(machine code)"), is_call)
                }
            }
        };
        let frames =
            self.frames.get_or_insert_with(|| Frames::found(subject, session.machine(), cursor, tagger));
        let depth = frames.unwind(subject, cursor);
        frames.enter(subject, cursor, tagger);
        depth
    }
}
