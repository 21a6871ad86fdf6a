//! What each instruction does to the registers and to memory.

use crate::cells::Cells;
use crate::{MEMORY_CELLS, Primitive, Registers};

/// What a cell is, as an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoded {
    Primitive(Primitive),
    Call,
    /// A call that someone watches for.
    WatchedCall,
    /// A routine of a node that this machine does not know.
    Foreign,
}

/// The decoding of every value.
pub type Table = [Decoded; 1 << 16];

fn flag(condition: bool) -> u16 {
    u16::from(condition).wrapping_neg()
}

fn far(address: u16, page: u16) -> usize {
    (usize::from(page) << 16 | usize::from(address)) % MEMORY_CELLS
}

impl Registers {
    #[inline(always)]
    pub(crate) fn push(&mut self, memory: &mut impl Cells, value: u16) {
        self.sp = self.sp.wrapping_sub(1);
        memory.write(self.sp, self.s);
        (self.s, self.t) = (self.t, value);
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self, memory: &mut impl Cells) -> u16 {
        let top = self.t;
        (self.t, self.s) = (self.s, memory.read(self.sp));
        self.sp = self.sp.wrapping_add(1);
        top
    }

    #[inline(always)]
    fn push_return(&mut self, memory: &mut impl Cells, value: u16) {
        memory.write(self.r, self.i);
        (self.r, self.i) = (self.r.wrapping_sub(1), value);
    }

    #[inline(always)]
    fn pop_return(&mut self, memory: &mut impl Cells) -> u16 {
        self.r = self.r.wrapping_add(1);
        std::mem::replace(&mut self.i, memory.read(self.r))
    }

    #[inline(always)]
    pub(crate) fn fetch(&mut self, memory: &impl Cells) -> u16 {
        let cell = memory.code(self.p);
        self.p = self.p.wrapping_add(1);
        cell
    }

    #[inline(always)]
    pub(crate) fn call(&mut self, memory: &mut impl Cells, address: u16) {
        self.push_return(memory, self.p);
        self.p = address;
    }

    #[inline(always)]
    fn combine(&mut self, memory: &mut impl Cells, operation: impl Fn(u16, u16) -> u16) {
        let top = self.pop(memory);
        self.t = operation(self.t, top);
    }

    /// Executes a cell. Returns false, having done nothing, if it needs more than the registers and memory, or
    /// would push the return stack into the cell `guard`.
    #[inline(always)]
    pub(crate) fn execute(
        &mut self,
        memory: &mut impl Cells,
        cell: u16,
        decoded: Decoded,
        guard: Option<u16>,
    ) -> bool {
        use Primitive::*;
        // As one wider number, the guard takes one of the host's registers and one comparison.
        let guard = guard.map_or(u32::MAX, u32::from);
        let primitive = match decoded {
            Decoded::Primitive(primitive) => primitive,
            Decoded::Call if u32::from(self.r) == guard => return false,
            Decoded::Call => {
                self.call(memory, cell);
                return true;
            }
            Decoded::WatchedCall | Decoded::Foreign => return false,
        };
        match primitive {
            Else => self.p = self.fetch(memory),
            If => match (self.pop(memory), self.fetch(memory)) {
                (0, target) => self.p = target,
                _ => keep_branch(),
            },
            // The loop tests before it counts, so a count of n gives n + 1 passes.
            Next if self.i == 0 => (_, _) = (self.fetch(memory), self.pop_return(memory)),
            Next => (self.p, self.i) = (self.fetch(memory), self.i - 1),
            Lit => {
                let value = self.fetch(memory);
                self.push(memory, value);
            }
            Constant | Variable => {
                let value = if primitive == Constant { memory.read(self.p) } else { self.p };
                self.push(memory, value);
                self.p = self.pop_return(memory);
            }
            Exit => self.p = self.pop_return(memory),

            ToR if u32::from(self.r) == guard => return false,
            ToR => {
                let value = self.pop(memory);
                self.push_return(memory, value);
            }
            RFetch => self.push(memory, self.i),
            RFrom => {
                let value = self.pop_return(memory);
                self.push(memory, value);
            }
            RpFetch => self.push(memory, self.r),
            RpStore => {
                memory.write(self.r, self.i);
                self.r = self.pop(memory);
                self.i = memory.read(self.r);
            }

            Dup => self.push(memory, self.t),
            Drop => _ = self.pop(memory),
            Swap => (self.t, self.s) = (self.s, self.t),
            Over => self.push(memory, self.s),
            SpFetch => {
                let address = self.sp.wrapping_sub(2);
                memory.write(address, self.t);
                self.push(memory, address);
            }
            SpStore => {
                memory.write(self.sp.wrapping_sub(1), self.s);
                self.sp = self.t;
                (_, _) = (self.pop(memory), self.pop(memory));
            }

            Fetch => self.t = memory.read(self.t),
            Store => {
                memory.write(self.t, self.s);
                (_, _) = (self.pop(memory), self.pop(memory));
            }
            FarFetch => {
                let page = self.pop(memory);
                self.t = memory.read(far(self.t, page));
            }
            FarStore => {
                let (page, address) = (self.pop(memory), self.pop(memory));
                memory.write(far(address, page), self.t);
                self.pop(memory);
            }
            Exchange => {
                let (expected, page, address) = (self.pop(memory), self.pop(memory), self.pop(memory));
                let matches = memory.read(far(address, page)) == expected;
                if matches {
                    memory.write(far(address, page), self.t);
                }
                self.t = flag(matches);
            }

            Plus => self.combine(memory, u16::wrapping_add),
            Minus => self.combine(memory, u16::wrapping_sub),
            And => self.combine(memory, |a, b| a & b),
            Or => self.combine(memory, |a, b| a | b),
            Xor => self.combine(memory, |a, b| a ^ b),
            PlusCarry => {
                let (sum, carry) = self.s.overflowing_add(self.t);
                (self.s, self.t) = (sum, carry.into());
            }
            Invert => self.t = !self.t,
            Negate => self.t = self.t.wrapping_neg(),
            Increment => self.t = self.t.wrapping_add(1),
            Decrement => self.t = self.t.wrapping_sub(1),
            Double => self.t <<= 1,
            Halve => self.t = (self.t.cast_signed() >> 1).cast_unsigned(),
            IsZero => self.t = flag(self.t == 0),
            IsNegative => self.t = flag(self.t.cast_signed() < 0),
            Nop => {}

            Execute | Receive | Transmit | Masks | Suspend => return false,
        }
        true
    }
}

/// Keeps the compiler from making `if` a conditional move, which would hide it from the branch predictor.
#[inline(always)]
fn keep_branch() {
    std::hint::black_box(());
}
