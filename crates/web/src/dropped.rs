//! The source files that the page holds, for a program to include.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use fourfold_emulator::Files;
use fourfold_forth::{File, FileSystem, Mode};

/// A browser tells no folders, so a file is known by its name alone. The emulator has one handle to them, and the
/// page another.
#[derive(Clone, Default)]
pub struct DroppedFiles(Rc<RefCell<HashMap<PathBuf, String>>>);

impl DroppedFiles {
    pub fn add(&self, name: String, text: String) {
        self.0.borrow_mut().insert(name.into(), text);
    }
}

impl Files for DroppedFiles {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        let text = self.0.borrow().get(&self.real_path(path)).cloned();
        text.map(Vec::from)
            .ok_or_else(|| io::Error::new(io::ErrorKind::NotFound, "drop that file on the page first"))
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        path.file_name().unwrap_or_default().into()
    }
}

impl fourfold_forth::Files for DroppedFiles {
    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        Files::read(&mut self.clone(), Path::new(path))
    }
}

/// The host Forth's file words can read them too.
impl FileSystem for DroppedFiles {
    fn open(&mut self, path: &str, mode: Mode) -> io::Result<Box<dyn File>> {
        if mode.writes || mode.creates {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the page's files can only be read"));
        }
        Ok(Box::new(io::Cursor::new(self.read(Path::new(path))?)))
    }
}
