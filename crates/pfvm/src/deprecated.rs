//! The names of version 0.1, which forward to the present ones.

use fourfold_machine::Outside;

use crate::Umbilical;

impl Umbilical {
    /// The old name of [`receive`](Self::receive).
    #[deprecated(note = "renamed to `receive`")]
    pub fn hear(&mut self, byte: u8, outside: &mut Outside) {
        self.receive(byte, outside);
    }

    /// The old name of [`next_to_send`](Self::next_to_send).
    #[deprecated(note = "renamed to `next_to_send`")]
    pub fn speak(&mut self, outside: &mut Outside) -> Option<u8> {
        self.next_to_send(outside)
    }
}
