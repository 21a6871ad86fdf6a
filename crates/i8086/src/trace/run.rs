//! Runs traces, one after another.

use super::action::{Action, Value};
use super::{Cache, Leave, Slot};
use crate::cpu::Cpu;
use crate::instruction::Size::{self, Byte, Word};
use crate::instruction::{Address, Binary, Operand};
use crate::memory::{CODE, MEMORY_SIZE, Memory, TRAP, linear};
use crate::registers::Register::{self, Ax, Cs, Ds, Si, Sp, Ss};
use crate::timing;

/// Runs traces from CS:IP for as long as they are at hand and start before `last_start`.
pub(crate) fn run(cpu: &mut Cpu, memory: &mut Memory, last_start: u64) -> Leave {
    let start = (cpu.reg[Cs], cpu.ip);
    if memory.cache.recent(start).is_none() {
        if memory.is_trap(linear(start.0, start.1)) {
            return Leave::Step;
        }
        memory.recall(start);
    }
    chain(cpu, &mut memory.bytes, &memory.marks, &memory.cache, last_start)
}

#[inline(never)]
fn chain(
    cpu: &mut Cpu,
    bytes: &mut [u8; MEMORY_SIZE],
    marks: &[u8; MEMORY_SIZE],
    cache: &Cache,
    last_start: u64,
) -> Leave {
    let (cs, mut ip) = (cpu.reg[Cs], cpu.ip);
    let mut runner = Runner { cycles: cpu.cycles, cpu, bytes, marks };
    let leave = 'traces: loop {
        let Some(slots) = cache.recent((cs, ip)).filter(|_| runner.cycles < last_start) else {
            break Leave::Arrived;
        };
        for slot in slots {
            match runner.perform(slot) {
                Some(Flow::Onward) => {}
                Some(Flow::To(target)) => {
                    runner.charge(slot.after);
                    ip = target;
                    break;
                }
                None => {
                    runner.charge(slot.before);
                    ip = slot.ip;
                    break 'traces if let Action::Execute(number) = slot.action {
                        Leave::Execute(number)
                    } else {
                        Leave::Step
                    };
                }
            }
        }
    };
    (runner.cpu.ip, runner.cpu.cycles) = (ip, runner.cycles);
    leave
}

enum Flow {
    Onward,
    To(u16),
}

/// The index of an operand in memory, all of whose bytes follow one another.
#[derive(Clone, Copy)]
struct Place(usize);

struct Runner<'a> {
    cpu: &'a mut Cpu,
    bytes: &'a mut [u8; MEMORY_SIZE],
    marks: &'a [u8; MEMORY_SIZE],
    /// The count at the start of the trace, and whatever the data has added since.
    cycles: u64,
}

