//! What there is to type, line by line, and where each line came from.

use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{fmt, fs};

use fourfold_systems::System;
use fourfold_systems::text::{Inclusion, LineReader, without_padding};

use crate::arguments::Source;
use crate::failure::Failure;
use crate::reading::Reading;
use crate::terminal::Keyboard;
use crate::{disk_file, files};

/// How deep includes may nest.
const DEEPEST: usize = 64;
/// No system takes a longer line, so no more of one is kept.
const LONGEST: usize = 1 << 16;

/// A text.
#[derive(Default)]
struct Origin {
    name: String,
    /// Its file, as the user or its includer named it.
    path: Option<PathBuf>,
    includer: Option<Line>,
    /// In bytes, where that is known.
    size: usize,
}

/// A line of source.
#[derive(Clone)]
pub struct Line {
    origin: Rc<Origin>,
    /// From 1. A line that we type on the user's behalf has none.
    number: Option<usize>,
    pub text: Vec<u8>,
}

impl Line {
    /// A line that we type because of `origin`.
    pub fn implied(origin: &str, text: impl Into<Vec<u8>>) -> Self {
        Self {
            origin: Rc::new(Origin { name: origin.into(), ..Origin::default() }),
            number: None,
            text: text.into(),
        }
    }

    /// Whether the user wrote it.
    pub fn is_written(&self) -> bool {
        self.number.is_some()
    }

    pub fn is_from_file(&self) -> bool {
        self.origin.path.is_some()
    }

    /// The lines that led to it, the nearest first.
    pub fn includers(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(self.origin.includer.as_ref(), |line| line.origin.includer.as_ref())
    }
}

/// The line's place.
impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", fourfold_machine::escape::text(&self.origin.name))?;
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
    Text(Rc<Origin>, LineReader, std::vec::IntoIter<u8>),
    /// It has a reader once its first bytes have shown the encoding.
    StandardInput(Option<LineReader>),
}

#[derive(Default)]
pub struct Script {
    parts: VecDeque<Part>,
    block_files: Vec<PathBuf>,
    reading: Reading,
    /// The real paths of the text files that have been started.
    started: HashSet<PathBuf>,
}

fn real_path(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.into())
}

impl Script {
    /// Reads all the files now, so that a missing one is found before anything has run.
    pub fn read(system: &dyn System, sources: &[Source], reading: Reading) -> Result<Self, Failure> {
        let mut script = Self { reading, ..Self::default() };
        for source in sources {
            let (name, path, bytes) = match source {
                Source::Text(text) => ("-e".into(), None, text.as_encoded_bytes().into()),
                Source::File(path) if path.as_os_str() == "-" => {
                    script.add_standard_input();
                    continue;
                }
                Source::File(path) => files::read(path).map(|file| (file.name, Some(path), file.bytes))?,
            };
            match path {
                Some(path) if reading.is_blocks(&bytes) => {
                    disk_file::refuse_container(&name, &bytes).map_err(Failure::Usage)?;
                    disk_file::warn_of_archive(&name, bytes);
                    script.add_block_file(system, path, &name);
                }
                _ => script
                    .parts
                    .push_back(script.text(Origin { name, path: path.cloned(), ..Origin::default() }, bytes)),
            }
        }
        Ok(script)
    }

    pub fn add_line(&mut self, line: Line) {
        self.parts.push_back(Part::Step(Step::Type(line)));
    }

    pub fn add_standard_input(&mut self) {
        self.parts.push_back(Part::StandardInput(None));
    }

    fn text(&self, origin: Origin, mut bytes: Vec<u8>) -> Part {
        origin.path.as_deref().into_iter().for_each(files::protect);
        let encoding = self.reading.encoding(&origin.name, &bytes);
        bytes.truncate(without_padding(&bytes, encoding).len());
        Part::Text(
            Origin { size: bytes.len(), ..origin }.into(),
            LineReader::new(encoding, LONGEST),
            bytes.into_iter(),
        )
    }

    /// The first block file is attached from the start. A later one takes its place.
    fn add_block_file(&mut self, system: &dyn System, path: &Path, name: &str) {
        if !self.block_files.is_empty() {
            self.add_line(Line::implied(name, "FLUSH"));
            self.parts.push_back(Part::Step(Step::Attach(system.load_drive(), path.into())));
        }
        self.block_files.push(path.into());
        self.add_line(Line::implied(name, system.load_command(name)));
    }

