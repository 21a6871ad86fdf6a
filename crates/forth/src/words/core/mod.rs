//! The Core word set and its extensions, by topic.

pub mod arithmetic;
pub mod compiler;
pub mod control;
pub mod data_space;
pub mod defining;
pub mod digits;
pub mod logic;
pub mod parsing;
pub mod quotes;
pub mod stacks;
pub mod terminal;
pub mod values;
