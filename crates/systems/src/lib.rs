//! Fourfold's Forth systems, and the session that talks to them.
//!
//! ```
//! use fourfold_machine::{Cycles, Outside};
//! use fourfold_systems::{Event, Session, Settings, Voice};
//!
//! let system = fourfold_systems::find("cmforth").unwrap();
//! let hardware = system.configure(&Settings::default())?;
//! let mut session = Session::switch_on(system, system.image(), &*hardware, Outside::default())?;
//! session.type_line(b"6 7 * .")?;
//! while session.run(Cycles(1_000_000)) == Event::Running {}
//! assert!(session.take_output().contains(&(Voice::Program, b"42 ".to_vec())));
//! # Ok::<(), fourfold_systems::Error>(())
//! ```

mod block_buffer;
pub mod cable;
mod cmforth;
pub mod debug_target;
mod deprecated;
mod destination;
mod dialogue;
mod f83;
mod fig;
pub mod ga144;
mod guest;
mod hardware;
mod help;
mod options;
mod pins;
pub mod polyforth;
mod preset;
mod session;
pub mod source;
mod spelling;
mod stored;
mod system;
mod threaded;

pub use block_buffer::{BlockBuffer, Poke};
#[allow(deprecated)]
pub use deprecated::{Moment, SYSTEMS, Setup, lens};
pub use destination::Destination;
pub use dialogue::{Cue, Voice, Want};
pub use fourfold_boards::dos::Screenshot;
pub use fourfold_boards::evb;
pub use fourfold_boards::ww::{self, picture};
pub use fourfold_glossary as glossary;
pub use fourfold_glossary::Dialect;
pub use fourfold_text as text;
pub use guest::{Guest, ScreenLine};
pub use hardware::Hardware;
pub use options::{OptionSpec, Settings, Takes};
pub use preset::Preset;
pub use session::{Checkpoint, Event, GuestError, LONGEST_LINE, MachineKind, Session};
pub use spelling::spellings;
pub use stored::Stored;
pub use system::{Error, Format, NamedFile, OutputFile, Rebuild, System};

/// Every system.
pub static TABLE: &[&dyn System] =
    &[&cmforth::CmForth, &f83::F83, &fig::Fig, &polyforth::PolyForth, &ga144::Ga144];

/// The system with this name on the command line.
pub fn find(name: &str) -> Option<&'static dyn System> {
    TABLE.iter().copied().find(|system| system.name() == name)
}
