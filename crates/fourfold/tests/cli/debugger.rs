//! `fourfold debug`, and the options of `run` that measure and save.

use crate::harness::{FORTHS, Folder, Outcome, words};

const SQ: &str = ": SQ DUP * ;";

fn debug(folder: &Folder, system: &str, commands: &[&str]) -> Outcome {
    let commands = commands.iter().flat_map(|command| ["-x", command]);
    folder.run(&["debug", system, "-e", SQ].into_iter().chain(commands).collect::<Vec<_>>())
}

#[test]
fn a_breakpoint_shows_the_stack_and_the_word() {
    for system in FORTHS {
        let out = debug(
            &Folder::new(),
            system,
            &["break SQ", "type 12 SQ .", "continue", "stack", "where", "continue"],
        )
        .ok();
        let lines: Vec<&str> = out.lines().collect();
        assert!(
            lines[3] == "<1> 12" && lines[4].contains(" SQ") && out.contains("QUIT") && out.contains("144"),
            "{out}"
        );
    }
}

#[test]
fn a_constant_of_any_size_gives_its_value() {
    for system in FORTHS {
        let constants = "type 5 CONSTANT FIVE  1000 CONSTANT GRAND  -2 CONSTANT DEBT";
        let out = debug(&Folder::new(), system, &[constants, "continue", "print FIVE GRAND + DEBT +"]).ok();
        assert!(out.lines().last().is_some_and(|line| line.starts_with("1003 ")), "{system}: {out}");
    }
}

#[test]
fn see_gives_back_the_control_structures() {
    let source = ": T IF 1 ELSE BEGIN DUP WHILE .\" a b\" REPEAT THEN BEGIN -7 UNTIL ;";
    for system in ["f83", "fig", "polyforth"] {
        assert!(
            debug(&Folder::new(), system, &[&format!("type {source}"), "c", "see t"])
                .ok()
                .ends_with(&format!("{source}\n"))
        );
    }
}

#[test]
fn the_status_tells_of_a_failed_command_or_of_the_guests_trouble() {
    let folder = Folder::new();
    debug(&folder, "f83", &["nonsense"]).fails(2, "no command nonsense");
    debug(&folder, "f83", &["break NOPE", "stack"]).fails(2, "NOPE is no word");
    debug(&folder, "cmforth", &["set $1000 1"]).fails(2, "not in RAM");
    debug(&folder, "f83", &["type NOPE", "continue"]).fails(1, "NOPE");
    debug(&folder, "cmforth", &["type 0 EXECUTE", "continue"]).fails(3, "run wild");
    folder
        .run(&["debug", "fig", "-e", ": A BEGIN 0 UNTIL ; A", "--max-cycles", "900000", "-x", "where"])
        .fails(3, "limit");
    assert_eq!(folder.pipe(&["debug", "f83", "-e", "1 2"], "stack\n").ok(), "<2> 1 2\n");
    folder
        .write("s", "# a script\nstack\nstep x\n")
        .run(&["debug", "f83", "--script", "s"])
        .fails(2, "s:3: step x");
}

#[test]
fn a_snapshot_goes_on_under_run_and_under_the_debugger() {
    let folder = Folder::new();
    for system in FORTHS {
        folder.run(&["run", system, "-e", SQ, "-e", "5", "--save", "a.snap"]).ok();
        assert_eq!(words(&folder.run(&["run", system, "--restore", "a.snap", "-e", "SQ ."]).ok()), "25");
        let commands = ["restore a.snap", "stack", "break SQ", "type 9 SQ .", "c", "save b.snap"];
        assert!(debug(&folder, system, &commands).ok().contains("\n<1> 5\n"));
        assert_eq!(words(&folder.run(&["run", system, "--restore", "b.snap"]).ok()), "81");
    }
    folder.run(&["run", "fig", "--restore", "a.snap"]).fails(2, "a.snap");
    debug(&folder, "fig", &["restore a.snap"]).fails(2, "a.snap");
}

