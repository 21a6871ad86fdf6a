//! The virtual machine: its run loop and its I/O instructions.

mod run;
mod stored;

use fourfold_machine::{
    Access, Address, Clock, Console, Cycles, Machine, Monitor, Outside, Register, Stop, Watches,
};

use self::run::Run;
use crate::cells::{ALL_STEPS, Monitored, NO_STEPS, SITES, step, with_aliases};
use crate::execute::{Decoded, Table};
use crate::flash::Flash;
use crate::snorkel::Snorkel;
use crate::{FlashKind, InstructionSet, Mark, Primitive, Umbilical};

/// One megaword.
pub const MEMORY_CELLS: usize = 1 << 20;

pub type Memory = [u16; MEMORY_CELLS];

/// The real machine takes about a microsecond for an instruction, which is what a cycle is here.
const CLOCK: Clock = Clock { hertz: 1_000_000 };
/// The bits of the SRAM's masters in a mask.
const SNORKEL: u16 = 0x0200;
const SELF: u16 = 0x8000;
/// A nucleus without the marks is taken to wait when it has found no key this often, and printed nothing.
const MOST_EMPTY_POLLS: u32 = 50_000;
/// Between two naps, a system whose tasks all sleep is awake for less than this.
const LONGEST_WAKING: u64 = 5_000;

/// The registers. Both stacks grow down in memory.
#[derive(Default, Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Registers {
    /// The next cell to execute.
    pub p: u16,
    /// The top of the return stack.
    pub i: u16,
    /// Where I would be stored.
    pub r: u16,
    /// The top of the data stack.
    pub t: u16,
    /// The item under T.
    pub s: u16,
    /// The address of the item under S.
    pub sp: u16,
}

impl Registers {
    /// Each with its name.
    pub fn named(self) -> Vec<Register> {
        let Self { p, i, r, t, s, sp } = self;
        Register::all(16, [("P", p), ("I", i), ("R", r), ("T", t), ("S", s), ("SP", sp)])
    }
}

const AT_START: Registers = Registers { p: 1, i: 0, r: 0xFFE0, t: 0, s: 0, sp: 0xFFFF };

/// The virtual machine with its memory, its flash and its serial line.
#[derive(Clone)]
pub struct Vm {
    registers: Registers,
    memory: Box<Memory>,
    cycles: u64,
    set: InstructionSet,
    table: Box<Table>,
    traps: Vec<u16>,
    /// The run stops when the return stack has grown into this cell.
    guard: Option<u16>,
    /// That cell, from when it has been written until the run stops for it.
    overflow: Option<u16>,
    /// An instruction that `EXECUTE` has taken from the stack.
    pending: Option<u16>,
    stimulated: bool,
    empty_polls: u32,
    /// Until this time it is suspended, for a reply of the clock's.
    wakes_at: u64,
    flash: Flash,
    monitor: Box<Monitor>,
    /// The host on the serial line.
    pub host: Umbilical,
}

fn boxed<T: Clone, const N: usize>(value: T) -> Box<[T; N]> {
    vec![value; N].try_into().unwrap_or_else(|_| unreachable!("the vector has N items"))
}

impl Vm {
    /// A machine about to start at cell 1, with `image` at the start of its memory.
    pub fn new(set: &InstructionSet, image: &[u16]) -> Self {
        let mut memory: Box<Memory> = boxed(0);
        // Memory that is never written is never really allocated.
        memory.iter_mut().zip(image).filter(|(_, cell)| **cell != 0).for_each(|(place, &cell)| *place = cell);
        let mut table: Box<Table> = boxed(Decoded::Call);
        table[0x8000..].fill(Decoded::Foreign);
        // A cell with its top bit clear is always a call.
        for &(primitive, ..) in
            Primitive::ALL.iter().filter(|&&(primitive, ..)| set.code(primitive) >= 0x8000)
        {
            for code in [0, 0x1000].map(|alias| set.code(primitive) | alias) {
                table[usize::from(code)] =
                    set.decode(code).map_or(Decoded::Foreign, |(found, _)| Decoded::Primitive(found));
            }
        }
        set.releases.iter().for_each(|&code| table[usize::from(code)] = Decoded::Primitive(Primitive::Nop));
        for address in 0..=Mark::Baud as usize {
            table[address] = Decoded::WatchedCall;
        }
        Self {
            registers: AT_START,
            memory,
            cycles: 0,
            set: set.clone(),
            table,
            traps: Vec::new(),
            guard: None,
            overflow: None,
            pending: None,
            stimulated: false,
            empty_polls: 0,
            wakes_at: 0,
            flash: Flash::default(),
            monitor: Box::default(),
            host: Umbilical::default(),
        }
    }

