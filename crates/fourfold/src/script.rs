//! What there is to type, line by line, and where each line came from.

use std::collections::VecDeque;
use std::fmt;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use fourfold_systems::{System, text};

use crate::arguments::Source;
use crate::failure::Failure;
use crate::files;
use crate::keyboard::Keyboard;

/// A line of source.
#[derive(Clone)]
pub struct Line {
    origin: Rc<str>,
    /// From 1. A line that we type on the user's behalf has none.
    number: Option<usize>,
    pub text: Vec<u8>,
}

impl Line {
    /// A line that we type because of `origin`.
    pub fn implied(origin: &str, text: &str) -> Self {
        Self { origin: origin.into(), number: None, text: text.into() }
    }

    /// Whether the user wrote it.
    pub fn is_written(&self) -> bool {
        self.number.is_some()
    }
}

/// The line's place.
impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.origin)?;
        self.number.map_or(Ok(()), |number| write!(f, ":{number}"))
    }
}

/// What to do when the guest next wants a line.
pub enum Step {
    Type(Line),
    /// Put this block file in this drive.
    Attach(usize, PathBuf),
}

enum Part {
    Step(Step),
    /// The rest of standard input, of which so many lines have been read.
    StandardInput(usize),
}

#[derive(Default)]
pub struct Script {
    parts: VecDeque<Part>,
    block_files: Vec<PathBuf>,
}

impl Script {
    /// Reads all the files now, so that a missing one is found before anything has run.
    pub fn read(system: &dyn System, sources: &[Source]) -> Result<Self, Failure> {
        let mut script = Self::default();
        for source in sources {
            match source {
                Source::Text(text) => script.add_text("-e", text.as_encoded_bytes()),
                Source::File(path) if path.as_os_str() == "-" => script.add_standard_input(),
                Source::File(path) => match files::read(path)? {
                    file if fourfold_blocks::is_block_file(&file.bytes) => {
                        script.add_block_file(system, path, &file.name)
                    }
                    file => script.add_text(&file.name, &file.bytes),
                },
            }
        }
        Ok(script)
    }

    pub fn add_line(&mut self, line: Line) {
        self.parts.push_back(Part::Step(Step::Type(line)));
    }

    pub fn add_standard_input(&mut self) {
        self.parts.push_back(Part::StandardInput(0));
    }

    fn add_text(&mut self, origin: &str, bytes: &[u8]) {
        let origin: Rc<str> = origin.into();
        for (number, text) in (1..).zip(text::lines(bytes)) {
            self.add_line(Line { origin: Rc::clone(&origin), number: Some(number), text });
        }
    }

    /// The first block file is attached from the start. A later one takes its place.
    fn add_block_file(&mut self, system: &dyn System, path: &Path, name: &str) {
        if !self.block_files.is_empty() {
            self.add_line(Line::implied(name, "FLUSH"));
            self.parts.push_back(Part::Step(Step::Attach(system.load_drive(), path.into())));
        }
        self.block_files.push(path.into());
        self.add_line(Line::implied(name, &system.load_command(name)));
    }

    pub fn first_block_file(&self) -> Option<&Path> {
        self.block_files.first().map(PathBuf::as_path)
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// Whether some of the lines that remain are standard input's.
    pub fn reads_standard_input(&self) -> bool {
        self.parts.iter().any(|part| matches!(part, Part::StandardInput(_)))
    }

    pub fn next(&mut self, keyboard: &mut Keyboard) -> Option<Step> {
        loop {
            let number = match self.parts.pop_front()? {
                Part::Step(step) => return Some(step),
                Part::StandardInput(read) => read + 1,
            };
            if let Some(text) = text::read_line(number, std::iter::from_fn(|| keyboard.wait_for_key())) {
                self.parts.push_front(Part::StandardInput(number));
                return Some(Step::Type(Line { origin: "<stdin>".into(), number: Some(number), text }));
            }
        }
    }
}
