//! The memory map, parity, and the ways in which the board stops.

use fourfold_boards::ww::Options;
use fourfold_machine::{Machine, Stop};

use super::rig::*;

fn halts_with(stop: Stop, parts: &[&str]) {
    assert!(matches!(&stop, Stop::Halted(why) if parts.iter().all(|part| why.contains(part))), "{stop:?}");
}

#[test]
fn what_is_not_fitted_reads_ff_and_the_rom_ignores_writes() {
    let mut rig = Rig::new(Options { banks: 2, video: true, ..Options::default() });
    let kept = [0x0000, 0x7FFF, 0x8000, 0xBFFF, 0xD800, 0xDFFF, 0xE000].map(|address| {
        rig.write(address, 0x15);
        rig.read(address)
    });
    assert_eq!(kept, [0x15, 0x15, 0xFF, 0xFF, 0xFF, 0xFF, 0xA6]);
}

#[test]
fn an_access_to_a_peripheral_takes_a_cycle_more() {
    let mut rig = Rig::new(Options::default());
    rig.board.set_input("parity", 0x100);
    let cycles = [0x100, 0xBFFF, 0xC001, 0xD7FF, 0xDFFF, 0xE000].map(|address| {
        let start = rig.now();
        rig.write(address, 0);
        rig.now() - start
    });
    assert_eq!(cycles, [4, 4, 5, 5, 5, 4]);
}

#[test]
fn reading_a_spoilt_byte_lights_its_banks_lamp_and_halts_when_the_instruction_ends() {
    let mut rig = Rig::running(Options::default(), "FC 4F FF  4F ; LDD 4FFF  CLRA");
    rig.board.memory_mut().set_word(0x4FFF, 0x1234);
    assert!(rig.board.set_input("parity", 0x5000));
    for _ in 0..2 {
        halts_with(rig.run(1000), &["5000H", "bank 1", "lamp"]);
        assert_eq!((rig.now(), rig.board.cpu().registers().d()), (6, 0x1234));
    }
    assert_eq!(["bank0", "bank1", "bank2"].map(|lamp| rig.indicator(lamp)), [0, 1, 0]);
}

#[test]
fn a_write_mends_a_spoilt_byte_but_clr_reads_it_first() {
    let mut rig = Rig::running(Options::default(), "86 07  97 10  D6 10  0F 11 ; LDA  STA  LDB  CLR");
    [0x10, 0x11].into_iter().for_each(|address| _ = rig.board.set_input("parity", address));
    halts_with(rig.run(1000), &["0011H", "bank 0"]);
    assert_eq!((rig.board.cpu().registers().b, rig.board.peek(0x10)), (7, 7));
}

#[test]
fn the_parity_option_acts_when_the_program_first_waits() {
    let listing = "97 10                   ; STA <10
                   B6 D0 01  2A FB  96 10  ; wait for CA1, then LDA <10";
    let mut rig = Rig::running(Options { parity_error: Some(0x10), ..Options::default() }, listing);
    assert_eq!(rig.run(SECOND), Stop::Waiting);
    rig.outside.console.typed.push_back(b'a');
    halts_with(rig.run(SECOND), &["0010H"]);

    let mut rig = Rig::running(Options { parity_error: Some(0xE000), ..Options::default() }, listing);
    assert_eq!(rig.run(SECOND), Stop::Waiting);
    assert!(rig.outside.console.notes[0].contains("no RAM at E000H"));
}

#[test]
fn an_undefined_opcode_halts_with_its_address() {
    halts_with(Rig::running(Options::default(), "12 01").run(100), &["opcode 01H", "E001H"]);
    halts_with(Rig::running(Options::default(), "10 00").run(100), &["opcode 1000H", "E000H"]);
}

#[test]
fn a_wait_that_nothing_can_end_halts() {
    for listing in ["13", "3C 00"] {
        halts_with(Rig::running(Options::default(), listing).run(SECOND), &["SYNC or CWAI"]);
    }
}

#[test]
fn a_trap_in_a_polling_loop_is_met_on_every_pass() {
    let mut rig = Rig::running(Options::default(), "B6 C0 01  20 FB ; LDA track  BRA");
    rig.run(900);
    rig.board.set_trap(0xE003);
    for pass in 0..20 {
        assert_eq!((rig.run(SECOND), rig.now()), (Stop::Trap(0xE003), 906 + 9 * pass));
    }
}

#[test]
fn an_unknown_input_is_refused() {
    let mut rig = Rig::new(Options::default());
    assert_eq!(
        ["port7", "port8", "page", ""].map(|name| rig.board.set_input(name, 1)),
        [true, false, true, false]
    );
}
