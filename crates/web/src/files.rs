//! Telling what a dropped file is.

use fourfold_emulator::Reading;
use fourfold_systems::text::{self, Guess};
use wasm_bindgen::prelude::wasm_bindgen;

const IMAGE_EXTENSIONS: [&str; 9] = ["com", "exe", "bin", "rom", "hex", "ihex", "s19", "srec", "mot"];

/// What a file is for.
#[wasm_bindgen]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The editor.
    Source,
    /// The drive.
    Blocks,
    /// The ROM's socket, or DOS.
    Image,
}

/// An image is known by its name, and the others by their contents.
#[wasm_bindgen]
pub fn kind_of(name: &str, bytes: &[u8]) -> Kind {
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    match IMAGE_EXTENSIONS.iter().any(|known| known.eq_ignore_ascii_case(extension)) {
        true => Kind::Image,
        false if Reading::default().is_blocks(bytes) => Kind::Blocks,
        false => Kind::Source,
    }
}

/// Source text in any encoding.
#[wasm_bindgen]
pub fn text_of(bytes: &[u8]) -> Result<String, String> {
    let text = text::decoded(bytes, Guess::of(bytes).encoding);
    text.lines().find_map(|line| text::control_code(line.as_bytes())).map_or(Ok(text), Err)
}

/// A block file, its text form or an ImageDisk file, as blocks. Any other container is refused by name.
#[wasm_bindgen]
pub fn blocks_of(bytes: &[u8]) -> Result<Vec<u8>, String> {
    fourfold_emulator::blocks_in(bytes.into())
}
