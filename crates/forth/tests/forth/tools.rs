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
