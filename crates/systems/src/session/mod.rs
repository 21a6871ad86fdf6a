//! A conversation with a running system.

mod moment;
mod snapshot;

use std::time::Duration;

use fourfold_machine::{Address, Cycles, DiskService, Image, Machine, Outside, Register, Stop, Symbols};

pub use self::moment::Moment;
use crate::dialogue::Dialogue;
use crate::{Cue, Error, Guest, ScreenLine, Setup, System, Voice, Want, text};

/// The most characters in a line that is typed to a system.
pub const LONGEST_LINE: usize = 255;

/// Of emulated time. A guest that is longer in its disk words is stuck there.
const LONGEST_TRANSFER: Duration = Duration::from_secs(10);

/// A background task that runs for longer without a pause is the one to stop.
const LONGEST_TURN: Duration = Duration::from_millis(50);
/// A loop may be outside the disk words for no longer than this.
const SHORTEST_WORD: Duration = Duration::from_nanos(200);

/// An error that the guest reported.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GuestError {
    /// As the system printed it.
    pub message: Vec<u8>,
    /// It comes from a task with no terminal, and is not among the output.
    pub is_unprinted: bool,
    /// What a number in the message means.
    pub explanation: Option<&'static str>,
    /// When the guest began to report it.
    pub time: Cycles,
    /// The place, if it was loading a screen.
    pub screen: Option<ScreenLine>,
}

/// Why [`Session::run`] returned.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// The budget is used up.
    Running,
    /// The guest would notice this if it were typed, and works on meanwhile.
    Polling(Want),
    /// Nothing happens until this is typed.
    Wants(Want),
    /// The guest has printed an error message, and is on its way to the prompt.
    Failed(GuestError),
    /// A disk could not be read or written. The guest does not know, and can go on.
    DiskError(String),
    /// The user has asked to leave, or the program has ended. This is its status.
    Left(u8),
    /// The machine cannot go on, for this reason.
    Halted(String),
}

/// A system running on its machine. It sorts what the guest prints by [`Voice`], and knows what the guest wants.
pub struct Session {
    system: &'static dyn System,
    image: Image,
    machine: Box<dyn Machine>,
    outside: Outside,
    guest: Option<Box<dyn Guest>>,
    dialogue: Dialogue,
    output: Vec<(Voice, Vec<u8>)>,
    error: Option<GuestError>,
    /// A disk failed while the guest was being broken off.
    untold: Option<String>,
    /// The registers when the interpreter last asked for a line.
    at_query: Vec<Register>,
    /// When the guest first waited for input.
    ready_at: Option<Cycles>,
}

impl Session {
    /// Switches the computer on.
    pub fn start(
        system: &'static dyn System,
        image: Image,
        setup: &Setup,
        mut outside: Outside,
    ) -> Result<Self, Error> {
        let mut machine = system.machine(&image, setup, &mut outside)?;
        let guest = system.guest(&image);
        guest.iter().flat_map(|guest| guest.cues()).for_each(|&(address, _)| machine.set_trap(address));
        if guest.iter().flat_map(|guest| guest.cues()).any(|&(_, cue)| cue == Cue::Transfer) {
            outside.console.disk_service = DiskService::NotNow;
        }
        let dialogue = Dialogue::new(guest.is_some());
        Ok(Self {
            image,
            machine,
            outside,
            guest,
            system,
            dialogue,
            output: Vec::new(),
            error: None,
            untold: None,
            at_query: Vec::new(),
            ready_at: None,
        })
    }

