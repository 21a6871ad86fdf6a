//! The user's terminal.

mod dictionary;
mod editor;
mod history;
mod keyboard;
mod line;
mod mode;
mod notice;
#[cfg(unix)]
mod pty;
pub mod signals;

use std::io::IsTerminal;

pub use self::dictionary::Dictionary;
pub use self::editor::{Edit, Editor};
pub use self::history::History;
pub use self::keyboard::Keyboard;
pub use self::line::{Typing, read_line};
pub use self::mode::{FullScreen, size};
pub use self::notice::Notice;
#[cfg(unix)]
pub use self::pty::Pty;

/// Whether standard output is a terminal that obeys escape sequences.
pub fn can_draw() -> bool {
    std::io::stdout().is_terminal() && obeys_escapes()
}

pub fn obeys_escapes() -> bool {
    std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}
