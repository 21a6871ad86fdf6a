//! The effect of each operation on a basic block's symbolic stacks.

use super::{Block, Value, nothing};
use crate::code::Op;
use crate::fast::step::Kind;

impl Block {
    /// Returns false, having done nothing, for an operation that is not straight-line code.
    pub fn perform(&mut self, op: Op) -> bool {
        use Kind::*;
        const STORES: [Kind; 2] = [Store, StoreNumber];
        const ZERO: Value = Value::number(0);
        match op {
            Op::Literal(x) | Op::Created(x) => self.stack.push(Value::number(x)),
            Op::Value(address) => self.apply(|block, []| [block.fetch(Fetch, Value::number(address))]),

            Op::Do | Op::TwoToR => self.apply(|block, parameters: [_; 2]| block.push_returns(parameters)),
            Op::Unloop => self.drop_returns(2),
            Op::J => self.apply(|block, []| [block.return_item(2)]),
            Op::ToR => self.apply(|block, [x]| block.push_returns([x])),
            Op::RFetch => self.apply(|block, []| [block.return_item(0)]),
            Op::RFrom => {
                self.perform(Op::RFetch);
                self.drop_returns(1);
            }
            Op::TwoRFrom => {
                self.apply(|block, []| [block.return_item(1), block.return_item(0)]);
                self.drop_returns(2);
            }
            Op::ToLocal => self.apply(|block, [x]| nothing(block.unary(PushLocal, x, 0))),
            Op::Local(index) => self.apply(|block, []| [block.with_number(Local, None, index.into())]),
            Op::SetLocal(index) => self.apply(|block, [x]| nothing(block.unary(SetLocal, x, index.into()))),
            Op::DropLocals(count) => _ = self.with_number(DropLocals, None, count.into()),

            Op::Dup => self.apply(|_, [a]| [a, a]),
            Op::Drop => self.apply(|_, [_]| []),
            Op::Swap => self.apply(|_, [a, b]| [b, a]),
            Op::Over => self.apply(|_, [a, b]| [a, b, a]),
            Op::Rot => self.apply(|_, [a, b, c]| [b, c, a]),
            Op::Nip => self.apply(|_, [_, b]| [b]),
            Op::Tuck => self.apply(|_, [a, b]| [b, a, b]),
            Op::TwoDup => self.apply(|_, [a, b]| [a, b, a, b]),
            Op::TwoDrop => self.apply(|_, [_, _]| []),
            Op::Pick => match self.stack[..] {
                [.., Value { base: None, offset: index @ 0..8 }] => self.pick(index as usize),
                _ => return false,
            },

            Op::Add => self.apply(|block, pair| [block.sum(pair)]),
            Op::Subtract => self.apply(|block, [a, b]| match b.base {
                None => [a.plus(b.offset.wrapping_neg())],
                Some(_) => [block.binary(Subtract, [a, b], 0)],
            }),
            Op::Multiply => self.apply(|block, pair| [block.product(pair)]),
            Op::Divide => self.apply(|block, pair| [block.divide(pair)[1]]),
            Op::Modulo => self.apply(|block, pair| [block.divide(pair)[0]]),
            Op::DivideModulo => self.apply(|block, pair| block.divide(pair)),
            Op::Offset(n) => self.apply(|_, [a]| [a.plus(n)]),
            Op::Scale(n) => self.apply(|block, [a]| [block.product([a, Value::number(n)])]),
            Op::Halve => self.apply(|block, [a]| [block.unary(ArithmeticShiftNumber, a, 1)]),
            Op::Absolute => self.apply(|block, [a]| [block.unary(Absolute, a, 0)]),
            Op::Minimum => self.apply(|block, pair| [block.binary(Minimum, pair, 0)]),
            Op::Maximum => self.apply(|block, pair| [block.binary(Maximum, pair, 0)]),
            Op::And => self.apply(|block, pair| [block.commuting([And, AndNumber], |a, b| a & b, pair)]),
            Op::Or => self.apply(|block, pair| [block.commuting([Or, OrNumber], |a, b| a | b, pair)]),
            Op::Xor => self.apply(|block, pair| [block.commuting([Xor, XorNumber], |a, b| a ^ b, pair)]),
            Op::Invert => self.apply(|block, [a]| [block.unary(XorNumber, a, -1)]),
            Op::LShift => self.apply(|block, pair| [block.shift([ShiftLeft, ShiftLeftNumber], pair)]),
            Op::RShift => self.apply(|block, pair| [block.shift([ShiftRight, ShiftRightNumber], pair)]),

            Op::Equal => self.apply(|block, pair| [block.compare(Equal, pair, false)]),
            Op::NotEqual => self.apply(|block, pair| [block.compare(Equal, pair, true)]),
            Op::Less => self.apply(|block, pair| [block.compare(Less, pair, false)]),
            Op::Greater => self.apply(|block, [a, b]| [block.compare(Less, [b, a], false)]),
            Op::UnsignedLess => self.apply(|block, pair| [block.compare(Below, pair, false)]),
            Op::ZeroEqual => self.apply(|block, [a]| [block.flag(block.is_zero(a))]),
            Op::ZeroLess => self.apply(|block, [a]| [block.compare(Less, [a, ZERO], false)]),

            Op::Fetch => self.apply(|block, [address]| [block.fetch(Fetch, address)]),
            Op::CFetch => self.apply(|block, [address]| [block.fetch(FetchByte, address)]),
            Op::Store => self.apply(|block, pair| block.store(STORES, pair)),
            Op::CStore => self.apply(|block, pair| block.store([StoreByte, StoreByteNumber], pair)),
            Op::PlusStore => {
                let [n, address] = self.take();
                let old = self.fetch(Fetch, address);
                let new = self.sum([old, n]);
                self.store(STORES, [new, address]);
            }

            Op::Free => self.apply(|block, [address]| [block.unary(Free, address, 0)]),
            Op::Throw => self.apply(|block, [code]| nothing(block.unary(Throw, code, 0))),
            Op::SignedProduct => self.apply(|block, pair| block.wide_product(SignedProduct, pair)),
            Op::UnsignedProduct => self.apply(|block, pair| block.wide_product(UnsignedProduct, pair)),
            Op::DivideDouble(division) => {
                self.apply(|block, operands| block.divide_double(division, operands))
            }
            Op::Double(op) => self.perform_double(op),
            Op::Float(op) => self.perform_float(op),
            _ => return false,
        }
        true
    }

    pub(super) fn apply<const IN: usize, const OUT: usize>(
        &mut self,
        effect: impl FnOnce(&mut Self, [Value; IN]) -> [Value; OUT],
    ) {
        let inputs = self.take();
        let outputs = effect(self, inputs);
        self.stack.extend(outputs);
    }

    fn push_returns<const N: usize>(&mut self, values: [Value; N]) -> [Value; 0] {
        self.returns.extend(values);
        []
    }

    /// `PICK`, with a number on top.
    fn pick(&mut self, index: usize) {
        self.pop();
        let items: Vec<Value> = (0..=index).map(|_| self.pop()).collect();
        self.stack.extend(items.iter().rev().chain(items.last()));
    }
}
