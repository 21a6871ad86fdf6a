//! What libraries that were written for Gforth count on. Expected values follow Gforth 0.7.3,
//! except for faults, the layout of `ORDER` and `~~`, and `I` and locals inside `TRY`, which only work here.

use fourfold_forth::Forth;

use crate::{Folder, leaves, output, prints, system, throws};

#[test]
fn a_stray_right_parenthesis_outside_a_definition_is_harmless() {
    leaves("1 ) 2", &[1, 2]);
}

#[test]
fn an_assertion_above_the_level_is_a_comment() {
    leaves(": t assert2( no-such-word ) 1 ;  0 assert-level !  : u assert( 0 ) 2 ;  t u", &[1, 2]);
    throws("3 assert-level !  : t assert3( 0 ) ;  t", -2);
    throws("0 assert-level !  : t assert0( 0 ) ;  t", -2);
}

#[test]
fn a_field_can_have_an_action_of_its_own() {
    let scaled = ": scaled create-field does> @ 10 * ;";
    leaves(&format!("{scaled}  struct char% field a  cell% scaled b  b"), &[8, 16, 80]);
    leaves("(field) f  1 3 cell% field,  100 f", &[8, 16, 108]);
}

#[test]
fn a_handler_gets_the_code_on_the_stacks_as_they_were_at_try() {
    leaves(": t try 5 6 2e 3 throw endtry-iferror 100 + then fdepth ;  9 1e t", &[9, 103, 1]);
    leaves(": t {: a :} try 7 {: b :} a throw b iferror a + then endtry ;  0 t  4 t", &[7, 8]);
}

#[test]
fn a_handler_is_protected_until_endtry() {
    let retries = ": t 0 try 0 restore drop 1+ dup 50 < throw endtry ;";
    leaves(&format!("{retries} t t"), &[50, 50]);
    throws(": t try 1 throw endtry-iferror 1+ throw then ;  t", 2);
    throws(": t try iferror then endtry 3 throw ;  t", 3);
}

#[test]
fn try_and_catch_nest_in_either_order() {
    leaves(": a try 1 throw endtry-iferror 1+ throw then ;  ' a catch", &[2]);
    leaves(": a 1 throw ;  : b try ['] a catch 1+ throw endtry-iferror then ;  b", &[2]);
    leaves(": t 0 100 0 do try 1 i 1 and / endtry-iferror then + loop ;  t", &[50 - 500]);
}

#[test]
fn a_try_that_is_left_open_or_never_opened_harms_nothing() {
    leaves(": a try exit iferror then endtry ;  ' a catch", &[0]);
    throws(": a endtry ;  a", -25);
    leaves(": a endtry ;  ' a catch", &[-25]);
    throws(": b try 0 endtry ;", -22);
    let mut forth = system();
    forth.limit_steps(100_000);
    assert_eq!(forth.evaluate(": a try 1 restore throw endtry ; a").unwrap_err().code(), None);
}

#[test]
fn pictured_texts_nest() {
    prints("12. <# #s  34. <<# #s #> type #>>  '-' hold #> type", "34-12");
    prints(": t 1000 0 do i 0 <<# #s #> 2drop #>> loop ; t  <<# 5 . #>> 6 .", "5 6 ");
    throws(": t 100 0 do <<# loop ; t", -17);
}

#[test]
fn a_float_fits_its_field() {
    for (source, expected) in [
        ("3.14159e 7 2 1", "   3.14"),
        ("-0.5e 5 3 1", "-.500"),
        ("2.5e 4 0 1", "  2."),
        ("0.0004e 7 3 1", "4.00E-4"),
        ("0.0004e 7 3 0", "  0.000"),
        ("0.0004e 5 3 1", "4.E-4"),
        ("0.0004e 4 3 1", "4E-4"),
        ("9.9996e 5 3 1", "1.0E1"),
        ("-1e100 5 3 1", "*****"),
        ("-1e 0e f/ 6 2 1", "-inf  "),
        ("1e 0 0 0", ""),
    ] {
        prints(&format!("{source} f.rdp"), expected);
    }
    ["1e 513 1 1 f.rdp", "1e 5 -1 1 f.rdp", "1e 5 70000 1 f.rdp"].into_iter().for_each(|it| throws(it, -24));
}

#[test]
fn floats_have_their_common_extras() {
    prints("3e f**2 f.  -7e 2e fmod f.  3e 4 fm* f.  3e 4 fm/ f.  3e 2 5 fm*/ f.", "9. -1. 12. 0.75 1.2 ");
    prints(": back f@local0 lp+ ;  : t f>l f>l back back ;  : u 20 0 do t loop ;  1e 2e u f. f.", "2. 1. ");
    throws("lp+", -6);
    leaves("1 1e clearstacks fdepth", &[0]);
}

