//! The Novix NC4000 processor: a cycle-exact emulator and a disassembler.
