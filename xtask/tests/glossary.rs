//! The glossaries in `docs` follow the source.

use std::process::Command;

#[test]
fn the_glossaries_are_up_to_date() {
    let output = Command::new(env!("CARGO_BIN_EXE_xtask")).args(["glossary", "--check"]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
