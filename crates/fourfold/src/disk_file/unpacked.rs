//! A disk in the text form. Its blocks are kept in memory, and each write replaces the file.

use std::io::{self, ErrorKind};

use fourfold_blocks::{Blocks, unpack};
use fourfold_machine::{Disk, check_disk_size};

use super::source::Source;

pub struct TextForm {
    source: Source,
    blocks: Blocks,
}

impl TextForm {
    pub fn new(source: Source, blocks: Blocks) -> Self {
        Self { source, blocks }
    }

    fn save(&mut self, size: usize) -> io::Result<()> {
        self.source.replace(unpack(&self.blocks.bytes[..size], self.blocks.shape).as_bytes())
    }
}

impl Disk for TextForm {
    fn name(&self) -> &str {
        self.source.name()
    }

    fn size(&self) -> u64 {
        self.blocks.bytes.len() as u64
    }

    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        let stored = self.blocks.bytes.get(offset as usize..).and_then(|rest| rest.get(..buffer.len()));
        buffer.copy_from_slice(stored.ok_or(ErrorKind::UnexpectedEof)?);
        Ok(())
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.write_padded(offset, bytes)
    }

    fn write_padded(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        check_disk_size(offset.saturating_add(bytes.len() as u64))?;
        self.source.claim()?;
        let (range, old_size) = (offset as usize..offset as usize + bytes.len(), self.blocks.bytes.len());
        if self.blocks.bytes.get(range.clone()) == Some(bytes) {
            return Ok(());
        }
        self.blocks.bytes.resize(old_size.max(range.end), b' ');
        let old = self.blocks.bytes[range.clone()].to_vec();
        self.blocks.bytes[range.clone()].copy_from_slice(bytes);
        self.save(self.blocks.bytes.len()).inspect_err(|_| {
            self.blocks.bytes[range].copy_from_slice(&old);
            self.blocks.bytes.truncate(old_size);
        })
    }

    fn set_size(&mut self, size: u64) -> io::Result<()> {
        if size >= self.size() {
            return self.write_padded(size, &[]);
        }
        self.save(size as usize).map(|()| self.blocks.bytes.truncate(size as usize))
    }

    fn is_protected(&self) -> bool {
        self.source.is_protected()
    }
}
