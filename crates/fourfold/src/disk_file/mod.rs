//! A host file as a machine's disk.

mod packed;
mod sectors;
mod source;
mod unpacked;

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

use fourfold_blocks::{Blocks, LARGEST_TEXT, SCREEN_SIZE, Shape, is_plain_text, is_text_form};
use fourfold_machine::{Disk, check_disk_size};
use fourfold_systems::text::{self, Encoding};

use self::packed::BlockFile;
use self::sectors::WholeScreens;
use self::source::Source;
use self::unpacked::TextForm;
use crate::failure::{Failure, say};
use crate::files;

/// How much of a file is looked at to tell what it is.
const SAMPLE: u64 = 256 << 10;

/// What a guest may do to a file.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Access {
    Read,
    /// Unless it looks like text.
    #[default]
    Write,
    WriteAnyway,
}

/// A file that does not exist is made by the first write.
pub fn attach(path: &Path, access: Access) -> Result<Box<dyn Disk>, Failure> {
    files::protect(path);
    let read_only = access == Access::Read;
    let cannot_open = |error| Failure::file("open", path, &error);
    let source = Source::open(path, read_only).map_err(cannot_open)?;
    let start = source.start(SAMPLE).map_err(cannot_open)?;
    if is_text_form(&start) {
        check_text_size(source.size()).map_err(cannot_open)?;
        let blocks = pack(source.name(), &source.start(source.size()).map_err(cannot_open)?)?;
        return Ok(Box::new(WholeScreens::new(TextForm::new(source, blocks))));
    }
    check_disk_size(source.size()).map_err(cannot_open)?;
    if is_plain_text(&start) && access == Access::Write {
        return Err(Failure::Usage(format!(
            "{} is text, not a block file, and writing a block would ruin it: to run it, leave out --disk; if it is blocks, say --as blocks",
            path.display()
        )));
    }
    Ok(Box::new(WholeScreens::new(BlockFile::new(source))))
}

pub fn warn_of_unsaved<N: Ord + Display>(mut blocks: Vec<N>) {
    blocks.sort_unstable();
    let names: Vec<String> = blocks.iter().map(|block| format!("block {block}")).collect();
    if !names.is_empty() {
        say(format_args!("fourfold: warning: updated but not saved by FLUSH: {}", names.join(", ")));
    }
}

/// Does a run that has these disks. One that is neither there nor written is a mistyped name, and the likely cause
/// of any error. A user at the prompt is told beforehand instead.
pub fn noting_missing<T>(
    paths: &[PathBuf],
    at_prompt: bool,
    run: impl FnOnce() -> Result<T, Failure>,
) -> Result<T, Failure> {
    let missing = || paths.iter().filter(|path| !path.exists());
    if at_prompt {
        missing().for_each(|path| say(format_args!("{} is new: the first write makes it.", path.display())));
    }
    let result = run();
    let Some(path) = missing().next().filter(|_| !at_prompt) else { return result };
    match result {
        Err(failure @ (Failure::Interrupted | Failure::PipeClosed)) => return Err(failure),
        Err(failure) => failure.report(),
        Ok(_) => {}
    }
    Err(Failure::Usage(format!("the disk {} does not exist, and nothing was written to it", path.display())))
}

/// The files for the drives of `system`. A block file that is to be loaded goes in the first.
pub fn assign_drives<'a>(
    system: &str,
    drives: usize,
    block_file: Option<&'a Path>,
    disks: &'a [PathBuf],
) -> Result<Vec<&'a Path>, Failure> {
    let others = disks.iter().filter(|path| block_file.is_none_or(|loaded| !files::is_same(loaded, path)));
    let paths: Vec<&Path> = block_file.into_iter().chain(others.map(AsRef::as_ref)).collect();
    match paths.get(drives).map(|extra| extra.display()) {
        Some(extra) => {
            Err(Failure::Usage(format!("{system} has no drive for {extra}: it has only {drives}")))
        }
        None => Ok(paths),
    }
}

/// All of a file that may be in either form. `-` is standard input.
pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let read = || {
        let mut reader = files::open_input(path)?;
        let mut bytes = Vec::new();
        files::read_up_to(&mut reader, SAMPLE, &mut bytes)?;
        let (check, limit): (fn(u64) -> io::Result<()>, _) = match is_text_form(&bytes) {
            true => (check_text_size, LARGEST_TEXT),
            false => (check_disk_size, fourfold_blocks::LARGEST_FILE),
        };
        files::read_up_to(&mut reader, (limit + 1 - bytes.len()) as u64, &mut bytes)?;
        check(bytes.len() as u64).map(|()| narrowed(bytes))
    };
    read().map_err(|error| Failure::file("read", path, &error))
}

/// Some shells save what a program prints as UTF-16, with a mark.
fn narrowed(bytes: Vec<u8>) -> Vec<u8> {
    let Some(encoding @ (Encoding::Utf16Le | Encoding::Utf16Be)) = Encoding::marked(&bytes) else {
        return bytes;
    };
    Some(text::decoded(&bytes, encoding).into_bytes()).filter(|text| is_text_form(text)).unwrap_or(bytes)
}

/// A guest gets a block file's bytes as they are, and few systems can load what some archives hold.
pub fn warn_of_archive(name: &str, bytes: &[u8]) {
    let Some(screen) = bytes.chunks(SCREEN_SIZE).nth(1).filter(|_| !is_text_form(bytes)) else { return };
    let mark = match screen {
        _ if screen.len() < SCREEN_SIZE => "is cut short",
        _ if screen.contains(&0) => "has NULs",
        _ if !screen.is_ascii() && str::from_utf8(screen).is_err() => "has high bits set",
        _ => return,
    };
    say(format_args!(
        "fourfold: warning: screen 1 of {name} {mark}; `fourfold blocks pack --clean` makes a copy that any system loads"
    ));
}

/// The blocks that a file's contents stand for, in either form.
pub fn decode(name: &str, bytes: Vec<u8>) -> Result<Blocks, Failure> {
    if is_text_form(&bytes) { pack(name, &bytes) } else { Ok(Blocks { bytes, shape: Shape::STANDARD }) }
}

fn pack(name: &str, text: &[u8]) -> Result<Blocks, Failure> {
    fourfold_blocks::pack(text).map_err(|error| Failure::Usage(format!("{name}:{error}")))
}

fn check_text_size(size: u64) -> io::Result<()> {
    if size > LARGEST_TEXT as u64 {
        return Err(io::Error::other(format!("the text form can have at most {} MB", LARGEST_TEXT >> 20)));
    }
    Ok(())
}
