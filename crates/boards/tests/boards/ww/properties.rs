//! Skipping changes nothing but speed, and no program can upset the host.

use fourfold_boards::{sbc, ww};
use fourfold_machine::{Console, Cycles, Machine, MemoryDisk, Outside, Stop};
use fourfold_mc6809::{Cpu, Memory};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::rig::*;
use super::sbc::interrupt_driven;

/// Pieces of program. Most start a device and then wait for it, each in its own way.
const PIECES: [&str; 15] = [
    "B6 D8 00  85 02  27 F9  B7 D8 01                    ; print",
    "B6 D8 00  44  24 FA  B6 D8 01  97 20                ; take a key",
    "8D 04  24 FC  20 05  B6 D8 00  44  39  F6 D8 01     ; take a key, through a subroutine",
    "0C 21  B6 D8 00  85 02  27 F7  B7 D8 01             ; print, counting in memory",
    "31 21  B6 D8 00  85 02  27 F7  B7 D8 01             ; print, counting in a register",
    "34 04  35 04  5C  34 04  5F  B6 D8 00  85 02  27 F3  35 02  B7 D8 01 ; print, counting on the stack",
    "0C 22  0A 22  B6 D8 00  85 02  27 F5  B7 D8 01      ; print, with a change that is undone",
    "86 50  B7 C0 00  B6 C0 00  44  25 FA                ; step in",
    "86 D0  B7 C0 00  B6 C0 00  85 02  27 F9             ; wait for the index",
    "86 C0  B7 C0 00  B6 C0 00  F6 D8 00  44  25 F7      ; read an address, watching two chips",
    "86 C0  B7 C0 00  13  B6 C0 03                       ; read an address, in SYNC",
    "86 D4  B7 C0 00                                     ; interrupt at each index",
    "B6 D0 02  86 41  B7 D0 02  B6 D0 03  2A FB          ; display a character",
    "B6 D0 01  2A FB  B6 D0 00                           ; wait for the keyboard's strobe",
    "C6 1D  5A  26 FD                                    ; delay",
];

/// A board with its disc up to speed, about to run these pieces for ever.
fn rig_with(pieces: &[usize], typed: usize) -> Rig {
    let options = ww::Options { fast_discs: true, ..ww::Options::default() };
    let mut rig = Rig::with_disk(options, MemoryDisk::new("test", Vec::new()), DOUBLE);
    rig.write(0xD800, 0x15);
    rig.write(PORT_A, 0x20);
    rig.write(CONTROL_B, 0x2E);
    let listing = Vec::from_iter(pieces.iter().map(|&piece| PIECES[piece])).join("\n");
    let memory = rig.board.memory_mut();
    memory.load(0x100, &code(&format!("10 CE 10 00\n{listing}\n7E 01 04")));
    memory.load(0x80, &code("0C 23  B6 C0 00  3B ; the NMI counts, and reads the status"));
    memory.set_word(0xFFFC, 0x80);
    let registers = fourfold_mc6809::Registers { pc: 0x100, ..rig.board.cpu().registers() };
    rig.board.cpu_mut().set_registers(registers);
    rig.outside.console.typed.extend(patterned(typed));
    rig
}

/// Runs for `time` in slices, or until something stops the machine. A slice of 1 leaves no room to skip a pass.
fn run_sliced(machine: &mut dyn Machine, outside: &mut Outside, time: u64, slice: u64) -> Stop {
    let end = machine.cycles() + Cycles(time);
    loop {
        let stop = machine.run((end - machine.cycles()).min(Cycles(slice)), outside);
        if machine.cycles() >= end || !matches!(stop, Stop::Budget | Stop::Polling) {
            return stop;
        }
    }
}

fn state(
    stop: Stop,
    cpu: &Cpu,
    memory: &Memory,
    console: Console,
) -> impl PartialEq + std::fmt::Debug + use<> {
    (stop, cpu.cycles(), cpu.registers(), memory.clone(), console)
}

