//! The files that a program has open, and their buffers.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Seek, SeekFrom, Write};

use crate::Cell;
use crate::files::{File, FileSystem, Mode, withheld};

pub const STDIN: Cell = 1;
pub const STDOUT: Cell = 2;
pub const STDERR: Cell = 3;
/// Other identifiers lie far from everyday numbers, and none is used twice.
const FIRST_ID: Cell = 0x71 << 32;
const MOST_OPEN: usize = 4096;
/// So much is gathered before it is written.
const BATCH: usize = 1 << 15;

pub struct OpenFile {
    pub path: String,
    mode: Mode,
    file: BufReader<Box<dyn File>>,
    /// While anything is here, nothing has been read ahead.
    unwritten: Vec<u8>,
}

impl OpenFile {
    pub fn reader(&mut self) -> io::Result<&mut dyn BufRead> {
        permit(self.mode.reads, "it is not open for reading")?;
        self.flush()?;
        Ok(&mut self.file)
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.start_writing()?;
        self.unwritten.extend_from_slice(bytes);
        if self.unwritten.len() < BATCH { Ok(()) } else { self.flush() }
    }

    pub fn resize(&mut self, size: u64) -> io::Result<()> {
        self.start_writing()?;
        self.flush()?;
        self.file.get_mut().resize(size)
    }

    pub fn seeker(&mut self) -> io::Result<&mut dyn Seek> {
        self.flush()?;
        Ok(&mut self.file)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        if self.unwritten.is_empty() {
            return Ok(());
        }
        let file = self.file.get_mut();
        let result = file.write_all(&self.unwritten).and_then(|()| file.flush());
        self.unwritten.clear();
        result
    }

    /// All that it holds, and the position in that. Of a pipe, only the rest can be had.
    pub fn contents(&mut self, most: u64) -> io::Result<(Vec<u8>, u64)> {
        let file = self.seeker()?;
        let position = file.stream_position().and_then(|position| file.rewind().map(|()| position));
        let mut bytes = Vec::new();
        self.reader()?.take(most + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > most {
            Err(ErrorKind::FileTooLarge.into())
        } else {
            Ok((bytes, position.unwrap_or(0)))
        }
    }

    /// Gives back what has been read ahead, so that writing starts where the program is.
    fn start_writing(&mut self) -> io::Result<()> {
        permit(self.mode.writes, "it is not open for writing")?;
        if !self.file.buffer().is_empty() {
            let position = self.file.stream_position()?;
            self.file.seek(SeekFrom::Start(position))?;
        }
        Ok(())
    }
}

/// A caller that wants to hear of a failure uses [`Forth::flush_files`](crate::Forth::flush_files) first.
impl Drop for OpenFile {
    fn drop(&mut self) {
        let _ = self.flush();
    }
}

fn permit(is_allowed: bool, complaint: &str) -> io::Result<()> {
    if is_allowed { Ok(()) } else { Err(io::Error::new(ErrorKind::PermissionDenied, complaint)) }
}

#[derive(Default)]
pub struct OpenFiles {
    pub granted: Option<Box<dyn FileSystem>>,
    files: BTreeMap<Cell, OpenFile>,
    opened: Cell,
}

impl OpenFiles {
    pub fn system(&mut self) -> io::Result<&mut Box<dyn FileSystem>> {
        self.granted.as_mut().ok_or_else(withheld)
    }

    pub fn open(&mut self, path: &str, mode: Mode) -> io::Result<Cell> {
        permit(self.files.len() < MOST_OPEN, "too many files are open")?;
        let file = BufReader::new(self.system()?.open(path, mode)?);
        self.opened += 1;
        let id = FIRST_ID + self.opened;
        self.files.insert(id, OpenFile { path: path.into(), mode, file, unwritten: Vec::new() });
        Ok(id)
    }

    pub fn get(&mut self, id: Cell) -> io::Result<&mut OpenFile> {
        self.files.get_mut(&id).ok_or_else(|| io::Error::other("it is no open file that can do that"))
    }

    pub fn close(&mut self, id: Cell) -> io::Result<()> {
        let flushed = self.get(id)?.flush();
        self.files.remove(&id);
        flushed
    }

    /// Writes what every file holds back. An error names its file.
    pub fn flush(&mut self) -> io::Result<()> {
        let flush = |file: &mut OpenFile| {
            file.flush().map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", file.path)))
        };
        self.files.values_mut().map(flush).fold(Ok(()), Result::and)
    }

    pub fn close_all(&mut self) {
        self.files.clear();
    }
}

/// Fills as much of `buffer` as the file can, and says how much.
pub fn read_bytes(file: &mut dyn BufRead, mut buffer: &mut [u8]) -> io::Result<usize> {
    io::copy(&mut file.take(buffer.len() as u64), &mut buffer).map(|count| count as usize)
}

/// Reads up to LF, CR LF or CR, and gives the length, or `None` at the end of the file. When the buffer is
/// full, the line's end is left unread.
pub fn read_line(file: &mut dyn BufRead, buffer: &mut [u8]) -> io::Result<Option<usize>> {
    let mut length = 0;
    loop {
        let (ahead, room) = (file.fill_buf()?, &mut buffer[length..]);
        if ahead.is_empty() || room.is_empty() {
            return Ok(Some(length).filter(|_| length > 0 || !ahead.is_empty()));
        }
        let ahead = &ahead[..ahead.len().min(room.len())];
        let count = ahead.iter().take_while(|&&c| c != b'\n' && c != b'\r').count();
        room[..count].copy_from_slice(&ahead[..count]);
        let end = ahead.get(count).copied();
        file.consume(count + usize::from(end.is_some()));
        length += count;
        if end == Some(b'\r') && file.fill_buf()?.starts_with(b"\n") {
            file.consume(1);
        }
        if end.is_some() {
            return Ok(Some(length));
        }
    }
}
