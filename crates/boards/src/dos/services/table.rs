//! The table of handles, and what they are open on.

use crate::dos::drive::File;
use crate::dos::error::{DosError, DosResult};
use crate::dos::name::Name;

const HANDLES: usize = 20;

/// What a handle reads and writes.
#[derive(Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Target {
    Console,
    Printer,
    /// NUL, and the ports that lead nowhere.
    Nothing,
    File(File),
}

impl Target {
    /// A device's name counts in any directory and with any extension.
    pub fn device(name: Name) -> Option<Self> {
        match name.upper().base() {
            b"CON" => Some(Self::Console),
            b"PRN" | b"LPT1" => Some(Self::Printer),
            b"NUL" | b"AUX" | b"COM1" => Some(Self::Nothing),
            _ => None,
        }
    }
}

/// An open file or device. Duplicated handles share one.
#[derive(Clone, serde::Serialize, serde::Deserialize)]
pub struct Stream {
    pub target: Target,
    pub can_read: bool,
    pub can_write: bool,
    pub position: u32,
    /// Whether a device passes single bytes instead of lines.
    pub is_raw: bool,
    pub is_written: bool,
    /// The date that the program has set, which outlasts later writes.
    pub modified: Option<i64>,
}

impl Stream {
    pub fn new(target: Target) -> Self {
        let (can_read, can_write) = (true, true);
        Self { target, can_read, can_write, position: 0, is_raw: false, is_written: false, modified: None }
    }
}

#[derive(Clone, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Handles {
    /// Each handle's place in `streams`. A stream that no handle has is free.
    handles: [Option<usize>; HANDLES],
    streams: [Stream; HANDLES],
}

impl Default for Handles {
    /// Standard input, output and error, AUX and PRN.
    fn default() -> Self {
        let mut handles = [None; HANDLES];
        handles[..5].copy_from_slice(&[0, 0, 0, 1, 2].map(Some));
        let mut streams = std::array::from_fn(|_| Stream::new(Target::Nothing));
        (streams[0].target, streams[2].target) = (Target::Console, Target::Printer);
        Self { handles, streams }
    }
}

impl Handles {
    fn place(&self, handle: u16) -> DosResult<usize> {
        self.handles.get(usize::from(handle)).copied().flatten().ok_or(DosError::InvalidHandle)
    }

    pub fn stream(&mut self, handle: u16) -> DosResult<&mut Stream> {
        self.place(handle).map(|place| &mut self.streams[place])
    }

    /// The lowest handle that is not in use.
    pub fn vacant(&self) -> DosResult<u16> {
        let handle = self.handles.iter().position(Option::is_none).ok_or(DosError::TooManyOpenFiles)?;
        Ok(handle as u16)
    }

    pub fn open(&mut self, stream: Stream) -> DosResult<u16> {
        let handle = self.vacant()?;
        let place = (0..HANDLES).find(|&place| !self.handles.contains(&Some(place)));
        let place = place.ok_or(DosError::TooManyOpenFiles)?;
        self.streams[place] = stream;
        self.handles[usize::from(handle)] = Some(place);
        Ok(handle)
    }

    pub fn close(&mut self, handle: u16) -> DosResult {
        self.place(handle).map(|_| self.handles[usize::from(handle)] = None)
    }

    /// Makes `copy` stand for the same stream as `handle`.
    pub fn duplicate(&mut self, handle: u16, copy: u16) -> DosResult {
        let place = self.place(handle)?;
        *self.handles.get_mut(usize::from(copy)).ok_or(DosError::InvalidHandle)? = Some(place);
        Ok(())
    }

    pub fn follow_rename(&mut self, old: &File, new: &File) {
        for stream in &mut self.streams {
            if matches!(&stream.target, Target::File(file) if file == old) {
                stream.target = Target::File(new.clone());
            }
        }
    }
}

fourfold_machine::stored_if!(Handles, |it| it.handles.iter().flatten().all(|&place| place < HANDLES));
