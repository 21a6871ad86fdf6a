//! The terminal's two streams of bytes, and the printer's one.

use std::collections::VecDeque;

/// What has been typed and not yet taken by the guest, and what it has printed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Console {
    /// A board removes a byte only when the guest has really received it.
    pub typed: VecDeque<u8>,
    /// The caller drains this.
    pub printed: Vec<u8>,
    /// What has been sent to the printer. The caller drains this too.
    pub printer: Vec<u8>,
    /// The board's remarks to the user, for standard error. The caller drains these too.
    pub notes: Vec<String>,
}
