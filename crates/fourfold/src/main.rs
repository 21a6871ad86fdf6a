//! The `fourfold` command.

mod arguments;
mod commands;
mod debugger;
mod disk_file;
mod display;
mod failure;
mod files;
mod host_folder;
mod host_forth;
mod measures;
mod pace;
mod progress;
mod reading;
mod runner;
mod screen;
mod serial_port;
mod sources;
mod terminal;

use std::process::ExitCode;

use arguments::Command;

fn main() -> ExitCode {
    files::survive_size_limit();
    let result = match arguments::parse() {
        Command::Run(run) => commands::run(&run, None),
        Command::RunForth(options) => host_forth::run(&options),
        Command::Debug(debug) => commands::debug(&debug),
        Command::Connect(connect) => commands::connect(&connect),
        Command::Doc(doc) => commands::doc(&doc),
        Command::ListPorts => commands::list_ports(),
        Command::Build(build) => commands::build(&build),
        Command::Blocks(blocks) => commands::blocks(&blocks),
        Command::Rebuild(rebuild) => commands::rebuild(&rebuild),
        Command::Disk(disk) => commands::disk(&disk),
        Command::Source(source) => commands::copy_source(&source),
        Command::Disassemble(disassemble) => commands::disassemble(&disassemble),
        Command::Completions { shell } => commands::completions(shell),
        Command::Man => commands::man(),
    };
    let status = result.map_or_else(|failure| failure.exit(), |()| ExitCode::SUCCESS);
    terminal::signals::end_as_signalled();
    status
}
