//! The command line's grammar.

mod build;
mod examples;
mod program;
mod run;
mod system;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};
use clap_complete::Shell;
use fourfold_systems::{SYSTEMS, System};

pub use self::build::Build;
pub use self::program::{Program, Source, ordered_sources};
pub use self::run::{Debug, Run, Speed};
pub use self::system::{Disassemble, Disk, Rebuild, SourceCopy};
use crate::commands::Blocks;
use crate::host_forth;

/// Classic Forth computers, emulated
#[derive(Parser)]
#[command(name = "fourfold", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run files and text in the order given; with neither, read standard input
    Run(Box<Run>),
    #[command(skip)]
    RunForth(host_forth::Options),
    /// The same under the debugger; with -x and no terminal, run the commands and exit
    Debug(Box<Debug>),
    /// Write an image, with files compiled in, and its symbol map
    Build(Build),
    /// List, search, compare and convert block files and disc images
    #[command(subcommand)]
    Blocks(Blocks),
    /// Have a system compile its own source, and compare the result with the cross-compiler's
    Rebuild(Rebuild),
    /// Write a copy of a system's own disk
    Disk(Disk),
    /// Write a copy of a system's source, to change and to give to `build --source`
    Source(SourceCopy),
    /// List an image's machine code
    Disassemble(Disassemble),
    /// Print a script that lets a shell complete commands and options
    Completions {
        /// The shell that will read it
        shell: Shell,
    },
    /// Print the manual page, in roff
    Man,
}

fn system_parser() -> impl TypedValueParser<Value = &'static dyn System> {
    PossibleValuesParser::new(SYSTEMS.map(System::name))
        .try_map(|name| fourfold_systems::find(&name).ok_or("no such system"))
}

/// The grammar as the user sees it: with the host Forth among the systems of `run`, and with examples.
pub fn grammar() -> clap::Command {
    let widen =
        |sub: clap::Command| if sub.get_name() == "run" { host_forth::Options::widen(sub) } else { sub };
    examples::add_to(Arguments::command().mut_subcommands(widen))
}

/// The command. Wrong usage ends the program here, with status 2.
pub fn parse() -> Command {
    if let Some(options) = parse_for_host_forth() {
        return Command::RunForth(options);
    }
    let matches = Arguments::command().get_matches();
    let mut command = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()).command;
    let program = match &mut command {
        Command::Run(run) => Some(&mut run.program),
        Command::Debug(debug) => Some(&mut debug.run.program),
        Command::Build(build) => Some(&mut build.program),
        _ => None,
    };
    if let (Some(program), Some((name, matches))) = (program, matches.subcommand()) {
        program.sources = ordered_sources(matches);
        refuse_foreign_options(program.system, name, matches);
    }
    command
}

/// The host Forth is no [`System`], since it has no machine, so a first pass looks for its name.
fn parse_for_host_forth() -> Option<host_forth::Options> {
    let all = grammar().try_get_matches().unwrap_or_else(|error| {
        let wants_debugger = std::env::args_os().nth(1).is_some_and(|name| name == "debug");
        match error.get(ContextKind::InvalidValue) {
            Some(ContextValue::String(name)) if wants_debugger && name == host_forth::NAME => {
                refuse("there is no debugger for forth, which has no machine: use `fourfold run forth`")
            }
            _ => error.exit(),
        }
    });
    let matches = all.subcommand_matches("run")?;
    matches.get_one::<String>("system").filter(|name| *name == host_forth::NAME)?;
    if let Some(option) =
        given_options("run", matches).iter().find(|option| !host_forth::Options::takes(option))
    {
        refuse(&format!("{} does not take {option}", host_forth::NAME));
    }
    Some(host_forth::Options::new(matches).unwrap_or_else(|error| error.exit()))
}

/// An option that only other systems take is wrong usage.
fn refuse_foreign_options(system: &dyn System, subcommand: &str, matches: &ArgMatches) {
    let takes = |system: &dyn System, option: &str| system.options().contains(&option);
    let is_foreign =
        |option: &&String| !takes(system, option) && SYSTEMS.iter().any(|&other| takes(other, option));
    if let Some(option) = given_options(subcommand, matches).iter().find(is_foreign) {
        refuse(&format!("{} does not take {option}", system.name()));
    }
}

/// Their long names, with the dashes.
fn given_options(subcommand: &str, matches: &ArgMatches) -> Vec<String> {
    let grammar = Arguments::command();
    let arguments = grammar.find_subcommand(subcommand).into_iter().flat_map(clap::Command::get_arguments);
    arguments
        .filter(|option| matches.value_source(option.get_id().as_str()) == Some(ValueSource::CommandLine))
        .filter_map(|option| Some(format!("--{}", option.get_long()?)))
        .collect()
}

fn refuse(message: &str) -> ! {
    clap::Error::raw(ErrorKind::ArgumentConflict, format!("{message}\n")).exit()
}
