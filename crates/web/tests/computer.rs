//! The page's computer, run natively.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use fourfold_forth::{Environment, Interrupt, Terminal};
use fourfold_web::{Activity, Computer, HostForth, Kind, Plan, blocks_of, glossary_of, kind_of};
use serde_json::{Value, json};

fn run_until_idle(computer: &mut Computer) -> String {
    while computer.run(1e9, 1e3) == Activity::Busy {}
    String::from_utf8_lossy(&computer.take_output()).into()
}

#[test]
fn a_program_ends_at_its_first_error_which_is_told_with_its_line() {
    for system in ["cmforth", "f83", "fig", "polyforth"] {
        let mut computer = Computer::new(Plan::new(system.into())).unwrap();
        computer.type_source("6 7 * .\nNOPE\n11 11 * .", 1);
        let printed = run_until_idle(&mut computer);
        assert!(printed.contains("42") && !printed.contains("121"), "{printed}");
        assert!(computer.take_remarks()[0].starts_with("Line 2: NOPE"), "{system}");
    }
}

#[test]
fn a_file_can_be_included_from_the_editor_and_at_the_prompt() {
    for system in ["cmforth", "f83", "fig", "polyforth"] {
        let mut computer = Computer::new(Plan::new(system.into())).unwrap();
        computer.add_include("sq.fs".into(), ": SQ DUP * ;".into());
        computer.add_include("bad.fs".into(), "13 SQ .\nNOPE".into());
        computer.type_source("INCLUDE lib/sq.fs\n12 SQ .", 1);
        assert!(run_until_idle(&mut computer).contains("144"), "{system}");
        for keys in ["INCLUDE bax", "\x7Fd.f", "s\r"] {
            computer.type_keys(keys);
            assert_eq!(run_until_idle(&mut computer).contains("169"), keys == "s\r", "{system}");
        }
        assert!(computer.take_remarks()[0].starts_with("bad.fs:2: NOPE"), "{system}");
    }
}

#[test]
fn what_one_computer_has_written_another_can_read() {
    for system in ["cmforth", "f83", "fig", "polyforth"] {
        let mut first = Computer::new(Plan::new(system.into())).unwrap();
        first.type_keys("77 90 BLOCK ! UPDATE FLUSH\n");
        run_until_idle(&mut first);
        assert!(first.take_disk_change() && !first.take_disk_change());
        let mut plan = Plan::new(system.into());
        plan.set_disk("work.blk".into(), first.disk());
        let mut second = Computer::new(plan).unwrap();
        second.type_keys("90 BLOCK @ 255 AND 1000 + .\n");
        assert!(run_until_idle(&mut second).contains("1077"), "{system}");
    }
}

#[test]
fn a_run_that_has_no_time_leaves_the_program_to_the_next() {
    let mut computer = Computer::new(Plan::new("f83".into())).unwrap();
    run_until_idle(&mut computer);
    computer.type_source("6 7 * .", 1);
    assert_eq!(computer.run(0.0, 0.0), Activity::Busy);
    assert!(run_until_idle(&mut computer).contains("42"));
}

#[test]
fn a_dropped_disk_may_be_in_any_form_but_no_other_container() {
    let text = "\u{FEFF}%% fourfold blocks 1\n%% screen 0 pad 41\n".encode_utf16().flat_map(u16::to_le_bytes);
    for file in [Vec::from_iter(text), b"IMD 1.18:\x1A\x05\0\0\x01\x03\x01\x02A".into()] {
        assert_eq!((kind_of("a", &file), blocks_of(&file)), (Kind::Blocks, Ok(vec![b'A'; 1024])));
    }
    assert_eq!(blocks_of(b"PK\x03\x04").unwrap_err(), "it is a zip archive, not a block file");
}

