//! Breakpoints and watchpoints.

mod list;

use std::ops::Range;

use fourfold_machine::{Address, Cycles};
use fourfold_systems::Session;
use fourfold_systems::debug_target::{Cursor, Definition};

use crate::expression::Expression;
use crate::subject::Subject;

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
        let is_threaded = subject.debug_target.layout().is_threaded();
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
        self.last = subject.debug_target.cursor(machine).map(|cursor| (cursor, machine.cycles()));
        if let Kind::Watch { addresses, values } = &mut self.kind {
            *values = addresses.clone().map(|address| subject.debug_target.peek(machine, address)).collect();
        }
    }

    /// Looks at a machine that has moved.
    #[inline]
    fn check(&mut self, subject: &mut Subject, session: &Session) -> Option<Hit> {
        let (machine, now) = (session.machine(), session.machine().cycles());
        let cursor = subject
            .debug_target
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
                    _ => {
                        subject.debug_target.layout().is_threaded()
                            && Some(subject.debug_target.pc(machine)) == *site
                    }
                };
                is_here.then(|| (format!("Breakpoint {}", self.number), now))?
            }
            Kind::Watch { addresses, values } => {
                cursor?;
                let differs =
                    |(address, old): (Address, &u32)| subject.debug_target.peek(machine, address) != *old;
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
        let (debug_target, layout) = (&subject.debug_target, subject.debug_target.layout());
        let units = usize::from(layout.cell_bits / layout.unit_bits);
        let first = index - index % units;
        let address = addresses.start + first as Address;
        let (old, new) = match values[first..] {
            [a, b, ..] if units == 2 => (
                if layout.is_big_endian { a << 8 | b } else { b << 8 | a },
                debug_target.cell(session.machine(), address),
            ),
            _ => (values[first], debug_target.peek(session.machine(), address)),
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
            let caller = [debug_target.site(session.machine())]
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
