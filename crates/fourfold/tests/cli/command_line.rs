//! What `run` does for any system.

use crate::harness::{Folder, screens, typed, typed_with};

#[test]
fn files_and_texts_run_in_the_order_given() {
    let folder = Folder::new();
    folder.write("a.fs", "2 .").write("b.fs", "4 .");
    assert_eq!(folder.run(&["run", "cmforth", "-e", "1 .", "a.fs", "-e", "-3 .", "b.fs"]).ok(), "1 2 -3 4 ");
}

#[test]
fn the_first_error_stops_the_run_and_is_located() {
    let outcome = Folder::new().write("a.fs", "1 .\n2 NOPE 3\n4 .").run(&["run", "cmforth", "a.fs"]);
    assert_eq!(
        (outcome.status, &*outcome.out, &*outcome.err),
        (1, "1 ", "a.fs:2: NOPE ?\n    2 NOPE 3\nhint: Did you mean NOP?\n")
    );
}

#[test]
fn a_block_file_is_loaded_from_screen_1_and_its_errors_name_the_screen() {
    let folder = Folder::new();
    let outcome =
        folder.write("a.blk", screens(&["", "1 . 2 LOAD", "\n\n2 . NOPE"])).run(&["run", "cmforth", "a.blk"]);
    outcome.fails(1, "a.blk: screen 2, line 2: NOPE ?\n    2 . NOPE");
    assert_eq!(outcome.out, "1 2 ");
}

#[test]
fn a_transcript_shows_everything_and_goes_on() {
    assert_eq!(typed_with("cmforth", &["--transcript"], "NOPE\n1 .").ok(), "hi\nNOPE NOPE ?\n1 . 1 ok\n");
}

#[test]
fn an_endless_loop_stops_at_the_cycle_limit() {
    let outcome = typed_with("cmforth", &["--max-cycles", "900000", "--stats"], ": X BEGIN AGAIN ; X");
    outcome.fails(3, "900000 cycles");
    assert_eq!(outcome.cycles(), 900_000);
}

#[test]
fn a_program_that_runs_wild_stops_the_machine() {
    typed("cmforth", "3000 EXECUTE").fails(3, "run wild");
}

#[test]
fn wrong_usage_and_unreadable_input_have_status_2() {
    let folder = Folder::new();
    folder.write("odd.bin", [0; 3]);
    for (arguments, message) in [
        (&["run", "cobol"][..], "cmforth"),
        (&["run", "cmforth", "-e", "1 .", "absent.fs"], "absent.fs"),
        (&["run", "cmforth", "--board", "huge"], "turbo-frame"),
        (&["run", "cmforth", "--image", "odd.bin"], "odd.bin"),
        (&["run", "cmforth", "--disk", "absent.blk", "-e", ""], "absent.blk"),
        (&["build", "cmforth", "odd.bin", "-o", "odd.bin"], "odd.bin"),
    ] {
        let outcome = folder.run(arguments);
        assert!(
            outcome.status != 0 && outcome.out.is_empty() && outcome.err.contains(message),
            "{outcome:?}"
        );
        assert!(outcome.status == 2 || arguments[0] == "build");
    }
    assert_eq!(folder.read("odd.bin"), [0; 3]);
}

#[test]
fn a_written_block_reaches_the_file_unless_it_is_read_only() {
    let (folder, before) = (Folder::new(), screens(&["title", "one"]));
    let write = ["run", "cmforth", "--disk", "a.blk", "-e", "79 1 BLOCK ! UPDATE FLUSH"];
    folder.write("a.blk", &before).run(&[&write[..], &["--read-only"]].concat()).fails(3, "read-only");
    assert_eq!(folder.read("a.blk"), before);
    folder.run(&write).ok();
    assert_eq!(folder.read("a.blk"), screens(&["title", "One"]));
}

#[test]
fn leaving_with_an_updated_buffer_gives_a_warning() {
    typed("cmforth", "7 BLOCK DROP UPDATE").fails(0, "block 7");
}

#[test]
fn typed_text_waits_for_a_busy_program() {
    assert_eq!(
        typed("cmforth", ": SLOW 99 FOR 9999 FOR NEXT NEXT ; SLOW\n1 .\nSLOW KEY .\nA\n2 .").ok(),
        "1 65 2 "
    );
}

#[test]
fn a_copy_of_the_source_builds_the_same_image_and_a_changed_copy_a_changed_one() {
    let folder = Folder::new();
    let change = |path: &str, old: &str, new: &str| {
        let text = String::from_utf8(folder.read(path)).unwrap();
        assert!(text.contains(old), "{path}");
        folder.write(path, text.replace(old, new));
    };
    for system in ["cmforth", "f83", "fig", "polyforth"] {
        folder.run(&["source", system, "-o", "mine"]).ok();
        folder.run(&["build", system, "-o", "a.bin"]).ok();
        folder.run(&["build", system, "--source", "mine", "-o", "b.bin"]).ok();
        assert!(folder.read("a.bin") == folder.read("b.bin"), "{system}");
    }
    change("mine/f83/interpreter.fs", ": OK ( -- )  1 LOAD ;", ": OK ( -- )  1984 . ;");
    folder.run(&["build", "f83", "--source", "mine", "-o", "new.com"]).ok();
    assert_eq!(folder.run(&["run", "f83", "--image", "new.com", "-e", "OK"]).ok(), "1984 ");
    folder.run(&["source", "f83", "-o", "mine"]).fails(2, "interpreter.fs exists already");

    change("mine/polyforth/electives/hi.fs", ": WHO ( -)   .NUC", ": WHO ( -)   144 .");
    folder.run(&["disk", "polyforth", "--source", "mine", "-o", "my.blk"]).ok();
    assert_eq!(folder.run(&["run", "polyforth", "--disk", "my.blk", "-e", "WHO"]).ok().trim(), "144");

    change("mine/fig/disc/extras.fs", "32768 EQU SIGN-BIT", "32768 EQU SIGN-BIT\n: SIGNED  SIGN-BIT . ;");
    folder.run(&["disk", "fig", "--source", "mine", "-o", "my.img"]).ok();
    assert_eq!(folder.run(&["run", "fig", "--disk", "my.img", "-e", "8 LOAD SIGNED"]).ok(), "-32768 ");

    change("mine/fig/rom/terminal.fs", "BL EMIT", "BLL EMIT");
    folder.run(&["build", "fig", "--source", "mine", "-o", "b.bin"]).fails(1, "fig/rom/terminal.fs:");
}

#[test]
fn no_output_replaces_a_file_that_looks_like_source() {
    let folder = Folder::new();
    folder.write("a.fs", "1 .");
    for command in
        ["run f83 --printer", "run f83 --save", "run fig --trace", "build cmforth -o", "rebuild cmforth -o"]
    {
        let arguments: Vec<&str> = command.split(' ').chain(["a.fs"]).collect();
        folder.run(&arguments).fails(2, "looks like source");
    }
    folder.run(&["debug", "fig", "-x", "save a.fs"]).fails(2, "looks like source");
    assert_eq!(folder.read("a.fs"), b"1 .");
}

#[test]
fn a_usage_error_escapes_the_unprintable_characters_of_an_argument() {
    for c in ['\u{202E}', '\u{85}', '\u{FFFF}'] {
        let (name, option) = (format!("A{c}B"), format!("--A{c}B"));
        for arguments in [&["run", &name][..], &[&name], &["run", "fig", &option]] {
            let outcome = Folder::new().run(arguments);
            outcome.fails(2, &format!("A{}B", c.escape_unicode()));
            assert!(!outcome.err.contains(c), "{outcome:?}");
        }
    }
}
