//! Making the guest forget what it has read of a disk that another program has since changed.

use fourfold_machine::Freshness;

use super::Session;
use crate::Poke;

impl Session {
    /// Marks as empty each buffer whose block has been edited, and corrects the lengths that the guest remembers of
    /// its files. Gives the edited blocks whose buffers are kept, because the guest has changed them too.
    ///
    /// Gives nothing, and does nothing, if the guest is not known or is in the middle of its disk words.
    pub fn empty_stale_buffers(&mut self) -> Option<Vec<u32>> {
        let (machine, outside) = (self.machine.as_ref(), &self.outside);
        let guest =
            self.guest.as_ref().filter(|guest| self.ready_at.is_some() && guest.is_interruptible(machine))?;
        let (mut pokes, mut kept) = (guest.new_file_lengths(machine, outside), Vec::new());
        for buffer in guest.block_buffers(machine, outside) {
            match (buffer.storage.freshness(outside, buffer.offset, &buffer.bytes), buffer.emptying) {
                (Freshness::Current, _) => {}
                (Freshness::Stale, Some(emptying)) => pokes.extend(emptying),
                _ => kept.push(buffer.block),
            }
        }
        pokes.iter().for_each(|&(address, value)| self.machine.poke(address, value));
        self.pokes = pokes;
        Some(kept)
    }

    /// The stores that [`Self::empty_stale_buffers`] made last, once. A replay of the run must repeat them.
    pub fn take_pokes(&mut self) -> Vec<Poke> {
        std::mem::take(&mut self.pokes)
    }
}
