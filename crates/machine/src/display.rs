//! What a machine shows on a screen of its own.

/// A page of text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Display {
    /// From the top down, each at the screen's full width.
    pub rows: Vec<String>,
    /// The cursor's row and column, counted from 0, if it is to be seen.
    pub cursor: Option<(usize, usize)>,
}
