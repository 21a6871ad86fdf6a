//! The plain inner loop, which performs compiled operations. It defines what [the fast tier](crate::fast) must do.

use crate::code::{DoubleOp, END_CATCH, Label, Op};
use crate::stack::{Stack, halves};
use crate::throw::{DIVISION_BY_ZERO, OUT_OF_RANGE, Outcome, RETURN_STACK_IMBALANCE, Stop};
use crate::words::{allocation, float};
use crate::{Cell, Forth, double, flag};

/// Added to a label on the return stack, so that returning to a number left there by mistake throws.
const RETURN_TAG: Cell = 0x7C << 32;

/// The host is asked about an interrupt this often.
pub const STEPS_PER_POLL: u64 = 1 << 16;

#[derive(Clone, Copy)]
struct Place {
    next: Label,
    /// What `EXECUTE` and its like have chosen to perform before the operation at `next`.
    chosen: Option<Op>,
    /// The operation that is under way, unless the fast tier is.
    site: Option<Label>,
}

impl Forth {
    /// Runs from `next` until the code halts or something stops it, counting `steps` down.
    pub(crate) fn run(&mut self, next: Label, steps: &mut u64) -> Outcome {
        let mut place = Place { next, chosen: None, site: None };
        loop {
            let portion = Some(*steps).filter(|&steps| steps > 0).ok_or(Stop::StepLimit)?.min(STEPS_PER_POLL);
            let mut fuel = portion;
            let outcome = self.run_portion(&mut place, &mut fuel);
            *steps -= portion - fuel;
            if outcome.is_err()
                && let Some(site) = place.site
            {
                self.fault_sites = vec![site];
            }
            if outcome? {
                return Ok(());
            }
            self.poll()?;
        }
    }

