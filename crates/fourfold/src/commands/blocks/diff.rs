//! `fourfold blocks diff`.

use fourfold_blocks::spell;

use super::listing::{Listing, name_of};
use crate::arguments::blocks::Diff;
use crate::failure::Failure;

/// Lines are spelt as in the text form, so that every difference shows.
pub fn are_same(command: &Diff) -> Result<bool, Failure> {
    let (mut old, mut new) = (command.reading.read(&command.old)?, command.reading.read(&command.new)?);
    if old.bytes == new.bytes {
        return Ok(true);
    }
    // Of a block file and a text form, only the second can know its shape.
    let shape = if old.shape == fourfold_blocks::Shape::STANDARD { new.shape } else { old.shape };
    (old.shape, new.shape) = (shape, shape);

    let mut listing = Listing::default();
    listing.line(&format!("--- {}\n+++ {}", name_of(&command.old), name_of(&command.new)))?;
    for screen in 0..old.screens().len().max(new.screens().len()) {
        let (before, after) = (old.screen(screen), new.screen(screen));
        let pairs = before.chunks(shape.width()).zip(after.chunks(shape.width()));
        for (line, (before, after)) in pairs.enumerate().filter(|(_, (before, after))| before != after) {
            listing.line(&format!("screen {screen}, line {line}"))?;
            listing.line(&format!("-{}\n+{}", spell(before, b' '), spell(after, b' ')))?;
        }
    }
    if old.bytes.len() != new.bytes.len() {
        listing.line(&format!("length\n-{} bytes\n+{} bytes", old.bytes.len(), new.bytes.len()))?;
    }
    listing.flush().map(|()| false)
}
