//! `fourfold blocks`.

use crate::harness::{Folder, screens};

const TEXT: &str = "%% fourfold blocks 1\n%% screen 1\n\\ Counting\n: BUMP ( a -- ) 1 SWAP +! ;\n\
                    : D+! -ROT ;\n%% screen 3\nAbout counting\n";

/// The same disk in both forms.
fn sample() -> Folder {
    let (folder, source) = (Folder::new(), "\\ Counting\n: BUMP ( a -- ) 1 SWAP +! ;\n: D+! -ROT ;");
    folder.write("a.blk", screens(&["", source, "", "About counting"])).write("a.txt", TEXT);
    folder
}

fn blocks(folder: &Folder, arguments: &str) -> crate::harness::Outcome {
    folder.run(&Vec::from_iter(["blocks"].into_iter().chain(arguments.split(' '))))
}

#[test]
fn either_form_converts_to_a_file_or_through_pipes() {
    let folder = sample();
    for file in ["a.blk", "a.txt"] {
        assert_eq!(blocks(&folder, &format!("unpack {file}")).ok(), TEXT);
        blocks(&folder, &format!("pack {file} -o b.blk")).ok();
        blocks(&folder, &format!("unpack {file} b.txt")).ok();
        assert_eq!((folder.read("b.blk"), folder.read("b.txt")), (folder.read("a.blk"), TEXT.into()));
    }
    assert_eq!(folder.pipe(&["blocks", "pack", "-"], TEXT).ok().as_bytes(), folder.read("a.blk"));
}

#[test]
fn raw_takes_even_the_text_form_as_bytes() {
    let folder = sample();
    blocks(&folder, "unpack --raw a.txt twice.txt").ok();
    assert_eq!(blocks(&folder, "pack twice.txt").ok(), TEXT);
}

#[test]
fn a_refused_pack_says_where_and_leaves_the_output_alone() {
    let folder = sample();
    folder
        .write("long.txt", format!("{TEXT}{}\n", "x".repeat(65)))
        .write("a.fs", "1 .\n")
        .write("out", "old");
    blocks(&folder, "pack long.txt out").fails(2, "long.txt:8: screen 3, line 1 has 65 characters");
    blocks(&folder, "pack a.fs out").fails(2, "a.fs:1: the text form starts with");
    blocks(&folder, "pack a.txt a.txt").fails(2, "is the input");
    assert_eq!(folder.read("out"), b"old");
}

#[test]
fn list_shows_chosen_screens_an_index_or_shadows() {
    let folder = sample();
    let headings = |arguments| {
        let listing = blocks(&folder, arguments).ok();
        listing.lines().filter_map(|line| line.strip_prefix("Screen ")).collect::<String>()
    };
    assert_eq!(["list a.blk", "list a.txt 2 0-1", "list a.blk 2-99"].map(headings), ["13", "201", "23"]);
    assert!(blocks(&folder, "list a.blk 1").ok().starts_with("Screen 1\n  0 \\ Counting\n  1 : BUMP"));
    assert_eq!(blocks(&folder, "list a.blk --index").ok(), "   1 \\ Counting\n   3 About counting\n");
    for shadows in ["--shadows 1", "--shadows=2", "--shadows 3"] {
        let listing = blocks(&folder, &format!("list a.blk {shadows}")).ok();
        assert_eq!(listing.lines().nth(1).unwrap(), format!("  0 {:64} | About counting", "\\ Counting"));
    }
    blocks(&folder, "list a.blk 4").fails(2, "no screen 4");
}

#[test]
fn polyforths_shadows_are_2400_blocks_on() {
    let folder = Folder::new();
    folder.write("a.txt", "%% fourfold blocks 1\n%% screen 9\nsource\n%% screen 2409\nshadow\n");
    assert_eq!(
        blocks(&folder, "list a.txt --shadows --index").ok(),
        format!("   9 {:64} | shadow\n", "source")
    );
}

#[test]
fn grep_finds_forth_words_as_they_are_typed() {
    let folder = sample();
    let (bump, double) = ("1:1: : BUMP ( a -- ) 1 SWAP +! ;\n", "1:2: : D+! -ROT ;\n");
    assert_eq!(blocks(&folder, "grep +! a.blk").ok(), format!("{bump}{double}"));
    for (pattern, found) in
        [("-w +!", bump), ("(", bump), ("-ROT", double), ("-iw bump", bump), ("-E D.!", double)]
    {
        assert_eq!(blocks(&folder, &format!("grep {pattern} a.txt")).ok(), found);
    }
    assert_eq!(blocks(&folder, "grep BUMP a.blk a.txt").ok(), format!("a.blk:{bump}a.txt:{bump}"));
    let none = blocks(&folder, "grep bump a.blk");
    assert_eq!((none.status, none.out + &none.err), (1, String::new()));
    blocks(&folder, "grep -E ( a.blk").fails(2, "unclosed group");
    let partly = blocks(&folder, "grep BUMP absent a.blk");
    assert_eq!((partly.status, partly.out), (2, format!("a.blk:{bump}")));
}

