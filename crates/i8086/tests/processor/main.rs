//! The processor, through its public interface. Expected values come from Intel's data book.

mod arithmetic;
mod disassembly;
mod equivalence;
mod interrupts;
mod memory;
mod ports;
mod rig;
mod running;
mod strings;
mod timing;
