//! The step that ends a block: a jump, a branch, a call or a return.

use super::block::{Block, Test, Value};
use super::step::{Kind, Step};
use crate::Cell;
use crate::code::{Label, Op};
use crate::inner::return_cell;

/// The step for the operation at `site` that ends a block, and its operands. Its target is still a label.
pub fn last_step(block: &mut Block, op: Option<Op>, site: Label) -> (Step, Vec<Value>) {
    let step = |kind, target| Step { target, n: return_cell(site + 1), ..Step::new(kind) };
    let plain = match op {
        Some(Op::Jump(to)) => step(Kind::Jump, to),
        Some(Op::Leave(to)) => {
            block.drop_returns(2);
            step(Kind::Jump, to)
        }
        Some(Op::JumpIfZero(to)) => {
            let flag = block.pop();
            return branch(block.is_zero(flag), to);
        }
        Some(Op::Loop(to)) => step(Kind::Loop, to),
        Some(Op::PlusLoop(to)) => match block.pop() {
            Value { base: None, offset: offset @ 0.. } => {
                Step { n: offset, ..step(Kind::PlusLoopNumber, to) }
            }
            amount => return (step(Kind::PlusLoop, to), vec![amount]),
        },
        Some(Op::QuestionDo(to)) => {
            let [limit, index] = block.take();
            return (step(Kind::QuestionDo, to), vec![limit, index]);
        }
        Some(Op::Call(code)) => step(Kind::Call, code),
        Some(Op::Does { code, body }) => {
            block.stack.push(Value::number(body));
            step(Kind::Call, code)
        }
        Some(Op::Exit) => Step::new(Kind::Exit),
        Some(op @ (Op::Execute | Op::Deferred(_))) => {
            block.perform(if let Op::Deferred(address) = op { Op::Value(address) } else { Op::Offset(0) });
            let kind = if matches!(op, Op::Execute) { Kind::Execute } else { Kind::Deferred };
            return (step(kind, site), block.stack.last().copied().into_iter().collect());
        }
        Some(Op::Allocate) => {
            // This makes the block need the size on the stack.
            block.perform(Op::Offset(0));
            step(Kind::Allocate, site)
        }
        _ => step(Kind::Plain, site),
    };
    (plain, Vec::new())
}

/// The jump that is taken when a test holds. A comparison with a number is a test for a range.
fn branch(Test { kind, operands: [a, b], is_negated }: Test, target: Label) -> (Step, Vec<Value>) {
    let range = match (kind, a.base, b.base) {
        (Kind::Equal, _, None) => Some((a, b.offset, 1)),
        (Kind::Less, _, None) => Some((a, Cell::MIN, b.offset.wrapping_sub(Cell::MIN))),
        (Kind::Below, _, None) => Some((a, 0, b.offset)),
        (Kind::Equal, None, _) => Some((b, a.offset, 1)),
        (Kind::Less, None, _) => Some((b, a.offset.wrapping_add(1), Cell::MAX.wrapping_sub(a.offset))),
        (_, None, _) => Some((b, a.offset.wrapping_add(1), !a.offset)),
        _ => None,
    };
    let (kinds, n, m, operands) = match (range, kind) {
        (Some((value, low, count)), _) => {
            ([Kind::JumpIfWithin, Kind::JumpUnlessWithin], low, count, vec![value])
        }
        (None, Kind::Equal) => ([Kind::JumpIfEqual, Kind::JumpUnlessEqual], 0, 0, vec![a, b]),
        (None, Kind::Less) => ([Kind::JumpIfLess, Kind::JumpUnlessLess], 0, 0, vec![a, b]),
        (None, _) => ([Kind::JumpIfBelow, Kind::JumpUnlessBelow], 0, 0, vec![a, b]),
    };
    (Step { target, n, m, ..Step::new(kinds[usize::from(is_negated)]) }, operands)
}
