//! A running system: typing to it, running it, and sorting what it prints.

mod checkpoint;
mod cues;
mod debugging;
mod edits;
mod event;
mod interrupt;
mod overflow;
mod screen;
mod snapshot;

use fourfold_machine::{
    Address, Cycles, DiskService, Image, Machine, Outside, Register, Stop, Symbols, escape,
};

pub use self::checkpoint::Checkpoint;
pub use self::event::{Event, GuestError};
pub use self::snapshot::MachineKind;
use crate::dialogue::Dialogue;
use crate::{Cue, Destination, Error, Guest, Hardware, Poke, Stored, System, Voice, Want, text};

/// The most characters in a line that is typed to a system.
pub const LONGEST_LINE: usize = 255;

/// A system running on its machine. It sets traps on the guest's own routines (see [`Cue`]), and so can tell
/// prompts, echoes and errors from a program's output, and knows what input the guest waits for.
pub struct Session {
    system: &'static dyn System,
    image: Image,
    machine: Box<dyn Machine>,
    outside: Outside,
    guest: Option<Box<dyn Guest>>,
    dialogue: Dialogue,
    output: Vec<(Voice, Vec<u8>)>,
    error: Option<GuestError>,
    /// A disk failed during [`Self::interrupt`]. The next run reports it.
    unreported_disk_error: Option<String>,
    /// The registers when the interpreter last asked for a line.
    prompt_registers: Vec<Register>,
    /// When the guest first waited for input.
    ready_at: Option<Cycles>,
    /// What was last stored in the guest's memory because a disk was edited.
    pokes: Vec<Poke>,
    /// Where the output goes, if that has been said.
    destination: Option<Destination>,
    /// Where the return stack is guarded. A store there that is no overflow is passed over.
    guard: Option<Address>,
    /// On the names of new words, until the front end takes them.
    remarks: Vec<String>,
}

impl Session {
    /// Switches the computer on.
    pub fn switch_on(
        system: &'static dyn System,
        image: Image,
        hardware: &dyn Hardware,
        mut outside: Outside,
    ) -> Result<Self, Error> {
        let image = hardware.image_to_run(image);
        let machine = hardware.machine(&image, &mut outside)?;
        let mut session = Self::around(system, image, machine, outside);
        if let Some(guest) = hardware.own_guest() {
            (session.guest, session.dialogue) = (Some(guest), Dialogue::new(true));
            session.outside.console.disk_service = DiskService::Always;
        }
        Ok(session)
    }

    /// The session of a machine that has just been switched on.
    pub(crate) fn around(
        system: &'static dyn System,
        image: Image,
        mut machine: Box<dyn Machine>,
        mut outside: Outside,
    ) -> Self {
        let guest = system.guest(&image);
        guest.iter().flat_map(|guest| guest.cues()).for_each(|&(address, _)| machine.set_trap(address));
        if guest.iter().flat_map(|guest| guest.cues()).any(|&(_, cue)| cue == Cue::Transfer) {
            outside.console.disk_service = DiskService::NotNow;
        }
        let dialogue = Dialogue::new(guest.is_some());
        Self {
            image,
            machine,
            outside,
            guest,
            system,
            dialogue,
            output: Vec::new(),
            error: None,
            unreported_disk_error: None,
            prompt_registers: Vec::new(),
            ready_at: None,
            pokes: Vec::new(),
            destination: None,
            guard: None,
            remarks: Vec::new(),
        }
    }

    /// Runs for at most about `budget`.
    pub fn run(&mut self, budget: Cycles) -> Event {
        if let Some(message) = self.unreported_disk_error.take() {
            return Event::DiskError(message);
        }
        let end = self.machine.cycles() + budget;
        loop {
            let stop = self.machine.run(end - self.machine.cycles(), &mut self.outside);
            self.collect_output();
            self.note_warnings();
            return match stop {
                Stop::Budget => Event::Running,
                Stop::Polling => {
                    self.ready_at.get_or_insert(self.machine.cycles());
                    Event::Polling(self.dialogue.want)
                }
                Stop::DiskError(message) => Event::DiskError(message),
                Stop::Exited(status) => Event::Left(status),
                Stop::Halted(reason) => Event::Halted(reason),
                Stop::Waiting => {
                    self.ready_at.get_or_insert(self.machine.cycles());
                    Event::Wants(self.dialogue.want)
                }
                Stop::Trap(address) => {
                    match self.follow_cues(address).or_else(|| self.report_overflow(address)) {
                        Some(event) => event,
                        None if self.is_watch_met() => Event::Running,
                        None if self.is_cue(address) || self.guard == Some(address) => continue,
                        None => Event::Running,
                    }
                }
            };
        }
    }

