//! The words that ga-tools 0.2 assembles from the same sources.

use serde_json::Value;

#[test]
fn every_recorded_program_assembles_to_the_words_of_ga_tools() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../fixtures/encodings.json")).unwrap();
    assert!(!cases.is_empty());
    for case in cases {
        let program = fourfold_ga::assemble_text(case["source"].as_str().unwrap()).unwrap();
        let nodes: Value = serde_json::from_str(&program.json()).unwrap();
        assert_eq!(nodes, case["nodes"], "{}", case["name"]);
    }
}
