//! The processor's bus: its connections to memory and to the serial line.

use fourfold_nc4000::{Bus, Flat, Pins, Port};

use super::Model;
use super::memory::Memory;
use crate::serial_line::{Frame, Receiver};

const SEND_PIN: u16 = 1 << 0;
const RECEIVE_PIN: u16 = 1 << 4;

/// A byte on its way in, and how the program has looked at it.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Incoming {
    pub frame: Frame,
    /// How often X4 was read during each data bit.
    pub samples: [u32; 8],
}

#[derive(Clone, serde::Serialize, serde::Deserialize)]
pub struct Wiring {
    pub memory: Memory,
    #[serde(with = "stored_traps")]
    pub traps: Box<[bool; 0x1_0000]>,
    pub receiver: Receiver,
    /// Bytes that the receiver has decoded.
    #[serde(rename = "heard")]
    pub received: Vec<u8>,
    pub incoming: Option<Incoming>,
    /// The program has read X4 with nothing on the line.
    pub polled: bool,
    /// The program has changed memory or a pin.
    pub acted: bool,
    inverted: bool,
}

impl Wiring {
    pub fn new(model: Model, memory: Memory) -> Self {
        Self {
            memory,
            traps: Box::new([false; 0x1_0000]),
            receiver: Receiver::new(model.bit_time()),
            received: Vec::new(),
            incoming: None,
            polled: false,
            acted: false,
            inverted: model.serial_is_inverted(),
        }
    }
}

impl Bus for Wiring {
    #[inline]
    fn read(&mut self, address: u16) -> u16 {
        self.memory.read(address)
    }

    #[inline]
    fn write(&mut self, address: u16, value: u16) {
        self.acted = true;
        self.memory.write(address, value);
    }

    fn read_extended(&mut self, page: u8, address: u16) -> u16 {
        self.memory.read_extended(page, address)
    }

    fn write_extended(&mut self, page: u8, address: u16, value: u16) {
        self.acted = true;
        self.memory.write_extended(page, address, value);
    }

    #[inline]
    fn flat(&mut self) -> Option<Flat<'_>> {
        let plain_ram = self.memory.plain_ram();
        Some(Flat { cells: self.memory.cells()?, traps: &self.traps, plain_ram, written: &mut self.acted })
    }

    /// Nothing but the serial line is joined to the ports, and a pin left open reads low.
    fn sense(&mut self, port: Port, now: u64) -> u16 {
        if port != Port::X {
            return 0;
        }
        let level = match &mut self.incoming {
            Some(Incoming { frame, samples }) if !frame.is_over(now) => {
                if let Some(bit) = frame.data_bit(now) {
                    samples[bit as usize] += 1;
                }
                frame.level(now)
            }
            _ => {
                self.polled = true;
                true
            }
        };
        if level != self.inverted { RECEIVE_PIN } else { 0 }
    }

    fn drive(&mut self, port: Port, pins: Pins, now: u64) {
        self.acted = true;
        if port == Port::X {
            let floating = pins.driven & SEND_PIN == 0;
            let level = floating || (pins.levels & SEND_PIN != 0) != self.inverted;
            self.received.extend(self.receiver.change(level, now));
        }
    }

    fn wants_pause(&self) -> bool {
        self.polled
    }

    #[inline]
    fn is_trap(&self, address: u16) -> bool {
        self.traps[usize::from(address)]
    }
}

/// A snapshot lists the addresses that have a trap.
mod stored_traps {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    type Traps = [bool; 0x1_0000];

    pub fn serialize<S: Serializer>(traps: &Traps, serializer: S) -> Result<S::Ok, S::Error> {
        Vec::from_iter((0..=u16::MAX).filter(|&address| traps[usize::from(address)])).serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Box<Traps>, D::Error> {
        let mut traps = Box::new([false; _]);
        Vec::<u16>::deserialize(deserializer)?
            .into_iter()
            .for_each(|address| traps[usize::from(address)] = true);
        Ok(traps)
    }
}

fourfold_machine::stored_if!(Incoming, |it| it.samples.iter().all(|&count| count < 1 << 31));
