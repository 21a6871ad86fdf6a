//! `fourfold blocks unpack` and `pack`.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use fourfold_blocks::{COLUMNS, LARGEST_FILE, Problem, is_image_disk, is_plain_text, is_text_form};
use fourfold_systems::text::{self, Encoding};

use super::listing::name_of;
use crate::arguments::blocks::Convert;
use crate::failure::Failure;
use crate::files::Output;
use crate::{disk_file, files, screen};

impl Convert {
    fn target(&self) -> Option<&Path> {
        self.output.as_deref().or(self.out.as_deref()).filter(|path| path.as_os_str() != "-")
    }

    fn goes_to_terminal(&self) -> bool {
        let is_terminal = |path| File::options().write(true).open(path).is_ok_and(|file| file.is_terminal());
        // Opening a FIFO and closing it again would end its reader's input.
        let is_in_dev = |path| files::is_device(path) && files::follow_links(path).starts_with("/dev");
        self.target().map_or(io::stdout().is_terminal(), |path| is_in_dev(path) && is_terminal(path))
    }

    /// A pattern that matches two files looks just like a file and its output. So without `-o`, an old output
    /// must be of the kind that the command would leave there.
    fn spare_unless(&self, is_old_output: impl Fn(&[u8]) -> bool, otherwise: &str) -> Result<(), Failure> {
        let is_precious = |path: &&Path| {
            !files::is_device(path)
                && !files::is_same(path, &self.file)
                && path.exists()
                && !disk_file::read(path).is_ok_and(|old| old.is_empty() || is_old_output(&old))
        };
        self.out.as_deref().filter(is_precious).map_or(Ok(()), |path| {
            Err(Failure::Usage(format!("{} exists and {otherwise}; -o replaces it", files::shown(path))))
        })
    }

    /// What the output holds now, if it is a file that can be read. A container is never replaced.
    fn old_output(&self) -> Result<Option<(String, Vec<u8>)>, Failure> {
        let Some(path) = self.target().filter(|path| !files::is_device(path)) else { return Ok(None) };
        let Ok(old) = File::open(path).and_then(|file| files::read_range(&file, 0..LARGEST_FILE)) else {
            return Ok(None);
        };
        fourfold_emulator::refuse_container(&name_of(path), &old).map_err(Failure::Usage)?;
        Ok(Some((name_of(path), old)))
    }

    fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        match self.target() {
            Some(path) if files::is_same(path, &self.file) => {
                Err(Failure::Usage(format!("{} is the input, so it cannot be the output", name_of(path))))
            }
            Some(path) => files::write(path, bytes),
            None => screen::print(bytes),
        }
    }
}

pub fn unpack(command: &Convert) -> Result<(), Failure> {
    command.spare_unless(is_text_form, "is not the text form")?;
    if let Some((name, _)) = command.old_output()?.filter(|(_, old)| is_image_disk(old)) {
        return Err(Failure::Usage(format!("{name} is an ImageDisk file, so it cannot take the text form")));
    }
    let blocks = command.reading.read(&command.file)?;
    command.write(fourfold_blocks::unpack(&blocks.bytes, blocks.shape).as_bytes())
}

pub fn pack(command: &Convert) -> Result<(), Failure> {
    if command.goes_to_terminal() {
        return Err(Failure::Usage("a block file is not for a terminal: name a file with -o".into()));
    }
    let bytes = disk_file::read(&command.file)?;
    if is_empty(&bytes) {
        // Trouble with the output is told first, as for any other input.
        command.target().filter(|path| !files::is_device(path)).map(Output::create).transpose()?;
        return Err(Failure::Usage(format!(
            "{} is empty, so there is nothing to pack",
            name_of(&command.file)
        )));
    }
    if command.reading.is_text(&bytes) {
        return Err(Failure::Usage(format!("{}:1: {}", name_of(&command.file), Problem::NotTextForm)));
    }
    let was_text_form = is_text_form(&bytes);
    let blocks = command.reading.decode(&command.file, bytes)?;
    let is_packed_copy = |old: &[u8]| was_text_form && !is_text_form(old) && !is_plain_text(old);
    command.spare_unless(is_packed_copy, "may be another input")?;
    let old_output = command.old_output()?;
    if let Some((name, _)) = old_output.as_ref().filter(|(_, old)| blocks.bytes.is_empty() && !old.is_empty())
    {
        return Err(Failure::Usage(format!(
            "{} has no screens, so {name} is left as it is",
            name_of(&command.file)
        )));
    }
    let filled = old_output.map(|(name, old)| disk_file::fill_image_disk(&name, old, &blocks.bytes));
    command.write(&filled.transpose()?.flatten().unwrap_or(blocks.bytes))
}

/// What a failed command leaves in a pipe, or an editor in a new file: at most a byte-order mark and line ends.
fn is_empty(bytes: &[u8]) -> bool {
    let is_spare = |c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\x1A');
    let encoding = Encoding::marked(bytes).unwrap_or(Encoding::Utf8);
    bytes.len() < COLUMNS && text::decoded(bytes, encoding).chars().all(is_spare)
}
