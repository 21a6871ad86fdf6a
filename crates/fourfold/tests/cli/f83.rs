//! Our F83. Expected layouts are the original's.

use crate::harness::{Folder, prints, project_file, refuses, screens, typed, words};

#[test]
fn each_vocabulary_has_the_originals_words_though_more_input_waits() {
    let list = std::fs::read_to_string(project_file("crates/fourfold/tests/fixtures/f83/words.txt")).unwrap();
    for paragraph in list.split("\n\n") {
        let mut names = paragraph.split_whitespace();
        let listed = typed("f83", &format!("{} WORDS\nFORTH\n", names.next().unwrap())).ok();
        let missing: Vec<&str> =
            names.filter(|&name| !listed.split_whitespace().any(|word| word == name)).collect();
        assert_eq!(missing, [""; 0]);
    }
}

#[test]
fn the_nucleus_is_code() {
    let names =
        "ROLL ?DUP MOVE HERE PAD M/MOD MU/MOD */ MIN WITHIN 2ROT DMAX D< COMPARE -TRAILING UPPER ERASE";
    for name in names.split(' ') {
        assert_eq!(typed("f83", &format!("SEE {name}")).ok(), format!("\n{name} is Code"));
    }
}

#[test]
fn division_is_floored_and_doubles_are_ordered_over_the_whole_range() {
    let edges = [-32768, -32767, -300, -7, -1, 1, 2, 7, 255, 32767i64];
    let (mut input, mut expected) = (String::new(), String::new());
    for (a, b) in edges.iter().flat_map(|&a| edges.map(|b| (a, b))) {
        let quotient = (a as f64 / b as f64).floor() as i64;
        let (x, y) = (a * 65535, b * 3);
        input += &format!("{a} {b} /MOD . .  {x}. {y}. 4DUP D< . 4DUP D> . 4DUP DMIN D. DMAX D.\n");
        let (less, more) = (-i32::from(x < y), -i32::from(x > y));
        expected +=
            &format!("{} {} {less} {more} {} {} ", quotient as i16, a - quotient * b, x.min(y), x.max(y));
    }
    assert_eq!(typed("f83", &input).ok(), expected);
}

#[test]
fn the_slips_are_mended() {
    prints(
        "f83",
        &[
            ("5 -32768 /MOD . .  0 40000 7 UM/MOD . .", "-1 -32763 -1 -1"),
            ("CODE Z DL 0 [DI] XCHG  0 [BX] AX XCHG C;  ' Z >BODY 4 HEX D.2", "86 15 87 07"),
            ("CODE Z HERE 129 + JE C;  ' Z >BODY 2 HEX D.2", "74 7F"),
            (&format!("1 . \\ {:>200}\n{:>255}", "2 .", "3 ."), "1 3"),
        ],
    );
    assert_eq!(typed("f83", "255 EMIT\n1 .").ok(), " 1 ");
}

#[test]
fn a_bad_operand_combination_is_an_error() {
    let phrases = "AL BX MOV; 0 [BX] 0 [SI] MOV; AX 5 # ADD; 300 # AL MOV; 5 # DS MOV; DS ES MOV; AL PUSH; \
        5 # PUSH; AX BX LEA; BX LODS; ES INC; AX MOV; 5 AX MOV; AX BX INC; AL JMP; BX FAR CALL; 256 INT; CX AL IN; \
        0 [BX] AX BYTE MOV; 5 # AX XCHG; 5 #) JE; AX SEG; 5 IF THEN";
    for phrase in phrases.split("; ") {
        typed("f83", &format!("CODE Z {phrase} END-CODE")).fails(1, "Bad Operands");
    }
    refuses(
        "f83",
        &[("CODE Z 0= IF C;", "Conditionals"), ("CODE Z 0= IF 200 ALLOT THEN C;", "out of Range")],
    );
}

#[test]
fn mistakes_are_named() {
    refuses(
        "f83",
        &[
            ("20000 ALLOT 20000 ALLOT", "Dictionary Full"),
            ("OPEN NONE.BLK", "Open error in NONE.BLK"),
            ("500 BLOCK", "Out of Range"),
            ("DEFER X X", "Uninitialized"),
            (": X IF ;", "Stack Changed"),
            (": X\n1", "ends inside a definition"),
            ("CODE X AX POP", "ends inside a definition"),
            ("ABORT", "aborted"),
        ],
    );
}

#[test]
fn a_block_file_of_any_name_is_loaded_and_its_errors_name_the_screen() {
    let folder = Folder::new();
    folder.write("my program.blocks", screens(&["", "1 . -->", "2 . 3 LOAD EXIT notes", "\n3 . NOPE"]));
    let outcome = folder.run(&["run", "f83", "my program.blocks"]);
    outcome.fails(1, "screen 3, line 1: NOPE  ?\n    3 . NOPE");
    assert_eq!(outcome.out, "1 2 3 ");
}

