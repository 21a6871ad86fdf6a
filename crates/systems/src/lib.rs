//! Fourfold's Forth systems, and the session that talks to them.
//!
//! ```
//! use fourfold_machine::{Cycles, Outside};
//! use fourfold_systems::{Event, Session, Setup, Voice};
//!
//! let system = fourfold_systems::find("cmforth").unwrap();
//! let mut session = Session::start(system, system.image(), &Setup::default(), Outside::default())?;
//! session.type_line(b"6 7 * .")?;
//! while session.run(Cycles(1_000_000)) == Event::Running {}
//! assert!(session.take_output().contains(&(Voice::Program, b"42 ".to_vec())));
//! # Ok::<(), fourfold_systems::Error>(())
//! ```

mod cmforth;
mod dialogue;
mod session;
mod system;
pub mod text;

pub use dialogue::{Cue, Voice, Want};
pub use session::{Event, GuestError, LONGEST_LINE, Session};
pub use system::{Error, Format, NamedFile, OutputFile, Rebuild, ScreenLine, Setup, System};

/// Every system.
pub static SYSTEMS: [&dyn System; 1] = [&cmforth::CmForth];

/// The system with this name on the command line.
pub fn find(name: &str) -> Option<&'static dyn System> {
    SYSTEMS.into_iter().find(|system| system.name() == name)
}
