//! Emulates the services that other nodes give the virtual machine: the Snorkel (GreenArrays' DMA channel), the
//! Ganglia (its message routers), the flash driver and the clock.

use std::collections::VecDeque;
use std::io;

use fourfold_machine::{BLOCK_SIZE, Disk, Outside, Stop};

use crate::vm::Memory;
use crate::{InstructionSet, MEMORY_CELLS};

/// Where the address of a program is put.
const PROGRAM_CELL: usize = 4;

const SEND_16: u16 = 0x20;
const RECEIVE_16: u16 = 0x23;
const SEND_18: u16 = 0x26;
const RECEIVE_18: u16 = 0x29;
const FINISH: u16 = 0x33;
/// More than any program of the nucleus has, or moves in one step.
const MOST_STEPS: usize = 64;
const MOST_WORDS: usize = 1 << 16;

/// An F18 call in slot 0, less its address.
const CALL: u32 = 0x12000;
const LAST_SEGMENT: u32 = 1 << 17;
const FIRST_GANGLION: i32 = 307;

/// The flash's block at which the disk starts. What lies before it is the boot area.
const DISK_START: usize = 128;
const FLASH_BLOCKS: usize = 16 << 10;
const SECTOR_BLOCKS: usize = 4;
const ERASED: u8 = 0xFF;
/// Microseconds for each cell that is moved to or from the flash.
const CELL_TIME: u64 = 2;

/// The flash. An erased block reaches the disk when it has been programmed again, or when the guest rests.
#[derive(Clone, Default, serde::Serialize, serde::Deserialize)]
#[serde(remote = "Self")]
pub struct Snorkel {
    #[serde(with = "serde_bytes")]
    boot_area: Vec<u8>,
    /// Each block that is being changed, its bytes, and how many of them have been programmed.
    changing: Vec<(usize, Vec<u8>, usize)>,
}

fn needs_chip(what: impl std::fmt::Display) -> Stop {
    Stop::Halted(format!("{what}, which needs --engine chip"))
}

fn offset_of(block: u32) -> u64 {
    u64::from(block) * BLOCK_SIZE as u64
}

/// Does something to the disk's block for a block of the flash, if it has one.
fn with_disk<T>(
    verb: &str,
    number: usize,
    outside: &mut Outside,
    action: impl FnOnce(&mut dyn Disk, u32) -> io::Result<T>,
) -> Result<Option<T>, String> {
    let Some((block, disk)) = number.checked_sub(DISK_START).zip(outside.disks.first_mut()) else {
        return Ok(None);
    };
    let result = action(disk.as_mut(), block as u32);
    result.map(Some).map_err(|error| format!("cannot {verb} block {block} of {}: {error}", disk.name()))
}

impl Snorkel {
    /// Runs the program whose address has been posted. Returns the time that it took.
    pub fn run(
        &mut self,
        memory: &mut Memory,
        set: &InstructionSet,
        now: u64,
        outside: &mut Outside,
    ) -> Result<u64, Stop> {
        let program = usize::from(std::mem::take(&mut memory[PROGRAM_CELL]));
        let double = |memory: &Memory, at: usize| {
            usize::from(memory[at % MEMORY_CELLS]) << 16 | usize::from(memory[(at + 1) % MEMORY_CELLS])
        };
        let (mut sent, mut reply, mut time) = (Vec::new(), VecDeque::new(), 0);
        for step in (program + 2..).step_by(5).take(MOST_STEPS) {
            let (count, start) = ((double(memory, step + 1) + 1).min(MOST_WORDS), double(memory, step + 3));
            let cells = |size: usize| (0..count).map(move |index| (start + index * size) % MEMORY_CELLS);
            match memory[step] {
                SEND_16 => sent.extend(cells(1).map(|at| u32::from(memory[at]))),
                SEND_18 => sent.extend(cells(2).map(|at| double(memory, at) as u32 & 0x3FFFF)),
                opcode @ (RECEIVE_16 | RECEIVE_18) => {
                    if !sent.is_empty() {
                        reply = self.deliver(&std::mem::take(&mut sent), set, now, outside)?.into();
                    }
                    for at in cells(if opcode == RECEIVE_16 { 1 } else { 2 }) {
                        let cell = reply
                            .pop_front()
                            .ok_or_else(|| needs_chip("the Snorkel waits for a node's reply"))?;
                        memory[at] = 0;
                        memory[(at + usize::from(opcode == RECEIVE_18)) % MEMORY_CELLS] = cell;
                    }
                }
                FINISH if sent.is_empty() => {
                    memory[step] = 0;
                    return Ok(time);
                }
                _ => break,
            }
            time += count as u64 * CELL_TIME;
        }
        Err(needs_chip("the Snorkel has a program that is not for the flash or the clock"))
    }

