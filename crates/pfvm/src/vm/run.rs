//! The inner loop.

use super::Registers;
use crate::cells::Cells;
use crate::execute::Table;

/// A run of plain instructions.
pub struct Run<'a> {
    pub registers: &'a mut Registers,
    pub cycles: &'a mut u64,
    pub table: &'a Table,
    /// A push of the return stack into this cell is not a plain instruction.
    pub guard: Option<u16>,
    pub end: u64,
}

impl Run<'_> {
    /// Returns the first instruction that is not plain, which has been fetched and counted.
    #[inline(never)]
    pub fn on(self, mut memory: impl Cells) -> Option<u16> {
        let Self { table, guard, end, .. } = self;
        let (mut registers, mut left) = (*self.registers, end.saturating_sub(*self.cycles));
        let mut special = None;
        while left > 0 && !memory.stops(&registers, end - left) {
            left -= 1;
            let cell = registers.fetch(&memory);
            if !registers.execute(&mut memory, cell, table[usize::from(cell)], guard) {
                special = Some(cell);
                break;
            }
        }
        (*self.registers, *self.cycles) = (registers, (*self.cycles).max(end - left));
        special
    }
}
