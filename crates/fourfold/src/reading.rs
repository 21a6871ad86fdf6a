//! The options that say how to read a source file, where its contents would mislead.

use clap::{Args, ValueEnum};
use fourfold_blocks::{foreign_container, is_block_file};
use fourfold_systems::text::{Encoding, Guess};

use crate::disk_file::Access;
use crate::failure::say;

#[derive(Args, Clone, Copy, Default)]
pub struct Reading {
    /// What each FILE and disk holds; by default its contents tell
    #[arg(long = "as", value_enum, value_name = "KIND")]
    kind: Option<Kind>,
    /// How source text is encoded; by default its contents tell
    #[arg(long, value_enum, ignore_case = true, value_name = "NAME")]
    encoding: Option<EncodingName>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Kind {
    Text,
    Blocks,
}

#[derive(Clone, Copy, ValueEnum)]
enum EncodingName {
    #[value(name = "utf-8", alias = "utf8")]
    Utf8,
    #[value(name = "utf-16le")]
    Utf16Le,
    #[value(name = "utf-16be")]
    Utf16Be,
    #[value(name = "latin-1", aliases = ["latin1", "iso-8859-1", "windows-1252", "cp1252"])]
    Latin1,
    Cp437,
    /// Pass each byte as it is
    Bytes,
}

impl Reading {
    /// A container such as a gzip file counts, so that it is refused by name as a disk is.
    pub fn is_blocks(self, bytes: &[u8]) -> bool {
        let by_contents = || is_block_file(bytes) || foreign_container(bytes).is_some();
        self.kind.map_or_else(by_contents, |kind| kind == Kind::Blocks)
    }

    pub fn access(self, read_only: bool) -> Access {
        match self.kind {
            _ if read_only => Access::Read,
            Some(Kind::Blocks) => Access::WriteAnyway,
            _ => Access::Write,
        }
    }

    /// The encoding of a text. A guess that could as well have gone the other way gets a warning.
    pub fn encoding(self, name: &str, bytes: &[u8]) -> Encoding {
        match self.encoding {
            Some(EncodingName::Utf8) => Encoding::Utf8,
            Some(EncodingName::Utf16Le) => Encoding::Utf16Le,
            Some(EncodingName::Utf16Be) => Encoding::Utf16Be,
            Some(EncodingName::Latin1) => Encoding::Latin1,
            Some(EncodingName::Cp437) => Encoding::Cp437,
            Some(EncodingName::Bytes) => Encoding::Bytes,
            None => {
                let Guess { encoding, is_doubtful } = Guess::of(bytes);
                if is_doubtful {
                    let chosen = encoding.name();
                    say(format_args!(
                        "fourfold: warning: {name} is not UTF-8, and is read as {chosen}; see --encoding"
                    ));
                }
                encoding
            }
        }
    }
}
