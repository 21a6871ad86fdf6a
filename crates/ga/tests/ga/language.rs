//! The parts of the language that the recorded encodings do not cover.

use std::io;

use fourfold_ga::{Error, Options, Program, Source, assemble};

use crate::rig::{node, program, run};

fn words(code: &str) -> Vec<u32> {
    program(&format!("node 303 {code}")).nodes[&node(303)].words.clone()
}

fn result(code: &str) -> u32 {
    run(&program(&format!("node 303 {code} warm ;")), &mut ()).node(node(303)).data[0]
}

/// Assembles the first file, which may include the others.
fn files(files: &[(&str, &str)], baud: u32) -> Result<Program, Error> {
    let mut read = |path: &str| match files.iter().find(|file| file.0 == path) {
        Some(file) => Ok(file.1.to_owned()),
        None => Err(io::ErrorKind::NotFound.into()),
    };
    assemble(&[Source { name: files[0].0.into(), text: files[0].1.into() }], &mut read, &Options { baud })
}

#[test]
fn both_spellings_of_an_opcode_give_one_word() {
    assert_eq!(words("inv xor >r r>"), words("- or push pop"));
    assert_eq!(words("asm\ninv xor >r\nr>"), words("asm\n- or push\npop"));
}

#[test]
fn else_chooses_one_branch() {
    assert_eq!([result("1 if 10 else 20 then"), result("0 if 10 else 20 then")], [10, 20]);
}

#[test]
fn repeat_and_again_go_back_to_begin() {
    assert_eq!(result("1 5 begin while  -1 + >r 2* r>  repeat drop"), 32);
    assert_eq!(result(": highest  begin -if ; then 2* again  : main 3 highest"), 0x30000);
}

#[test]
fn ahead_jumps_leap_calls_and_zif_counts() {
    assert_eq!(result("1 ahead 2 then"), 1);
    assert_eq!(result(": four  leap then 2* ;  : main 3 four"), 12);
    assert_eq!([result("7 0 >r zif 8 then"), result("5 >r zif 8 then r>")], [8, 4]);
}

#[test]
fn a_program_may_have_its_own_word_for_an_addition() {
    assert_eq!(words(": main else xor ; : else ; : xor or ;"), words(": main x y ; : x ; : y or ;"));
}

#[test]
fn equ_names_a_number_for_its_node_or_for_all_that_follow() {
    assert_eq!(words("equ n 5  equ m n  m , n org n 0"), words("5 , 5 org 5 0"));
    let program = program("equ out east  node 302,303  out");
    assert_eq!([302, 303].map(|at| program.nodes[&node(at)].words[1]), [0x1d5, 0x175]);
}

#[test]
fn a_labels_address_can_be_a_literal_or_data_before_it_is_defined() {
    assert_eq!(words("' x lit .. , x , ' x : x")[1..], [4, 4, 4]);
}

#[test]
fn a_transfer_that_cannot_reach_moves_past_the_literals_of_its_word() {
    assert_eq!(words("5 dup x  org 9 : x")[..3], words("5 dup .. x  org 9 : x")[..3]);
    assert_eq!(result(": main  @p dup x , 5  warm ;  org 20 : x  + ;"), 10);
}

#[test]
fn a_move_that_puts_an_earlier_transfer_out_of_reach_moves_that_too() {
    assert_eq!(result("dup dup ahead  dup dup warm  1 2 3 4 then 9"), 9);
}

#[test]
fn labels_under_p9_enter_extended_arithmetic_and_others_leave_it() {
    let code = ": plain + ;  +p9 : add + ;  : both  -1 1 plain drop  0 0 + ; -p9";
    assert_eq!(result(&format!("{code} : main clc  -1 1 add drop  0 0 add")), 1);
    assert_eq!(result(&format!("{code} : main clc  both")), 0);
}

#[test]
fn rom_names_belong_to_their_nodes() {
    let program = program("node 705,708 18ibits  node 003 18ibits@705 708.18ibits");
    assert_eq!(program.nodes[&node(705)].words, [0x120d9]);
    assert_eq!(program.nodes[&node(708)].words, [0x120cb]);
    assert_eq!(program.nodes[&node(3)].words, [0x120d9, 0x120cb]);
}

#[test]
fn a_stream_is_a_table_of_words_with_the_names_of_another_node() {
    let program = program("node 302 dup : x  node 303 stream{ into 302 thru !b  east x }stream");
    assert_eq!(program.nodes[&node(303)].words, words("0x1d5 call 1"));
}

#[test]
fn a_wire_copies_words_across_a_node() {
    let text = "node 301 east a! 7 ! warm ;  node 302-304 wire west east  node 305 west a! @ warm ;";
    assert_eq!(run(&program(text), &mut ()).node(node(305)).data[0], 7);
}

#[test]
fn unext_baud_is_a_bit_in_passes_of_2_4_nanoseconds() {
    for (baud, passes) in [(9600, 43402), (460_800, 904)] {
        assert_eq!(files(&[("a", "node 0 unext_baud")], baud).unwrap().nodes[&node(0)].words[1], passes);
    }
    assert!(files(&[("a", "node 0 unext_baud")], 0).is_err());
}

#[test]
fn chips_are_kept_apart_and_the_first_is_the_default() {
    let program = program("chip Host node 1 dup  chip target node 1,2 drop");
    assert_eq!((program.nodes.len(), program.chip_names().collect()), (1, vec!["host", "target"]));
    assert_eq!(program.clone().into_chip("TARGET").unwrap().nodes.len(), 2);
    assert_eq!(program.into_chip("other"), None);
}

#[test]
fn includes_are_relative_to_the_including_file_and_keep_their_own_places() {
    let main = "\u{feff}node 303\r\ninclude lib/A.ga\r\n\tdrop\r\n";
    let all =
        [("top/main.ga", main), ("top/lib/A.ga", "dup\ninclude b.ga"), ("top/lib/b.ga", "( a\nb ) over")];
    let program = files(&all, 9600).unwrap();
    let code = &program.nodes[&node(303)];
    assert_eq!(code.words, words("dup over drop"));
    let places = [0, 1, 2].map(|slot| code.place(0x240, slot).unwrap().to_string());
    assert_eq!(places, ["top/lib/A.ga:1:1", "top/lib/b.ga:2:5", "top/main.ga:3:2"]);
    assert_eq!(code.place(1, 0), None);
}

#[test]
fn an_include_cycle_is_spelt_out() {
    let error = files(&[("a.ga", "include b.ga"), ("b.ga", "include ./x/../a.ga")], 9600).unwrap_err();
    assert_eq!(error.message, "include cycle: a.ga includes b.ga includes a.ga");
}

#[test]
fn the_listing_shows_addresses_words_slots_and_labels() {
    let listing = program("node 3 /b left boot dup : main -2 { @p ! } main org 5 warm ;").listing();
    let lines = [
        "node 003  6 of 64 words  /p 0x00  /b 0x175",
        "  boot  249b2  dup . . .",
        ": main",
        "    00  05d48  @p @p call main",
        "    01  3fffe  , -2",
        "    02  05ab2  { @p ! . . }",
        "    05  100a9  jump warm",
    ];
    assert_eq!(listing.lines().collect::<Vec<_>>(), lines);
}
