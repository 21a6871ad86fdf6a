//! The character generator.

use fourfold_machine::Display;

/// Bands of cells, from the space onwards. A line of captions heads each band, and a blank column parts the cells.
const SHEET: &str = include_str!("font.txt");
const CELLS_IN_A_BAND: usize = 12;
const WIDTH: usize = 7;
const HEIGHT: usize = 12;
const LIT: u8 = 255;

/// The display as the monitor shows it, with the cursor as an underline: the width, the height, and a byte for each
/// pixel, row by row, which is 0 for dark and 255 for lit.
pub fn picture(display: &Display) -> (usize, usize, Vec<u8>) {
    let sheet: Vec<&[u8]> = SHEET.lines().map(str::as_bytes).collect();
    let columns = display.rows.iter().map(|row| row.chars().count()).max().unwrap_or(0);
    let mut pixels = Vec::new();
    for (row, text) in display.rows.iter().enumerate() {
        for y in 0..HEIGHT {
            for (column, character) in text.chars().chain(std::iter::repeat(' ')).take(columns).enumerate() {
                let underlined = display.cursor == Some((row, column)) && y == HEIGHT - 1;
                let dots = dots(&sheet, character, y).iter();
                pixels.extend(dots.map(|&dot| if underlined || dot == b'#' { LIT } else { 0 }));
            }
        }
    }
    (columns * WIDTH, display.rows.len() * HEIGHT, pixels)
}

/// One line of a character's cell. A character that the font lacks is blank.
fn dots<'a>(sheet: &[&'a [u8]], character: char, y: usize) -> &'a [u8] {
    let index = if character.is_ascii_graphic() { character as usize - usize::from(b' ') } else { 0 };
    let line = sheet[index / CELLS_IN_A_BAND * (1 + HEIGHT) + 1 + y];
    &line[index % CELLS_IN_A_BAND * (WIDTH + 1)..][..WIDTH]
}
