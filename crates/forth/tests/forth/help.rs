//! `HELP` and `LOCATE`.

use fourfold_forth::Forth;

use crate::{Folder, system, throws};

const SHAPES: &str = "\\ Shapes.\r
\r
\\ The area of a square\r
\\ with sides of n.\r
: SQUARE ( n -- area )\r
   DUP * ;\r
VARIABLE SIDES  \\ How many there are.\r
\\ About A only.\r
1 CONSTANT A  2 CONSTANT B\r
: CUBE {: n -- volume :}\r
   \\G The volume of a cube.\r
   n SQUARE n * ; IMMEDIATE\r
";

/// What `source` prints, after the line feed with which every answer starts.
#[track_caller]
fn answer(forth: &mut Forth, source: &str) -> String {
    crate::output(forth, source).strip_prefix('\n').unwrap().into()
}

#[track_caller]
fn answers(source: &str, expected: &str) {
    assert_eq!(answer(&mut system(), source), expected);
}

fn with_shapes() -> Forth {
    let mut forth = Forth::new(Folder(&[("shapes.fs", SHAPES)]));
    forth.include("shapes.fs").unwrap();
    forth
}

fn typed(lines: &[&str]) -> String {
    let mut forth = system();
    for (number, line) in (1..).zip(lines) {
        forth.evaluate_line("keys", number, line.as_bytes().into()).unwrap();
    }
    String::from_utf8(forth.take_output()).unwrap()
}

/// Source that writes these lines to a block.
fn screen(number: u32, lines: &[&str]) -> String {
    let write = |(row, line)| format!("S\" {line}\" {number} BLOCK {row} 64 * + SWAP MOVE UPDATE\n");
    lines.iter().enumerate().map(write).collect()
}

#[test]
fn help_alone_says_how_to_get_about() {
    let text = answer(&mut system(), "HELP\n1 .");
    for way in ["WORDS", "HELP name", "LOCATE name", "SEE name", "BYE", "fourfold doc forth"] {
        assert!(text.contains(way), "{way}");
    }
    assert!(text.ends_with("\n1 "));
}

#[test]
fn help_describes_a_word_in_rust_or_in_forth() {
    answers("help dup", "DUP ( x -- x x )\n  Copy the top cell.\n");
    answers("HELP SPACE", "SPACE ( -- )\n  Print one space.\n");
    assert!(answer(&mut system(), "HELP (").starts_with("( ( \"text<paren>\" -- )  immediate\n"));
}

#[test]
fn help_answers_for_every_name() {
    let mut forth = system();
    for name in forth.names() {
        assert!(answer(&mut forth, &format!("HELP {name}")).starts_with(&format!("{name} ( ")), "{name}");
        assert!(answer(&mut forth, &format!("LOCATE {name}")).starts_with("crates/forth/"), "{name}");
    }
}

#[test]
fn help_follows_the_search_order_and_then_looks_further() {
    assert!(answer(&mut system(), "HELP BLOCK").starts_with("BLOCK ( u -- a-addr )"));
    assert!(answer(&mut system(), "ENVIRONMENT-WORDLIST >ORDER HELP BLOCK").starts_with("BLOCK ( -- true )"));
    assert!(answer(&mut system(), "HELP RANDOM").ends_with("Load it with REQUIRE random.fs.\n"));
    assert!(answer(&mut system(), "REQUIRE random.fs HELP RANDOM").contains("from 0 to n-1"));
}

#[test]
fn an_unknown_or_private_name_is_an_undefined_word() {
    ["HELP NO-SUCH", "LOCATE NO-SUCH", "HELP NOW-OR-LATER"]
        .into_iter()
        .for_each(|source| throws(source, -13));
    throws("LOCATE", -16);
}

#[test]
fn locate_shows_the_systems_source() {
    let text = answer(&mut system(), "LOCATE SPACE");
    assert!(
        text.starts_with("crates/forth/forth/core.fs:") && text.ends_with("\n: SPACE ( -- )  BL EMIT ;\n")
    );
    let text = answer(&mut system(), "LOCATE DUP");
    assert!(text.starts_with("crates/forth/src/words/core/stacks.rs:") && text.ends_with(", in Rust\n"));
}

