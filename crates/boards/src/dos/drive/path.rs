//! The guest's paths. They are reduced to checked names here, so `.` and `..` never reach the host.

use super::{DRIVES, DriveState};
use crate::dos::error::{DosError, DosResult};
use crate::dos::name::{Name, split_drive};

/// The most characters in a directory's path, without the drive and the first backslash.
const LONGEST_DIRECTORY: usize = 63;

/// A name or a pattern in a directory.
#[derive(Clone, Debug)]
pub struct Path {
    /// The steps from the root.
    pub directory: Vec<Name>,
    pub name: Name,
}

fn is_slash(byte: &u8) -> bool {
    matches!(byte, b'\\' | b'/')
}

impl DriveState {
    /// A name in the current directory.
    pub fn here(&self, name: Name) -> Path {
        Path { directory: self.directory.clone(), name }
    }

    /// The current directory as DOS spells it.
    pub fn directory_text(&self) -> String {
        self.directory.iter().map(|step| step.upper().to_string()).collect::<Vec<_>>().join("\\")
    }

    /// The steps from the root to what `text` names.
    pub fn steps(&self, text: &[u8]) -> DosResult<Vec<Name>> {
        let (drive, text) = split_drive(text);
        if drive.is_some_and(|drive| drive > DRIVES) {
            return Err(DosError::PathNotFound);
        }
        let mut steps = if text.first().is_some_and(is_slash) { Vec::new() } else { self.directory.clone() };
        for step in text.split(is_slash).map(<[u8]>::trim_ascii) {
            match step {
                b"" | b"." => {}
                b".." => drop(steps.pop().ok_or(DosError::PathNotFound)?),
                _ => steps.push(Name::from_text(step).ok_or(DosError::PathNotFound)?),
            }
        }
        Ok(steps)
    }

    /// The steps to a directory, if its path is short enough to be the current one.
    pub fn directory_steps(&self, text: &[u8]) -> DosResult<Vec<Name>> {
        let steps = self.steps(text)?;
        let length: usize = steps.iter().map(|step| step.to_string().len() + 1).sum();
        if length > LONGEST_DIRECTORY + 1 { Err(DosError::PathNotFound) } else { Ok(steps) }
    }

    pub fn path(&self, text: &[u8]) -> DosResult<Path> {
        let mut directory = self.steps(text)?;
        let name = directory.pop().ok_or(DosError::PathNotFound)?;
        Ok(Path { directory, name })
    }
}
