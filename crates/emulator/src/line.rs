//! A line of source, and where it came from.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use fourfold_machine::escape;

/// The text that a line is part of.
#[derive(Default)]
pub struct Origin {
    /// What messages call it. A line that was typed at the prompt has no name.
    pub name: Option<String>,
    /// Its file, as the user or its includer named it.
    pub path: Option<PathBuf>,
    pub includer: Option<Line>,
    /// In bytes, where that is known.
    pub size: usize,
}

#[derive(Clone)]
pub struct Line {
    pub origin: Rc<Origin>,
    /// From 1. A line that is not part of a text has none.
    pub number: Option<usize>,
    pub text: Vec<u8>,
}

impl Line {
    /// A line by itself: one that the user has typed, or that is typed because of what `name` names.
    pub fn single(name: Option<&str>, text: impl Into<Vec<u8>>) -> Self {
        let origin = Origin { name: name.map(String::from), ..Origin::default() };
        Self { origin: origin.into(), number: None, text: text.into() }
    }

    pub fn path(&self) -> Option<&Path> {
        self.origin.path.as_deref()
    }

    /// The lines that led to it, the nearest first.
    pub fn includers(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(self.origin.includer.as_ref(), |line| line.origin.includer.as_ref())
    }

    /// Its place, as a message gives it.
    pub fn place(&self) -> Option<String> {
        Some(match (escape::text(self.origin.name.as_ref()?), self.number) {
            (name, Some(number)) if name.is_empty() => format!("Line {number}"),
            (name, Some(number)) => format!("{name}:{number}"),
            (name, None) => name.into(),
        })
    }
}
