//! Having the terminal on standard input pass each key at once, without echo, and undoing that at every exit.

#[cfg(not(unix))]
pub use self::other::{KeyMode, width};
#[cfg(unix)]
pub use self::unix::{KeyMode, width};

const USUAL_WIDTH: usize = 80;

#[cfg(unix)]
mod unix {
    use std::io::{stdin, stdout};
    use std::sync::{Mutex, Once, PoisonError};

    use rustix::termios::{
        InputModes, LocalModes, OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcgetwinsize,
        tcsetattr,
    };
    use signal_hook::consts::{SIGALRM, SIGHUP, SIGQUIT, SIGTERM, SIGTSTP, SIGUSR1, SIGUSR2, SIGXCPU};
    use signal_hook::iterator::Signals;

    /// The user's settings, while ours are in force.
    static SAVED: Mutex<Option<Termios>> = Mutex::new(None);

    /// The mode lasts until this is dropped. Ctrl-C, Ctrl-Z and the treatment of output stay as they were.
    pub struct KeyMode(());

    impl KeyMode {
        /// `None` if standard input is no terminal.
        pub fn enter() -> Option<Self> {
            static WATCHING: Once = Once::new();
            let saved = tcgetattr(stdin()).ok()?;
            WATCHING.call_once(watch_signals);
            apply(SAVED.lock().unwrap_or_else(PoisonError::into_inner).insert(saved));
            Some(Self(()))
        }
    }

    impl Drop for KeyMode {
        fn drop(&mut self) {
            SAVED.lock().unwrap_or_else(PoisonError::into_inner).take().iter().for_each(restore);
        }
    }

    fn apply(saved: &Termios) {
        let mut mode = saved.clone();
        mode.local_modes -= LocalModes::ICANON | LocalModes::ECHO | LocalModes::IEXTEN;
        mode.input_modes -= InputModes::IXON | InputModes::ICRNL;
        mode.special_codes[SpecialCodeIndex::VMIN] = 1;
        mode.special_codes[SpecialCodeIndex::VTIME] = 0;
        set(&mode, b"\x1B[?2004h");
    }

    fn restore(saved: &Termios) {
        set(saved, b"\x1B[?2004l");
    }

    /// `brackets` asks the terminal to mark pasted text, or no longer. If it has gone, there is nothing to do.
    fn set(mode: &Termios, brackets: &[u8]) {
        let _ = tcsetattr(stdin(), OptionalActions::Now, mode);
        if crate::terminal::can_draw() {
            let _ = rustix::io::write(stdout(), brackets);
        }
    }

    /// A signal that ends or suspends the program still does, with the terminal as the user had it.
    fn watch_signals() {
        let signals = [SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2];
        let Ok(mut signals) = Signals::new(signals) else { return };
        std::thread::spawn(move || {
            for signal in &mut signals {
                let saved = SAVED.lock().unwrap_or_else(PoisonError::into_inner);
                saved.iter().for_each(restore);
                let _ = signal_hook::low_level::emulate_default_handler(signal);
                saved.iter().for_each(apply);
            }
        });
    }

    /// The columns of standard output's terminal.
    pub fn width() -> usize {
        let columns = tcgetwinsize(stdout()).map(|size| size.ws_col.into());
        columns.ok().filter(|&columns| columns > 1).unwrap_or(super::USUAL_WIDTH)
    }
}

/// Other hosts keep their own line editing, and deliver keys a line at a time.
#[cfg(not(unix))]
mod other {
    pub struct KeyMode(());

    impl KeyMode {
        pub fn enter() -> Option<Self> {
            None
        }
    }

    pub fn width() -> usize {
        super::USUAL_WIDTH
    }
}
