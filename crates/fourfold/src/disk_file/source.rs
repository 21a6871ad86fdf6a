//! The host file behind a disk, and the right to write it.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek};
use std::path::{Path, PathBuf};

use crate::files::{self, Stamp, Temporary};

/// It is locked by the first write and not before, so any number of runs can read it.
pub struct Source {
    name: String,
    /// With links followed.
    path: PathBuf,
    /// The file, if it exists, and how it stood when this run last saw to it.
    opened: Option<(File, Stamp)>,
    /// The file that was attached, once it has been replaced. A hard link may still lead to it.
    original: Option<File>,
    is_locked: bool,
    /// Why it cannot be written, if it cannot.
    protection: Option<String>,
}

impl Source {
    pub fn open(path: &Path, read_only: bool) -> io::Result<Self> {
        let (name, path) = (path.display().to_string(), files::follow_links(path));
        let mut source =
            Self { name, path, opened: None, original: None, is_locked: false, protection: None };
        // Merely opening a FIFO would wait for its other end.
        let metadata = match fs::metadata(&source.path) {
            Ok(metadata) if metadata.is_file() => metadata,
            Ok(_) => return Err(io::Error::other("it is not a plain file")),
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            Err(_) if !read_only && files::folder_of(&source.path).is_dir() => return Ok(source),
            Err(error) => return Err(error),
        };
        let for_writing = match read_only {
            true => Err(io::Error::other("it is attached read-only")),
            false => files::check_writable(&metadata)
                .and_then(|()| File::options().read(true).write(true).open(&source.path)),
        };
        source.protection = for_writing.as_ref().err().map(io::Error::to_string);
        source.adopt(for_writing.or_else(|_| File::open(&source.path))?)?;
        Ok(source)
    }

    fn adopt(&mut self, file: File) -> io::Result<()> {
        let stamp = Stamp::of(&file.metadata()?);
        self.opened = Some((file, stamp));
        Ok(())
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn size(&self) -> u64 {
        self.opened.as_ref().map_or(0, |(_, stamp)| stamp.size)
    }

    pub fn is_protected(&self) -> bool {
        self.protection.is_some()
    }

    pub fn file(&self) -> io::Result<&File> {
        self.opened.as_ref().map(|(file, _)| file).ok_or(ErrorKind::NotFound.into())
    }

    /// Up to `count` bytes from the start.
    pub fn start(&self, count: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::with_capacity(count.min(self.size()) as usize);
        if let Ok(mut file) = self.file() {
            file.rewind()?;
            files::read_up_to(file, count, &mut bytes)?;
        }
        Ok(bytes)
    }

    /// Makes sure that the file may be written, that no other run can, and that nobody has since we read it.
    pub fn claim(&mut self) -> io::Result<()> {
        if let Some(why) = &self.protection {
            return Err(io::Error::other(why.clone()));
        }
        if let (Some((file, _)), false) = (&self.opened, self.is_locked) {
            files::lock(file)?;
            self.is_locked = true;
        }
        let now = fs::metadata(&self.path).ok().map(|metadata| Stamp::of(&metadata));
        if now.as_ref() == self.opened.as_ref().map(|(_, stamp)| stamp) {
            return Ok(());
        }
        // This run will never write it, so it must not stand in the way of one that can.
        if std::mem::take(&mut self.is_locked) {
            self.file()?.unlock().ok();
        }
        Err(changed_by_another())
    }

    /// Changes the file where it is. One that is made for the purpose is removed if the change fails.
    pub fn change(&mut self, change: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
        self.claim()?;
        let is_new = self.opened.is_none();
        if is_new {
            let taken = |error: io::Error| match error.kind() {
                ErrorKind::AlreadyExists => changed_by_another(),
                _ => error,
            };
            self.adopt(File::create_new(&self.path).map_err(taken)?)?;
            self.claim()?;
        }
        let result = change(self.file()?);
        if result.is_err() && is_new && fs::remove_file(&self.path).is_ok() {
            (self.opened, self.is_locked) = (None, false);
        }
        if let Some((file, stamp)) = &mut self.opened {
            *stamp = Stamp::of(&file.metadata()?);
        }
        result
    }

    /// Puts a new file, already locked, in its place.
    pub fn replace(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.claim()?;
        let new = files::replace(&self.path, bytes, Temporary::Reused)?;
        let old = self.opened.take().map(|(file, _)| file);
        self.original = self.original.take().or(old);
        self.adopt(new)
    }
}

fn changed_by_another() -> io::Error {
    io::Error::other("another run or program has written it since it was attached")
}
