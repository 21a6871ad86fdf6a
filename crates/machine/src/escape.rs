//! Escapes the control characters in names that a user or a guest has chosen, for terminals and XML.
//!
//! ```
//! use fourfold_machine::escape;
//!
//! assert_eq!(escape::text("é \x1B[2J\n"), r"é \u{1b}[2J\n");
//! assert_eq!(escape::name("A \u{FFFF}"), r"A\u{20}\u{ffff}");
//! assert_eq!(escape::lines("A\0\nB"), "A\\0\nB");
//! ```

use std::borrow::Cow;

/// Whether it is a control character or a noncharacter, or breaks or reorders the line around it.
pub fn is_unprintable(c: char) -> bool {
    let is_noncharacter = matches!(c, '\u{FDD0}'..='\u{FDEF}') || u32::from(c) & 0xFFFE == 0xFFFE;
    c.is_control() || is_noncharacter || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// A file's name for a message, as [`text`] shows it.
pub fn path(path: &std::path::Path) -> String {
    text(&path.to_string_lossy()).into()
}

/// Whether it cannot stand in a name that has blanks around it.
pub(crate) fn breaks_name(c: char) -> bool {
    is_unprintable(c) || c.is_whitespace()
}

/// The text on one line, with an escape for each unprintable character.
pub fn text(text: &str) -> Cow<'_, str> {
    escaped(text, is_unprintable)
}

/// The same for a word's name, in which white space is escaped too.
pub fn name(name: &str) -> Cow<'_, str> {
    escaped(name, breaks_name)
}

/// The same for a message or a listing, which keeps its line feeds.
pub fn lines(lines: &str) -> Cow<'_, str> {
    escaped(lines, |c| c != '\n' && is_unprintable(c))
}

fn escaped(text: &str, needs_escape: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&needs_escape) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            _ if !needs_escape(c) => shown.push(c),
            '\0' | '\t' | '\n' | '\r' => shown.extend(c.escape_debug()),
            _ => shown.extend(c.escape_unicode()),
        }
    }
    shown.into()
}
