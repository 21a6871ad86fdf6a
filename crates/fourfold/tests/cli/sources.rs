//! Source text as people save it.

use crate::harness::{FORTHS, Folder, words};

/// It means the same in every system.
const SAMPLE: &str =
    "( Größe über alles)\n: SQUARE ( n -- n*n )\n   DUP * ;\n: GREET .\" café 25°C\" ;\n7 SQUARE . GREET\n";
const PRINTED: &str = "49 café 25°C";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn rewritings() -> Vec<(&'static str, Vec<u8>)> {
    let (marked, dos) = (format!("\u{FEFF}{SAMPLE}"), SAMPLE.replace('\n', "\r\n"));
    let cp437 = |c| match c {
        'ö' => 0x94,
        'ß' => 0xE1,
        'ü' => 0x81,
        'é' => 0x82,
        '°' => 0xF8,
        _ => c as u8,
    };
    vec![
        ("clean", SAMPLE.into()),
        ("CRLF", dos.clone().into()),
        ("CR", SAMPLE.replace('\n', "\r").into()),
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(SAMPLE, u16::to_le_bytes)),
        ("Latin-1", SAMPLE.chars().map(|c| c as u8).collect()),
        ("CP437", dos.chars().map(cp437).chain([0x1A]).collect()),
        ("tabs and form feeds", SAMPLE.replace("   DUP *", "\tDUP\t*").replace("\n:", "\n\x0C:").into()),
        ("lower case", SAMPLE.replace("DUP", "dup").replace("SQUARE", "square").into()),
        ("no final newline", SAMPLE.trim_end().into()),
        ("a #! line", format!("#!/usr/bin/env -S fourfold run x\n{SAMPLE}").into()),
        ("a wide comment", format!("( {})\n{SAMPLE}", "─".repeat(200)).into()),
    ]
}

#[test]
fn every_rewriting_gives_the_clean_result_from_a_file_and_from_a_pipe() {
    let folder = Folder::new();
    for system in FORTHS {
        for (name, bytes) in rewritings() {
            let from_file = folder.write("a.fs", &bytes).run(&["run", system, "a.fs"]);
            for outcome in [from_file, folder.pipe(&["run", system], &bytes)] {
                assert_eq!(
                    (outcome.status, &*words(&outcome.out), &*outcome.err),
                    (0, PRINTED, ""),
                    "{system}, {name}"
                );
            }
        }
    }
}

#[test]
fn f18_source_may_be_in_utf_16_and_its_typography_is_named() {
    let folder = Folder::new();
    let source = "\u{FEFF}node 1 ( é)\r\n: main 5 -3 +\r\n";
    folder
        .write("a.ga", source)
        .write("b.ga", utf16(source, u16::to_le_bytes))
        .write("c.ga", source.replace('-', "−"));
    let built = |name| folder.run(&["build", "ga144", name, "-o", "/dev/stdout", "--format", "json"]);
    assert_eq!(built("a.ga").ok(), built("b.ga").ok());
    built("c.ga").fails(1, "U+2212 minus sign");
}

#[test]
fn a_doubtful_code_page_gets_a_warning_and_can_be_named() {
    let folder = Folder::new();
    folder.write("a.fs", b".( \xE9 \x82 )");
    folder.run(&["run", "f83", "a.fs"]).fails(0, "--encoding");
    assert_eq!(folder.run(&["run", "f83", "a.fs", "--encoding", "cp437"]).ok(), "Θ é ");
}

#[test]
fn typography_and_lines_that_cannot_be_typed_are_named_with_their_place() {
    let folder = Folder::new();
    let long = format!("{}2 .", "1 DROP ".repeat(40));
    let faults = [
        ("5 −3 + .", "U+2212 minus sign"),
        (": SAY .” hi” ;", "U+201D right double quotation mark"),
        (": SAY .\" hi” ;", "U+201D right double quotation mark"),
        ("1\u{A0}2 + .", "U+00A0 no-break space"),
        ("12\x083 .", "U+0008"),
        (&long, "longer than 255"),
    ];
    for system in FORTHS {
        for (line, message) in faults {
            let outcome = folder.write("a.fs", format!("1 DROP\n{line}\n")).run(&["run", system, "a.fs"]);
            outcome.fails(1, message);
            assert!(outcome.err.starts_with("a.fs:2: ") && outcome.out.is_empty(), "{system}: {outcome:?}");
        }
    }
}

