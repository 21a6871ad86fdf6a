//! Main memory as a plain array, which is all that the common instructions need of a board.

use crate::Bus;

/// The cells in a page, which address bits 15-12 select.
const PAGE_CELLS: usize = 0x1000;

/// What a [`Bus`] exposes to the processor through [`Bus::flat`].
pub struct Flat<'a> {
    /// What [`Bus::read`] gives for each address.
    pub cells: &'a mut [u16; 0x1_0000],
    /// What [`Bus::is_trap`] gives for each address.
    pub traps: &'a [bool; 0x1_0000],
    /// The 4K pages in which a write changes that one cell. Any other write goes to [`Bus::write`].
    pub plain_ram: [bool; 16],
    /// Set by each write to `cells`.
    pub written: &'a mut bool,
}

impl Flat<'_> {
    #[inline(always)]
    pub(crate) fn is_plain_ram(&self, address: u16) -> bool {
        self.plain_ram[usize::from(address) / PAGE_CELLS]
    }
}

impl Bus for Flat<'_> {
    #[inline(always)]
    fn read(&mut self, address: u16) -> u16 {
        self.cells[usize::from(address)]
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u16) {
        *self.written = true;
        self.cells[usize::from(address)] = value;
    }

    #[inline(always)]
    fn is_trap(&self, address: u16) -> bool {
        self.traps[usize::from(address)]
    }
}
