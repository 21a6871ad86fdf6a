//! The part of the File-access word set that loads source.

use std::io::{self, ErrorKind};

use super::contents::LIBRARY;
use super::{Builtin, native};
use crate::input::Origin;
use crate::throw::Outcome;
use crate::{Forth, files, flag};

/// The most that `INCLUDE-FILE` reads, so that a device cannot fill memory.
const LARGEST_SOURCE: u64 = 64 << 20;

pub const WORDS: &[Builtin] = &[
    native(
        "OPEN-SOURCE",
        |f| open_named(f, true).map(drop),
        "( c-addr u -- ) Make the file with this path the input source.",
    )
    .internal(),
    native(
        "OPEN-NEW-SOURCE",
        |f| open_named(f, false).and_then(|opened| f.data.push(flag(opened))),
        "( c-addr u -- opened? ) Make the file with this path the input source, unless it has been included.",
    )
    .internal(),
    native(
        "FILE>SOURCE",
        open_by_id,
        "( fileid -- ) Make an open file the input source, which closes it in the end.",
    )
    .internal(),
    native(
        "SOURCEFILENAME",
        source_name,
        "( -- c-addr u ) Give the path of the file that is being interpreted, or the name that messages use \
         for other input.",
    ),
    native(
        "SOURCELINE#",
        |f| f.data.push(f.input.name_and_line().1 as i64),
        "( -- u ) Give the number of the line that is being interpreted, counting from 1. In a block, give \
         the block's number.",
    ),
];

impl Forth {
    /// Makes the file at a normalised path the input source.
    pub(crate) fn open_file(&mut self, path: String) -> Outcome {
        let text = self.files.read(&path).map_err(|error| self.file_fault(&path, &error))?;
        self.open_text_of(path, text)
    }

    pub(crate) fn open_text_of(&mut self, path: String, text: Vec<u8>) -> Outcome {
        if !self.included.contains(&path) {
            self.included.push(path.clone());
        }
        self.input.open_lines(&mut self.memory, Some(path), text)
    }
}

/// `( c-addr u -- )` Looks beside the file that is being read, in the current folder, in the include folders and
/// in the library. Says whether it has opened one. A file that has been included is opened only if `again`.
fn open_named(forth: &mut Forth, again: bool) -> Outcome<bool> {
    let name = forth.pop_path()?;
    let mut paths =
        vec![files::resolve(forth.input.path().unwrap_or_default(), &name), files::resolve("", &name)];
    paths.extend(forth.include_folders.iter().map(|folder| files::resolve(folder, &name)));
    paths.dedup();
    for path in &paths {
        if !again && forth.included.contains(path) {
            return Ok(false);
        }
        match forth.files.read(path) {
            Ok(text) => return forth.open_text_of(path.clone(), text).map(|()| true),
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => return Err(forth.file_fault(path, &error)),
        }
    }
    let Some(&(_, text)) = LIBRARY.iter().find(|(known, _)| *known == name) else {
        return Err(forth.file_fault(&paths[0], &ErrorKind::NotFound.into()));
    };
    let path = format!("<library>/{name}");
    if !again && forth.included.contains(&path) {
        return Ok(false);
    }
    forth.open_text_of(path, text.into()).map(|()| true)
}

fn open_by_id(forth: &mut Forth) -> Outcome {
    let id = forth.data.pop()?;
    let path = forth.file_name(id);
    let contents = forth.open_files.get(id).and_then(|file| file.contents(LARGEST_SOURCE));
    let closed = forth.open_files.close(id).and(contents);
    let (bytes, position) = closed.map_err(|error| forth.file_fault(&path, &error))?;
    let mut text = io::Cursor::new(bytes);
    text.set_position(position);
    forth.input.open_text(&mut forth.memory, Origin::File(id), files::resolve("", &path), text)
}

fn source_name(forth: &mut Forth) -> Outcome {
    let name = forth.input.name_and_line().0.to_owned();
    forth.push_lasting(name.as_bytes())
}
