//! The heap's bookkeeping. It is kept outside addressable memory, where no program can damage it.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::Cell;
use crate::memory::CELL;

/// The most bytes that can be allocated at one time.
pub const CAPACITY: Cell = 1 << 30;
/// The most blocks, which bounds the size of the bookkeeping.
const BLOCKS: usize = 1 << 24;

pub struct Heap {
    /// The size of the block at each address.
    blocks: HashMap<Cell, Cell>,
    /// The size of the gap at each address. No gap touches another, or the top.
    gaps: BTreeMap<Cell, Cell>,
    gaps_by_size: BTreeSet<(Cell, Cell)>,
    top: Cell,
    limit: Cell,
}

impl Heap {
    pub fn new(start: Cell) -> Self {
        Self {
            blocks: HashMap::new(),
            gaps: BTreeMap::new(),
            gaps_by_size: BTreeSet::new(),
            top: start,
            limit: start + CAPACITY,
        }
    }

    /// The end of the highest block.
    pub fn top(&self) -> Cell {
        self.top
    }

    pub fn size_of(&self, address: Cell) -> Option<Cell> {
        self.blocks.get(&address).copied()
    }

    /// Takes an aligned block from the smallest gap that fits, or else from the top.
    pub fn allocate(&mut self, size: Cell) -> Option<Cell> {
        let size = rounded(size).filter(|_| self.blocks.len() < BLOCKS)?;
        self.blocks.try_reserve(1).ok()?;
        let address = self.gaps_by_size.range((size, 0)..).next().map_or(self.top, |&(_, address)| address);
        self.claim(address, size)?;
        self.blocks.insert(address, size);
        Some(address)
    }

    pub fn free(&mut self, address: Cell) -> Option<()> {
        let size = self.blocks.remove(&address)?;
        self.release(address, size);
        Some(())
    }

    /// Changes the size of a block without moving it, if there is room.
    pub fn resize_in_place(&mut self, address: Cell, size: Cell) -> Option<()> {
        let (old, new) = (self.size_of(address)?, rounded(size)?);
        if new > old {
            self.claim(address + old, new - old)?;
        } else if new < old {
            self.release(address + new, old - new);
        }
        self.blocks.insert(address, new);
        Some(())
    }

    /// Takes `size` bytes from the gap, or the top, that starts at `address`.
    fn claim(&mut self, address: Cell, size: Cell) -> Option<()> {
        if address == self.top {
            self.top = Some(address + size).filter(|&top| top <= self.limit)?;
            return Some(());
        }
        let spare = self.gaps.get(&address).map(|gap| gap - size).filter(|&spare| spare >= 0)?;
        self.remove_gap(address);
        if spare > 0 {
            self.add_gap(address + size, spare);
        }
        Some(())
    }

    /// Gives a region back, and joins it to the free space on either side.
    fn release(&mut self, address: Cell, size: Cell) {
        let end = address + size + self.remove_gap(address + size);
        let below = self.gaps.range(..address).next_back().filter(|&(start, size)| start + size == address);
        let start = below.map_or(address, |(&start, _)| start);
        self.remove_gap(start);
        if end == self.top {
            self.top = start;
        } else {
            self.add_gap(start, end - start);
        }
    }

    fn add_gap(&mut self, address: Cell, size: Cell) {
        self.gaps.insert(address, size);
        self.gaps_by_size.insert((size, address));
    }

    /// Returns the size of the gap, or 0 if none starts there.
    fn remove_gap(&mut self, address: Cell) -> Cell {
        let size = self.gaps.remove(&address).unwrap_or(0);
        self.gaps_by_size.remove(&(size, address));
        size
    }
}

/// Whole cells, and at least one so that every block has an address of its own.
fn rounded(size: Cell) -> Option<Cell> {
    (0..=CAPACITY).contains(&size).then(|| (size.max(1) + CELL - 1) / CELL * CELL)
}
