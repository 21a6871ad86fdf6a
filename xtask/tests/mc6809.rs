//! The MC6809 vector runner, through its command line.

use std::process::Command;

use serde_json::{Value, json};

/// Gives the exit status and the output.
fn run(vector: &Value) -> (Option<i32>, String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, json!([vector]).to_string()).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    let output = command.args(["vectors", "mc6809"]).arg(file.path()).output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

/// `STA ,X`, with a wrong V that the mask hides.
fn store() -> Value {
    let state = |pc, cc, ram| json!({"pc": pc, "s": 0, "u": 0, "x": 50, "y": 0, "dp": 0, "a": 7, "b": 0, "cc": cc, "ram": ram});
    json!({
        "id": "A7", "op": "STA", "bytes": [0xA7, 0x84], "cycles": 4, "cc_mask": 0xFD,
        "initial": state(100, 0, json!([[100, 0xA7], [101, 0x84]])),
        "final": state(102, 2, json!([[50, 7]])),
        "bus": [[100, 0xA7, "r"], [101, 0x84, "r"], [102, 0, "r"], [50, 7, "w"]],
    })
}

#[test]
fn a_vector_that_agrees_with_the_data_sheet_passes() {
    assert_eq!(run(&store()), (Some(0), "1 passed, 0 failed\n".into()));
}

#[test]
fn a_difference_in_any_part_of_a_6809_is_a_failure() {
    for (field, wrong, complaint) in [
        ("/bytes", json!([0xA7, 0x84, 0]), "the length is 2, expected 3"),
        ("/cycles", json!(5), "after a step, the cycle count is 4, expected 5"),
        ("/cc_mask", json!(0xFF), "after a step, CC is 0, expected 2"),
        ("/final/pc", json!(103), "after a run, PC is 102, expected 103"),
        ("/final/ram", json!([]), "after a run, ram[50] is 7, expected 0"),
        ("/bus/3/2", json!("r"), "bus cycle 3 is"),
    ] {
        let mut vector = store();
        *vector.pointer_mut(field).unwrap() = wrong;
        let (status, stdout) = run(&vector);
        assert_eq!(status, Some(1), "{field}");
        assert!(stdout.contains(complaint) && stdout.ends_with("\n0 passed, 1 failed\n"), "{stdout}");
    }
}
