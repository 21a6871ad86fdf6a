//! The screen, and what the terminal is sent.

use fourfold_machine::Stop;

use super::pc::{Pc, TEXT};

fn print(pc: &mut Pc, text: &str) {
    pc.store(TEXT, format!("{text}$").as_bytes());
    pc.dos(0x0900, 0, 0, TEXT);
}

fn cleared() -> Pc {
    let mut pc = Pc::new();
    pc.int(0x10, [0x0002, 0, 0, 0]);
    assert_eq!(pc.printed(), "\x1B[H\x1B[2J");
    pc
}

fn character_at(pc: &mut Pc, position: u16) -> u8 {
    pc.int(0x10, [0x0200, 0, 0, position]);
    pc.int(0x10, [0x0800, 0, 0, 0]).ax as u8
}

#[test]
fn ordinary_output_is_passed_on_unchanged() {
    let (mut pc, text) = (Pc::new(), format!("{}\té\0\x08\r\n", "x".repeat(200)).repeat(20));
    print(&mut pc, &text);
    assert_eq!(pc.attempt(0x20, pc.general([0; 4])), Stop::Exited(0));
    assert_eq!(pc.printed(), text);
}

#[test]
fn dos_output_moves_the_cursor_that_the_bios_sets() {
    let mut pc = cleared();
    pc.int(0x10, [0x0200, 0, 0, 0x0409]);
    print(&mut pc, "ab\r\nc");
    assert_eq!((pc.int(0x10, [0x0300, 0, 0, 0]).dx, pc.printed()), (0x0501, "\x1B[5;10Hab\r\nc".into()));
}

#[test]
fn the_cursor_moves_by_steps_until_the_screen_has_been_cleared() {
    let mut pc = Pc::new();
    print(&mut pc, "a\r\nb");
    pc.int(0x10, [0x0200, 0, 0, 0x0004]);
    assert_eq!(pc.printed(), "a\r\nb\x1B[1A\x1B[5G");
}

#[test]
fn a_window_scrolls_and_the_rest_stays() {
    let mut pc = cleared();
    print(&mut pc, "ab\r\ncd\r\nef");
    pc.int(0x10, [0x0601, 0x0700, 0x0101, 0xFFFF]);
    assert!(pc.printed().ends_with("\x1B[2;2Hf\x1B[3;2H "));
    assert_eq!([0x001, 0x100, 0x101, 0x201].map(|at| character_at(&mut pc, at)), *b"bcf ");
    pc.int(0x10, [0x0701, 0x0700, 0, 0x184F]);
    assert_eq!([0x000, 0x100, 0x201].map(|at| character_at(&mut pc, at)), *b" af");
}

#[test]
fn a_line_feed_on_the_last_row_scrolls() {
    let mut pc = cleared();
    print(&mut pc, &format!("a\r\nb{}", "\r\n".repeat(24)));
    assert_eq!((pc.int(0x10, [0x0300, 0, 0, 0]).dx, character_at(&mut pc, 0)), (0x1800, b'b'));
}

#[test]
fn attributes_become_colours_and_the_terminal_is_restored_at_the_end() {
    let mut pc = cleared();
    pc.int(0x10, [0x09C4, 0x001E, 2, 0]);
    assert_eq!(pc.printed(), "\x1B[0;1;33;44m──");
    pc.int(0x10, [0x0100, 0, 0x2000, 0]);
    assert_eq!(pc.attempt(0x16, pc.general([0; 4])), Stop::Waiting);
    assert_eq!(pc.printed(), "\x1B[1;1H\x1B[0m\x1B[?25l");
    pc.attempt(0x20, pc.general([0; 4]));
    assert_eq!(pc.printed(), "\x1B[?25h");
}

#[test]
fn video_memory_and_the_controllers_cursor_are_mirrored_when_the_guest_waits() {
    let mut pc = cleared();
    pc.board.memory_mut().load(0xB_8000 + 160, b"h\x07i\x07");
    // MOV DX, 3D4h; MOV AX, 530Fh; OUT DX, AX; XOR AX, AX; INT 16h
    pc.store(0x102, &[0xBA, 0xD4, 3, 0xB8, 0x0F, 83, 0xEF, 0x31, 0xC0, 0xCD, 0x16]);
    assert_eq!((pc.run(), pc.printed()), (Stop::Waiting, "\x1B[2;1Hhi\x1B[2;4H".into()));
}
