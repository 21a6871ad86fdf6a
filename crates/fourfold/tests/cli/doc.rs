//! `fourfold doc`, and the hints that follow a guest's messages.

use crate::harness::{FORTHS, Folder, typed, typed_with};

fn doc(arguments: &[&str]) -> String {
    Folder::new().run(&[&["doc"], arguments].concat()).ok()
}

#[test]
fn a_word_has_its_effect_its_sentence_and_its_source() {
    for system in ["cmforth", "f83", "fig", "polyforth", "forth"] {
        let text = doc(&[system, "spaces"]);
        let lines: Vec<&str> = text.lines().collect();
        assert!(lines[0].starts_with("SPACES ( ") && lines[1].len() > 10, "{text}");
        assert!(text.contains(".fs:") && text.contains(": SPACES ( "), "{text}");
    }
    assert!(doc(&["ga144", "*.17"]).contains("crates/ga/rom/product-17.ga:"));
}

#[test]
fn a_name_may_look_like_an_option() {
    assert!(doc(&["fig", "-DUP"]).starts_with("-DUP ( "));
    assert!(doc(&["fig", "-->", "-"]).contains("\n- ( "));
    assert!(doc(&["ga144", "--u/mod"]).starts_with("--u/mod ( "));
}

#[test]
fn every_word_of_a_name_is_given_with_the_way_to_reach_it() {
    let text = doc(&["fig", "I"]);
    assert!(
        text.starts_with("I ( -- ") && text.contains("10 LOAD. It is in the vocabulary EDITOR."),
        "{text}"
    );
}

#[test]
fn alone_it_lists_the_words_by_topic_in_the_order_of_the_source() {
    let text = doc(&["fig"]);
    let place = |name| text.split_whitespace().position(|word| word == name).expect(name);
    assert!(place("SWAP") < place("INTERPRET") && place("INTERPRET") < place("2SWAP"));
    assert!(text.contains("(8 LOAD)\n") && text.lines().all(|line| line.len() < 80), "{text}");
}

#[test]
fn an_unknown_word_fails_with_a_hint_and_the_others_are_still_described() {
    let outcome = Folder::new().run(&["doc", "fig", "NEGATE", "DUP"]);
    outcome.fails(1, "fig has no word NEGATE\nhint: ");
    assert!(outcome.err.contains("MINUS") && outcome.out.starts_with("DUP ( "));
}

#[test]
fn an_unknown_word_in_a_run_gets_a_hint_after_the_report() {
    for (system, input, hint) in [
        ("fig", "5 NEGATE", "MINUS"),
        ("fig", "1 WARNING ! 5 negate", "MINUS"),
        ("fig", "1 2 2DUP", "2DUP is not loaded: 8 LOAD loads it."),
        ("cmforth", ": T 5 0 DO LOOP ;", "FOR"),
        ("cmforth", "WORDS", "INCLUDE"),
        ("cmforth", "1 IF", "IF works only inside a definition."),
        ("f83", "AX", "AX is in the vocabulary ASSEMBLER"),
        ("f83", "$ff", "write 255, or say HEX first and write 0FF."),
        ("forth", "5 minus", "NEGATE"),
        ("polyforth", "SQRT", "180 LOAD"),
        ("forth", "1 2 swpa", "Did you mean SWAP?"),
    ] {
        let outcome = typed(system, input);
        let last = outcome.err.lines().next_back().unwrap_or_default();
        assert!(outcome.status == 1 && last.starts_with("hint: ") && last.contains(hint), "{outcome:?}");
    }
}

#[test]
fn the_nearest_name_may_be_the_users_own() {
    for system in FORTHS {
        typed(system, ": TRIANGLE ;\nTIRANGLE").fails(1, "hint: Did you mean TRIANGLE?");
    }
}

#[test]
fn a_transcript_has_its_hints_on_standard_error() {
    let outcome = typed_with("fig", &["--transcript"], "5 NEGATE");
    assert!(outcome.err.contains("MINUS") && !outcome.out.contains("MINUS"), "{outcome:?}");
}

#[test]
fn cmforth_warns_when_a_new_name_hides_a_different_word() {
    let warnings = |input| typed("cmforth", input).err;
    assert!(warnings(": COUNTER ;\n: COUNTED ;").contains(":2: warning: COUNTED hides COUNTER: "));
    assert!(warnings("VARIABLE SWAT").contains("SWAT hides SWAP"));
    assert!(warnings(": THEM ;").contains("THEM cannot be told from THEN"));
    assert_eq!(warnings(": COUNTER ;  : COUNTED ;  : COUNTED ;").lines().count(), 1);
    assert_eq!(warnings(": COUNTER ;  : COUNTER ;  : COUNTERS ;  : SWAP ;"), "");
    assert_eq!(warnings("16 WIDTH !  : COUNTER ;  : COUNTED ;"), "");
}
