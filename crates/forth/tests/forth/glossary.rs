//! The glossary, compared with the running dictionary.

use std::collections::BTreeSet;
use std::path::Path;

use fourfold_forth::glossary;

use crate::{output, system};

/// Defines `LISTED ( wid -- )`, which prints each name with its two flags: immediate, and compile-only.
const LISTED: &str = ": SHOW  DUP NAME>STRING TYPE SPACE  DUP NAME>COMPILE NIP ['] EXECUTE = .
                              NAME>INTERPRET 0= . CR  TRUE ;
                      : LISTED  ['] SHOW SWAP TRAVERSE-WORDLIST ;";

/// The words of a list after `source` has run, in the form that `LISTED` prints.
fn running(source: &str, list: &str) -> BTreeSet<String> {
    let source = format!("{source} WORDLIST DUP >ORDER SET-CURRENT  {LISTED}  {list} LISTED");
    output(&mut system(), &source).lines().map(String::from).collect()
}

fn described(vocabulary: Option<&str>, load_with: Option<&str>) -> BTreeSet<String> {
    let flag = |condition| -i8::from(condition);
    glossary()
        .entries()
        .filter(|entry| (entry.vocabulary.as_deref(), entry.load_with.as_deref()) == (vocabulary, load_with))
        .map(|entry| {
            let compile_only = entry.sentence.ends_with("Use it only inside a definition.");
            format!("{} {} {} ", entry.name, flag(entry.is_directive), flag(compile_only))
        })
        .collect()
}

#[track_caller]
fn assert_same(running: &BTreeSet<String>, described: &BTreeSet<String>) {
    assert!(!running.is_empty());
    assert_eq!(Vec::from_iter(running.symmetric_difference(described)), [""; 0]);
}

#[test]
fn the_glossary_has_just_the_words_that_a_program_can_find() {
    assert_same(&running("", "FORTH-WORDLIST"), &described(None, None));
    assert_same(&running("", "ENVIRONMENT-WORDLIST"), &described(Some("ENVIRONMENT-WORDLIST"), None));
}

#[test]
fn a_library_word_comes_with_the_line_that_loads_it() {
    let lines = BTreeSet::from_iter(glossary().entries().filter_map(|entry| entry.load_with.as_deref()));
    assert!(lines.contains("REQUIRE random.fs"));
    for line in lines {
        let loaded = running(&format!("WORDLIST DUP CONSTANT NEW  DUP >ORDER SET-CURRENT  {line}"), "NEW");
        assert_same(&loaded, &described(None, Some(line)));
    }
}

#[test]
fn every_word_has_a_stack_effect_and_a_sentence() {
    for entry in glossary().topics.iter().flat_map(|topic| &topic.entries) {
        assert!(entry.is_described() && entry.effect.contains("--"), "{entry:?}");
        assert!(entry.sentence.starts_with(char::is_uppercase), "{entry:?}");
    }
    assert!(glossary().topics.iter().all(|topic| topic.title.len() < 60 && topic.title.ends_with('.')));
}

#[test]
fn an_effect_covers_every_stack() {
    assert_eq!(glossary().find("F>R")[0].effect, "( F: r -- ) ( R: -- r )");
    assert_eq!(glossary().find("F@")[0].effect, "( f-addr -- ) ( F: -- r )");
}

#[test]
fn each_entry_gives_the_line_of_its_definition() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    for entry in glossary().entries() {
        let text = std::fs::read_to_string(root.join(&entry.path)).unwrap();
        // A row of a table may have its name on its second line.
        let lines = Vec::from_iter(text.lines().skip(entry.line - 1).take(2)).join(" ") + " ";
        let is_rust = entry.path.ends_with(".rs");
        let name = if is_rust { format!("{:?}", entry.name) } else { format!(" {} ", entry.name) };
        assert!(lines.contains(&name), "{entry:?}");
        assert!(is_rust || text.lines().all(|line| line.len() <= 80), "{} has a long line", entry.path);
    }
}
