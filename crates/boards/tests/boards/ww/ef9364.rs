//! The display controller.

use fourfold_boards::chips::ef9364::{BLANK_PAGE, Command, Ef9364};

fn showing(text: &[u8]) -> Ef9364 {
    let mut chip = Ef9364::default();
    text.iter().for_each(|&character| _ = chip.strobe(Command::Advance, character, true));
    chip
}

#[test]
fn each_command_moves_the_cursor_and_without_write_enable_changes_nothing() {
    let before = showing(&[b'x'; 64 + 5]);
    for (bits, cursor) in (0..).zip([(0, 0), (1, 0), (2, 5), (1, 5), (1, 4), (1, 5), (0, 5), (1, 6)]) {
        let mut chip = before.clone();
        chip.strobe(Command::decode(bits), b'y', false);
        assert_eq!((chip.cursor(), chip.page()), (cursor, before.page()), "command {bits}");
    }
}

#[test]
fn the_cursor_stops_at_the_left_and_top_edges() {
    let mut chip = Ef9364::default();
    chip.strobe(Command::Left, 0, false);
    chip.strobe(Command::Up, 0, false);
    assert_eq!(chip.cursor(), (0, 0));
}

#[test]
fn the_erasing_commands_take_the_rest_of_the_row_the_row_and_the_page() {
    let erased = |command| {
        let mut chip = showing(&[b'x'; 64 + 3]);
        chip.strobe(Command::Up, 0, false);
        chip.strobe(command, 0, true);
        chip.page().map(|row| row.trim_ascii_end().len())[..2].to_vec()
    };
    assert_eq!([Command::Return, Command::EraseRow, Command::Home].map(erased), [[3, 3], [0, 3], [0, 0]]);
}

#[test]
fn the_last_cell_wraps_and_scrolls() {
    let mut chip = showing(&[&[b'a'; 64][..], &[b'b'; 15 * 64 - 1]].concat());
    assert_eq!(chip.strobe(Command::Advance, b'b', true), Some([b'a'; 64]));
    assert_eq!((chip.cursor(), chip.page()[14], chip.page()[15]), ((15, 0), [b'b'; 64], BLANK_PAGE[0]));
}
