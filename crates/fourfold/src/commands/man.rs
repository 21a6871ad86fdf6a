//! `fourfold man`: one page for all the commands, made from the grammar.

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use crate::arguments::host_forth;
use crate::failure::Failure;
use crate::{arguments, screen};

const DESCRIPTION: &str = "Fourfold emulates four classic Forth computers, and runs a period Forth on each. \
    At a terminal, run gives the system's own prompt. Otherwise standard output carries just what the program \
    printed, and the first error stops the run.";

const STATUSES: [(&str, &str); 6] = [
    ("0", "Done"),
    ("1", "The program has an error"),
    ("2", "Wrong usage, or an input that cannot be read"),
    ("3", "The machine stopped: the cycle limit, a crash or a failed disk"),
    ("130", "Interrupted"),
    ("129, 143", "Ended by SIGHUP or SIGTERM, as a shell reports it, after writing all that Ctrl-C would"),
];

const FILES: [(&str, &str); 1] =
    [("$XDG_STATE_HOME/fourfold", "The history of each prompt; by default in ~/.local/state/fourfold")];

pub fn man() -> Result<(), Failure> {
    let mut page = Vec::new();
    write_page(&mut page).map_err(|error| Failure::Usage(format!("cannot make the manual page: {error}")))?;
    screen::print(&page)
}

fn write_page(page: &mut Vec<u8>) -> io::Result<()> {
    let mut grammar = arguments::grammar().disable_help_subcommand(true).long_about(DESCRIPTION);
    grammar.build();
    let man = Man::new(grammar.clone()).title("FOURFOLD").source("Fourfold").date(env!("CARGO_PKG_VERSION"));
    man.render_title(page)?;
    man.render_name_section(page)?;
    man.render_synopsis_section(page)?;
    man.render_description_section(page)?;
    let emulated = fourfold_systems::TABLE.iter().map(|system| (system.name(), system.description()));
    write_list(
        page,
        "SYSTEMS",
        &Vec::from_iter(emulated.chain([(host_forth::NAME, host_forth::DESCRIPTION)])),
    )?;
    man.render_options_section(page)?;
    write_examples(page, "SH", &grammar)?;
    grammar.get_subcommands().try_for_each(|command| write_command(page, command))?;
    write_list(page, "EXIT STATUS", &STATUSES)?;
    write_list(page, "FILES", &FILES)
}

/// A section for the command, and one for each below it.
fn write_command(page: &mut Vec<u8>, command: &Command) -> io::Result<()> {
    let usage = command.clone().render_usage().to_string();
    let mut roff = Roff::new();
    roff.control("SH", [command.get_bin_name().unwrap_or_default().to_uppercase().as_str()]);
    roff.text([bold(usage.trim_start_matches("Usage: "))]).control("PP", []);
    roff.text([roman(command.get_about().unwrap_or_default().to_string())]).to_writer(page)?;

    // On a page of its own, each group of options would be a section.
    let mut options = Vec::new();
    Man::new(command.clone()).render_options_section(&mut options)?;
    page.write_all(String::from_utf8_lossy(&options).replace("\n.SH ", "\n.SS ").as_bytes())?;

    write_examples(page, "SS", command)?;
    command.get_subcommands().try_for_each(|below| write_command(page, below))
}

fn write_examples(page: &mut Vec<u8>, level: &str, command: &Command) -> io::Result<()> {
    let mut roff = Roff::new();
    roff.control(level, ["EXAMPLES"]).control("nf", []);
    for line in command.get_after_help().unwrap_or_default().to_string().lines().skip(1) {
        roff.text([roman(line.trim_start())]);
    }
    roff.control("fi", []).to_writer(page)
}

fn write_list(page: &mut Vec<u8>, heading: &str, items: &[(&str, &str)]) -> io::Result<()> {
    let mut roff = Roff::new();
    roff.control("SH", [heading]);
    for &(term, meaning) in items {
        roff.control("TP", []).text([bold(term)]).text([roman(meaning)]);
    }
    roff.to_writer(page)
}
