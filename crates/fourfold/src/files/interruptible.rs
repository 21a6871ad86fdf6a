//! Pipes and terminals, whose other end can keep us waiting for ever. A signal ends the wait with an error.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::sync::LazyLock;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use crate::terminal::signals;

/// How long a wait goes on after a signal. A reader that is only slow gets the last of the output.
const PATIENCE: Duration = Duration::from_millis(200);
/// A pipe that has any room takes so much without waiting.
const PIPE_BUF: usize = 4096;

/// Not of the kind `Interrupted`, which would be tried again.
fn given_up() -> io::Error {
    io::Error::other("interrupted while waiting for it")
}

/// A file of any kind.
pub struct Interruptible {
    file: File,
    may_wait: bool,
}

impl Interruptible {
    fn new(file: File) -> Self {
        Self { may_wait: host::may_wait(&file), file }
    }

    pub fn open(path: &Path, options: &OpenOptions) -> io::Result<Self> {
        if !super::is_device(path) {
            return options.open(path).map(Self::new);
        }
        // Opening a named pipe waits for its other end, and no signal ends that.
        let ((sender, opened), path, options) = (channel(), path.to_owned(), options.clone());
        std::thread::Builder::new().spawn(move || sender.send(options.open(path)))?;
        loop {
            match opened.recv_timeout(PATIENCE) {
                Ok(file) => return file.map(Self::new),
                Err(RecvTimeoutError::Timeout) if !signals::is_interrupted() => {}
                Err(_) => return Err(given_up()),
            }
        }
    }

    pub fn set_len(&self, size: u64) -> io::Result<()> {
        self.file.set_len(size)
    }

    fn wait(&self, to_write: bool) -> io::Result<()> {
        while self.may_wait && !host::becomes_ready(&self.file, to_write)? {
            if signals::is_interrupted() {
                return Err(given_up());
            }
        }
        Ok(())
    }

    fn write_some(&self, bytes: &[u8]) -> io::Result<usize> {
        self.wait(true)?;
        (&self.file).write(if self.may_wait { &bytes[..bytes.len().min(PIPE_BUF)] } else { bytes })
    }
}

impl Read for Interruptible {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.wait(false).and_then(|()| self.file.read(buffer))
    }
}

impl Write for Interruptible {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_some(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Interruptible {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.file.seek(place)
    }
}

/// The process's own outputs.
#[derive(Clone, Copy)]
pub enum Standard {
    Output,
    Error,
}

impl Write for Standard {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        static PIPES: LazyLock<[Option<Interruptible>; 2]> = LazyLock::new(|| {
            let files = [host::duplicate(io::stdout()), host::duplicate(io::stderr())];
            files.map(|file| file.map(Interruptible::new).filter(|file| file.may_wait))
        });
        match (&PIPES[*self as usize], self) {
            (Some(pipe), _) => pipe.write_some(bytes),
            (None, Self::Output) => io::stdout().write(bytes),
            (None, Self::Error) => io::stderr().write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

#[cfg(unix)]
mod host {
    use std::fs::File;
    use std::io::{self, IsTerminal};
    use std::os::fd::AsFd;
    use std::os::unix::fs::FileTypeExt;

    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::io::retry_on_intr;

    pub fn duplicate(stream: impl AsFd) -> Option<File> {
        stream.as_fd().try_clone_to_owned().ok().map(File::from)
    }

    pub fn may_wait(file: &File) -> bool {
        let kind = file.metadata().map(|metadata| metadata.file_type());
        kind.is_ok_and(|kind| {
            kind.is_fifo() || kind.is_socket() || kind.is_char_device() && file.is_terminal()
        })
    }

    pub fn becomes_ready(file: &File, to_write: bool) -> io::Result<bool> {
        let wanted = if to_write { PollFlags::OUT } else { PollFlags::IN };
        let patience = Timespec::try_from(super::PATIENCE).map_err(io::Error::other)?;
        Ok(retry_on_intr(|| poll(&mut [PollFd::new(file, wanted)], Some(&patience)))? > 0)
    }
}

/// Other hosts wait in the call itself.
#[cfg(not(unix))]
mod host {
    use std::fs::File;

    pub fn duplicate<T>(_stream: T) -> Option<File> {
        None
    }

    pub fn may_wait(_file: &File) -> bool {
        false
    }

    pub fn becomes_ready(_file: &File, _to_write: bool) -> std::io::Result<bool> {
        Ok(true)
    }
}
