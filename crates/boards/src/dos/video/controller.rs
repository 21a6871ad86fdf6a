//! The display adapter's ports, as far as programs that write to video memory use them.

use fourfold_i8086::Ports;

const CURSOR_HIGH: u8 = 0x0E;
const CURSOR_LOW: u8 = 0x0F;
/// What an empty bus reads as.
const FLOATING: u8 = 0xFF;
/// The status bits for horizontal and vertical retrace.
const RETRACE: u8 = 0x09;

/// The 6845's cursor address, and the status port. All other ports are empty.
#[derive(Clone, Default, serde::Serialize, serde::Deserialize)]
pub struct Controller {
    selected: u8,
    cursor: [u8; 2],
    cursor_moved: bool,
    has_printed: bool,
    status: u8,
}

impl Controller {
    /// The cursor's cell, if the program has set it since the last call.
    pub fn take_cursor(&mut self) -> Option<usize> {
        std::mem::take(&mut self.cursor_moved).then(|| u16::from_be_bytes(self.cursor).into())
    }

    /// Whether the cursor has changed place since the last call, which is the sign of direct output.
    pub fn take_activity(&mut self) -> bool {
        std::mem::take(&mut self.has_printed)
    }

    fn register(&mut self) -> Option<&mut u8> {
        matches!(self.selected, CURSOR_HIGH | CURSOR_LOW)
            .then(|| &mut self.cursor[usize::from(self.selected - CURSOR_HIGH)])
    }
}

impl Ports for Controller {
    fn input(&mut self, port: u16, _now: u64) -> u8 {
        match port {
            0x3B5 | 0x3D5 => self.register().map_or(0, |register| *register),
            // Programs wait for either edge of the retrace, so each read shows one.
            0x3BA | 0x3DA => {
                self.status ^= RETRACE;
                self.status
            }
            _ => FLOATING,
        }
    }

    fn output(&mut self, port: u16, value: u8, _now: u64) {
        match port {
            0x3B4 | 0x3D4 => self.selected = value,
            0x3B5 | 0x3D5 => {
                if let Some(old) = self.register().map(|register| std::mem::replace(register, value)) {
                    self.has_printed |= old != value;
                    self.cursor_moved = true;
                }
            }
            _ => {}
        }
    }
}
