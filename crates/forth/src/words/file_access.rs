//! The part of the File-access word set that loads source.

use std::io::ErrorKind;

use super::{Builtin, native};
use crate::throw::{FILE_ERROR, NO_SUCH_FILE, Outcome};
use crate::{Forth, files, flag};

pub const WORDS: &[Builtin] = &[
    native("OPEN-SOURCE", |f| pop_path(f).and_then(|path| f.open_file(path))).internal(),
    native("INCLUDED?", |f| pop_path(f).and_then(|path| f.data.push(flag(f.included.contains(&path)))))
        .internal(),
];

impl Forth {
    /// Makes the file at a normalised path the input source.
    pub(crate) fn open_file(&mut self, path: String) -> Outcome {
        let text = self.files.read(&path).map_err(|error| match error.kind() {
            ErrorKind::NotFound => self.exceptions.explain(NO_SUCH_FILE, path.clone()),
            _ => self.exceptions.explain(FILE_ERROR, format!("{path}: {error}")),
        })?;
        if !self.included.contains(&path) {
            self.included.push(path.clone());
        }
        self.input.open_lines(&mut self.memory, Some(path), text)
    }
}

/// `( c-addr u -- )`
fn pop_path(forth: &mut Forth) -> Outcome<String> {
    let name = forth.pop_span()?;
    let name = String::from_utf8_lossy(forth.memory.bytes(name)?);
    Ok(files::resolve(forth.input.path().unwrap_or_default(), &name))
}
