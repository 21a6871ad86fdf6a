//! The host Forth's own workloads, beside gforth-fast.

use std::path::Path;

use super::jobs::{Group, Job, beside, job};

/// Each is a file that defines `MAIN`.
const WORKLOADS: [&str; 4] = ["floats", "doubles", "mixed", "heap"];

pub fn jobs(ours: &str, workloads: &Path) -> Vec<Job> {
    let pair = |name| {
        let source = workloads.join(format!("host/{name}.fs"));
        let arguments = [&*source.to_string_lossy(), "-e", "MAIN 7 . BYE"];
        let on = |row: &str, program: &[&str]| {
            job(Group::Host, &format!("{row} {name}"), &[program, &arguments].concat(), 1, "7")
        };
        beside(on("gforth-fast on host", &["gforth-fast"]), on("host", &[ours, "run", "forth"]))
    };
    WORKLOADS.into_iter().flat_map(pair).collect()
}
