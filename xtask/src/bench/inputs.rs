//! The files that the jobs need, beside the workloads: long sources, and images for the peers.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

const DOSBOX_SETTINGS: &str =
    "[cpu]\ncore=dynamic\ncycles=max\n[mixer]\nnosound=true\n[autoexec]\nmount c .\nc:\n";

/// A definition on each line, so that the dictionary grows. It prints 1998.
fn words(lines: u32) -> String {
    let definition = |n| format!(": W{n} ( n -- n' )  DUP {n} +  SWAP 3 * XOR ;\n");
    (0..lines - 1).map(definition).collect::<String>() + "999 DUP + .\n"
}

/// It defines nothing, and prints the number of its lines.
fn sums(lines: usize) -> String {
    format!("1\n{}1 + .\n", "7 3 * 20 - +  ( one more )\n".repeat(lines - 2))
}

fn nodes() -> impl Iterator<Item = u32> {
    (0..8).flat_map(|row| (0..18).map(move |column| row * 100 + column))
}

/// Seven lines for each node of each chip.
fn chips(count: u32) -> String {
    let body: String = (1..6).map(|n| format!(": a{n}  dup 2* . + {n} xor ;\n")).collect();
    let chip: String = nodes().map(|node| format!("node {node}\n: main  a1 warm ;\n{body}")).collect();
    (0..count).map(|number| format!("chip c{number}\n{chip}")).collect()
}

fn build(program: &str, folder: &Path, arguments: &[&str]) -> Result<()> {
    let output = Command::new(program).arg("build").args(arguments).current_dir(folder).output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(())
}

pub fn write(program: &str, workloads: &Path, folder: &Path) -> Result<()> {
    let files = [
        ("words1000.fs", words(1000)),
        ("words10000.fs", words(10_000)),
        ("sums1000.fs", sums(1000)),
        ("sums10000.fs", sums(10_000)),
        ("chips1.ga", chips(1)),
        ("chips10.ga", chips(10)),
        ("busy.ga", fs::read_to_string(workloads.join("ga144/busy.ga"))?),
        ("all.ga", nodes().map(|node| format!("node {node}  include busy.ga\n")).collect()),
        ("1.TXT", "1 PASSES BYE\r\n".into()),
        ("100.TXT", "100 PASSES BYE\r\n".into()),
        ("dosbox.conf", DOSBOX_SETTINGS.into()),
    ];
    files.into_iter().try_for_each(|(name, text): (&str, String)| fs::write(folder.join(name), text))?;
    for (source, com) in [("sieve/f83.fs", "SIEVE.COM"), ("calls/f83.fs", "CALLS.COM")] {
        build(program, folder, &["f83", &workloads.join(source).to_string_lossy(), "-o", com])?;
    }
    build(program, folder, &["fig", "-o", "fig.bin"])
}
