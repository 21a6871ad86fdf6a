//! The flash's serial interface, at its pins: mode 0 or 3, with the commands that such parts share.

use super::flash::{Drive, FLASH_SIZE, Flash};

const PROGRAM: u8 = 0x02;
const READ: u8 = 0x03;
const WRITE_DISABLE: u8 = 0x04;
const READ_STATUS: u8 = 0x05;
const WRITE_ENABLE: u8 = 0x06;
const FAST_READ: u8 = 0x0B;
const ERASE_4K: u8 = 0x20;
const ERASE_32K: u8 = 0x52;
const ERASE_64K: u8 = 0xD8;
const ERASE_ALL: [u8; 2] = [0x60, 0xC7];
const READ_ID: u8 = 0x9F;

/// A manufacturer, a type, and the size as a power of two.
const IDENTITY: [u8; 3] = [0xEF, 0x40, 0x18];
const PAGE: u32 = 256;
/// The command and three bytes of address.
const HEADER: u32 = 4;

/// Programming and erasing take no time, so the status never shows busy.
#[derive(Clone, Default, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Spi {
    pub selected: bool,
    pub data_in: bool,
    pub data_out: bool,
    clock: bool,
    write_enabled: bool,
    /// Since the select fell.
    bits: u32,
    incoming: u8,
    outgoing: u8,
    command: u8,
    address: u32,
}

impl Spi {
    pub fn select(&mut self, selected: bool, flash: &mut Flash, drive: Drive) {
        if self.selected && !selected && self.bits >= 8 {
            self.finish(flash, drive);
        }
        if selected != self.selected {
            *self = Self { selected, bits: 0, outgoing: 0, data_out: false, ..self.clone() };
        }
    }

    /// It takes a bit at the rising edge, and shows the next at the falling edge.
    pub fn clock(&mut self, high: bool, flash: &mut Flash, drive: Drive) {
        if std::mem::replace(&mut self.clock, high) == high || !self.selected {
            return;
        }
        if !high {
            self.data_out = self.outgoing << (self.bits % 8) & 0x80 != 0;
            return;
        }
        self.incoming = self.incoming << 1 | u8::from(self.data_in);
        self.bits = self.bits.wrapping_add(1);
        if self.bits.is_multiple_of(8) {
            self.outgoing = self.exchange(self.incoming, flash, drive);
        }
    }

    /// Takes a byte, and gives the one to send next.
    fn exchange(&mut self, byte: u8, flash: &mut Flash, drive: Drive) -> u8 {
        let count = self.bits / 8;
        match count {
            1 => self.command = byte,
            2..=HEADER => self.address = (self.address << 8 | u32::from(byte)) % FLASH_SIZE,
            _ => {}
        }
        match self.command {
            READ_STATUS => return u8::from(self.write_enabled) << 1,
            READ_ID => return IDENTITY[(count.wrapping_sub(1) % 3) as usize],
            READ if count >= HEADER => {
                return flash.read((self.address + count - HEADER) % FLASH_SIZE, drive);
            }
            FAST_READ if count > HEADER => {
                return flash.read((self.address + count - HEADER - 1) % FLASH_SIZE, drive);
            }
            // The address wraps within its page.
            PROGRAM if count > HEADER && self.write_enabled => {
                flash.program(
                    self.address / PAGE * PAGE + (self.address + count - HEADER - 1) % PAGE,
                    byte,
                    drive,
                );
            }
            _ => {}
        }
        0
    }

    fn finish(&mut self, flash: &mut Flash, drive: Drive) {
        let size = match (self.command, self.bits / 8) {
            (READ, count @ HEADER..) => return flash.end_read(self.address, count - HEADER, drive),
            (FAST_READ, count) if count > HEADER => {
                return flash.end_read(self.address, count - HEADER - 1, drive);
            }
            // A command that changes something must end with a whole byte.
            _ if !self.bits.is_multiple_of(8) => return,
            (WRITE_ENABLE, _) => return self.write_enabled = true,
            (WRITE_DISABLE, _) => return self.write_enabled = false,
            (PROGRAM, _) => {
                self.write_enabled = false;
                return flash.check_held(self.address, drive);
            }
            (ERASE_4K, HEADER) => 4 << 10,
            (ERASE_32K, HEADER) => 32 << 10,
            (ERASE_64K, HEADER) => 64 << 10,
            (command, 1) if ERASE_ALL.contains(&command) => FLASH_SIZE,
            _ => return,
        };
        if std::mem::take(&mut self.write_enabled) {
            flash.erase(self.address, size, drive);
        }
    }
}

fourfold_machine::stored_if!(Spi, |it| it.address < FLASH_SIZE);