fn address() -> impl Strategy<Value = u16> {
    let chip = prop::sample::select(&[0xC000, 0xC000, 0xC000, 0xD000, 0xD800]);
    (chip, 0..4u16).prop_map(|(base, offset)| base + offset)
}

/// Runs in bursts, and steps over whatever halts the processor.
macro_rules! run_wild {
    ($board:expr) => {{
        let (mut board, mut outside) = ($board, Outside::default());
        outside.disks.push(Box::new(MemoryDisk::new("test", Vec::new())));
        outside.console.typed.extend(b"some keys");
        for _ in 0..100 {
            board.run(Cycles(2000), &mut outside);
            let mut registers = board.cpu().registers();
            registers.pc = registers.pc.wrapping_add(1) | 0xE000;
            board.cpu_mut().set_registers(registers);
        }
        (board.display(), board.indicators())
    }};
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(6809), ..ProptestConfig::default() })]

    #[test]
    fn skipping_a_loop_is_the_same_as_running_it(
        pieces in prop::collection::vec(0..PIECES.len(), 1..7),
        (typed, time, slice) in (0..40usize, 1..400_000u64, 2..5000u64),
    ) {
        let [stepped, sliced, whole] = [1, slice, time].map(|slice| {
            let Rig { mut board, mut outside, .. } = rig_with(&pieces, typed);
            let stop = run_sliced(&mut board, &mut outside, time, slice);
            state(stop, board.cpu(), board.memory(), outside.console)
        });
        prop_assert_eq!(&stepped, &whole);
        prop_assert_eq!(&stepped, &sliced);
    }

    #[test]
    fn skipping_an_idle_loop_is_the_same_as_running_it(
        idle in prop::sample::select(&["13  20 FD", "20 FE", "8D 02  20 FC  39", "1A 10  3D  1C EF  20 F9"]),
        (typed, time) in (0..40usize, 1..20_000u64),
    ) {
        let [stepped, whole] = [1, time].map(|slice| {
            let (mut board, mut outside) = (interrupt_driven(&format!("86 96  B7 A0 00  {idle}")), Outside::default());
            outside.console.typed.extend(patterned(typed));
            let stop = run_sliced(&mut board, &mut outside, time, slice);
            state(stop, board.cpu(), board.memory(), outside.console)
        });
        prop_assert_eq!(stepped, whole);
    }

    #[test]
    fn any_sequence_of_accesses_is_safe(
        size in prop::sample::select(&[0, 777, 81_920, 163_840, 409_600]),
        steps in prop::collection::vec((address(), any::<u8>(), 0..8u8, 0..18u32), 1..200),
    ) {
        let mut rig = Rig::with_image(vec![0; size], DOUBLE);
        for (address, value, action, pause) in steps {
            match action {
                0 => rig.latch(value & !3),
                1 | 2 => _ = rig.read(address),
                3 => (0..value).for_each(|_| rig.write(DATA, value | 0xF0)),
                _ => rig.write(address, value),
            }
            rig.wait(1 << pause);
        }
    }

    #[test]
    fn any_rom_is_safe(
        pieces in prop::collection::vec((any::<[u8; 3]>(), address()), 1..60),
        (banks, video, acia, parity_error) in any::<(u8, bool, u16, Option<u16>)>(),
    ) {
        let piece = |&([a, b, c], address): &([u8; 3], u16)| [a, b, 0x86, c, 0xB7, (address >> 8) as u8, address as u8];
        let bytes: Vec<u8> = pieces.iter().flat_map(piece).cycle().take(ww::ROM_SIZE).collect();
        run_wild!(ww::Board::new(ww::Options { banks, video, parity_error, ..ww::Options::default() }, &rom(&bytes)));
        for acia in [acia.min(0xFFFC), 0xD800] {
            run_wild!(sbc::Board::new(acia, ww::ROM_START, &rom(&bytes)).unwrap());
        }
    }
}
