//! A single-board NC4000 computer, and the host on its serial line.
//!
//! The board is a processor, RAM and a 4K PROM. Its software sends on pin X0 and receives on X4 by counting
//! cycles, and the host sees nothing but those pins.

mod memory;
mod model;
mod polling;
mod serial_disk;
mod serial_peer;
mod signals;
mod wiring;

use std::num::NonZeroU64;

use fourfold_machine::stored::is_time;
use fourfold_machine::{
    Address, Change, Clock, Console, Cycles, Machine, Outside, Recording, Register, Signal, Stop,
};
use fourfold_nc4000::{Cpu, Exit, RESET_ADDRESS, Registers};

use self::memory::Memory;
pub use self::model::Model;
use self::polling::{PollDetector, PollState};
use self::serial_peer::SerialPeer;
use self::signals::Recorder;
use self::wiring::{Incoming, Wiring};
use crate::serial_line::Frame;

/// The PROM's first cell, where the processor starts.
pub const PROM_START: u16 = RESET_ADDRESS;
/// The PROM's size.
pub const PROM_CELLS: usize = 0x1000;

/// How a board is built.
#[derive(Clone, Copy, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Options {
    /// The design.
    pub model: Model,
    /// Decode the X pins as address lines, for 2M cells.
    pub paging: bool,
    /// Pulse INT once in this many cycles.
    pub interrupt_period: Option<NonZeroU64>,
}

/// The computer.
#[derive(Clone, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Board {
    options: Options,
    cpu: Cpu,
    wiring: Wiring,
    #[serde(rename = "listener")]
    poll_detector: PollDetector,
    #[serde(rename = "host")]
    peer: SerialPeer,
    /// The routine that the PROM's first cell calls. Running it again calls for autobaud again.
    reset_routine: u16,
    /// Whether the caller has a trap there too.
    reset_is_trapped: bool,
    next_interrupt: u64,
    #[serde(skip)]
    recorder: Recording<Recorder>,
}

impl Board {
    /// A board just switched on.
    pub fn new(options: Options, prom: &[u16; PROM_CELLS]) -> Self {
        let mut cpu = Cpu::new();
        cpu.reset();
        let mut wiring = Wiring::new(options.model, Memory::new(options.model, prom, options.paging));
        wiring.traps[usize::from(prom[0])] = true;
        Self {
            options,
            cpu,
            wiring,
            poll_detector: PollDetector::default(),
            peer: SerialPeer::new(options.model.disk_attention()),
            reset_routine: prom[0],
            reset_is_trapped: false,
            next_interrupt: options.interrupt_period.map_or(u64::MAX, NonZeroU64::get),
            recorder: Recording::default(),
        }
    }

    /// The processor.
    pub fn cpu(&self) -> &Cpu {
        &self.cpu
    }

    /// The processor, to change.
    pub fn cpu_mut(&mut self) -> &mut Cpu {
        &mut self.cpu
    }

    /// Brings the host up to date with what has passed on the line, in both directions.
    fn follow_line(&mut self, console: &mut Console) {
        let now = self.cpu.cycles();
        let last = self.wiring.receiver.advance(now);
        for byte in self.wiring.received.drain(..).chain(last) {
            self.peer.receive(byte, console);
        }
        if let Some(incoming) = self.wiring.incoming.take_if(|incoming| incoming.frame.is_over(now)) {
            self.peer.sent(incoming.samples, console);
        }
    }

    fn pulse_interrupt(&mut self) {
        let now = self.cpu.cycles();
        if let Some(period) = self.options.interrupt_period.filter(|_| now >= self.next_interrupt) {
            self.cpu.interrupt();
            self.recorder.iter_mut().for_each(|recorder| recorder.pulse_interrupt(now));
            self.next_interrupt = (now - now % period).saturating_add(period.get());
        }
    }

