//! Stopping a program whose steps are slow, and the words that work in pieces so that it can be stopped.

use std::io::{self, Cursor};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use fourfold_forth::{Context, File, FileSystem, Interrupt, Mode, Terminal};

use crate::{leaves, output, system};

/// A region of many pieces, with a hash of the place in each cell.
const REGION: &str = "200000 CONSTANT N  N 8 + ALLOCATE THROW CONSTANT A  N 8 + ALLOCATE THROW CONSTANT B
                      : MARK  N 8 + 0 DO  I 2654435761 *  OVER I + !  8 +LOOP DROP ;  A MARK  B MARK ";

/// It interrupts whenever it is asked.
struct Interrupting;

impl Terminal for Interrupting {
    fn print(&mut self, _bytes: &[u8]) -> Result<(), Interrupt> {
        Ok(())
    }

    fn poll(&mut self) -> Result<(), Interrupt> {
        Err(Interrupt)
    }
}

/// Every file has these contents.
struct Always(Vec<u8>);

impl FileSystem for Always {
    fn open(&mut self, _path: &str, _mode: Mode) -> io::Result<Box<dyn File>> {
        Ok(Box::new(Cursor::new(self.0.clone())))
    }
}

#[test]
fn one_step_over_a_large_region_can_be_interrupted() {
    for step in [
        "B N ERASE",
        "B B 1+ N MOVE",
        "B B 1+ N CMOVE",
        "B B 1+ N CMOVE>",
        "B N B N COMPARE",
        "B N S\" x\" SEARCH",
        "B N B UNESCAPE",
        "B N TYPE",
        "B N F READ-FILE",
        "B N F READ-LINE",
        "B N F WRITE-FILE",
    ] {
        let mut forth = system();
        forth.grant_files(Always(vec![0; 8_000_000]));
        output(
            &mut forth,
            "8000000 CONSTANT N  N 1+ ALLOCATE THROW CONSTANT B  S\" f\" R/W OPEN-FILE THROW CONSTANT F",
        );
        forth.attach_terminal(Interrupting);
        assert_eq!(forth.evaluate(step).map_err(|error| error.code()), Err(Some(-28)), "{step}");
    }
}

#[test]
fn a_flag_stops_the_program_right_after_the_word_during_which_it_was_set() {
    let (mut forth, flag) = (system(), Arc::new(AtomicBool::new(false)));
    forth.attach_terminal(Interrupting);
    forth.watch_interrupt_flag(Arc::clone(&flag));
    let signal = Arc::clone(&flag);
    let slow = move |_: &mut Context| {
        signal.store(true, Ordering::SeqCst);
        Ok(())
    };
    forth.define("SLOW", slow).unwrap();
    let error = forth.evaluate("VARIABLE V  : T 7 V ! SLOW 8 V ! ;  T").unwrap_err();
    flag.store(false, Ordering::SeqCst);
    forth.evaluate("V @").unwrap();
    assert_eq!((error.code(), forth.context().pop().ok()), (Some(-28), Some(7)));
}

#[test]
fn a_long_move_may_overlap_either_way() {
    leaves(&format!("{REGION} A A 3 + N MOVE  A 3 + N B N COMPARE"), &[0]);
    leaves(&format!("{REGION} A 3 + A N MOVE  A N B 3 + N COMPARE"), &[0]);
}

#[test]
fn a_long_cmove_repeats_its_first_character_to_the_end() {
    leaves(&format!("{REGION} B N 7 FILL  7 A C!  A A 1+ N 1- CMOVE  A N B N COMPARE"), &[0]);
    leaves(&format!("{REGION} B N 7 FILL  7 A N + 1- C!  A 1+ A N 1- CMOVE>  A N B N COMPARE"), &[0]);
}

#[test]
fn a_long_comparison_is_decided_by_the_first_difference_and_then_by_length() {
    let differ = "1 A 70000 + C!  2 B 70000 + C!  2 A 150000 + C!  1 B 150000 + C!";
    leaves(&format!("{REGION} A N B N 1- COMPARE  {differ}  A N B N COMPARE"), &[1, -1]);
}

#[test]
fn a_long_search_finds_a_match_wherever_it_lies() {
    for place in [65_533, 65_536, 199_994] {
        let search = format!("S\" needle\" A {place} + SWAP MOVE  A N S\" needle\" SEARCH  ROT A -");
        leaves(&format!("{REGION} {search}"), &[200_000 - place, -1, place]);
    }
    leaves(&format!("{REGION} A N B 80000 + 120000 SEARCH  ROT A -"), &[120_000, -1, 80_000]);
}

#[test]
fn a_long_line_is_read_whole() {
    let mut forth = system();
    forth.grant_files(Always([&[b'x'; 65_536][..], b"\r\n", &[b'y'; 131_072]].concat()));
    let source = "S\" f\" R/O OPEN-FILE THROW CONSTANT F  : LINE  A N F READ-LINE . . . ;  LINE LINE LINE";
    assert_eq!(output(&mut forth, &format!("{REGION} {source}")), "0 -1 65536 0 -1 131072 0 0 0 ");
}
