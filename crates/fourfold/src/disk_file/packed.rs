//! A block file or a disc image, which is written where it is.

use std::io::{self, Read, Seek, SeekFrom};

use fourfold_machine::{Disk, check_disk_size};

use super::source::Source;
use crate::files;

pub struct BlockFile(Source);

impl BlockFile {
    pub fn new(source: Source) -> Self {
        Self(source)
    }
}

impl Disk for BlockFile {
    fn name(&self) -> &str {
        self.0.name()
    }

    fn size(&self) -> u64 {
        self.0.size()
    }

    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        let mut file = self.0.file()?;
        file.seek(SeekFrom::Start(offset))?;
        file.read_exact(buffer)
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.write_padded(offset, bytes)
    }

    fn write_padded(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        check_disk_size(offset.saturating_add(bytes.len() as u64))?;
        if bytes.is_empty() && offset <= self.size() {
            return self.0.claim();
        }
        self.0.change(|file| files::write_in_place(file, offset, bytes, b' '))
    }

    fn set_size(&mut self, size: u64) -> io::Result<()> {
        if size < self.size() {
            self.0.change(|file| file.set_len(size))
        } else {
            self.write_padded(size, &[])
        }
    }

    fn is_protected(&self) -> bool {
        self.0.is_protected()
    }
}
