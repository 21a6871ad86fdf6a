//! The Core extensions.

use crate::{leaves, prints, throws};

#[test]
fn case_takes_the_first_match_or_the_default() {
    leaves(": T CASE 1 OF 10 ENDOF 2 OF 20 ENDOF 99 SWAP ENDCASE ;  1 T 2 T 3 T", &[10, 20, 99]);
}

#[test]
fn question_do_skips_an_empty_range() {
    leaves(": T 0 ?DO I LOOP ;  0 T 2 T", &[0, 1]);
}

#[test]
fn to_changes_a_value_in_either_state() {
    leaves("1 VALUE V  : GET V ;  : SET TO V ;  GET  2 TO V GET  3 SET GET", &[1, 2, 3]);
    throws("1 CONSTANT C  2 TO C", -32);
}

#[test]
fn a_deferred_word_follows_its_latest_action() {
    leaves("DEFER D  : T 6 3 D ;  ' + IS D T  ' - ' D DEFER! T  ACTION-OF D ' - =", &[9, 3, -1]);
}

#[test]
fn noname_leaves_a_token() {
    leaves("5 :NONAME 2* ; EXECUTE", &[10]);
}

#[test]
fn a_marker_restores_names_space_and_search_order() {
    let changes = ": N 2 ;  99 ALLOT  GET-ORDER WORDLIST SWAP 1+ SET-ORDER DEFINITIONS";
    let checks = "HERE =  N  [DEFINED] M  GET-CURRENT FORTH-WORDLIST =";
    leaves(&format!(": N 1 ;  HERE MARKER M  {changes}  M  {checks}"), &[-1, 1, 0, -1]);
}

#[test]
fn escapes_stand_for_characters() {
    prints(r#"S\" a\tb\x41\q\"\\\m\z" TYPE"#, "a\tbA\"\"\\\r\n\0");
}

#[test]
fn interpreted_strings_do_not_overwrite_each_other() {
    prints("S\" one\"\nS\" two\"\nTYPE TYPE", "twoone");
}

#[test]
fn a_counted_string_starts_with_its_length() {
    prints(r#": T C" abc" ;  T C@ .  T COUNT TYPE"#, "3 abc");
}

#[test]
fn parse_name_is_empty_at_the_end_of_the_line() {
    leaves("PARSE-NAME \t abc NIP  PARSE-NAME\nNIP", &[3, 0]);
}

#[test]
fn refill_discards_the_rest_of_the_line() {
    leaves("REFILL 1\n2 REFILL", &[-1, 2, 0]);
}

#[test]
fn restore_input_goes_back_to_an_earlier_line() {
    let again = "VARIABLE N  : AGAIN? N @ 2 < IF RESTORE-INPUT THEN ;";
    leaves(&format!("{again}\nSAVE-INPUT\n1 N +!\nAGAIN? N @"), &[0, 2]);
}

#[test]
fn pick_and_roll_count_from_zero() {
    leaves("1 2 3  2 ROLL  1 PICK", &[2, 3, 1, 3]);
}

#[test]
fn within_includes_only_its_lower_bound() {
    leaves("1 1 3 WITHIN  3 1 3 WITHIN  -1 -2 2 WITHIN", &[-1, 0, -1]);
}

#[test]
fn a_number_is_padded_but_never_cut() {
    prints("-5 4 .R  123 1 U.R", "  -5123");
}
