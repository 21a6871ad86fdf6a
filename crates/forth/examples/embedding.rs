//! A Forth inside a Rust program: words from closures, a step budget, and files that are withheld and granted.

use std::cell::RefCell;
use std::io::{self, Cursor, ErrorKind};
use std::rc::Rc;

use fourfold_forth::{File, FileSystem, Forth, Mode, NoFiles, Throw};

/// Lets a script read one file, and nothing else.
struct Settings;

impl FileSystem for Settings {
    fn open(&mut self, path: &str, mode: Mode) -> io::Result<Box<dyn File>> {
        match path {
            "greeting.txt" if !mode.writes && !mode.creates => Ok(Box::new(Cursor::new(b"hello".to_vec()))),
            _ => Err(ErrorKind::PermissionDenied.into()),
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut forth = Forth::new(NoFiles);

    // A word from a closure. It takes from the stack, and may throw.
    let speeds = Rc::new(RefCell::new(Vec::new()));
    let log = Rc::clone(&speeds);
    forth.define("SPEED!", move |context| match context.pop()? {
        speed @ 0..=100 => {
            log.borrow_mut().push(speed);
            Ok(())
        }
        _ => Err(Throw::abort("the speed is out of range")),
    })?;
    forth.evaluate(": RAMP ( n -- )  0 DO  I 50 * SPEED!  LOOP ;  3 RAMP")?;
    assert_eq!(*speeds.borrow(), [0, 50, 100]);
    assert_eq!(forth.evaluate("4 RAMP").unwrap_err().code(), Some(-2));

    // Inputs and results pass on the stack.
    forth.context().push(12)?;
    forth.evaluate("DUP *")?;
    assert_eq!(forth.context().pop()?, 144);

    // No call may now run for longer than this, whatever it catches.
    forth.limit_steps(100_000);
    assert_eq!(forth.evaluate(": SPIN BEGIN AGAIN ;  ' SPIN CATCH").unwrap_err().code(), None);

    // Files are out of reach until they are granted.
    let greet = r#"S" greeting.txt" SLURP-FILE TYPE"#;
    assert_eq!(forth.evaluate(greet).unwrap_err().code(), Some(-37));
    forth.grant_files(Settings);
    forth.evaluate(greet)?;
    assert_eq!(forth.take_output(), b"hello");
    Ok(())
}
