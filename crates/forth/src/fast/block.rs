//! Symbolic execution of a basic block, which finds the values that it computes.

mod doubles;
mod floats;
mod operations;

use std::collections::BTreeMap;

use super::step::{Kind, Step};
use crate::Cell;
use crate::code::Label;
use crate::memory::ORIGIN;

/// A node's place among those of its block.
pub type Id = usize;

/// A cell, as far as it is known before the code runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value {
    /// With none, it is a plain number.
    pub base: Option<Id>,
    pub offset: Cell,
}

impl Value {
    pub const fn number(offset: Cell) -> Self {
        Self { base: None, offset }
    }

    fn of(id: Id) -> Self {
        Self { base: Some(id), offset: 0 }
    }

    fn plus(self, n: Cell) -> Self {
        Self { offset: self.offset.wrapping_add(n), ..self }
    }
}

pub enum Node {
    /// What was at this height of the stack when the block began.
    Given(i32),
    /// The copy of the loop's index.
    Index,
    /// A step, but for its slots.
    Work { step: Step, operands: [Option<Id>; 4], sites: Vec<Label> },
    /// The second result of the step in the node before.
    SecondResult,
}

/// A comparison that may yet be joined to a branch.
#[derive(Clone, Copy)]
pub struct Test {
    /// [`Kind::Equal`], [`Kind::Less`] or [`Kind::Below`].
    pub kind: Kind,
    pub operands: [Value; 2],
    pub is_negated: bool,
}

#[derive(Default)]
pub struct Block {
    pub nodes: Vec<Node>,
    /// The stack from the height `low` up. What lies below has not been touched.
    pub stack: Vec<Value>,
    pub low: i32,
    /// What has been pushed on the return stack, after so many cells were popped from it.
    returns: Vec<Value>,
    returns_popped: Cell,
    /// The cells of the return stack that have been read, by their depth at the start.
    return_items: BTreeMap<Cell, Value>,
    /// The top of the float stack, and the floats that it has taken the place of, the highest first.
    floats: Vec<Value>,
    floats_read: Vec<Value>,
    tests: BTreeMap<Id, Test>,
    /// The present operation, and the calls that it is in line in, the outermost first.
    pub sites: Vec<Label>,
}

impl Block {
    pub fn new(height: i32, has_index: bool) -> Self {
        let mut block = Self { low: height, ..Self::default() };
        if has_index {
            block.nodes.push(Node::Index);
            block.return_items.insert(0, Value::of(0));
        }
        block
    }

    pub fn height(&self) -> i32 {
        self.low + self.stack.len() as i32
    }

    pub fn pop(&mut self) -> Value {
        self.stack.pop().unwrap_or_else(|| {
            self.low -= 1;
            self.nodes.push(Node::Given(self.low));
            Value::of(self.nodes.len() - 1)
        })
    }

    /// In the order of a stack comment.
    pub fn take<const N: usize>(&mut self) -> [Value; N] {
        let mut values = [(); N].map(|()| self.pop());
        values.reverse();
        values
    }

    fn work<const N: usize>(&mut self, step: Step, operands: [Option<Id>; N]) -> Value {
        let operands = std::array::from_fn(|index| operands.get(index).copied().flatten());
        self.nodes.push(Node::Work { step, operands, sites: self.sites.iter().rev().copied().collect() });
        Value::of(self.nodes.len() - 1)
    }

    fn with_number(&mut self, kind: Kind, a: Option<Id>, n: Cell) -> Value {
        self.work(Step { n, ..Step::new(kind) }, [a])
    }

    /// A node that has just this value.
    fn node(&mut self, value: Value) -> Option<Id> {
        match value {
            Value { base: Some(id), offset: 0 } => Some(id),
            Value { base: None, offset } => self.with_number(Kind::Number, None, offset).base,
            Value { base, offset } => self.with_number(Kind::AddNumber, base, offset).base,
        }
    }

    /// The result of a step that has each of its operands in a slot.
    fn computed<const N: usize>(&mut self, step: Step, operands: [Value; N]) -> Value {
        let operands = operands.map(|operand| self.node(operand));
        self.work(step, operands)
    }

    fn unary(&mut self, kind: Kind, a: Value, n: Cell) -> Value {
        self.computed(Step { n, ..Step::new(kind) }, [a])
    }

    fn binary(&mut self, kind: Kind, operands: [Value; 2], n: Cell) -> Value {
        self.computed(Step { n, ..Step::new(kind) }, operands)
    }

