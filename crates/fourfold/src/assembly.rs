//! Taking the F18 code out of a program's sources.

use std::io::{self, Read};
use std::path::Path;

use fourfold_systems::{Error, NamedFile, ga144, text};

use crate::arguments::{Program, Source};
use crate::failure::{Failure, say};
use crate::files;

/// Assembles the sources that are F18 code, if there are any, and gives back the rest.
pub fn split(
    program: &Program,
    sources: &[Source],
) -> Result<(Option<ga144::Program>, Vec<Source>), Failure> {
    let (code, rest): (Vec<Source>, Vec<Source>) = sources.iter().cloned().partition(|source| match source {
        Source::File(path) => program.system.assembles(&path.to_string_lossy()),
        Source::Text(_) => program.system.assembles(""),
    });
    let decode = |name: &str, bytes: &[u8]| text::decoded(bytes, program.reading.encoding(name, bytes));
    let decoded =
        |file: NamedFile| NamedFile { bytes: decode(&file.name, &file.bytes).into(), name: file.name };
    let code: Vec<NamedFile> =
        code.iter().map(|source| read(source).map(decoded)).collect::<Result<_, _>>()?;
    let mut include = |path: &str| {
        files::protect(Path::new(path));
        Ok(decode(path, &files::read_bytes(Path::new(path))?))
    };
    let assembled = (!code.is_empty()).then(|| ga144::assemble(&code, &mut include, program.baud));
    let assembled = assembled.transpose().map_err(with_suspect)?;
    Ok((assembled.map(|code| chosen_chip(code, program.chip.as_deref())).transpose()?, rest))
}

fn chosen_chip(code: ga144::Program, name: Option<&str>) -> Result<ga144::Program, Failure> {
    let (first, others) = (&code.chip, code.other_chips.len());
    let Some(name) = name else {
        if others > 0 {
            say(format_args!(
                "fourfold: warning: only the first chip, '{first}', is used; --chip names another"
            ));
        }
        return Ok(code);
    };
    let known = code.chip_names().collect::<Vec<_>>().join(", ");
    code.into_chip(name)
        .ok_or_else(|| Failure::Usage(format!("the source has no chip {name}, only: {known}")))
}

fn read(source: &Source) -> Result<NamedFile, Failure> {
    match source {
        Source::Text(text) => Ok(NamedFile { name: "-e".into(), bytes: text.as_encoded_bytes().into() }),
        Source::File(path) if path.as_os_str() == "-" => {
            let mut bytes = Vec::new();
            let read = io::stdin().take(files::LARGEST_FILE + 1).read_to_end(&mut bytes);
            if read.map_err(|error| Failure::file("read", path, &error))? as u64 > files::LARGEST_FILE {
                return Err(Failure::Usage("cannot read standard input: it is over 64 MB".into()));
            }
            Ok(NamedFile { name: "<stdin>".into(), bytes })
        }
        Source::File(path) => files::read(path).inspect(|_| files::protect(path)),
    }
}

/// The assembler's message quotes the line that is at fault.
fn with_suspect(error: Error) -> Error {
    let message = error.to_string();
    let suspect = message.lines().find_map(|line| text::suspect(line.as_bytes(), true));
    suspect.map_or(error, |suspect| Error::Located(format!("{message}\nnote: {suspect}")))
}