    /// The same machine, with this kind of flash.
    pub fn with_flash(mut self, kind: FlashKind) -> Self {
        self.flash.kind = kind;
        self
    }

    /// Its kind of flash.
    pub fn flash_kind(&self) -> FlashKind {
        self.flash.kind
    }

    /// A copy of the registers.
    pub fn registers(&self) -> Registers {
        self.registers
    }

    /// Sets the registers.
    pub fn set_registers(&mut self, registers: Registers) {
        self.registers = registers;
    }

    /// The instruction that `EXECUTE` has taken from the stack, if that is next.
    pub fn pending(&self) -> Option<u16> {
        self.pending
    }

    /// All of memory.
    pub fn memory(&self) -> &[u16] {
        &self.memory[..]
    }

    /// Runs plain instructions. Returns the first that is not plain, which has been fetched and counted.
    fn run_plain(&mut self, end: u64) -> Option<u16> {
        let Self { registers, cycles, table, guard, .. } = self;
        let run = Run { registers, cycles, table, guard: *guard, end };
        let (memory, monitor) = (&mut *self.memory, &mut *self.monitor);
        if !monitor.is_active() {
            return run.on(memory);
        }
        let watches_data = monitor.watches_any(Access::Read) || monitor.watches_any(Access::Write);
        match (watches_data, monitor.watches_any(Access::Run)) {
            _ if monitor.logs_steps() || monitor.watches_any(Access::Call) => {
                run.on(Monitored::<true, ALL_STEPS>(memory, monitor))
            }
            (true, true) => run.on(Monitored::<true, SITES>(memory, monitor)),
            (true, false) => run.on(Monitored::<true, NO_STEPS>(memory, monitor)),
            (false, _) => run.on(Monitored::<false, SITES>(memory, monitor)),
        }
    }

    /// Executes an instruction of any kind, and notes whether it pushes the return stack into the guarded cell.
    fn execute_guarded(&mut self, cell: u16, outside: &mut Outside) -> Result<(), Stop> {
        let free_cell = self.registers.r;
        let outcome = self.execute_any(cell, outside);
        if self.guard == Some(free_cell) && self.registers.r == free_cell.wrapping_sub(1) {
            self.overflow = self.guard.take();
        }
        outcome
    }

    fn execute_any(&mut self, cell: u16, outside: &mut Outside) -> Result<(), Stop> {
        let (registers, decoded) = (&mut self.registers, self.table[usize::from(cell)]);
        let memory = &mut Monitored::<true, NO_STEPS>(&mut self.memory, &mut self.monitor);
        match decoded {
            _ if registers.execute(memory, cell, decoded, None) => {}
            Decoded::Primitive(Primitive::Execute) => self.pending = Some(registers.pop(memory)),
            Decoded::Primitive(Primitive::Receive) => {
                let byte = self.host.next_to_send(outside);
                registers.push(memory, byte.map_or(0, |byte| !u16::from(byte)));
                self.empty_polls = if byte.is_some() { 0 } else { self.empty_polls.saturating_add(1) };
                if self.empty_polls >= MOST_EMPTY_POLLS && !crate::has_marks(self.memory[0]) {
                    return self.rest(outside);
                }
            }
            // An argument that is not negative sets the rate, which does not matter here.
            Decoded::Primitive(Primitive::Transmit) => {
                self.host.set_time(CLOCK.duration(Cycles(self.cycles)));
                match std::mem::take(&mut registers.t) {
                    0 => self.host.expect_space(),
                    1..0x8000 => {}
                    complement => self.host.receive(!complement as u8, outside),
                }
                self.empty_polls = 0;
                return self.host.take_failure().map_or(Ok(()), |message| Err(Stop::DiskError(message)));
            }
            Decoded::Primitive(Primitive::Masks) => {
                let [_, sets_masks, mask] = [(); 3].map(|()| registers.pop(memory));
                let stimuli = if sets_masks == 0 { mask } else { 0 };
                self.stimulated |= stimuli & (SELF | SNORKEL) != 0;
                if stimuli & SNORKEL != 0 {
                    let Self { set, flash, wakes_at, .. } = self;
                    self.cycles +=
                        Snorkel { set, flash, outside, now: self.cycles, wakes_at }.run(&mut self.memory)?;
                    // The monitor is not told what the transfer has stored.
                    if self.monitor.watches_any(Access::Write) {
                        self.monitor.end_run();
                    }
                }
            }
            Decoded::Primitive(_) if std::mem::take(&mut self.stimulated) => {}
            Decoded::Primitive(_) => {
                return Err(Stop::Halted("SUSPEND waits for a stimulus that nothing will send".into()));
            }
            Decoded::Call | Decoded::WatchedCall => return self.watched_call(cell, outside),
            Decoded::Foreign => {
                let (node, place) = (InstructionSet::node_of(cell), registers.p.wrapping_sub(1));
                let what =
                    format!("the instruction x{cell:04X} at x{place:04X} is F18 code of node {node:03}");
                return Err(Stop::Halted(format!("{what}, which needs --engine chip")));
            }
        }
        Ok(())
    }