#[test]
fn loops_work_outside_a_definition() {
    prints("3 0 [do] [i] . [loop]  2 [for] [i] . [next]  0 4 [do] [i] . -2 [+loop]", "0 1 2 2 1 0 4 2 0 ");
    prints("2 0 [DO]\n[i] 0 [?do] 1 0 [do]\n7 . [loop]\n[loop] [i] .\n[LOOP]", "0 7 1 ");
    leaves("3 [begin] dup [while] dup 1- [repeat]  [begin] 1+ dup 2 = [until]", &[3, 2, 1, 2]);
    leaves(": t [ 3 0 ] [do] [i] [loop] ;  t", &[0, 1, 2]);
    ["[loop]", "[again]", "0 0 [?do]", "2 0 [do] s\" [loop]\" evaluate"]
        .into_iter()
        .for_each(|it| throws(it, -22));
}

#[test]
fn a_loop_that_counts_down_can_start_and_end_with_any_of_the_words() {
    leaves(": t do i 1 -loop ;  0 3 t  0 0 t", &[3, 2, 1, 0]);
    leaves(": t ?do i 2 -loop ;  0 5 t  0 4 t  0 0 t", &[5, 3, 1, 4, 2]);
    leaves(": t -do i -1 +loop ;  0 2 t  3 3 t  4 3 t", &[2, 1, 0]);
    leaves(": t -do i' 1 -loop ;  0 1 t", &[0]);
    leaves(": t 0 0 100 -do i {: n :} n + 1 -loop ;  t t", &[5050, 5050]);
}

#[test]
fn more_control_structures_compile() {
    leaves(": t ?dup-0=-if 9 then ;  0 t 4 t", &[9, 4]);
    leaves(": t u-do i 1 -loop ;  0 2 t  -1 2 t", &[2, 1]);
    leaves(": t 1 {: a :} scope 2 {: a :} a endscope a ;  t", &[2, 1]);
    leaves(": t ahead begin 1+ but then dup 5 > until ;  9 t 0 t", &[9, 6]);
    leaves(": t begin 1+ dup 3 > yet until dup 5 > until ;  0 t", &[6]);
}

#[test]
fn a_word_can_be_nameless_or_have_two_meanings() {
    leaves("noname create 5 ,  latestxt dup execute @  swap >name  s\" \" find-name", &[5, 0, 0]);
    leaves("noname : 6 ; latestxt execute", &[6]);
    prints("' swap >name .name  : Ab ; latest id.", "SWAP Ab ");
    leaves(":noname 1 ; :noname 2 postpone literal ; interpret/compile: w  : t w ;  w t", &[1, 2]);
    leaves("defer d  : set <is> ;  ' 1+ set d  1 d  : t [is] d ;  ' 2* t  what's d ' 2* =", &[2, -1]);
}

#[test]
fn printing_can_be_sent_to_a_file() {
    struct Errors(std::rc::Rc<std::cell::RefCell<String>>);
    impl fourfold_forth::Terminal for Errors {
        fn print(&mut self, _: &[u8]) -> Result<(), fourfold_forth::Interrupt> {
            Ok(())
        }
        fn print_error(&mut self, bytes: &[u8]) -> Result<(), fourfold_forth::Interrupt> {
            self.0.borrow_mut().push_str(str::from_utf8(bytes).unwrap());
            Ok(())
        }
    }
    let (mut forth, errors) = (system(), std::rc::Rc::default());
    forth.attach_terminal(Errors(std::rc::Rc::clone(&errors)));
    output(&mut forth, "1 .  2 ' . stderr outfile-execute  3 .\n: t ~~ ;\n4 t");
    assert_eq!(*errors.borrow(), "2 \n<input>:2: <1> 4 \n");
}

#[test]
fn printing_comes_back_after_an_error() {
    let mut forth = system();
    assert_eq!(forth.evaluate("12345 to outfile-id  1 .").unwrap_err().code(), Some(-37));
    assert_eq!(output(&mut forth, "2 .  :noname 3 ['] . 99 outfile-execute ; catch ."), "2 -37 ");
}

#[test]
fn the_smaller_extras_do_as_named() {
    leaves(
        "s\" a\" s\" B\" capscompare  s\" ab\" s\" A\" capscompare  s\" a\" s\" A\" capscompare",
        &[-1, 1, 0],
    );
    leaves(
        "s\" a\" s\" b\" str<  '7' digit?  'a' digit?  ':' digit?  hex 'a' digit?",
        &[-1, 7, -1, 0, 0, 10, -1],
    );
    leaves("0. d0<= 0. d0>= -1. d0>=  -1. 1. du<=  -1. 1. du>=  1 1 u= 1 1 u<>", &[-1, -1, 0, 0, -1, -1, 0]);
    leaves("s\" abc\" save-mem 2 extend-mem  -rot tuck - swap c@", &[5, 3, 97]);
    leaves(
        "avariable v  5 aconstant c  here c a, @  : t [ 6 ] aliteral ; t  9 maxaligned char-",
        &[5, 6, 15],
    );
    prints(
        "hex 10 4 dec.r  also editor root order  seal get-order . drop",
        "  16FORTH FORTH FORTH current: FORTH 1 ",
    );
    leaves(
        ": put block dup 1024 blank swap move update ;
         s\" 1 +load 1 2 +thru\" 4 put  s\" 5\" 5 put  s\" 6\" 6 put  4 load",
        &[5, 5, 6],
    );
    assert_eq!(output(&mut Forth::new(Folder(&[("a.fs", "#! /bin/forth\n1 .")])), "include a.fs"), "1 ");
}
