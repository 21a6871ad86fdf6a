//! Runs nodes through their traces, and passes words between them on the way.

use std::ops::ControlFlow::{self, Break, Continue};

use super::Traces;
use super::step::{Action, Step, StepIndex};
use crate::address::{self, DECODED_BITS, IO_SPACE, P_BITS, ROM};
use crate::chip::Chip;
use crate::free_list::FreeList;
use crate::grid::NodeId;
use crate::instruction::{SIGN, WORD_MASK};
use crate::node::{Access, Activity, Node, Operation};
use crate::pins::Pins;
use crate::registers::{BETWEEN_WORDS, Registers};
use crate::timing;

/// Why a node has come out of its traces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// It waits for a neighbour.
    Waiting,
    /// It has begun an access that is for the scheduler to carry out.
    Access,
    /// It has to go on by its plain opcodes.
    Plain,
}

type Flow<T = ()> = ControlFlow<Halt, T>;

impl Chip {
    /// Runs a node, and whenever that waits for a neighbour or for its turn the next free one. Gives the last of them,
    /// and why it has halted. No trace is begun or taken up again from the time `limit`.
    #[inline(never)]
    pub(crate) fn run_traces(&mut self, pins: &mut impl Pins, mut id: NodeId, limit: u64) -> (NodeId, Halt) {
        let (nodes, free) = (&mut *self.nodes, &mut self.free);
        loop {
            let Break(halt) = Runner { nodes, free, pins, id, limit }.run(&self.traces[id.index()]);
            let needs_turn = halt == Halt::Access && nodes[id].access.ports == 0;
            if halt != Halt::Waiting && !needs_turn {
                return (id, halt);
            }
            let Some(next) = free.pop() else { return (id, halt) };
            if needs_turn {
                nodes[id].activity = Activity::Due;
                self.queue.schedule(nodes[id].turn());
            }
            id = next;
        }
    }
}

/// One node as it runs, among the others.
struct Runner<'a, P> {
    nodes: &'a mut [Node; NodeId::COUNT],
    free: &'a mut FreeList,
    pins: &'a mut P,
    id: NodeId,
    limit: u64,
}

