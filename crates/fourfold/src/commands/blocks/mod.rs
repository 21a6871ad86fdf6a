//! `fourfold blocks`.

use std::path::PathBuf;

use clap::Subcommand;
use fourfold_blocks::COLUMNS;

use crate::failure::Failure;
use crate::{files, screen};

#[derive(Subcommand)]
pub enum Blocks {
    /// Show the screens
    List { file: PathBuf },
}

pub fn blocks(Blocks::List { file }: &Blocks) -> Result<(), Failure> {
    let bytes = files::read(file)?.bytes;
    bytes.chunks(COLUMNS).try_for_each(|line| screen::print(&[line.trim_ascii_end(), b"\n"].concat()))
}
