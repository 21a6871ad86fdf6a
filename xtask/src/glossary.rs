//! Each system's glossary, as a page of the manual.

use std::fmt::Write;
use std::fs;
use std::process::ExitCode;

use anyhow::{Context, Result};
use fourfold_systems::TABLE;
use fourfold_systems::glossary::{Entry, Glossary};

use crate::project;

/// What to do with the pages.
#[derive(clap::Args)]
pub struct Options {
    /// Write nothing, and fail if a page is out of date
    #[arg(long)]
    check: bool,
}

pub fn run(options: &Options) -> Result<ExitCode> {
    let mut status = ExitCode::SUCCESS;
    let emulated = TABLE.iter().map(|system| (system.name(), system.glossary()));
    for (system, glossary) in emulated.chain([("forth", fourfold_forth::glossary().clone())]) {
        let name = format!("docs/glossary/{system}.md");
        let (path, text) = (project().join(&name), page(system, &glossary));
        if !options.check {
            fs::write(&path, text).with_context(|| format!("cannot write {name}"))?;
        } else if !fs::read_to_string(&path).is_ok_and(|old| old.lines().eq(text.lines())) {
            eprintln!("{name} is out of date: run `cargo xtask glossary`");
            status = ExitCode::FAILURE;
        }
    }
    Ok(status)
}

fn page(system: &str, glossary: &Glossary) -> String {
    let mut text = format!(
        "# Glossary of `{system}`\n\n\
         The words of [`{system}`](../{system}.md) in alphabetical order, with signs and digits before letters. † marks a word that acts\n\
         while a definition is compiled. `fourfold doc {system}` lists them by topic, and `fourfold doc {system} WORD` shows a word's source.\n\
         `cargo xtask glossary` makes this page from the source's comments.\n"
    );
    let mut entries: Vec<&Entry> = glossary.entries().collect();
    entries.sort_by_key(|entry| (initial(entry), entry.name.to_ascii_uppercase()));
    for section in entries.chunk_by(|a, b| initial(a) == initial(b)) {
        let _ =
            writeln!(text, "\n## {}\n", initial(section[0]).map_or("Signs and digits".into(), String::from));
        section.iter().for_each(|entry| text += &item(entry));
    }
    text
}

fn initial(entry: &Entry) -> Option<char> {
    entry.name.chars().next().filter(char::is_ascii_alphabetic).map(|letter| letter.to_ascii_uppercase())
}

fn item(entry: &Entry) -> String {
    let mark = if entry.is_directive { "†" } else { "" };
    let prose = escaped(format!("{} {}", entry.sentence, entry.availability()).trim_end());
    format!("- `{}`{mark} {prose}\n", entry.heading())
}

/// Forth's names are full of Markdown's marks.
fn escaped(prose: &str) -> String {
    let mark = |c: char| if "\\*_[]<>|~&`".contains(c) { format!("\\{c}") } else { c.into() };
    prose.chars().map(mark).collect()
}
