//! The I/O space.

/// The devices that `IN` and `OUT` reach.
///
/// A word is two bytes at consecutive ports, low byte first. `now` is the cycle count at the end of the
/// instruction.
pub trait Ports {
    /// Reads a port.
    fn input(&mut self, port: u16, now: u64) -> u8;

    /// Writes a port.
    fn output(&mut self, port: u16, value: u8, now: u64);
}

/// No devices: the data lines float high.
impl Ports for () {
    fn input(&mut self, _port: u16, _now: u64) -> u8 {
        0xFF
    }

    fn output(&mut self, _port: u16, _value: u8, _now: u64) {}
}
