//! Prints how many opcodes a second the simulator runs: `cargo run --release -p fourfold-f18 --example speed`.

use std::time::Instant;

use fourfold_f18::{Chip, NodeId};

#[allow(dead_code)]
#[path = "../tests/chip/support.rs"]
mod support;

const BUSY: &str =
    "@p >r | 1000 | dup 2* . + | over xor dup . | a! @p and . | 63 | call 9 | next 2 | jump 0 | inv 2/ ;";
const PING: &str = "@p b! | right | @p . + . | 1 | !b @b jump 2";
const PONG: &str = "@p b! | right | @b 2* !b . | jump 2";
const POLLER: &str = "@p a! | right | @b 2* 2* . | -if 2 | drop @ 2* . | ! jump 2";

fn measure(name: &str, programs: &[(u32, &str)], ticks: u64) {
    let rates = (0..5).map(|_| {
        let mut chip: Chip = support::chip(programs);
        let start = Instant::now();
        chip.run(&mut (), ticks);
        let seconds = start.elapsed().as_secs_f64();
        NodeId::all().map(|node| chip.node(node).opcodes).sum::<u64>() as f64 / seconds / 1e6
    });
    println!("{name:24}{:6.0} million opcodes a second, the best of 5", rates.fold(0.0, f64::max));
}

fn main() {
    let everywhere: Vec<_> = NodeId::all().map(|node| (node.coordinate(), BUSY)).collect();
    let sender = format!("@p b! | right | @p !b @b . | {} | jump 2", support::word("2* dup !p ."));
    measure("one busy node", &[(303, BUSY)], 300_000_000);
    measure("144 busy nodes", &everywhere, 2_000_000);
    measure("ping-pong", &[(302, PING), (303, PONG)], 200_000_000);
    measure("port execution", &[(302, &sender), (303, "jump right")], 200_000_000);
    measure("multiport execution", &[(302, &sender)], 200_000_000);
    measure("polling server", &[(302, PING), (303, POLLER)], 200_000_000);
}
