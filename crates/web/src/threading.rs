//! F83's inner interpreter on the 8086, in the form of `Threading` in `web/src/protocol.ts`.

use std::cmp::Ordering;

use fourfold_machine::{Address, Machine, Symbols};
use fourfold_systems::Session;
use fourfold_systems::debug_target::DebugTarget;
use serde_json::{Value, json};

/// So many cells of the thread are shown, and so many machine instructions.
const ROWS: usize = 6;
/// So many of those cells lie before the one that SI points to.
const CELLS_BEHIND: Address = 3;
/// `NEXT` is `LODSW`, `MOV BX,AX` and `JMP [BX]`.
const NEXT_INSTRUCTIONS: usize = 3;
/// A routine is listed from its start if the processor is within so many instructions of it.
const LONGEST_ROUTINE: usize = 64;
const ADDRESS_MASK: Address = 0xFFFF;

struct Reader<'a> {
    target: &'a dyn DebugTarget,
    machine: &'a dyn Machine,
    words: Symbols,
}

/// Null unless the machine is the PC. A program that is no F83 has only its machine code.
pub fn of(session: &Session) -> Value {
    let machine = session.machine();
    let (Some(si), Some(bx)) = (machine.register("SI"), machine.register("BX")) else { return Value::Null };
    let Some(target) = session.debug_targets().pop() else { return Value::Null };
    let reader = Reader { target: &*target, machine, words: session.words() };
    let pc = target.pc(machine);
    let Some(next) = reader.words.address_of("FORTH", ">NEXT").map(|constant| reader.cell(constant + 2))
    else {
        return json!({ "pc": pc, "code": reader.listing(pc, pc), "forth": null });
    };
    let in_next = Vec::from_iter(reader.addresses(next).take(NEXT_INSTRUCTIONS));
    // Until NEXT has copied the cell to BX, that register holds whatever the last word left there.
    let word = match in_next.iter().position(|&address| address == pc) {
        Some(0) => reader.cell(si),
        Some(1) => reader.cell(si.wrapping_sub(2)),
        Some(_) => bx,
        None if reader.words.at(bx).is_some() => bx,
        None => reader.cell(si.wrapping_sub(2)),
    };
    let routine = reader.cell(word);
    let first_cell = si.wrapping_sub(2 * CELLS_BEHIND);
    let thread = (0..ROWS as Address).map(|index| reader.described(first_cell.wrapping_add(2 * index), si));
    json!({
        "pc": pc,
        "code": reader.listing(routine, if in_next.contains(&pc) { routine } else { pc }),
        "forth": {
            "next": in_next,
            "thread": Vec::from_iter(thread),
            "word": { "address": word, "value": routine, "name": reader.name(word) },
        },
    })
}

impl Reader<'_> {
    fn cell(&self, address: Address) -> Address {
        self.target.cell(self.machine, address & ADDRESS_MASK)
    }

    fn name(&self, address: Address) -> Option<&str> {
        self.words.at(address).map(|word| &*word.name)
    }

    /// A cell of the thread that `si` is in, with the name of the word that it points to. The cells before the first are
    /// named for what they are.
    fn described(&self, address: Address, si: Address) -> Value {
        let value = self.cell(address);
        let name = match self.words.below(si.wrapping_sub(2)).map(|owner| address.cmp(&owner.address)) {
            Some(Ordering::Less) => Some("(header)"),
            Some(Ordering::Equal) => Some("(code field)"),
            _ => self.name(value),
        };
        json!({ "address": address & ADDRESS_MASK, "value": value, "name": name })
    }

    /// The addresses of the instructions from `start`, up to the first that does not go on to the next.
    fn addresses(&self, start: Address) -> impl Iterator<Item = Address> {
        std::iter::successors(Some(start), |&address| {
            let instruction = self.target.instruction(self.machine, address, &self.words);
            (!instruction.ends).then_some(address + instruction.length)
        })
    }

    /// Instructions around `pc`, with those before it if it is in the routine at `start`.
    fn listing(&self, start: Address, pc: Address) -> Vec<Value> {
        let behind = self.addresses(start).take(LONGEST_ROUTINE).position(|address| address == pc);
        let (first, skipped) = behind.map_or((pc, 0), |count| (start, count.saturating_sub(ROWS - 2)));
        let line = |address| {
            let text = self.target.instruction(self.machine, address, &self.words).text;
            json!({ "address": address, "text": text })
        };
        self.addresses(first).skip(skipped).take(ROWS).map(line).collect()
    }
}
