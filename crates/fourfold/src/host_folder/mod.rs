//! A host directory as a machine's folder.

#[cfg(test)]
mod tests;
mod watched;

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;
use std::time::SystemTime;

use cap_std::ambient_authority;
use cap_std::fs::{Dir, OpenOptions};
use fourfold_machine::{Folder, Freshness, Metadata};
use jiff::Timestamp;
use jiff::tz::{Offset, TimeZone};

use self::watched::Watched;
use crate::files::{self, Identity, Stamp};

/// Each lock takes a file descriptor, of which a process may have as few as 256.
const LOCKS_KEPT: usize = 128;

/// Every path is resolved beneath the directory, symbolic links included. A file is opened for writing
/// only by a call that changes it, and then stays locked against other runs.
pub struct HostFolder {
    root: Dir,
    read_only: bool,
    zone: TimeZone,
    /// The files that were changed most recently, the latest last.
    locked: VecDeque<(Identity, File)>,
    watched: Watched,
}

impl HostFolder {
    pub fn open(path: &Path, read_only: bool) -> io::Result<Self> {
        Ok(Self {
            root: Dir::open_ambient_dir(path, ambient_authority())?,
            read_only,
            zone: TimeZone::system(),
            locked: VecDeque::new(),
            watched: Watched::default(),
        })
    }

    /// The directory, for a call that changes something.
    fn changeable(&self) -> io::Result<&Dir> {
        if self.read_only {
            return Err(io::Error::new(ErrorKind::ReadOnlyFilesystem, "the folder is attached read-only"));
        }
        Ok(&self.root)
    }

    /// Merely opening a FIFO or a device has effects, so the kind is checked before as well as after.
    fn plain_file(&self, path: &str, options: &mut OpenOptions) -> io::Result<File> {
        if !self.root.metadata(path)?.is_file() {
            return Err(not_plain());
        }
        #[cfg(unix)]
        cap_std::fs::OpenOptionsExt::custom_flags(options, rustix::fs::OFlags::NONBLOCK.bits() as i32);
        let file = self.root.open_with(path, options)?.into_std();
        if file.metadata()?.is_file() { Ok(file) } else { Err(not_plain()) }
    }

    /// A write-protected file is refused even to a user whom the host would allow.
    fn for_writing(&mut self, path: &str) -> io::Result<&File> {
        if self.changeable()?.metadata(path)?.permissions().readonly() {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is write-protected"));
        }
        let file = self.plain_file(path, OpenOptions::new().read(true).write(true))?;
        let identity = Identity::of(&file.metadata()?);
        let place = self.locked.iter().position(|(locked, _)| *locked == identity);
        let locked = match place.and_then(|place| self.locked.remove(place)) {
            Some(locked) => locked,
            None => files::lock(&file).map(|()| (identity, file))?,
        };
        if self.locked.len() == LOCKS_KEPT {
            self.locked.pop_front();
        }
        Ok(&self.locked.push_back_mut(locked).1)
    }

    fn write(&mut self, path: &str, offset: u64, bytes: &[u8], is_trial: bool) -> io::Result<()> {
        let file = self.for_writing(path)?.try_clone()?;
        self.watched.entry(path, &file)?.write(&file, offset, bytes, is_trial)
    }

    /// A file that another run is writing must keep its name.
    fn check_unused(&self, path: &str) -> io::Result<()> {
        let Ok(file) = self.for_reading(path) else { return Ok(()) };
        let identity = Identity::of(&file.metadata()?);
        if self.locked.iter().any(|(locked, _)| *locked == identity) { Ok(()) } else { files::lock(&file) }
    }

    fn for_reading(&self, path: &str) -> io::Result<File> {
        self.plain_file(path, OpenOptions::new().read(true))
    }
}

/// A moment as the machines count time: local, in seconds since 1970.
fn local_seconds(time: SystemTime, zone: &TimeZone) -> i64 {
    Timestamp::try_from(time).map_or(0, |time| time.as_second() + i64::from(zone.to_offset(time).seconds()))
}

fn not_plain() -> io::Error {
    io::Error::other("it is not a plain file")
}

fn or_root(path: &str) -> &str {
    if path.is_empty() { "." } else { path }
}

