//! The present, in the form of `web/src/protocol.ts`.

use fourfold_debug::{Debugger, Host};
use serde_json::{Map, Value, json};

use crate::page::Page;

/// So many items of a stack are shown.
const SHOWN: usize = 64;

pub fn of(debugger: &mut Debugger<Page>) -> Value {
    let (view, newest) = (debugger.view(), debugger.newest_word());
    let machine = debugger.host().session().machine();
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
        "stack": Vec::from_iter(view.stack.iter().take(SHOWN).map(|(number, _)| number)),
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
        "indicators": indicators,
        "screen": machine.display().map(|page| page.rows),
    })
}
