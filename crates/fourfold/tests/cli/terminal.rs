//! The program at a real pseudo-terminal.

use std::fs::File;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;

use rustix::process::{Pid, Signal, kill_process};

use crate::harness::{Folder, screens};
use crate::pty::{Terminal, eventually, read_some};

/// Each system, with its way to ask whether a key is there.
const FORTHS: [(&str, &str); 4] =
    [("cmforth", "RX 0="), ("f83", "KEY?"), ("fig", "?TERMINAL"), ("polyforth", "?KEY")];

fn each_prompt(test: impl Fn(&mut Terminal, &str)) {
    for (system, key_test) in FORTHS {
        let folder = Folder::new();
        let mut terminal = Terminal::at_prompt(&folder, &["run", system]);
        test(&mut terminal, key_test);
        assert_eq!(terminal.send("\x04").status().code(), Some(0), "{system}");
    }
}

#[test]
fn a_line_can_be_edited_recalled_and_completed() {
    each_prompt(|terminal, _| {
        terminal.send("NOPE\r").expect("?");
        terminal.send(": SQUARED DUP * ;\r6 8\x7F9\x087 * .\r").shows("6 7 * . 42");
        terminal.send("\x1B[A\x01\x1B[3~5").shows("\n5 7 * .").send("\r").shows("5 7 * . 35");
        terminal.send("9 squa\t").shows("9 SQUARED").send(".\r").shows("9 SQUARED . 81");
        terminal.send(": SQUAT ;\r").expect("SQUAT ;").send("SQUA\t").shows("SQUARED  SQUAT").send("\x15");
    });
}

#[test]
fn f1_describes_the_word_at_the_cursor_and_keeps_the_line() {
    for system in ["cmforth", "f83", "fig", "polyforth", "forth"] {
        let folder = Folder::new();
        let mut terminal = Terminal::at_prompt(&folder, &["run", system]);
        terminal.shows("F1 describes");
        terminal.send("7 dup * .\x1B[D\x1B[D\x1B[D\x1B[D\x1B[D\x1BOP").expect("DUP ( ");
        terminal.send("\r").expect("49 ");
        terminal.send("\x1B[11~").expect(&format!("fourfold doc {system}"));
    }
}

#[test]
fn at_figs_prompt_a_message_number_gets_its_text_and_an_unknown_word_a_hint() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, &["run", "fig"]);
    terminal.send("5 NEGATE\r").expect("MSG # 0").expect("Not a known word").expect("MINUS");
    terminal.send("IF\r").expect("MSG # 17").expect("Only for use in a definition");
    terminal.send(": DUP ;\r").expect("MSG # 4").expect("not unique");
    terminal.send("2DUP\x1BOP").expect("Load it with 8 LOAD.");
    terminal.send("\x158 LOAD 6 7 * .\r").expect("42 ").expect("OK");
    terminal.send("2DUP\x1BOP").shows("a double.\n2DUP");
}

#[test]
fn the_history_outlasts_the_run() {
    let folder = Folder::new();
    assert!(Terminal::at_prompt(&folder, &["run", "f83"]).send("BYE\r").status().success());
    Terminal::start(&folder, &["run", "f83"]).expect("leaves").send("\x1B[A\x1B[A\r").expect("1235");
}

#[test]
fn key_gets_each_key_as_it_is() {
    each_prompt(|terminal, _| {
        terminal
            .send(": K 7 7 * . KEY . KEY . KEY . ; K\r")
            .expect("49 ")
            .send("a\x04\x13")
            .expect("97 4 19 ");
    });
}

#[test]
fn a_paste_arrives_whole_behind_a_line_that_polls_the_keyboard() {
    each_prompt(|terminal, key_test| {
        let slow = format!(
            ": SLOW 300 BEGIN 1000 BEGIN {key_test} DROP 1 - DUP 0= UNTIL DROP 1 - DUP 0= UNTIL ; SLOW\r"
        );
        let lines: String = (0..499).map(|n| format!("{}\t+ ( a line of the paste)\r\n", n % 7)).collect();
        terminal.paste(format!("{slow}{lines}1000 + .\r")).expect("2492 ");
    });
}

#[test]
fn ctrl_c_breaks_any_loop_and_keeps_the_definitions() {
    each_prompt(|terminal, _| {
        terminal.send(": ANSWER 6 7 * . ;\r");
        for body in
            ["", "46 EMIT", "KEY DROP", "1 BLOCK DROP 5 BLOCK DROP 9 BLOCK DROP 13 BLOCK DROP 17 BLOCK DROP"]
        {
            terminal.send(&format!(": SPIN 11 11 * . BEGIN {body} 0 UNTIL ; SPIN\r")).expect("121 ");
            terminal.send("\x03").expect("Interrupted").send("ANSWER\r").expect("42 ");
        }
        terminal.send("NOPE").expect("NOPE").send("\x03").expect("\x1B[K").send("ANSWER\r").expect("42 ");
    });
}

