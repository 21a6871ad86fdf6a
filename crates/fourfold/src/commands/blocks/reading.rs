//! The options that say how to read a file.

use std::path::Path;

use clap::Args;
use fourfold_blocks::{Blocks, SCREEN_SIZE, Shape, foreign_container, is_plain_text};

use super::listing::name_of;
use crate::disk_file;
use crate::failure::{Failure, say};

#[derive(Args)]
#[command(next_help_heading = "Archives")]
pub struct Reading {
    /// Characters in a line [default: 64]
    #[arg(long, value_name = "N")]
    width: Option<usize>,
    /// Lines in a screen [default: as many as fill 1024 bytes]
    #[arg(long, value_name = "N")]
    lines: Option<usize>,
    /// Bytes from one screen to the next, where --lines leaves doubt
    #[arg(long, value_name = "BYTES")]
    screen_size: Option<usize>,
    /// Make whole screens of 16 by 64, with no high bits, NULs or control codes in their text
    #[arg(long, visible_alias = "normalise", alias = "normalize")]
    clean: bool,
    /// Take the bytes as blocks, even if they look like text, the text form or a container
    #[arg(long)]
    raw: bool,
}

impl Reading {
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
