//! The commands that change the machine other than by running it: `set`, and `restore` with its `save`.

use std::rc::Rc;

use fourfold_machine::Machine;

use crate::expression::{self, ITEMS};
use crate::subject::Subject;
use crate::timeline::{Edit, Timeline};
use crate::{Debugger, Error, Host, refuse};

impl<H: Host> Debugger<H> {
    pub(super) fn set(&mut self, place: &str, words: &[&str]) -> Result<String, Error> {
        let (subject, session) = (self.subject(), self.host.session());
        let (debug_target, value) = (Rc::clone(&subject.debug_target), self.value(words)?);
        if !(-i64::from(subject.mask()) / 2 - 1..=subject.mask().into()).contains(&value) {
            return refuse(format!("{value} does not fit in a cell"));
        }
        let value = value as u32 & subject.mask();
        let edit: Edit = if let Some(index) = ITEMS.iter().position(|name| name.eq_ignore_ascii_case(place)) {
            if index >= subject.stack(session).len() {
                return refuse(format!("the stack has no {place}"));
            }
            let index = index + subject.hidden_items(session);
            Rc::new(move |machine| debug_target.set_item(machine, index, value))
        } else if let Some(name) = expression::register(subject, session, place) {
            Rc::new(move |machine| debug_target.set_register(machine, name, value))
        } else {
            let (address, mut trial) = (self.address(place)?, session.machine().fork());
            debug_target.set_cell(trial.as_mut(), address, value);
            if debug_target.cell(trial.as_ref(), address) != value {
                return refuse(format!("{} is not in RAM", subject.hex(address)));
            }
            Rc::new(move |machine| debug_target.set_cell(machine, address, value))
        };
        let seen = |machine: &dyn Machine| {
            (subject.debug_target.registers(machine), subject.debug_target.data_stack(machine))
        };
        let mut trial = session.machine().fork();
        edit(trial.as_mut());
        let is_register = ITEMS.iter().any(|name| name.eq_ignore_ascii_case(place))
            || expression::register(subject, session, place).is_some();
        if is_register
            && seen(trial.as_ref()) == seen(session.machine())
            && self.value(&[place])? as u32 != value
        {
            return refuse(format!("{place} cannot be set here"));
        }
        let was_in_past = self.timeline.is_in_past();
        self.timeline.edit(self.host.session_mut(), edit);
        self.timeline.revive();
        self.forget_traps();
        let now = self.now();
        self.origins.retain(|&time| time <= now);
        self.errors.retain(|&time| time <= now);
        Ok(if was_in_past { "What came after this is forgotten." } else { "" }.into())
    }

    pub(super) fn save(&mut self, name: &str) -> Result<String, Error> {
        self.timeline.lend(&mut self.host, H::session_mut, |host| host.save(name)).map_err(Error)?;
        Ok(format!("Saved {name}."))
    }

    /// The history starts afresh. The points stay if the machine is of the same kind.
    pub(super) fn restore(&mut self, name: &str) -> Result<String, Error> {
        // The present machine is about to be dropped, with any writes that it is holding back.
        if !self.timeline.is_in_past() {
            self.host.session_mut().flush_disks().map_err(Error)?;
        }
        self.timeline.lend(&mut self.host, H::session_mut, |host| host.restore(name)).map_err(Error)?;
        self.timeline.abandon(self.host.session_mut());
        self.timeline = Timeline::start(self.host.session_mut(), Default::default());
        let subjects = Self::subjects_of(&self.host);
        let kind = |subject: &Subject| (subject.debug_target.node(), subject.debug_target.layout().size);
        let new_index = |old: usize| subjects.iter().position(|new| kind(new) == kind(&self.subjects[old]));
        self.points.retain_mut(|point| new_index(point.subject).map(|index| point.subject = index).is_some());
        (self.focus, self.origins, self.errors) =
            (new_index(self.focus).unwrap_or(0), Default::default(), Default::default());
        self.subjects = subjects;
        self.forget_traps();
        Ok(format!("Restored {name}.\n{}", self.location()))
    }
}
