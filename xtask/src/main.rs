//! Development tasks, run as `cargo xtask TASK`. Each task is a module.

mod bench;
#[cfg(feature = "web")]
mod bindings;
mod glossary;
mod vectors;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

/// The exit status for an input that cannot be read. clap uses the same one for wrong usage.
const BAD_INPUT: u8 = 2;

/// Development tasks for Fourfold.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check a processor against a file of single-instruction vectors
    Vectors(vectors::Options),
    /// Measure each system beside its peers
    Bench(bench::Options),
    /// Write the pages of docs/glossary from the systems' source
    Glossary(glossary::Options),
    /// Run the FIG-Forth ROM on the mc6809-core crate, for the benchmark
    #[command(hide = true)]
    Peer6809(bench::peer6809::Options),
    /// Write the JavaScript bindings of a WebAssembly module; web/build does this
    #[cfg(feature = "web")]
    Bindings(bindings::Options),
}

fn project() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Vectors(options) => vectors::run(&options),
        Task::Bench(options) => bench::run(&options),
        Task::Glossary(options) => glossary::run(&options),
        Task::Peer6809(options) => bench::peer6809::run(&options),
        #[cfg(feature = "web")]
        Task::Bindings(options) => bindings::run(&options),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(BAD_INPUT)
    })
}
