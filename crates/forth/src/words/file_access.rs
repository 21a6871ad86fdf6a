//! The File-access words that work on open files and on names.

use std::io::{self, BufRead, ErrorKind, Seek, SeekFrom};

use super::{Builtin, native, op};
use crate::code::Op;
use crate::console::Purpose;
use crate::files::Mode;
use crate::interrupts::{Direction, PIECE};
use crate::memory::Span;
use crate::open_files::{self, STDERR, STDIN, STDOUT};
use crate::throw::{FILE_ERROR, NO_SUCH_FILE, Outcome, Stop};
use crate::{Cell, Forth, flag};

/// The bits of a file access method.
const READS: Cell = 1;
const WRITES: Cell = 2;

pub const WORDS: &[Builtin] = &[
    op("R/O", Op::Literal(READS)),
    op("W/O", Op::Literal(WRITES)),
    op("R/W", Op::Literal(READS | WRITES)),
    op("STDIN", Op::Literal(STDIN)),
    op("STDOUT", Op::Literal(STDOUT)),
    op("STDERR", Op::Literal(STDERR)),
    native("OPEN-FILE", |f| open(f, false)),
    native("CREATE-FILE", |f| open(f, true)),
    native("CLOSE-FILE", close),
    native("DELETE-FILE", delete),
    native("RENAME-FILE", rename),
    native("FILE-STATUS", status),
    native("READ-FILE", read),
    native("READ-LINE", read_line),
    native("WRITE-FILE", |f| write(f, b"")),
    native("WRITE-LINE", |f| write(f, b"\n")),
    native("FLUSH-FILE", flush),
    native("FILE-POSITION", |f| measure(f, |file| file.stream_position())),
    native("FILE-SIZE", |f| measure(f, size)),
    native("REPOSITION-FILE", reposition),
    native("RESIZE-FILE", resize),
];

impl Forth {
    /// `( c-addr u -- )`
    pub(super) fn pop_path(&mut self) -> Outcome<String> {
        let name = self.pop_span()?;
        Ok(String::from_utf8_lossy(self.memory.bytes(name)?).into_owned())
    }

    /// The exception for a failure. Its cause is noted, for the message if the program throws it.
    pub(super) fn file_fault(&mut self, name: &str, error: &io::Error) -> Stop {
        match error.kind() {
            ErrorKind::NotFound => self.exceptions.explain(NO_SUCH_FILE, name.into()),
            _ => self.exceptions.explain(FILE_ERROR, format!("{name}: {error}")),
        }
    }

    pub(super) fn file_name(&mut self, id: Cell) -> String {
        match id {
            STDIN => "standard input".into(),
            STDOUT => "standard output".into(),
            STDERR => "standard error".into(),
            _ => self.open_files.get(id).map_or_else(|_| format!("fileid {id}"), |file| file.path.clone()),
        }
    }
}

/// Pushes the results, or zeros in their place, and then the ior.
fn answer<const N: usize>(forth: &mut Forth, name: &str, result: io::Result<[Cell; N]>) -> Outcome {
    let (cells, ior) = match result.map_err(|error| forth.file_fault(name, &error)) {
        Ok(cells) => (cells, 0),
        Err(Stop::Throw(code)) => ([0; N], code),
        Err(stop) => return Err(stop),
    };
    forth.data.give(cells)?;
    forth.data.push(ior)
}

fn answer_for<const N: usize>(forth: &mut Forth, id: Cell, result: io::Result<[Cell; N]>) -> Outcome {
    let name = if result.is_err() { forth.file_name(id) } else { String::new() };
    answer(forth, &name, result)
}

fn invalid(complaint: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidInput, complaint)
}

/// `( c-addr u fam -- fileid ior )`
fn open(forth: &mut Forth, creates: bool) -> Outcome {
    let (method, path) = (forth.data.pop()?, forth.pop_path()?);
    let mode = Mode { reads: method & READS != 0, writes: method & WRITES != 0, creates };
    let id = match method {
        1..=3 => forth.open_files.open(&path, mode),
        _ => Err(invalid("the access method is none of R/O, W/O and R/W")),
    };
    answer(forth, &path, id.map(|id| [id]))
}

/// `( fileid -- ior )`
fn close(forth: &mut Forth) -> Outcome {
    let id = forth.data.pop()?;
    let name = forth.file_name(id);
    let closed = if matches!(id, STDIN | STDOUT | STDERR) { Ok(()) } else { forth.open_files.close(id) };
    answer(forth, &name, closed.map(|()| []))
}

/// `( c-addr u -- ior )`
fn delete(forth: &mut Forth) -> Outcome {
    let path = forth.pop_path()?;
    let deleted = forth.open_files.system().and_then(|system| system.delete(&path));
    answer(forth, &path, deleted.map(|()| []))
}

/// `( c-addr1 u1 c-addr2 u2 -- ior )`
fn rename(forth: &mut Forth) -> Outcome {
    let (to, from) = (forth.pop_path()?, forth.pop_path()?);
    let renamed = forth.open_files.system().and_then(|system| system.rename(&from, &to));
    answer(forth, &format!("{from} to {to}"), renamed.map(|()| []))
}

/// `( c-addr u -- fam ior )`
fn status(forth: &mut Forth) -> Outcome {
    let path = forth.pop_path()?;
    let is_writable = forth.open_files.system().and_then(|system| system.is_writable(&path));
    answer(forth, &path, is_writable.map(|is_writable| [if is_writable { READS | WRITES } else { READS }]))
}

