//! Fourfold's host Forth.