    /// Runs for at most about `budget`.
    pub fn run(&mut self, budget: Cycles) -> Event {
        if let Some(message) = self.untold.take() {
            return Event::DiskError(message);
        }
        let end = self.machine.cycles() + budget;
        loop {
            let stop = self.machine.run(end - self.machine.cycles(), &mut self.outside);
            self.collect_output();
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
                Stop::Trap(address) => match self.follow_cues(address) {
                    Some(event) => event,
                    None if self.is_cue(address) => continue,
                    None => Event::Running,
                },
            };
        }
    }

    /// Breaks the guest off and sends it to its prompt, with its definitions. A block that is on its way to or from
    /// the disk gets there first. Returns false, and does nothing, if the guest is not known or has not started.
    pub fn interrupt(&mut self) -> bool {
        if self.ready_at.is_none() {
            return false;
        }
        let clock = self.machine.clock();
        let [own_turn, end] =
            [LONGEST_TURN, LONGEST_TRANSFER].map(|time| self.machine.cycles() + clock.cycles(time));
        let step = clock.cycles(SHORTEST_WORD).max(Cycles(1));
        self.outside.console.typed.clear();
        let mut failure = None;
        loop {
            let (Some(guest), machine) = (&self.guest, self.machine()) else { return false };
            let may_wait = guest.is_in_background(machine) && machine.cycles() < own_turn;
            let is_over = guest.is_interruptible(machine) && !may_wait || machine.cycles() >= end;
            match (!is_over).then(|| self.run(step)) {
                Some(Event::Running | Event::Polling(_)) => {}
                Some(Event::DiskError(message)) => failure = Some(message),
                _ => break,
            }
        }
        self.flush();
        self.guest.iter().for_each(|guest| guest.warm_start(self.machine.as_mut()));
        (self.error, self.untold) = (None, failure);
        self.dialogue.follow(Cue::Reset);
        true
    }

    /// Types a line and Return.
    pub fn type_line(&mut self, line: &[u8]) -> Result<(), Error> {
        let longest = self.guest.as_ref().map_or(LONGEST_LINE, |guest| guest.longest_line());
        let line = text::fitted(line, longest, self.has_backslash_comments()).map_err(Error::Program)?;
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
        (self.reads_line() && self.want() != Want::Key).then_some(&self.at_query)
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

    /// Whether the session itself has a trap there. At any other, [`Self::run`] returns early.
    pub fn is_cue(&self, address: Address) -> bool {
        self.guest.iter().flat_map(|guest| guest.cues()).any(|&(place, _)| place == address)
    }

    fn collect_output(&mut self) {
        let (voice, mut printed) = (self.dialogue.voice, std::mem::take(&mut self.outside.console.printed));
        if let Some(error) = &mut self.error {
            error.message.extend(&printed);
        }
        match self.output.last_mut() {
            Some((last, bytes)) if *last == voice => bytes.append(&mut printed),
            _ if printed.is_empty() => {}
            _ => self.output.push((voice, printed)),
        }
    }

    fn follow_cues(&mut self, address: Address) -> Option<Event> {
        let (guest, machine) = (self.guest.as_deref()?, self.machine.as_ref());
        let &(_, cue) = guest.cues().iter().find(|(place, _)| *place == address)?;
        if cue == Cue::Query {
            self.at_query = machine.registers();
        }
        let (cue, error) = match cue {
            Cue::Define => {
                self.image.symbols.push(guest.new_word(machine)?);
                return None;
            }
            Cue::Transfer if self.outside.console.disk_service != DiskService::Never => {
                self.outside.console.disk_service = DiskService::Once;
                return None;
            }
            Cue::Query if guest.is_compiling(machine) => (Cue::Further, None),
            Cue::Error if let Some(message) = guest.unprinted_error(machine) => {
                let error =
                    GuestError { message: message.into(), is_unprinted: true, ..GuestError::default() };
                return Some(Event::Failed(error));
            }
            Cue::Error => {
                let (explanation, screen) = (guest.explanation(machine), guest.screen_line(machine));
                (
                    cue,
                    Some(GuestError { explanation, screen, time: machine.cycles(), ..GuestError::default() }),
                )
            }
            _ => (cue, None),
        };
        self.machine.flush_console(&mut self.outside.console);
        self.collect_output();
        self.dialogue.follow(cue);
        match cue {
            Cue::Bye => Some(Event::Left(0)),
            Cue::Crash => Some(Event::Halted(format!("the program has run wild, to address {address:04X}H"))),
            // One routine may begin a message that another ends.
            Cue::Error => {
                self.error = self.error.take().or(error);
                None
            }
            _ => self.error.take().map(Event::Failed),
        }
    }
}
