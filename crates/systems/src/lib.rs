//! Fourfold's Forth systems, and the session that talks to them.