#[test]
fn a_block_file_may_forget_all_that_is_new_and_its_name_is_still_a_word() {
    let folder = Folder::new();
    folder.write("e.blk", screens(&["", "EMPTY  CREATE TABLE 100 ALLOT  TABLE 100 ERASE  2 LOAD", "42 ."]));
    assert_eq!(folder.run(&["run", "f83", "e.blk", "-e", "2 LOAD"]).ok(), "42 42 ");
    folder.write("f.blk", screens(&["", "FORGET OLD  CREATE T 99 ALLOT  T 99 ERASE  2 LOAD", "7 ."]));
    folder.write("g.blk", screens(&["", "8 .", "9 ."]));
    let outcome =
        folder.run(&["run", "f83", "-e", ": OLD ;", "f.blk", "g.blk", "-e", "OPEN E.BLK G.BLK 2 LOAD"]);
    assert_eq!(outcome.ok(), "7 8 9 ");
}

#[test]
fn view_lists_the_source_of_the_systems_words_and_of_the_users() {
    for (word, definition) in [("FORTH", "VOCABULARY FORTH"), ("DUP", "CODE DUP"), ("EMPTY", "MARK EMPTY")] {
        let listing = typed("f83", &format!("VIEW {word}")).ok();
        assert!(
            listing.starts_with("is in A:FOURFOLD.BLK screen ") && listing.contains(definition),
            "{listing}"
        );
    }
    assert!(typed("f83", "HEX EDITOR VIEW I").ok().contains(": I ( \"text\" -- )"));
    let folder = Folder::new();
    folder.write("a.blk", screens(&["", ": MINE 5 ;"]));
    let outcome =
        folder.run(&["run", "f83", "-e", "1 VIEWS A.BLK  OPEN A.BLK 1 LOAD  VIEW DUP  VIEW MINE"]).ok();
    assert!(outcome.contains("CODE DUP") && outcome.contains("is in A:A.BLK screen 1 "), "{outcome}");
    refuses("f83", &[(": X ; VIEW X", "entered at terminal")]);
    typed("f83", "VIEW DUP  1 BLOCK DROP UPDATE FLUSH").fails(3, "the system's source");
}

#[test]
fn from_reads_another_file_for_one_load_or_copy() {
    let folder = Folder::new();
    folder.write("a.blk", screens(&["", "1 .", "", ""])).write("b.blk", screens(&["", "2 . EXIT"]));
    let input =
        "OPEN A.BLK FROM b.blk 1 LOAD 1 LOAD  FROM B.BLK 1 2 COPY  OPEN A.BLK 2 LOAD  1 SCR ! A SCR ?";
    assert_eq!(folder.pipe(&["run", "f83"], input).ok(), "2 1 2 3 ");
    assert_eq!(folder.read("a.blk"), screens(&["", "1 .", "2 . EXIT", ""]));
}

#[test]
fn the_guest_sees_only_its_folder() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("inner")).unwrap();
    folder.write("secret.blk", screens(&["", "1 ."]));
    for name in ["SECRET.BLK", "../SECRET.BLK", "..\\SECRET.BLK"] {
        folder.pipe(&["run", "f83", "--dir", "inner"], format!("OPEN {name}")).fails(1, "Open error");
    }
    folder.pipe(&["run", "f83", "--dir", "inner"], "2 CREATE-FILE NEW.BLK").ok();
    assert_eq!(folder.read("inner/NEW.BLK"), screens(&["", ""]));
}

#[test]
fn the_editor_changes_a_screen_and_stamps_it() {
    let folder = Folder::new();
    let commands = "1 EDIT\nme\n1 T P alpha beta gamma\nU second\nU third\nTOP F beta\nR BETA\nD second\nI 2nd\n\
        1 T TILL pha\n3 T X\n2 T U\n5 NEW\nfive\n\n1 2 G\nDONE";
    let outcome =
        folder.write("a.blk", screens(&["", ""])).pipe(&["run", "f83", "--disk", "a.blk"], commands);
    assert!(outcome.ok().ends_with("1 modified"));
    let edited = format!("{:54}me\n BETA gamma\n2nd\nthird\n\nfive\n2nd", "");
    assert_eq!(folder.read("a.blk"), screens(&["", &edited]));
}

#[test]
fn only_the_screens_that_were_changed_are_stamped() {
    let folder = Folder::new();
    folder.write("a.blk", screens(&[""; 4]));
    folder.pipe(&["run", "f83", "--disk", "a.blk"], "1 EDIT\nme\n1 T P x^ N P y^ N\nDONE").ok();
    let stamped = |text| format!("{:54}me\n{text}", "");
    assert_eq!(folder.read("a.blk"), screens(&["", &stamped("x"), &stamped("y"), ""]));
    folder.pipe(&["run", "f83"], "-1 CREATE-FILE A.BLK").fails(1, "File too large");
    assert_eq!(folder.read("a.blk").len(), 4096);
}

