//! Ctrl-C, SIGTERM and SIGHUP.

use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};

use rustix::fs::{CWD, Mode, mkfifoat};
use rustix::process::{Pid, Signal, kill_process};

use crate::harness::{FORTHS, Folder, PROGRAM};
use crate::pty::{Terminal, eventually};

const UNSAVED: &str = "not saved by FLUSH: block";
const SPIN: &str = ": SPIN 11 11 * . BEGIN 0 UNTIL ; SPIN";

/// A run between pipes, which stay open.
struct Piped(Child);

impl Piped {
    fn start(mut command: Command) -> Self {
        Self(command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    }

    /// Reads the output as far as this, and no further.
    fn expect(&mut self, text: &str) -> &mut Self {
        let (output, mut printed, mut byte) = (self.0.stdout.as_mut().unwrap(), Vec::new(), [0]);
        while !printed.ends_with(text.as_bytes()) {
            output.read_exact(&mut byte).unwrap();
            printed.extend(byte);
        }
        self
    }

    /// How the run ends after this signal, and what it says.
    fn end(&mut self, signal: Signal) -> (ExitStatus, String) {
        send(&self.0, signal);
        eventually(|| {
            std::thread::sleep(std::time::Duration::from_millis(5));
            self.0.try_wait().unwrap().map(drop).ok_or("still running".into())
        });
        (self.0.wait().unwrap(), std::io::read_to_string(self.0.stderr.take().unwrap()).unwrap())
    }
}

impl Drop for Piped {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

fn send(child: &Child, signal: Signal) {
    kill_process(Pid::from_child(child), signal).unwrap();
}

#[test]
fn ctrl_c_stops_the_host_forth_in_any_slow_step_or_wait() {
    let folder = Folder::new();
    mkfifoat(CWD, folder.path("pipe"), Mode::RWXU).unwrap();
    for step in [
        "B N ERASE",
        "N ALLOCATE DROP 2 N * RESIZE DROP FREE DROP",
        "B N TYPE",
        "B N STDERR WRITE-FILE DROP",
        "999999 MS",
        "KEY DROP",
        "B N STDIN READ-FILE 2DROP",
        "S\" pipe\" R/O OPEN-FILE 2DROP",
        "S\" pipe\" INCLUDED",
        "B 1 S\" pipe\" R/W OPEN-FILE THROW READ-FILE THROW",
        "B N S\" pipe\" R/W OPEN-FILE THROW WRITE-FILE THROW",
    ] {
        let source = format!(
            "50000000 CONSTANT N  N ALLOCATE THROW CONSTANT B  : STEP {step} ;
             : W 121 . STDOUT FLUSH-FILE DROP BEGIN ['] STEP CATCH DROP AGAIN ; W"
        );
        let (status, _) =
            Piped::start(folder.command(&["run", "forth", "-e", &source])).expect("121").end(Signal::INT);
        assert_eq!(status.code(), Some(130), "{step}");
    }
}

#[test]
fn the_host_forth_flushes_its_files_and_names_its_buffers() {
    for signal in [Signal::TERM, Signal::HUP] {
        let folder = Folder::new();
        let log = "S\" log\" W/O CREATE-FILE THROW  S\" one\" ROT WRITE-LINE THROW  1 BLOCK DROP UPDATE";
        let command = folder.command(&["run", "forth", "-e", log, "-e", SPIN]);
        let (status, said) = Piped::start(command).expect("121").end(signal);
        assert_eq!((status.signal(), folder.read("log")), (Some(signal.as_raw()), b"one\n".into()));
        assert!(said.contains(UNSAVED), "{said}");
    }
}

#[test]
fn a_machine_writes_its_snapshot_and_its_profile_while_it_waits_for_a_pipe() {
    for system in FORTHS {
        let folder = Folder::new();
        let mut run = Piped::start(folder.command(&["run", system, "--save", "s.snap", "--profile=p"]));
        run.0.stdin.as_ref().unwrap().write_all(b": ANSWER 6 7 * . ; ANSWER\n").unwrap();
        assert_eq!(run.expect("42").end(Signal::TERM).0.signal(), Some(Signal::TERM.as_raw()));
        assert!(String::from_utf8(folder.read("p")).unwrap().contains("ANSWER"), "{system}");
        assert!(folder.run(&["run", system, "--restore", "s.snap", "-e", "ANSWER"]).ok().contains("42"));
    }
}

#[test]
fn a_machine_names_its_buffers_under_the_debugger_and_when_nobody_reads_its_output() {
    for system in FORTHS {
        for (command, program) in [("debug", SPIN), ("run", ": SPEW BEGIN 121 . 0 UNTIL ; SPEW")] {
            let folder = Folder::new();
            let command = folder.command(&[command, system, "-e", "1 BLOCK DROP UPDATE", "-e", program]);
            let (status, said) = Piped::start(command).expect("121").end(Signal::HUP);
            assert!(
                status.signal() == Some(Signal::HUP.as_raw()) && said.contains(UNSAVED),
                "{system}: {said}"
            );
        }
    }
}

#[test]
fn a_run_at_a_terminal_ends_and_does_not_go_back_to_its_prompt() {
    let ends = |terminal: &mut Terminal| {
        send(&terminal.child, Signal::TERM);
        assert_eq!(terminal.expect(UNSAVED).status().signal(), Some(Signal::TERM.as_raw()));
    };
    let folder = Folder::new();
    for system in FORTHS.into_iter().chain(["forth"]) {
        let mut terminal = Terminal::at_prompt(&folder, &["run", system]);
        ends(terminal.send(&format!("1 BLOCK DROP UPDATE {SPIN}\r")).expect("121 "));
    }
    let updated = "1 BLOCK DROP UPDATE 11 11 * .";
    ends(
        Terminal::start(&folder, &["debug", "f83", "--plain", "-e", updated])
            .expect("121 ")
            .expect("(debug)"),
    );
    ends(Terminal::start(&folder, &["debug", "f83", "-e", updated]).shows("121"));
    ends(Terminal::start(&folder, &["run", "f83", "--pty", "-e", updated]).expect("leaves"));
}

#[test]
fn a_block_that_is_being_written_is_saved_or_named() {
    for system in FORTHS {
        let folder = Folder::new();
        folder.write("d.blk", [b' '; 8192]);
        let source = ": W 65 1 BLOCK ! UPDATE 121 . FLUSH BEGIN 0 UNTIL ; W";
        let command = folder.command(&["run", system, "--disk", "d.blk", "--speed", "real", "-e", source]);
        let (_, said) = Piped::start(command).expect("121").end(Signal::TERM);
        assert!(folder.read("d.blk").contains(&b'A') || said.contains(UNSAVED), "{system}: {said}");
    }
}

#[test]
fn sighup_stays_ignored_under_nohup() {
    let mut command = Command::new("nohup");
    command.args([PROGRAM, "run", "forth", "-e", "121 .", "-"]);
    let mut run = Piped::start(command);
    send(&run.expect("121").0, Signal::HUP);
    run.0.stdin.take().unwrap().write_all(b"6 7 * .\n").unwrap();
    assert!(run.expect("42").0.wait().unwrap().success());
}
