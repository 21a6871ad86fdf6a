//! The command line's grammar.

pub mod blocks;
mod build;
mod connect;
mod doc;
mod examples;
mod hardware;
mod help;
pub mod host_forth;
mod program;
mod run;
mod system;

use std::ffi::OsString;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};
use clap_complete::Shell;
use fourfold_machine::escape;
use fourfold_systems::{System, TABLE};

use self::blocks::Blocks;
pub use self::build::Build;
pub use self::connect::Connect;
pub use self::doc::Doc;
use self::hardware::SystemOptions;
pub use self::program::{Program, ordered_sources};
pub use self::run::{Debug, Run, Speed};
pub use self::system::{Disassemble, Disk, Rebuild, SourceCopy};
use crate::failure::say;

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
    /// Say what a word does, and show its source; with no word, list them all by topic
    Doc(Doc),
    /// The same as run, with a real board on a serial port in place of the emulated one
    Connect(Box<Connect>),
    #[command(skip)]
    ListPorts,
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
    PossibleValuesParser::new(TABLE.iter().map(|system| system.name()))
        .try_map(|name| fourfold_systems::find(&name).ok_or("no such system"))
}

/// The grammar for the emulated systems, with the options of these.
fn grammar_for(systems: &[&'static dyn System]) -> clap::Command {
    Arguments::command().mut_subcommands(|command| match command.get_name() {
        "run" | "debug" | "connect" | "build" => hardware::add_to(command, systems),
        _ => command,
    })
}

/// The same with the host Forth among the systems of `run`.
fn with_host_forth(grammar: clap::Command) -> clap::Command {
    grammar.mut_subcommands(|sub| if sub.get_name() == "run" { host_forth::Options::widen(sub) } else { sub })
}

/// The grammar as the user sees it: with every system, and with examples.
pub fn grammar() -> clap::Command {
    examples::add_to(with_host_forth(grammar_for(TABLE)), None)
}

/// The command. Wrong usage ends the program here, with status 2, and so does a request for help, with 0.
pub fn parse() -> Command {
    if std::env::args_os().skip(1).eq(["connect"]) {
        return Command::ListPorts;
    }
    // The host Forth is no `System`, since it has no machine, so a first pass looks for its name.
    let mut grammar = grammar();
    let all = grammar.try_get_matches_from_mut(std::env::args_os()).unwrap_or_else(|error| leave(&error));
    let (name, matches) = all.subcommand().unwrap_or_else(|| refuse("a command is needed"));
    let mut given = given_options(grammar.find_subcommand(name), matches);
    if name == "run" && matches.get_one::<String>("system").is_some_and(|name| name == host_forth::NAME) {
        if let Some(option) = given.iter().find(|option| !host_forth::Options::takes(option)) {
            refuse(&format!("{} does not take --{option}", host_forth::NAME));
        }
        return Command::RunForth(
            host_forth::Options::new(matches).unwrap_or_else(|error| exit_with(&error)),
        );
    }
    let typed = grammar_for(TABLE).get_matches();
    let mut command = Arguments::from_arg_matches(&typed).unwrap_or_else(|error| exit_with(&error)).command;
    let program = match &mut command {
        Command::Run(run) => &mut run.program,
        Command::Debug(debug) => &mut debug.run.program,
        Command::Build(build) => &mut build.program,
        Command::Connect(connect) => {
            let specs = || TABLE.iter().flat_map(|system| system.option_specs());
            given.retain(|name| specs().any(|spec| spec.name == name && hardware::is_for_connect(spec)));
            &mut connect.program
        }
        _ => return command,
    };
    program.sources = ordered_sources(matches);
    program.options =
        SystemOptions::of(program.system, &given, matches).unwrap_or_else(|fault| refuse(&fault));
    command
}

fn leave(error: &clap::Error) -> ! {
    let wants_debugger = std::env::args_os().nth(1).is_some_and(|name| name == "debug");
    match error.get(ContextKind::InvalidValue) {
        Some(ContextValue::String(name)) if wants_debugger && name == host_forth::NAME => {
            refuse("there is no debugger for forth, which has no machine: use `fourfold run forth`")
        }
        _ if error.kind() == ErrorKind::DisplayHelp => {
            help::for_named_system().as_ref().unwrap_or(error).exit()
        }
        _ => exit_with(error),
    }
}

/// Their long names, without the dashes.
fn given_options(command: Option<&clap::Command>, matches: &ArgMatches) -> Vec<String> {
    let is_given = |id: &str| {
        matches.ids().any(|known| known == id) && matches.value_source(id) == Some(ValueSource::CommandLine)
    };
    let options = command.into_iter().flat_map(clap::Command::get_arguments);
    options
        .filter(|option| is_given(option.get_id().as_str()))
        .filter_map(|option| Some(option.get_long()?.into()))
        .collect()
}

fn refuse(message: &str) -> ! {
    exit_with(&clap::Error::raw(ErrorKind::ArgumentConflict, format!("{message}\n")))
}

/// clap quotes an argument as it is, so a message that may have an unprintable character is printed with escapes.
fn exit_with(error: &clap::Error) -> ! {
    let is_unprintable = |argument: OsString| argument.to_string_lossy().contains(escape::is_unprintable);
    if !error.use_stderr() || !std::env::args_os().any(is_unprintable) {
        error.exit()
    }
    say(error.render().to_string().trim_end());
    std::process::exit(error.exit_code())
}
