//! polyFORTH's source as its user meets it: the shadows on the system disk, and a copy to change and build.

use crate::harness::{Folder, project_file, typed};

const BLOCK: usize = 1024;
const SHADOWS: usize = 2400;
const INSTRUCTIONS: &str = "polyforth/nucleus/instructions.fs";

/// Prints the block and the name of each word in the 16 chains, a line for each.
const HEADS: &str = "FORTH  : .NAME  COUNT 0 DO  DUP I + C@ 127 AND EMIT  LOOP  DROP ;
    : HEADS  15 FOR  CONTEXT 1+ I +  BEGIN  @ ?DUP WHILE  CR DUP 1- ?  DUP 1+ .NAME  REPEAT  NEXT ;  HEADS";

fn text_of(folder: &Folder, path: &str) -> String {
    String::from_utf8(folder.read(path)).unwrap()
}

#[test]
fn every_word_has_a_sentence_in_the_shadow_of_the_block_that_locate_lists() {
    let folder = Folder::new();
    folder.run(&["disk", "polyforth", "-o", "pf.blk"]).ok();
    let disk = folder.read("pf.blk");
    let utilities = "BULK LOAD  47 LOAD  50 LOAD  121 122 THRU  180 LOAD  240 LOAD  1671 LOAD";
    for loading in [utilities, "TESTING LOAD", "COMPILER LOAD"] {
        let heads = typed("polyforth", &format!("{loading}\n{HEADS}")).ok();
        let heads = heads.lines().filter_map(|line| line.split_once(' '));
        // A word that was typed has 0 for its block.
        let loaded = Vec::from_iter(heads.filter(|&(block, _)| block != "0"));
        assert!(loaded.len() > 500, "{loaded:?}");
        for (block, name) in loaded {
            let shadow = &disk[(SHADOWS + block.parse::<usize>().unwrap()) * BLOCK..][..BLOCK];
            let entry = format!("{name}  ");
            assert!(shadow.chunks(64).any(|line| line.starts_with(entry.as_bytes())), "{name} in {block}");
        }
    }
}

#[test]
fn locate_shows_an_instruction_with_its_value() {
    let listing = typed("polyforth", "LOCATE DUP").ok();
    assert!(listing.contains("x8016 PRIMITIVE DUP ( n - n n)"), "{listing}");
}

#[test]
fn the_source_has_the_microcodes_numbers_and_a_build_puts_a_changed_one_right() {
    let folder = Folder::new();
    folder.run(&["source", "polyforth", "-o", "."]).ok();
    let filled_in = text_of(&folder, INSTRUCTIONS);
    let committed = std::fs::read_to_string(project_file(&format!("crates/firmware/{INSTRUCTIONS}")));
    assert!(committed.unwrap().lines().eq(filled_in.lines()));

    let changed = filled_in.replace("x8016 PRIM", "x0 PRIM").replace("x0020 f18", "xFFFF f18");
    assert_eq!(changed.lines().zip(filled_in.lines()).filter(|(new, old)| new != old).count(), 2);
    folder.write(INSTRUCTIONS, changed);
    folder.run(&["disk", "polyforth", "-o", "ours.blk"]).ok();
    folder.run(&["disk", "polyforth", "--source", ".", "-o", "changed.blk"]).ok();
    assert!(folder.read("ours.blk") == folder.read("changed.blk"));
}

#[test]
fn a_copy_with_the_instructions_where_the_first_release_had_them_still_rebuilds_itself() {
    let folder = Folder::new();
    folder.run(&["source", "polyforth", "-o", "."]).ok();
    std::fs::rename(folder.path(INSTRUCTIONS), folder.path("polyforth/opcodes.fs")).unwrap();
    let build = text_of(&folder, "polyforth/build.fs").replace("nucleus/instructions.fs", "opcodes.fs");
    folder.write("polyforth/build.fs", build);
    folder.run(&["disk", "polyforth", "--source", ".", "-o", "my.blk"]).ok();
    let rebuild = "COMPILER LOAD CHIP LOAD  50 LOAD HUNT";
    assert_eq!(folder.run(&["run", "polyforth", "--disk", "my.blk", "-e", rebuild]).ok(), "");
}
