//! Our FIG-Forth ROM on another 6809 emulator, with no more of a board than a terminal that is always ready.

use std::collections::VecDeque;
use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use mc6809_core::{Cpu, Memory};

const RAM_END: u16 = 0xC000;
const STATUS: u16 = 0xD800;
const DATA: u16 = 0xD801;
const ROM_START: usize = 0xE000;
/// The guest waits when it has found no key this often, with nothing printed.
const PATIENCE: u32 = 100;

/// What to run.
#[derive(clap::Args)]
pub struct Options {
    rom: PathBuf,
    source: PathBuf,
    line: String,
}

struct Board {
    memory: Box<[u8; 0x1_0000]>,
    typed: VecDeque<u8>,
    printed: Vec<u8>,
    empty_looks: u32,
}

impl Memory for Board {
    fn read(&mut self, address: u16) -> u8 {
        match address {
            STATUS => {
                self.empty_looks += u32::from(self.typed.is_empty());
                2 | u8::from(!self.typed.is_empty())
            }
            DATA => self.typed.pop_front().unwrap_or(0),
            _ => self.memory[usize::from(address)],
        }
    }

    fn write(&mut self, address: u16, value: u8) {
        if address < RAM_END {
            self.memory[usize::from(address)] = value;
        } else if address == DATA {
            self.printed.push(value);
            self.empty_looks = 0;
        }
    }
}

pub fn run(options: &Options) -> Result<ExitCode> {
    let (rom, mut memory) = (fs::read(&options.rom)?, Box::new([0; 0x1_0000]));
    ensure!(ROM_START + rom.len() == memory.len(), "the ROM should have 8K");
    memory[ROM_START..].copy_from_slice(&rom);
    let typed = format!("{}{}\n", fs::read_to_string(&options.source)?, options.line).replace('\n', "\r");
    let (mut board, mut cpu) =
        (Board { memory, typed: typed.into_bytes().into(), printed: Vec::new(), empty_looks: 0 }, Cpu::new());
    cpu.reset(&mut board);
    while board.empty_looks < PATIENCE {
        ensure!(!cpu.halted() && !cpu.illegal(), "the processor has stopped");
        cpu.run(&mut board, 100_000);
    }
    io::stdout().write_all(board.printed.rsplit(|&byte| byte == b'\n').nth(1).unwrap_or_default())?;
    Ok(ExitCode::SUCCESS)
}
