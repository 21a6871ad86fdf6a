//! A session as a file, from which it goes on exactly as it would have. `docs/snapshots.md` has the format.
//!
//! Decoded instructions and other caches are rebuilt. The search for idle loops starts afresh too, and it decides
//! when the next typed key is sent, so a snapshot taken during that search delays the key by a few passes.

mod cbor;
mod disks;
mod envelope;
mod format1;
mod machines;

use std::collections::{BTreeMap, VecDeque};

use fourfold_machine::{Console, Cycles, DiskService, Image, Outside, Register};
use serde::{Deserialize, Serialize};

use self::disks::StoredDisk;
pub use self::machines::MachineKind;
use self::machines::StoredMachine;
use super::{GuestError, Session};
use crate::dialogue::Dialogue;
use crate::{Cue, Error, Guest, NamedFile, ScreenLine, Stored, System, Voice};

/// What a snapshot holds. The names of its fields and variants, at any depth, are the format.
#[derive(Serialize, Deserialize)]
struct Contents {
    image: Image,
    guest: StoredGuest,
    dialogue: Dialogue,
    registers_at_prompt: BTreeMap<String, u32>,
    ready_at: Option<Cycles>,
    output: Vec<(Voice, Vec<u8>)>,
    error: Option<StoredError>,
    unreported_disk_error: Option<String>,
    typed: VecDeque<u8>,
    #[serde(with = "serde_bytes")]
    printed: Vec<u8>,
    #[serde(with = "serde_bytes")]
    printer: Vec<u8>,
    disk_service: DiskService,
    disks: Vec<StoredDisk>,
    machine: StoredMachine,
}

/// Where the Forth's routines and variables are.
#[derive(Serialize, Deserialize)]
enum StoredGuest {
    /// Nothing is known of the image.
    Foreign,
    /// They must be found as in an image that has just been read.
    InImage,
    At(Stored),
}

impl StoredGuest {
    fn load(&self, system: &dyn System, image: &Image) -> Result<Option<Box<dyn Guest>>, String> {
        match self {
            Self::Foreign => Ok(None),
            Self::InImage => Ok(system.guest(image)),
            Self::At(addresses) => system.stored_guest(addresses).map(Some).map_err(damaged),
        }
    }
}

impl Session {
    /// A snapshot of the present. It disturbs nothing, and only reads the disks.
    pub fn save(&mut self) -> Result<Vec<u8>, Error> {
        let cannot = |reason| Error::Unsuitable(format!("cannot make a snapshot: {reason}"));
        let Console { typed, printed, printer, disk_service, .. } = self.outside.console.clone();
        let located = |guest: &dyn Guest| guest.stored().map_or(StoredGuest::InImage, StoredGuest::At);
        let contents = Contents {
            image: self.image.clone(),
            guest: self.guest.as_deref().map_or(StoredGuest::Foreign, located),
            dialogue: self.dialogue,
            registers_at_prompt: self.prompt_registers.iter().map(|it| (it.name.into(), it.value)).collect(),
            ready_at: self.ready_at,
            output: self.output.clone(),
            error: self.error.clone().map(StoredError::from),
            unreported_disk_error: self.unreported_disk_error.clone(),
            typed,
            printed,
            printer,
            disk_service,
            disks: disks::record(&mut self.outside.disks).map_err(cannot)?,
            machine: StoredMachine::of(self).map_err(cannot)?,
        };
        let payload = Stored::of(&contents).and_then(|contents| cbor::encode(&contents.0)).map_err(cannot)?;
        envelope::seal(self.system.name(), &payload).map_err(cannot)
    }

    /// The session that was saved in `file`.
    ///
    /// `outside` has the user's disks, in any order; those in memory give way to the snapshot's. Warnings go to its
    /// console's notes, and whatever has been typed there follows what had been typed before.
    pub fn restore(
        system: &'static dyn System,
        file: &NamedFile,
        mut outside: Outside,
    ) -> Result<Self, Error> {
        Self::restore_with(system, file, &mut outside)
    }

    /// Becomes the session that was saved in `file`, with the same disks. After an error it is as it was.
    pub fn replace_by(&mut self, file: &NamedFile) -> Result<(), Error> {
        let typed = std::mem::take(&mut self.outside.console.typed);
        let restored = Self::restore_with(self.system, file, &mut self.outside);
        let destination = self.destination;
        *self = restored.inspect_err(|_| self.outside.console.typed = typed)?;
        destination.into_iter().for_each(|destination| self.set_destination(destination));
        Ok(())
    }

