//! A guest's block buffer, as it is seen from outside the machine.

use fourfold_machine::{Address, Storage};

/// A value to store in a machine's memory, and its address.
pub type Poke = (Address, u32);

/// A buffer that holds a block.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BlockBuffer {
    /// The guest's number for the block.
    pub block: u32,
    /// The disk or file that the block is in.
    pub storage: Storage,
    /// Where it starts there, in bytes.
    pub offset: u64,
    /// What the buffer holds.
    pub bytes: Vec<u8>,
    /// The stores that make the guest read the block again. An updated buffer has none.
    pub emptying: Option<Vec<Poke>>,
}

impl BlockBuffer {
    /// The buffer of a block that is `index` blocks into its storage.
    pub fn new(
        block: u32,
        storage: Storage,
        index: u32,
        bytes: Vec<u8>,
        emptying: Option<Vec<Poke>>,
    ) -> Self {
        Self { block, storage, offset: u64::from(index) * bytes.len() as u64, bytes, emptying }
    }
}