#[test]
fn locate_shows_a_definition_of_a_file_with_its_comments() {
    let expected =
        "shapes.fs:5\n\\ The area of a square\n\\ with sides of n.\n: SQUARE ( n -- area )\n   DUP * ;\n";
    assert_eq!(answer(&mut with_shapes(), "LOCATE square"), expected);
    assert_eq!(answer(&mut with_shapes(), "LOCATE B"), "shapes.fs:9\n1 CONSTANT A  2 CONSTANT B\n");
}

#[test]
fn help_finds_the_comment_above_beside_or_inside_a_definition() {
    for (name, expected, line) in [
        ("square", "SQUARE ( n -- area )\n  The area of a square with sides of n.", 5),
        ("SIDES", "SIDES\n  How many there are.", 7),
        ("A", "A\n  About A only.", 9),
        ("B", "B", 9),
        ("CUBE", "CUBE {: n -- volume :}  immediate\n  The volume of a cube.", 10),
    ] {
        let expected = format!("{expected}\n  It is defined at shapes.fs:{line}.\n");
        assert_eq!(answer(&mut with_shapes(), &format!("HELP {name}")), expected);
    }
}

#[test]
fn a_rule_between_definitions_is_no_description() {
    answers("\\ -----\n\\ Rest.\n: T ;  HELP T", "T\n  Rest.\n  It is defined at <input>:3.\n");
}

#[test]
fn a_definition_may_be_typed_over_several_lines() {
    let lines = ["1 DROP", "\\ Twice n.", ": TWICE ( n -- n' )", "  2* ;", "LOCATE TWICE"];
    assert_eq!(typed(&lines), "\nkeys:3\n\\ Twice n.\n: TWICE ( n -- n' )\n  2* ;\n");
}

#[test]
fn a_definition_in_a_block_is_shown_as_it_was_loaded() {
    let write = screen(2, &["", "( Twice n. )", ": TWICE ( n -- n' )", "  2* ;", ": OTHER ;"]);
    let source = format!("{write} 2 LOAD  2 BLOCK 1024 BLANK UPDATE  LOCATE TWICE");
    answers(&source, "scratch disk: screen 2, line 2\n( Twice n. )\n: TWICE ( n -- n' )\n  2* ;\n");
}

#[test]
fn the_part_of_a_definition_that_is_in_another_source_is_marked_as_missing() {
    let source = format!("{}{} 1 LOAD LOCATE T", screen(1, &[": T 1 -->"]), screen(2, &["2 ;"]));
    answers(&source, "scratch disk: screen 1, line 0\n: T 1 -->\n...\n");
}

#[test]
fn a_word_of_a_defining_word_or_a_string_has_the_line_that_made_it() {
    answers(
        ": K CREATE ;\nK X ( -- a ) ( F: -- )\nHELP X",
        "X ( -- a ) ( F: -- )\n  It is defined at <input>:2.\n",
    );
    answers("S\" : Y ;\" EVALUATE\nLOCATE Y", "<input>:1\nS\" : Y ;\" EVALUATE\n");
}

#[test]
fn the_newest_definition_of_a_name_is_the_one_described() {
    answers(
        ": DUP 1 ;\nMARKER M\n: DUP 2 ;\nLOCATE DUP M\n: X ; LOCATE DUP",
        "<input>:3\n: DUP 2 ;\n\n<input>:1\n: DUP 1 ;\n",
    );
    crate::prints(": HELP 1 . ; : LOCATE 2 . ;  HELP LOCATE", "1 2 ");
}

#[test]
fn a_closure_has_no_source() {
    let mut forth = system();
    forth.evaluate("CONSTANT FAILS").unwrap_err();
    forth.define("OURS", |_| Ok(())).unwrap();
    assert_eq!(answer(&mut forth, "HELP OURS"), "The source of OURS is not known.\n");
}

#[test]
fn control_characters_in_source_are_not_shown() {
    answers(": T ; \\ a\x1B[2Jb\nLOCATE T", "<input>:1\n: T ; \\ a [2Jb\n");
}

#[test]
fn the_source_that_is_kept_is_limited_and_a_marker_frees_it() {
    let many =
        format!(": MANY 20000 0 DO S\" X\" NEXTNAME CREATE LOOP ; MARKER M MANY \\ {}", "-".repeat(2000));
    answers(
        &format!("{many}\nLOCATE X  M\n: Y ; LOCATE Y"),
        "The source of X is not known.\n\n<input>:3\n: Y ; LOCATE Y\n",
    );
}
