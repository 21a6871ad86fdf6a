//! What an error says, and what it leaves behind.

use fourfold_forth::Forth;

use crate::{Folder, output, system};

fn report(source: &str) -> String {
    let mut forth = Forth::new(Folder(&[("lib/bad.fs", "\\ Fine so far.\n\t: T  DUPP + ;\n")]));
    forth.evaluate(source).unwrap_err().to_string()
}

const IN_BAD_FILE: &str = "lib/bad.fs:2: undefined word: DUPP\n\t: T  DUPP + ;\n\t     ^^^^";

#[test]
fn an_error_marks_the_word_in_the_innermost_file() {
    assert_eq!(report("INCLUDE lib/bad.fs"), format!("{IN_BAD_FILE}\n<input>:1: included from here"));
}

#[test]
fn an_error_that_is_thrown_again_keeps_its_place() {
    assert_eq!(
        report(r#": LOAD ['] INCLUDED CATCH THROW ;  S" lib/bad.fs" LOAD"#),
        format!("{IN_BAD_FILE}\n  in LOAD (<input>:1)\n<input>:1: included from here")
    );
}

#[test]
fn abort_quote_gives_its_text_as_the_cause() {
    assert_eq!(
        report(": T ABORT\" too far\" ;\n1 T 2"),
        "<input>:2: too far\n1 T 2\n  ^\n  in T (<input>:1)"
    );
}

#[test]
fn an_error_under_evaluate_is_blamed_on_the_line_that_led_to_it() {
    assert_eq!(
        report(": T S\" 1 0 /\" EVALUATE ;\nT"),
        "<input>:2: division by zero\nT\n^\n  in T (<input>:1)"
    );
}

#[test]
fn a_code_without_a_meaning_is_given_as_a_number() {
    assert_eq!(report("7 THROW"), "<input>:1: exception 7\n7 THROW\n  ^^^^^");
}

#[test]
fn a_missing_file_is_named() {
    assert_eq!(system().include("a/../b.fs").unwrap_err().to_string(), "non-existent file: b.fs");
}

#[test]
fn after_an_error_the_system_interprets_with_an_empty_stack() {
    let mut forth = system();
    forth.evaluate(": KEPT 5 ;  1 2 : LOST nonsense").unwrap_err();
    assert_eq!(output(&mut forth, "DEPTH . KEPT . [DEFINED] LOST ."), "0 5 0 ");
}

/// The lines of a report after the marks.
fn backtrace(source: &str) -> Vec<String> {
    report(source).lines().skip(3).map(|line| line.trim().into()).collect()
}

#[test]
fn a_backtrace_names_the_programs_own_words_from_the_innermost_out() {
    let calls = backtrace(": Mean 1 0 */MOD ;\n: SUMMARY 1 [: Mean ;] EXECUTE ;\nSUMMARY");
    assert_eq!(calls, ["in Mean (<input>:1)", "in :NONAME (<input>:2)", "in SUMMARY (<input>:2)"]);
}

#[test]
fn a_backtrace_is_the_same_once_the_code_is_hot() {
    let calls = backtrace(": A 7 SWAP / ;\n: B A DROP ;\n: C 0 9999 DO I B -1 +LOOP ;\nC");
    assert_eq!(calls, ["in A (<input>:1)", "in B (<input>:2)", "in C (<input>:3)"]);
}

#[test]
fn a_backtrace_counts_recursion_and_shortens_a_long_chain() {
    assert_eq!(backtrace(": R DUP IF 1- RECURSE THEN @ ;  4 R"), ["in R (<input>:1), 5 times"]);
    let calls = backtrace(&format!(": W 0 @ ; {} W", ": W W ; ".repeat(19)));
    assert_eq!((calls.len(), calls[8].as_str()), (17, "in 4 more"));
}

#[test]
fn an_error_gives_its_message_file_and_line_number_apart() {
    let error = crate::system().evaluate_named("sums.fs", b"1 2 +\n0 /".into()).unwrap_err();
    assert_eq!(error.message(), "division by zero");
    assert_eq!((error.file(), error.screen(), error.line_number()), (Some("sums.fs"), None, Some(2)));
}
