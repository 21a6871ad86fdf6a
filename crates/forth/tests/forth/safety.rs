//! No program can do worse than throw.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{output, system, throws};

#[test]
fn overrunning_a_stack_throws() {
    throws(": T BEGIN 1 AGAIN ;  T", -3);
    throws("1 +", -4);
    throws("1 -1 PICK", -4);
    throws(": T RECURSE ;  T", -5);
    throws(": T R> R> ;  T", -6);
    throws(": T 1 >R ;  T", -25);
}

#[test]
fn a_bad_address_or_token_throws() {
    for source in ["0 @", "1 -1 C!", "HERE -1 TYPE", "HERE UNUSED + 1- @", "HERE EXECUTE", "DEFER D D"] {
        throws(source, -9);
    }
}

#[test]
fn impossible_division_throws() {
    throws("1 0 MOD", -10);
    throws("1 63 LSHIFT -1 /", -11);
    throws("0 1 1 UM/MOD", -11);
}

#[test]
fn exhausting_a_region_throws() {
    throws("UNUSED 1+ ALLOT", -8);
    throws(": T BEGIN POSTPONE DUP AGAIN ;  T", -8);
    throws(": T <# BEGIN BL HOLD AGAIN ;  T", -17);
    throws(&" ".repeat(1 << 20), -18);
    throws(&format!("CREATE {}", "X".repeat(256)), -19);
}

#[test]
fn endless_nesting_throws() {
    throws("SOURCE EVALUATE", -5);
    throws("DEFER D  :NONAME ['] D CATCH THROW ; IS D  D", -5);
}

#[test]
fn a_malformed_definition_throws() {
    throws("IF", -14);
    throws(":", -16);
    for source in [": T IF ;", ": T THEN ;", ": T BEGIN LOOP ;", ": T LEAVE ;"] {
        throws(source, -22);
    }
    throws(": T DOES> ;  T", -31);
}

#[test]
fn the_step_limit_ends_a_loop_that_catches_everything() {
    let mut forth = system();
    forth.limit_steps(10_000);
    let error = forth.evaluate("DEFER D  ' D IS D  : T BEGIN ['] D CATCH DROP AGAIN ;  T").unwrap_err();
    assert_eq!(error.code(), None);
}

/// Awkward numbers, and the words that take addresses, counts and tokens on trust.
const WORDS: &str = r#"
    0 1 -1 3 255 $7FFFFFFFFFFFFFFF $8000000000000000 $7C00000001 $7C00000002 $71FFFFFFFF $73FFFFFFFF X X X
    HERE PAD STATE BASE >IN SOURCE DUP SWAP OVER DROP PICK ROLL DEPTH + - * / */ UM/MOD SM/REM LSHIFT RSHIFT
    @ ! +! C@ C! 2@ 2! , C, ALLOT ALIGN MOVE CMOVE> FILL COUNT TYPE COMPARE SEARCH >NUMBER . .R HOLD #S #>
    >R R> 2>R 2R> I J UNLOOP EXIT EXECUTE CATCH THROW ABORT" QUIT EVALUATE REFILL SAVE-INPUT RESTORE-INPUT
    : :NONAME ; [ ] ' ['] LITERAL SLITERAL POSTPONE COMPILE, RECURSE IMMEDIATE CREATE DOES> >BODY MARKER
    VALUE TO DEFER IS DEFER! IF ELSE THEN BEGIN UNTIL DO ?DO LOOP +LOOP LEAVE CASE OF ENDCASE CS-ROLL
    WORD PARSE PARSE-NAME FIND S" S\" C" ( \ \x [IF] [THEN] ACCEPT INCLUDED ENVIRONMENT?
    WORDLIST GET-ORDER SET-ORDER SET-CURRENT SEARCH-WORDLIST ALSO DEFINITIONS
    {: :} | F: D: (LOCAL) [: ;] FORGET SEE SYNONYM N>R NR> ALLOCATE FREE RESIZE 1E F! REPRESENT F. SUBSTITUTE"#;

/// A few words with something on the stack for them, to be interpreted or to be compiled and run.
fn phrase(vocabulary: &str) -> impl Strategy<Value = String> + use<> {
    let vocabulary: Vec<String> = vocabulary.split_whitespace().map(String::from).collect();
    let words = vec(select(vocabulary), 1..8);
    (words, any::<bool>()).prop_map(|(words, compiled)| {
        let words = words.join(" ");
        if compiled {
            format!(": X {words} ;\nSEE X  1E 2E ' X PAD 3 X")
        } else {
            format!("' X PAD 3 {words}")
        }
    })
}

/// The awkward words and all others, but for the one that waits.
fn every_word() -> String {
    format!("{WORDS} {}", output(&mut system(), "WORDS")).replace(['\n', ' '], "  ").replace(" MS ", " ")
}

fn survives(phrases: &[String]) -> Result<(), TestCaseError> {
    let mut forth = system();
    forth.limit_steps(5_000);
    forth.evaluate(": X ;").unwrap();
    for phrase in phrases {
        if let Err(error) = forth.evaluate(phrase) {
            prop_assert!(error.to_string().contains('^'), "{error}");
        }
        forth.take_output();
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(2012),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn awkward_words_succeed_or_report_a_place_but_never_panic(phrases in vec(phrase(WORDS), 60)) {
        survives(&phrases)?;
    }

    #[test]
    fn any_words_succeed_or_report_a_place_but_never_panic(phrases in vec(phrase(&every_word()), 200)) {
        survives(&phrases)?;
    }
}
