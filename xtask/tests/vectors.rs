//! The vector runner, through its command line.

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/fixtures/nc4000.json");

struct Outcome {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

fn run_file(path: &Path) -> Outcome {
    let output =
        Command::new(env!("CARGO_BIN_EXE_xtask")).args(["vectors", "nc4000"]).arg(path).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

fn run(vectors: Value) -> Outcome {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, vectors.to_string()).unwrap();
    run_file(file.path())
}

/// `7 !` with 5 on the stack.
fn local_store() -> Value {
    let x = json!({"latch": 1, "mask": 2, "dir": 3, "pins": 4});
    json!({
        "name": "local store", "octal": "157007", "code": [0o157007], "cycles": 2,
        "before": {"P": 100, "C": 1, "MD": 2, "SR": 3, "ds": [5, 6, 7], "rs": [8, 9], "x": x},
        "after": {"P": 101, "C": 1, "MD": 2, "SR": 3, "ds": [6, 7], "rs": [8, 9], "x": x, "mem": [[7, 5]]},
    })
}

#[test]
fn the_nc4000_passes_all_its_vectors() {
    let outcome = run_file(Path::new(FIXTURE));
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(0), "415 passed, 0 failed\n"));
}

#[test]
fn a_difference_in_any_part_of_the_state_is_a_failure() {
    for (field, wrong, complaint) in [
        ("/cycles", json!(1), "the cycle count is 2, expected 1"),
        ("/after/P", json!(102), "P is 101, expected 102"),
        ("/after/C", json!(0), "C is 1, expected 0"),
        ("/after/MD", json!(0), "MD is 2, expected 0"),
        ("/after/SR", json!(0), "SR is 3, expected 0"),
        ("/after/ds", json!([6, 0]), "ds is [6, 7], expected [6, 0]"),
        ("/after/ds", json!([6]), "the depth of ds is 2, expected 1"),
        ("/after/rs", json!([8, 0]), "rs is [8, 9], expected [8, 0]"),
        ("/after/rs", json!([8]), "the depth of rs is 2, expected 1"),
        ("/after/mem", json!([[7, 6]]), "mem[7] is 5, expected 6"),
        ("/after/mem", json!([]), "mem[7] is 5, expected 0"),
        ("/after/x/latch", json!(0), "the X port is"),
    ] {
        let mut vector = local_store();
        *vector.pointer_mut(field).unwrap() = wrong;
        let Outcome { status, stdout, .. } = run(json!([local_store(), vector]));
        assert_eq!(status, Some(1), "{field}");
        assert!(stdout.starts_with("FAIL 2: local store (157007)\n"), "{stdout}");
        assert!(stdout.contains(complaint) && stdout.ends_with("\n1 passed, 1 failed\n"), "{stdout}");
    }
}

#[test]
fn a_file_with_no_vectors_does_not_pass() {
    let outcome = run(json!([]));
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(1), "0 passed, 0 failed\n"));
    assert!(outcome.stderr.contains("holds no vectors"));
}

#[test]
fn a_file_that_cannot_be_read_gives_status_2_and_the_reason() {
    let missing = run_file(Path::new("no-such-vectors.json"));
    assert_eq!(missing.status, Some(2));
    assert!(missing.stderr.contains("cannot read no-such-vectors.json"));

    let malformed = run(json!([{"name": "alone"}]));
    assert_eq!(malformed.status, Some(2));
    assert!(malformed.stderr.contains("missing field"));
}
