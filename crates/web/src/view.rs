//! The present, in the form of `web/src/protocol.ts`.

use fourfold_debug::{Debugger, Host};
use serde_json::{Map, Value, json};

use crate::page::Page;
use crate::plan::CHIP_PROGRAM;
use crate::threading;

/// So many items of a stack are shown.
pub const SHOWN: usize = 64;

pub fn of(debugger: &mut Debugger<Page>) -> Value {
    let (view, newest) = (debugger.view(), debugger.newest_word());
    let page = debugger.host();
    let line = match view.node {
        Some(_) => line_of_opcode(&view.instruction),
        None => page.lines.present(page.session()),
    };
    let machine = page.session().machine();
    let indicators: Map<String, Value> =
        machine.indicators().into_iter().map(|(name, value)| (name, value.into())).collect();
    let fields = view
        .fields
        .iter()
        .map(|field| json!({ "name": field.name, "bits": field.bits, "meaning": field.meaning }));
    let grid = view
        .grid
        .iter()
        .map(|status| json!({ "node": status.node, "verb": status.verb, "sides": status.sides }));
    json!({
        "cycles": view.cycles.0,
        "seconds": machine.clock().duration(view.cycles).as_secs_f64(),
        "isInPast": view.is_in_past,
        "depth": view.stack.len(),
        "stack": Vec::from_iter(view.stack.iter().take(SHOWN).map(|(number, _)| number.to_string())),
        "returns": Vec::from_iter(view.returns.iter().take(SHOWN)),
        "word": view.word,
        "listing": Vec::from_iter(view.listing.iter().map(|piece| &piece.text)),
        "isSource": view.is_source,
        "mark": view.mark,
        "instruction": view.instruction,
        "registers": view.registers,
        "fields": Vec::from_iter(fields),
        "node": view.node,
        "grid": Vec::from_iter(grid),
        "newest": newest,
        "line": line,
        "threading": threading::of(page.session()),
        "indicators": indicators,
        "screen": machine.display().map(|page| page.rows),
    })
}

/// The editor's line, from a node's source such as `line:3: dup +`.
fn line_of_opcode(source: &str) -> Option<usize> {
    source.strip_prefix(CHIP_PROGRAM)?.split(':').nth(1)?.parse().ok()
}
