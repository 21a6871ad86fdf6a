//! Fourfold's computers and their peripheral chips.
