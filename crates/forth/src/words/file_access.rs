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
    op(
        "R/O",
        Op::Literal(READS),
        "( -- fam ) The access method with which OPEN-FILE opens a file only for reading.",
    ),
    op(
        "W/O",
        Op::Literal(WRITES),
        "( -- fam ) The access method with which OPEN-FILE or CREATE-FILE opens a file only for writing.",
    ),
    op(
        "R/W",
        Op::Literal(READS | WRITES),
        "( -- fam ) The access method with which OPEN-FILE or CREATE-FILE opens a file for reading and \
         writing.",
    ),
    op("STDIN", Op::Literal(STDIN), "( -- fileid ) Standard input, for READ-LINE and READ-FILE."),
    op(
        "STDOUT",
        Op::Literal(STDOUT),
        "( -- fileid ) Standard output, for WRITE-LINE and WRITE-FILE. TYPE prints there too.",
    ),
    op("STDERR", Op::Literal(STDERR), "( -- fileid ) Standard error, for WRITE-LINE and WRITE-FILE."),
    native(
        "OPEN-FILE",
        |f| open(f, false),
        "( c-addr u fam -- fileid ior ) Open an existing file at its start, as in S\" a.txt\" R/O OPEN-FILE \
         THROW. The ior is 0, -38 for a missing file, or -37.",
    ),
    native(
        "CREATE-FILE",
        |f| open(f, true),
        "( c-addr u fam -- fileid ior ) Make a file with this path, or empty the one that is there, and \
         open it. The ior is 0 on success.",
    ),
    native(
        "CLOSE-FILE",
        close,
        "( fileid -- ior ) Write out what is still buffered for a file, and close it. The ior is 0 on \
         success.",
    ),
    native(
        "DELETE-FILE",
        delete,
        "( c-addr u -- ior ) Remove the file with this path. The ior is 0 on success, and -38 if there is \
         no such file.",
    ),
    native(
        "RENAME-FILE",
        rename,
        "( old u1 new u2 -- ior ) Move a file from the old path to the new one. The ior is 0 on success.",
    ),
    native(
        "FILE-STATUS",
        status,
        "( c-addr u -- fam ior ) Find out whether a file exists, in which case the ior is 0. The fam is R/W \
         if it may be written, and otherwise R/O.",
    ),
    native(
        "READ-FILE",
        read,
        "( c-addr size fileid -- count ior ) Read up to size bytes into a buffer. The count is less than \
         size only at the end of the file.",
    ),
    native(
        "READ-LINE",
        read_line,
        "( c-addr size fileid -- length flag ior ) Read a line into a buffer, without its line end. The \
         flag is false at the end of the file. If length equals size, the next call goes on with the same \
         line.",
    ),
    native(
        "WRITE-FILE",
        |f| write(f, b""),
        "( c-addr u fileid -- ior ) Write u bytes at the file's position. The ior is 0 on success.",
    ),
    native(
        "WRITE-LINE",
        |f| write(f, b"\n"),
        "( c-addr u fileid -- ior ) Write a string and then a line feed to a file. The ior is 0 on success.",
    ),
    native(
        "FLUSH-FILE",
        flush,
        "( fileid -- ior ) Hand what is still buffered for a file to the operating system. The ior is 0 on \
         success.",
    ),
    native(
        "FILE-POSITION",
        |f| measure(f, |file| file.stream_position()),
        "( fileid -- ud ior ) Give the offset in bytes at which the next read or write will start, as a \
         double number.",
    ),
    native(
        "FILE-SIZE",
        |f| measure(f, size),
        "( fileid -- ud ior ) Give the length of an open file in bytes, as a double number.",
    ),
    native(
        "REPOSITION-FILE",
        reposition,
        "( ud fileid -- ior ) Have the next read or write start ud bytes from the beginning of the file.",
    ),
    native("RESIZE-FILE", resize, "( ud fileid -- ior ) Cut a file to ud bytes, or lengthen it with zeros."),
];

impl Forth {
    /// `( c-addr u -- )`
    pub(super) fn pop_path(&mut self) -> Outcome<String> {
        let name = self.pop_span()?;
        Ok(String::from_utf8_lossy(self.memory.bytes(name)?).into_owned())
    }

    /// The exception for a failure. Its cause is noted, for the message if the program throws it.
    pub(crate) fn file_fault(&mut self, name: &str, error: &io::Error) -> Stop {
        match error.kind() {
            ErrorKind::NotFound => self.exceptions.explain(NO_SUCH_FILE, name.into()),
            _ => self.exceptions.explain(FILE_ERROR, format!("{name}: {error}")),
        }
    }

    pub(crate) fn file_name(&mut self, id: Cell) -> String {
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

fn close(forth: &mut Forth) -> Outcome {
    let id = forth.data.pop()?;
    let name = forth.file_name(id);
    let closed = if matches!(id, STDIN | STDOUT | STDERR) { Ok(()) } else { forth.open_files.close(id) };
    answer(forth, &name, closed.map(|()| []))
}

fn delete(forth: &mut Forth) -> Outcome {
    let path = forth.pop_path()?;
    let deleted = forth.open_files.system().and_then(|system| system.delete(&path));
    answer(forth, &path, deleted.map(|()| []))
}

fn rename(forth: &mut Forth) -> Outcome {
    let (to, from) = (forth.pop_path()?, forth.pop_path()?);
    let renamed = forth.open_files.system().and_then(|system| system.rename(&from, &to));
    answer(forth, &format!("{from} to {to}"), renamed.map(|()| []))
}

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

fn read(forth: &mut Forth) -> Outcome {
    let (id, count) =
        read_pieces(forth, false, |file, buffer| open_files::read_bytes(file, buffer).map(Some))?;
    answer_for(forth, id, count.map(|count| [count.unwrap_or(0)]))
}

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

fn reposition(forth: &mut Forth) -> Outcome {
    let (id, offset) = pop_offset(forth)?;
    let moved = offset.and_then(|offset| seeker(forth, id)?.seek(SeekFrom::Start(offset)));
    answer_for(forth, id, moved.map(|_| []))
}

fn resize(forth: &mut Forth) -> Outcome {
    let (id, size) = pop_offset(forth)?;
    let resized = size.and_then(|size| forth.open_files.get(id)?.resize(size));
    answer_for(forth, id, resized.map(|()| []))
}
