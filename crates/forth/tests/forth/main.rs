//! The host Forth as its users see it. Expected values follow from the Forth-2012 standard.

mod allocation;
mod blocks;
mod common;
mod core_ext;
mod core_words;
mod descriptions;
mod doubles;
mod embedding;
mod errors;
mod exceptions;
mod facility;
mod file_access;
mod files;
mod floats;
mod gforth;
mod glossary;
mod help;
mod interrupts;
mod libraries;
mod locals;
mod safety;
mod search_order;
mod see;
mod strings;
mod tools;

use fourfold_forth::{Files, Forth};

/// Paths and their contents.
struct Folder(&'static [(&'static str, &'static str)]);

impl Files for Folder {
    fn read(&self, path: &str) -> std::io::Result<Vec<u8>> {
        let file = self.0.iter().find(|(name, _)| *name == path);
        file.map(|&(_, text)| text.into()).ok_or(std::io::ErrorKind::NotFound.into())
    }
}

fn system() -> Forth {
    Forth::new(Folder(&[]))
}

/// Interprets `source`, which must succeed, and returns what has been printed.
#[track_caller]
fn output(forth: &mut Forth, source: &str) -> String {
    if let Err(error) = forth.evaluate(source) {
        panic!("{error}");
    }
    String::from_utf8(forth.take_output()).unwrap()
}

#[track_caller]
fn prints(source: &str, expected: &str) {
    assert_eq!(output(&mut system(), source), expected);
}

/// Checks the whole stack that `source` leaves, from the bottom up.
#[track_caller]
fn leaves(source: &str, expected: &[i64]) {
    let mut forth = system();
    output(&mut forth, source);
    let shown = output(&mut forth, "DECIMAL .S");
    let cells: Vec<i64> = shown.split_whitespace().skip(1).map(|cell| cell.parse().unwrap()).collect();
    assert_eq!(cells, expected);
}

#[track_caller]
fn throws(source: &str, code: i64) {
    assert_eq!(system().evaluate(source).map_err(|error| error.code()), Err(Some(code)), "{source}");
}
