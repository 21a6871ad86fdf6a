//! `fourfold run`.

use std::path::Path;

use fourfold_machine::{Cycles, Disk, DiskService, Outside};
use fourfold_systems::ga144::Boot;
use fourfold_systems::{Session, text};

use crate::arguments::{Debug, Program, Run, Source};
use crate::debugger::Plan;
use crate::disk_file;
use crate::failure::Failure;
use crate::host_folder::HostFolder;
use crate::runner::{Options, Runner};
use crate::script::Script;
use crate::terminal::{History, Keyboard};
use crate::{assembly, files};

pub fn debug(command: &Debug) -> Result<(), Failure> {
    if command.run.measures.are_wanted() || command.run.pty {
        return Err(Failure::Usage(
            "--profile, --flame-graph, --trace, --vcd and --pty are options of run".into(),
        ));
    }
    let script = command.script.as_deref().map(files::read).transpose()?;
    let lines = script.iter().flat_map(|file| {
        let text = text::decoded(&file.bytes, command.run.program.reading.encoding(&file.name, &file.bytes));
        let placed = |(number, line): (usize, &str)| (format!("{}:{number}", file.name), line.to_owned());
        (1..).zip(text.lines()).map(placed).collect::<Vec<_>>()
    });
    let commands = lines.chain(command.commands.iter().map(|line| ("-x".into(), line.clone()))).collect();
    run(&command.run, Some(Plan { commands, holds: command.hold, is_plain: command.plain }))
}

pub fn run(command: &Run, debugger: Option<Plan>) -> Result<(), Failure> {
    let program = &command.program;
    let (system, mut sources) = (program.system, program.sources.clone());
    let mut setup = command.hardware.setup(&command.images, program.baud)?;
    let image = files::read_image(system, &command.images, &setup)?;
    // The bare chip has no prompt. Standard input is its program, unless something else is.
    let has_prompt = !system.assembles("");
    if !has_prompt
        && sources.is_empty()
        && command.restore.is_none()
        && setup.ga144.stream.is_none()
        && setup.ga144.boot != Some(Boot::Spi)
    {
        if Keyboard::is_terminal() || debugger.is_some() {
            return Err(Failure::Usage(format!("{} has no prompt: give it a .ga file", system.name())));
        }
        sources.push(Source::File("-".into()));
    }
    (setup.ga144.program, sources) = assembly::split(program, &sources)?;
    let mut script = Script::read(system, &sources, program.reading)?;
    let goes_on = (command.interactive || sources.is_empty()) && !command.pty && debugger.is_none();
    let prompt_after = goes_on && Keyboard::is_terminal() && (has_prompt || setup.ga144.serial_in.is_some());
    if goes_on && !prompt_after {
        script.add_standard_input();
    }
    let options = Options {
        transcript: command.transcript,
        prompt_after,
        history: if prompt_after { History::kept_for(system.name()) } else { History::default() },
        pty: command.pty.then(|| {
            if program.disks.is_empty() && script.first_block_file().is_none() {
                DiskService::Never
            } else {
                DiskService::Always
            }
        }),
        speed: command.speed,
        stats: command.stats,
        printer: command.hardware.printer.clone(),
        screenshot: command.hardware.screenshot.clone(),
        state: command.hardware.state.clone(),
        second_page: command.hardware.second_page,
        snapshot: command.save.clone(),
        measures: command.measures.clone(),
        debugger,
        ..Options::default()
    };
    program.refuse_as_outputs(options.outputs())?;
    let start = |outside| match &command.restore {
        Some(path) => Ok(Session::restore(system, &files::read(path)?, outside)?),
        None => Ok(Session::start(system, image, &setup, outside)?),
    };
    run_program(program, start, script, options).map(drop)
}

/// Attaches the program's disks and runs its script.
pub fn run_program(
    program: &Program,
    start: impl FnOnce(Outside) -> Result<Session, Failure>,
    script: Script,
    options: Options,
) -> Result<Session, Failure> {
    let mut outside = Outside { disks: attach(program, script.first_block_file())?, ..Outside::default() };
    if program.system.options().contains(&"--dir") {
        let path = program.dir.as_deref().unwrap_or(Path::new("."));
        let folder =
            HostFolder::open(path, program.read_only).map_err(|error| Failure::file("open", path, &error))?;
        outside.folder = Some(Box::new(folder));
    }
    let session = start(outside)?;
    let options = Options {
        access: program.reading.access(program.read_only),
        max_cycles: program.max_cycles.map(Cycles),
        ..options
    };
    disk_file::noting_missing(&program.disks, options.prompt_after, || {
        Runner::new(session, script, options).run()
    })
}

fn attach(program: &Program, block_file: Option<&Path>) -> Result<Vec<Box<dyn Disk>>, Failure> {
    let paths =
        disk_file::assign_drives(program.system.name(), program.system.drives(), block_file, &program.disks)?;
    let mut disks: Vec<Box<dyn Disk>> = Vec::new();
    for path in paths {
        disks.push(disk_file::attach(path, program.reading.access(program.read_only))?);
    }
    program.system.add_disks(&mut disks);
    Ok(disks)
}