    /// An operation whose operands may change places, with the step for when one is a number.
    fn commuting(
        &mut self,
        [kind, with_number]: [Kind; 2],
        fold: fn(Cell, Cell) -> Cell,
        [a, b]: [Value; 2],
    ) -> Value {
        match (a.base, b.base) {
            (None, None) => Value::number(fold(a.offset, b.offset)),
            (_, None) => self.unary(with_number, a, b.offset),
            (None, _) => self.unary(with_number, b, a.offset),
            _ => self.binary(kind, [a, b], 0),
        }
    }

    fn sum(&mut self, [a, b]: [Value; 2]) -> Value {
        let bases = match (a.base, b.base) {
            (Some(_), Some(_)) => self.work(Step::new(Kind::Add), [a.base, b.base]),
            _ => Value { base: a.base.or(b.base), offset: 0 },
        };
        bases.plus(a.offset).plus(b.offset)
    }

    fn product(&mut self, [a, b]: [Value; 2]) -> Value {
        if b == Value::number(1) {
            a
        } else {
            self.commuting([Kind::Multiply, Kind::MultiplyNumber], Cell::wrapping_mul, [a, b])
        }
    }

    fn shift(&mut self, [kind, with_number]: [Kind; 2], [a, count]: [Value; 2]) -> Value {
        match count {
            Value { base: None, offset: count @ 0..64 } => self.unary(with_number, a, count),
            _ => self.binary(kind, [a, count], 0),
        }
    }

    fn flag(&mut self, test: Test) -> Value {
        let flag = match test {
            Test { kind: Kind::Less, operands: [a, Value { base: None, offset: 0 }], is_negated: false } => {
                self.unary(Kind::ArithmeticShiftNumber, a, (Cell::BITS - 1).into())
            }
            _ => self.binary(test.kind, test.operands, crate::flag(test.is_negated)),
        };
        self.tests.insert(self.nodes.len() - 1, test);
        flag
    }

    fn compare(&mut self, kind: Kind, operands: [Value; 2], is_negated: bool) -> Value {
        self.flag(Test { kind, operands, is_negated })
    }

    /// The comparison that holds when a value is 0.
    pub fn is_zero(&self, value: Value) -> Test {
        let test = value.base.filter(|_| value.offset == 0).and_then(|id| self.tests.get(&id));
        let plain = Test { kind: Kind::Equal, operands: [value, Value::number(0)], is_negated: false };
        test.map_or(plain, |&test| Test { is_negated: !test.is_negated, ..test })
    }

    fn fetch(&mut self, kind: Kind, address: Value) -> Value {
        let (kind, base) = match (kind, address.base) {
            (Kind::Fetch, None) => (Kind::FetchAt, None),
            (_, None) => (kind, self.node(Value::number(0))),
            (_, base) => (kind, base),
        };
        self.with_number(kind, base, address.offset.wrapping_sub(ORIGIN))
    }

    fn store(&mut self, [kind, of_number]: [Kind; 2], [x, address]: [Value; 2]) -> [Value; 0] {
        let n = address.offset.wrapping_sub(ORIGIN);
        let (kind, operands) = match (kind, address.base) {
            (Kind::Store, None) => (Kind::StoreAt, [None, self.node(x)]),
            (_, None) => (kind, [self.node(Value::number(0)), self.node(x)]),
            (_, base) if x.base.is_none() => (of_number, [base, None]),
            (_, base) => (kind, [base, self.node(x)]),
        };
        nothing(self.work(Step { n, m: x.offset, ..Step::new(kind) }, operands))
    }

    /// The cell of the return stack that has `index` others above it.
    fn return_item(&mut self, index: usize) -> Value {
        let Some(below) = index.checked_sub(self.returns.len()) else {
            return self.returns[self.returns.len() - 1 - index];
        };
        let depth = self.returns_popped + below as Cell;
        self.return_items.get(&depth).copied().unwrap_or_else(|| {
            let item = self.with_number(Kind::ReturnItem, None, depth);
            self.return_items.insert(depth, item);
            item
        })
    }

    pub fn drop_returns(&mut self, count: usize) {
        (0..count).for_each(|_| self.returns_popped += Cell::from(self.returns.pop().is_none()));
    }

    /// Emits the pending changes to the return stack. Returns true if there were none.
    pub fn flush_returns(&mut self) -> bool {
        let is_same = self.returns_popped == 0 && self.returns.is_empty();
        if self.returns_popped > 0 {
            self.with_number(Kind::DropReturns, None, self.returns_popped);
        }
        for value in std::mem::take(&mut self.returns) {
            let base = value.base.or_else(|| self.node(Value::number(0)));
            self.with_number(Kind::PushReturn, base, value.offset);
        }
        is_same
    }
}

/// For a step that leaves nothing on the stack.
fn nothing(_: Value) -> [Value; 0] {
    []
}
