//! Writing a machine's signals as a Value Change Dump (IEEE 1364), for GTKWave and sigrok.

use std::io::{self, BufWriter, Write};

use vcd::{IdCode, TimescaleUnit, Value, Writer};

use crate::{Change, Clock, Levels, Machine, Signal};

/// A clock that no unit divides has its times rounded, to a unit of which a tick has at least so many.
const FINE_ENOUGH: u64 = 50;
const UNITS: [TimescaleUnit; 6] = {
    use TimescaleUnit::{FS, MS, NS, PS, S, US};
    [S, MS, US, NS, PS, FS]
};

/// The file's unit of time: a second over this power of ten. The standard allows no other.
#[derive(Clone, Copy)]
struct Timescale(u32);

impl Timescale {
    /// The coarsest that will do, since sigrok makes a sample of each unit.
    fn suiting(clock: Clock) -> Self {
        let suits = |rate: u64| rate.is_multiple_of(clock.hertz) || rate / FINE_ENOUGH >= clock.hertz;
        Self((0..15).find(|&power| suits(10u64.pow(power))).unwrap_or(15))
    }

    fn written(self) -> (u32, TimescaleUnit) {
        let thousands = self.0.div_ceil(3);
        (10u32.pow(3 * thousands - self.0), UNITS[thousands as usize])
    }

    fn units(self, ticks: u64, clock: Clock) -> u64 {
        let hertz = u128::from(clock.hertz);
        u64::try_from((u128::from(ticks) * 10u128.pow(self.0) + hertz / 2) / hertz).unwrap_or(u64::MAX)
    }
}

/// A VCD file that is being written. It does its own buffering.
pub struct Waves<W: Write> {
    out: BufWriter<W>,
    /// Each signal's code and width.
    wires: Vec<(IdCode, u8)>,
    clock: Clock,
    timescale: Timescale,
    /// The last time written.
    time: Option<u64>,
}

impl<W: Write> Waves<W> {
    /// Starts the machine recording, and writes the header. If it has no signals, nothing is written.
    pub fn start(machine: &mut dyn Machine, out: W) -> io::Result<Option<Self>> {
        let (signals, clock) = (machine.record_signals(), machine.signal_clock());
        if signals.is_empty() {
            return Ok(None);
        }
        let (mut out, timescale) = (BufWriter::with_capacity(1 << 16, out), Timescale::suiting(clock));
        let wires = write_header(&mut Writer::new(&mut out), timescale, &signals)?;
        Ok(Some(Self { out, wires, clock, timescale, time: None }))
    }

    /// Writes what the machine has recorded, which frees the memory that it took.
    pub fn drain(&mut self, machine: &mut dyn Machine) -> io::Result<()> {
        self.write(&machine.take_changes())
    }

    /// Ends the recording, and writes the rest with the final time. A serial frame under way is completed.
    pub fn finish(mut self, machine: &mut dyn Machine) -> io::Result<W> {
        self.write(&machine.stop_recording())?;
        self.advance(self.timescale.units(machine.cycles().0, machine.clock()))?;
        self.out.flush()?;
        self.out.into_inner().map_err(io::IntoInnerError::into_error)
    }

    fn write(&mut self, changes: &[Change]) -> io::Result<()> {
        for &Change { time, signal, levels } in changes {
            self.advance(self.timescale.units(time, self.clock))?;
            let mut writer = Writer::new(&mut self.out);
            match self.wires[signal] {
                (code, 1) => writer.change_scalar(code, line(levels, 0))?,
                (code, bits) => writer.change_vector(code, (0..bits).rev().map(|bit| line(levels, bit)))?,
            }
        }
        Ok(())
    }

    fn advance(&mut self, time: u64) -> io::Result<()> {
        if self.time >= Some(time) {
            return Ok(());
        }
        self.time = Some(time);
        Writer::new(&mut self.out).timestamp(time)
    }
}

fn write_header(
    writer: &mut Writer<impl Write>,
    timescale: Timescale,
    signals: &[Signal],
) -> io::Result<Vec<(IdCode, u8)>> {
    let (count, unit) = timescale.written();
    writer.version(concat!("Fourfold ", env!("CARGO_PKG_VERSION")))?;
    writer.timescale(count, unit)?;
    let mut wires = Vec::new();
    for part in signals.chunk_by(|a, b| a.scope == b.scope) {
        writer.add_module(part[0].scope)?;
        for signal in part {
            wires.push((writer.add_wire(signal.bits.into(), &signal.name)?, signal.bits));
        }
        writer.upscope()?;
    }
    writer.enddefinitions()?;
    Ok(wires)
}

fn line(levels: Levels, bit: u8) -> Value {
    if levels.driven >> bit & 1 == 0 { Value::Z } else { (levels.high >> bit & 1 == 1).into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_unit_is_the_coarsest_that_is_exact_or_else_a_fiftieth_of_a_tick() {
        let unit = |hertz| Timescale::suiting(Clock { hertz }).written();
        assert_eq!(unit(1_000_000), (1, TimescaleUnit::US));
        assert_eq!(unit(5_000_000), (100, TimescaleUnit::NS));
        assert_eq!(unit(4_000_000), (10, TimescaleUnit::NS));
        assert_eq!(unit(1_500_000), (10, TimescaleUnit::NS));
        assert_eq!(unit(10_000_000_000), (100, TimescaleUnit::PS));
    }
}
