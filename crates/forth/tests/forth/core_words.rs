//! The Core word set.

use crate::{leaves, output, prints, system, throws};

#[test]
fn names_match_in_either_case() {
    leaves(": Twice dup + ;  4 TWICE twice", &[16]);
}

#[test]
fn a_definition_cannot_be_found_until_it_ends() {
    leaves(": N 1 ;  : N N 10 + ;  N", &[11]);
}

#[test]
fn prefixes_override_the_base() {
    leaves("HEX  10 #10 %10 'A' #-5  DECIMAL $-fF", &[16, 10, 2, 65, -5, -255]);
    for not_a_number in ["$", "#-", "%2", "1A", "-."] {
        throws(not_a_number, -13);
    }
}

#[test]
fn arithmetic_wraps_at_64_bits() {
    leaves("-1 1 RSHIFT 1+  1 63 LSHIFT 2*  1 64 LSHIFT  -3 2/", &[i64::MIN, 0, 0, -2]);
}

#[test]
fn division_is_floored_except_in_sm_rem() {
    leaves("-7 2 /MOD  7 -2 /MOD  -7 S>D 2 SM/REM", &[1, -4, -1, -4, -1, -3]);
}

#[test]
fn scaling_keeps_a_double_product() {
    leaves("1 62 LSHIFT 8 16 */  -1 -1 UM* -1 UM/MOD", &[1 << 61, 0, -1]);
}

#[test]
fn a_loop_ends_when_its_index_crosses_the_limit() {
    leaves(": UP 7 0 DO I 3 +LOOP ;  UP", &[0, 3, 6]);
    leaves(": DOWN 0 2 DO I -1 +LOOP ;  DOWN", &[2, 1, 0]);
}

#[test]
fn leave_ends_only_the_innermost_loop() {
    leaves(": T 9 0 DO  I 2 = IF LEAVE THEN  9 5 DO J I LEAVE LOOP  LOOP ;  T", &[0, 5, 1, 5]);
}

#[test]
fn a_loop_may_have_two_whiles() {
    leaves(": T BEGIN DUP WHILE DUP 5 < WHILE 1+ REPEAT 10 ELSE 20 THEN ;  0 T 3 T", &[0, 20, 5, 10]);
}

#[test]
fn recurse_calls_the_definition_in_progress() {
    leaves(": FACTORIAL DUP 1 > IF DUP 1- RECURSE * THEN ;  10 FACTORIAL", &[3_628_800]);
}

#[test]
fn does_gives_each_child_its_own_data() {
    leaves(": ADDER CREATE , DOES> @ + ;  3 ADDER A  4 ADDER B  10 A B  ' B >BODY @", &[17, 4]);
}

#[test]
fn postpone_defers_both_kinds_of_word() {
    leaves(": UNLESS POSTPONE 0= POSTPONE IF ; IMMEDIATE  : T UNLESS 7 THEN ;  0 T 1 T", &[7]);
}

#[test]
fn a_token_can_be_stored_and_executed() {
    leaves("VARIABLE V  ' + V !  2 3 V @ EXECUTE", &[5]);
}

#[test]
fn create_aligns_its_data_field() {
    leaves("1 C,  CREATE X  X 7 AND  1 , 2 C, HERE X -", &[0, 9]);
}

#[test]
fn data_space_holds_at_least_four_megabytes() {
    leaves("HERE 4194304 ALLOT  4194304 7 FILL  HERE 1- C@", &[7]);
}

#[test]
fn evaluate_returns_to_the_outer_line() {
    leaves(r#": T S" 1 SOURCE-ID" EVALUATE ;  T 3"#, &[1, -1, 3]);
}

#[test]
fn word_skips_leading_delimiters() {
    prints("CHAR , WORD ,,a b, COUNT TYPE", "a b");
}

#[test]
fn to_number_stops_at_the_first_character_that_is_no_digit() {
    leaves(r#"1 0 S" 23x4" >NUMBER NIP"#, &[123, 0, 2]);
}

#[test]
fn pictured_output_builds_from_the_right() {
    prints("1205 0 <# # # '.' HOLD #S -1 SIGN #> TYPE", "-12.05");
    prints("-1 U.  1 63 LSHIFT .  255 HEX .", "18446744073709551615 -9223372036854775808 FF ");
}

#[test]
fn accept_takes_one_line_and_key_one_character() {
    let mut forth = system();
    forth.type_keys(b"hello\nx");
    assert_eq!(output(&mut forth, "PAD 4 ACCEPT PAD SWAP TYPE  KEY EMIT"), "hellx");
    assert_eq!(forth.evaluate("KEY").unwrap_err().code(), Some(-39));
}

#[test]
fn quit_keeps_the_data_stack_and_reads_the_next_line() {
    leaves(": T 1 QUIT 2 ;  T 3\n4", &[1, 4]);
}

#[test]
fn environment_answers_only_known_queries() {
    leaves(r#"S" MAX-N" ENVIRONMENT?  S" DUP" ENVIRONMENT?"#, &[i64::MAX, -1, 0]);
}
