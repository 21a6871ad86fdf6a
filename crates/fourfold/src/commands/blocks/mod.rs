//! `fourfold blocks`.

mod convert;
mod diff;
mod grep;
mod list;
mod listing;
mod reading;

use clap::Subcommand;

use crate::failure::Failure;

#[derive(Subcommand)]
pub enum Blocks {
    /// Show screens, an index, or shadows beside their source
    List(list::List),
    /// Write the text form, which suits editors and git
    Unpack(convert::Convert),
    /// Write a block file, from the text form or with --clean from an archive
    Pack(convert::Convert),
    /// Show the lines that differ; the status is 1 if any do
    Diff(diff::Diff),
    /// Show the lines that have some text; the status is 1 if none do
    Grep(grep::Grep),
}

pub fn blocks(command: &Blocks) -> Result<(), Failure> {
    let is_yes = match command {
        Blocks::List(command) => return list::list(command),
        Blocks::Unpack(command) => return convert::unpack(command),
        Blocks::Pack(command) => return convert::pack(command),
        Blocks::Diff(command) => diff::are_same(command)?,
        Blocks::Grep(command) => grep::finds(command)?,
    };
    // As with diff and grep, "no" is an answer and has no message.
    if is_yes { Ok(()) } else { Err(Failure::Status(1)) }
}
