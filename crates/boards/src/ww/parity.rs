//! The RAM's ninth bit. A byte whose parity has been corrupted is mapped as a device, so that good RAM costs nothing.

use std::collections::BTreeMap;

use fourfold_mc6809::{Kind, Memory};

use super::OPEN_BUS;

pub const BANKS: usize = 3;
pub const BANK_SIZE: u16 = 0x4000;

#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Parity {
    #[serde(rename = "spoilt")]
    corrupted: BTreeMap<u16, u8>,
    /// Bytes that the present instruction has written, and that are to be plain RAM again when it ends.
    #[serde(rename = "mended")]
    rewritten: BTreeMap<u16, u8>,
    /// The first corrupted byte that was read.
    error: Option<u16>,
    pub lamps: [bool; BANKS],
}

impl Parity {
    /// Tells whether there is RAM at that address.
    pub fn corrupt(&mut self, address: u16, memory: &mut Memory) -> bool {
        if memory.kind(address) == Kind::Ram && bank(address) < BANKS {
            self.corrupted.insert(address, memory.byte(address));
            memory.map(address..=address, Kind::Device);
        }
        self.corrupted.contains_key(&address)
    }

    pub fn read(&mut self, address: u16) -> u8 {
        let Some(&value) = self.corrupted.get(&address) else {
            return self.rewritten.get(&address).copied().unwrap_or(OPEN_BUS);
        };
        self.lamps[bank(address)] = true;
        self.error.get_or_insert(address);
        value
    }

    pub fn write(&mut self, address: u16, value: u8) {
        self.corrupted.remove(&address);
        self.rewritten.insert(address, value);
    }

    /// An instruction has ended.
    pub fn end_instruction(&mut self, memory: &mut Memory) {
        while let Some((address, value)) = self.rewritten.pop_first() {
            memory.map(address..=address, Kind::Ram);
            memory.set_byte(address, value);
        }
    }

    /// Why the processor is halted, if it is.
    pub fn failure(&self) -> Option<String> {
        let address = self.error?;
        Some(format!("parity error at {address:04X}H: the lamp of bank {} is lit", bank(address)))
    }
}

fn bank(address: u16) -> usize {
    usize::from(address / BANK_SIZE)
}

fourfold_machine::stored_if!(Parity, |it| it.corrupted.keys().all(|&address| bank(address) < BANKS));
