//! A host file as a machine's disk.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use fourfold_machine::Disk;

use crate::failure::Failure;

/// Each write goes straight to the file. A file that does not exist is made by the first write.
pub struct DiskFile {
    name: String,
    path: PathBuf,
    file: Option<File>,
    size: u64,
    /// Why it cannot be written, if it cannot.
    protection: Option<String>,
}

pub fn attach(path: &Path, read_only: bool) -> Result<Box<dyn Disk>, Failure> {
    Ok(Box::new(DiskFile::open(path, read_only)?))
}

impl DiskFile {
    fn open(path: &Path, read_only: bool) -> Result<Self, Failure> {
        let for_reading = |why: String| File::open(path).map(|file| (Some(file), Some(why)));
        let opened = match (!read_only).then(|| File::options().read(true).write(true).open(path)) {
            None => for_reading("it is attached read-only".into()),
            Some(Ok(file)) => Ok((Some(file), None)),
            Some(Err(error)) if error.kind() == ErrorKind::NotFound && has_folder(path) => Ok((None, None)),
            Some(Err(error)) => for_reading(error.to_string()),
        };
        let disk = opened.and_then(|(file, protection)| {
            let size = file.as_ref().map_or(Ok(0), size_of_plain_file)?;
            Ok(Self { name: path.display().to_string(), path: path.into(), file, size, protection })
        });
        disk.map_err(|error| Failure::file("open", path, &error))
    }

    fn writable(&mut self) -> io::Result<&mut File> {
        if let Some(why) = &self.protection {
            return Err(io::Error::other(why.clone()));
        }
        Ok(match &mut self.file {
            Some(file) => file,
            absent => absent.insert(File::create_new(&self.path)?),
        })
    }
}

fn has_folder(path: &Path) -> bool {
    path.parent().is_some_and(|folder| folder.as_os_str().is_empty() || folder.is_dir())
}

fn size_of_plain_file(file: &File) -> io::Result<u64> {
    let metadata = file.metadata()?;
    if metadata.is_file() { Ok(metadata.len()) } else { Err(io::Error::other("it is not a plain file")) }
}

impl Disk for DiskFile {
    fn name(&self) -> &str {
        &self.name
    }

    fn size(&self) -> u64 {
        self.size
    }

    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        let file = self.file.as_mut().ok_or(ErrorKind::NotFound)?;
        file.seek(SeekFrom::Start(offset))?;
        file.read_exact(buffer)
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        let file = self.writable()?;
        file.seek(SeekFrom::Start(offset))?;
        file.write_all(bytes)?;
        self.size = self.size.max(offset + bytes.len() as u64);
        Ok(())
    }

    fn set_size(&mut self, size: u64) -> io::Result<()> {
        if size > self.size {
            return self.write_at(self.size, &vec![b' '; (size - self.size) as usize]);
        }
        self.writable()?.set_len(size)?;
        self.size = size;
        Ok(())
    }

    fn is_protected(&self) -> bool {
        self.protection.is_some()
    }
}
