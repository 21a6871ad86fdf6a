//! The vector runner, through its command line.

use std::io::Write;
use std::path::Path;
use std::process::Command;

use flate2::{Compression, write::GzEncoder};
use serde_json::{Value, json};

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/fixtures/nc4000.json");

struct Outcome {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

fn run_file(path: &Path) -> Outcome {
    run_chip("nc4000", path)
}

fn run_chip(chip: &str, path: &Path) -> Outcome {
    let output =
        Command::new(env!("CARGO_BIN_EXE_xtask")).args(["vectors", chip]).arg(path).output().unwrap();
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

fn run_i8086(name: &str, contents: &[u8]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, contents).unwrap();
    run_chip("i8086", &path)
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

/// `OR [BX], AL`, which leaves AF undefined.
fn or_to_memory() -> Value {
    json!({
        "name": "or [bx], al", "bytes": [8, 7], "flags_mask": 0xFFEF,
        "initial": {"regs": {"ax": 1, "bx": 50, "ip": 100}, "ram": [[100, 8], [101, 7], [50, 2]]},
        "final": {"regs": {"ip": 102, "flags": 0xF016}, "ram": [[50, 3]]},
    })
}

#[test]
fn vectors_may_be_a_list_or_lines_and_either_may_be_compressed() {
    let (list, lines) =
        (json!([or_to_memory(), or_to_memory()]).to_string(), format!("{0}\n{0}\n", or_to_memory()));
    for (name, contents) in [
        ("v.json.gz", gzip(&list)),
        ("v.jsonl.gz", gzip(&lines)),
        ("v.json", list.into()),
        ("v.jsonl", lines.into()),
    ] {
        let outcome = run_i8086(name, &contents);
        assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(0), "2 passed, 0 failed\n"), "{name}");
    }
    assert_eq!(run_i8086("v.jsonl.gz", b"not compressed").status, Some(2));
}

#[test]
fn a_difference_in_any_part_of_an_8086_is_a_failure() {
    for (field, wrong, complaint) in [
        ("/bytes", json!([8, 7, 0]), "the length is 2, expected 3"),
        ("/flags_mask", json!(0xFFFF), "after a step, FLAGS is 61446, expected 61462"),
        ("/final/regs/ip", json!(103), "after a step, IP is 102, expected 103"),
        ("/final/ram", json!([]), "after a run, ram[50] is 3, expected 2"),
    ] {
        let mut vector = or_to_memory();
        *vector.pointer_mut(field).unwrap() = wrong;
        let Outcome { status, stdout, .. } = run_i8086("v.jsonl", vector.to_string().as_bytes());
        assert_eq!(status, Some(1), "{field}");
        assert!(stdout.contains(complaint) && stdout.ends_with("\n0 passed, 1 failed\n"), "{stdout}");
    }
}
