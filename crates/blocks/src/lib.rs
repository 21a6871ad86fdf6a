//! Forth block files: screens of 16 lines of 64 characters, with no line ends.
//!
//! ```
//! let disk = fourfold_blocks::screen(": SQ DUP * ;\n5 SQ .")?;
//! assert_eq!(&disk[64..70], b"5 SQ .");
//! # Ok::<(), fourfold_blocks::LayoutError>(())
//! ```

mod layout;

pub use layout::{LayoutError, flow, screen};

/// Characters in a line of a screen.
pub const COLUMNS: usize = 64;
/// Lines in a screen.
pub const LINES: usize = 16;
/// Bytes in a screen.
pub const SCREEN_SIZE: usize = COLUMNS * LINES;

/// Whether a file holds blocks and not lines of text: it reaches into screen 1, and has no line end there or in
/// screen 0. Later screens may hold data. A text file's line is never so long, so the name does not matter.
pub fn is_block_file(bytes: &[u8]) -> bool {
    let line_ends = bytes.iter().take(2 * SCREEN_SIZE).any(|byte| matches!(byte, b'\n' | b'\r'));
    bytes.len() > SCREEN_SIZE && !line_ends
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_file_reaches_screen_1_with_no_line_end_at_its_start() {
        assert!(is_block_file(&[b' '; 2048]));
        assert!(is_block_file(&[b' '; 1500]));
        assert!(is_block_file(&[[b' '; 2048], [b'\n'; 2048]].concat()));
        assert!(!is_block_file(b"1 2 + ."));
        assert!(!is_block_file(&b"1 .\n".repeat(512)));
    }
}
