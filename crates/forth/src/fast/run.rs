//! The loop that performs steps.

use super::step::{ANCHOR, INDEX, Kind, Step};
use crate::code::{Label, Op};
use crate::inner::{crosses_limit, floored_division, label_in, shift};
use crate::stack::{CAPACITY, MARGIN};
use crate::throw::{INVALID_ADDRESS, Outcome, RETURN_STACK_OVERFLOW, RETURN_STACK_UNDERFLOW, Stop};
use crate::{Cell, Forth, flag};

/// A deeper stack is left to the plain loop, which finds the very cell that overflows it.
const DEEPEST: usize = CAPACITY - 256;

/// The cells of the data stack's memory around the anchor.
type Window = [Cell; 256];

/// The return stack, with its depth in a register.
struct Returns<'a> {
    cells: &'a mut [Cell; CAPACITY],
    depth: usize,
}

impl Returns<'_> {
    #[inline(always)]
    fn push(&mut self, x: Cell) -> Outcome {
        *self.cells.get_mut(self.depth).ok_or(RETURN_STACK_OVERFLOW)? = x;
        self.depth += 1;
        Ok(())
    }

    #[inline(always)]
    fn item(&self, index: usize) -> Outcome<Cell> {
        self.cells.get(self.depth.wrapping_sub(index + 1)).copied().ok_or(RETURN_STACK_UNDERFLOW)
    }

    /// Gives the new index, unless that ends the loop.
    #[inline(always)]
    fn step_loop(&mut self, amount: Cell, ends: impl Fn(Cell, Cell) -> bool) -> Outcome<Option<Cell>> {
        let top = self.depth.wrapping_sub(2);
        if top >= CAPACITY - 1 {
            return Err(RETURN_STACK_UNDERFLOW);
        }
        let (limit, index) = (self.cells[top], self.cells[top + 1]);
        if ends(index, limit) {
            self.depth = top;
            return Ok(None);
        }
        self.cells[top + 1] = index.wrapping_add(amount);
        Ok(Some(self.cells[top + 1]))
    }
}

#[inline(always)]
fn cell_at(memory: &mut [u8], offset: Cell) -> Outcome<&mut [u8; 8]> {
    memory.get_mut(offset as usize..).and_then(<[u8]>::first_chunk_mut).ok_or(INVALID_ADDRESS)
}

#[inline(always)]
fn byte_at(memory: &mut [u8], offset: Cell) -> Outcome<&mut u8> {
    memory.get_mut(offset as usize).ok_or(INVALID_ADDRESS)
}

