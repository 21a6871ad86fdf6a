//! The emulator's state, its time slices and its snapshots.

use std::cell::OnceCell;
use std::time::Duration;

use fourfold_machine::{Cycles, Disk};
use fourfold_systems::glossary::Glossary;
use fourfold_systems::{NamedFile, Session};

use crate::line::Line;
use crate::queue::Queue;
use crate::{Builder, Error, ErrorKind};

/// The cycle limit is for the user's program, but a system that takes longer than this to reach its prompt has hung.
pub const LONGEST_START: Cycles = Cycles(100_000_000);

/// A Forth system on its computer, with what it has yet to be given.
pub struct Emulator {
    pub(crate) session: Session,
    pub(crate) queue: Queue,
    /// The line that was typed last.
    pub(crate) line: Option<Line>,
    pub(crate) cycle_limit: Option<Cycles>,
    /// When the limit began to count.
    pub(crate) limit_start: Cycles,
    /// Why a disk has failed, if the guest is still stopped in that transfer.
    pub(crate) disk_failure: Option<String>,
    /// Another program has changed a disk, and the guest's buffers have not been emptied since.
    pub(crate) has_stale_buffers: bool,
    /// [`Self::run`] has seen the program end.
    pub(crate) has_ended: bool,
    /// It is read from the system's source when it is first wanted.
    pub(crate) glossary: OnceCell<Glossary>,
}

impl Emulator {
    /// The system of this name, such as `f83`, on its usual board and with a scratch disk.
    pub fn new(system: &str) -> Result<Self, Error> {
        Self::builder(system).build()
    }

    /// A way to choose the board, the image, the disks and more.
    pub fn builder(system: &str) -> Builder {
        Builder::new(system)
    }

    /// The running system.
    pub fn session(&self) -> &Session {
        &self.session
    }

    /// The running system, to run or to change.
    pub fn session_mut(&mut self) -> &mut Session {
        &mut self.session
    }

    /// The disk in a drive. They count from 0.
    pub fn disk(&mut self, drive: usize) -> Option<&mut dyn Disk> {
        Some(self.session.outside().disks.get_mut(drive)?.as_mut())
    }

    /// The time since the guest first waited for input, or until then since it was switched on.
    pub fn cycles(&self) -> Cycles {
        self.session.cycles_since_ready().unwrap_or(self.session.machine().cycles())
    }

    /// Whether a known Forth has yet to reach its first prompt.
    pub fn is_starting(&self) -> bool {
        self.session.has_cues() && self.session.cycles_since_ready().is_none()
    }

    /// A millisecond or two of the host's work.
    pub fn slice(&self) -> Cycles {
        self.session.system().slice(self.session.machine())
    }

    /// How far to run before the next look at the outside. It is an error if the cycle limit has been reached.
    pub fn budget(&self) -> Result<Cycles, Error> {
        const MOST_SLICES: u64 = 50;
        let longest = self.session.machine().clock().cycles(Duration::from_millis(100));
        let budget = Cycles(self.slice().0.saturating_mul(MOST_SLICES)).min(longest);
        let Some(limit) = self.cycle_limit else { return Ok(budget) };
        let end = if self.is_starting() { LONGEST_START } else { self.limit_start + limit };
        if self.cycles() < end {
            return Ok(budget.min(end - self.cycles()));
        }
        let mut error = self.at_line(ErrorKind::Stopped, &format!("stopped at the limit of {limit} cycles"));
        let place = self.place().map_or(String::new(), |place| format!(", in {place}"));
        error.0.report = error.0.message.clone() + &place;
        Err(error)
    }

    /// Drops the sources, and sends the guest back to its prompt with its definitions. Says whether it could.
    pub fn interrupt(&mut self) -> bool {
        self.clear_sources();
        // A guest whose disk has failed does not know, and must not go on to finish the transfer.
        let is_done =
            if self.disk_failure.is_some() { self.session.abort() } else { self.session.interrupt() };
        self.disk_failure.take_if(|_| is_done);
        is_done
    }

    /// Why a disk has failed, if the guest is still stopped in that transfer.
    pub fn disk_failure(&self) -> Option<&str> {
        self.disk_failure.as_deref()
    }

    /// A snapshot of the present. The sources that wait are not part of it.
    pub fn save(&mut self) -> Result<Vec<u8>, Error> {
        Ok(self.session.save()?)
    }

    /// Goes on from a snapshot, which messages call `name`. After an error all is as it was.
    pub fn restore(&mut self, name: &str, snapshot: Vec<u8>) -> Result<(), Error> {
        self.session.replace_by(&NamedFile { name: name.into(), bytes: snapshot })?;
        (self.disk_failure, self.has_ended) = (None, false);
        Ok(())
    }

    /// The warnings about sources and disks since the last call.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.queue.warnings)
    }

    /// What the machine has had to say since the last call, such as a change of a pin that is watched.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.session.outside().console.notes)
    }
}

impl std::fmt::Debug for Emulator {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (system, cycles) = (self.session.system().name(), self.cycles());
        f.debug_struct("Emulator").field("system", &system).field("cycles", &cycles).finish_non_exhaustive()
    }
}
