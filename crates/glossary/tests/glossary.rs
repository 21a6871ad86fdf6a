//! Reading source, and answering from it.

use fourfold_glossary::{Dialect, Glossary, nearest};

fn entries(dialect: Dialect, source: &str) -> Vec<String> {
    let glossary = Glossary::read(dialect, &[("a.fs", source)]);
    glossary.entries().map(|entry| format!("{} / {}", entry.heading(), entry.sentence)).collect()
}

#[test]
fn a_comment_is_about_one_word_only() {
    let source = "\\ Title.\n\n\\ First.\n: A ( n -- )  .\" ; : NO\" ;\n: B  ['] ; ;\n\\ Prose.\n\n\
                  VARIABLE C  VARIABLE D ( -- a )  \\ Last,\n   \\ at length.\n\\ Hidden.\n| : PART ;\n: E ;";
    let expected = ["A ( n -- ) / First.", "B / ", "C / ", "D ( -- a ) / Last, at length.", "E / "];
    assert_eq!(entries(Dialect::Plain, source), expected);
}

#[test]
fn a_family_shares_its_description_down_to_a_blank_line() {
    let source = ": OP CREATE , ;\n\\ ( r -- ) Shift.\n1 OP SHL  2 OP SHR\n3 OP ROL  \\ Rotate.\n\n4 OP NOP";
    let expected =
        ["OP / ", "SHL ( r -- ) / Shift.", "SHR ( r -- ) / Shift.", "ROL ( r -- ) / Rotate.", "NOP / "];
    assert_eq!(entries(Dialect::Plain, source), expected);
}

#[test]
fn a_shadow_describes_the_words_of_its_screen() {
    let source = "\\ Title.\n\n{ 7\nA is prose.  So is this.\nA  One,\n   two.\nB C  ( - n) Both.\n}\n( Screen)\n\
                  : A ( n -)  \\ ; ;  : B ;  : C ;\n{ 8\nA  Elsewhere.\n}\n: D ;";
    let expected = ["A ( n -) / One, two.", "B ( - n) / Both.", "C ( - n) / Both.", "D / "];
    assert_eq!(entries(Dialect::PolyForth, source), expected);
    assert_eq!(Glossary::read(Dialect::PolyForth, &[("a.fs", source)]).find("D")[0].block, Some(8));
}

#[test]
fn an_included_file_is_read_in_its_place_and_vocabulary() {
    let main = "\\ Main. More.\n: A ;\nEDITOR DEFINITIONS\nINCLUDE ../lib/b.fs\nFORTH DEFINITIONS\n: B ;";
    let files =
        [("src/main.fs", main), ("z.fs", "\\ Last.\n: Z ;"), ("lib/b.fs", "\\ Second.\n: B\n   1 ;\n\n2 ,")];
    let glossary = Glossary::read(Dialect::Plain, &files);
    assert_eq!(glossary.index(), "Second\n  B\n\nMain\n  A B\n\nLast\n  Z\n");
    let described = glossary.find("b")[1].description();
    assert_eq!(described, "B\n  It is in the vocabulary EDITOR.\n\n  lib/b.fs:2\n  : B\n     1 ;\n");
}

#[test]
fn a_word_list_has_topics_and_no_source() {
    let list = "# Opcodes.\n\n+ -  ( a b - n ) Add or\n   subtract.\n\n# Signs.\n#  ( - ) A number.\n";
    let glossary = Glossary::read(Dialect::Ga, &[("words.txt", list)]);
    assert_eq!(glossary.index(), "Opcodes\n  + -\n\nSigns\n  #\n");
    assert_eq!(glossary.find("-")[0].description(), "- ( a b - n )\n  Add or subtract.\n");
}

#[test]
fn the_spelling_as_typed_wins_and_a_private_word_comes_last() {
    let glossary =
        Glossary::read(Dialect::Plain, &[("a.fs", ": emit ; : EMIT ; | : KEY ; : key ; | : PART ;")]);
    let found = |name| Vec::from_iter(glossary.find(name).iter().map(|entry| entry.name.as_str()));
    assert_eq!([found("emit"), found("KEY"), found("part")], [["emit"], ["key"], ["PART"]]);
}

#[test]
fn a_guess_is_within_a_slip_or_two() {
    let names = ["DUP", "DUMP", "SWAP", "WAP", "VARIABLE", "+", "UP"];
    assert_eq!(nearest("swpa", names), ["SWAP"]);
    assert_eq!(nearest("DUPP", names), ["DUMP", "DUP"]);
    assert_eq!(nearest("varaibel", names), ["VARIABLE"]);
    assert!(nearest("++", names).is_empty() && nearest("FROBNICATE", names).is_empty());
}

#[test]
fn a_hint_gives_the_likeliest_cause() {
    let source = ": SWAP ;  : U. ;  EDITOR DEFINITIONS  : L ;  : WIPE ;";
    let mut glossary =
        Glossary::read(Dialect::Plain, &[("a.fs", source)]).with_substitutes("NEGATE  Say MINUS.");
    glossary.topics[0].entries[1].load_with = Some("8 LOAD".into());
    for (word, expected) in [
        ("negate", Some("Say MINUS.")),
        ("u.", Some("U. is not loaded: 8 LOAD loads it.")),
        ("L", Some("L is in the vocabulary EDITOR: type that first.")),
        ("swap;", Some("Put a space between the words: swap ;")),
        (":SQUARE", Some("Put a space between the words: : SQUARE")),
        ("5swap", Some("Put a space between the words: 5 swap")),
        ("SWOP", Some("Did you mean SWAP?")),
        ("WIPED", None),
        ("FROBNICATE", None),
    ] {
        assert_eq!(glossary.hint(word, &["SWAP", "L", "WIPE"]).as_deref(), expected);
    }
}
