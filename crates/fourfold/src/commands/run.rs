//! `fourfold run`.

use std::path::Path;

use fourfold_machine::{Cycles, Disk, Image, MemoryDisk, Outside};
use fourfold_systems::{Session, Setup};

use crate::arguments::{Program, Run};
use crate::disk_file::DiskFile;
use crate::failure::{Failure, say};
use crate::files;
use crate::keyboard::Keyboard;
use crate::runner::{Options, Runner};
use crate::script::Script;

pub fn run(command: &Run) -> Result<(), Failure> {
    let program = &command.program;
    let image = files::read_image(program.system, &command.images)?;
    let mut script = Script::read(&program.sources)?;
    let goes_on = command.interactive || program.sources.is_empty();
    let prompt_after = goes_on && Keyboard::is_terminal();
    if goes_on && !prompt_after {
        script.add_standard_input();
    }
    let options = Options {
        transcript: command.transcript,
        prompt_after,
        speed: command.speed,
        stats: command.stats,
        ..Options::default()
    };
    run_program(program, image, &command.setup(), script, options).map(drop)
}

/// Attaches the program's disks and runs its script.
pub fn run_program(
    program: &Program,
    image: Image,
    setup: &Setup,
    script: Script,
    options: Options,
) -> Result<Session, Failure> {
    let outside = Outside { disks: attach(program, script.first_block_file())?, ..Outside::default() };
    let missing = || program.disks.iter().filter(|path| !path.exists());
    if options.prompt_after {
        missing().for_each(|path| say(format_args!("{} is new: the first write makes it.", path.display())));
    }
    let session = Session::start(program.system, image, setup, outside)?;
    let options =
        Options { read_only: program.read_only, max_cycles: program.max_cycles.map(Cycles), ..options };
    let result = Runner::new(session, script, options).run();

    // A disk that is neither there nor written is a mistyped name, and the likely cause of any error.
    let Some(path) = missing().next().filter(|_| !options.prompt_after) else { return result };
    match result {
        Err(failure @ (Failure::Interrupted | Failure::PipeClosed)) => return Err(failure),
        Err(failure) => failure.report(),
        Ok(_) => {}
    }
    Err(Failure::Usage(format!("the disk {} does not exist, and nothing was written to it", path.display())))
}

/// A block file that is to be loaded goes in the first drive.
fn attach(program: &Program, block_file: Option<&Path>) -> Result<Vec<Box<dyn Disk>>, Failure> {
    let others =
        program.disks.iter().filter(|path| block_file.is_none_or(|loaded| !files::is_same(loaded, path)));
    let paths: Vec<&Path> = block_file.into_iter().chain(others.map(AsRef::as_ref)).collect();
    let (system, drives) = (program.system.name(), program.system.drives());
    if let Some(extra) = paths.get(drives) {
        return Err(Failure::Usage(format!(
            "{system} has no drive for {}: it has only {drives}",
            extra.display()
        )));
    }
    if paths.is_empty() {
        return Ok(vec![Box::new(MemoryDisk::new("the scratch disk", Vec::new()))]);
    }
    paths.iter().map(|path| Ok(Box::new(DiskFile::open(path, program.read_only)?) as Box<dyn Disk>)).collect()
}
