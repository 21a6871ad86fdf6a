//! The debugger's list of points: adding to it, and keeping it in step with the machine.

use std::ops::Range;
use std::rc::Rc;

use fourfold_machine::Address;

use super::{Hit, Kind, Point};
use crate::expression::Expression;
use crate::{Debugger, Error, Host, refuse};

const LARGEST_WATCH: Address = 4096;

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
        let is_break = matches!(kind, Kind::Break { .. }) && self.subject().debug_target.node().is_none();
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
        let node = subject.debug_target.node().map_or(String::new(), |node| format!(" in node {node:03}"));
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
                && self.subjects[point.subject].debug_target.can_trap(self.host.session().machine())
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