#[test]
fn a_run_can_be_profiled_traced_and_recorded_at_once() {
    let folder = Folder::new();
    let options = "--stats --profile --flame-graph f.svg --trace t.txt --vcd w.vcd".split(' ');
    let outcome =
        folder.run(&["run", "fig", "-e", SQ, "-e", "3 SQ ."].into_iter().chain(options).collect::<Vec<_>>());
    assert!(words(&outcome.err).ends_with(&format!("total {}", outcome.cycles())), "{outcome:?}");
    let text = |name| String::from_utf8(folder.read(name)).unwrap();
    assert!(text("f.svg").contains("<title>EXPECT (") && text("t.txt").contains("SQ+4: *  ( 3 3 )"));
    assert!(text("w.vcd").contains(" TXD $end"));
    folder.write("a.fs", "1").run(&["run", "fig", "a.fs", "--trace", "a.fs"]).fails(2, "is an input");
}

#[cfg(target_os = "linux")]
#[test]
fn a_key_breaks_in_from_a_run_and_the_screen_follows_the_steps() {
    let folder = Folder::new();
    let mut terminal = crate::pty::Terminal::at_prompt(&folder, &["run", "cmforth"]);
    terminal.send(": SPIN 11 11 * . 4321 BEGIN 0 UNTIL ; SPIN\r").expect("121 ").send("\x1D");
    terminal.shows("SPIN ─").shows("4321  $10E1").shows("class ");
    terminal.send("step 10\r").shows("> step 10").send("\x1B[18~").shows("(past)");
    terminal.send("detach\r").expect("\x1B[?1049l").send("\x03").expect("Interrupted");
    assert!(terminal.send("BYE\r").status().success());
}

#[test]
fn a_breakpoint_waits_for_its_word_and_follows_its_name() {
    for system in FORTHS {
        let lines = [
            "type : CUBE DUP SQ * ; 2 CUBE .",
            "break CUBE",
            "c",
            "stack",
            "c",
            "type : CUBE 0 ; 3 CUBE",
            "c",
            "stack",
        ];
        let out = debug(&Folder::new(), system, &lines).ok();
        assert!(out.contains("pending") && out.contains("\n<1> 2\n") && out.ends_with("\n<1> 3\n"), "{out}");
    }
}

#[test]
fn the_chip_engine_is_debugged_as_forth_and_as_nodes() {
    let commands =
        "break SQ\ntype 12 SQ .\nc\nstack\nwhere\nnode 105\nnode forth\nset tos 5\nstep\nback\nc\n";
    let out = Folder::new().pipe(&["debug", "polyforth", "--engine", "chip", "-e", SQ], commands).ok();
    for text in ["<1> 12", "SQ\n#1", "node 105, xxt", "SQ+1: *   ( 5 5 )", "25"] {
        assert!(out.contains(text), "{text} in {out}");
    }
}

#[test]
fn no_output_replaces_a_source_or_a_disk() {
    let folder = Folder::new();
    folder
        .write("m.fs", "INCLUDE lib")
        .write("lib", "1")
        .write("d.blk", [b' '; 2048])
        .write("e.blk", [b' '; 2048]);
    for arguments in [
        "run fig m.fs --trace lib",
        "build fig m.fs -o lib",
        "run fig --trace m.fs",
        "debug f83 --disk d.blk -x save\td.blk",
        "blocks unpack d.blk e.blk",
        "run polyforth --disk d.blk --disk e.blk",
    ] {
        assert_eq!(folder.run(&arguments.split(' ').collect::<Vec<_>>()).status, 2, "{arguments}");
    }
    assert_eq!(["lib", "m.fs", "d.blk", "e.blk"].map(|name| folder.read(name).len()), [1, 11, 2048, 2048]);
}

#[test]
fn a_phrase_that_cannot_be_worked_out_is_refused() {
    debug(&Folder::new(), "f83", &["print 3 SQ"]).fails(2, "cannot run SQ");
    debug(&Folder::new(), "f83", &["print 7 0 /"]).fails(2, "division by zero");
}