impl Runner<'_> {
    /// Gives `None`, with nothing changed, if the slot cannot be run here. So every `?` comes before any change.
    #[inline(always)]
    fn perform(&mut self, slot: &Slot) -> Option<Flow> {
        match slot.action {
            Action::Set(to, value) => self.cpu.reg[to] = self.value(value),
            Action::Load(to, from) => self.cpu.reg[to] = self.load(Word, self.locate(from)?),
            Action::Store(to, value) => {
                self.store(Word, self.writable(Word, self.locate(to)?)?, self.value(value))
            }
            Action::LoadByte(to, from) => {
                let value = self.load(Byte, self.locate(from)?);
                self.cpu.reg.set_half(to, value);
            }
            Action::StoreByte(to, from) => {
                self.store(Byte, self.writable(Byte, self.locate(to)?)?, self.cpu.reg.half(from));
            }
            Action::MoveByte(to, from) => {
                let value = self.read(Byte, from)?;
                self.modify(Byte, to, |_, _| value)?;
            }
            Action::LoadAddress(to, address) => self.cpu.reg[to] = self.cpu.reg.offset(address),
            Action::Exchange(left, right) => self.cpu.reg.0.swap(left as usize, right as usize),
            Action::Push(value) => self.push(self.room()?, self.value(value)),
            Action::PushMemory(from) => {
                let (to, from) = (self.room()?, self.locate(from)?);
                let value = self.load(Word, from);
                self.push(to, value);
            }
            Action::Pop(to) => self.cpu.reg[to] = self.pop(self.stack(0)?),
            Action::PopMemory(to) => {
                let to = self.writable(Word, self.locate(to)?)?;
                let value = self.pop(self.stack(0)?);
                self.store(Word, to, value);
            }
            Action::LoadString(segment) => _ = self.load_string(self.untrapped_string(segment)?),

            Action::Add(to, value) => self.cpu.reg[to] = self.compute(Binary::Add, to, self.value(value)),
            Action::Subtract(to, value) => {
                self.cpu.reg[to] = self.compute(Binary::Sub, to, self.value(value))
            }
            Action::Or(to, value) => self.cpu.reg[to] = self.compute(Binary::Or, to, self.value(value)),
            Action::Compare(left, value) => _ = self.compute(Binary::Cmp, left, self.value(value)),
            Action::AddFromMemory(to, from) => {
                let value = self.load(Word, self.locate(from)?);
                self.cpu.reg[to] = self.compute(Binary::Add, to, value);
            }
            Action::AddToMemory(to, value) => {
                let right = self.value(value);
                self.modify(Word, Operand::Memory(to), |cpu, left| {
                    cpu.status.binary(Binary::Add, Word, left, right)
                })?;
            }
            Action::Count { register, earlier, last } => {
                let value = self.cpu.reg[register].wrapping_add(earlier);
                self.cpu.reg[register] = self.cpu.status.count(Word, value, last);
            }
            Action::Binary(operation, size, to, from) => {
                // Only one operand is in memory, so only one of them can refuse.
                let right = self.read(size, from)?;
                if operation.stores() {
                    self.modify(size, to, |cpu, left| cpu.status.binary(operation, size, left, right))?;
                } else {
                    let left = self.read(size, to)?;
                    self.cpu.status.binary(operation, size, left, right);
                }
            }
            Action::Unary(operation, size, operand) => {
                self.modify(size, operand, |cpu, value| cpu.status.unary(operation, size, value))?;
            }
            Action::ShiftOnce(operation, register) => {
                self.cpu.reg[register] = self.cpu.status.shift_once(operation, Word, self.cpu.reg[register]);
            }

            Action::Branch(condition, target) => {
                if self.cpu.status.meets(condition) {
                    self.charge(timing::BRANCH_TAKEN);
                    return Some(Flow::To(target));
                }
            }
            Action::Loop(kind, target) => {
                if self.cpu.loops(kind) {
                    self.charge(timing::loop_taken(kind));
                    return Some(Flow::To(target));
                }
            }
            Action::Jump(target) => return Some(Flow::To(self.value(target))),
            Action::JumpThrough(pointer) => return Some(Flow::To(self.load(Word, self.locate(pointer)?))),
            Action::Return => return Some(Flow::To(self.pop(self.stack(0)?))),

            Action::PopTwo(first, second) => {
                let (top, under) = (self.stack(0)?, self.stack(2)?);
                let values = (self.pop(top), self.pop(under));
                (self.cpu.reg[first], self.cpu.reg[second]) = values;
            }
            Action::Dispatch(pointer) => {
                let entry = self.untrapped_string(Ds)?;
                let target = self.place(Ds, self.peek(Word, entry))?;
                return Some(self.dispatch(pointer, entry, target));
            }
            Action::PushAndDispatch(value, pointer) => {
                let (top, entry) = (self.room()?, self.untrapped_string(Ds)?);
                let target = self.place(Ds, self.peek(Word, entry))?;
                // The entry has been read too early if the push overwrites it.
                if top.0.abs_diff(entry.0) < 2 {
                    return None;
                }
                self.push(top, self.value(value));
                return Some(self.dispatch(pointer, entry, target));
            }

            Action::Execute(_) => return None,
        }
        Some(Flow::Onward)
    }

    #[inline(always)]
    fn dispatch(&mut self, pointer: Register, entry: Place, target: Place) -> Flow {
        self.cpu.reg[pointer] = self.load_string(entry);
        Flow::To(self.load(Word, target))
    }

    #[inline(always)]
    fn compute(&mut self, operation: Binary, left: Register, right: u16) -> u16 {
        self.cpu.status.binary(operation, Word, self.cpu.reg[left], right)
    }

    #[inline(always)]
    fn charge(&mut self, cycles: u16) {
        self.cycles += u64::from(cycles);
    }

    #[inline(always)]
    fn value(&self, value: Value) -> u16 {
        self.cpu.reg[value.register].wrapping_add(value.constant)
    }

    /// Refuses where a word would wrap round its segment or the megabyte.
    #[inline(always)]
    fn place(&self, segment: Register, offset: u16) -> Option<Place> {
        let index = usize::from(self.cpu.reg[segment]) * 16 + usize::from(offset);
        (offset < u16::MAX && index < MEMORY_SIZE - 1).then_some(Place(index))
    }

    #[inline(always)]
    fn locate(&self, address: Address) -> Option<Place> {
        self.place(address.segment, self.cpu.reg.offset(address))
    }

    /// Refuses code.
    #[inline(always)]
    fn writable(&self, size: Size, place: Place) -> Option<Place> {
        (at(self.marks, size, place) & u16::from_le_bytes([CODE; 2]) == 0).then_some(place)
    }

    #[inline(always)]
    fn stack(&self, distance: i16) -> Option<Place> {
        self.place(Ss, self.cpu.reg[Sp].wrapping_add_signed(distance))
    }

    /// The place for the next push.
    #[inline(always)]
    fn room(&self) -> Option<Place> {
        self.writable(Word, self.stack(-2)?)
    }

    /// The place that LODSW reads. Refuses a trap.
    #[inline(always)]
    fn untrapped_string(&self, segment: Register) -> Option<Place> {
        self.place(segment, self.cpu.reg[Si]).filter(|place| self.marks[place.0] & TRAP == 0)
    }

    #[inline(always)]
    fn peek(&self, size: Size, place: Place) -> u16 {
        at(self.bytes, size, place)
    }

    #[inline(always)]
    fn load(&mut self, size: Size, place: Place) -> u16 {
        self.charge(timing::alignment(size, place.0 as u16));
        self.peek(size, place)
    }

    #[inline(always)]
    fn store(&mut self, size: Size, Place(index): Place, value: u16) {
        self.charge(timing::alignment(size, index as u16));
        match size {
            Byte => self.bytes[index] = value as u8,
            Word => self.bytes[index..index + 2].copy_from_slice(&value.to_le_bytes()),
        }
    }

    #[inline(always)]
    fn push(&mut self, room: Place, value: u16) {
        self.cpu.reg.subtract(Sp, 2);
        self.store(Word, room, value);
    }

    #[inline(always)]
    fn pop(&mut self, top: Place) -> u16 {
        self.cpu.reg.add(Sp, 2);
        self.load(Word, top)
    }

    #[inline(always)]
    fn load_string(&mut self, place: Place) -> u16 {
        self.cpu.advance(Si, Word);
        self.cpu.reg[Ax] = self.load(Word, place);
        self.cpu.reg[Ax]
    }

    #[inline(always)]
    fn read(&mut self, size: Size, operand: Operand) -> Option<u16> {
        Some(match operand {
            Operand::Register(register) => self.cpu.reg[register],
            Operand::Half(half) => self.cpu.reg.half(half),
            Operand::Memory(address) => self.load(size, self.locate(address)?),
            Operand::Immediate(value) => value,
        })
    }

    #[inline(always)]
    fn modify(&mut self, size: Size, operand: Operand, change: impl Fn(&mut Cpu, u16) -> u16) -> Option<()> {
        match operand {
            Operand::Register(register) => self.cpu.reg[register] = change(self.cpu, self.cpu.reg[register]),
            Operand::Half(half) => {
                let result = change(self.cpu, self.cpu.reg.half(half));
                self.cpu.reg.set_half(half, result);
            }
            Operand::Memory(address) => {
                let place = self.writable(size, self.locate(address)?)?;
                let value = self.load(size, place);
                let result = change(self.cpu, value);
                self.store(size, place, result);
            }
            Operand::Immediate(_) => return None,
        }
        Some(())
    }
}

#[inline(always)]
fn at(table: &[u8; MEMORY_SIZE], size: Size, Place(index): Place) -> u16 {
    match size {
        Byte => table[index].into(),
        Word => u16::from_le_bytes([table[index], table[index + 1]]),
    }
}
