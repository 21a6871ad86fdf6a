//! Taking the F18 code out of a program's sources.

use std::io::{self, Read};
use std::path::Path;

use fourfold_systems::ga144::{self, Program};
use fourfold_systems::{NamedFile, System};

use crate::arguments::Source;
use crate::failure::Failure;
use crate::files;

/// Assembles the sources that are F18 code, if there are any, and gives back the rest.
pub fn split(
    system: &dyn System,
    sources: &[Source],
    baud: u32,
) -> Result<(Option<Program>, Vec<Source>), Failure> {
    let (code, rest): (Vec<Source>, Vec<Source>) = sources.iter().cloned().partition(|source| match source {
        Source::File(path) => system.assembles(&path.to_string_lossy()),
        Source::Text(_) => system.assembles(""),
    });
    let read = |source: &Source| match source {
        Source::Text(text) => Ok(NamedFile { name: "-e".into(), bytes: text.as_encoded_bytes().into() }),
        Source::File(path) if path.as_os_str() == "-" => {
            let mut bytes = Vec::new();
            let read = io::stdin().take(files::LARGEST_FILE).read_to_end(&mut bytes);
            read.map_err(|error| Failure::file("read", path, &error))?;
            Ok(NamedFile { name: "<stdin>".into(), bytes })
        }
        Source::File(path) => files::read(path),
    };
    let code: Vec<NamedFile> = code.iter().map(read).collect::<Result<_, _>>()?;
    let mut include =
        |path: &str| Ok(String::from_utf8_lossy(&files::read_bytes(Path::new(path))?).into_owned());
    let program = (!code.is_empty()).then(|| ga144::assemble(&code, &mut include, baud)).transpose()?;
    Ok((program, rest))
}
