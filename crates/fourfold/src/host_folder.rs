//! A host directory as a machine's folder.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;
use std::time::SystemTime;

use cap_std::ambient_authority;
use cap_std::fs::{Dir, OpenOptions};
use fourfold_machine::{Folder, Metadata};
use jiff::Timestamp;
use jiff::tz::{Offset, TimeZone};

use crate::files::{self, Identity};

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
}

impl HostFolder {
    pub fn open(path: &Path, read_only: bool) -> io::Result<Self> {
        Ok(Self {
            root: Dir::open_ambient_dir(path, ambient_authority())?,
            read_only,
            zone: TimeZone::system(),
            locked: VecDeque::new(),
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
        Ok(count)
    }

    fn write_at(&mut self, path: &str, offset: u64, bytes: &[u8]) -> io::Result<()> {
        files::write_in_place(self.for_writing(path)?, offset, bytes, 0)
    }

    fn create(&mut self, path: &str) -> io::Result<()> {
        self.changeable()?.open_with(path, OpenOptions::new().write(true).create_new(true)).map(drop)
    }

    fn set_size(&mut self, path: &str, size: u64) -> io::Result<()> {
        self.for_writing(path)?.set_len(size)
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
        root.rename(from, root, to)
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

#[cfg(test)]
mod tests {
    use std::fs;
    use std::time::Duration;

    use tempfile::TempDir;

    use super::*;

    /// `inside/data.blk`, with `secret` beside the folder.
    fn sample(read_only: bool) -> (TempDir, HostFolder) {
        let top = TempDir::new().unwrap();
        fs::create_dir(top.path().join("inside")).unwrap();
        fs::write(top.path().join("inside/data.blk"), "data").unwrap();
        fs::write(top.path().join("secret"), "secret").unwrap();
        let folder = HostFolder::open(&top.path().join("inside"), read_only).unwrap();
        (top, folder)
    }

    fn assert_unreachable(folder: &mut HostFolder, path: &str) {
        assert!(folder.metadata(path).is_err(), "{path}");
        assert!(folder.read_at(path, 0, &mut [0]).is_err(), "{path}");
        assert!(folder.write_at(path, 0, b"x").is_err() && folder.set_size(path, 0).is_err(), "{path}");
        assert!(folder.create(path).is_err() && folder.rename("data.blk", path).is_err(), "{path}");
        assert!(folder.set_modified(path, 0).is_err() && folder.set_read_only(path, true).is_err(), "{path}");
    }

    #[test]
    fn names_keep_their_case_and_writes_reach_the_host_at_once() {
        let (top, mut folder) = sample(false);
        assert_eq!(folder.list("").unwrap(), ["data.blk"]);
        folder.create("NEW").unwrap();
        folder.write_at("NEW", 2, b"x").unwrap();
        assert_eq!(fs::read(top.path().join("inside/NEW")).unwrap(), b"\0\0x");
        assert_eq!(folder.read_at("data.blk", 1, &mut [0; 9]).unwrap(), 3);
        assert!(folder.create("data.blk").is_err() && folder.rename("NEW", "data.blk").is_err());
    }

    #[test]
    fn no_path_leads_out() {
        let (top, mut folder) = sample(false);
        for path in ["../secret", "../new", "data.blk\0", top.path().join("secret").to_str().unwrap()] {
            assert_unreachable(&mut folder, path);
            assert!(folder.remove(path).is_err(), "{path}");
        }
        assert!(folder.list("..").is_err());
        assert_eq!(fs::read(top.path().join("secret")).unwrap(), b"secret");
    }

    #[cfg(unix)]
    #[test]
    fn a_link_is_followed_only_within_the_folder() {
        let (top, mut folder) = sample(false);
        for (link, target) in [("out", "../secret"), ("up", ".."), ("loose", "../new"), ("in", "data.blk")] {
            std::os::unix::fs::symlink(target, top.path().join("inside").join(link)).unwrap();
        }
        for path in ["out", "up/secret", "up/new", "loose"] {
            assert_unreachable(&mut folder, path);
        }
        assert_eq!(folder.read("in").unwrap(), b"data");
        assert_eq!(fs::read(top.path().join("secret")).unwrap(), b"secret");
        assert!(!top.path().join("new").exists());
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_fifo_is_not_opened() {
        let (top, mut folder) = sample(false);
        rustix::fs::mkfifoat(rustix::fs::CWD, top.path().join("inside/pipe"), 0o600.into()).unwrap();
        assert_unreachable(&mut folder, "pipe");
    }

    #[test]
    fn a_read_only_folder_refuses_every_change() {
        let (_top, mut folder) = sample(true);
        assert!(folder.write_at("data.blk", 0, b"x").unwrap_err().to_string().contains("read-only"));
        assert!(folder.set_size("data.blk", 0).is_err() && folder.remove("data.blk").is_err());
        assert!(
            folder.set_modified("data.blk", 0).is_err() && folder.set_read_only("data.blk", true).is_err()
        );
        assert!(folder.create("A").is_err() && folder.create_directory("A").is_err());
        assert!(folder.rename("data.blk", "A").is_err());
        assert_eq!(folder.read("data.blk").unwrap(), b"data");
    }

    #[test]
    fn a_write_protected_file_is_not_written() {
        let (_top, mut folder) = sample(false);
        folder.set_read_only("data.blk", true).unwrap();
        assert!(
            folder.metadata("data.blk").unwrap().read_only && folder.write_at("data.blk", 0, b"x").is_err()
        );
        folder.set_read_only("data.blk", false).unwrap();
        folder.write_at("data.blk", 0, b"x").unwrap();
    }

    #[test]
    fn dates_are_local_and_reading_leaves_them_alone() {
        let (top, mut folder) = sample(false);
        folder.zone = TimeZone::fixed(Offset::constant(2));
        folder.set_modified("data.blk", 500_000_000).unwrap();
        folder.read("data.blk").unwrap();
        assert_eq!(folder.metadata("data.blk").unwrap().modified, 500_000_000);
        let host = fs::metadata(top.path().join("inside/data.blk")).unwrap().modified().unwrap();
        assert_eq!(host, SystemTime::UNIX_EPOCH + Duration::from_secs(500_000_000 - 7200));
    }
}
