//! What is run.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

const FORTHS: [&str; 4] = ["cmforth", "f83", "fig", "polyforth"];
/// Where Debian puts gforth's own benchmarks, in a folder for its version.
const GFORTH_FILES: &str = "/usr/share/gforth";

/// The table that a job goes in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    /// The time of gforth-fast's sieve, which is G.
    Unit,
    Passes,
    Opcodes,
    /// A whole run.
    Run,
    /// The same, on the host Forth or on gforth-fast.
    Host,
}

pub struct Job {
    pub name: String,
    pub group: Group,
    /// The program and its arguments, with `{n}` for the count.
    pub words: Vec<String>,
    /// The count for the long run. The time of a short run with a count of 1 is taken from it, unless this is 1.
    pub count: u64,
    /// What it must print, or else write to `OUT.TXT`.
    pub answer: &'static str,
    /// The row that this one's time is compared with.
    pub peer: Option<String>,
}

fn job(group: Group, name: &str, words: &[&str], count: u64, answer: &'static str) -> Job {
    Job {
        name: name.into(),
        group,
        words: words.iter().map(|&word| word.into()).collect(),
        count,
        answer,
        peer: None,
    }
}

fn beside(peer: Job, ours: Job) -> [Job; 2] {
    [Job { peer: Some(peer.name.clone()), ..ours }, peer]
}

/// The jobs run in `folder`, which gets the files that they need.
pub fn all(program: &Path, workloads: &Path, folder: &Path) -> Result<Vec<Job>> {
    let (ours, xtask) = (&*program.to_string_lossy(), std::env::current_exe()?);
    let file = |path: &str| workloads.join(path).to_string_lossy().into_owned();
    prepare(ours, &file("ga144/busy.ga"), folder)?;
    let gforth = |group, name: &str, kind: &str, count, answer| {
        job(
            group,
            name,
            &["gforth-fast", &file(&format!("{kind}/forth.fs")), "-e", "{n} PASSES BYE"],
            count,
            answer,
        )
    };
    let mut jobs = vec![gforth(Group::Unit, "gforth-fast sieve", "sieve", 2000, "1899")];

    for (kind, answer) in [("sieve", "1899"), ("calls", "6765")] {
        let source = |system: &str| file(&format!("{kind}/{system}.fs"));
        let passes = |system: &str, count| {
            let words = [ours, "run", system, &source(system), "-e", "{n} PASSES", "--stats"];
            job(Group::Passes, &format!("{system} {kind}"), &words, count, answer)
        };
        let com = format!("{}.COM", kind.to_uppercase());
        build(ours, folder, &["f83", &source("f83"), "-o", &com])?;
        let dosbox =
            ["dosbox", "-conf", "dosbox.conf", "-c", &format!("{com} <{{n}}.TXT >OUT.TXT"), "-c", "exit"];
        let same_file = [ours, "run", "f83", "--image", &com, "-e", "{n} PASSES", "--stats"];
        let crate_6809 = [&*xtask.to_string_lossy(), "peer6809", "fig.bin", &source("fig"), "{n} PASSES"];
        jobs.push(passes("cmforth", 400));
        jobs.extend(beside(
            job(Group::Passes, &format!("dosbox on f83 {kind}"), &dosbox, 100, answer),
            job(Group::Passes, &format!("f83 {kind}"), &same_file, 100, answer),
        ));
        jobs.extend(beside(
            job(Group::Passes, &format!("mc6809-core on fig {kind}"), &crate_6809, 30, answer),
            passes("fig", 100),
        ));
        jobs.extend([passes("polyforth", 300), passes("forth", 2000)]);
    }
    let chip = [
        ours,
        "run",
        "polyforth",
        "--engine",
        "chip",
        &file("calls/polyforth.fs"),
        "-e",
        "{n} PASSES",
        "--stats",
    ];
    jobs.push(job(Group::Passes, "chip engine calls", &chip, 2, "6765"));

    let nodes = [
        ("one busy node", file("ga144/one.ga"), 200_000_000),
        ("ping-pong", file("ga144/ping-pong.ga"), 50_000_000),
        ("144 busy nodes", "all.ga".into(), 1_500_000),
    ];
    for (name, source, time) in nodes {
        let words = [ours, "run", "ga144", &source, "--max-cycles", "{n}", "--stats"];
        jobs.push(job(Group::Opcodes, &format!("ga144 {name}"), &words, time, ""));
    }
    for system in FORTHS.into_iter().chain(["forth"]) {
        jobs.push(job(Group::Run, &format!("{system} start"), &[ours, "run", system, "-e", "7 ."], 1, "7"));
        jobs.push(job(
            Group::Run,
            &format!("{system} 1,000 lines"),
            &[ours, "run", system, "long.fs"],
            1,
            "1998",
        ));
    }
    jobs.push(job(
        Group::Run,
        "chip engine start",
        &[ours, "run", "polyforth", "--engine", "chip", "-e", "7 ."],
        1,
        "7",
    ));
    jobs.push(job(Group::Run, "ga144 start", &[ours, "run", "ga144", "-e", "node 0 : main warm ;"], 1, ""));
    jobs.push(job(Group::Run, "ga144 1,000 lines", &[ours, "run", "ga144", "long.ga"], 1, ""));

    let gforth_files = fs::read_dir(GFORTH_FILES)
        .into_iter()
        .flatten()
        .flatten()
        .find(|entry| entry.path().join("siev.fs").exists());
    for name in ["siev", "bubble", "matrix", "fib"] {
        let source =
            gforth_files.as_ref().map_or(GFORTH_FILES.into(), fs::DirEntry::path).join(format!("{name}.fs"));
        let (source, main) = (&*source.to_string_lossy(), "main 7 . bye");
        jobs.extend(beside(
            job(
                Group::Host,
                &format!("gforth-fast on host {name}"),
                &["gforth-fast", source, "-e", main],
                1,
                "7",
            ),
            job(Group::Host, &format!("host {name}"), &[ours, "run", "forth", source, "-e", main], 1, "7"),
        ));
    }
    Ok(jobs)
}

fn build(program: &str, folder: &Path, arguments: &[&str]) -> Result<()> {
    let output = Command::new(program).arg("build").args(arguments).current_dir(folder).output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(())
}

fn prepare(program: &str, busy: &str, folder: &Path) -> Result<()> {
    let nodes = || (0..8).flat_map(|row| (0..18).map(move |column| row * 100 + column));
    let definition = |n: u32| format!(": W{n} ( n -- n' )  DUP {n} +  SWAP 3 * XOR ;\n");
    let node = |node| {
        format!("node {node}\n: main  a1 warm ;\n")
            + &(1..6).map(|n| format!(": a{n}  dup 2* . + {n} xor ;\n")).collect::<String>()
    };
    let files = [
        ("long.fs", (0..999).map(definition).collect::<String>() + "999 DUP + .\n"),
        ("long.ga", nodes().map(node).collect()),
        ("busy.ga", fs::read_to_string(busy)?),
        ("all.ga", nodes().map(|node| format!("node {node}  include busy.ga\n")).collect()),
        ("1.TXT", "1 PASSES BYE\r\n".into()),
        ("100.TXT", "100 PASSES BYE\r\n".into()),
        (
            "dosbox.conf",
            "[cpu]\ncore=dynamic\ncycles=max\n[mixer]\nnosound=true\n[autoexec]\nmount c .\nc:\n".into(),
        ),
    ];
    files.into_iter().try_for_each(|(name, text): (&str, String)| fs::write(folder.join(name), text))?;
    build(program, folder, &["fig", "-o", "fig.bin"])
}
