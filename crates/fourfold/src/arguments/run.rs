//! The arguments of `run` and `debug`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::Program;
use crate::measures::Measures;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Speed {
    /// As fast as this computer can
    #[default]
    Max,
    /// As fast as the real machine did
    Real,
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub program: Program,
    /// Stay at the prompt afterwards
    #[arg(short, long)]
    pub interactive: bool,
    /// Run this ROM or program instead of ours; twice for a high and a low PROM
    #[arg(long = "image", value_name = "FILE")]
    pub images: Vec<PathBuf>,
    /// Print all that the terminal would show, and go on after errors
    #[arg(long)]
    pub transcript: bool,
    /// How to pace the machine
    #[arg(long, value_enum, default_value_t)]
    pub speed: Speed,
    /// Give cycles, emulated time and speed on standard error
    #[arg(long)]
    pub stats: bool,
    /// Afterwards, put the console on a new pseudo-terminal. Without a disk, it carries the serial disk too
    #[arg(long, conflicts_with = "interactive")]
    pub pty: bool,
    /// Write a snapshot at the end
    #[arg(long, value_name = "FILE")]
    pub save: Option<PathBuf>,
    /// Go on from this snapshot
    #[arg(long, value_name = "FILE", conflicts_with = "images")]
    pub restore: Option<PathBuf>,
    #[command(flatten)]
    pub measures: Measures,
}

#[derive(Args)]
pub struct Debug {
    #[command(flatten)]
    pub run: Run,
    /// Do this command; `-x help` lists them
    #[arg(short = 'x', long = "execute", value_name = "COMMAND", help_heading = "Debugger")]
    pub commands: Vec<String>,
    /// First do the commands in this file
    #[arg(long, value_name = "FILE", help_heading = "Debugger")]
    pub script: Option<PathBuf>,
    /// Keep the files and texts for the first `continue`, instead of running them at the start
    #[arg(long, help_heading = "Debugger")]
    pub hold: bool,
    /// At a terminal, give a prompt and not the full screen
    #[arg(long, help_heading = "Debugger")]
    pub plain: bool,
}
