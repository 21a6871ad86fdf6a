//! The words beyond the standard, whose meanings are those of Gforth's manual, and `ENVIRONMENT?`.

use crate::{leaves, prints, throws};

#[test]
fn the_stack_words_shuffle_as_named() {
    leaves("1 2 3 -ROT NOOP  10 UNDER+", &[3, 11, 2]);
    leaves("9 CLEARSTACK  1 2 3 4 2TUCK 2NIP  : T 5 >R 6 7 2>R 2RDROP RDROP ; T", &[3, 4, 3, 4]);
}

#[test]
fn comparisons_include_equality_and_respect_signs() {
    leaves("1 1 <=  -1 1 >=  -1 1 U<=  -1 1 U>=  0 0<=  -1 0>=  -1 1 UMIN", &[-1, 0, 0, -1, -1, 0, 1]);
    leaves("-9 SGN  9 SGN  -8 1 ARSHIFT  8 1 ARSHIFT  -1 2 U/  -1 2 UMOD", &[-1, 1, -4, 4, i64::MAX, 1]);
}

#[test]
fn narrow_fields_are_little_endian_and_touch_nothing_else() {
    leaves("PAD ON  $12348765 PAD L!  PAD @  PAD W@  PAD SW@", &[-0xEDCB_789B, 0x8765, -0x789B]);
    leaves("PAD OFF  -2 PAD L!  PAD SL@  PAD UL@  CELL  10 3 BOUNDS", &[-2, 0xFFFF_FFFE, 8, 13, 10]);
}

#[test]
fn strings_are_placed_joined_and_scanned() {
    prints(r#"S" ab" PAD PLACE  S" cd" PAD +PLACE  PAD COUNT S" ef" S+ TYPE"#, "abcdef");
    prints(r#"S" --a-b" '-' SKIP 2DUP TYPE  '-' SCAN 2DUP TYPE  'z' SCAN . DROP"#, "a-b-b0 ");
    prints(r#"HERE ," hi" COUNT SAVE-MEM TYPE  'q' TOUPPER EMIT  .\" \t""#, "hiQ\t");
}

#[test]
fn a_string_is_a_number_only_if_all_of_it_is() {
    leaves(
        r#"S" -12" S>NUMBER?  S" 1x" S>NUMBER? NIP NIP  S" " S>NUMBER? NIP NIP  0x1F"#,
        &[-12, -1, -1, 0, 0, 31],
    );
}

#[test]
fn printing_in_another_base_leaves_base_alone() {
    prints("255 HEX. 10 .  HEX 10 DEC. 10 .", "$FF 10 16 10 ");
}

#[test]
fn the_extra_loops_skip_an_empty_range() {
    leaves(": T +DO I LOOP ;  3 1 T  1 3 T", &[1, 2]);
    leaves(": T -DO I 2 -LOOP ;  0 4 T  4 4 T", &[4, 2]);
    leaves(": T FOR I NEXT ;  2 T", &[2, 1, 0]);
}

#[test]
fn double_brackets_postpone_words_and_numbers() {
    leaves(": M ]] IF 3 + THEN [[ ; IMMEDIATE  : T M ;  1 0 T  1 1 T \\G unread", &[1, 4]);
}

#[test]
fn execute_parsing_lends_a_string_as_the_input() {
    leaves(r#"5 S" FIVE ignored" ' CONSTANT EXECUTE-PARSING  FIVE"#, &[5]);
}

#[test]
fn a_word_can_be_renamed_chained_and_called_by_its_own_name() {
    leaves("' 1+ ALIAS UP  DEFER D  ' UP IS D  :NONAME DEFERS D 2* ; IS D  3 D", &[8]);
    leaves(": F RECURSIVE DUP IF DUP 1- F THEN ;  2 F", &[2, 1, 0]);
}

#[test]
fn a_struct_aligns_its_fields() {
    leaves(
        "STRUCT  CHAR% FIELD A  CELL% FIELD B  CHAR% FIELD C  END-STRUCT S%  0 A 0 B 0 C S%",
        &[0, 8, 16, 8, 24],
    );
}

#[test]
fn the_environment_answers_what_it_knows() {
    leaves(
        r##"S" #locals" ENVIRONMENT?  S" FLOATING-EXT" ENVIRONMENT?  S" none" ENVIRONMENT?"##,
        &[255, -1, -1, -1, 0],
    );
    prints(r#"S" MAX-FLOAT" ENVIRONMENT? . 3 SET-PRECISION FS."#, "-1 1.80E308 ");
}

#[test]
fn k_reaches_the_third_loop_and_i_tick_the_limit() {
    leaves(": T 2 1 DO 3 2 DO 4 3 DO  K J I I'  LOOP LOOP LOOP ;  T", &[1, 2, 3, 4]);
}

#[test]
fn nextname_names_one_definition() {
    leaves(r#"S" SIX" NEXTNAME 6 CONSTANT  7 CONSTANT SEVEN  SIX SEVEN"#, &[6, 7]);
}

#[test]
fn an_assertion_aborts_only_when_false() {
    leaves(": T ASSERT( DUP 0> ) ;  1 T", &[1]);
    throws(": T ASSERT( DUP 0> ) ;  0 T", -2);
}
