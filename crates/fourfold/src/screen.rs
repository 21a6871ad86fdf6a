//! Standard output.

use std::io::{self, IsTerminal, Write};

use fourfold_machine::Display;

use crate::display;
use crate::failure::Failure;

/// Passes on what the guest prints, with LF for each CR LF.
#[derive(Default)]
pub struct Screen {
    /// The last byte was a CR, which is held until the next shows whether it ends a line.
    held_cr: bool,
    mid_line: bool,
    /// The machine's own display, if that is what the terminal shows.
    drawn: Option<Display>,
}

impl Screen {
    pub fn is_terminal() -> bool {
        io::stdout().is_terminal()
    }

    pub fn draw(&mut self, page: Display) -> Result<(), Failure> {
        if self.drawn.as_ref() == Some(&page) {
            return Ok(());
        }
        print(
            display::drawing(self.drawn.insert(page), "Ctrl-T shows the other page. Ctrl-D or BYE leaves.")
                .as_bytes(),
        )
    }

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
        if let Some(page) = self.drawn.take() {
            print(display::leaving(&page).as_bytes())?;
        }
        if std::mem::take(&mut self.held_cr) {
            print(b"\r")?;
        }
        if self.mid_line && Self::is_terminal() { self.show(b"\n") } else { Ok(()) }
    }
}

pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Failure::Usage(format!("cannot write standard output: {error}")),
    })
}
