//! The 6809 boards and their chips, driven through their registers and by small programs.

mod acia;
mod controller;
mod ef9364;
mod formatting;
mod images;
mod memory;
mod pia;
mod ports;
mod properties;
mod rig;
mod sbc;
mod terminal;
