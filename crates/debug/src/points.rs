//! Breakpoints and watchpoints.

use std::ops::Range;
use std::rc::Rc;

use fourfold_machine::{Address, Cycles};
use fourfold_systems::Session;
use fourfold_systems::lens::{Cursor, Definition};

use crate::expression::Expression;
use crate::subject::Subject;
use crate::{Debugger, Error, Host, refuse};

const LARGEST_WATCH: Address = 4096;

#[derive(Clone, PartialEq)]
pub enum Kind {
    /// The machine comes to this site, or is about to run one of these words.
    Break { site: Option<Address>, callees: Vec<Address> },
    /// These addresses change from these values.
    Watch { addresses: Range<Address>, values: Vec<u32> },
}

#[derive(Clone)]
pub struct Point {
    pub number: u32,
    /// As the user wrote it.
    pub text: String,
    pub subject: usize,
    pub kind: Kind,
    condition: Option<Expression>,
    /// A breakpoint's word, and while that may be about to be defined, which reading of the names it is from.
    name: Option<String>,
    reading: Option<u64>,
    /// The machine has a trap that will catch it.
    is_trapped: bool,
    /// The last place of its processor, and when it came there.
    last: Option<(Cursor, Cycles)>,
}

/// A point that has been met.
#[derive(Clone)]
pub struct Hit {
    pub message: String,
    pub subject: usize,
    /// For a watchpoint, the time just before the word that wrote.
    pub cause: Cycles,
}

impl Kind {
    const PENDING: Self = Self::Break { site: None, callees: Vec::new() };

    fn is_pending(&self) -> bool {
        matches!(self, Self::Break { site: None, callees } if callees.is_empty())
    }

    /// A colon definition stops at its first cell, and any other word just before it runs.
    fn of_word(subject: &Subject, session: &Session, name: &str) -> Self {
        let Some(word) = subject.find(name) else { return Self::PENDING };
        let is_threaded = subject.lens.layout().is_threaded();
        let site = match subject.definition(session.machine(), word.address) {
            Definition::Colon(tokens) => tokens.first().map(|(address, _)| *address),
            Definition::Primitive => None,
            _ => Some(word.address).filter(|_| !is_threaded),
        };
        let primitives = subject.words.iter().filter(|other| other.group == "VM" && other.name == word.name);
        let callees =
            primitives.map(|other| other.address).chain(site.is_none().then_some(word.address)).collect();
        Self::Break { site, callees }
    }
}

impl Point {
    /// Moves a breakpoint to the word that has its name now.
    fn follow_name(&mut self, subject: &Subject, session: &Session) {
        if let Some(kind) = self.name.as_deref().map(|name| Kind::of_word(subject, session, name)) {
            self.is_trapped &= kind == self.kind;
            self.kind = kind;
        }
    }

    /// Takes the machine's present state as the one to compare with.
    fn reset(&mut self, subject: &Subject, session: &Session) {
        let machine = session.machine();
        self.last = subject.lens.cursor(machine).map(|cursor| (cursor, machine.cycles()));
        if let Kind::Watch { addresses, values } = &mut self.kind {
            *values = addresses.clone().map(|address| subject.lens.peek(machine, address)).collect();
        }
    }

    /// Looks at a machine that has moved.
    #[inline]
    fn check(&mut self, subject: &mut Subject, session: &Session) -> Option<Hit> {
        let (machine, now) = (session.machine(), session.machine().cycles());
        let cursor = subject
            .lens
            .cursor(machine)
            .filter(|new| self.last.is_none_or(|(old, _)| old.serial != new.serial));
        let before = cursor.and_then(|cursor| self.last.replace((cursor, now)));
        if let Some((cursor, reading)) = cursor.zip(self.reading) {
            subject.keep_up(session, &cursor);
            if reading != subject.readings {
                self.reading = Some(subject.readings);
                self.follow_name(subject, session);
            }
        }
        let (message, cause) = match &self.kind {
            Kind::Break { site, callees } => {
                let is_here = match cursor {
                    Some(cursor) if cursor.callee.is_some_and(|callee| callees.contains(&callee)) => true,
                    Some(cursor) if Some(cursor.site) == *site => cursor.slot == 0,
                    _ => subject.lens.layout().is_threaded() && Some(subject.lens.pc(machine)) == *site,
                };
                is_here.then(|| (format!("Breakpoint {}", self.number), now))?
            }
            Kind::Watch { addresses, values } => {
                cursor?;
                let differs = |(address, old): (Address, &u32)| subject.lens.peek(machine, address) != *old;
                let index = addresses.clone().zip(values).position(differs)?;
                subject.read_names(session);
                let message = self.change(subject, session, index, before.map(|(cursor, _)| cursor));
                self.reset(subject, session);
                (message, before.map_or(now, |(_, time)| time))
            }
        };
        let holds =
            self.condition.as_ref().is_none_or(|condition| condition.value(subject, session) != Ok(0));
        holds.then_some(Hit { message, subject: self.subject, cause })
    }

