//! The computers that a front end offers ready made.

/// A system with some of its options set, and programs to try on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preset {
    /// Its name in a link.
    pub id: &'static str,
    /// Its name in a menu.
    pub label: &'static str,
    /// The computer's name.
    pub machine: &'static str,
    /// A sentence or two for a newcomer.
    pub about: &'static str,
    /// Each option with its value, as [`Settings::set`](crate::Settings::set) takes them.
    pub options: &'static [(&'static str, &'static str)],
    /// Paths from the project's root.
    pub examples: &'static [&'static str],
}
