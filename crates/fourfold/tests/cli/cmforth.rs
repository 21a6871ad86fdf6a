//! cmFORTH and its boards.

use crate::harness::{Folder, prints, project_file, refuses, screens, typed, typed_with, words};

const BOARDS: [&str; 4] = ["large", "small", "kit", "turbo-frame"];

#[test]
fn it_rebuilds_itself_to_the_cross_compilers_bytes() {
    let folder = Folder::new();
    folder.run(&["rebuild", "cmforth", "-o", "guest.bin"]).ok();
    folder.run(&["build", "cmforth", "-o", "host.bin"]).ok();
    assert_eq!(folder.read("guest.bin"), folder.read("host.bin"));
}

/// The names of the source's numbers take low RAM. If they drove the block buffers out, the target would have no room.
#[test]
fn the_small_board_has_room_to_rebuild_the_prom() {
    let folder = Folder::new();
    folder.run(&["disk", "cmforth", "-o", "source.blk"]).ok();
    let compare = ": DIFFER 0  H' @ 8193 - FOR  I 8192 + @  I 4096 + @  XOR OR  NEXT ;  DIFFER .";
    let arguments = ["--board", "small", "--disk", "source.blk", "-e", "3 LOAD", "-e", compare];
    assert_eq!(folder.run(&[&["run", "cmforth"], &arguments[..]].concat()).ok(), "0 ");
}

#[test]
fn a_name_for_a_number_in_the_source_is_not_in_the_dictionary() {
    refuses("cmforth", &[(": T BL ;", "BL ?"), (": T LOW-BYTE ;", "LOW-BYTE ?"), ("1 EQU ONE", "EQU ?")]);
}

#[test]
fn a_changed_source_disk_gives_a_changed_prom_that_boots() {
    let folder = Folder::new();
    folder.run(&["disk", "cmforth", "-o", "source.blk"]).ok();
    folder.write(
        "source.blk",
        String::from_utf8(folder.read("source.blk")).unwrap().replace(".\" hi\"", ".\" yo\""),
    );
    folder.run(&["rebuild", "cmforth", "--disk", "source.blk", "-o", "new.bin"]).ok();
    assert_eq!(
        folder.run(&["run", "cmforth", "--image", "new.bin", "-e", "2 3 * ."]).ok(),
        "yo\n2 3 * . 6 ok\n"
    );
}

#[test]
fn every_board_boots_compiles_and_keeps_a_block() {
    for board in BOARDS {
        let input = ": SQ DUP * ; 12 SQ .\n65 5 BLOCK ! UPDATE FLUSH EMPTY-BUFFERS 5 BLOCK @ EMIT";
        assert_eq!(typed_with("cmforth", &["--board", board], input).ok(), "144 A", "{board}");
    }
}

#[test]
fn autobaud_stores_416_for_417_cycles_a_bit() {
    prints("cmforth", &[("C/B ?", "416"), ("RESET\nC/B ?", "416")]);
}

#[test]
fn a_pass_of_the_sieve_takes_at_most_345000_cycles() {
    let sieve = project_file("xtask/workloads/sieve/cmforth.fs");
    let run = |passes| Folder::new().run(&["run", "cmforth", &sieve, "-e", passes, "--stats"]);
    let (one, two) = (run("1 PASSES"), run("2 PASSES"));
    assert!((300_000..=345_000).contains(&(two.cycles() - one.cycles())));
    assert_eq!(two.ok(), "1899 ");
}

#[test]
fn the_examples_print_what_they_promise() {
    let run = |name: &str, options: &[&str]| {
        let file = project_file(&format!("examples/{name}.fs"));
        Folder::new().run(&[&["run", "cmforth", &file], options].concat()).ok()
    };
    assert_eq!(run("sieve", &[]), "1899 \n");
    assert!(run("root", &[]).contains(" 2  1.414\n 3  1.732\n"));
    assert!(words(&run("optimiser", &[])).starts_with("104042 104002 104042"));
    assert_eq!(run("mandelbrot", &[]).lines().map(str::len).collect::<Vec<_>>(), [72; 23]);
    let ticks =
        |period| words(&run("interrupt", &["--interrupt-every", period])).replace(" ms", "").parse::<u32>();
    assert!(ticks("4000").unwrap().abs_diff(ticks("2000").unwrap() / 2) <= 1 && ticks("4000").unwrap() > 40);
}

#[test]
fn text_written_today_loads() {
    let long = format!("{:>255}", "7 .");
    prints(
        "cmforth",
        &[
            (": A 1\n2 +\n; A .", "3"),
            (": A 1\n] 2 + ; A .", "3"),
            ("1 . \\ 2 .\n: A 3 \\ 4\n; A .", "1 3"),
            (": sq dup * ; hex ff decimal . 3 sq . 1 block drop", "255 9"),
            (&long, "7"),
        ],
    );
    refuses("cmforth", &[(&format!(" {long}"), "longer than 255"), (": A 1", "ends inside a definition")]);
}

#[test]
fn a_name_is_its_length_and_three_characters() {
    prints("cmforth", &[(": ABCDE 1 ; ABCXY .", "1"), ("16 WIDTH ! : ABCDE 1 ; : ABCXY 2 ; ABCDE .", "1")]);
}

