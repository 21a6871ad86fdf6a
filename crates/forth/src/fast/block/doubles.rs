//! Arithmetic in a basic block that has two results, or more than two operands.

use super::{Block, Node, Value};
use crate::Cell;
use crate::code::{Division, DoubleOp};
use crate::fast::division::{by_fraction, by_number};
use crate::fast::step::{Kind, Step};

impl Block {
    pub(super) fn perform_double(&mut self, op: DoubleOp) {
        let kind = match op {
            DoubleOp::Add => Kind::DoubleAdd,
            DoubleOp::Subtract => Kind::DoubleSubtract,
            DoubleOp::Minimum => Kind::DoubleMinimum,
            DoubleOp::Maximum => Kind::DoubleMaximum,
            DoubleOp::Less => return self.compare_doubles(Kind::DoubleLess),
            DoubleOp::Below => return self.compare_doubles(Kind::DoubleBelow),
        };
        self.apply(|block, operands: [_; 4]| block.two_results(Step::new(kind), operands));
    }

    fn compare_doubles(&mut self, kind: Kind) {
        self.apply(|block, operands: [_; 4]| [block.computed(Step::new(kind), operands)]);
    }

    pub(super) fn wide_product(&mut self, kind: Kind, factors: [Value; 2]) -> [Value; 2] {
        self.two_results(Step::new(kind), factors)
    }

    /// The remainder and the quotient.
    pub(super) fn divide(&mut self, [dividend, divisor]: [Value; 2]) -> [Value; 2] {
        match self.constant(divisor).and_then(|divisor| by_number(Kind::Divide, divisor)) {
            Some(step) => self.two_results(step, [dividend]),
            None => self.two_results(Step::new(Kind::Divide), [dividend, divisor]),
        }
    }

    fn two_results<const N: usize>(&mut self, step: Step, operands: [Value; N]) -> [Value; 2] {
        let first = self.computed(step, operands);
        self.nodes.push(Node::SecondResult);
        [first, Value::of(self.nodes.len() - 1)]
    }

    /// A dividend that is a product is not stored: one step multiplies and divides.
    pub(super) fn divide_double(
        &mut self,
        division: Division,
        [low, high, divisor]: [Value; 3],
    ) -> [Value; 2] {
        let (divide, product, scale) = match division {
            Division::Unsigned => (Kind::UnsignedDivide, Kind::UnsignedProduct, Kind::UnsignedScale),
            Division::Symmetric => (Kind::SymmetricDivide, Kind::SignedProduct, Kind::SymmetricScale),
            Division::Floored => (Kind::FlooredDivide, Kind::SignedProduct, Kind::FlooredScale),
        };
        let Some([a, b]) = self.factors(product, [low, high]) else {
            return self.two_results(Step::new(divide), [low, high, divisor]);
        };
        let fraction = match (division, self.constant(b), self.constant(divisor)) {
            (Division::Unsigned, Some(factor), Some(divisor)) => by_fraction(factor, divisor),
            _ => None,
        };
        match fraction.or(self.constant(divisor).and_then(|divisor| by_number(scale, divisor))) {
            Some(step) => self.two_results(step, [a, b]),
            None => self.two_results(Step::new(scale), [a, b, divisor]),
        }
    }

    /// The number that a value is sure to be, even if it has been given a slot.
    fn constant(&self, value: Value) -> Option<Cell> {
        match value.base.map(|id| &self.nodes[id]) {
            None => Some(value.offset),
            Some(Node::Work { step, .. }) if step.kind == Kind::Number => Some(value.plus(step.n).offset),
            Some(_) => None,
        }
    }

    /// The operands of the step of this kind whose two results these are, if there is one.
    fn factors(&self, kind: Kind, results: [Value; 2]) -> Option<[Value; 2]> {
        let id = results[0].base.filter(|&id| results == [id, id + 1].map(Value::of))?;
        match self.nodes[id] {
            Node::Work { step, operands: [Some(a), Some(b), ..], .. } if step.kind == kind => {
                Some([a, b].map(Value::of))
            }
            _ => None,
        }
    }
}