#[test]
fn files_include_one_another_by_paths_from_their_own_folders() {
    let folder = Folder::new();
    std::fs::create_dir_all(folder.path("app/lib")).unwrap();
    folder.write("app/main.fs", "1 . include lib/a.fs 4 .\nREQUIRE lib/b.fs\nS\" lib/../lib/b.fs\" INCLUDED");
    folder.write("app/lib/a.fs", "2 .\nINCLUDE b.fs").write("app/lib/b.fs", "3 .");
    for system in FORTHS {
        assert_eq!(words(&folder.run(&["run", system, "app/main.fs"]).ok()), "1 2 3 4 3", "{system}");
    }
}

#[test]
fn an_include_that_fails_says_how_it_was_reached() {
    let folder = Folder::new();
    let run = |text| folder.write("b.fs", text).write("a.fs", "\nINCLUDE b.fs").run(&["run", "f83", "a.fs"]);
    run("NOPE").fails(1, "b.fs:1: NOPE  ?\n    NOPE\na.fs:2: included from here");
    run("INCLUDE c.fs").fails(1, "b.fs:1: cannot read c.fs");
    run("INCLUDE ./a.fs").fails(1, "a.fs includes itself");
    for n in 0..70 {
        folder.write(&format!("{n}.fs"), format!("INCLUDE {}.fs", n + 1));
    }
    run("INCLUDE 0.fs").fails(1, "more than 64 deep");
}

#[test]
fn a_programs_own_include_is_left_to_it() {
    for system in FORTHS {
        assert_eq!(
            words(&Folder::new().pipe(&["run", system], ": INCLUDE 5 ;\nINCLUDE .").ok()),
            "5",
            "{system}"
        );
    }
}

#[test]
fn the_kind_of_a_file_can_be_stated() {
    let folder = Folder::new();
    folder.write("a.blk", [&[b'\n'; 1024][..], b"7 ."].concat());
    assert_eq!(words(&folder.run(&["run", "cmforth", "a.blk", "--as", "text"]).ok()), "7");
    folder
        .write("a.blk", [&b"NOPE\n".repeat(256)[..1024], &fourfold_blocks::screen("8 .").unwrap()].concat());
    folder.run(&["run", "cmforth", "a.blk", "--as", "text"]).fails(1, "NOPE");
    assert_eq!(words(&folder.run(&["run", "cmforth", "a.blk", "--as", "blocks"]).ok()), "8");
}

#[test]
fn a_program_that_prints_a_disk_request_does_not_write_the_disk() {
    let folder = Folder::new();
    folder.write("d.blk", [b' '; 4096]);
    let forgery = ": A 0 EMIT 128 EMIT 1 EMIT 1023 FOR 65 EMIT NEXT KEY DROP ; A";
    let outcome = folder.pipe(&["run", "cmforth", "--disk", "d.blk", "-e", forgery], "x");
    assert_eq!(outcome.ok().matches('A').count(), 1024);
    assert_eq!(folder.read("d.blk"), [b' '; 4096]);
}

#[test]
fn leaving_with_updated_buffers_names_the_blocks() {
    for system in FORTHS {
        let folder = Folder::new();
        folder.write("d.blk", [b' '; 8192]);
        let outcome = folder.run(&[
            "run",
            system,
            "--disk",
            "d.blk",
            "-e",
            "3 BLOCK DROP UPDATE 2 BLOCK DROP UPDATE BYE",
        ]);
        outcome.fails(0, if system == "polyforth" { "block 24002, block 24003" } else { "block 2, block 3" });
    }
}
