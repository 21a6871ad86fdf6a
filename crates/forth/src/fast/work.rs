//! What each kind of step does.

use super::run::{Flow, Registers};
use super::step::{ANCHOR, INDEX, Kind, Slot, Step};
use super::{division, memory};
use crate::code::Op;
use crate::double::{joined, signed_product, unsigned_product};
use crate::inner::{crosses_limit, label_in, shift, throw};
use crate::stack::halves;
use crate::throw::{Outcome, RETURN_STACK_UNDERFLOW};
use crate::words::allocation::free;
use crate::words::float::{bits, value};
use crate::{Cell, flag};

/// Does a step of this kind. Each caller has a constant kind, so only that arm is compiled into it.
#[inline(always)]
pub fn work(kind: Kind, s: &Step, r: &mut Registers) -> Outcome<Flow> {
    let (a, b, n) = (r.get(s.a), r.get(s.b), s.n);
    let (c, d) = (r.get(s.c), r.get(s.d));
    let (ab, cd) = (joined([a, b]), joined([c, d]));
    match kind {
        Kind::Number => r.set(s.to, n),
        Kind::AddNumber => r.set(s.to, a.wrapping_add(n)),
        Kind::MultiplyNumber => r.set(s.to, a.wrapping_mul(n)),
        Kind::AndNumber => r.set(s.to, a & n),
        Kind::OrNumber => r.set(s.to, a | n),
        Kind::XorNumber => r.set(s.to, a ^ n),
        Kind::ShiftLeftNumber => r.set(s.to, a.wrapping_shl(n as u32)),
        Kind::ShiftRightNumber => r.set(s.to, (a as u64).wrapping_shr(n as u32) as Cell),
        Kind::ArithmeticShiftNumber => r.set(s.to, a.wrapping_shr(n as u32)),
        Kind::Absolute => r.set(s.to, a.wrapping_abs()),

        Kind::Add => r.set(s.to, a.wrapping_add(b)),
        Kind::Subtract => r.set(s.to, a.wrapping_sub(b)),
        Kind::Multiply => r.set(s.to, a.wrapping_mul(b)),
        Kind::And => r.set(s.to, a & b),
        Kind::Or => r.set(s.to, a | b),
        Kind::Xor => r.set(s.to, a ^ b),
        Kind::ShiftLeft => r.set(s.to, shift(a, b, u64::unbounded_shl)),
        Kind::ShiftRight => r.set(s.to, shift(a, b, u64::unbounded_shr)),
        Kind::Minimum => r.set(s.to, a.min(b)),
        Kind::Maximum => r.set(s.to, a.max(b)),
        Kind::Equal => r.set(s.to, flag(a == b) ^ n),
        Kind::Less => r.set(s.to, flag(a < b) ^ n),
        Kind::Below => r.set(s.to, flag(is_below(a, b)) ^ n),

        Kind::FloatAdd => r.set(s.to, bits(value(a) + value(b))),
        Kind::FloatSubtract => r.set(s.to, bits(value(a) - value(b))),
        Kind::FloatMultiply => r.set(s.to, bits(value(a) * value(b))),
        Kind::FloatDivide => r.set(s.to, bits(value(a) / value(b))),
        Kind::FloatLess => r.set(s.to, flag(value(a) < value(b))),
        Kind::FloatAtMost => r.set(s.to, flag(value(a) <= value(b))),
        Kind::FloatEqual => r.set(s.to, flag(value(a) == value(b))),
        Kind::SquareRoot => r.set(s.to, bits(value(a).sqrt())),
        Kind::IntegerToFloat => r.set(s.to, bits(a as f64)),

        Kind::SignedProduct => r.set_both(s, halves(signed_product(a, b))),
        Kind::UnsignedProduct => r.set_both(s, halves(unsigned_product(a, b))),
        Kind::DoubleAdd => r.set_both(s, halves(ab.wrapping_add(cd))),
        Kind::DoubleSubtract => r.set_both(s, halves(ab.wrapping_sub(cd))),
        Kind::DoubleMinimum => r.set_both(s, halves(ab.min(cd))),
        Kind::DoubleMaximum => r.set_both(s, halves(ab.max(cd))),
        Kind::DoubleLess => r.set(s.to, flag(ab < cd)),
        Kind::DoubleBelow => r.set(s.to, flag((ab as u128) < cd as u128)),

        Kind::Divide | Kind::DivideByNumber => division::quick(kind, s, r),
        Kind::UnsignedDivide | Kind::SymmetricDivide | Kind::FlooredDivide => division::quick(kind, s, r),
        Kind::UnsignedScale | Kind::SymmetricScale | Kind::FlooredScale => division::quick(kind, s, r),
        Kind::UnsignedScaleByNumber | Kind::FlooredScaleByNumber => division::quick(kind, s, r),
        Kind::UnsignedScaleByFraction => r.set_both(s, division::scaled_by_fraction(a, b, s)),

        Kind::Free => {
            let ior = free(r.state.heap, a);
            r.set(s.to, ior)
        }
        Kind::Throw => then_next(throw(a)),

        Kind::Fetch | Kind::FetchAt | Kind::Store | Kind::StoreAt | Kind::StoreNumber => {
            memory::quick(kind, s, r)
        }
        Kind::FetchByte => r.set(s.to, r.state.memory.byte(a.wrapping_add(n))?.get().into()),
        Kind::StoreByte => then_next(r.state.memory.byte(a.wrapping_add(n)).map(|byte| byte.set(b as u8))),
        Kind::StoreByteNumber => {
            then_next(r.state.memory.byte(a.wrapping_add(n)).map(|byte| byte.set(s.m as u8)))
        }

        Kind::ReturnItem => r.return_item(n as usize).copied().and_then(|x| r.set(s.to, x)),
        Kind::PushReturn => then_next(r.push_return(a.wrapping_add(n))),
        Kind::DropReturns => {
            r.return_depth = r.return_depth.checked_sub(n as usize).ok_or(RETURN_STACK_UNDERFLOW)?;
            Ok(Flow::Next)
        }
        Kind::Local => r.set(s.to, r.state.locals.pick(n as usize)?),
        Kind::SetLocal => then_next(r.state.locals.set(n as usize, a)),
        Kind::PushLocal => then_next(r.state.locals.push(a)),
        Kind::DropLocals => then_next(r.state.locals.discard(n as usize)),
        Kind::FloatItem => r.set(s.to, r.state.floats.pick(n as usize)?),
        Kind::SetFloat => then_next(r.state.floats.set(n as usize, a)),
        Kind::PushFloat => then_next(r.state.floats.push(a)),
        Kind::DropFloats => then_next(r.state.floats.discard(n as usize)),

        Kind::Jump => jump_if(true),
        Kind::JumpIfEqual => jump_if(a == b),
        Kind::JumpUnlessEqual => jump_if(a != b),
        Kind::JumpIfLess => jump_if(a < b),
        Kind::JumpUnlessLess => jump_if(a >= b),
        Kind::JumpIfBelow => jump_if(is_below(a, b)),
        Kind::JumpUnlessBelow => jump_if(!is_below(a, b)),
        Kind::JumpIfWithin => jump_if(is_below(a.wrapping_sub(n), s.m)),
        Kind::JumpUnlessWithin => jump_if(!is_below(a.wrapping_sub(n), s.m)),
        Kind::QuestionDo if a == b => Ok(Flow::Jump),
        Kind::QuestionDo => then_next(r.push_return(a).and_then(|()| r.push_return(b))),
        Kind::Loop => repeat(r, 1, |index, limit, _| index.wrapping_add(1) == limit),
        Kind::PlusLoop => repeat(r, a, crosses_limit),
        Kind::PlusLoopNumber => {
            repeat(r, n, |index, limit, n| is_below(index.wrapping_add(n).wrapping_sub(limit), n))
        }

        Kind::Go => Ok(Flow::Enter(s.target, s.m)),
        Kind::Call => r.push_return(n).map(|()| Flow::Enter(s.target, s.m)),
        Kind::Exit => {
            let label = label_in(*r.return_item(0)?)?;
            r.return_depth -= 1;
            Ok(Flow::Enter(label, s.m))
        }
        Kind::Execute => execute(r, s, s.m),
        Kind::Deferred => execute(r, s, s.m - 1),
        Kind::Allocate => allocate(r, s),
        Kind::Plain => Ok(Flow::Leave(s.target, s.m)),
    }
}

