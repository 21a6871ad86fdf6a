//! Drives any of Fourfold's systems. The command line, the page and the debugger are all front ends of one
//! [`Emulator`], which owns the disks, the queue of source lines, includes, located errors, time slices and snapshots.
//!
//! ```
//! use fourfold_emulator::Emulator;
//!
//! let mut forth = Emulator::new("cmforth")?;
//! assert_eq!(forth.eval("6 7 * .")?, "42 ");
//! # Ok::<(), fourfold_emulator::Error>(())
//! ```
//!
//! A front end that has a terminal of its own runs the loop of [`Emulator::run`] itself:
//!
//! ```
//! use fourfold_emulator::{Emulator, NoInput, Text};
//! use fourfold_systems::Event;
//!
//! let mut forth = Emulator::new("fig")?;
//! forth.add_source(Text::new("example", "6 7 * ."));
//! loop {
//!     let budget = forth.budget()?;
//!     match forth.session_mut().run(budget) {
//!         Event::Wants(_) if !forth.feed(&mut NoInput)? => break,
//!         event => forth.check(&event)?,
//!     }
//! }
//! assert!(forth.session_mut().take_output().iter().any(|(_, bytes)| bytes == b"42 "));
//! # Ok::<(), fourfold_emulator::Error>(())
//! ```

mod assembly;
mod builder;
mod edits;
mod emulator;
mod error;
mod eval;
mod files;
mod help;
mod line;
mod queue;
mod report;
mod source;
mod typing;

pub use assembly::assemble;
pub use builder::{Builder, assign_drives};
pub use emulator::Emulator;
pub use error::{Error, ErrorKind};
pub use files::{Files, MemoryFiles};
pub use source::{
    Input, NoInput, Reading, STANDARD_INPUT, Source, SourceKind, Text, blocks_in, refuse_container,
};
