//! The Facility word set, and the words for arguments and clocks. Keys send what xterm's do.

use std::time::Duration;

use fourfold_forth::Environment;

use crate::{leaves, output, prints, system, throws};

#[track_caller]
fn reads(keys: &str, source: &str, expected: &str) {
    let mut forth = system();
    forth.type_keys(keys.as_bytes());
    assert_eq!(output(&mut forth, source), expected, "{keys:?}");
}

#[test]
fn ekey_names_each_special_key() {
    let keys = "[D LEFT,[C RIGHT,[A UP,OB DOWN,[H HOME,[F END,[5~ PRIOR,[6~ NEXT,[2~ INSERT,[3~ DELETE,OP F1,OQ F2,\
        OR F3,OS F4,[15~ F5,[17~ F6,[18~ F7,[19~ F8,[20~ F9,[21~ F10,[23~ F11,[24~ F12,\
        [1;2A UP K-SHIFT-MASK OR,[1;5C RIGHT K-CTRL-MASK OR,[3;3~ DELETE K-ALT-MASK OR";
    for (sequence, name) in keys.split(',').map(|key| key.split_once(' ').unwrap()) {
        let source = format!("EKEY EKEY>CHAR . EKEY>FKEY . K-{name} = . EKEY? .");
        reads(&format!("\x1B{sequence}"), &source, "0 -1 -1 0 ");
    }
}

#[test]
fn a_character_or_a_lone_escape_is_no_special_key() {
    reads("a", "KEY? . EKEY EKEY>FKEY . EKEY>CHAR . . KEY? .", "-1 0 -1 97 0 ");
    reads("\x1Bx\x1B[", "EKEY . EKEY . EKEY . EKEY .", "27 120 27 91 ");
}

#[test]
fn accept_meets_the_end_of_the_input_only_once() {
    reads("abc\r\n", ": A PAD 2 ACCEPT . ; A A ' A CATCH .", "2 0 -39 ");
}

#[test]
fn standard_input_and_output_are_files() {
    reads(
        "one\ntwo",
        "PAD DUP 9 STDIN READ-LINE 2DROP STDOUT WRITE-LINE . STDIN SLURP-FID TYPE",
        "one\n0 two",
    );
}

#[test]
fn the_cursor_is_placed_in_decimal_from_1() {
    prints("HEX 9 13 AT-XY PAGE", "\x1B[20;10H\x1B[2J\x1B[1;1H");
}

#[test]
fn fields_are_aligned_as_their_kind_asks() {
    let source = "BEGIN-STRUCTURE S CFIELD: A FIELD: B 3 +FIELD C CFIELD: D END-STRUCTURE";
    leaves(&format!("{source} S 100 A 100 B 100 C 100 D"), &[20, 100, 108, 116, 119]);
}

/// A clock that only `MS` moves.
struct Stopwatch(Duration);

impl Environment for Stopwatch {
    fn now(&self) -> Duration {
        self.0
    }
    fn time_and_date(&self) -> [i64; 6] {
        [1, 2, 3, 4, 5, 2012]
    }
    fn processor_time(&self) -> Duration {
        Duration::from_micros(7)
    }
    fn sleep(&mut self, time: Duration) {
        self.0 += time;
    }
}

#[test]
fn time_comes_from_the_environment_or_not_at_all() {
    let mut forth = system();
    forth.grant_environment(Stopwatch(Duration::ZERO));
    assert_eq!(output(&mut forth, "123 MS -1 MS UTIME D. CPUTIME D+ D."), "123000 7 ");
    assert_eq!(output(&mut forth, "TIME&DATE . . . . . ."), "2012 5 4 3 2 1 ");
    throws("1 MS", -21);
    throws("TIME&DATE", -21);
}

#[test]
fn next_arg_uses_the_arguments_up() {
    let mut forth = system();
    forth.set_arguments(["tool", "a", "bc"]);
    let source = "ARGC ? 2 ARG TYPE NEXT-ARG NEXT-ARG 2SWAP TYPE TYPE NEXT-ARG . . ARGC ? 0 ARG TYPE";
    assert_eq!(output(&mut forth, source), "3 bcabc0 0 1 tool");
}
