//! `fourfold build`.

use std::path::PathBuf;

use fourfold_systems::{Session, Setup, ga144};

use super::run::run_program;
use crate::arguments::{Build, Source};
use crate::failure::Failure;
use crate::runner::Options;
use crate::script::{Line, Script};
use crate::{assembly, files};

/// The files are run by the system itself, so they mean just what they do under `run`.
fn image_files(
    command: &Build,
    sources: &[Source],
    mut setup: Setup,
) -> Result<Vec<(PathBuf, Vec<u8>)>, Failure> {
    let (program, system) = (&command.program, command.program.system);
    let mut script = Script::read(system, sources, program.reading)?;
    if let Some(word) = &command.main {
        let unable = || Failure::Usage(format!("{} does not take --main", system.name()));
        script.add_line(Line::implied("--main", system.turnkey_command(word).ok_or_else(unable)?));
    }
    let built = command.source.as_deref().map(|folder| super::source::build(system, folder)).transpose()?;
    let (mut image, disk) = built.unwrap_or_else(|| (system.image(), None));
    setup.system_disk = disk;
    let setup = &setup;
    if !script.is_empty() {
        let session = run_program(
            program,
            |outside| Ok(Session::start(system, image, setup, outside)?),
            script,
            Options::default(),
        )?;
        image = system.capture(session.image(), session.machine())?;
    }

    let mut outputs = Vec::new();
    for file in system.write_image(&image, command.format(), setup)? {
        let path = file.part.map_or(command.output.clone(), |part| files::part_path(&command.output, part));
        outputs.push((path, file.bytes));
    }
    let beside = (!files::is_device(&command.output)).then(|| command.output.with_extension("map"));
    if let Some(map) = command.map.clone().or(beside) {
        if !files::is_device(&map) && outputs.iter().any(|(path, _)| files::is_same(path, &map)) {
            let name = files::shown(&map);
            return Err(Failure::Usage(format!("{name} cannot be both the image and its map: see --map")));
        }
        outputs.push((map, image.map().into()));
    }
    Ok(outputs)
}

pub fn build(command: &Build) -> Result<(), Failure> {
    let program = &command.program;
    let (code, sources) = assembly::split(program, &program.sources)?;
    let outputs = match code {
        Some(code) if program.system.assembles("") => {
            vec![(command.output.clone(), ga144::write(&code, command.format())?)]
        }
        program => {
            let setup = Setup { ga144: ga144::Options { program, ..Default::default() }, ..Setup::default() };
            image_files(command, &sources, setup)?
        }
    };

    program.refuse_as_outputs(outputs.iter().map(|(path, _)| path))?;
    outputs.iter().try_for_each(|(path, bytes)| files::write(path, bytes))
}
