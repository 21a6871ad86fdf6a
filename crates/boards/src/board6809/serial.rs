//! A 6850 with the user's terminal at the far end of its line.

use super::{Context, KeyPoll};
use crate::chips::NEVER;
use crate::chips::acia::{self, Acia, status};

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub struct Serial {
    pub acia: Acia,
    /// A key on the line, and the time of its arrival.
    pub(super) coming: Option<(u8, u64)>,
    /// The terminal starts no key until the last has been read, so none can arrive before this.
    earliest_arrival: u64,
}

impl Serial {
    pub fn new(acia: Acia) -> Self {
        Self { acia, coming: None, earliest_arrival: 0 }
    }

    pub fn read(&mut self, offset: u16, now: u64, context: &mut Context) -> u8 {
        let before = self.acia;
        let value = self.acia.read(offset);
        context.activity.changed |= self.acia != before;
        if offset & 1 == acia::CONTROL && self.has_room() {
            context.activity.key_poll =
                if value & status::TRANSMIT_EMPTY == 0 { KeyPoll::Perhaps } else { KeyPoll::Yes };
        } else if offset & 1 == acia::DATA && before.status() & status::RECEIVE_FULL != 0 {
            context.activity.received = true;
            self.earliest_arrival = now + self.acia.character_time();
        }
        value
    }

    pub fn write(&mut self, offset: u16, value: u8, now: u64, context: &mut Context) {
        if let Some(byte) = self.acia.write(offset, value, now) {
            context.print(byte);
        }
    }

    pub fn next_event(&self) -> u64 {
        self.acia.next_event().min(self.coming.map_or(NEVER, |(_, arrival)| arrival))
    }

    pub fn advance(&mut self, now: u64) {
        self.acia.advance(now);
        if let Some((key, _)) = self.coming.take_if(|&mut (_, arrival)| arrival <= now) {
            self.acia.receive(key);
        }
    }

    pub fn has_room(&self) -> bool {
        self.coming.is_none() && self.acia.can_receive()
    }

    pub fn send_key(&mut self, key: u8, now: u64) {
        if self.has_room() {
            self.coming = Some((key, self.earliest_arrival.max(now)));
        }
    }

    /// Takes back a key that has not been read.
    pub fn withdraw_key(&mut self) {
        self.coming = None;
        self.acia.read(acia::DATA);
    }
}