    /// Puts next what precedes the request in `line`, then the file, and then the rest of the line.
    pub fn include(&mut self, line: &Line, request: &Inclusion) -> Result<(), String> {
        let piece = |text: &[u8]| {
            (!text.trim_ascii().is_empty())
                .then(|| Part::Step(Step::Type(Line { text: text.into(), ..line.clone() })))
        };
        let (before, after) =
            (piece(&line.text[..request.span.start]), piece(&line.text[request.span.end..]));
        let parts = [after, self.included(line, request)?, before];
        parts.into_iter().flatten().for_each(|part| self.parts.push_front(part));
        Ok(())
    }

    fn included(&self, line: &Line, request: &Inclusion) -> Result<Option<Part>, String> {
        let written = String::from_utf8_lossy(&request.path);
        if written.is_empty() {
            return Err(format!("{} needs the name of a file", request.word));
        }
        // The file's own folder, even if it was reached by a link.
        let is_link = |path: &Path| if path.is_symlink() { real_path(path) } else { path.into() };
        let includer = line.origin.path.as_deref().map(is_link).unwrap_or_default();
        let path = includer.parent().unwrap_or(Path::new("")).join(written.replace('\\', "/"));
        let (name, real) = (files::shown(&path), real_path(&path));
        if request.is_once() && self.started.contains(&real) {
            return Ok(None);
        }
        let open: Vec<&Line> = std::iter::once(line).chain(line.includers()).collect();
        if open.iter().any(|line| line.origin.path.as_deref().is_some_and(|path| real_path(path) == real)) {
            return Err(format!("{name} includes itself"));
        }
        if open.len() > DEEPEST {
            return Err(format!("includes nest more than {DEEPEST} deep"));
        }
        let bytes = files::read_bytes(&path).map_err(|error| format!("cannot read {name}: {error}"))?;
        if self.reading.is_blocks(&bytes) {
            disk_file::refuse_container(&name, &bytes)?;
            return Err(format!("{name} is a block file: attach it with --disk, and LOAD it"));
        }
        Ok(Some(self.text(Origin { name, path: Some(path), includer: Some(line.clone()), size: 0 }, bytes)))
    }

    pub fn first_block_file(&self) -> Option<&Path> {
        self.block_files.first().map(PathBuf::as_path)
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// How far `line` is through its text, unless it is the last.
    pub fn percent_at(&self, line: &Line) -> Option<u64> {
        let Part::Text(origin, _, rest) = self.parts.front()? else { return None };
        let (size, left) = (origin.size as u64, rest.len() as u64);
        (Rc::ptr_eq(origin, &line.origin) && left > 0).then(|| (size - left) * 100 / size)
    }

    /// Drops all that has not been typed.
    pub fn clear(&mut self) {
        self.parts.clear();
    }

    /// Whether some of the lines that remain are standard input's.
    pub fn reads_standard_input(&self) -> bool {
        self.parts.iter().any(|part| matches!(part, Part::StandardInput(_)))
    }

    pub fn next(&mut self, keyboard: &mut Keyboard) -> Option<Step> {
        const STANDARD_INPUT: &str = "<stdin>";
        loop {
            let line = match self.parts.front_mut()? {
                Part::Step(_) => None,
                Part::Text(origin, reader, bytes) => {
                    self.started.extend(origin.path.as_deref().filter(|_| reader.number == 0).map(real_path));
                    reader.next(bytes).map(|text| Line {
                        origin: Rc::clone(origin),
                        number: Some(reader.number),
                        text,
                    })
                }
                Part::StandardInput(reader) => {
                    let start =
                        || LineReader::new(self.reading.encoding(STANDARD_INPUT, keyboard.ahead()), LONGEST);
                    let reader = reader.get_or_insert_with(start);
                    let text = reader.next(&mut std::iter::from_fn(|| keyboard.wait_for_byte()));
                    text.map(|text| Line {
                        number: Some(reader.number),
                        ..Line::implied(STANDARD_INPUT, text)
                    })
                }
            };
            if let Some(line) = line {
                return Some(Step::Type(line));
            }
            if let Some(Part::Step(step)) = self.parts.pop_front() {
                return Some(step);
            }
        }
    }
}
