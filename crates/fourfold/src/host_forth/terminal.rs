//! Standard input and output, shared by the prompt and the running program.

use std::cell::RefCell;
use std::io::Write;
use std::rc::Rc;

use fourfold_emulator::STANDARD_INPUT;
use fourfold_forth::{Interrupt, Purpose, Terminal};
use fourfold_systems::text::LineReader;

use crate::failure::{Failure, say};
use crate::files::Standard;
use crate::reading::ReadingOptions;
use crate::screen::{self, Screen};
use crate::terminal::{self, Dictionary, Editor, History, Keyboard, Typing};

/// The Forth refuses a line before it is this long, so no more of one is kept.
pub const LONGEST_LINE: usize = 1 << 20;
/// Data without line ends is passed on in pieces.
const PIECE: usize = 1 << 16;

pub struct ForthTerminal {
    pub keyboard: Keyboard,
    pub screen: Screen,
    pub editor: Editor,
    reading: ReadingOptions,
    /// Output goes through the screen, which follows the cursor. Otherwise each byte is passed as it is.
    is_formatted: bool,
    /// Lines from a pipe are shown as if they had been typed.
    is_transcript: bool,
    /// For source, once its first bytes have shown the encoding.
    reader: Option<LineReader>,
    /// How many lines of standard input have been taken, by anyone.
    pub lines_read: usize,
    /// A line of source has ended with CR, so an LF that comes next belongs to it.
    after_cr: bool,
    /// Why the program has been stopped.
    pub failure: Option<Failure>,
}

impl ForthTerminal {
    pub fn new(history: History, reading: ReadingOptions, is_transcript: bool) -> Self {
        Self {
            keyboard: Keyboard::new(),
            screen: Screen::default(),
            editor: Editor::new(history),
            reading,
            is_formatted: is_transcript || Screen::is_terminal(),
            is_transcript,
            reader: None,
            lines_read: 0,
            after_cr: false,
            failure: None,
        }
    }

    pub fn show(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        if self.is_formatted { self.screen.show(bytes) } else { screen::print(bytes) }
    }

    /// Says something on standard error, on a line of its own.
    pub fn tell(&mut self, message: impl std::fmt::Display) -> Result<(), Failure> {
        self.screen.finish_line().map(|()| say(message))
    }

    /// Has a terminal leave the editing to us, if we can draw on it. Says whether it does.
    pub fn edits(&mut self) -> bool {
        self.keyboard.gives_single_keys() || terminal::can_draw() && self.keyboard.take_single_keys()
    }

    /// The next line of source, without its end. Tab and F1 use the dictionary.
    pub fn source_line(&mut self, dictionary: Option<&dyn Dictionary>) -> Result<Option<Vec<u8>>, Failure> {
        if self.edits() {
            return self.edited_line(dictionary, b" ");
        }
        let Self { keyboard, reader, reading, after_cr, .. } = self;
        let start = || LineReader::new(reading.encoding(STANDARD_INPUT, keyboard.ahead()), LONGEST_LINE);
        let reader = reader.get_or_insert_with(start);
        let bytes = std::iter::from_fn(|| keyboard.wait_for_byte());
        let line = reader.next(&mut bytes.inspect(|&byte| *after_cr = byte == b'\r'));
        self.keyboard.check()?;
        self.lines_read += usize::from(line.is_some());
        line.iter().try_for_each(|line| self.echo(line))?;
        Ok(line)
    }

    /// In a transcript, shows a line that no terminal has shown.
    pub fn echo(&mut self, line: &[u8]) -> Result<(), Failure> {
        if self.is_transcript { self.show(&[line, b" "].concat()) } else { Ok(()) }
    }