    /// The program has read an idle X4. Starts a frame if the host has a byte for it, and else says how it listens.
    fn answer_poll(&mut self, outside: &mut Outside) -> Result<PollState, String> {
        let acted = std::mem::take(&mut self.wiring.acted) || !self.wiring.receiver.is_idle();
        let poll_state = self.poll_detector.observe(&self.cpu, acted);
        let Some(byte) = self.peer.next_to_send(poll_state, outside)? else { return Ok(poll_state) };
        let frame = Frame::new(byte, self.cpu.cycles(), self.options.model.bit_time());
        self.wiring.incoming = Some(Incoming { frame, samples: [0; 8] });
        self.poll_detector = PollDetector::default();
        Ok(PollState::Undecided)
    }

    /// Empty RAM is calls to 0, so a program that runs wild ends up calling one cell from itself.
    fn crash(&self) -> Option<String> {
        let p = self.cpu.registers().p;
        let stuck = p < 0x8000 && self.wiring.memory.peek(p) == p && !self.cpu.interrupts_enabled();
        stuck.then(|| format!("the program has run wild: the cell at {p:04X}H calls itself for ever"))
    }
}

impl Machine for Board {
    fn run(&mut self, budget: Cycles, outside: &mut Outside) -> Stop {
        let end = (self.cycles() + budget).0;
        let mut out_of_time = Stop::Budget;
        while self.cpu.cycles() < end {
            let until = end.min(self.next_interrupt);
            let exit = match self.recorder.as_mut() {
                None => self.cpu.run(&mut self.wiring, until),
                Some(recorder) => recorder.run(&mut self.cpu, &mut self.wiring, until),
            };
            self.follow_line(&mut outside.console);
            self.pulse_interrupt();
            let polled = std::mem::take(&mut self.wiring.polled);
            if exit == Exit::Trap {
                let p = self.cpu.registers().p;
                self.peer.owes_autobaud |= p == self.reset_routine;
                if p != self.reset_routine || self.reset_is_trapped {
                    return Stop::Trap(p.into());
                }
            } else if polled {
                match self.answer_poll(outside) {
                    Ok(PollState::Waiting) => return Stop::Waiting,
                    Ok(PollState::Polling) => out_of_time = Stop::Polling,
                    Ok(PollState::Undecided) => {}
                    Err(message) => return Stop::DiskError(message),
                }
            }
        }
        self.crash().map_or(out_of_time, Stop::Halted)
    }

    fn cycles(&self) -> Cycles {
        Cycles(self.cpu.cycles())
    }

    fn clock(&self) -> Clock {
        self.options.model.clock()
    }

    fn set_trap(&mut self, address: Address) {
        self.reset_is_trapped |= address == self.reset_routine.into();
        self.wiring.traps[usize::from(address as u16)] = true;
    }

    fn record_signals(&mut self) -> Vec<Signal> {
        self.start_recorder()
    }

    fn take_changes(&mut self) -> Vec<Change> {
        self.drain_recorder()
    }

    fn stop_recording(&mut self) -> Vec<Change> {
        self.stop_recorder()
    }

    fn peek(&self, address: Address) -> u32 {
        self.wiring.memory.peek(address as u16).into()
    }

    fn poke(&mut self, address: Address, value: u32) {
        self.wiring.memory.write(address as u16, value as u16);
    }

    fn registers(&self) -> Vec<Register> {
        let Registers { p, t, n, i, md, sr, carry, j, k } = self.cpu.registers();
        let cells = Register::all(16, [("P", p), ("T", t), ("N", n), ("I", i), ("MD", md), ("SR", sr)]);
        [cells, Register::all(8, [("J", j), ("K", k)]), Register::all(1, [("CY", carry)])].concat()
    }

    fn return_stack(&self) -> Vec<u32> {
        self.cpu.return_stack().map(u32::from).collect()
    }

    fn jump(&mut self, address: Address) {
        self.cpu.jump(address as u16);
        self.peer.drop_reply();
        self.poll_detector = PollDetector::default();
    }

    fn flush_console(&mut self, console: &mut Console) {
        self.peer.flush(console);
    }
}

fourfold_machine::stored_if!(Board, |it| is_time(it.cpu.cycles())
    && it.poll_detector.is_possible(it.cpu.cycles())
    && (it.options.interrupt_period.is_some() || it.next_interrupt == u64::MAX));
