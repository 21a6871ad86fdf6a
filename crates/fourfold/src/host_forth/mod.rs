//! `fourfold run forth`. The host Forth calls for its keys, files and blocks, where a machine stops and waits.

mod run;
mod system;
mod terminal;

use fourfold::HostFiles;
use fourfold_emulator::{Source, assign_drives};

use self::run::ForthRun;
use self::system::ForthFiles;
use crate::arguments::host_forth::{NAME, Options};
use crate::failure::Failure;
use crate::terminal::Keyboard;
use crate::{disk_file, sources};

pub fn run(options: &Options) -> Result<(), Failure> {
    let mut sources = sources::read(&options.sources, None, options.reading)?;
    let goes_on = options.interactive || sources.is_empty();
    let prompt_after = goes_on && Keyboard::is_terminal();
    if goes_on && !prompt_after {
        sources.push(Source::StandardInput);
    }
    let files = ForthFiles { reading: options.reading, read_only: options.read_only };
    let drives = assign_drives(NAME, 1, &sources, &options.disks, &HostFiles::new())?;
    let mut run = ForthRun::new(options, files, prompt_after);
    drives.iter().try_for_each(|path| run.attach(path))?;
    disk_file::noting_missing(&options.disks, prompt_after, || run.run(sources))
}
