//! IN and OUT.

use fourfold_i8086::Ports;

use crate::rig::{HLT, Rig};

/// Each port reads as its own low byte. The log has the port, any byte written, and the time.
#[derive(Default)]
struct Log(Vec<(u16, Option<u8>, u64)>);

impl Ports for Log {
    fn input(&mut self, port: u16, now: u64) -> u8 {
        self.0.push((port, None, now));
        port as u8
    }

    fn output(&mut self, port: u16, value: u8, now: u64) {
        self.0.push((port, Some(value), now));
    }
}

#[test]
fn a_word_uses_two_ports_low_byte_first_at_the_time_the_instruction_ends() {
    // IN AX, 40h; OUT DX, AX; OUT 7, AL
    let mut rig = Rig::new(&[0xE5, 0x40, 0xEF, 0xE6, 7, HLT]).with(|r| r.dx = 0xFFFF);
    let mut log = Log::default();
    rig.cpu.run(&mut rig.memory, &mut log, 10_000);
    assert_eq!(
        log.0,
        [
            (0x40, None, 10),
            (0x41, None, 10),
            (0xFFFF, Some(0x40), 22),
            (0, Some(0x41), 22),
            (7, Some(0x40), 32)
        ]
    );
}

#[test]
fn a_port_with_no_device_reads_ff() {
    assert_eq!(Rig::new(&[0xEC]).with(|r| r.ax = 0x1200).steps(1).ax, 0x12FF);
}
