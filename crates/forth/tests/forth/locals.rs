//! The Locals word set, and quotations.

use crate::{leaves, prints, throws};

#[test]
fn braces_take_arguments_in_the_order_of_a_stack_comment() {
    leaves(": T {: a b | c -- anything :} c  a b - TO c  5 +TO c  b a c ;  9 2 T", &[0, 2, 9, 12]);
    leaves(": T { a \\ the first\n b } a b ;  1 2 T", &[1, 2]);
}

#[test]
fn the_older_forms_give_the_first_name_the_top_of_the_stack() {
    leaves(": T LOCALS| a b | a b ;  1 2 T", &[2, 1]);
    leaves(": L PARSE-NAME (LOCAL) ; IMMEDIATE  : T L a L b [ 0 0 (LOCAL) ] a b ;  1 2 T", &[2, 1]);
}

#[test]
fn a_local_hides_words_and_numbers_until_the_definition_ends() {
    leaves(": T {: DUP 7 :} dup 7 ;  1 2 T DUP 7", &[1, 2, 2, 7]);
    throws(": T {: a :} CREATE DOES> a ;", -13);
}

#[test]
fn doubles_and_floats_can_be_locals() {
    prints(
        ": T { D: d F: r n } d D. r F. n .  -4. TO d  r F2* TO r  d D. r F. ;  1. 2.5E 3 T",
        "1 2.5 3 -4 5. ",
    );
}

#[test]
fn each_call_has_its_own_locals() {
    leaves(": T {: n :} n IF n 1- RECURSE n THEN ;  3 T", &[1, 2, 3]);
}

#[test]
fn every_way_out_drops_the_locals() {
    for body in [
        "{: a :} a IF EXIT THEN",
        "{: a :} a ?EXIT",
        "IF 1 {: a :} THEN",
        "IF 1 2 {: a b :} ELSE 3 {: c :} THEN",
        "0= IF 1 {: a :} ELSE 2 3 {: b c :} THEN",
        "BEGIN {: a :} a WHILE a 1- REPEAT",
        "BEGIN DUP {: a :} 1- a 0= UNTIL DROP",
        "5 SWAP DO I {: a :} a 3 = IF LEAVE THEN LOOP",
        "[: {: a :} a THROW ;] CATCH 2DROP",
    ] {
        leaves(&format!(": INNER {body} ;  : T {{: kept :}} 2000 0 DO 1 INNER LOOP kept ;  77 T"), &[77]);
    }
}

#[test]
fn a_local_ends_with_the_structure_that_holds_it() {
    throws(": T IF {: a :} THEN a ;", -13);
}

#[test]
fn a_bad_declaration_throws() {
    throws(": T {: a b", -16);
    throws(&format!(": T {{: {} :}} ;", "a ".repeat(256)), -256);
}

#[test]
fn a_quotation_is_a_definition_of_its_own() {
    leaves(": T {: a :} 3 [: {: b :} b IF b 1- RECURSE b THEN ;] EXECUTE a ; IMMEDIATE  9 T", &[1, 2, 3, 9]);
    leaves("[: 4 [: 5 ;] ;] EXECUTE EXECUTE", &[4, 5]);
    throws(": T {: a :} [: a ;] ;", -13);
    throws(": T [: ;", -22);
}
