//! Register allocation: gives a basic block's values their slots, so that few need moving at its end.

use super::block::{Block, Id, Node, Value};
use super::step::{ANCHOR, FIRST_SPARE, INDEX, Kind, Slot, Step};
use crate::Cell;
use crate::code::Label;

/// The last use of a value that outlasts the block's work.
const TO_THE_END: usize = usize::MAX;

pub struct Allocation {
    /// Each with the sites that it comes from.
    pub steps: Vec<(Step, Vec<Label>)>,
    /// Where the values for the block's last step are.
    pub operands: Vec<Slot>,
}

/// A slot is to get the cell in another, if any, plus a number.
#[derive(Clone, Copy)]
struct Move {
    to: Slot,
    from: Option<Slot>,
    offset: Cell,
}

struct Slots {
    /// By node.
    homes: Vec<Slot>,
    /// By slot: the last node that reads what is there.
    needed_until: [usize; 256],
}

fn slot_at(height: i32) -> Option<Slot> {
    Slot::try_from(ANCHOR + height).ok().filter(|&slot| slot < FIRST_SPARE)
}

impl Slots {
    fn spare(&self, now: usize) -> Option<Slot> {
        (FIRST_SPARE..INDEX).find(|&slot| self.needed_until[usize::from(slot)] <= now)
    }

    fn take_spare(&mut self) -> Option<Slot> {
        let slot = self.spare(TO_THE_END - 1)?;
        self.needed_until[usize::from(slot)] = TO_THE_END;
        Some(slot)
    }

    fn moving(&self, value: Value, to: Slot) -> Move {
        Move { to, from: value.base.map(|id| self.homes[id]), offset: value.offset }
    }
}

/// For each node, the last that reads it. One that has no effect and is never read has none.
fn last_uses(block: &Block, operands: &[Value]) -> Vec<Option<usize>> {
    let mut uses = vec![None; block.nodes.len()];
    block
        .stack
        .iter()
        .chain(operands)
        .filter_map(|value| value.base)
        .for_each(|id| uses[id] = Some(TO_THE_END));
    for (id, node) in block.nodes.iter().enumerate().rev() {
        if matches!(node, Node::SecondResult) && uses[id].is_some() {
            uses[id - 1].get_or_insert(id - 1);
        }
        if let Node::Work { step, operands, .. } = node
            && (uses[id].is_some() || !step.kind.is_pure())
        {
            uses[id].get_or_insert(id);
            for &operand in operands.iter().flatten() {
                uses[operand].get_or_insert(id);
            }
        }
    }
    uses
}

/// The block's steps, after which the stack is real. `None` if the window is too small for them.
pub fn allocate(block: &Block, operands: &[Value]) -> Option<Allocation> {
    let uses = last_uses(block, operands);
    let places: Vec<Slot> = (block.low..block.height()).map(slot_at).collect::<Option<_>>()?;
    let mut slots = Slots { homes: vec![INDEX; block.nodes.len()], needed_until: [0; 256] };
    for (id, node) in block.nodes.iter().enumerate() {
        if let Node::Given(height) = *node {
            slots.homes[id] = slot_at(height)?;
            slots.needed_until[usize::from(slots.homes[id])] = uses[id].unwrap_or(0);
        }
    }

    let mut steps = Vec::new();
    for (id, node) in block.nodes.iter().enumerate() {
        let (Node::Work { step, operands, sites }, Some(last_use)) = (node, uses[id]) else { continue };
        let mut place = |result: Id, last_use| {
            let is_home = |&(value, &slot): &(&Value, &Slot)| {
                value.base == Some(result) && slots.needed_until[usize::from(slot)] <= id
            };
            let home = block.stack.iter().zip(&places).find(is_home).map(|(_, &slot)| slot);
            let to = home.or(slots.spare(id))?;
            (slots.homes[result], slots.needed_until[usize::from(to)]) = (to, last_use);
            Some(to)
        };
        let to = place(id, last_use)?;
        // The second result is stored last, so it may take the slot of a first that is not used.
        let second = match block.nodes.get(id + 1) {
            Some(Node::SecondResult) => place(id + 1, uses[id + 1].unwrap_or(id))?,
            _ => 0,
        };
        let [a, b, c, d] = operands.map(|operand: Option<Id>| operand.map_or(0, |id| slots.homes[id]));
        steps.push((Step { to, second, a, b, c, d, ..*step }, sites.clone()));
    }

    let mut moves: Vec<Move> =
        block.stack.iter().zip(&places).map(|(&value, &to)| slots.moving(value, to)).collect();
    moves.retain(|change| change.from != Some(change.to) || change.offset != 0);
    let mut locate = |&value: &Value| {
        let on_stack = block.stack.iter().position(|&item| item == value).map(|index| places[index]);
        let home = value.base.filter(|_| value.offset == 0).map(|id| slots.homes[id]);
        on_stack.or(home.filter(|&home| moves.iter().all(|change| change.to != home))).or_else(|| {
            let spare = slots.take_spare()?;
            moves.push(slots.moving(value, spare));
            Some(spare)
        })
    };
    let operands = operands.iter().map(&mut locate).collect::<Option<_>>()?;
    steps.extend(in_order(moves, slots.take_spare()?).into_iter().map(|step| (step, Vec::new())));
    Some(Allocation { steps, operands })
}

/// Moves that are meant at once, in an order in which none overwrites what another has yet to read.
fn in_order(mut moves: Vec<Move>, spare: Slot) -> Vec<Step> {
    let mut steps = Vec::new();
    while !moves.is_empty() {
        let is_free =
            |change: &Move| moves.iter().all(|other| other.to == change.to || other.from != Some(change.to));
        let Move { to, from, offset } = match moves.iter().position(is_free) {
            Some(index) => moves.remove(index),
            // They form rings. One of them is broken by way of the spare slot.
            None => {
                let from = Some(moves[0].to);
                moves
                    .iter_mut()
                    .filter(|change| change.from == from)
                    .for_each(|change| change.from = Some(spare));
                Move { to: spare, from, offset: 0 }
            }
        };
        let kind = if from.is_some() { Kind::AddNumber } else { Kind::Number };
        steps.push(Step { to, a: from.unwrap_or(0), n: offset, ..Step::new(kind) });
    }
    steps
}
