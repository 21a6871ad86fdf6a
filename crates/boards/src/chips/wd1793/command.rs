//! The command register.

/// What the top bits ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Restore,
    Seek,
    Step,
    StepIn,
    StepOut,
    ReadSector,
    WriteSector,
    ReadAddress,
    ForceInterrupt,
    ReadTrack,
    WriteTrack,
}

/// A command. Each flag has a meaning for some operations only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Command(pub u8);

impl Command {
    pub fn operation(self) -> Operation {
        match self.0 >> 4 {
            0x0 => Operation::Restore,
            0x1 => Operation::Seek,
            0x2 | 0x3 => Operation::Step,
            0x4 | 0x5 => Operation::StepIn,
            0x6 | 0x7 => Operation::StepOut,
            0x8 | 0x9 => Operation::ReadSector,
            0xA | 0xB => Operation::WriteSector,
            0xC => Operation::ReadAddress,
            0xD => Operation::ForceInterrupt,
            0xE => Operation::ReadTrack,
            _ => Operation::WriteTrack,
        }
    }

    /// Type I.
    pub fn moves_head(self) -> bool {
        !self.bit(7)
    }

    pub fn updates_track(self) -> bool {
        self.bit(4)
    }

    pub fn loads_head(self) -> bool {
        self.bit(3)
    }

    pub fn verifies(self) -> bool {
        self.bit(2)
    }

    /// With a clock of 1 MHz.
    pub fn step_milliseconds(self) -> u64 {
        [6, 12, 20, 30][usize::from(self.0 & 3)]
    }

    // Types II and III.

    pub fn writes(self) -> bool {
        matches!(self.operation(), Operation::WriteSector | Operation::WriteTrack)
    }

    pub fn is_multiple(self) -> bool {
        matches!(self.operation(), Operation::ReadSector | Operation::WriteSector) && self.bit(4)
    }

    pub fn settles(self) -> bool {
        self.bit(2)
    }

    /// Only the lowest bit of an ID's side is compared.
    pub fn accepts_side(self, side: u8) -> bool {
        !self.bit(1) || self.bit(3) == (side & 1 != 0)
    }

    pub fn marks_deleted(self) -> bool {
        self.bit(0)
    }

    // Type IV.

    pub fn interrupts_now(self) -> bool {
        self.bit(3)
    }

    pub fn interrupts_later(self) -> bool {
        self.0 & 7 != 0
    }

    pub fn interrupts_on_index(self) -> bool {
        self.bit(2)
    }

    /// Whether READY's change to this level interrupts.
    pub fn interrupts_on_ready(self, ready: bool) -> bool {
        self.bit(if ready { 0 } else { 1 })
    }

    fn bit(self, number: u8) -> bool {
        self.0 >> number & 1 != 0
    }
}
