//! Tools for the GA144: an assembler for the `.ga` language, a ROM written in it, and boot streams. The assembler
//! reads aforth and arrayForth 3 too: see [`Syntax`].
//!
//! [`assemble`] turns text into a [`Program`], which can be put straight into a chip or made into a stream
//! for the loaders in the [`rom`]. The language and the formats are in `docs/ga-language.md`.
//!
//! ```
//! use fourfold_f18::{Chip, NodeId};
//! use fourfold_ga::{assemble_text, rom};
//!
//! let program = assemble_text(
//!     "node 302  east a!  21 ! warm ;
//!      node 303  west a!  @ 2* warm ;",
//! )?;
//! let mut chip = Chip::new();
//! rom().install(&mut chip);
//! program.load_into(&mut chip);
//! chip.run(&mut (), u64::MAX);
//! assert_eq!(chip.node(NodeId::from_coordinate(303).unwrap()).data[0], 42);
//! # Ok::<(), fourfold_ga::Error>(())
//! ```

mod arrayforth;
mod boot;
mod code;
mod compiler;
mod dump;
mod entry_points;
mod error;
mod glossary;
mod includes;
mod link;
mod listing;
mod names;
mod program;
mod rom;
mod sections;
mod source;
mod syntax;

use std::io;

pub use boot::{TwoChips, async_bytes, async_fault};
pub use dump::DumpError;
pub use error::Error;
pub use glossary::glossary;
pub use program::{NodeCode, Program};
pub use rom::{Rom, rom};
pub use source::{Place, Source};
pub use syntax::{Reading, Syntax};

/// What the source does not say.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// The serial speed that `baud` and `unext_baud` stand for.
    pub baud: u32,
}

impl Default for Options {
    fn default() -> Self {
        Self { baud: 460_800 }
    }
}

/// Assembles the sources as one program.
///
/// `includes` reads a file that an `include` names. Its path is already joined to the including file's folder.
pub fn assemble(
    sources: &[Source],
    includes: &mut dyn FnMut(&str) -> io::Result<String>,
    options: &Options,
) -> Result<Program, Error> {
    assemble_with(sources, includes, options, &Reading::default())
}

/// The same as [`assemble`], with a choice of how the sources are read.
pub fn assemble_with(
    sources: &[Source],
    includes: &mut dyn FnMut(&str) -> io::Result<String>,
    options: &Options,
    reading: &Reading,
) -> Result<Program, Error> {
    let mut reader = source::Reader::new(includes::Includes::new(includes, &reading.include_folders));
    let (mut files, mut interpreted) = (Vec::new(), Vec::new());
    for source in sources {
        match reading.syntax.unwrap_or_else(|| Syntax::of(source)) {
            Syntax::ArrayForth => interpreted.push(source),
            syntax => files.push(reader.source(source, syntax)?),
        }
    }
    if let Some(source) = sources.first().filter(|_| interpreted.is_empty() && !reading.blocks.is_empty()) {
        return Err(Place::start_of(&source.name).error(arrayforth::NO_BLOCKS));
    }
    let mut chips = Vec::new();
    for chip in sections::compile(&files, options, code::Memory::Ram)? {
        let nodes = link::link(chip.units)?;
        chips.push(Program { chip: chip.name.to_lowercase(), nodes, other_chips: Vec::new() });
    }
    for node in arrayforth::interpret(&interpreted, &reading.blocks, &mut reader)? {
        node.add_to(&mut chips)?;
    }
    sections::drop_unused_host(&mut chips);
    chips.iter().try_for_each(|chip| boot::check(&chip.nodes))?;
    let mut chips = chips.into_iter();
    let first = chips.next().unwrap_or_default();
    Ok(Program { other_chips: chips.collect(), ..first })
}

/// Assembles one text that includes nothing, with the default options.
pub fn assemble_text(text: &str) -> Result<Program, Error> {
    let source = Source { name: "<text>".to_owned(), text: text.to_owned() };
    assemble(&[source], &mut |_| Err(io::ErrorKind::NotFound.into()), &Options::default())
}
