//! Fourfold's computers, a module for each, and the parts that they share.

mod chassis;
pub mod chips;
pub mod dos;
pub mod evb;
pub mod novix;
pub mod sbc;
pub mod serial_line;
pub mod ww;
