//! The command line's grammar.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::parser::ValueSource;
use clap::{ArgMatches, Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use fourfold_systems::{Format, SYSTEMS, System};

use crate::commands::Blocks;
use crate::failure::Failure;
use crate::hardware::Hardware;
use crate::measures::Measures;
use crate::reading::Reading;
use crate::{files, host_forth};

const EXAMPLES: &str = "Examples:
  fourfold run cmforth                          the prompt
  fourfold run cmforth app.fs -e '10 PASSES'    a file, then a line
  fourfold run forth tool.fs -- a b             the host Forth, with arguments
  fourfold debug f83 app.fs -x 'break MAIN'     the debugger
  fourfold build cmforth app.fs -o rom.hex      a PROM with the file compiled in";

/// Classic Forth computers, emulated exactly
#[derive(Parser)]
#[command(name = "fourfold", version, after_help = EXAMPLES)]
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
}

fn system_parser() -> impl TypedValueParser<Value = &'static dyn System> {
    PossibleValuesParser::new(SYSTEMS.map(System::name))
        .try_map(|name| fourfold_systems::find(&name).ok_or("no such system"))
}

/// A file or a text to run.
#[derive(Clone)]
pub enum Source {
    File(PathBuf),
    Text(OsString),
}

/// A system and what to type to it.
#[derive(Args)]
pub struct Program {
    /// The Forth system
    #[arg(value_parser = system_parser())]
    pub system: &'static dyn System,
    /// Source text, a block file (its screen 1 is loaded), or - for standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Run TEXT
    #[arg(short = 'e', long = "evaluate", value_name = "TEXT", allow_hyphen_values = true)]
    texts: Vec<OsString>,
    /// The files and texts, in the order given.
    #[arg(skip)]
    pub sources: Vec<Source>,
    #[command(flatten)]
    pub reading: Reading,
    /// Attach a block file; without one, blocks go to a scratch disk in memory
    #[arg(long = "disk", value_name = "FILE")]
    pub disks: Vec<PathBuf>,
    /// Refuse to write to the attached files
    #[arg(long)]
    pub read_only: bool,
    /// Stop with status 3 after N cycles
    #[arg(long, value_name = "N")]
    pub max_cycles: Option<u64>,
    /// f83: the folder that it sees as its drive; by default the current one
    #[arg(long, value_name = "DIR")]
    pub dir: Option<PathBuf>,
    /// ga144: the rate of the serial ports, and of `unext_baud`
    #[arg(long, value_name = "N", default_value_t = 460_800, value_parser = clap::value_parser!(u32).range(50..=20_000_000))]
    pub baud: u32,
}

impl Program {
    /// Fails if one of these is a file that it reads, or is given twice.
    pub fn refuse_as_outputs<'a>(
        &'a self,
        outputs: impl Iterator<Item = &'a PathBuf>,
    ) -> Result<(), Failure> {
        let sources = self.sources.iter().filter_map(|source| match source {
            Source::File(path) => Some(path),
            Source::Text(_) => None,
        });
        let mut taken: Vec<&PathBuf> = sources.chain(&self.disks).collect();
        for path in outputs.filter(|path| !files::is_device(path)) {
            if taken.iter().any(|other| files::is_same(other, path)) {
                return Err(Failure::Usage(format!("{} is an input or another output", path.display())));
            }
            taken.push(path);
        }
        Ok(())
    }
}

