//! Ctrl-C, SIGTERM and SIGHUP. Each only sets a flag, so that the run can stop where nothing is lost.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Once};
use std::thread;
use std::time::Duration;

use signal_hook::consts::SIGINT;
use signal_hook::flag;
use signal_hook::low_level::emulate_default_handler;

#[cfg(not(unix))]
use self::other::{ending_signals, on_each};
#[cfg(unix)]
pub use self::unix::is_ignored;
#[cfg(unix)]
use self::unix::{ending_signals, on_each};
use crate::failure::Failure;

/// A run that has not ended so long after SIGTERM or SIGHUP is stuck, and is ended without more ado.
const GRACE: Duration = Duration::from_secs(10);

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// The number of the signal that is ending the run, or 0.
static ENDING: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Catches the signals from now on. `wake` is called after each, on another thread, to end a wait.
pub fn catch(wake: impl Fn() + Send + 'static) {
    static CAUGHT: Once = Once::new();
    let mut signals = ending_signals();
    // A signal that cannot be caught still ends the program.
    CAUGHT.call_once(|| {
        for &signal in &signals {
            let _ = flag::register_usize(signal, Arc::clone(&ENDING), signal as usize);
        }
        for &signal in signals.iter().chain(&[SIGINT]) {
            let _ = flag::register(signal, interrupt_flag());
        }
    });
    signals.push(SIGINT);
    on_each(&signals, move || {
        wake();
        if ending().is_some() {
            thread::sleep(GRACE);
            super::mode::restore_at_once();
            end_as_signalled();
        }
    });
}

/// It is set by each of the signals, and by the key that calls the debugger.
pub fn interrupt_flag() -> Arc<AtomicBool> {
    Arc::clone(&INTERRUPTED)
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::SeqCst)
}

/// Goes on after Ctrl-C. There is no going on after the others.
pub fn clear_interrupt() {
    INTERRUPTED.store(false, Ordering::SeqCst);
    INTERRUPTED.fetch_or(ending().is_some(), Ordering::SeqCst);
}

/// SIGTERM or SIGHUP, if one has come.
pub fn ending() -> Option<i32> {
    Some(ENDING.load(Ordering::SeqCst) as i32).filter(|&signal| signal != 0)
}

/// Fails if a signal has come.
pub fn check() -> Result<(), Failure> {
    match is_interrupted() {
        true => Err(ending().map_or(Failure::Interrupted, Failure::Terminated)),
        false => Ok(()),
    }
}

/// If SIGTERM or SIGHUP has come, lets it end the process, so that the parent sees what did.
pub fn end_as_signalled() {
    let _ = ending().map(emulate_default_handler);
}

#[cfg(unix)]
mod unix {
    use std::io::IsTerminal;

    use signal_hook::consts::{SIGHUP, SIGTERM};
    use signal_hook::iterator::Signals;

    pub fn ending_signals() -> Vec<i32> {
        [SIGTERM, SIGHUP].into_iter().filter(|&signal| !is_ignored(signal)).collect()
    }

    /// Whether the parent has asked for the signal to be ignored, as `nohup` does. Where there is no `/proc` to say,
    /// the sign of `nohup` is that it has taken the output away from the terminal.
    pub fn is_ignored(signal: i32) -> bool {
        let status = std::fs::read("/proc/self/status").unwrap_or_default();
        let status = String::from_utf8_lossy(&status);
        let mask = status
            .lines()
            .find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
        mask.map_or(signal == SIGHUP && !std::io::stdout().is_terminal(), |mask| {
            mask >> (signal - 1) & 1 == 1
        })
    }

    pub fn on_each(signals: &[i32], act: impl Fn() + Send + 'static) {
        if let Ok(mut signals) = Signals::new(signals) {
            std::thread::spawn(move || signals.forever().for_each(|_| act()));
        }
    }
}

/// Other hosts cannot wait for a signal, so they look at the flag now and then.
#[cfg(not(unix))]
mod other {
    pub fn ending_signals() -> Vec<i32> {
        vec![signal_hook::consts::SIGTERM]
    }

    pub fn on_each(_signals: &[i32], act: impl Fn() + Send + 'static) {
        std::thread::spawn(move || {
            loop {
                std::thread::sleep(std::time::Duration::from_millis(50));
                if super::is_interrupted() {
                    act();
                }
            }
        });
    }
}
