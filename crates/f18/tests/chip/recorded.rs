//! Programs with final states that a model of the data book and other simulators agree on.

use fourfold_f18::{Chip, Exit, Start, WaitKind};
use serde_json::{Value, json};

use crate::support::{id, load};

fn numbers(list: &Value) -> impl Iterator<Item = Option<u32>> {
    list.as_array().unwrap().iter().map(|value| value.as_u64().map(|number| number as u32))
}

fn check_every_run(finish: impl Fn(&mut Chip)) {
    let runs: Vec<Value> = serde_json::from_str(include_str!("../fixtures/runs.json")).unwrap();
    for run in runs {
        let mut chip = Chip::idle();
        for (node, program) in run["nodes"].as_object().unwrap() {
            let node = id(node.parse().unwrap());
            load(&mut chip, node, &numbers(&program["words"]).flatten().collect::<Vec<_>>());
            chip.start(node, Start { p: program["start"].as_u64().unwrap() as u16, ..Start::default() });
        }
        let loaded = chip.clone();
        finish(&mut chip);
        for (node, expected) in run["final"].as_object().unwrap() {
            let node = id(node.parse().unwrap());
            let (state, name) = (chip.node(node), format!("{} in {node}", run["name"]));
            let wait = state.waiting.expect(&name);
            let on = match wait.kind {
                WaitKind::Fetch => "fetch",
                WaitKind::Read => "read",
                WaitKind::Write => "write",
                WaitKind::Hung | WaitKind::Polling => "neither",
            };
            assert_eq!(json!({"on": on, "address": wait.address}), expected["waiting"], "{name}");
            assert_eq!(json!([state.p, state.b]), json!([expected["p"], expected["b"]]), "{name}");
            assert_eq!(state.opcodes, expected["ops"], "{name}");
            assert!(expected["a"].is_null() || expected["a"] == state.a, "{name}: A");
            for (cells, key) in [(&state.data[..], "data"), (&state.returns[..], "ret")] {
                let agree =
                    numbers(&expected[key]).zip(cells).all(|(want, &got)| want.is_none_or(|w| w == got));
                assert!(agree, "{name}: {key} is {cells:?}");
            }
            let mut ram = loaded.node(node).ram;
            for (cell, value) in expected["ram"].as_object().unwrap() {
                ram[cell.parse::<usize>().unwrap()] = value.as_u64().unwrap() as u32;
            }
            assert_eq!(state.ram, ram, "{name}");
        }
    }
}

#[test]
fn running_gives_the_recorded_states() {
    check_every_run(|chip| assert_eq!(chip.run(&mut (), 1 << 30), Exit::Quiet));
}

#[test]
fn stepping_gives_the_recorded_states() {
    check_every_run(|chip| while chip.step(&mut ()).is_some() {});
}
