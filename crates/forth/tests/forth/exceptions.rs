//! The Exception word set.

use crate::{leaves, throws};

#[test]
fn catch_gives_zero_when_nothing_is_thrown() {
    leaves(":NONAME 1 0 THROW 2 ; CATCH", &[1, 2, 0]);
}

#[test]
fn throw_restores_the_depth_of_both_stacks() {
    leaves(": DEEP 5 0 DO 1 2 77 THROW LOOP ;  : T 8 >R ['] DEEP CATCH R> ;  9 T", &[9, 77, 8]);
}

#[test]
fn the_innermost_catch_takes_the_exception() {
    leaves(": A 1 THROW ;  : B ['] A CATCH 10 + THROW ;  ' B CATCH", &[11]);
}

#[test]
fn throw_restores_the_input_source() {
    leaves(r#": T S" 1 nonsense 2" EVALUATE ;  ' T CATCH 3"#, &[-13, 3]);
    leaves(": T PARSE-NAME 1 THROW ;  ' T CATCH 3", &[1, 3]);
}

#[test]
fn abort_quote_throws_only_on_a_true_flag() {
    leaves(r#": T ABORT" no" 5 ;  0 T"#, &[5]);
    throws(r#": T ABORT" no" ;  1 T"#, -2);
    throws("ABORT", -1);
}
