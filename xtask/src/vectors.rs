//! Runs single-instruction vectors: load a state, execute one instruction, compare.
//!
//! A processor needs a module with a type that implements [`Vector`], and a variant of [`Chip`].

mod i8086;
mod mc6809;
mod nc4000;

use std::fmt::Debug;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{Args, ValueEnum};
use flate2::read::MultiGzDecoder;
use serde::de::DeserializeOwned;

#[derive(Args)]
pub struct Options {
    /// The processor that the vectors are for
    chip: Chip,
    /// A JSON list of vectors, or one vector to a line (.jsonl); either may be compressed (.gz)
    file: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
enum Chip {
    I8086,
    Mc6809,
    Nc4000,
}

/// One entry of a vector file.
trait Vector: DeserializeOwned {
    /// Names the vector in the report of a failure.
    fn title(&self) -> String;

    /// Executes the instruction and compares the outcome.
    fn check(&self) -> Differences;
}

/// The ways in which an outcome departs from its vector.
#[derive(Default)]
struct Differences(Vec<String>);

impl Differences {
    fn compare<T: PartialEq + Debug>(&mut self, what: &str, actual: T, expected: T) {
        if actual != expected {
            self.0.push(format!("{what} is {actual:?}, expected {expected:?}"));
        }
    }
}

pub fn run(options: &Options) -> Result<ExitCode> {
    match options.chip {
        Chip::I8086 => run_file::<i8086::Vector>(&options.file),
        Chip::Mc6809 => run_file::<mc6809::Vector>(&options.file),
        Chip::Nc4000 => run_file::<nc4000::Vector>(&options.file),
    }
}

/// The file's name gives its form.
fn read_file<V: Vector>(path: &Path) -> Result<Vec<V>> {
    let unreadable = || format!("cannot read {}", path.display());
    let mut json = std::fs::read(path).with_context(unreadable)?;
    let mut name = path.to_path_buf();
    if name.extension().is_some_and(|extension| extension == "gz") {
        let compressed = std::mem::take(&mut json);
        MultiGzDecoder::new(&compressed[..]).read_to_end(&mut json).with_context(unreadable)?;
        name.set_extension("");
    }
    let vectors = if name.extension().is_some_and(|extension| extension == "jsonl") {
        serde_json::Deserializer::from_slice(&json).into_iter().collect()
    } else {
        serde_json::from_slice(&json)
    };
    vectors.with_context(|| format!("{} is not a list of vectors for this processor", path.display()))
}

fn run_file<V: Vector>(path: &Path) -> Result<ExitCode> {
    let vectors: Vec<V> = read_file(path)?;
    if vectors.is_empty() {
        eprintln!("error: {} holds no vectors", path.display());
    }

    let mut out = io::stdout().lock();
    let mut failed = 0;
    for (number, vector) in (1..).zip(&vectors) {
        let Differences(differences) = vector.check();
        if !differences.is_empty() {
            failed += 1;
            writeln!(out, "FAIL {number}: {}", vector.title())?;
            for difference in differences {
                writeln!(out, "    {difference}")?;
            }
        }
    }
    let passed = vectors.len() - failed;
    writeln!(out, "{passed} passed, {failed} failed")?;
    Ok(if passed > 0 && failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
