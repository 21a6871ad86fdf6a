//! The plain board.

use fourfold_boards::sbc::{Board, Error};
use fourfold_machine::{Cycles, Machine, Outside, Stop};

use super::rig::{code, rom};

fn run(board: &mut Board, typed: &[u8]) -> (Stop, Vec<u8>) {
    let mut outside = Outside::default();
    outside.console.typed.extend(typed);
    (board.run(Cycles(10_000_000), &mut outside), outside.console.printed)
}

/// Its handler echoes each key, and its main program is `idle`.
pub fn interrupt_driven(idle: &str) -> Board {
    let main = format!("10 CE 10 00  86 95  B7 A0 00  1C EF  {idle}");
    let mut board = Board::new(0xA000, 0xE000, &rom(&code(&main))).unwrap();
    board.memory_mut().load(0xF000, &code("B6 A0 01  B7 A0 01  3B"));
    board.memory_mut().set_word(0xFFF8, 0xF000);
    board
}

#[test]
fn the_rom_must_end_at_ffff_and_its_vector_must_show() {
    let error = |acia, start, length| Board::new(acia, start, &vec![0; length]).err();
    assert_eq!(error(0xA000, 0xE000, 0x1000), Some(Error::NoResetVector { start: 0xE000, length: 0x1000 }));
    assert_eq!(error(0xA000, 0xFFFF, 1), Some(Error::NoResetVector { start: 0xFFFF, length: 1 }));
    assert_eq!(error(0xA000, 0xF000, 0x1001), Some(Error::TooLong { start: 0xF000, length: 0x1001 }));
    assert_eq!(error(0xFFFF, 0xF000, 0x1000), Some(Error::AciaHidesVector(0xFFFF)));
    assert_eq!(error(0xFFFC, 0, 0x1_0000), None);
}

#[test]
fn the_6850_wins_over_the_rom_at_any_address_and_runs_at_115200() {
    let echo = code("B6 F0 01  44  24 FA  B6 F0 02  B7 F0 02  B7 DF FF  B7 F0 03  20 EC");
    let mut board = Board::new(0xF001, 0xE000, &rom(&echo)).unwrap();
    assert_eq!(run(&mut board, &[b'a'; 1000]), (Stop::Waiting, vec![b'a'; 1000]));
    assert_eq!((board.peek(0xDFFF), board.peek(0xF003)), (0x61, 0xFF));
    assert!((160..190).contains(&(board.cycles().0 / 1000)) && board.clock().hertz == 160 * 11_520);
}

#[test]
fn an_interrupt_driven_rom_waits_in_sync_in_cwai_or_in_a_plain_loop() {
    for idle in ["13  20 FD", "3C EF  20 FC", "20 FE", "8D 02  20 FC  39"] {
        assert_eq!(run(&mut interrupt_driven(idle), b"hello"), (Stop::Waiting, b"hello".to_vec()), "{idle}");
    }
}

#[test]
fn an_interrupt_driven_rom_that_keeps_busy_is_polling() {
    assert_eq!(run(&mut interrupt_driven("30 01  20 FC"), b"hi"), (Stop::Polling, b"hi".to_vec()));
}

#[test]
fn a_busy_rom_gets_no_key_while_rts_is_high() {
    assert_eq!(run(&mut interrupt_driven("86 D5  B7 A0 00  30 01  20 FC"), b"hi").1, b"");
}

#[test]
fn no_key_can_end_a_cwai_that_masks_irq() {
    assert!(matches!(run(&mut interrupt_driven("1A 10  3C FF"), b"a").0, Stop::Halted(_)));
}
