//! A block file as lines of text, for editors and version control. `docs/blocks.md` defines the form.

mod line;
mod pack;
mod style;
mod unpack;

pub use self::line::spell;
pub use self::pack::{PackError, Problem, pack};
pub use self::style::{TextStyle, is_unicode};
pub use self::unpack::unpack;
use crate::{COLUMNS, LARGEST_FILE, is_line_end};

/// More than the text form of any block file has.
pub const LARGEST_TEXT: usize = 3 * LARGEST_FILE;

/// Starts each line that is not simply a line of a screen.
const MARK: &str = "%%";
const SIGNATURE: &str = "%% fourfold blocks ";
const VERSION: &str = "1";

/// Whether a file starts with the text form's first line, in any encoding that [`pack`] takes. A screen that has
/// those words has no line end after them.
pub fn is_text_form(bytes: &[u8]) -> bool {
    let text = style::decoded(&bytes[..bytes.len().min(style::START)]);
    let is_a_line = text.len() < COLUMNS || text.iter().take(4 * COLUMNS).any(is_line_end);
    text.starts_with(SIGNATURE.as_bytes()) && is_a_line
}
