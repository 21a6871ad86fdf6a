//! Fourfold's computers, a module for each, and the parts that they share.

pub mod dos;
pub mod novix;
pub mod serial_line;