impl<P: Pins> Runner<'_, P> {
    #[inline(always)]
    fn node(&mut self) -> &mut Node {
        &mut self.nodes[self.id]
    }

    #[inline(always)]
    fn check_time(&mut self) -> Flow {
        if self.node().time < self.limit { Continue(()) } else { Break(Halt::Plain) }
    }

    #[inline(always)]
    fn run(&mut self, traces: &Traces) -> Flow<std::convert::Infallible> {
        loop {
            self.check_time()?;
            let start = match self.node().trace.resume.take() {
                Some(step) => step,
                None => self.enter(traces)?,
            };
            self.follow(traces, start)?;
        }
    }

    /// Finds the trace for where the node is, after fetching its word if that comes from a port.
    #[inline(always)]
    fn enter(&mut self, traces: &Traces) -> Flow<StepIndex> {
        let Registers { p, slot, .. } = self.node().registers;
        if slot == BETWEEN_WORDS && address::is_io(p) {
            let word = self.exchange(Operation::Fetch, p, |_| ())?;
            self.node().finish_fetch(word);
        }
        traces.find(self.node()).map_or(Break(Halt::Plain), Continue)
    }

    /// Takes steps until the node halts, or has its registers back and must look for another trace.
    #[inline(always)]
    fn follow(&mut self, traces: &Traces, start: StepIndex) -> Flow {
        let mut steps = traces.steps[start.get()..].iter();
        loop {
            let step = steps.next().expect("the last step of a trace leaves it");
            let r = &mut self.nodes[self.id].registers;
            // Goes to the trace at the step's own position, or at an address that has been worked out.
            macro_rules! go_to {
                () => {
                    go_to!(step.position.p, step.destination)
                };
                ($p:expr) => {{
                    let p = $p;
                    go_to!(p, traces.at_address(p))
                }};
                ($p:expr, $trace:expr) => {{
                    let Some(start) = self.transfer(step, $p, $trace) else { return Continue(()) };
                    steps = traces.steps[start.get()..].iter();
                }};
            }
            match step.action {
                Action::MultiplyStep => {
                    r.p = step.position.p;
                    r.multiply_step();
                }
                Action::TwoStar => r.data.t = r.data.t << 1 & WORD_MASK,
                Action::TwoSlash => r.data.t = r.data.t >> 1 | r.data.t & SIGN,
                Action::Invert => r.data.t ^= WORD_MASK,
                Action::Plus => r.data.combine((r.data.s + r.data.t) & WORD_MASK),
                Action::PlusWithCarry => {
                    r.p = step.position.p;
                    r.plus();
                }
                Action::And => r.data.combine(r.data.s & r.data.t),
                Action::Xor => r.data.combine(r.data.s ^ r.data.t),
                Action::Drop => _ = r.data.pop(),
                Action::Dup => r.data.push(r.data.t),
                Action::RFrom => r.data.push(r.returns.pop()),
                Action::Over => r.data.push(r.data.s),
                Action::A => r.data.push(r.a),
                Action::ToR => r.returns.push(r.data.pop()),
                Action::BStore => r.b = r.data.pop() as u16 & DECODED_BITS,
                Action::AStore => r.a = r.data.pop(),

                Action::Literal => r.data.push(step.operand),
                Action::Call => r.returns.push(step.operand),
                Action::ForeseenReturn => _ = r.returns.pop(),
                Action::CallAndReturn => r.returns.push_and_pop(),

                Action::LiteralPlus => r.data.push_and_combine((r.data.t + step.operand) & WORD_MASK),
                Action::LiteralAnd => r.data.push_and_combine(r.data.t & step.operand),
                Action::LiteralXor => r.data.push_and_combine(r.data.t ^ step.operand),
                Action::LiteralToR => r.load_r(step.operand),
                Action::LiteralAStore => r.load_a(step.operand),
                Action::LiteralBStore => {
                    r.data.push_and_pop();
                    r.b = step.operand as u16 & DECODED_BITS;
                }
                Action::FourStar => r.data.t = r.data.t << 2 & WORD_MASK,
                Action::DupTwoStar => r.data.push(r.data.t << 1 & WORD_MASK),
                Action::DupFourStar => r.data.push(r.data.t << 2 & WORD_MASK),
                Action::ToRTwice => (0..2).for_each(|_| r.returns.push(r.data.pop())),
                Action::RFromTwice => (0..2).for_each(|_| r.data.push(r.returns.pop())),
                Action::OverXor => r.data.push_and_combine(r.data.s ^ r.data.t),
                Action::DupLiteralAnd => {
                    r.data.push(r.data.t & step.operand);
                    r.data.push_and_pop();
                }
                Action::LiteralStoreB => {
                    r.data.push(step.operand);
                    self.write(step, |r| r.b, 0)?;
                }
                Action::DropStoreB => {
                    r.data.pop();
                    self.write(step, |r| r.b, 0)?;
                }
                Action::DupStore => {
                    r.data.push(r.data.t);
                    self.write(step, |r| r.a as u16, 0)?;
                }
                Action::LiteralAStoreFetch => {
                    r.load_a(step.operand);
                    self.read(step, |r| r.a as u16, 0)?;
                }
                Action::LiteralAStoreStore => {
                    r.load_a(step.operand);
                    self.write(step, |r| r.a as u16, 0)?;
                }
                Action::LiteralDelay => {
                    r.load_r(step.operand);
                    self.delay(step)?;
                }
                Action::TwoStarMinusIf => {
                    r.data.t = r.data.t << 1 & WORD_MASK;
                    if r.data.t & SIGN == 0 {
                        go_to!();
                    }
                }
                Action::OverIf => {
                    r.data.push(r.data.s);
                    if r.data.t == 0 {
                        go_to!();
                    }
                }

                Action::FetchP => self.read(step, |_| step.position.p, step.position.fetch_time())?,
                Action::FetchPlus => self.read(step, Registers::increment_a, 0)?,
                Action::FetchB => self.read(step, |r| r.b, 0)?,
                Action::Fetch => self.read(step, |r| r.a as u16, 0)?,
                Action::StoreP => self.write(step, |_| step.position.p, step.position.fetch_time())?,
                Action::StorePlus => {
                    self.write(step, |r| r.a as u16, 0)?;
                    self.node().registers.increment_a();
                }
                Action::StoreB => self.write(step, |r| r.b, 0)?,
                Action::Store => self.write(step, |r| r.a as u16, 0)?,
                Action::Delay => self.delay(step)?,

                Action::Jump => go_to!(),
                Action::Return => go_to!(r.returns.pop() as u16 & P_BITS),
                Action::Execute => go_to!(r.returns.exchange_address(step.position.p)),
                Action::Next if r.returns.count_down() => go_to!(),
                Action::If if r.data.t == 0 => go_to!(),
                Action::MinusIf if r.data.t & SIGN == 0 => go_to!(),
                Action::Unext if r.returns.count_down() => break step.arrive(self.node()),
                Action::UnextToStart if r.returns.count_down() => {
                    step.count(self.node());
                    if self.check_time().is_break() {
                        break step.position.restore(&mut self.node().registers);
                    }
                    steps = traces.steps[step.operand as usize..].iter();
                }
                Action::Next | Action::If | Action::MinusIf | Action::Unext | Action::UnextToStart => {}
                Action::End => break step.arrive(self.node()),
                Action::Leave => self.leave(step)?,
            }
        }
        Continue(())
    }

    #[inline(always)]
    fn leave(&mut self, step: &Step) -> Flow {
        step.arrive(self.node());
        Break(Halt::Plain)
    }

    /// Ends a trace by a transfer to `p`. Gives the trace to go on with, or else gives the node its registers back.
    #[inline(always)]
    fn transfer(&mut self, step: &Step, p: u16, trace: Option<StepIndex>) -> Option<StepIndex> {
        step.count(self.node());
        let start = trace.filter(|_| self.check_time().is_continue());
        if start.is_none() {
            let registers = &mut self.node().registers;
            step.position.restore(registers);
            registers.p = p;
        }
        start
    }

    #[inline(always)]
    fn delay(&mut self, step: &Step) -> Flow {
        let node = &mut self.nodes[self.id];
        let (repeats, nops) = (u64::from(node.registers.returns.r), u64::from(step.position.slot));
        let time =
            repeats * (nops * timing::ALU + timing::UNEXT) + timing::UNEXT + step.position.fetch_time();
        if node.time + u64::from(step.time) + time >= self.limit {
            return self.leave(step);
        }
        step.count(node);
        node.time += time;
        node.opcodes += repeats * (nops + 1) + 1;
        node.registers.returns.pop();
        Continue(())
    }

    #[inline(always)]
    fn read(&mut self, step: &Step, address: impl FnOnce(&mut Registers) -> u16, fetch_time: u64) -> Flow {
        let node = self.node();
        let address = address(&mut node.registers);
        step.count(node);
        node.opcodes += 1;
        let (word, time) = if address::is_io(address) {
            (self.exchange(Operation::Read, address, |node| node.stop_in_trace(step))?, timing::IO)
        } else {
            (node.memory[address::cell(address)].word, timing::MEMORY)
        };
        self.node().registers.data.push(word);
        self.node().time += time + fetch_time;
        Continue(())
    }

    #[inline(always)]
    fn write(&mut self, step: &Step, address: impl FnOnce(&Registers) -> u16, fetch_time: u64) -> Flow {
        let node = self.node();
        let (address, word) = (address(&node.registers), node.registers.data.t);
        let cell = address::cell(address);
        let time = if address & IO_SPACE != 0 {
            step.count(node);
            node.opcodes += 1;
            self.exchange(Operation::Write, address, |node| node.stop_in_trace(step))?;
            timing::IO
        } else if address & ROM != 0 || node.trace.is_translated(cell) && node.memory[cell].word != word {
            return self.leave(step);
        } else {
            step.count(node);
            node.opcodes += 1;
            node.store(address, word);
            timing::MEMORY
        };
        self.node().registers.data.pop();
        self.node().time += time + fetch_time;
        Continue(())
    }

    /// Begins an access in I/O space. If a neighbour waits for just that, gives the word that passes between them, and
    /// the caller ends the access. Otherwise the node halts, and `stop` gives it its registers back.
    #[inline(always)]
    fn exchange(&mut self, operation: Operation, address: u16, stop: impl FnOnce(&mut Node)) -> Flow<u32> {
        let (id, writes) = (self.id, operation == Operation::Write);
        let port = address::selected_ports(address);
        let other = self.node().sole_neighbour(port);
        let Ok([node, partner]) = self.nodes.get_disjoint_mut([id.index(), other.index()]) else {
            self.node().set_access(operation, address);
            stop(self.node());
            return Break(Halt::Access);
        };
        node.access = Access { address: address & DECODED_BITS, operation, ports: port };
        let time = node.time.max(partner.time);
        if partner.waits_on(port) && partner.access.writes() != writes {
            if partner.access.ports == port && time < self.limit {
                node.offer_to(partner, writes);
                let word = node.meet(partner, writes, time, self.pins);
                self.free.push(other);
                return Continue(word);
            }
        } else if partner.activity != Activity::Polling {
            node.offer_to(partner, writes);
            node.activity = Activity::Waiting;
            stop(node);
            return Break(Halt::Waiting);
        }
        stop(node);
        Break(Halt::Access)
    }
}

impl Registers {
    /// Does as `@p a!`.
    #[inline(always)]
    fn load_a(&mut self, literal: u32) {
        self.data.push_and_pop();
        self.a = literal;
    }

    /// Does as `@p >r`.
    #[inline(always)]
    fn load_r(&mut self, literal: u32) {
        self.data.push_and_pop();
        self.returns.push(literal);
    }
}

impl Node {
    /// Halts in the access that `step` has begun.
    #[inline(always)]
    fn stop_in_trace(&mut self, step: &Step) {
        step.position.restore(&mut self.registers);
        self.trace.resume = Some(step.next);
    }
}