    fn restore_with(
        system: &'static dyn System,
        file: &NamedFile,
        outside: &mut Outside,
    ) -> Result<Self, Error> {
        let refuse = |reason| file.unsuitable(reason);
        let Contents {
            image,
            guest,
            dialogue,
            registers_at_prompt,
            ready_at,
            output,
            error,
            unreported_disk_error,
            mut typed,
            printed,
            printer,
            disk_service,
            disks,
            machine,
        } = decode(system, &file.bytes).and_then(|stored| stored.read().map_err(damaged)).map_err(refuse)?;
        let guest = guest.load(system, &image).map_err(refuse)?;
        let machine = machine.load(system).map_err(refuse)?;
        let warnings = disks::put_back(disks, &mut outside.disks, system.drives()).map_err(refuse)?;
        let console = &mut outside.console;
        console.notes.extend(warnings);
        typed.append(&mut console.typed);
        (console.typed, console.printed, console.printer) = (typed, printed, printer);
        console.disk_service = resumed_service(disk_service, console.disk_service, guest.as_deref());
        let error = error.map(GuestError::from);
        let as_then = |now: Register| Some(Register { value: *registers_at_prompt.get(now.name)?, ..now });
        let prompt_registers = machine.registers().into_iter().filter_map(as_then).collect();
        let outside = std::mem::take(outside);
        let mut session = Self {
            system,
            image,
            machine,
            outside,
            guest,
            dialogue,
            output,
            error,
            unreported_disk_error,
            prompt_registers,
            pokes: Vec::new(),
            destination: None,
            guard: None,
            remarks: Vec::new(),
            ready_at,
        };
        if session.dialogue.voice == Voice::Program && ready_at.is_some() {
            session.guard_return_stack();
        }
        Ok(session)
    }
}

/// The contents of a file of any format, as format 2 has them.
fn decode(system: &dyn System, file: &[u8]) -> Result<Stored, String> {
    let value = match envelope::open(system.name(), file)? {
        (1, payload) => format1::convert(&payload),
        (_, payload) => cbor::decode(&payload, cbor::MOST_ITEMS),
    };
    Ok(Stored(value.ok_or("the snapshot is damaged: its contents cannot be decoded")?))
}

/// The cause may quote the file, so it is cut short and escaped.
fn damaged(cause: String) -> String {
    let cause: String = cause.chars().take(200).flat_map(char::escape_default).collect();
    format!("the snapshot is damaged: no machine can be in the state that it holds ({cause})")
}

/// Whether the user's own program is at the far end of the line is a fact of this run, not of the saved one.
fn resumed_service(saved: DiskService, present: DiskService, guest: Option<&dyn Guest>) -> DiskService {
    let tells_transfers =
        guest.is_some_and(|guest| guest.cues().iter().any(|&(_, cue)| cue == Cue::Transfer));
    match (saved, present) {
        (_, DiskService::Never) => DiskService::Never,
        (DiskService::Never, _) if tells_transfers => DiskService::NotNow,
        (DiskService::Never, _) => DiskService::Always,
        _ => saved,
    }
}

/// An error that the guest is in the middle of reporting.
#[derive(Serialize, Deserialize)]
struct StoredError {
    message: Vec<u8>,
    is_unprinted: bool,
    explanation: Option<String>,
    time: Cycles,
    screen: Option<StoredLine>,
}

#[derive(Serialize, Deserialize)]
struct StoredLine(#[serde(with = "ScreenLineFields")] ScreenLine);

#[derive(Serialize, Deserialize)]
#[serde(remote = "ScreenLine")]
struct ScreenLineFields {
    file: Option<String>,
    drive: usize,
    screen: u32,
    line: u32,
    text: Vec<u8>,
}

impl From<GuestError> for StoredError {
    fn from(GuestError { message, is_unprinted, explanation, time, screen }: GuestError) -> Self {
        Self {
            message,
            is_unprinted,
            explanation: explanation.map(String::from),
            time,
            screen: screen.map(StoredLine),
        }
    }
}

impl From<StoredError> for GuestError {
    fn from(StoredError { message, is_unprinted, explanation, time, screen }: StoredError) -> Self {
        // An explanation lasts for ever. This loses a few words, and only of a snapshot taken during a message.
        let explanation = explanation.map(|text| &*text.leak());
        Self { message, is_unprinted, explanation, time, screen: screen.map(|line| line.0) }
    }
}
