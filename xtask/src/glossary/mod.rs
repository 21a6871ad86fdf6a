//! Each system's glossary, made from the definitions and comments of its source.

mod forth;
mod page;
mod rust;

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result};
use fourfold_systems::{Dialect, TABLE};

use self::forth::Reader;
use self::page::Section;
use crate::project;

/// What to do with the pages.
#[derive(clap::Args)]
pub struct Options {
    /// Write nothing, and fail if a page is out of date
    #[arg(long)]
    check: bool,
}

struct System {
    name: &'static str,
    dialect: Dialect,
    /// Where its words are defined, from the project's root.
    folders: Vec<String>,
}

/// Those of the table that define words, and the host Forth.
fn systems() -> impl Iterator<Item = System> {
    let emulated = TABLE.iter().map(|system| System {
        name: system.name(),
        dialect: system.dialect(),
        folders: system.word_folders(),
    });
    let folders = ["crates/forth/src/words", "crates/forth/forth"].map(String::from).into();
    let host = System { name: "forth", dialect: Dialect::Plain, folders };
    emulated.filter(|system| !system.folders.is_empty()).chain([host])
}

/// The path and the text of each file, in the order of their names.
fn sources(system: &System) -> Result<Vec<(String, String)>> {
    let root = project();
    let walk = |folder| walkdir::WalkDir::new(root.join(folder)).sort_by_file_name();
    let mut sources = Vec::new();
    for entry in system.folders.iter().flat_map(walk) {
        let path = entry?.into_path();
        if path.extension().is_some_and(|kind| ["fs", "ga", "rs"].iter().any(|known| kind == *known)) {
            let name = path.strip_prefix(&root)?.to_string_lossy().replace('\\', "/");
            sources.push((name, fs::read_to_string(&path)?));
        }
    }
    Ok(sources)
}

fn sections(system: &System) -> Result<Vec<Section>> {
    let sources = sources(system)?;
    let mut reader = Reader::new(system.dialect);
    let mut read_all = || -> Vec<Section> {
        let read = |(path, text): &(String, String)| match path.ends_with(".rs") {
            true => rust::section(path, text),
            false => reader.section(path, text),
        };
        sources.iter().map(read).collect()
    };
    // The first reading learns the defining words, which may lie in a later file than their use.
    read_all();
    Ok(read_all())
}

pub fn run(options: &Options) -> Result<ExitCode> {
    let mut status = ExitCode::SUCCESS;
    for system in systems() {
        let name = format!("docs/glossary/{}.md", system.name);
        let (path, text) = (project().join(&name), page::text(system.name, &sections(&system)?));
        if !options.check {
            fs::create_dir_all(path.parent().unwrap_or(Path::new(".")))?;
            fs::write(&path, text).with_context(|| format!("cannot write {name}"))?;
        } else if !fs::read_to_string(&path).is_ok_and(|old| old.lines().eq(text.lines())) {
            eprintln!("{name} is out of date: run `cargo xtask glossary`");
            status = ExitCode::FAILURE;
        }
    }
    Ok(status)
}
