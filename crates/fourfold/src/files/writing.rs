//! Changing host files so that no failure, kill or second run leaves one half written.

use std::fs::{self, File, Metadata, TryLockError};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use tempfile::NamedTempFile;

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;
/// Leaves room for a temporary name within the usual 255 bytes.
const LONGEST_STEM: usize = 200;

/// What tells a file from any other, under whatever name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Identity(#[cfg(unix)] (u64, u64), #[cfg(not(unix))] Option<SystemTime>);

impl Identity {
    #[cfg(unix)]
    pub fn of(metadata: &Metadata) -> Self {
        use std::os::unix::fs::MetadataExt;
        Self((metadata.dev(), metadata.ino()))
    }

    #[cfg(not(unix))]
    pub fn of(metadata: &Metadata) -> Self {
        Self(metadata.created().ok())
    }
}

/// What changes when a file is written or replaced.
#[derive(PartialEq, Eq)]
pub struct Stamp {
    pub identity: Identity,
    pub size: u64,
    modified: Option<SystemTime>,
    /// A program can put the date back, but not this.
    #[cfg(unix)]
    status_changed: (i64, i64),
}

impl Stamp {
    pub fn of(metadata: &Metadata) -> Self {
        #[cfg(unix)]
        use std::os::unix::fs::MetadataExt;
        Self {
            identity: Identity::of(metadata),
            size: metadata.len(),
            modified: metadata.modified().ok(),
            #[cfg(unix)]
            status_changed: (metadata.ctime(), metadata.ctime_nsec()),
        }
    }

    /// Whether a write at this moment could leave it the same. Dates go by ticks, of up to two seconds on FAT.
    pub fn is_recent(&self) -> bool {
        let Some(modified) = self.modified else { return true };
        let is_coarse =
            modified.duration_since(SystemTime::UNIX_EPOCH).is_ok_and(|age| age.subsec_nanos() == 0);
        let tick = Duration::from_millis(if is_coarse { 2000 } else { 20 });
        modified.elapsed().unwrap_or_else(|early| early.duration()) <= tick
    }
}

/// Keeps other runs from writing a file until it is closed. A file system without locks is used without them.
pub fn lock(file: &File) -> io::Result<()> {
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => {
            Err(io::Error::new(ErrorKind::ResourceBusy, "it is in use: another run or drive is writing it"))
        }
        Ok(()) | Err(TryLockError::Error(_)) => Ok(()),
    }
}

/// A write-protected file is refused even to a user whom the host would allow.
pub fn check_writable(metadata: &Metadata) -> io::Result<()> {
    if metadata.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is write-protected (read-only)"));
    }
    Ok(())
}

/// Where a name leads, even if nothing is there yet.
pub fn follow_links(path: &Path) -> PathBuf {
    let next = |link: &PathBuf| fs::read_link(link).ok().map(|target| folder_of(link).join(target));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS).last().unwrap_or_default()
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether no file can be made in a folder, as on a read-only file system.
pub fn is_read_only_folder(folder: &Path) -> bool {
    #[cfg(unix)]
    return rustix::fs::access(folder, rustix::fs::Access::WRITE_OK).is_err();
    #[cfg(not(unix))]
    fs::metadata(folder).is_ok_and(|metadata| metadata.permissions().readonly())
}

/// Makes a write past `ulimit -f` fail like any other, where by default it ends the process.
pub fn survive_size_limit() {
    #[cfg(unix)]
    {
        static CAUGHT: std::sync::Once = std::sync::Once::new();
        CAUGHT.call_once(|| {
            drop(signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default()))
        });
    }
}

/// As much of a range as the file has.
pub fn read_range(mut file: &File, range: Range<usize>) -> io::Result<Vec<u8>> {
    let present = file.metadata()?.len().saturating_sub(range.start as u64).min(range.len() as u64);
    let mut bytes = Vec::with_capacity(present as usize);
    file.seek(SeekFrom::Start(range.start as u64))?;
    file.take(present).read_to_end(&mut bytes).map(|_| bytes)
}

/// Fails as [`write_in_place`] would for so many bytes. It writes what the file already has, and leaves it as it was.
pub fn check_write_in_place(file: &File, offset: u64, length: usize, fill: u8) -> io::Result<()> {
    let size = file.metadata()?.len();
    let mut same = read_range(file, offset as usize..offset as usize + length)?;
    same.resize(length, fill);
    write_in_place(file, offset, &same, fill)?;
    if offset + length as u64 > size { file.set_len(size) } else { Ok(()) }
}

/// Stores `bytes` after filling any gap with `fill`, or else leaves the file as it was.
///
/// They go to the host in one call. A kill can cut that short only between pages, and no block straddles two.
pub fn write_in_place(mut file: &File, offset: u64, bytes: &[u8], fill: u8) -> io::Result<()> {
    let size = file.metadata()?.len();
    let start = offset.min(size);
    let mut old = vec![0; (size - start).min(bytes.len() as u64) as usize];
    file.seek(SeekFrom::Start(start))?;
    file.read_exact(&mut old)?;

    file.seek(SeekFrom::Start(start))?;
    let filled = io::copy(&mut io::repeat(fill).take(offset - start), &mut file);
    filled.and_then(|_| file.write_all(bytes)).inspect_err(|_| {
        // The old bytes go back as far as the new ones got, and then meet the same refusal.
        file.seek(SeekFrom::Start(start)).and_then(|_| file.write_all(&old)).ok();
        file.set_len(size).ok();
    })
}

/// The name under which a new file is written.
#[derive(PartialEq, Eq)]
pub enum Temporary {
    Fresh,
    /// Always the same, so that killed runs leave no more than one. The caller holds the target's lock.
    Reused,
}

pub fn put_in_place(new: NamedTempFile, target: &Path) -> io::Result<File> {
    new.as_file().sync_all()?;
    new.persist(target).map_err(|error| error.error)
}

/// An empty, locked file to take the place of `target`.
pub fn beside(target: &Path, temporary: Temporary) -> io::Result<NamedTempFile> {
    let name = target.file_name().and_then(|name| name.to_str()).filter(|name| name.len() <= LONGEST_STEM);
    let (prefix, folder) = (format!(".{}.fourfold", name.unwrap_or_default()), folder_of(target));
    let mut builder = tempfile::Builder::new();
    if temporary == Temporary::Reused && name.is_some() {
        fs::remove_file(folder.join(&prefix)).ok();
        builder.rand_bytes(0);
    }
    let new = builder.prefix(&prefix).make_in(folder, |name| File::create_new(name))?;
    let file = new.as_file();
    lock(file)?;
    if let Ok(old) = fs::metadata(target) {
        // Only some users may give a file away, and only some file systems have permissions.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            fchown(file, Some(old.uid()), Some(old.gid())).ok();
        }
        file.set_permissions(old.permissions()).ok();
    }
    Ok(new)
}
