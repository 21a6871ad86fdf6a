//! Running one job.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

use super::jobs::{Group, Job};

/// What one pass, or else a whole run, has taken.
#[derive(Clone, Copy, Default)]
pub struct Sample {
    /// Of the host's CPU.
    pub seconds: f64,
    pub megabytes: f64,
    /// These three are 0 where `--stats` does not give them.
    pub cycles: f64,
    pub emulated_seconds: f64,
    pub opcodes: f64,
}

fn run(job: &Job, count: u64, folder: &Path) -> Result<Sample> {
    let words: Vec<String> = job.words.iter().map(|word| word.replace("{n}", &count.to_string())).collect();
    let (log, answer) = (folder.join("log.txt"), folder.join("OUT.TXT"));
    fs::write(&answer, "")?;
    let file = File::create(&log)?;
    let mut command = Command::new(&words[0]);
    command
        .args(&words[1..])
        .current_dir(folder)
        .envs([("SDL_VIDEODRIVER", "dummy"), ("SDL_AUDIODRIVER", "dummy")]);
    let child = command.stdin(Stdio::null()).stdout(file.try_clone()?).stderr(file).spawn();
    let used = child.with_context(|| format!("cannot start {}; is it installed?", words[0]))?.wait4()?;

    let text = String::from_utf8_lossy(&[fs::read(answer)?, fs::read(log)?].concat()).into_owned();
    // The nodes run until the limit of cycles.
    let status = if job.group == Group::Opcodes { 3 } else { 0 };
    let has_answer =
        job.answer.is_empty() || text.split_whitespace().any(|word| word.starts_with(job.answer));
    ensure!(used.status.code() == Some(status) && has_answer, "it should have given {}:\n{text}", job.answer);
    let figure = |label: &str, column: usize| {
        let rest = text.split_once(label).map_or("", |(_, rest)| rest);
        rest.split_whitespace().nth(column).and_then(|word| word.parse().ok()).unwrap_or(0.0)
    };
    Ok(Sample {
        seconds: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
        megabytes: used.rusage.maxrss as f64 / f64::from(1 << 20),
        cycles: figure("cycles: ", 0),
        emulated_seconds: figure("emulated time: ", 0),
        opcodes: figure("\n  all ", 1),
    })
}

pub fn sample(job: &Job, folder: &Path) -> Result<Sample> {
    let long = run(job, job.count, folder)?;
    if job.count == 1 {
        return Ok(long);
    }
    let short = run(job, 1, folder)?;
    let each = |figure: fn(&Sample) -> f64| (figure(&long) - figure(&short)) / (job.count - 1) as f64;
    Ok(Sample {
        seconds: each(|sample| sample.seconds),
        megabytes: long.megabytes,
        cycles: each(|sample| sample.cycles),
        emulated_seconds: each(|sample| sample.emulated_seconds),
        opcodes: each(|sample| sample.opcodes),
    })
}

pub fn median(mut samples: Vec<Sample>) -> Sample {
    samples.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    samples.get(samples.len() / 2).copied().unwrap_or_default()
}
