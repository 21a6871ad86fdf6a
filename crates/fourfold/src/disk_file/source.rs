//! The host file behind a disk, and the right to write it.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::files::{self, Stamp, Temporary};

/// The disks that this run has failed to make, as the user named them.
static NOT_MADE: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Whether the write that would have made this disk has failed.
pub fn has_failed_to_make(path: &Path) -> bool {
    NOT_MADE.lock().unwrap_or_else(PoisonError::into_inner).iter().any(|failed| failed == path)
}

/// It is locked by the first write and not before, so any number of runs can read it.
pub struct Source {
    name: String,
    /// As the user gave it.
    path: PathBuf,
    /// With links followed.
    target: PathBuf,
    read_only: bool,
    /// The file, if it exists, and how it stood when this run last read or wrote it.
    opened: Option<(File, Stamp)>,
    /// The stamp was so new that another change could have left it the same.
    is_stamp_doubtful: bool,
    /// The file that was attached, once this run has replaced it. A hard link may still lead to it.
    original: Option<File>,
    is_locked: bool,
    /// Why it cannot be written, if it cannot.
    refusal: Option<String>,
    /// That is the user's choice, and no failure of the host.
    is_protected: bool,
}

impl Source {
    pub fn open(path: &Path, read_only: bool) -> io::Result<Self> {
        let mut source = Self {
            name: path.display().to_string(),
            path: path.into(),
            target: files::follow_links(path),
            read_only,
            opened: None,
            is_stamp_doubtful: false,
            original: None,
            is_locked: false,
            refusal: None,
            is_protected: false,
        };
        // Merely opening a FIFO would wait for its other end.
        let metadata = match fs::metadata(&source.target) {
            Ok(metadata) if metadata.is_file() => metadata,
            Ok(_) => return Err(io::Error::other("it is not a plain file")),
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            Err(_) if !read_only && files::folder_of(&source.target).is_dir() => return Ok(source),
            Err(error) => return Err(error),
        };
        let permitted = match read_only {
            true => Err(io::Error::other("it is attached read-only")),
            false => files::check_writable(&metadata),
        };
        source.is_protected = permitted.is_err();
        let for_writing =
            permitted.and_then(|()| File::options().read(true).write(true).open(&source.target));
        source.refusal = for_writing.as_ref().err().map(io::Error::to_string);
        source.adopt(for_writing.or_else(|_| File::open(&source.target))?)?;
        Ok(source)
    }

    /// Whatever file has the name now.
    pub fn reopen(&self) -> io::Result<Self> {
        let source = Self::open(&self.path, self.read_only)?;
        if source.opened.is_none() && self.opened.is_some() {
            return Err(io::Error::new(ErrorKind::NotFound, "the file no longer exists"));
        }
        Ok(source)
    }

    /// Goes on with what [`Self::reopen`] gave. A file that was changed in place stays locked.
    pub fn continue_as(&mut self, reopened: Self) {
        let identity = |source: &Self| source.opened.as_ref().map(|(_, stamp)| stamp.identity);
        let stays_locked = self.is_locked && identity(self) == identity(&reopened);
        let original = self.original.take().filter(|_| stays_locked);
        *self = Self { original, ..reopened };
        self.is_locked = stays_locked && self.file().and_then(files::lock).is_ok();
    }

    fn adopt(&mut self, file: File) -> io::Result<()> {
        let stamp = Stamp::of(&file.metadata()?);
        self.is_stamp_doubtful = stamp.is_recent();
        self.opened = Some((file, stamp));
        Ok(())
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn size(&self) -> u64 {
        self.stamp().map_or(0, |stamp| stamp.size)
    }

    pub fn is_protected(&self) -> bool {
        self.is_protected
    }

    fn stamp(&self) -> Option<&Stamp> {
        self.opened.as_ref().map(|(_, stamp)| stamp)
    }

    fn file(&self) -> io::Result<&File> {
        self.opened.as_ref().map(|(file, _)| file).ok_or(ErrorKind::NotFound.into())
    }

    /// As much of a range as the file has.
    pub fn read(&self, range: Range<usize>) -> io::Result<Vec<u8>> {
        self.file().map_or(Ok(Vec::new()), |file| files::read_range(file, range))
    }

    fn has_same_stamp(&self) -> bool {
        fs::metadata(&self.path).ok().map(|metadata| Stamp::of(&metadata)).as_ref() == self.stamp()
    }

    /// Whether nobody else has touched the file. Where its stamp leaves doubt, it is compared with any `contents`.
    pub fn is_unchanged(&mut self, contents: Option<&[u8]>) -> bool {
        let Some(contents) = contents.filter(|_| self.is_stamp_doubtful) else {
            return self.has_same_stamp();
        };
        let is_recent = self.stamp().is_some_and(Stamp::is_recent);
        let is_same = self.has_same_stamp() && self.read(0..contents.len()).is_ok_and(|now| now == contents);
        self.is_stamp_doubtful = is_recent || !is_same;
        is_same
    }

    /// Makes sure that the file may be written, that no other run can, and that nobody has since we read it.
    pub fn claim(&mut self) -> io::Result<()> {
        if let Some(why) = &self.refusal {
            return Err(io::Error::other(why.clone()));
        }
        if let (Some((file, _)), false) = (&self.opened, self.is_locked) {
            files::lock(file)?;
            self.is_locked = true;
        }
        if self.has_same_stamp() { Ok(()) } else { Err(changed_by_another()) }
    }

    /// Changes the claimed file where it is. One that is made for the purpose is removed if it stays empty.
    pub fn change(&mut self, change: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
        let is_new = self.opened.is_none();
        let result = self.make_and_change(is_new, change);
        if is_new && result.is_err() && !has_failed_to_make(&self.path) {
            NOT_MADE.lock().unwrap_or_else(PoisonError::into_inner).push(self.path.clone());
        }
        result
    }

    fn make_and_change(
        &mut self,
        is_new: bool,
        change: impl FnOnce(&File) -> io::Result<()>,
    ) -> io::Result<()> {
        if is_new {
            let taken = |error: io::Error| match error.kind() {
                ErrorKind::AlreadyExists => changed_by_another(),
                _ => error,
            };
            self.adopt(File::create_new(&self.target).map_err(taken)?)?;
            self.claim()?;
        }
        let result = change(self.file()?);
        if let Some((file, stamp)) = &mut self.opened {
            *stamp = Stamp::of(&file.metadata()?);
        }
        if is_new && self.size() == 0 && fs::remove_file(&self.target).is_ok() {
            (self.opened, self.is_locked) = (None, false);
        }
        result
    }

    /// Fails if a file of this size cannot be written beside the claimed one.
    pub fn check_room(&self, size: usize) -> io::Result<()> {
        let mut trial = files::beside(&self.target, Temporary::Reused)?;
        io::copy(&mut io::repeat(b' ').take(size as u64), trial.as_file_mut()).map(drop)
    }

    /// Puts a new file, already locked, in the place of the claimed one.
    pub fn replace(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut new = files::beside(&self.target, Temporary::Reused)?;
        new.as_file_mut().write_all(bytes)?;
        new.as_file().sync_all()?;
        // That can take long enough for someone to save the file.
        self.claim()?;
        let new = new.persist(&self.target).map_err(|error| error.error)?;
        let old = self.opened.take().map(|(file, _)| file);
        self.original = self.original.take().or(old);
        self.adopt(new)
    }
}

fn changed_by_another() -> io::Error {
    io::Error::other("another run or program has written it at the same moment")
}
