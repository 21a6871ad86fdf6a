//! The names of version 0.1, which forward to the present ones.

use fourfold_machine::Outside;

use crate::evb;

impl evb::Board {
    /// The old name of [`flush_flash`](Self::flush_flash).
    #[deprecated(note = "renamed to `flush_flash`")]
    pub fn settle(&mut self, outside: &mut Outside) {
        self.flush_flash(outside);
    }

    /// The old name of [`take_received`](Self::take_received).
    #[deprecated(note = "renamed to `take_received`")]
    pub fn take_heard(&mut self) -> Vec<u8> {
        self.take_received()
    }
}