#[inline(always)]
fn is_below(a: Cell, b: Cell) -> bool {
    (a as u64) < b as u64
}

#[inline(always)]
fn then_next(outcome: Outcome) -> Outcome<Flow> {
    outcome.map(|()| Flow::Next)
}

#[inline(always)]
fn jump_if(condition: bool) -> Outcome<Flow> {
    Ok(if condition { Flow::Jump } else { Flow::Next })
}

#[inline(always)]
fn repeat(registers: &mut Registers, amount: Cell, ends: impl Fn(Cell, Cell, Cell) -> bool) -> Outcome<Flow> {
    let limit = *registers.return_item(1)?;
    let index = registers.return_item(0)?;
    if ends(*index, limit, amount) {
        std::hint::cold_path();
        registers.return_depth -= 2;
        return Ok(Flow::Next);
    }
    let next = index.wrapping_add(amount);
    *index = next;
    registers.set(INDEX, next).map(|_| Flow::Jump)
}

/// `plain_height` is that of the stack which the plain loop expects.
#[inline(always)]
fn execute(registers: &mut Registers, step: &Step, plain_height: Cell) -> Outcome<Flow> {
    match registers.state.dictionary.word(registers.get(step.a))?.action {
        Op::Call(code) => registers.push_return(step.n).map(|()| Flow::Enter(code, step.m - 1)),
        _ => Ok(Flow::Leave(step.target, plain_height)),
    }
}

#[inline(always)]
fn allocate(registers: &mut Registers, step: &Step) -> Outcome<Flow> {
    let top = (Cell::from(ANCHOR) + step.m - 1) as Slot;
    let Some(address) = registers.state.heap.reuse(registers.get(top)) else {
        return Ok(Flow::Leave(step.target, step.m));
    };
    registers.set(top, address)?;
    registers.set(top + 1, 0).map(|_| Flow::Enter(step.target + 1, step.m + 1))
}
