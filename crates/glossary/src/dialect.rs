//! What a reader of a system's source needs to know to find its definitions.

/// The conventions of a system's source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Forth in text files, with the usual comments.
    Plain,
    /// Directives are the words of the vocabulary `COMPILER`.
    CmForth,
    /// `\` is `[COMPILE]`, and each screen follows its shadow, which is in braces.
    PolyForth,
    /// F18 code: `:` sets a label, and nothing ends it.
    Ga,
}