impl Forth {
    /// Runs steps from a label for as long as there are any, and gives the label at which the plain loop goes on.
    /// Each jump, call and return takes one of `fuel`.
    #[inline(never)]
    pub(crate) fn run_fast(&mut self, mut label: Label, fuel: &mut u64) -> Outcome<Label> {
        let Self { data, returns: return_stack, locals, memory, dictionary, code, fault_sites, .. } = self;
        let (entries, steps, memory) = (&code.fast.entries[..], &code.fast.steps[..], memory.all());
        let (mut depth, mut left) = (data.depth(), *fuel);
        let mut returns = Returns { depth: return_stack.depth(), cells: return_stack.room() };
        let (cells, mut next) = (data.with_margins(), 0);

        let mut run = || -> Outcome {
            'anchor: while let Some(entry) = entries.get(label as usize)
                && (usize::from(entry.needed)..DEEPEST).contains(&depth)
                && left > 0
            {
                let anchor = depth.wrapping_sub(entry.height as usize);
                let Some(window) = cells.get_mut(anchor.wrapping_add(MARGIN - ANCHOR as usize)..).and_then(<[Cell]>::first_chunk_mut)
                else {
                    break;
                };
                let window: &mut Window = window;
                (next, left) = (entry.step as usize, left - 1);
                loop {
                    let step: &Step = steps.get(next).ok_or(INVALID_ADDRESS)?;
                    next += 1;
                    // The operands are read only by the steps that have them.
                    macro_rules! cell {
                        ($slot:ident) => {
                            window[usize::from(step.$slot)]
                        };
                    }
                    macro_rules! jump_if {
                        ($condition:expr) => {
                            if $condition {
                                next = step.target as usize;
                                if left == 0 {
                                    let origin = &code.fast.origins[next];
                                    (label, depth) = (origin.block, anchor.wrapping_add(origin.height as usize));
                                    return Ok(());
                                }
                                left -= 1;
                            }
                        };
                    }
                    macro_rules! repeat {
                        ($amount:expr, $ends:expr) => {
                            if let Some(index) = returns.step_loop($amount, $ends)? {
                                window[usize::from(INDEX)] = index;
                                jump_if!(true);
                            }
                        };
                    }
                    macro_rules! leave_for {
                        ($label:expr) => {
                            (label, depth) = ($label, anchor.wrapping_add(step.m as usize))
                        };
                    }
                    match step.kind {
                        Kind::Number => cell!(to) = step.n,
                        Kind::AddNumber => cell!(to) = cell!(a).wrapping_add(step.n),
                        Kind::MultiplyNumber => cell!(to) = cell!(a).wrapping_mul(step.n),
                        Kind::AndNumber => cell!(to) = cell!(a) & step.n,
                        Kind::OrNumber => cell!(to) = cell!(a) | step.n,
                        Kind::XorNumber => cell!(to) = cell!(a) ^ step.n,
                        Kind::ShiftLeftNumber => cell!(to) = cell!(a).wrapping_shl(step.n as u32),
                        Kind::ShiftRightNumber => cell!(to) = (cell!(a) as u64).wrapping_shr(step.n as u32) as Cell,
                        Kind::Halve => cell!(to) = cell!(a) >> 1,
                        Kind::Absolute => cell!(to) = cell!(a).wrapping_abs(),

                        Kind::Add => cell!(to) = cell!(a).wrapping_add(cell!(b)),
                        Kind::Subtract => cell!(to) = cell!(a).wrapping_sub(cell!(b)),
                        Kind::Multiply => cell!(to) = cell!(a).wrapping_mul(cell!(b)),
                        Kind::Divide => cell!(to) = floored_division(cell!(a), cell!(b))?.1,
                        Kind::Modulo => cell!(to) = floored_division(cell!(a), cell!(b))?.0,
                        Kind::And => cell!(to) = cell!(a) & cell!(b),
                        Kind::Or => cell!(to) = cell!(a) | cell!(b),
                        Kind::Xor => cell!(to) = cell!(a) ^ cell!(b),
                        Kind::ShiftLeft => cell!(to) = shift(cell!(a), cell!(b), u64::unbounded_shl),
                        Kind::ShiftRight => cell!(to) = shift(cell!(a), cell!(b), u64::unbounded_shr),
                        Kind::Minimum => cell!(to) = cell!(a).min(cell!(b)),
                        Kind::Maximum => cell!(to) = cell!(a).max(cell!(b)),
                        Kind::Equal => cell!(to) = flag(cell!(a) == cell!(b)) ^ step.n,
                        Kind::Less => cell!(to) = flag(cell!(a) < cell!(b)) ^ step.n,
                        Kind::Below => cell!(to) = flag((cell!(a) as u64) < cell!(b) as u64) ^ step.n,

                        Kind::Fetch => cell!(to) = Cell::from_le_bytes(*cell_at(memory, cell!(a).wrapping_add(step.n))?),
                        Kind::FetchAt => cell!(to) = Cell::from_le_bytes(*cell_at(memory, step.n)?),
                        Kind::FetchByte => cell!(to) = (*byte_at(memory, cell!(a).wrapping_add(step.n))?).into(),
                        Kind::Store => *cell_at(memory, cell!(a).wrapping_add(step.n))? = cell!(b).to_le_bytes(),
                        Kind::StoreAt => *cell_at(memory, step.n)? = cell!(b).to_le_bytes(),
                        Kind::StoreNumber => *cell_at(memory, cell!(a).wrapping_add(step.n))? = step.m.to_le_bytes(),
                        Kind::StoreByte => *byte_at(memory, cell!(a).wrapping_add(step.n))? = cell!(b) as u8,
                        Kind::StoreByteNumber => *byte_at(memory, cell!(a).wrapping_add(step.n))? = step.m as u8,

                        Kind::ReturnItem => cell!(to) = returns.item(step.n as usize)?,
                        Kind::PushReturn => returns.push(cell!(a).wrapping_add(step.n))?,
                        Kind::DropReturns => {
                            returns.depth = returns.depth.checked_sub(step.n as usize).ok_or(RETURN_STACK_UNDERFLOW)?;
                        }
                        Kind::Local => cell!(to) = locals.pick(step.n as usize)?,
                        Kind::SetLocal => locals.set(step.n as usize, cell!(a))?,
                        Kind::PushLocal => locals.push(cell!(a))?,
                        Kind::DropLocals => locals.discard(step.n as usize)?,

                        Kind::Jump => jump_if!(true),
                        Kind::JumpIfEqual => jump_if!(cell!(a) == cell!(b)),
                        Kind::JumpUnlessEqual => jump_if!(cell!(a) != cell!(b)),
                        Kind::JumpIfLess => jump_if!(cell!(a) < cell!(b)),
                        Kind::JumpUnlessLess => jump_if!(cell!(a) >= cell!(b)),
                        Kind::JumpIfBelow => jump_if!((cell!(a) as u64) < cell!(b) as u64),
                        Kind::JumpUnlessBelow => jump_if!(cell!(a) as u64 >= cell!(b) as u64),
                        Kind::JumpIfWithin => jump_if!((cell!(a).wrapping_sub(step.n) as u64) < step.m as u64),
                        Kind::JumpUnlessWithin => jump_if!(cell!(a).wrapping_sub(step.n) as u64 >= step.m as u64),
                        Kind::QuestionDo if cell!(a) == cell!(b) => jump_if!(true),
                        Kind::QuestionDo => returns.push(cell!(a)).and_then(|()| returns.push(cell!(b)))?,
                        Kind::Loop => repeat!(1, |index, limit| index.wrapping_add(1) == limit),
                        Kind::PlusLoop => repeat!(cell!(a), |index, limit| crosses_limit(index, limit, cell!(a))),
                        Kind::PlusLoopNumber => repeat!(step.n, |index, limit| crosses_limit(index, limit, step.n)),

                        Kind::Go => {
                            leave_for!(step.target);
                            continue 'anchor;
                        }
                        Kind::Call => {
                            returns.push(step.n)?;
                            leave_for!(step.target);
                            continue 'anchor;
                        }
                        Kind::Exit => {
                            leave_for!(label_in(returns.item(0)?)?);
                            returns.depth -= 1;
                            continue 'anchor;
                        }
                        Kind::Execute | Kind::Deferred => {
                            let Op::Call(code) = dictionary.word(cell!(a))?.action else {
                                leave_for!(step.target);
                                depth -= usize::from(step.kind == Kind::Deferred);
                                return Ok(());
                            };
                            returns.push(step.n)?;
                            leave_for!(code);
                            depth -= 1;
                            continue 'anchor;
                        }
                        Kind::Plain => {
                            leave_for!(step.target);
                            return Ok(());
                        }
                    }
                }
            }
            Ok(())
        };
        let outcome: Result<(), Stop> = run();
        let return_depth = returns.depth;
        return_stack.restore_depth(return_depth);
        data.restore_depth(depth);
        *fuel = left;
        if outcome.is_err() {
            *fault_sites = code.fast.origins.get(next - 1).map(|origin| origin.sites.clone()).unwrap_or_default();
        }
        outcome.map(|()| label)
    }
}
