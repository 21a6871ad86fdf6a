//! The line that tells of long work.

use crate::harness::{Folder, typed_with};
use crate::pty::Terminal;

/// Four million cycles: a second of the real machine.
const SLOW: &str = ": SLOW  399 FOR 9999 FOR NEXT NEXT ;";

#[test]
fn long_work_shows_its_place_and_leaves_no_trace() {
    let folder = Folder::new();
    folder.write("a.fs", "1 . CR\n: SPIN BEGIN AGAIN ; SPIN\n( the other half of this file )\n\n");
    let mut terminal = Terminal::start(&folder, &["run", "cmforth", "a.fs"]);
    terminal.shows("\nfourfold: running a.fs:2 (50%)").send("\x03");
    assert_eq!(terminal.status().code(), Some(130));
    assert_eq!(terminal.screen().trim(), "1");
}

#[test]
fn output_takes_the_place_of_progress_and_an_unfinished_line_is_left_alone() {
    let program = format!("{SLOW}  SLOW 1 . SLOW 2 .");
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, &["run", "cmforth", "--speed", "real", "-e", &program]);
    assert!(terminal.expect("1 2 ").status().success());
    assert_eq!(terminal.screen().trim_end(), "1 2");
}

#[test]
fn without_a_terminal_there_is_no_progress() {
    let outcome = typed_with("cmforth", &["--speed", "real"], &format!("{SLOW}  SLOW 1 ."));
    assert_eq!((&*outcome.out, &*outcome.err), ("1 ", ""));
}
