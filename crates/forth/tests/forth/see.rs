//! `SEE`.

use crate::{output, prints, system};

#[test]
fn structures_are_indented() {
    let expected = ": T\n  0 ?DO\n    I IF\n      1\n    ELSE\n      2\n    THEN\n  LOOP ;\n";
    prints(": T 0 ?DO I IF 1 ELSE 2 THEN LOOP ;  SEE T", expected);
}

#[test]
fn a_definition_comes_back_word_for_word() {
    for definition in [
        ": T BEGIN DUP WHILE 1- REPEAT BEGIN R@ UNTIL BEGIN EXIT AGAIN ;",
        ": T BEGIN DUP WHILE OVER WHILE 1 REPEAT 2 ELSE 3 THEN ;",
        ": T 9 0 DO J IF LEAVE THEN 2 +LOOP RECURSE ;",
        ": T CASE 1 OF 10 ENDOF BL OF CASE 3 OF ENDOF ENDCASE ENDOF 30 SWAP ENDCASE ;",
        ": T OVER = IF DROP 1 ELSE 2 THEN ;",
        ": T AHEAD BEGIN 1 [ 1 CS-ROLL ] THEN 2 UNTIL ;",
        r#": T ." a" S" b" S\" c\n\"" C" d" ABORT" e" 1.5E0 ;"#,
        ": T ['] DUP IS D ACTION-OF D TO V V POSTPONE IF POSTPONE DUP ; IMMEDIATE",
        ": T CREATE , DOES> @ [: 1 IF 2 THEN ;] ;",
        ": T {: a F: r | b :} BEGIN {: c :} c WHILE a TO b r REPEAT EXIT ;",
    ] {
        let text = output(&mut system(), &format!("DEFER D  0 VALUE V  {definition}\nSEE T"));
        assert_eq!(text.split_whitespace().collect::<Vec<_>>().join(" "), definition);
    }
}

#[test]
fn other_words_are_shown_as_they_were_defined() {
    for definition in ["5 CONSTANT T", "6 VALUE T", "CREATE T", "DEFER T  ' DUP IS T", "MARKER T"] {
        prints(&format!("{definition}  SEE T"), &format!("{definition}\n"));
    }
    prints(": K CREATE DOES> @ ;  K T  SEE T", "CREATE T  DOES>\n  @ ;\n");
    prints("SEE DUP", "\\ DUP is a primitive.\n");
}

#[test]
fn numbers_are_marked_as_decimal_in_another_base() {
    prints("HEX : T 10 ;  SEE T", ": T\n  #16 ;\n");
}

#[test]
fn code_that_a_marker_removed_leaves_no_trace() {
    prints("MARKER M  : T DUP DUP DUP ;  M  : T 1 2 ;  SEE T", ": T\n  1 2 ;\n");
}
