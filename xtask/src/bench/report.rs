//! The results, as Markdown tables.

use std::fmt::Write;

use super::jobs::{Group, Job};
use super::measure::Sample;

/// A figure that may be missing.
fn shown(figure: f64, digits: usize) -> String {
    if figure > 0.0 { format!("{figure:.digits$}") } else { String::new() }
}

fn table(heading: &str, lines: impl Iterator<Item = String>) -> String {
    let lines: String = lines.map(|line| format!("| {line} |\n")).collect();
    let rule = "---|".repeat(heading.split('|').count());
    if lines.is_empty() { lines } else { format!("\n| {heading} |\n|{rule}\n{lines}") }
}

pub fn tables(rows: &[(Job, Sample)]) -> String {
    let of = |group| rows.iter().filter(move |(job, _)| job.group == group);
    let g = of(Group::Unit).map(|(_, sample)| sample.seconds).sum::<f64>();
    let over_peer = |job: &Job, sample: &Sample| {
        let peer = rows.iter().find(|(other, _)| Some(&other.name) == job.peer.as_ref());
        peer.map_or(0.0, |(_, peer)| sample.seconds / peer.seconds)
    };
    let mut text = format!("G is {:.3} ms.\n", g * 1e3);

    let pass = |(job, sample): &(Job, Sample)| {
        let Sample { seconds, cycles, emulated_seconds, .. } = *sample;
        let clock = if emulated_seconds > 0.0 { cycles / seconds / 1e6 } else { 0.0 };
        let figures = [
            (seconds * 1e3, 2),
            (seconds / g, 1),
            (over_peer(job, sample), 2),
            (clock, 0),
            (emulated_seconds / seconds, 2),
        ];
        format!("{} | {}", job.name, figures.map(|(figure, digits)| shown(figure, digits)).join(" | "))
    };
    text += &table(
        "One pass | ms | G | Over its peer | Emulated MHz | Times real speed",
        of(Group::Passes).map(pass),
    );

    let nodes = |(job, Sample { seconds, opcodes, .. }): &(Job, Sample)| {
        format!("{} | {:.0} | {:.0}", job.name, opcodes / seconds * g, opcodes / seconds / 1e6)
    };
    text += &table("Nodes | Opcodes per G | Million a second", of(Group::Opcodes).map(nodes));

    let run = |(job, sample): &(Job, Sample)| {
        format!("{} | {:.0} | {:.0}", job.name, sample.seconds * 1e3, sample.megabytes)
    };
    text += &table("A whole run | ms | MB", of(Group::Run).map(run));

    let host = |(job, sample): &(Job, Sample)| {
        format!("{} | {:.0} | {}", job.name, sample.seconds * 1e3, shown(over_peer(job, sample), 2))
    };
    text += &table("Host Forth | ms | Over gforth-fast", of(Group::Host).map(host));
    let ratios: Vec<f64> =
        of(Group::Host).map(|(job, sample)| over_peer(job, sample)).filter(|&ratio| ratio > 0.0).collect();
    if !ratios.is_empty() {
        let _ = writeln!(
            text,
            "\nThe geometric mean is {:.2}.",
            ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
        );
    }
    text
}