#[test]
fn ctrl_c_during_a_flush_leaves_every_block_whole() {
    for (system, _) in FORTHS {
        let folder = Folder::new();
        folder.write("d.blk", screens(&["", "5 ."]).repeat(4));
        let before = folder.read("d.blk");
        let mut terminal = Terminal::at_prompt(&folder, &["run", system, "--disk", "d.blk"]);
        terminal.send(": SPIN 11 11 * . BEGIN 2 BLOCK DROP UPDATE 3 BLOCK DROP UPDATE FLUSH 0 UNTIL ;\r");
        for _ in 0..5 {
            terminal.send("SPIN\r").expect("121 ").send("\x03").expect("Interrupted");
            terminal.send("6 7 * .\r").shows("6 7 * . 42").expect("42 ");
        }
        assert!(terminal.send("FLUSH BYE\r").status().success());
        assert!(folder.read("d.blk") == before, "{system}");
    }
}

#[test]
fn a_crash_at_the_prompt_keeps_the_definitions() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, &["run", "cmforth"]);
    terminal.send(": ANSWER 6 7 * . ; 0 EXECUTE\r").expect("run wild").send("ANSWER\r").expect("42 ");
}

#[test]
fn a_file_can_be_included_at_the_prompt() {
    let folder = Folder::new();
    folder.write("a.fs", ": ANSWER 6 7 * . ;\nNOPE\n: LATER ;");
    let mut terminal = Terminal::at_prompt(&folder, &["run", "fig"]);
    terminal.send("INCLUDE a.fs\r").expect("a.fs:2: NOPE").send("ANSWER\r").shows("ANSWER 42");
}

#[test]
fn ctrl_c_ends_a_run_that_has_no_prompt() {
    let folder = Folder::new();
    let mut terminal =
        Terminal::start(&folder, &["run", "f83", "-e", ": A 11 11 * . BEGIN KEY DROP AGAIN ; A"]);
    assert_eq!(terminal.expect("121").send("\x03").status().code(), Some(130));
}

#[test]
fn a_signal_leaves_the_terminal_as_it_was() {
    for signal in [Signal::TERM, Signal::HUP] {
        let folder = Folder::new();
        let mut terminal = Terminal::at_prompt(&folder, &["run", "cmforth"]);
        kill_process(Pid::from_child(&terminal.child), signal).unwrap();
        assert_eq!(terminal.status().signal(), Some(signal.as_raw()));
    }
}

#[test]
fn the_display_is_drawn_in_the_terminal() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, &["run", "fig", "--video"]);
    terminal.shows("│6809 fig-FORTH").send("6 8\x7F7 * .\r").shows("│6 7 * . 42");
    assert!(terminal.send("\x04").status().success());
}

#[test]
fn a_users_own_tool_can_be_the_terminal_and_the_disk() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, &["run", "cmforth", "--pty"]);
    let screen = terminal.shows("leaves").screen();
    let path = screen.split_whitespace().find(|word| word.starts_with("/dev/")).unwrap();
    let mut line = File::options().read(true).write(true).open(path).unwrap();
    let mut exchange = |sent: &[u8], answer: &[u8]| {
        line.write_all(sent).unwrap();
        let mut heard = Vec::new();
        eventually(|| {
            heard.extend(read_some(&mut line));
            heard.ends_with(answer).then_some(()).ok_or_else(|| heard.escape_ascii().to_string())
        });
    };
    exchange(b"258 LOAD\r", b"258 LOAD \0\x01\x02");
    exchange(&screens(&["6 7 * ."]), b"42 ok\r\n");
    exchange(b"BYE\r", b"BYE ");
    assert!(terminal.status().success());
}

#[test]
fn ctrl_c_works_on_the_simulated_chip() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, &["run", "polyforth", "--engine", "chip"]);
    terminal.send(": ANSWER 6 7 * . ; : SPIN 11 11 * . BEGIN AGAIN ; SPIN\r").expect("121 ");
    terminal.send("\x03").expect("Interrupted").send("ANSWER\r").expect("42 ");
}

#[test]
fn ctrl_c_stops_a_background_task_that_never_pauses() {
    let folder = Folder::new();
    let mut terminal = Terminal::at_prompt(&folder, &["run", "f83"]);
    terminal
        .send(": ANSWER 6 7 * . ; BACKGROUND: T SINGLE 11 11 * . MULTI BEGIN 0 UNTIL ; MULTI T WAKE\r")
        .expect("121 ");
    terminal.send("\x03").expect("Interrupted").send("ANSWER\r").expect("42 ");
}