impl Folder for HostFolder {
    fn list(&self, directory: &str) -> io::Result<Vec<String>> {
        let names = self.root.read_dir(or_root(directory))?.map(|entry| entry.map(|entry| entry.file_name()));
        names.filter_map(|name| name.map(|name| name.into_string().ok()).transpose()).collect()
    }

    fn metadata(&self, path: &str) -> io::Result<Metadata> {
        let host = self.root.metadata(or_root(path))?;
        if !host.is_file() && !host.is_dir() {
            return Err(not_plain());
        }
        Ok(Metadata {
            is_directory: host.is_dir(),
            read_only: host.permissions().readonly(),
            size: if host.is_dir() { 0 } else { host.len() },
            modified: host.modified().map_or(0, |time| local_seconds(time.into_std(), &self.zone)),
        })
    }

    fn read_at(&mut self, path: &str, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.for_reading(path)?;
        let count = file.metadata()?.len().saturating_sub(offset).min(buffer.len() as u64) as usize;
        if count > 0 {
            file.seek(SeekFrom::Start(offset))?;
            file.read_exact(&mut buffer[..count])?;
        }
        self.watched.entry(path, &file)?.note_read(&file, offset, buffer.len())?;
        Ok(count)
    }

    fn write_at(&mut self, path: &str, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.write(path, offset, bytes, false)
    }

    fn check_write(&mut self, path: &str, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.write(path, offset, bytes, true)
    }

    /// The guest hears of a file that cannot be read when it reads it.
    fn watch(&mut self, path: &str) {
        self.for_reading(path).and_then(|file| self.watched.entry(path, &file).map(drop)).ok();
    }

    fn take_edit(&mut self) -> bool {
        let mut watched = std::mem::take(&mut self.watched);
        let is_edited = watched.take_edit(|path| Ok(Stamp::of(&self.for_reading(path)?.metadata()?)));
        self.watched = watched;
        is_edited
    }

    fn freshness(&self, path: &str, offset: u64, copy: &[u8]) -> Freshness {
        let known =
            self.for_reading(path).ok().and_then(|file| self.watched.freshness(path, &file, offset, copy));
        known.unwrap_or(Freshness::Current)
    }

    fn create(&mut self, path: &str) -> io::Result<()> {
        self.changeable()?.open_with(path, OpenOptions::new().write(true).create_new(true))?;
        self.watched.take(path);
        Ok(())
    }

    fn set_size(&mut self, path: &str, size: u64) -> io::Result<()> {
        let file = self.for_writing(path)?.try_clone()?;
        file.set_len(size)?;
        self.watched.take(path);
        self.watched.entry(path, &file)?.is_writable = true;
        Ok(())
    }

    fn set_modified(&mut self, path: &str, modified: i64) -> io::Result<()> {
        let local = Timestamp::from_second(modified).map(|time| Offset::UTC.to_datetime(time));
        let moment = local.and_then(|local| self.zone.to_timestamp(local)).map_err(io::Error::other)?;
        self.for_writing(path)?.set_modified(moment.into())
    }

    fn set_read_only(&mut self, path: &str, read_only: bool) -> io::Result<()> {
        self.changeable()?;
        let file = self.for_reading(path)?;
        let mut permissions = file.metadata()?.permissions();
        #[cfg(unix)]
        {
            use std::os::unix::fs::PermissionsExt;
            // Only the owner gets the right to write back.
            let mode = permissions.mode();
            permissions.set_mode(if read_only { mode & !0o222 } else { mode | 0o200 });
        }
        #[cfg(not(unix))]
        permissions.set_readonly(read_only);
        file.set_permissions(permissions)
    }

    fn rename(&mut self, from: &str, to: &str) -> io::Result<()> {
        let root = self.changeable()?;
        if root.symlink_metadata(to).is_ok() {
            return Err(ErrorKind::AlreadyExists.into());
        }
        self.check_unused(from)?;
        root.rename(from, root, to)?;
        self.watched.take(to);
        Ok(())
    }

    fn remove(&mut self, path: &str) -> io::Result<()> {
        self.check_unused(path)?;
        self.changeable()?.remove_file(path)
    }

    fn create_directory(&mut self, path: &str) -> io::Result<()> {
        self.changeable()?.create_dir(path)
    }

    fn remove_directory(&mut self, path: &str) -> io::Result<()> {
        self.changeable()?.remove_dir(path)
    }
}
