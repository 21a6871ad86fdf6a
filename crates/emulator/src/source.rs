//! What there is to run, and how to read it.

use std::path::PathBuf;

use fourfold_blocks::{ImageDisk, foreign_container, is_block_file, is_image_disk, is_text_form, pack};
use fourfold_machine::check_disk_size;
use fourfold_systems::text::{Encoding, Guess};

/// What messages call [`Source::StandardInput`].
pub const STANDARD_INPUT: &str = "<stdin>";

/// One item in the list of what to run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Source {
    /// Source text.
    Text(Text),
    /// A block file, which is attached and has its screen 1 loaded.
    BlockFile(PathBuf),
    /// The lines of the front end's [`Input`], as they arrive.
    StandardInput,
}

/// Source text in any encoding.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Text {
    /// What messages call it. If it is empty, they say only `Line 3`.
    pub name: String,
    /// The file that it was read from.
    pub path: Option<PathBuf>,
    /// As they were read.
    pub bytes: Vec<u8>,
    /// The number of its first line.
    pub first_line: usize,
}

impl Text {
    /// A text that is no file.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), path: None, bytes: bytes.into(), first_line: 1 }
    }

    /// A file's contents.
    pub fn file(path: impl Into<PathBuf>, bytes: Vec<u8>) -> Self {
        let path = path.into();
        Self { name: path.display().to_string(), path: Some(path), bytes, first_line: 1 }
    }
}

impl From<Text> for Source {
    fn from(text: Text) -> Self {
        Self::Text(text)
    }
}

/// The bytes of [`Source::StandardInput`].
pub trait Input {
    /// Waits for some bytes, and gives them without using them up. They show the encoding.
    fn peek(&mut self) -> &[u8];

    /// Waits for the next byte. There is none at the end.
    fn next_byte(&mut self) -> Option<u8>;

    /// Whether the user has cut the wait short, so that the line so far must not be run.
    fn is_interrupted(&mut self) -> bool {
        false
    }
}

/// An input that has ended.
pub struct NoInput;

impl Input for NoInput {
    fn peek(&mut self) -> &[u8] {
        &[]
    }

    fn next_byte(&mut self) -> Option<u8> {
        None
    }
}

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SourceKind {
    /// Lines.
    Text,
    /// Screens.
    Blocks,
}

/// How to read files whose contents would mislead.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// What every file holds.
    pub kind: Option<SourceKind>,
    /// How every text is encoded.
    pub encoding: Option<Encoding>,
}

impl Reading {
    /// Whether a file is a disk. A container such as a gzip file counts, so that it is refused by name as a disk is.
    pub fn is_blocks(self, bytes: &[u8]) -> bool {
        let by_contents = || is_block_file(bytes) || foreign_container(bytes).is_some();
        self.kind.map_or_else(by_contents, |kind| kind == SourceKind::Blocks)
    }

    /// The encoding of a text. A guess that could as well have gone the other way adds a warning.
    pub fn encoding(self, name: &str, bytes: &[u8], warnings: &mut Vec<String>) -> Encoding {
        self.encoding.unwrap_or_else(|| {
            let Guess { encoding, is_doubtful } = Guess::of(bytes);
            let warning =
                || format!("{name} is not UTF-8, and is read as {}; see --encoding", encoding.name());
            warnings.extend(is_doubtful.then(warning));
            encoding
        })
    }
}

/// Refuses a file that starts like a gzip file, a picture or the like. The error names the file and its kind.
pub fn refuse_container(name: &str, start: &[u8]) -> Result<(), String> {
    foreign_container(start).filter(|_| !is_text_form(start)).map_or(Ok(()), |kind| {
        Err(format!("{name} is {kind}, not a block file, the text form or an ImageDisk file"))
    })
}

/// The blocks of a block file, its text form or an ImageDisk file. Any other container is refused by name.
pub fn blocks_in(file: Vec<u8>) -> Result<Vec<u8>, String> {
    if is_text_form(&file) {
        return pack(&file).map(|blocks| blocks.bytes).map_err(|error| error.to_string());
    }
    if is_image_disk(&file) {
        return ImageDisk::parse(file).map(|image| image.data()).map_err(|error| error.to_string());
    }
    if let Some(kind) = foreign_container(&file) {
        return Err(format!("it is {kind}, not a block file"));
    }
    check_disk_size(file.len() as u64).map(|()| file).map_err(|error| error.to_string())
}