#[test]
fn the_period_slips_are_mended() {
    prints(
        "cmforth",
        &[
            (": T IF DUP THEN >R R> ; 1 2 0 T . .", "2 1"),
            ("5 0 ! 0 0 9 FILL 0 ?", "5"),
            ("20000 600 7 FILL 20000 21599 599 MOVE 21000 ? 21599 ?", "7 7"),
            ("65 40001 C! 40001 C@ . 20000 @ 255 AND .", "65 65"),
            (": T ( ) .\" \" 1 ; T .", "1"),
        ],
    );
}

#[test]
fn a_program_grows_into_the_ram_above_the_prom() {
    let definitions: String = (0..999).map(|n| format!(": {n:03}W DUP IF {n} + THEN ;\n")).collect();
    prints("cmforth", &[(&format!("{definitions}1 000W 998W . HERE 10000 > ."), "999 -1")]);
    prints("cmforth", &[("CREATE A 9000 ALLOT A 9000 3 FILL : B A @ ; B .", "3")]);
}

#[test]
fn a_full_dictionary_and_a_branch_across_a_page_are_errors() {
    refuses(
        "cmforth",
        &[("CREATE A 30000 ALLOT", "dictionary full"), ("12283 H ! : T IF 1 2 THEN ;", "4K page")],
    );
    typed_with("cmforth", &["--board", "small"], "CREATE A 5000 ALLOT").fails(1, "dictionary full");
}

#[test]
fn a_screen_ends_at_exit_and_may_use_the_lower_case_period_names() {
    let disk = screens(&["", ": BLOCK ABSENT buffer block ESTABLISH ;\n2 BLOCK @ EMIT  EXIT notes", "Z"]);
    assert_eq!(Folder::new().write("a.blk", disk).run(&["run", "cmforth", "a.blk"]).ok(), "Z");
}

#[test]
fn remember_and_empty_forget() {
    refuses("cmforth", &[("REMEMBER M : NEW ; M NEW", "NEW ?"), (": NEW ; EMPTY NEW", "NEW ?")]);
}

#[test]
fn the_x_port_pages_memory_only_when_asked() {
    let input = ": P 5 20000 3 X!  20000 3 X@ .  20000 ? ; P";
    assert_eq!(typed_with("cmforth", &["--paging"], input).ok(), "5 0 ");
    assert_eq!(typed("cmforth", input).ok(), "5 5 ");
}

#[test]
fn a_printed_nul_is_no_disk_request() {
    let folder = Folder::new();
    let disk = screens(&["title", "1 ."]);
    let outcome =
        folder.write("a.blk", &disk).run(&["run", "cmforth", "--disk", "a.blk", "-e", "0 EMIT 128 EMIT 1 ."]);
    assert_eq!(outcome.ok(), "\0\u{FFFD}1 ");
    assert_eq!(folder.read("a.blk"), disk);
}

#[test]
fn a_program_is_built_into_the_prom_in_every_format() {
    let folder = Folder::new();
    folder.write("app.fs", "VARIABLE V  5 V !  : HELLO .\" hello \" V ? ;");
    for (format, images) in
        [("bin", &["r.x"][..]), ("ihex", &["r.x"]), ("srec", &["r.x"]), ("split", &["r.hi.x", "r.lo.x"])]
    {
        folder.run(&["build", "cmforth", "app.fs", "-o", "r.x", "--format", format]).ok();
        let images = images.iter().flat_map(|image| ["--image", image]);
        let arguments: Vec<&str> = ["run", "cmforth", "-e", "HELLO"].into_iter().chain(images).collect();
        assert_eq!(folder.run(&arguments).ok(), "hello 5 ", "{format}");
    }
    assert!(String::from_utf8(folder.read("r.map")).unwrap().contains(" FORTH HELLO\n"));
}

#[test]
fn a_program_of_950_cells_takes_the_room_of_words_that_it_does_not_call() {
    let folder = Folder::new();
    let build = |cells: u32, uses: &str| {
        folder
            .write("app.fs", format!("COMPILER : D 7 ; FORTH  : T {uses} 6 . ;  {cells} 101 + HERE - ALLOT"));
        folder.run(&["build", "cmforth", "app.fs", "-o", "r.bin"])
    };
    let run = |text| folder.run(&["run", "cmforth", "--image", "r.bin", "-e", text]);
    build(500, "").ok();
    assert_eq!(run("T { } : U MD . ; U").ok(), "6 4 ");
    build(960, "").ok();
    assert_eq!(run(": U 1 IF T THEN ; U EMPTY T").ok(), "6 6 ");
    run("PRUNE").fails(1, "PRUNE ?");
    build(960, "RECOVER").fails(1, "the PROM has room for");
}

#[test]
fn the_prom_is_listed_as_forth_phrases() {
    assert!(Folder::new().run(&["disassemble", "cmforth", "2DUP"]).ok().contains("107160  1  OVER ;"));
}

#[test]
fn del_erases_as_backspace_does() {
    prints("cmforth", &[("7x\x7F .  8y\x08 .", "7 8")]);
}