    fn note_warnings(&mut self) {
        for (address, warning) in self.machine.take_warnings() {
            let word = self.system.word_holding(self, address);
            let within = word.map(|word| format!(" in {}", escape::text(&word.name))).unwrap_or_default();
            self.outside.console.notes.push(format!("warning: at {address:04X}H{within}: {warning}"));
        }
    }

    /// Types a line and Return.
    pub fn type_line(&mut self, line: &[u8]) -> Result<(), Error> {
        let longest = self.guest.as_ref().map_or(LONGEST_LINE, |guest| guest.longest_line());
        let line = text::shortened(line, longest, self.has_backslash_comments()).map_err(Error::Program)?;
        self.outside.console.typed.extend(line.iter().chain(b"\r"));
        Ok(())
    }

    /// Types one byte.
    pub fn type_key(&mut self, key: u8) {
        self.outside.console.typed.push_back(key);
    }

    /// Whether something has been typed that the guest has not yet received.
    pub fn has_typed_ahead(&self) -> bool {
        !self.outside.console.typed.is_empty()
    }

    /// What has been printed since the last call, in order.
    pub fn take_output(&mut self) -> Vec<(Voice, Vec<u8>)> {
        std::mem::take(&mut self.output)
    }

    /// Releases any output that the machine is holding back. Call it before the last [`Self::take_output`].
    pub fn flush(&mut self) {
        self.machine.flush_console(&mut self.outside.console);
        self.collect_output();
    }

    /// The time since the guest first waited for input, if it has.
    pub fn cycles_since_ready(&self) -> Option<Cycles> {
        self.ready_at.map(|ready| self.machine.cycles() - ready)
    }

    /// Whether prompts and errors can be told from the rest.
    pub fn has_cues(&self) -> bool {
        self.guest.is_some()
    }

    /// What has been located of the guest.
    pub(crate) fn stored_guest(&self) -> Option<Stored> {
        self.guest.as_ref()?.stored()
    }

    /// What the guest will want next.
    pub fn want(&self) -> Want {
        self.dialogue.want
    }

    /// Whether the guest is reading a line, for its interpreter or for a program.
    pub fn reads_line(&self) -> bool {
        self.dialogue.voice == Voice::Echo
    }

    /// While the interpreter reads a line: the registers as they were before it began to.
    pub fn registers_at_prompt(&self) -> Option<&[Register]> {
        (self.reads_line() && self.want() != Want::Key).then_some(&self.prompt_registers)
    }

    /// Whether `\` starts a comment.
    pub fn has_backslash_comments(&self) -> bool {
        self.system.has_backslash_comments()
    }

    /// The words in the guest's dictionary now, where that can be known.
    pub fn words(&self) -> Symbols {
        self.guest.as_ref().map(|guest| guest.words(self.machine(), &self.image.symbols)).unwrap_or_default()
    }

    /// The blocks that the guest has updated and not written, where that can be known.
    pub fn unsaved_blocks(&self) -> Vec<u32> {
        let guest = self.guest.as_ref().filter(|_| self.ready_at.is_some());
        guest.map_or(Vec::new(), |guest| guest.unsaved_blocks(self.machine()))
    }

    /// What is running.
    pub fn system(&self) -> &'static dyn System {
        self.system
    }

    /// The systems that may know the machine's type: the session's own, and then any whose board it may have borrowed.
    fn possible_owners(&self) -> impl Iterator<Item = &'static dyn System> + use<> {
        std::iter::once(self.system).chain(crate::TABLE.iter().copied())
    }

    /// The machine.
    pub fn machine(&self) -> &dyn Machine {
        self.machine.as_ref()
    }

    /// The machine, to work its switches.
    pub fn machine_mut(&mut self) -> &mut dyn Machine {
        self.machine.as_mut()
    }

    /// The image that it started from. Its symbols include the words that have been defined since.
    pub fn image(&self) -> &Image {
        &self.image
    }

    /// The terminal and the disks.
    pub fn outside(&mut self) -> &mut Outside {
        &mut self.outside
    }
}
