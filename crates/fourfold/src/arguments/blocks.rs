//! The arguments of `blocks`.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Args, Subcommand};

#[derive(Subcommand)]
pub enum Blocks {
    /// Show screens, an index, or shadows beside their source
    List(List),
    /// Write the text form, which suits editors and git
    Unpack(Convert),
    /// Write a block file, from the text form or with --clean from an archive
    Pack(Convert),
    /// Show the lines that differ; the status is 1 if any do
    Diff(Diff),
    /// Show the lines that have some text; the status is 1 if none do
    Grep(Grep),
}

#[derive(Args)]
pub struct List {
    /// A block file, a disc image or the text form; - is standard input
    pub file: PathBuf,
    /// Such as 3, 3-7 or 3- [default: all that are not blank]
    #[arg(value_parser = range, value_delimiter = ',')]
    pub screens: Vec<RangeInclusive<usize>>,
    /// Show only the first line of each screen
    #[arg(long)]
    pub index: bool,
    /// Show each screen's shadow beside it, from OFFSET screens on [default: half the file, at most 2400]
    #[arg(long, alias = "shadow", value_name = "OFFSET", require_equals = true)]
    pub shadows: Option<Option<usize>>,
    /// Take the shadows from this file, under the same numbers
    #[arg(long, value_name = "FILE", conflicts_with = "shadows")]
    pub shadow_file: Option<PathBuf>,
    #[command(flatten)]
    pub reading: ArchiveOptions,
}

fn range(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.parse(), if last.is_empty() { Ok(usize::MAX) } else { last.parse() }) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a screen such as 3, or a rising range such as 3-7"),
    }
}

#[derive(Args)]
pub struct Convert {
    /// A block file, a disc image or the text form; - is standard input
    pub file: PathBuf,
    /// The same as --output
    #[arg(conflicts_with = "output")]
    pub out: Option<PathBuf>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub reading: ArchiveOptions,
}

#[derive(Args)]
pub struct Diff {
    /// A block file, a disc image or the text form; - is standard input
    pub old: PathBuf,
    /// The one to compare it with
    pub new: PathBuf,
    #[command(flatten)]
    pub reading: ArchiveOptions,
}

#[derive(Args)]
pub struct Grep {
    /// The text to find, as it is typed
    #[arg(allow_hyphen_values = true)]
    pub pattern: String,
    /// Block files, disc images or the text form; - is standard input
    #[arg(required = true)]
    pub files: Vec<PathBuf>,
    /// Take upper and lower case as the same
    #[arg(short, long)]
    pub ignore_case: bool,
    /// Find only a whole Forth word, between blanks
    #[arg(short, long)]
    pub word: bool,
    /// The pattern is a regular expression
    #[arg(short = 'E', long)]
    pub regex: bool,
    #[command(flatten)]
    pub reading: ArchiveOptions,
}

#[derive(Args)]
#[command(next_help_heading = "Archives")]
pub struct ArchiveOptions {
    /// Characters in a line [default: 64]
    #[arg(long, value_name = "N")]
    pub width: Option<usize>,
    /// Lines in a screen [default: as many as fill 1024 bytes]
    #[arg(long, value_name = "N")]
    pub lines: Option<usize>,
    /// Bytes from one screen to the next, where --lines leaves doubt
    #[arg(long, value_name = "BYTES")]
    pub screen_size: Option<usize>,
    /// Make whole screens of 16 by 64, with no high bits, NULs or control codes in their text
    #[arg(long, visible_alias = "normalise", alias = "normalize")]
    pub clean: bool,
    /// Take the bytes as blocks, even if they look like text, the text form or a container
    #[arg(long)]
    pub raw: bool,
}
