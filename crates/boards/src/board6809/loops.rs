//! Detects a busy-wait loop, which only a device can end, so that its passes can be skipped.
//!
//! When the registers repeat at a device read, the next pass is a trial, taken one instruction at a time. If it
//! brings back the same registers and memory, and no device has changed, every later pass will do the same.

use fourfold_mc6809::{Cpu, Memory, Registers};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::baseline::Baseline;
use crate::chips::NEVER;

/// The instructions in the longest loop that is recognised.
const LONGEST_TRIAL: u32 = 2000;
/// A trial compares the whole of memory at most this often.
const MOST_COMPARISONS: u32 = 4;
/// The checkpoint is renewed at least once in this many reads.
const MOST_READS: u64 = 4096;
/// A program that reads no device is sampled at intervals that double from the first of these to the second.
const SAMPLE_INTERVALS: (u64, u64) = (256, 131_072);

/// A loop that has been proved.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    /// The cycles in a pass.
    pub period: u64,
}

#[derive(Clone, Debug)]
struct Trial {
    registers: Registers,
    start: u64,
    steps: u32,
    comparisons: u32,
    memory: Baseline,
    wants_key: bool,
}

#[derive(Clone, Debug)]
enum Stage {
    Running,
    Trial(Trial),
    Proved(Loop),
}

/// What is known of the program since a device last changed.
#[derive(Clone, Debug)]
pub struct LoopFinder {
    stage: Stage,
    reads: u64,
    /// The registers at an earlier read.
    checkpoint: Option<Registers>,
    sample_interval: u64,
    next_sample: u64,
    /// The program is known to do nothing but wait for a key.
    waits_for_key: bool,
    /// All of this is void from this time on, when a register that was read may change.
    pub holds_until: u64,
}

impl LoopFinder {
    pub fn new(now: u64) -> Self {
        let (sample_interval, _) = SAMPLE_INTERVALS;
        Self {
            stage: Stage::Running,
            reads: 0,
            checkpoint: None,
            sample_interval,
            next_sample: now.saturating_add(sample_interval),
            waits_for_key: false,
            holds_until: NEVER,
        }
    }

    pub fn proved(&self) -> Option<Loop> {
        if let Stage::Proved(found) = self.stage { Some(found) } else { None }
    }

    pub fn waits_for_key(&self) -> bool {
        self.waits_for_key
    }

    /// A key is on its way. The loop goes on until it arrives.
    pub fn key_sent(&mut self) {
        self.waits_for_key = false;
        if let Stage::Trial(trial) = &mut self.stage {
            trial.wants_key = false;
        }
    }

    /// Tells whether the next instruction must be run by itself, and if so gets ready for it.
    pub fn prepare_step(&mut self, cpu: &Cpu, memory: &Memory, may_be_interrupted: bool) -> bool {
        let Stage::Trial(trial) = &mut self.stage else { return false };
        trial.memory.prepare_step(cpu.registers(), memory, may_be_interrupted);
        true
    }

    /// The program has run on without changing a device.
    pub fn observe(&mut self, cpu: &Cpu, memory: &Memory, read_device: bool, wants_key: bool) {
        match &mut self.stage {
            Stage::Running if read_device => self.count_read(cpu, memory),
            Stage::Trial(trial) => {
                trial.steps += 1;
                trial.wants_key |= wants_key;
                let period = cpu.cycles() - trial.start;
                if cpu.registers() == trial.registers && !cpu.is_waiting() && period > 0 {
                    if trial.memory.matches(memory) {
                        (self.waits_for_key, self.stage) = (trial.wants_key, Stage::Proved(Loop { period }));
                        return;
                    }
                    trial.comparisons += 1;
                }
                if trial.steps == LONGEST_TRIAL || trial.comparisons == MOST_COMPARISONS {
                    self.stage = Stage::Running;
                }
            }
            Stage::Running | Stage::Proved(_) => {}
        }
    }

    /// When to try for a loop that reads no device.
    pub fn next_sample(&self) -> u64 {
        if matches!(self.stage, Stage::Running) { self.next_sample } else { NEVER }
    }

    /// That time has come.
    pub fn sample(&mut self, cpu: &Cpu, memory: &Memory) {
        self.sample_interval = (2 * self.sample_interval).min(SAMPLE_INTERVALS.1);
        self.next_sample = cpu.cycles() + self.sample_interval;
        self.start_trial(cpu, memory);
    }

    /// Renewing the checkpoint at powers of two finds a loop with any number of reads in it, and makes trials
    /// rare in a loop that keeps failing them.
    fn count_read(&mut self, cpu: &Cpu, memory: &Memory) {
        if self.checkpoint.take_if(|checkpoint| *checkpoint == cpu.registers()).is_some() {
            self.start_trial(cpu, memory);
        }
        self.reads += 1;
        if self.reads.is_power_of_two() || self.reads.is_multiple_of(MOST_READS) {
            self.checkpoint = Some(cpu.registers());
        }
    }

    fn start_trial(&mut self, cpu: &Cpu, memory: &Memory) {
        if !cpu.is_waiting() {
            let (registers, start) = (cpu.registers(), cpu.cycles());
            let memory = Baseline::new(registers.s, memory);
            let trial = Trial { registers, start, steps: 0, comparisons: 0, memory, wants_key: false };
            self.stage = Stage::Trial(trial);
        }
    }
}

/// A snapshot has only the time up to which the program waits for a key, if it does. The loop is proved again.
impl Serialize for LoopFinder {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.waits_for_key.then_some(self.holds_until).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for LoopFinder {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let until = Option::<u64>::deserialize(deserializer)?;
        Ok(Self { waits_for_key: until.is_some(), holds_until: until.unwrap_or(NEVER), ..Self::new(0) })
    }
}