    fn watched_call(&mut self, address: u16, outside: &mut Outside) -> Result<(), Stop> {
        let place = self.registers.p.wrapping_sub(1);
        self.registers.call(&mut Monitored::<true, NO_STEPS>(&mut self.memory, &mut self.monitor), address);
        let is_marked = crate::has_marks(self.memory[0]);
        let has_input = !outside.console.typed.is_empty();
        match address {
            _ if self.traps.contains(&address) => Err(Stop::Trap(address.into())),
            // Empty memory is calls to 0, and the cells below the marks are data.
            0..8 if is_marked => Err(Stop::Halted(format!("the program has run wild, to x{place:04X}"))),
            _ if !is_marked || has_input => Ok(()),
            _ if address == Mark::Idle as u16 => self.rest(outside),
            _ if address == Mark::Poll as u16 && self.empty_polls.is_multiple_of(64) => Err(Stop::Polling),
            _ => Ok(()),
        }
    }

    fn rest(&mut self, outside: &mut Outside) -> Result<(), Stop> {
        self.flash.flush(outside).map_err(Stop::DiskError)?;
        Err(Stop::Waiting)
    }
}

impl Machine for Vm {
    fn run(&mut self, budget: Cycles, outside: &mut Outside) -> Stop {
        let end = (self.cycles() + budget).0;
        self.monitor.begin_run();
        while self.cycles < end && !self.monitor.is_hit() && self.overflow.is_none() {
            if self.cycles < self.wakes_at {
                self.cycles = self.wakes_at.min(end);
                continue;
            }
            let special = match self.pending.take() {
                Some(cell) => {
                    let Registers { p, r, .. } = self.registers;
                    if self.monitor.note_step(step(self.cycles, p.wrapping_sub(1), cell, r)) {
                        self.pending = Some(cell);
                        break;
                    }
                    self.cycles += 1;
                    Some(cell)
                }
                None => self.run_plain(end),
            };
            if let Some(Err(stop)) = special.map(|cell| self.execute_guarded(cell, outside)) {
                return stop;
            }
        }
        if let Some(cell) = self.overflow.take() {
            return Stop::Trap(cell.into());
        }
        let is_dozing = self.wakes_at != 0 && self.cycles < self.wakes_at + LONGEST_WAKING;
        if is_dozing && self.empty_polls > 0 { Stop::Polling } else { Stop::Budget }
    }

    fn cycles(&self) -> Cycles {
        Cycles(self.cycles)
    }

    fn clock(&self) -> Clock {
        CLOCK
    }

    /// The guest comes to an address by calling it.
    fn set_trap(&mut self, address: Address) {
        if address < 0x8000 {
            self.table[address as usize] = Decoded::WatchedCall;
            self.traps.push(address as u16);
        }
    }

    fn guard_return_stack(&mut self, address: Address) {
        (self.guard, self.overflow) = (Some(address as u16), None);
    }

    fn watch(&mut self, watches: &Watches) -> bool {
        self.monitor.set(&with_aliases(watches));
        true
    }

    fn monitor(&mut self) -> Option<&mut Monitor> {
        Some(&mut self.monitor)
    }

    fn peek(&self, address: Address) -> u32 {
        self.memory[address as usize % MEMORY_CELLS].into()
    }

    fn poke(&mut self, address: Address, value: u32) {
        self.memory[address as usize % MEMORY_CELLS] = value as u16;
    }

    fn registers(&self) -> Vec<Register> {
        self.registers.named()
    }

    /// The stacks start afresh too.
    fn jump(&mut self, address: Address) {
        (self.registers, self.pending) = (Registers { p: address as u16, ..AT_START }, None);
        (self.wakes_at, self.overflow) = (0, None);
        self.host.drop_reply();
    }

    fn flush_console(&mut self, console: &mut Console) {
        self.host.flush_text(&mut console.printed);
    }

    fn flush_disks(&mut self, outside: &mut Outside) -> Result<(), String> {
        self.flash.flush(outside)
    }
}
