//! The phrases of a boot stream, which a node executes as they come through a port.

use fourfold_f18::Instruction;
use fourfold_f18::Opcode::{self, *};

use crate::code::pack;
use crate::program::NodeCode;

/// Has a node store `data` through A.
pub(super) fn copy(words: &mut Vec<u32>, address: u16, store: Opcode, data: &[u32]) {
    if let Some(count) = data.len().checked_sub(1) {
        words.extend([pack([FetchP, AStore, FetchP]), address.into(), count as u32]);
        words.extend([pack([ToR]), pack([FetchP, store, Unext])]);
        words.extend(data);
    }
}

/// Has a node, whose B is still at io, set its registers and run its boot code. A is 0 unless it is given.
pub(super) fn set_up(words: &mut Vec<u32>, code: &NodeCode, io: Option<u32>) {
    let a = code.a.unwrap_or(0);
    match (io, code.b) {
        (None, None) => words.extend([pack([FetchP, AStore]), a]),
        (Some(io), None) => words.extend([pack([FetchP, StoreB, FetchP]), io, a, pack([AStore])]),
        (None, Some(b)) => words.extend([pack([FetchP, BStore, FetchP]), b, a, pack([AStore])]),
        (Some(io), Some(b)) => {
            words.extend([pack([FetchP, StoreB, FetchP, FetchP]), io, b, a, pack([AStore, BStore])])
        }
    }
    words.extend(&code.boot);
}

/// Has a node stack `data`, write it back to the port that it executes, and go to `start`.
pub(super) fn hand_back(words: &mut Vec<u32>, data: &[u32], start: u16) {
    words.extend([pack([FetchP, ToR, FetchP]), start.into(), data.len() as u32 - 1, pack([ToR])]);
    for group in data.rchunks(4) {
        words.push(pack(group.iter().map(|_| FetchP)));
        words.extend(group.iter().rev());
    }
    words.push(pack([StoreP, Unext, Return]));
}

/// How many values these words leave on the data stack, unless a call or a loop hides that.
pub(super) fn values_left(words: &[u32]) -> Option<usize> {
    let (mut words, mut depth) = (words.iter(), 0usize);
    while let Some(&word) = words.next() {
        for opcode in Instruction::decode(word).opcodes() {
            match opcode {
                FetchP => {
                    words.next();
                    depth += 1;
                }
                FetchPlus | FetchB | Fetch | Dup | RFrom | Over | A => depth += 1,
                StoreP | StorePlus | StoreB | Store | Plus | And | Xor | Drop | ToR | BStore | AStore => {
                    depth = depth.saturating_sub(1);
                }
                MultiplyStep | TwoStar | TwoSlash | Invert | Nop => {}
                Return | Execute | Jump | Call | Unext | Next | If | MinusIf => return None,
            }
        }
    }
    Some(depth)
}