#[test]
fn diff_names_each_screen_and_line_that_differs() {
    let folder = sample();
    assert_eq!(blocks(&folder, "diff a.blk a.txt").ok(), "");
    folder.write("b.txt", TEXT.replace("-ROT", "ROT") + "%% screen 4\n");
    let outcome = blocks(&folder, "diff a.blk b.txt");
    let expected = "--- a.blk\n+++ b.txt\nscreen 1, line 2\n-: D+! -ROT ;\n+: D+! ROT ;\nlength\n-4096 bytes\n+5120 bytes\n";
    assert_eq!((outcome.status, &*outcome.out), (1, expected));
    blocks(&folder, "diff a.blk absent").fails(2, "absent");
}

#[test]
fn no_listing_has_a_control_code() {
    let folder = sample();
    folder.write(
        "noise",
        [Vec::from_iter((0..=255).cycle().take(1024)), screens(&["a long title \x1B[2J"])].concat(),
    );
    for command in ["list noise", "unpack noise", "grep -E . noise", "diff a.blk noise"] {
        let out = blocks(&folder, command).out;
        assert!(
            out.contains("[2J") && out.bytes().all(|byte| matches!(byte, b' '..=b'~' | b'\n')),
            "{command}"
        );
    }
}

#[test]
fn a_narrow_archive_with_high_bits_loads_once_it_is_cleaned() {
    let folder = Folder::new();
    let text = format!("{:1024}{:32}{:32}{:32}", "", ": SQ \\ 9 .", "DUP * ;", "7 SQ .");
    folder.write("old", Vec::from_iter(text.bytes().map(|byte| byte | 0x80)));
    blocks(&folder, "pack old new.blk --clean --width 32 --lines 32").ok();
    assert_eq!(folder.run(&["run", "f83", "new.blk"]).ok(), "49 ");
}

#[test]
fn a_screen_of_a_disc_image_is_the_one_that_fig_wrote() {
    for (format, sides) in [("128 16", 1), ("256 10", 2), ("256 16", 1), ("512 10", 2)] {
        let (folder, screen) = (Folder::new(), if sides == 2 { 152 } else { 42 });
        let input = format!(
            "DR1 6 LOAD 10 LOAD DR0  {format} FORM  {sides} ' SIDE/DISC @ !  0 FORMAT
             {screen} SCR ! EDITOR\n0 P first\n7 P middle\n15 P last\nFLUSH"
        );
        folder.pipe(&["run", "fig", "--disk", "a.img"], input).ok();
        let expected = format!("{screen}:0: first\n{screen}:7: middle\n{screen}:15: last\n");
        assert_eq!(blocks(&folder, "grep -E . a.img").ok(), expected, "{format}");
    }
}

#[test]
fn pack_replaces_no_second_input_unless_it_is_named_by_o() {
    let (folder, text) = (Folder::new(), "%% fourfold blocks 1\n%% screen 1\n1 .\n");
    folder.write("a.blk", screens(&["a"])).write("b.blk", screens(&["b"]));
    folder.write("a.txt", text).write("b.txt", text).write("c.fs", "1 .\n2 .\n");
    for [input, other] in [["a.blk", "b.blk"], ["a.txt", "b.txt"], ["a.blk", "a.txt"], ["a.txt", "c.fs"]] {
        let before = folder.read(other);
        folder.run(&["blocks", "pack", input, other]).fails(2, "may be another input");
        assert_eq!(folder.read(other), before);
    }
    folder.run(&["blocks", "pack", "a.txt", "a.blk"]).ok();
    folder.run(&["blocks", "pack", "a.blk", "-o", "b.blk"]).ok();
    assert_eq!(folder.read("b.blk"), screens(&["", "1 ."]));
}

#[test]
fn pack_takes_the_text_form_in_utf_16() {
    let folder = Folder::new();
    let units = "\u{FEFF}%% fourfold blocks 1\r\n%% screen 1\r\n1 .\r\n".encode_utf16();
    folder.write("a.txt", units.flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    folder.run(&["blocks", "pack", "a.txt", "a.blk"]).ok();
    assert_eq!(folder.read("a.blk"), screens(&["", "1 ."]));
}

#[test]
fn running_an_archives_block_file_names_the_cure() {
    let (folder, clean) = (Folder::new(), screens(&["", "1 ."]));
    let changed = |change: fn(u8) -> u8| {
        [&clean[..1024], &clean[1024..].iter().map(|&byte| change(byte)).collect::<Vec<_>>()].concat()
    };
    let archives = [
        (clean[..1216].to_vec(), "is cut short"),
        (changed(|byte| if byte == b' ' { 0 } else { byte }), "has NULs"),
        (changed(|byte| byte | 0x80), "has high bits set"),
    ];
    for (bytes, mark) in archives {
        let said = folder.write("a.blk", bytes).run(&["run", "f83", "a.blk"]).err;
        assert!(said.contains(mark) && said.contains("pack --clean"), "{said}");
    }
    assert_eq!(folder.write("a.blk", clean).run(&["run", "f83", "a.blk"]).err, "");
}
