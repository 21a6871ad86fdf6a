//! Tests of the `fourfold` command, as a user runs it.

mod cmforth;
mod command_line;
mod f83;
mod harness;
mod recorded;
#[cfg(unix)]
mod terminal;
