//! The system's source as a disk, for its own target compiler.

use fourfold_blocks::{LayoutError, flow, screen};

use crate::source::{expanded, file};

const FOLDER: &str = "cmforth";

const TITLE: &str = "cmFORTH for the NC4000: Fourfold's source.\n3 LOAD compiles it.";

/// A title, a screen 1 that leads to screen 3, the load screen there, and from screen 4 on the source, after the
/// defining words that it needs.
pub fn disk() -> Vec<u8> {
    let source = format!("{}\n{}", file("cross/nc4000", "prelude.fs"), expanded(FOLDER, "prom.fs"));
    let parts = [
        screen(TITLE),
        screen("3 LOAD"),
        screen(""),
        screen(file(FOLDER, "rebuild.fs")),
        flow(&source, "-->"),
    ];
    parts.into_iter().collect::<Result<Vec<_>, LayoutError>>().expect("the source fits on screens").concat()
}
