//! The Programming-tools word set.

use crate::{leaves, output, prints, system, throws};

#[test]
fn conditionals_nest_and_span_lines() {
    leaves("0 [IF] 1\n1 [if] 2 [else] 3 [then]\n[ELSE] 4 [THEN]  1 [IF] 5 [ELSE] 6 [THEN]", &[4, 5]);
    throws("0 [IF] 1", -58);
}

#[test]
fn defined_and_undefined_are_opposites() {
    leaves("[DEFINED] DUP [UNDEFINED] DUP [DEFINED] NONE [UNDEFINED] NONE", &[-1, 0, 0, -1]);
}

#[test]
fn cs_roll_reorders_forward_jumps() {
    leaves(
        ": OR-ELSE POSTPONE AHEAD 1 CS-ROLL POSTPONE THEN ; IMMEDIATE  : T IF 1 OR-ELSE 2 THEN ;  0 T 9 T",
        &[2, 1],
    );
}

#[test]
fn cs_pick_gives_a_loop_a_second_way_back() {
    leaves(": T 0 BEGIN 1+  DUP 3 > [ 0 CS-PICK ] UNTIL  DUP DUP 5 = UNTIL DROP ;  T", &[4, 5]);
}

#[test]
fn dot_s_leaves_the_stack_alone() {
    prints("1 -2 .S . .", "<2> 1 -2 -2 1 ");
}

#[test]
fn bye_ends_the_call_past_any_catch() {
    let mut forth = system();
    assert_eq!(output(&mut forth, "1 . ' BYE CATCH 2 .\n3 ."), "1 ");
    assert!(forth.said_bye());
}

#[test]
fn n_to_r_and_back_keeps_the_order() {
    leaves(": T N>R 9 NR> ;  1 2 3 2 T", &[1, 9, 2, 3, 2]);
}

#[test]
fn a_synonym_shares_immediacy_and_storage() {
    leaves("1 VALUE V  SYNONYM W V  SYNONYM WHEN IF  : T WHEN 2 TO W THEN ;  TRUE T V", &[2]);
}

#[test]
fn a_word_list_is_traversed_from_the_newest_name_until_told_to_stop() {
    let list = "WORDLIST CONSTANT L  : SHOW NAME>STRING TYPE 1- DUP ;  L SET-CURRENT  : a ; : B ; : a ;";
    prints(&format!("{list}  9 ' SHOW L TRAVERSE-WORDLIST .  2 ' SHOW L TRAVERSE-WORDLIST ."), "aBa6 aB0 ");
    prints(&format!("{list}  L >ORDER WORDS"), "a B a \n");
}

#[test]
fn a_name_token_gives_both_semantics() {
    leaves(r#"3 S" DUP" FIND-NAME NAME>INTERPRET EXECUTE  S" IF" FIND-NAME NAME>INTERPRET"#, &[3, 3, 0]);
    let compile = ": C PARSE-NAME FIND-NAME NAME>COMPILE EXECUTE ; IMMEDIATE";
    leaves(&format!("{compile}  : T C IF 4 C DUP C THEN ;  0 T 1 T"), &[4, 4]);
    throws("HERE NAME>STRING", -32);
}

#[test]
fn forget_removes_a_word_and_all_after_it() {
    leaves(": A 1 ;  HERE  VARIABLE B  : A 2 ;  MARKER M  FORGET B  HERE -  A  [DEFINED] M", &[0, 1, 0]);
    throws("FORGET DUP", -15);
}

#[test]
fn code_words_are_written_in_primitives() {
    leaves("CODE TWICE DUP + END-CODE  : K CREATE , ;CODE @ TWICE END-CODE  4 K X  X", &[8]);
}

#[test]
fn dump_shows_bytes_and_characters() {
    let text = output(&mut system(), r#"S\" Az\n" DUMP"#);
    assert_eq!(text.split_whitespace().skip(1).collect::<Vec<_>>(), ["41", "7A", "0A", "Az."]);
}

#[test]
fn ifdef_nests_inside_skipped_text() {
    leaves("[IFUNDEF] DUP [IFDEF] DUP 1 [ENDIF] 2 [ELSE] 3 [THEN]", &[3]);
}
