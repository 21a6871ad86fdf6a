//! Reading a file as the options for archives say.

use std::path::Path;

use fourfold_blocks::{Blocks, SCREEN_SIZE, Shape, foreign_container, is_plain_text};

use super::listing::name_of;
use crate::arguments::blocks::ArchiveOptions;
use crate::disk_file;
use crate::failure::{Failure, say};

impl ArchiveOptions {
    /// Any file at all.
    pub fn read(&self, path: &Path) -> Result<Blocks, Failure> {
        let bytes = disk_file::read(path)?;
        if self.is_text(&bytes) {
            say(format_args!("fourfold: warning: {} looks like text, not a block file", name_of(path)));
        }
        self.decode(path, bytes)
    }

    pub fn is_text(&self, bytes: &[u8]) -> bool {
        !self.raw && !self.has_shape() && is_plain_text(bytes) && foreign_container(bytes).is_none()
    }

    pub fn decode(&self, path: &Path, bytes: Vec<u8>) -> Result<Blocks, Failure> {
        let name = name_of(path);
        let mut blocks = if self.raw {
            Blocks { bytes, shape: Shape::STANDARD }
        } else {
            disk_file::decode(&name, bytes)?
        };
        if self.has_shape() {
            let width = self.width.unwrap_or(blocks.shape.width());
            let shape = match (self.screen_size, self.lines) {
                (None, Some(lines)) => Shape::of_lines(width, lines, blocks.bytes.len()),
                (size, _) => Shape::new(width, size.unwrap_or(SCREEN_SIZE)),
            };
            blocks.shape = shape.map_err(|error| Failure::Usage(error.to_string()))?;
        }
        if !self.clean {
            return Ok(blocks);
        }
        fourfold_blocks::clean(&blocks)
            .map_err(|error| Failure::Usage(format!("cannot clean {name}: {error}")))
    }

    fn has_shape(&self) -> bool {
        self.width.or(self.lines).or(self.screen_size).is_some()
    }
}
