//! A host file as a machine's disk.

mod attached;
mod baseline;
mod form;
mod sectors;
mod source;

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

use fourfold_blocks::{
    Blocks, LARGEST_FILE, LARGEST_TEXT, SCREEN_SIZE, is_image_disk, is_text_form, is_unicode,
};
use fourfold_emulator::refuse_container;
use fourfold_machine::Disk;

use self::attached::AttachedDisk;
pub use self::baseline::{Baseline, Records};
use self::form::{Form, SAMPLE};
use self::sectors::WholeScreens;
use crate::failure::{Failure, say, warn};
use crate::files;

/// What a guest may do to a file.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Access {
    /// Unless it looks like a container.
    Read,
    ReadAnyway,
    /// Unless it looks like text or a container.
    #[default]
    Write,
    WriteAnyway,
}

impl Access {
    pub fn is_read_only(self) -> bool {
        matches!(self, Self::Read | Self::ReadAnyway)
    }

    /// Refuses a container, unless the user has said that the file is blocks.
    pub fn refuse_container(self, name: &str, file: &[u8]) -> Result<(), String> {
        if matches!(self, Self::ReadAnyway | Self::WriteAnyway) {
            return Ok(());
        }
        refuse_container(name, file).map_err(|refusal| format!("{refusal}; if it is blocks, say --as blocks"))
    }
}

/// A file that does not exist is made by the first write.
pub fn attach(path: &Path, access: Access) -> Result<Box<dyn Disk>, String> {
    files::protect(path);
    Ok(Box::new(WholeScreens::new(AttachedDisk::open(path, access)?)))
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
    let new = Vec::from_iter(paths.iter().filter(|path| !path.exists()));
    if at_prompt {
        new.iter()
            .for_each(|path| say(format_args!("{} is new: the first write makes it.", files::shown(path))));
    }
    let result = run();
    let is_unused = |path: &Path| !path.exists() && !source::has_failed_to_make(path);
    let Some(path) = new.iter().find(|path| is_unused(path)).filter(|_| !at_prompt) else { return result };
    match result {
        Err(failure @ (Failure::Interrupted | Failure::Terminated(_) | Failure::PipeClosed)) => {
            return Err(failure);
        }
        // There the name is not to blame.
        Err(failure @ Failure::Stopped(_)) if files::is_read_only_folder(files::folder_of(path)) => {
            return Err(failure);
        }
        Err(failure) => failure.report(),
        Ok(_) => {}
    }
    Err(Failure::Usage(format!(
        "the disk {} does not exist, and nothing was written to it",
        files::shown(path)
    )))
}

/// All of a file that may be in any form. `-` is standard input.
pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let read = || -> io::Result<_> {
        let mut reader = files::open_input(path)?;
        let mut bytes = Vec::new();
        files::read_up_to(&mut reader, SAMPLE as u64, &mut bytes)?;
        let limit = if is_text_form(&bytes) { LARGEST_TEXT } else { LARGEST_FILE };
        files::read_up_to(&mut reader, (limit + 1 - bytes.len()) as u64, &mut bytes)?;
        form::check_size(&bytes, bytes.len() as u64).map(|()| bytes)
    };
    read().map_err(|error| Failure::file("read", path, &error))
}

/// A guest gets a block file's bytes as they are, and few systems can load what some archives hold.
pub fn warn_of_archive(name: &str, file: Vec<u8>) {
    let Some((_, blocks)) = (!is_text_form(&file)).then(|| Form::decode(name, file).ok()).flatten() else {
        return;
    };
    let Some(screen) = blocks.screens().nth(1) else { return };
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

/// The blocks that a file's contents stand for, in any form.
pub fn decode(name: &str, file: Vec<u8>) -> Result<Blocks, Failure> {
    refuse_container(name, &file).map_err(Failure::Usage)?;
    if is_text_form(&file) && !is_unicode(&file) {
        warn(format_args!(
            "{name} is not UTF-8, so its accented letters will not list as text; convert it, as with `iconv -f latin1 -t utf-8`"
        ));
    }
    let (form, blocks) = Form::decode(name, file).map_err(Failure::Usage)?;
    form.warn_of_damage(name);
    Ok(blocks)
}

/// If `old` is an ImageDisk file, the same file with `disk` in its sectors.
pub fn fill_image_disk(name: &str, old: Vec<u8>, disk: &[u8]) -> Result<Option<Vec<u8>>, Failure> {
    if !is_image_disk(&old) {
        return Ok(None);
    }
    let (form, _) = Form::decode(name, old).map_err(Failure::Usage)?;
    form.encode(disk).map(Some).map_err(|error| Failure::Usage(format!("cannot write {name}: {error}")))
}