    fn change(&self, subject: &Subject, session: &Session, index: usize, writer: Option<Cursor>) -> String {
        let Kind::Watch { addresses, values } = &self.kind else { return String::new() };
        let (lens, layout) = (&subject.lens, subject.lens.layout());
        let units = usize::from(layout.cell_bits / layout.unit_bits);
        let first = index - index % units;
        let address = addresses.start + first as Address;
        let (old, new) = match values[first..] {
            [a, b, ..] if units == 2 => (
                if layout.is_big_endian { a << 8 | b } else { b << 8 | a },
                lens.cell(session.machine(), address),
            ),
            _ => (values[first], lens.peek(session.machine(), address)),
        };
        let what = self
            .text
            .split(' ')
            .next()
            .filter(|_| values.len() <= units)
            .map_or(subject.hex(address), String::from);
        let by = writer.map_or(String::new(), |cursor| {
            let word = subject.next_word(session.machine(), &cursor);
            let is_users = |site: &Address| subject.is_users(*site);
            let callers = subject.returns(session.machine()).into_iter().filter_map(|(_, site)| site);
            let caller = [lens.site(session.machine())]
                .into_iter()
                .chain(callers)
                .find(is_users)
                .filter(|_| !is_users(&cursor.site));
            let from = caller.map_or(String::new(), |site| format!(", called from {}", subject.place(site)));
            format!(", by {word} in {}{from}", subject.place(cursor.site))
        });
        format!(
            "Watchpoint {}: {what} changed from {} to {}{by}",
            self.number,
            subject.signed(old),
            subject.signed(new)
        )
    }
}

impl<H: Host> Debugger<H> {
    /// A word that is not there may yet be defined by the lines that wait.
    pub(crate) fn break_at(&self, target: &str) -> Result<Kind, Error> {
        if self.subject().find(target).is_some() {
            return Ok(Kind::of_word(self.subject(), self.host.session(), target));
        }
        let at = |address| Kind::Break { site: Some(address), callees: Vec::new() };
        self.address(target)
            .map(at)
            .or_else(|error| if self.host.has_lines() { Ok(Kind::PENDING) } else { Err(error) })
    }

    /// A line has been typed. A breakpoint whose word it may define is watched closely while it runs.
    pub(crate) fn follow_names(&mut self) {
        if self.points.iter().all(|point| point.name.is_none()) {
            return;
        }
        let line = Vec::from(self.host.session_mut().outside().console.typed.clone());
        let (line, session) = (String::from_utf8_lossy(&line).to_uppercase(), self.host.session());
        self.subjects[0].read_names(session);
        for point in &mut self.points {
            let Some(name) = point.name.as_deref().map(str::to_uppercase) else { continue };
            point.follow_name(&self.subjects[0], session);
            let has = |words: &[&str]| line.split_whitespace().any(|typed| words.contains(&typed));
            let may_define = has(&["LOAD", "THRU", "OK"]) || has(&[":", ";", "CODE"]) && line.contains(&name);
            point.reading = (may_define || point.kind.is_pending()).then_some(0);
        }
    }

    pub(crate) fn watch_at(&self, addresses: Range<Address>) -> Result<Kind, Error> {
        if !(1..=LARGEST_WATCH as usize).contains(&addresses.len()) {
            return refuse(format!("a watchpoint takes from 1 to {LARGEST_WATCH} addresses"));
        }
        Ok(Kind::Watch { addresses, values: Vec::new() })
    }

    pub(crate) fn add_point(&mut self, kind: Kind, text: String, condition: Option<Expression>) -> String {
        self.points_made += 1;
        let (number, subject) = (self.points_made, self.focus);
        let is_break = matches!(kind, Kind::Break { .. }) && self.subject().lens.node().is_none();
        let is_name = |name: &&str| is_break && (self.subject().find(name).is_some() || kind.is_pending());
        let name = text.split(' ').next().filter(is_name).map(String::from);
        let reading = kind.is_pending().then_some(0);
        let point =
            Point { number, text, subject, kind, condition, name, reading, is_trapped: false, last: None };
        let description = self.describe_point(&point);
        self.points.push(point);
        description
    }

    pub(crate) fn describe_point(&self, Point { number, text, subject, kind, .. }: &Point) -> String {
        let subject = &self.subjects[*subject];
        let (noun, address) = match kind {
            Kind::Break { site, .. } => ("Breakpoint", *site),
            Kind::Watch { addresses, .. } => ("Watchpoint", Some(addresses.start)),
        };
        let address = address.map_or(String::new(), |address| format!(" at {}", subject.hex(address)));
        let address = if kind.is_pending() { ", pending".into() } else { address };
        let node = subject.lens.node().map_or(String::new(), |node| format!(" in node {node:03}"));
        format!("{noun} {number}{address}{node}: {text}")
    }

    pub(crate) fn reset_points(&mut self) {
        for point in &mut self.points {
            point.reset(&self.subjects[point.subject], self.host.session());
        }
    }

    /// Every point is looked at, so that each knows the last state.
    #[inline]
    pub(crate) fn check_points(&mut self) -> Option<Hit> {
        let session = self.host.session();
        self.points.iter_mut().fold(None, |hit, point| {
            let found = point.check(&mut self.subjects[point.subject], session);
            hit.or(found)
        })
    }

    /// Sets traps where they can stand for the points, and says whether they stand for all. A trap may shift the
    /// moment at which a key is delivered, so it is part of the history, and none can be set in the past.
    pub(crate) fn set_traps(&mut self) -> bool {
        if self.timeline.is_in_past() {
            return self.points.is_empty();
        }
        for point in self.points.iter_mut().filter(|point| !point.is_trapped) {
            if let Kind::Break { site: Some(site), ref callees } = point.kind
                && callees.is_empty()
                && self.subjects[point.subject].lens.can_trap(self.host.session().machine())
                && !self.host.session().is_cue(site)
            {
                self.timeline.edit(self.host.session_mut(), Rc::new(move |machine| machine.set_trap(site)));
                point.is_trapped = true;
            }
        }
        self.points.iter().all(|point| point.is_trapped && point.reading.is_none())
    }

    /// After an edit in the past, which has forgotten the later traps.
    pub(crate) fn forget_traps(&mut self) {
        self.points.iter_mut().for_each(|point| point.is_trapped = false);
    }
}
