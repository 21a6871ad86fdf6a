//! The chip through its public interface.

mod debugging;
mod equivalence;
mod opcodes;
mod pins;
mod ports;
mod recorded;
mod support;
