//! The program at a real pseudo-terminal.

use rexpect::session::{PtySession, spawn_command};

use crate::harness::Folder;

/// Only a failing test waits this long.
const PATIENCE_MS: u64 = 60_000;

fn start(folder: &Folder, arguments: &[&str]) -> PtySession {
    spawn_command(folder.command(arguments), Some(PATIENCE_MS)).unwrap()
}

#[test]
fn the_prompt_greets_answers_survives_an_error_and_ends_at_ctrl_d() {
    let folder = Folder::new();
    let mut terminal = start(&folder, &["run", "cmforth"]);
    terminal.exp_string("hi").unwrap();
    for (line, answer) in [("NOPE", "NOPE ?"), ("6 8\x7F7 * .", "42 ok")] {
        terminal.send_line(line).unwrap();
        terminal.exp_string(answer).unwrap();
    }
    terminal.send_control('d').unwrap();
    terminal.exp_eof().unwrap();
}
