//! The arguments of `build`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use fourfold_systems::Format;

use super::Program;

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    /// The bytes themselves
    Bin,
    /// Intel HEX
    Ihex,
    /// Motorola S-records
    Srec,
    /// A high and a low PROM: rom.bin becomes rom.hi.bin and rom.lo.bin
    Split,
    /// ga144: the words and their slots, for people to read
    Listing,
    /// ga144: the words of each node
    Json,
    /// ga144: a boot stream for serial port A
    Async,
    /// ga144: an image of the SPI flash
    Spi,
}

#[derive(Args)]
pub struct Build {
    #[command(flatten)]
    pub program: Program,
    /// The image to write
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// The image's format; by default from OUT's extension, and otherwise bin or listing
    #[arg(long, value_enum)]
    format: Option<FormatName>,
    /// Where to write the symbol map; by default OUT with the extension .map
    #[arg(long, value_name = "FILE")]
    pub map: Option<PathBuf>,
    /// Make the image run WORD when it starts
    #[arg(long, value_name = "WORD")]
    pub main: Option<String>,
    /// Cross-compile this copy of the system's source, which `fourfold source` writes
    #[arg(long, value_name = "DIR")]
    pub source: Option<PathBuf>,
}

impl Build {
    pub fn format(&self) -> Format {
        let extension = self.output.extension().unwrap_or_default().to_ascii_lowercase();
        match (self.format, extension.to_str()) {
            (Some(FormatName::Ihex), _) | (None, Some("hex" | "ihex" | "ihx")) => Format::Ihex,
            (Some(FormatName::Srec), _) | (None, Some("s19" | "srec" | "mot")) => Format::Srec,
            (Some(FormatName::Split), _) => Format::Split,
            (Some(FormatName::Json), _) | (None, Some("json")) => Format::Json,
            (Some(FormatName::Async), _) | (None, Some("async")) => Format::Async,
            (Some(FormatName::Spi), _) | (None, Some("spi")) => Format::Spi,
            (Some(FormatName::Listing), _) => Format::Listing,
            (Some(FormatName::Bin), _) => Format::Bin,
            (None, _) => self.program.system.default_format(),
        }
    }
}