    /// Runs until the fuel is used up, or the code halts. Says whether it has.
    fn run_portion(&mut self, place: &mut Place, fuel: &mut u64) -> Outcome<bool> {
        let Place { mut next, mut chosen, .. } = *place;
        while *fuel > 0 {
            *fuel -= 1;
            if chosen.is_none() {
                if self.code.is_hot(next) {
                    place.site = None;
                    next = self.run_fast(next, fuel)?;
                    // It may have come back for a word that only translated code calls, which must become hot too.
                    self.code.is_hot(next);
                }
                place.site = Some(next);
            }
            let op = if let Some(op) = chosen.take() {
                op
            } else {
                let op = self.code.at(next)?;
                next += 1;
                op
            };
            let Self { data, returns, locals, memory, dictionary, .. } = self;
            match op {
                Op::Literal(x) | Op::Created(x) => data.push(x)?,
                Op::Native(word) => word(self).and_then(|()| self.poll_if_flagged())?,
                Op::NativeWith(word, number) => {
                    data.push(number.into())?;
                    word(self).and_then(|()| self.poll_if_flagged())?;
                }
                Op::Call(code) => next = self.call(code, next)?,
                Op::Does { code, body } => {
                    data.push(body)?;
                    next = self.call(code, next)?;
                }
                Op::Value(address) => data.push(memory.fetch(address)?)?,
                Op::Deferred(address) => chosen = Some(dictionary.word(memory.fetch(address)?)?.action),
                Op::Forget(marker) => self.forget(marker).and_then(|()| self.poll_if_flagged())?,

                Op::Jump(to) => next = to,
                Op::JumpIfZero(to) => {
                    if data.pop()? == 0 {
                        next = to;
                    }
                }
                Op::Exit => next = self.return_label()?,
                Op::Execute => chosen = Some(dictionary.word(data.pop()?)?.action),
                Op::SetDoes => {
                    self.set_does(next)?;
                    next = self.return_label()?;
                }
                Op::Catch => {
                    self.begin_catch(next)?;
                    (chosen, next) = (Some(Op::Execute), END_CATCH);
                }
                Op::EndCatch => next = self.end_catch()?,
                Op::Interpret => {
                    chosen = self.interpret_until_action()?;
                    // Come back here for the word after that one.
                    next -= Label::from(chosen.is_some());
                }
                Op::Halt => return Ok(true),

                Op::Do | Op::TwoToR => returns.give(data.take::<2>()?)?,
                Op::QuestionDo(end) => match data.take()? {
                    [limit, index] if limit == index => next = end,
                    parameters => returns.give(parameters)?,
                },
                Op::Loop(start) => {
                    if self.step_loop(1)? {
                        next = start;
                    }
                }
                Op::PlusLoop(start) => {
                    let step = data.pop()?;
                    if self.step_loop(step)? {
                        next = start;
                    }
                }
                Op::Leave(end) => {
                    returns.take::<2>()?;
                    next = end;
                }
                Op::Unloop => returns.apply(|[_, _]| [])?,
                Op::J => data.push(returns.pick(2)?)?,

                Op::ToR => returns.push(data.pop()?)?,
                Op::RFrom => data.push(returns.pop()?)?,
                Op::TwoRFrom => data.give(returns.take::<2>()?)?,
                Op::RFetch => data.push(returns.pick(0)?)?,
                Op::ToLocal => locals.push(data.pop()?)?,
                Op::Local(index) => data.push(locals.pick(index.into())?)?,
                Op::SetLocal(index) => locals.set(index.into(), data.pop()?)?,
                Op::DropLocals(count) => locals.discard(count.into())?,

                Op::Dup => data.apply(|[a]| [a, a])?,
                Op::Drop => data.apply(|[_]| [])?,
                Op::Swap => data.apply(|[a, b]| [b, a])?,
                Op::Over => data.apply(|[a, b]| [a, b, a])?,
                Op::Rot => data.apply(|[a, b, c]| [b, c, a])?,
                Op::Nip => data.apply(|[_, b]| [b])?,
                Op::Tuck => data.apply(|[a, b]| [b, a, b])?,
                Op::TwoDup => data.apply(|[a, b]| [a, b, a, b])?,
                Op::TwoDrop => data.apply(|[_, _]| [])?,
                Op::Pick => {
                    let index = data.pop()?;
                    data.push(data.pick(index as usize)?)?;
                }

                Op::Add => data.apply(|[a, b]| [a.wrapping_add(b)])?,
                Op::Subtract => data.apply(|[a, b]| [a.wrapping_sub(b)])?,
                Op::Multiply => data.apply(|[a, b]| [a.wrapping_mul(b)])?,
                Op::Divide | Op::Modulo | Op::DivideModulo => {
                    let [a, b] = data.take()?;
                    let (remainder, quotient) = floored_division(a, b)?;
                    match op {
                        Op::Divide => data.push(quotient)?,
                        Op::Modulo => data.push(remainder)?,
                        _ => data.give([remainder, quotient])?,
                    }
                }
                Op::Absolute => data.apply(|[a]| [a.wrapping_abs()])?,
                Op::Minimum => data.apply(|[a, b]| [a.min(b)])?,
                Op::Maximum => data.apply(|[a, b]| [a.max(b)])?,
                Op::Offset(n) => data.apply(|[a]| [a.wrapping_add(n)])?,
                Op::Scale(n) => data.apply(|[a]| [a.wrapping_mul(n)])?,
                Op::Halve => data.apply(|[a]| [a >> 1])?,
                Op::And => data.apply(|[a, b]| [a & b])?,
                Op::Or => data.apply(|[a, b]| [a | b])?,
                Op::Xor => data.apply(|[a, b]| [a ^ b])?,
                Op::Invert => data.apply(|[a]| [!a])?,
                Op::LShift => data.apply(|[a, n]| [shift(a, n, u64::unbounded_shl)])?,
                Op::RShift => data.apply(|[a, n]| [shift(a, n, u64::unbounded_shr)])?,
                Op::Equal => data.apply(|[a, b]| [flag(a == b)])?,
                Op::NotEqual => data.apply(|[a, b]| [flag(a != b)])?,
                Op::Less => data.apply(|[a, b]| [flag(a < b)])?,
                Op::Greater => data.apply(|[a, b]| [flag(a > b)])?,
                Op::UnsignedLess => data.apply(|[a, b]| [flag((a as u64) < b as u64)])?,
                Op::ZeroEqual => data.apply(|[a]| [flag(a == 0)])?,
                Op::ZeroLess => data.apply(|[a]| [flag(a < 0)])?,

                Op::Fetch => {
                    let [top] = data.top()?;
                    *top = memory.fetch(*top)?;
                }
                Op::Store => {
                    let [x, address] = data.take()?;
                    memory.store(address, x)?;
                }
                Op::PlusStore => {
                    let [n, address] = data.take()?;
                    memory.store(address, memory.fetch(address)?.wrapping_add(n))?;
                }
                Op::CFetch => {
                    let [top] = data.top()?;
                    *top = memory.fetch_byte(*top)?.into();
                }
                Op::CStore => {
                    let [c, address] = data.take()?;
                    memory.store_byte(address, c as u8)?;
                }

                Op::Allocate => allocation::allocate(self).and_then(|()| self.poll_if_flagged())?,
                Op::Free => data.apply(|[address]| [allocation::free(memory.all().1, address)])?,
                Op::Throw => throw(data.pop()?)?,
                Op::SignedProduct => data.apply(|[a, b]| halves(double::signed_product(a, b)))?,
                Op::UnsignedProduct => data.apply(|[a, b]| halves(double::unsigned_product(a, b)))?,
                Op::DivideDouble(division) => {
                    let [low, high, divisor] = data.take()?;
                    data.give(double::divide(division, double::joined([low, high]), divisor)?)?;
                }
                Op::Double(op) => combine_doubles(data, op)?,
                Op::Float(op) => float::perform(self, op)?,
            }
        }
        (place.next, place.chosen) = (next, chosen);
        Ok(false)
    }

