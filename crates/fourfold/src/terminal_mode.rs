//! Having the terminal on standard input pass each key at once, without echo.

#[cfg(unix)]
use rustix::termios::{LocalModes, OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcsetattr};

/// The mode lasts until this is dropped. Ctrl-C and the treatment of output stay as they were.
pub struct KeyMode {
    #[cfg(unix)]
    saved: Termios,
}

#[cfg(unix)]
impl KeyMode {
    /// `None` if standard input is no terminal.
    pub fn enter() -> Option<Self> {
        let saved = tcgetattr(std::io::stdin()).ok()?;
        let mut mode = saved.clone();
        mode.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
        mode.special_codes[SpecialCodeIndex::VMIN] = 1;
        mode.special_codes[SpecialCodeIndex::VTIME] = 0;
        tcsetattr(std::io::stdin(), OptionalActions::Now, &mode).ok()?;
        Some(Self { saved })
    }
}

#[cfg(unix)]
impl Drop for KeyMode {
    fn drop(&mut self) {
        // If the terminal has gone, there is nothing to restore.
        let _ = tcsetattr(std::io::stdin(), OptionalActions::Now, &self.saved);
    }
}

#[cfg(not(unix))]
impl KeyMode {
    /// Other hosts keep their own line editing, and deliver keys a line at a time.
    pub fn enter() -> Option<Self> {
        None
    }
}