/// Has `take` fill the buffer from the file.
fn read_with<T>(
    forth: &mut Forth,
    (id, buffer): (Cell, Span),
    by_line: bool,
    take: fn(&mut dyn BufRead, &mut [u8]) -> io::Result<T>,
) -> Outcome<io::Result<T>> {
    let size = forth.memory.bytes(buffer)?.len();
    if id == STDIN {
        forth.gather_keys(size + usize::from(by_line), by_line, Purpose::Data)?;
    }
    let file: io::Result<&mut dyn BufRead> = match forth.input.file(id) {
        Some(text) => Ok(text),
        None if id == STDIN => Ok(&mut forth.console.keys),
        None => forth.open_files.get(id).and_then(|file| file.reader()),
    };
    let buffer = forth.memory.bytes_mut(buffer)?;
    Ok(file.and_then(|file| take(file, buffer)))
}

/// `( c-addr u fileid -- )` Has `read_piece` fill the buffer, for as long as it fills each piece. Gives the length,
/// unless the first piece has none.
fn read_pieces(
    forth: &mut Forth,
    by_line: bool,
    read_piece: fn(&mut dyn BufRead, &mut [u8]) -> io::Result<Option<usize>>,
) -> Outcome<(Cell, io::Result<Option<Cell>>)> {
    let (id, mut rest) = (forth.data.pop()?, forth.pop_span()?);
    forth.memory.bytes(rest)?;
    let mut total = None;
    loop {
        let piece = Span { length: rest.length.min(PIECE as Cell), ..rest };
        let count = match read_with(forth, (id, piece), by_line, read_piece)? {
            Ok(Some(count)) => count as Cell,
            end => return Ok((id, end.map(|_| total))),
        };
        forth.count_bytes(count as usize)?;
        total = Some(total.unwrap_or(0) + count);
        rest = Span { address: rest.address + count, length: rest.length - count };
        if count < piece.length || rest.length == 0 {
            return Ok((id, Ok(total)));
        }
    }
}

/// `( c-addr u1 fileid -- u2 ior )`
fn read(forth: &mut Forth) -> Outcome {
    let (id, count) =
        read_pieces(forth, false, |file, buffer| open_files::read_bytes(file, buffer).map(Some))?;
    answer_for(forth, id, count.map(|count| [count.unwrap_or(0)]))
}

/// `( c-addr u1 fileid -- u2 flag ior )`
fn read_line(forth: &mut Forth) -> Outcome {
    let (id, length) = read_pieces(forth, true, open_files::read_line)?;
    answer_for(forth, id, length.map(|length| [length.unwrap_or(0), flag(length.is_some())]))
}

/// `( c-addr u fileid -- ior )`
fn write(forth: &mut Forth, end: &[u8]) -> Outcome {
    let (id, text) = (forth.data.pop()?, forth.pop_span()?);
    let mut written = Ok(());
    forth.in_pieces(text, Direction::Up, |forth, piece| {
        let is_last = piece.address - text.address == text.length - piece.length;
        if written.is_ok() {
            written = write_piece(forth, id, piece, if is_last { end } else { b"" })?;
        }
        Ok(())
    })?;
    answer_for(forth, id, written.map(|()| []))
}

fn write_piece(forth: &mut Forth, id: Cell, piece: Span, end: &[u8]) -> Outcome<io::Result<()>> {
    let text = forth.memory.bytes(piece)?;
    Ok(match id {
        STDOUT => {
            forth.output.extend(text.iter().chain(end));
            Ok(forth.limit_output()?)
        }
        STDERR => Ok(forth.print_error(&[text, end].concat())?),
        _ => forth.open_files.get(id).and_then(|file| file.write(text).and_then(|()| file.write(end))),
    })
}

/// `( fileid -- ior )`
fn flush(forth: &mut Forth) -> Outcome {
    let id = forth.data.pop()?;
    let flushed = match id {
        STDIN | STDOUT | STDERR => Ok(forth.flush_output()?),
        _ => forth.open_files.get(id).and_then(|file| file.flush()),
    };
    answer_for(forth, id, flushed.map(|()| []))
}

fn seeker(forth: &mut Forth, id: Cell) -> io::Result<&mut dyn Seek> {
    match forth.input.file(id) {
        Some(text) => Ok(text),
        None => forth.open_files.get(id)?.seeker(),
    }
}

fn size(file: &mut dyn Seek) -> io::Result<u64> {
    let (position, size) = (file.stream_position()?, file.seek(SeekFrom::End(0))?);
    file.seek(SeekFrom::Start(position)).map(|_| size)
}

/// `( fileid -- ud ior )`
fn measure(forth: &mut Forth, what: fn(&mut dyn Seek) -> io::Result<u64>) -> Outcome {
    let id = forth.data.pop()?;
    let bytes = seeker(forth, id).and_then(what);
    answer_for(forth, id, bytes.map(|bytes| [bytes as Cell, 0]))
}

/// `( ud fileid -- )`
fn pop_offset(forth: &mut Forth) -> Outcome<(Cell, io::Result<u64>)> {
    let [low, high, id] = forth.data.take()?;
    let offset = u64::try_from(low).ok().filter(|_| high == 0);
    Ok((id, offset.ok_or_else(|| invalid("no file is that long"))))
}

/// `( ud fileid -- ior )`
fn reposition(forth: &mut Forth) -> Outcome {
    let (id, offset) = pop_offset(forth)?;
    let moved = offset.and_then(|offset| seeker(forth, id)?.seek(SeekFrom::Start(offset)));
    answer_for(forth, id, moved.map(|_| []))
}

/// `( ud fileid -- ior )`
fn resize(forth: &mut Forth) -> Outcome {
    let (id, size) = pop_offset(forth)?;
    let resized = size.and_then(|size| forth.open_files.get(id)?.resize(size));
    answer_for(forth, id, resized.map(|()| []))
}
