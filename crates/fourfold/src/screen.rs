//! Standard output.

use std::io::{self, IsTerminal, Write};

use crate::failure::Failure;

/// Passes on what the guest prints, with LF for each CR LF.
#[derive(Default)]
pub struct Screen {
    /// The last byte was a CR, which is held until the next shows whether it ends a line.
    held_cr: bool,
    mid_line: bool,
}

impl Screen {
    pub fn show(&mut self, printed: &[u8]) -> Result<(), Failure> {
        let mut text = Vec::with_capacity(printed.len() + 1);
        for &byte in printed {
            if std::mem::replace(&mut self.held_cr, byte == b'\r') && byte != b'\n' {
                text.push(b'\r');
            }
            text.extend(Some(byte).filter(|_| !self.held_cr));
        }
        self.mid_line = text.last().map_or(self.mid_line, |&last| last != b'\n');
        print(&text)
    }

    /// At a terminal, ends an unfinished line, so that a message or the shell's prompt starts its own.
    pub fn finish_line(&mut self) -> Result<(), Failure> {
        if std::mem::take(&mut self.held_cr) {
            print(b"\r")?;
        }
        if self.mid_line && io::stdout().is_terminal() { self.show(b"\n") } else { Ok(()) }
    }
}

pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Failure::Usage(format!("cannot write standard output: {error}")),
    })
}