#[test]
fn the_tools_print_as_the_originals_do() {
    let dump = typed("f83", "HEX 9000 10 41 FILL 9003 1 DUMP").ok();
    let heading = "       0  1  2 \\/  4  5  6  7   8  9  A  B  C  D  E  F  012V456789ABCDEF";
    assert_eq!(dump, format!("\n{heading}\n9000  {0} {0} {1}", "41 ".repeat(8), "A".repeat(16)));
    prints(
        "f83",
        &[
            (": T 2 0 DO 0 IF THEN LOOP ; SEE T", ": T 2 0 (DO) 12 0 ?BRANCH 2 (LOOP) -8 ;"),
            (": D CREATE DOES> @ ; D E SEE E  SEE BASE", "E DOES> @ ; 18 USER VARIABLE BASE Value = 10"),
            (": SQ DUP * ; DEBUG SQ 5 SQ .\n\n\n\n", "5 DUP --> 5 5 * --> 25 UNNEST --> 25"),
            ("1 . 3 TIMES\n:: 2 0 DO I . LOOP ;", "1 1 1 0 1"),
        ],
    );
}

#[test]
fn a_background_task_works_between_lines_and_does_not_keep_the_run_alive() {
    prints("f83", &[("VARIABLE V BACKGROUND: T BEGIN PAUSE 1 V +! AGAIN ;\nT WAKE MULTI\nV @ 0<> .", "-1")]);
}

#[test]
fn a_saved_system_and_a_built_one_start_with_the_users_words() {
    let folder = Folder::new();
    folder.write("app.fs", "VARIABLE V  7 V !  : MAIN V ? ;");
    folder.run(&["run", "f83", "app.fs", "-e", "SAVE-SYSTEM SAVED.COM"]).ok();
    folder.run(&["build", "f83", "app.fs", "-o", "BUILT.COM"]).ok();
    for image in ["SAVED.COM", "BUILT.COM"] {
        assert_eq!(folder.run(&["run", "f83", "--image", image, "-e", "MAIN"]).ok(), "7 ");
    }
    folder.run(&["build", "f83", "app.fs", "--main", "MAIN", "-o", "APP.COM"]).ok();
    assert_eq!(folder.run(&["run", "f83", "--image", "APP.COM", "--transcript"]).ok(), "7 ");
}

#[test]
fn screens_go_to_the_printer() {
    let folder = Folder::new();
    folder.write("a.blk", screens(&["", "\\ first", "\\ second"]));
    assert_eq!(folder.run(&["run", "f83", "--disk", "a.blk", "--printer", "out", "-e", "1 2 SHOW"]).ok(), "");
    let printout = words(&String::from_utf8(folder.read("out")).unwrap());
    assert!(printout.contains("0 \\ first") && printout.contains("0 \\ second"), "{printout}");
}

#[test]
fn a_listing_has_each_screen_beside_its_shadow() {
    let folder = Folder::new();
    folder.write("a.blk", screens(&["s0", "s1", "s2", "s3", "c0", "c1", "c2", "c3"]));
    assert_eq!(folder.run(&["run", "f83", "--disk", "a.blk", "--printer", "out", "-e", "LISTING"]).ok(), "");
    let printout = words(&String::from_utf8(folder.read("out")).unwrap());
    for screen in 0..4 {
        assert!(printout.contains(&format!("0 s{screen} c{screen}")), "{printout}");
    }
}

#[test]
fn a_foreign_program_gets_its_command_line_and_gives_its_status() {
    // MOV DL,[82H]; MOV AH,2; INT 21H; MOV AX,4C05H; INT 21H
    let folder = Folder::new();
    folder.write("p.com", b"\x8A\x16\x82\x00\xB4\x02\xCD\x21\xB8\x05\x4C\xCD\x21");
    let outcome = folder.run(&["run", "f83", "--image", "p.com", "--args", "xyz"]);
    outcome.fails(1, "status 5");
    assert_eq!(outcome.out, "x");
}

#[test]
fn the_machine_stops_at_a_divide_overflow_and_when_it_runs_wild() {
    typed("f83", "CODE Z 0 # CX MOV CX DIV NEXT C; Z").fails(3, "divide overflow");
    typed("f83", "0 GO").fails(3, "run wild");
}

#[test]
fn another_systems_option_is_refused() {
    Folder::new().run(&["run", "f83", "--paging"]).fails(2, "f83 does not take --paging");
}

#[test]
fn the_examples_print_what_they_promise() {
    let run =
        |name| Folder::new().run(&["run", "f83", &project_file(&format!("examples/f83/{name}.fs"))]).ok();
    assert_eq!(words(&run("crc")), "29B1 29B1");
    assert_eq!(words(&run("tasks")), "1 4 9 16 25");
}
