//! What the single-instruction vectors leave out. Instructions are in octal.

mod arithmetic;
mod control;
mod disassembly;
mod interrupt;
mod memory;
mod ports;
mod registers;
mod repeat;
mod rig;
mod running;