    /// Follows a message's path, and gives its target's reply.
    fn deliver(
        &mut self,
        message: &[u32],
        set: &InstructionSet,
        now: u64,
        outside: &mut Outside,
    ) -> Result<Vec<u16>, Stop> {
        let path = message.get(4..).unwrap_or_default();
        let segments =
            path.iter().position(|word| word & LAST_SEGMENT != 0).map_or(path.len(), |last| last + 1);
        let (path, payload) = path.split_at(segments);
        let distance = |word: &u32| [1, -1, 100, -100][(word & 3) as usize] * (word >> 2 & 0x3FF) as i32;
        let node = path.iter().map(distance).fold(FIRST_GANGLION, i32::wrapping_add);
        let [_, read, write, erase, clock] = set.services.map(|address| CALL | u32::from(address));
        let address = |high: u32, low: u32| ((high << 16 | low) as usize) % (FLASH_BLOCKS * BLOCK_SIZE);
        let reply = match (node, payload) {
            (616, &[call]) if call == clock => Ok(vec![(now >> 16) as u16, now as u16]),
            (705, &[call, high, low, last]) if call == read => {
                self.read(address(high, low), last as usize + 1, outside)
            }
            (705, &[call, high, low, _, ref cells @ ..]) if call == write => {
                let bytes: Vec<u8> = cells.iter().flat_map(|&cell| (cell as u16).to_be_bytes()).collect();
                self.program(address(high, low), &bytes, outside).map(|()| vec![0])
            }
            (705, &[call, high, low]) if call == erase => {
                self.erase(address(high, low), outside).map(|()| vec![0])
            }
            _ => return Err(needs_chip(format_args!("the Snorkel has a message for node {node:03}"))),
        };
        reply.map_err(|message| {
            // The rest of the sector has not been touched on the disk, and must not be stored as erased.
            self.changing.clear();
            Stop::DiskError(message)
        })
    }

    fn stored(&self, number: usize, outside: &mut Outside) -> Result<Vec<u8>, String> {
        let on_disk = with_disk("read", number, outside, |disk, block| disk.peek_block(block))?;
        let in_boot_area = || self.boot_area.chunks(BLOCK_SIZE).nth(number).map(Vec::from);
        Ok(on_disk.map(Vec::from).or_else(in_boot_area).unwrap_or(vec![ERASED; BLOCK_SIZE]))
    }

    /// Holds a block back, once it is sure that the disk can be written there.
    fn hold(&mut self, number: usize, bytes: Vec<u8>, outside: &mut Outside) -> Result<(), String> {
        let stored = self.stored(number, outside)?;
        with_disk("write", number, outside, |disk, block| disk.check_write(offset_of(block), &stored))?;
        self.changing.push((number, bytes, 0));
        Ok(())
    }

    fn erase(&mut self, address: usize, outside: &mut Outside) -> Result<(), String> {
        let first = address / BLOCK_SIZE / SECTOR_BLOCKS * SECTOR_BLOCKS;
        let mut sector = first..first + SECTOR_BLOCKS;
        self.changing.retain(|(number, ..)| !sector.contains(number));
        sector.try_for_each(|number| self.hold(number, vec![ERASED; BLOCK_SIZE], outside))
    }

    /// polyFORTH reads a whole sector before it rewrites one block of it from a buffer. It has not looked at what it
    /// read then, so only a single block counts as read.
    fn read(&self, address: usize, cells: usize, outside: &mut Outside) -> Result<Vec<u16>, String> {
        let mut bytes = Vec::new();
        for number in address / BLOCK_SIZE..(address + 2 * cells).div_ceil(BLOCK_SIZE) {
            let changing = self.changing.iter().find(|(changing, ..)| *changing == number);
            bytes.extend(
                changing.map_or_else(|| self.stored(number, outside), |(_, bytes, _)| Ok(bytes.clone()))?,
            );
        }
        if bytes.len() == BLOCK_SIZE {
            with_disk("read", address / BLOCK_SIZE, outside, |disk, block| {
                disk.mark_read(offset_of(block)..offset_of(block + 1));
                Ok(())
            })?;
        }
        let pairs = bytes[address % BLOCK_SIZE..].chunks_exact(2).take(cells);
        Ok(pairs.map(|pair| u16::from_be_bytes([pair[0], pair[1]])).collect())
    }

    /// Programming can only clear bits, and wraps within a page.
    fn program(&mut self, address: usize, data: &[u8], outside: &mut Outside) -> Result<(), String> {
        const PAGE: usize = 256;
        let number = address / BLOCK_SIZE;
        let held = self.changing.iter().position(|(changing, ..)| *changing == number);
        if held.is_none() {
            self.hold(number, self.stored(number, outside)?, outside)?;
        }
        let (_, mut bytes, mut programmed) =
            self.changing.swap_remove(held.unwrap_or(self.changing.len() - 1));
        for (offset, byte) in (address..).zip(data) {
            bytes[address % BLOCK_SIZE / PAGE * PAGE + offset % PAGE] &= byte;
        }
        programmed += data.len();
        if programmed >= BLOCK_SIZE {
            return self.store(number, &bytes, outside);
        }
        self.changing.push((number, bytes, programmed));
        Ok(())
    }

    /// Stores all that is being changed.
    pub fn flush(&mut self, outside: &mut Outside) -> Result<(), String> {
        std::mem::take(&mut self.changing)
            .iter()
            .try_for_each(|(number, bytes, _)| self.store(*number, bytes, outside))
    }

    fn store(&mut self, number: usize, bytes: &[u8], outside: &mut Outside) -> Result<(), String> {
        if number < DISK_START {
            self.boot_area.resize(DISK_START * BLOCK_SIZE, ERASED);
            self.boot_area[number * BLOCK_SIZE..][..BLOCK_SIZE].copy_from_slice(bytes);
        } else if self.stored(number, outside)? != bytes {
            with_disk("write", number, outside, |disk, block| disk.write_padded(offset_of(block), bytes))?;
        }
        Ok(())
    }
}

fourfold_machine::stored_if!(Snorkel, |it| {
    let is_block = |(number, bytes, programmed): &(usize, Vec<u8>, usize)| {
        *number < FLASH_BLOCKS && bytes.len() == BLOCK_SIZE && *programmed < BLOCK_SIZE
    };
    [0, DISK_START * BLOCK_SIZE].contains(&it.boot_area.len()) && it.changing.iter().all(is_block)
});
