//! What the period systems printed and compiled. `fixtures/README.md` gives the formats.

use serde_json::Value;

use crate::harness::{project_file, typed, typed_with};

/// The cases of a fixture, less those that hold only for a period system's slips.
pub fn cases(file: &str) -> Vec<Value> {
    let text = std::fs::read(project_file(&format!("crates/fourfold/tests/fixtures/{file}"))).unwrap();
    let all: Vec<Value> = serde_json::from_slice(&text).unwrap();
    assert!(!all.is_empty());
    all.into_iter().filter(|case| case["original_only"] != true).collect()
}

pub fn field<'a>(case: &'a Value, name: &str) -> &'a str {
    case[name].as_str().unwrap_or_default()
}

pub fn replay(system: &str, options: &[&str]) {
    for case in cases(&format!("{system}/cases.json")) {
        let (name, input, output) = (field(&case, "name"), field(&case, "input"), field(&case, "output"));
        let outcome = typed_with(system, options, input);
        assert_eq!(outcome.status, i32::from(case["error"] == true), "{name}: {outcome:?}");
        if case["error"] == true {
            let transcript = typed_with(system, &[options, &["--transcript"]].concat(), input).ok();
            output.lines().filter(|line| !line.trim().is_empty()).fold(&transcript[..], |rest, line| {
                rest.split_once(line).unwrap_or_else(|| panic!("{name}: no {line:?} in {transcript:?}")).1
            });
        } else {
            let (got, want) = (outcome.out.replace('\n', ""), output.replace('\n', ""));
            assert!(
                got == want || case["tail"] == true && got.ends_with(&want),
                "{name}: {got:?}, not {want:?}"
            );
        }
    }
}

#[test]
fn cmforth_prints_what_the_original_printed() {
    replay("cmforth", &[]);
}

#[test]
fn cmforth_compiles_the_cells_that_the_original_compiled() {
    for case in cases("cmforth/encodings.json") {
        // Each expected cell becomes a phrase, so that the system itself supplies the addresses.
        let place = |target: &str| match target.strip_prefix('@').filter(|index| !index.is_empty()) {
            Some(index) => format!("' T {index} +"),
            None => format!("' {target}"),
        };
        let cells: Vec<&str> = field(&case, "cells").split(' ').collect();
        let mut input = format!("{}\nHERE ' T - {} - .", field(&case, "name"), cells.len());
        for (index, cell) in cells.iter().enumerate() {
            let expected = match (cell.strip_prefix("call:"), cell.split_once('+')) {
                (Some(target), _) => place(target),
                (_, Some((code, target))) => format!("OCTAL {code} DECIMAL {} 4095 AND +", place(target)),
                _ => format!("OCTAL {cell} DECIMAL"),
            };
            input += &format!("\n{expected}  ' T {index} + @ XOR .");
        }
        assert_eq!(typed("cmforth", &input).ok(), "0 ".repeat(cells.len() + 1), "{input}");
    }
}

#[test]
fn f83_prints_what_the_original_printed() {
    replay("f83", &[]);
}

#[test]
fn f83_assembles_the_bytes_that_the_original_assembled() {
    let (cases, mut input) = (cases("f83/encodings.json"), String::new());
    input += "WARNING OFF  : BYTES HEX HERE SWAP >BODY ?DO I C@ .2 LOOP DECIMAL CR ;\n";
    input.extend(cases.iter().map(|case| format!("CODE Z {} END-CODE  ' Z BYTES\n", field(case, "name"))));
    let output = typed("f83", &input).ok();
    assert_eq!(output.lines().count(), cases.len());
    for (case, line) in cases.iter().zip(output.lines()) {
        assert_eq!(line.trim(), field(case, "bytes"), "{}", field(case, "name"));
    }
}

#[test]
fn fig_prints_what_the_model_printed() {
    replay("fig", &[]);
}

#[test]
fn polyforth_prints_what_its_manuals_say() {
    replay("polyforth", &[]);
}
