//! Reads and writes files. A block's records are buffered, and written together.

use std::io::{self, ErrorKind};

use fourfold_machine::{BLOCK_SIZE, Disk};

use super::{Drive, File};
use crate::dos::error::DosResult;

/// The most bytes that the guest can make a file hold.
pub const LARGEST_FILE: u64 = 32 << 20;

/// Consecutive records that the host has not yet been given.
#[derive(Clone, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct WriteBuffer {
    file: File,
    offset: u64,
    bytes: Vec<u8>,
}

impl WriteBuffer {
    fn end(&self) -> u64 {
        self.offset + self.bytes.len() as u64
    }
}

fn check_size(size: u64) -> io::Result<()> {
    if size > LARGEST_FILE {
        let limit = format!("a DOS file can have at most {} MB", LARGEST_FILE >> 20);
        return Err(io::Error::new(ErrorKind::FileTooLarge, limit));
    }
    Ok(())
}

fn read_disk(disk: &mut dyn Disk, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
    disk.refresh()?;
    let count = disk.size().saturating_sub(offset).min(buffer.len() as u64) as usize;
    if count > 0 {
        disk.read_at(offset, &mut buffer[..count])?;
    }
    disk.mark_read(offset..offset + buffer.len() as u64);
    Ok(count)
}

impl Drive<'_> {
    fn disk(&mut self, alias: &str) -> io::Result<&mut (dyn Disk + 'static)> {
        self.disk_number(alias).map(|number| self.outside.disks[number].as_mut())
    }

    /// Up to `count` bytes.
    pub fn read(&mut self, file: &File, offset: u64, count: usize) -> DosResult<Vec<u8>> {
        let mut bytes = vec![0; count];
        let read = match file {
            File::Disk(alias) => self.disk(alias).and_then(|disk| read_disk(disk, offset, &mut bytes)),
            File::Hosted(path) => self.folder().and_then(|folder| folder.read_at(path, offset, &mut bytes)),
        };
        bytes.truncate(read.map_err(|error| self.state.fail("read", file.name(), &error))?);
        Ok(bytes)
    }

    /// Gives the host one write.
    pub fn write(&mut self, file: &File, offset: u64, bytes: &[u8]) -> DosResult {
        let written = check_size(offset + bytes.len() as u64).and_then(|()| match file {
            File::Disk(alias) => self.disk(alias)?.write_padded(offset, bytes),
            File::Hosted(path) => self.folder()?.write_at(path, offset, bytes),
        });
        written.map_err(|error| self.state.fail("write", file.name(), &error))
    }

    /// Writes records, but holds them back until their block is complete.
    pub fn write_buffered(&mut self, file: &File, offset: u64, bytes: &[u8]) -> DosResult {
        let follows = |write_buffer: &WriteBuffer| write_buffer.file == *file && write_buffer.end() == offset;
        if !self.state.write_buffer.as_ref().is_some_and(follows) {
            self.flush()?;
        }
        let start = || WriteBuffer { file: file.clone(), offset, bytes: Vec::new() };
        let write_buffer = self.state.write_buffer.get_or_insert_with(start);
        write_buffer.bytes.extend_from_slice(bytes);
        let block = |offset| offset / BLOCK_SIZE as u64;
        if block(write_buffer.end()) > block(write_buffer.offset) || write_buffer.end() > LARGEST_FILE {
            return self.flush();
        }
        // The guest goes on as if the record were written, so a failure must be found now.
        let WriteBuffer { offset, bytes, .. } = write_buffer.clone();
        let checked = match file {
            File::Disk(alias) => self.disk(alias).and_then(|disk| disk.check_write(offset, &bytes)),
            File::Hosted(path) => self.folder().and_then(|folder| folder.check_write(path, offset, &bytes)),
        };
        checked.map_err(|error| {
            self.state.write_buffer = None;
            self.state.fail("write", file.name(), &error)
        })
    }

    /// The guest has opened a file, and will go by the size that it has now.
    pub fn watch(&mut self, file: &File) {
        if let (File::Hosted(path), Ok(folder)) = (file, self.folder()) {
            folder.watch(path);
        }
    }

    /// Gives the host whatever has been held back.
    pub fn flush(&mut self) -> DosResult {
        let Some(WriteBuffer { file, offset, bytes }) = self.state.write_buffer.take() else { return Ok(()) };
        self.write(&file, offset, &bytes)
    }

    pub fn set_size(&mut self, file: &File, size: u64) -> DosResult {
        let resized = check_size(size).and_then(|()| match file {
            File::Hosted(path) => self.folder()?.set_size(path, size),
            File::Disk(alias) => {
                let disk = self.disk(alias)?;
                disk.refresh()?;
                if size < disk.size() { disk.truncate(size) } else { disk.write_padded(size, &[]) }
            }
        });
        resized.map_err(|error| self.state.fail("write", file.name(), &error))
    }
}

fourfold_machine::stored_if!(WriteBuffer, |it| it.offset <= LARGEST_FILE);