/// The files and texts, in the order given.
pub fn ordered_sources(matches: &ArgMatches) -> Vec<Source> {
    let places = |id: &str| matches.indices_of(id).into_iter().flatten();
    let files = matches.get_many("files").into_iter().flatten().cloned().map(Source::File);
    let texts = matches.get_many("texts").into_iter().flatten().cloned().map(Source::Text);
    let mut sources: Vec<_> = places("files").zip(files).chain(places("texts").zip(texts)).collect();
    sources.sort_by_key(|(place, _)| *place);
    sources.into_iter().map(|(_, source)| source).collect()
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Speed {
    /// As fast as this computer can
    #[default]
    Max,
    /// As fast as the real machine did
    Real,
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub program: Program,
    /// Stay at the prompt afterwards
    #[arg(short, long)]
    pub interactive: bool,
    /// Run this ROM or program instead of ours; twice for a high and a low PROM
    #[arg(long = "image", value_name = "FILE")]
    pub images: Vec<PathBuf>,
    /// Print all that the terminal would show, and go on after errors
    #[arg(long)]
    pub transcript: bool,
    /// How to pace the machine
    #[arg(long, value_enum, default_value_t)]
    pub speed: Speed,
    /// Give cycles, emulated time and speed on standard error
    #[arg(long)]
    pub stats: bool,
    /// Afterwards, put the console on a new pseudo-terminal. Without a disk, it carries the serial disk too
    #[arg(long, conflicts_with = "interactive")]
    pub pty: bool,
    /// Write a snapshot at the end
    #[arg(long, value_name = "FILE")]
    pub save: Option<PathBuf>,
    /// Go on from this snapshot
    #[arg(long, value_name = "FILE", conflicts_with = "images")]
    pub restore: Option<PathBuf>,
    #[command(flatten)]
    pub measures: Measures,
    #[command(flatten)]
    pub hardware: Hardware,
}

#[derive(Args)]
pub struct Debug {
    #[command(flatten)]
    pub run: Run,
    /// Do this command; `-x help` lists them
    #[arg(short = 'x', long = "execute", value_name = "COMMAND", help_heading = "Debugger")]
    pub commands: Vec<String>,
    /// First do the commands in this file
    #[arg(long, value_name = "FILE", help_heading = "Debugger")]
    pub script: Option<PathBuf>,
    /// Keep the files and texts for the first `continue`, instead of running them at the start
    #[arg(long, help_heading = "Debugger")]
    pub hold: bool,
    /// At a terminal, give a prompt and not the full screen
    #[arg(long, help_heading = "Debugger")]
    pub plain: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    /// The bytes themselves
    Bin,
    /// Intel HEX
    Ihex,
    /// Motorola S-records
    Srec,
    /// A high and a low PROM: rom.bin becomes rom.hi.bin and rom.lo.bin
    Split,
    /// ga144: the words and their slots, for people to read
    Listing,
    /// ga144: the words of each node
    Json,
    /// ga144: a boot stream for serial port A
    Async,
    /// ga144: an image of the SPI flash
    Spi,
}

#[derive(Args)]
pub struct Build {
    #[command(flatten)]
    pub program: Program,
    /// The image to write
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// The image's format; by default from OUT's extension, and otherwise bin or listing
    #[arg(long, value_enum)]
    format: Option<FormatName>,
    /// Where to write the symbol map; by default OUT with the extension .map
    #[arg(long, value_name = "FILE")]
    pub map: Option<PathBuf>,
    /// Make the image run WORD when it starts
    #[arg(long, value_name = "WORD")]
    pub main: Option<String>,
    /// Cross-compile this copy of the system's source, which `fourfold source` writes
    #[arg(long, value_name = "DIR")]
    pub source: Option<PathBuf>,
}

impl Build {
    pub fn format(&self) -> Format {
        let extension = self.output.extension().unwrap_or_default().to_ascii_lowercase();
        match (self.format, extension.to_str()) {
            (Some(FormatName::Ihex), _) | (None, Some("hex" | "ihex" | "ihx")) => Format::Ihex,
            (Some(FormatName::Srec), _) | (None, Some("s19" | "srec" | "mot")) => Format::Srec,
            (Some(FormatName::Split), _) => Format::Split,
            (Some(FormatName::Json), _) | (None, Some("json")) => Format::Json,
            (Some(FormatName::Async), _) | (None, Some("async")) => Format::Async,
            (Some(FormatName::Spi), _) | (None, Some("spi")) => Format::Spi,
            (Some(FormatName::Listing), _) => Format::Listing,
            (None, _) if self.program.system.assembles("") => Format::Listing,
            (Some(FormatName::Bin) | None, _) => Format::Bin,
        }
    }
}

#[derive(Args)]
pub struct Rebuild {
    /// The Forth system
    #[arg(value_parser = system_parser())]
    pub system: &'static dyn System,
    /// Compile this changed copy of the system's disk instead
    #[arg(long, value_name = "FILE")]
    pub disk: Option<PathBuf>,
    /// Write the new image, as bin
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct Disk {
    /// The Forth system
    #[arg(value_parser = system_parser())]
    pub system: &'static dyn System,
    /// The block file to write; it must not exist yet
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// polyforth: build it from this copy of the source
    #[arg(long, value_name = "DIR")]
    pub source: Option<PathBuf>,
}

#[derive(Args)]
pub struct SourceCopy {
    /// The Forth system
    #[arg(value_parser = system_parser())]
    pub system: &'static dyn System,
    /// The folder to write in. No file there is replaced
    #[arg(short, long, value_name = "DIR")]
    pub output: PathBuf,
}

#[derive(Args)]
pub struct Disassemble {
    /// The Forth system
    #[arg(value_parser = system_parser())]
    pub system: &'static dyn System,
    /// List only these words
    #[arg(value_name = "WORD")]
    pub words: Vec<String>,
    /// List this ROM instead of ours; twice for a high and a low PROM
    #[arg(long = "image", value_name = "FILE")]
    pub images: Vec<PathBuf>,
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
    let widen = host_forth::Options::widen;
    let grammar =
        Arguments::command().mut_subcommands(|sub| if sub.get_name() == "run" { widen(sub) } else { sub });
    let all = grammar.try_get_matches().unwrap_or_else(|error| {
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
    Arguments::command().error(ErrorKind::ArgumentConflict, message).exit()
}
