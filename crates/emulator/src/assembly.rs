//! Taking the code that is assembled, and not typed, out of a program's sources.

use std::path::Path;

use fourfold_systems::{Hardware, NamedFile, System, text};

use crate::{Error, Files, Reading, Source};

/// Gives `hardware` those of the sources that the system assembles, and leaves the rest. Returns the warnings.
pub fn assemble(
    system: &dyn System,
    hardware: &mut dyn Hardware,
    sources: &mut Vec<Source>,
    files: &mut dyn Files,
    reading: Reading,
) -> Result<Vec<String>, Error> {
    let mut warnings = Vec::new();
    let mut decode =
        |name: &str, bytes: &[u8]| text::decoded(bytes, reading.encoding(name, bytes, &mut warnings));
    let mut code = Vec::new();
    sources.retain(|source| match source {
        Source::Text(text) if !system.has_prompt() || text.path.is_some() && system.assembles(&text.name) => {
            code.push(NamedFile { name: text.name.clone(), bytes: decode(&text.name, &text.bytes).into() });
            false
        }
        _ => true,
    });
    if !code.is_empty() {
        let mut include = |path: &str| Ok(decode(path, &files.read(Path::new(path))?));
        let more = hardware.assemble(&code, &mut include).map_err(with_note)?;
        warnings.extend(more);
    }
    Ok(warnings)
}

/// The assembler's report quotes the line that is at fault.
fn with_note(error: fourfold_systems::Error) -> Error {
    let report = error.to_string();
    let line = report.lines().find(|line| text::suspect(line.as_bytes(), true).is_some());
    Error::from(error).with_note_on(line.unwrap_or_default().as_bytes())
}
