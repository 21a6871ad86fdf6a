//! The steps that read and write memory. An offset counts bytes from its start.

use std::cell::Cell as Shared;

use super::routines::unaligned;
use super::run::{Flow, Registers};
use super::step::{Kind, Step};
use crate::Cell;
use crate::throw::{INVALID_ADDRESS, Outcome};

type Byte = Shared<u8>;
const CELL: usize = size_of::<Cell>();

/// Two views of the same memory.
pub struct Memory<'a> {
    bytes: &'a [Byte],
    cells: &'a [[Byte; CELL]],
}

impl<'a> Memory<'a> {
    pub fn new(memory: &'a mut [u8]) -> Self {
        let bytes = Shared::from_mut(memory).as_slice_of_cells();
        Self { bytes, cells: bytes.as_chunks().0 }
    }

    #[inline(always)]
    pub fn byte(&self, offset: Cell) -> Outcome<&'a Byte> {
        usize::try_from(offset as u64).ok().and_then(|offset| self.bytes.get(offset)).ok_or(INVALID_ADDRESS)
    }

    /// The low bits of an unaligned offset rotate to the top, so one comparison tests both alignment and range.
    #[inline(always)]
    fn aligned_cell(&self, offset: Cell) -> Option<&'a [Byte; CELL]> {
        self.cells.get(usize::try_from((offset as u64).rotate_right(CELL.ilog2())).ok()?)
    }

    fn any_cell(&self, offset: Cell) -> Option<&'a [Byte; CELL]> {
        self.bytes.get(usize::try_from(offset).ok()?..)?.first_chunk()
    }
}

/// Does a step that fetches or stores a cell, or names the routine that can.
#[inline(always)]
pub fn quick(kind: Kind, step: &Step, registers: &Registers) -> Outcome<Flow> {
    let Some(cell) = registers.state.memory.aligned_cell(offset(kind, step, registers)) else {
        std::hint::cold_path();
        return Ok(Flow::Instead(unaligned));
    };
    access(kind, step, registers, cell)
}

/// Does such a step, whatever its address is.
#[inline(always)]
pub fn general(step: &Step, registers: &Registers) -> Outcome<Flow> {
    let cell = registers.state.memory.any_cell(offset(step.kind, step, registers)).ok_or(INVALID_ADDRESS)?;
    access(step.kind, step, registers, cell)
}

#[inline(always)]
fn offset(kind: Kind, step: &Step, registers: &Registers) -> Cell {
    if matches!(kind, Kind::FetchAt | Kind::StoreAt) {
        step.n
    } else {
        registers.get(step.a).wrapping_add(step.n)
    }
}

#[inline(always)]
fn access(kind: Kind, step: &Step, registers: &Registers, cell: &[Byte; CELL]) -> Outcome<Flow> {
    let x = match kind {
        Kind::Store | Kind::StoreAt => registers.get(step.b),
        Kind::StoreNumber => step.m,
        _ => return registers.set(step.to, Cell::from_le_bytes(cell.each_ref().map(Byte::get))),
    };
    cell.iter().zip(x.to_le_bytes()).for_each(|(place, byte)| place.set(byte));
    Ok(Flow::Next)
}
