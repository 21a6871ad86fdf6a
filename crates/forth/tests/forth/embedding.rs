//! What a Rust program can do with a Forth.

use std::cell::Cell;
use std::rc::Rc;

use fourfold_forth::{Context, Interrupt, Terminal, Throw};

use crate::{output, system};

#[test]
fn a_closure_keeps_its_state_and_works_in_hot_code() {
    let (mut forth, mut total) = (system(), 0);
    let add = move |context: &mut Context| {
        total += context.pop()?;
        context.push(total)
    };
    forth.define("ADD", add).unwrap();
    assert_eq!(output(&mut forth, ": T 1001 0 DO I add DROP LOOP ; T 0 ' ADD EXECUTE ."), "500500 ");
}

#[test]
fn a_closure_reaches_memory_and_its_faults_are_thrown() {
    let mut forth = system();
    let reverse = |context: &mut Context| {
        let (length, address) = (context.pop()?, context.pop()?);
        context.memory(address, length).map(<[u8]>::reverse)
    };
    forth.define("REVERSE", reverse).unwrap();
    let source = "' REVERSE CATCH . S\" abc\" 2DUP REVERSE TYPE 0 5 ' REVERSE CATCH .";
    assert_eq!(output(&mut forth, source), "-4 cba-9 ");
}

#[test]
fn a_closure_throws_a_code_or_a_message() {
    let mut forth = system();
    forth.define("FAIL", |context| Err(Throw::new(context.pop()?))).unwrap();
    forth.define("REFUSE", |_| Err(Throw::abort("no motor"))).unwrap();
    assert_eq!(output(&mut forth, "0 FAIL 77 ' FAIL CATCH ."), "77 ");
    assert!(forth.evaluate("REFUSE").unwrap_err().to_string().starts_with("<input>:1: no motor"));
}

#[test]
fn the_steps_that_a_call_has_used_are_enough_for_it() {
    let source = ": T 3 0 DO LOOP ; T";
    let run = |limit| {
        let mut forth = system();
        forth.limit_steps(limit);
        forth.evaluate(source).map(|()| forth.steps_used()).map_err(|error| error.code())
    };
    let steps = run(u64::MAX).unwrap();
    assert_eq!((run(steps), run(steps - 1)), (Ok(steps), Err(None)));
}

/// Counts what is printed, and interrupts once that is over a million bytes.
struct Impatient(Rc<Cell<usize>>);

impl Terminal for Impatient {
    fn print(&mut self, bytes: &[u8]) -> Result<(), Interrupt> {
        assert!(bytes.len() < 200_000, "output is streamed");
        self.0.set(self.0.get() + bytes.len());
        Ok(())
    }

    fn poll(&mut self) -> Result<(), Interrupt> {
        if self.0.get() > 1_000_000 { Err(Interrupt) } else { Ok(()) }
    }
}

#[test]
fn a_terminal_interrupts_past_any_catch_and_the_definitions_stay() {
    let (mut forth, printed) = (system(), Rc::new(Cell::new(0)));
    forth.attach_terminal(Impatient(Rc::clone(&printed)));
    let error = forth.evaluate(": SPEW BEGIN PAD 999 TYPE AGAIN ; : T BEGIN ['] SPEW CATCH DROP AGAIN ; T");
    assert_eq!(error.unwrap_err().code(), Some(-28));
    printed.set(0);
    forth.evaluate("' SPEW DROP 12 .").unwrap();
    assert_eq!(printed.get(), 3);
}

#[test]
fn a_loop_that_keeps_catching_can_be_interrupted() {
    let mut forth = system();
    forth.attach_terminal(Impatient(Rc::new(Cell::new(usize::MAX))));
    forth.limit_steps(1_000_000);
    let error = forth.evaluate(": T BEGIN ['] ABORT CATCH DROP AGAIN ; T").unwrap_err();
    assert_eq!(error.code(), Some(-28));
}
