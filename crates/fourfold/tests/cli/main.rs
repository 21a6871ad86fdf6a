//! Tests of the `fourfold` command, as a user runs it.

mod cmforth;
mod command_line;
mod f83;
mod fig;
mod ga144;
mod harness;
mod polyforth;
mod polyforth_chip;
mod recorded;
#[cfg(unix)]
mod terminal;
