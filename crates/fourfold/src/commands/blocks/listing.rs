//! Text for standard output, with nothing in it that a terminal would obey.

use std::path::Path;

use fourfold_blocks::{Blocks, legible_lines};

use crate::failure::Failure;
use crate::screen;

const BATCH: usize = 64 << 10;

/// Lines on their way out.
#[derive(Default)]
pub struct Listing(String);

impl Listing {
    pub fn line(&mut self, line: &str) -> Result<(), Failure> {
        self.0.extend([line.trim_end(), "\n"]);
        if self.0.len() >= BATCH { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        screen::print(std::mem::take(&mut self.0).as_bytes())
    }
}

pub fn name_of(path: &Path) -> String {
    if path.as_os_str() == "-" {
        "<stdin>".into()
    } else {
        path.to_string_lossy().replace(char::is_control, "?")
    }
}

/// A screen's lines as they are shown and searched, without their trailing blanks.
pub fn lines_of(blocks: &Blocks, number: usize) -> Vec<String> {
    let lines = legible_lines(&blocks.screen(number), blocks.shape);
    lines.iter().map(|line| line.trim_end_matches(' ').into()).collect()
}