    #[inline]
    fn call(&mut self, code: Label, resume: Label) -> Outcome<Label> {
        self.returns.push(return_cell(resume))?;
        Ok(code)
    }

    #[inline]
    fn return_label(&mut self) -> Outcome<Label> {
        label_in(self.returns.pop()?)
    }

    /// Steps the index, and says whether the loop goes on.
    #[inline]
    fn step_loop(&mut self, step: Cell) -> Outcome<bool> {
        let [limit, index] = self.returns.top()?;
        let crossed = crosses_limit(*index, *limit, step);
        *index = index.wrapping_add(step);
        if crossed {
            self.returns.take::<2>()?;
        }
        Ok(!crossed)
    }
}

fn combine_doubles(data: &mut Stack, op: DoubleOp) -> Outcome {
    let (second, first) = (data.pop_double()?, data.pop_double()?);
    match op {
        DoubleOp::Add => data.push_double(first.wrapping_add(second)),
        DoubleOp::Subtract => data.push_double(first.wrapping_sub(second)),
        DoubleOp::Minimum => data.push_double(first.min(second)),
        DoubleOp::Maximum => data.push_double(first.max(second)),
        DoubleOp::Less => data.push(flag(first < second)),
        DoubleOp::Below => data.push(flag((first as u128) < second as u128)),
    }
}

/// What a call leaves on the return stack.
#[inline]
pub fn return_cell(resume: Label) -> Cell {
    RETURN_TAG + Cell::from(resume)
}

#[inline]
pub fn label_in(return_cell: Cell) -> Outcome<Label> {
    Label::try_from(return_cell.wrapping_sub(RETURN_TAG)).or(Err(RETURN_STACK_IMBALANCE))
}

#[inline]
pub fn crosses_limit(index: Cell, limit: Cell, step: Cell) -> bool {
    // This moves the boundary between limit - 1 and limit to where signed addition overflows.
    (index.wrapping_sub(limit) ^ Cell::MIN).overflowing_add(step).1
}

/// The remainder and the quotient.
#[inline]
fn floored_division(a: Cell, b: Cell) -> Outcome<(Cell, Cell)> {
    let quotient = a.checked_div(b).ok_or(if b == 0 { DIVISION_BY_ZERO } else { OUT_OF_RANGE })?;
    let remainder = a % b;
    Ok(if remainder != 0 && (remainder < 0) != (b < 0) {
        (remainder + b, quotient - 1)
    } else {
        (remainder, quotient)
    })
}

/// A logical shift. Shifting by the width of a cell or more leaves zero.
#[inline]
pub fn shift(x: Cell, count: Cell, direction: impl Fn(u64, u32) -> u64) -> Cell {
    direction(x as u64, count.try_into().unwrap_or(u32::MAX)) as Cell
}

#[inline]
pub fn throw(code: Cell) -> Outcome {
    if code == 0 { Ok(()) } else { Err(Stop::Throw(code)) }
}
