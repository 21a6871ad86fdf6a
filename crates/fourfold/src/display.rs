//! A machine's own display: drawn in the terminal, or saved as text or as a picture.

use std::fmt::Write;
use std::path::Path;

use fourfold_machine::Display;

use crate::failure::Failure;
use crate::files;

/// The escape sequences and text that draw it in a frame at the top of the terminal, over what was there.
pub fn drawing(display: &Display, caption: &str) -> String {
    let width = display.rows.iter().map(String::len).max().unwrap_or(0);
    let rule = "─".repeat(width);
    let mut text = format!("\x1B[H┌{rule}┐\x1B[K\n");
    for row in &display.rows {
        let _ = writeln!(text, "│{row:width$}│\x1B[K");
    }
    let _ = write!(text, "└{rule}┘\x1B[K\n{caption}\x1B[J");
    if let Some((row, column)) = display.cursor {
        let _ = write!(text, "\x1B[{};{}H", row + 2, column + 2);
    }
    text
}

/// Moves the terminal's cursor below a drawing.
pub fn leaving(display: &Display) -> String {
    format!("\x1B[{};1H", display.rows.len() + 4)
}

/// Writes a PNG file if the name ends in `.png`, and else text.
pub fn save(display: &Display, path: &Path) -> Result<(), Failure> {
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("png")) {
        let text: String = display.rows.iter().flat_map(|row| [row.trim_end(), "\n"]).collect();
        return files::write(path, text.as_bytes());
    }
    let (width, height, pixels) = fourfold_systems::picture(display);
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Grayscale);
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(&pixels));
    written.map_err(|error| Failure::file("write", path, &error.into()))?;
    files::write(path, &bytes)
}
