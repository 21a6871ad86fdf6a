//! A pseudo-terminal that stands for the far end of a machine's serial line.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::os::unix::fs::OpenOptionsExt;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::OFlags;
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};

/// A wait ends this soon, so that Ctrl-C is noticed.
const LONGEST_WAIT: Timespec = Timespec { tv_sec: 0, tv_nsec: 200_000_000 };

pub struct Pty {
    ours: File,
    /// Held open, so that the user's tools can come and go.
    theirs: File,
    pub path: String,
}

fn unless_blocked(result: io::Result<usize>) -> io::Result<usize> {
    result.or_else(|error| if error.kind() == ErrorKind::WouldBlock { Ok(0) } else { Err(error) })
}

impl Pty {
    /// It passes every byte unchanged.
    pub fn open() -> io::Result<Self> {
        let ours = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
        grantpt(&ours).and_then(|()| unlockpt(&ours))?;
        rustix::fs::fcntl_setfl(&ours, OFlags::NONBLOCK)?;
        let path = ptsname(&ours, Vec::new())?.to_string_lossy().into_owned();
        let theirs = File::options().read(true).custom_flags(OFlags::NOCTTY.bits() as i32).open(&path)?;
        let mut mode = tcgetattr(&theirs)?;
        mode.make_raw();
        tcsetattr(&theirs, OptionalActions::Now, &mode)?;
        Ok(Self { ours: ours.into(), theirs, path })
    }

    fn wait_until(&self, ready: PollFlags) {
        // A signal only ends the wait sooner.
        let _ = poll(&mut [PollFd::new(&self.ours, ready)], Some(&LONGEST_WAIT));
    }

    /// What has come, after a short wait for it if `waits`.
    pub fn read(&mut self, waits: bool) -> io::Result<Vec<u8>> {
        if waits {
            self.wait_until(PollFlags::IN);
        }
        let mut buffer = [0; 4096];
        unless_blocked(self.ours.read(&mut buffer)).map(|count| buffer[..count].into())
    }

    /// Says how many it took.
    pub fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.wait_until(PollFlags::OUT);
        unless_blocked(self.ours.write(bytes))
    }
}

/// Closing drops what the far end has not read, so it gets a moment.
impl Drop for Pty {
    fn drop(&mut self) {
        for _ in 0..20 {
            std::thread::sleep(std::time::Duration::from_millis(10));
            if rustix::io::ioctl_fionread(&self.theirs).unwrap_or(0) == 0 {
                break;
            }
        }
    }
}