#[test]
fn the_pc_has_a_picture_only_in_a_graphics_mode() {
    let mut computer = Computer::new(Plan::new("f83".into())).unwrap();
    computer.type_source("HEX CODE VIDEO  DX POP CX POP BX POP AX POP  10 INT  NEXT END-CODE", 1);
    run_until_idle(&mut computer);
    assert!(computer.picture().is_empty());
    computer.type_source("4 0 0 0 VIDEO  0C02 0 12C 96 VIDEO", 1);
    run_until_idle(&mut computer);
    let picture = computer.picture();
    assert_eq!(
        (picture.len(), &picture[4 * (150 * 320 + 300)..][..4]),
        (4 * 320 * 200, &[255, 85, 255, 255][..])
    );
}

/// Runs to the next breakpoint, and gives its line and the stack from its top.
fn run_to_breakpoint(computer: &mut Computer) -> Option<(usize, Value)> {
    loop {
        let activity = computer.run(1e9, 1e3);
        if let Some(line) = computer.take_breakpoint() {
            return Some((line, serde_json::from_str::<Value>(&computer.view()).unwrap()["stack"].take()));
        }
        if activity != Activity::Busy {
            return None;
        }
    }
}

#[test]
fn a_marked_line_stops_at_its_word_or_its_first_cell_or_before_it_is_typed() {
    let mark = |line: usize, words: &[&str], is_continued: bool| json!({ "line": line, "words": words, "isContinued": is_continued, "isEnd": false });
    let marks = json!([mark(1, &["SQ"], false), mark(3, &[], true), mark(5, &[], false)]);
    for system in ["cmforth", "f83", "fig", "polyforth"] {
        let mut computer = Computer::new(Plan::new(system.into())).unwrap();
        computer.type_source(": SQ DUP * ;\n: MORE SQ\n  1 + ;\n3 MORE\n.", 1);
        computer.set_breakpoints(&marks.to_string());
        let stops = Vec::from_iter(std::iter::from_fn(|| run_to_breakpoint(&mut computer)));
        assert_eq!(stops, [(1, json!(["3"])), (3, json!(["9"])), (5, json!(["10"]))], "{system}");
    }
}

#[test]
fn every_system_has_a_glossary_for_the_editor() {
    for system in ["cmforth", "f83", "fig", "polyforth", "ga144", "forth"] {
        let words: Vec<Value> = serde_json::from_str(&glossary_of(system)).unwrap();
        let is_dup =
            |word: &&Value| word["name"].as_str().is_some_and(|name| name.eq_ignore_ascii_case("DUP"));
        assert!(words.iter().find(is_dup).unwrap()["effect"].as_str().unwrap().starts_with('('), "{system}");
    }
}

/// A terminal whose user interrupts any program that runs for long enough to be asked.
#[derive(Clone, Default)]
struct Impatient(Rc<RefCell<Vec<u8>>>);

impl Terminal for Impatient {
    fn print(&mut self, bytes: &[u8]) -> Result<(), Interrupt> {
        self.0.borrow_mut().extend(bytes);
        Ok(())
    }

    fn poll(&mut self) -> Result<(), Interrupt> {
        Err(Interrupt)
    }
}

impl Environment for Impatient {
    fn now(&self) -> Duration {
        Duration::ZERO
    }

    fn time_and_date(&self) -> [i64; 6] {
        [0, 0, 0, 1, 1, 1970]
    }

    fn processor_time(&self) -> Duration {
        Duration::ZERO
    }

    fn sleep(&mut self, _time: Duration) {}
}

#[test]
fn the_host_forth_keeps_its_words_after_an_interrupt_and_its_stack_after_a_look() {
    let terminal = Impatient::default();
    let mut forth =
        HostForth::attached(Plan::new("forth".into()), terminal.clone(), terminal.clone()).unwrap();
    assert_eq!(forth.run_program(": SQ DUP * ;\n: SPIN BEGIN AGAIN ; SPIN").unwrap(), "Interrupted.");
    assert!(forth.run_program("1\nNOPE").unwrap().starts_with("Line 2: undefined word: NOPE"));
    assert_eq!(forth.run_line("2 7 SQ"), None);
    assert_eq!(serde_json::from_str::<Value>(&forth.view()).unwrap()["stack"], json!(["49", "2"]));
    assert_eq!(forth.run_line(". ."), None);
    assert_eq!(*terminal.0.borrow(), b"49 2 ");
}
