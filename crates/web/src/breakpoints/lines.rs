//! Where each line of the editor's program has put its code. No guest records that, so the page reads the
//! dictionary pointer before and after it types a line.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use fourfold_machine::Address;
use fourfold_systems::Session;
use fourfold_systems::debug_target::DebugTarget;

pub struct Lines {
    /// The Forth's debug target. The bare GA144 has none.
    forth: Option<Rc<dyn DebugTarget>>,
    /// What each line has added to the dictionary, by its number.
    extents: BTreeMap<usize, Range<Address>>,
    /// The line that the guest is working on.
    open: Option<usize>,
    /// Whether the program has any breakpoints, which then have to follow each line.
    pub is_watched: bool,
    /// A line has begun or ended since the breakpoints last followed.
    has_moved: bool,
}

impl Lines {
    pub fn new(session: &Session) -> Self {
        let forth = session.debug_targets().into_iter().find(|target| target.node().is_none());
        Self { forth, extents: BTreeMap::new(), open: None, is_watched: false, has_moved: false }
    }

    pub fn forth(&self) -> Option<&dyn DebugTarget> {
        self.forth.as_deref()
    }

    pub fn clear(&mut self) {
        self.extents.clear();
        self.open = None;
    }

    fn here(&self, session: &Session) -> Address {
        self.forth().map_or(0, |forth| forth.here(session.machine()))
    }

    /// The guest is about to read this line. One that includes a file comes in parts, and the first counts.
    pub fn begin(&mut self, number: usize, session: &Session) {
        if !self.extents.contains_key(&number) {
            let here = self.here(session);
            self.extents.insert(number, here..here);
            (self.open, self.has_moved) = (Some(number), true);
        }
    }

    /// The guest wants another line.
    pub fn finish(&mut self, session: &Session) {
        let here = self.here(session);
        if let Some(extent) = self.open.take().and_then(|number| self.extents.get_mut(&number)) {
            extent.end = here;
            self.has_moved = true;
        }
    }

    /// Whether the run should end, so that the breakpoints can follow.
    pub fn needs_look(&self) -> bool {
        self.is_watched && self.has_moved
    }

    /// Whether a line has begun or ended since the last call.
    pub fn take_move(&mut self) -> bool {
        std::mem::take(&mut self.has_moved)
    }

    pub fn open(&self) -> Option<usize> {
        self.open
    }

    /// 0 before the first.
    pub fn last_typed(&self) -> usize {
        self.extents.keys().next_back().copied().unwrap_or(0)
    }

    /// What a line has added to the dictionary so far, if it has been typed.
    pub fn extent(&self, number: usize, session: &Session) -> Option<Range<Address>> {
        let extent = self.extents.get(&number)?;
        Some(extent.start..if self.open == Some(number) { self.here(session) } else { extent.end })
    }

    /// The line that has compiled the cell which is running.
    pub fn present(&self, session: &Session) -> Option<usize> {
        let site = self.forth()?.site(session.machine());
        let has_site = |number: &usize| self.extent(*number, session).is_some_and(|it| it.contains(&site));
        self.extents.keys().rev().copied().find(has_site)
    }
}