    /// Leaves the line on the screen, followed by `end`.
    fn edited_line(
        &mut self,
        dictionary: Option<&dyn Dictionary>,
        end: &[u8],
    ) -> Result<Option<Vec<u8>>, Failure> {
        let typing =
            terminal::read_line(&mut self.editor, &mut self.keyboard, &mut self.screen, true, dictionary)?;
        let Typing::Line(line) = typing else { return Ok(None) };
        self.lines_read += 1;
        if Screen::is_terminal() {
            self.show(&[line.as_bytes(), end].concat())?;
        }
        Ok(Some(line.into()))
    }

    fn byte(&mut self) -> Option<u8> {
        let byte = self.keyboard.wait_for_byte()?;
        if std::mem::take(&mut self.after_cr) && byte == b'\n' {
            return self.byte();
        }
        self.lines_read += usize::from(byte == b'\n');
        Some(byte)
    }

    fn key(&mut self) -> Result<Vec<u8>, Failure> {
        let key = match self.keyboard.take_single_keys() {
            true => self.keyboard.wait_for_key(),
            false => self.byte().map(|byte| vec![byte]),
        };
        self.keyboard.check().map(|()| key.unwrap_or_default())
    }

    /// The rest of a paste is for the interpreter, and no answer to a program that polls.
    fn has_key(&mut self) -> Result<bool, Failure> {
        self.keyboard.take_single_keys();
        let has_key = self.keyboard.has_key() && !self.keyboard.is_pasting();
        self.keyboard.check().map(|()| has_key)
    }

    fn line(&mut self, purpose: Purpose) -> Result<Vec<u8>, Failure> {
        // A filter that is given its data by hand leaves the editing to the terminal.
        let edits = if purpose == Purpose::Data { self.keyboard.gives_single_keys() } else { self.edits() };
        let line = match purpose {
            Purpose::Source => self.source_line(None)?,
            Purpose::Answer if edits => self.edited_line(None, b" ")?,
            Purpose::Data if edits => self.edited_line(None, b"\n")?,
            _ => return self.piped_line(purpose),
        };
        Ok(line.map_or(Vec::new(), |line| [&line[..], b"\n"].concat()))
    }

    fn piped_line(&mut self, purpose: Purpose) -> Result<Vec<u8>, Failure> {
        let mut line = Vec::new();
        while line.len() < PIECE
            && !line.ends_with(b"\n")
            && let Some(byte) = self.byte()
        {
            line.push(byte);
        }
        self.keyboard.check()?;
        if purpose == Purpose::Answer {
            self.echo(line.trim_ascii_end())?;
        }
        Ok(line)
    }
}

/// The terminal, as the Forth has it.
pub struct SharedTerminal(pub Rc<RefCell<ForthTerminal>>);

impl SharedTerminal {
    fn with<T>(&self, act: impl FnOnce(&mut ForthTerminal) -> Result<T, Failure>) -> Result<T, Interrupt> {
        let terminal = &mut *self.0.borrow_mut();
        act(terminal).map_err(|failure| {
            terminal.failure = Some(failure);
            Interrupt
        })
    }
}

impl Terminal for SharedTerminal {
    fn print(&mut self, bytes: &[u8]) -> Result<(), Interrupt> {
        self.with(|terminal| terminal.show(bytes))
    }

    /// If that fails, there is nowhere left to say so.
    fn print_error(&mut self, bytes: &[u8]) -> Result<(), Interrupt> {
        let _ = Standard::Error.write_all(bytes);
        Ok(())
    }

    fn key(&mut self) -> Result<Vec<u8>, Interrupt> {
        self.with(ForthTerminal::key)
    }

    fn has_key(&mut self) -> Result<bool, Interrupt> {
        self.with(ForthTerminal::has_key)
    }

    fn line(&mut self, purpose: Purpose) -> Result<Vec<u8>, Interrupt> {
        self.with(|terminal| terminal.line(purpose))
    }

    fn poll(&mut self) -> Result<(), Interrupt> {
        self.with(|terminal| terminal.keyboard.check())
    }

    fn size(&self) -> (u16, u16) {
        terminal::size()
    }
}
