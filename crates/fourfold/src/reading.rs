//! The options that say how to read a source file, where its contents would mislead.

use clap::{Args, ValueEnum};
use fourfold_emulator::{Reading, SourceKind};
use fourfold_systems::text::Encoding;

use crate::disk_file::Access;
use crate::failure::warn;

#[derive(Args, Clone, Copy, Default)]
pub struct ReadingOptions {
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

impl ReadingOptions {
    pub fn get(self) -> Reading {
        let mut reading = Reading::default();
        reading.kind =
            self.kind.map(|kind| if kind == Kind::Blocks { SourceKind::Blocks } else { SourceKind::Text });
        reading.encoding = self.encoding.map(|name| match name {
            EncodingName::Utf8 => Encoding::Utf8,
            EncodingName::Utf16Le => Encoding::Utf16Le,
            EncodingName::Utf16Be => Encoding::Utf16Be,
            EncodingName::Latin1 => Encoding::Latin1,
            EncodingName::Cp437 => Encoding::Cp437,
            EncodingName::Bytes => Encoding::Bytes,
        });
        reading
    }

    pub fn access(self, read_only: bool) -> Access {
        match self.kind {
            Some(Kind::Blocks) if read_only => Access::ReadAnyway,
            _ if read_only => Access::Read,
            Some(Kind::Blocks) => Access::WriteAnyway,
            _ => Access::Write,
        }
    }

    /// The encoding of a text. A guess that could as well have gone the other way gets a warning.
    pub fn encoding(self, name: &str, bytes: &[u8]) -> Encoding {
        let mut warnings = Vec::new();
        let encoding = self.get().encoding(name, bytes, &mut warnings);
        warnings.into_iter().for_each(warn);
        encoding
    }
}
