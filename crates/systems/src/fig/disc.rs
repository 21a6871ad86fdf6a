//! The disc that comes with the system.

use fourfold_blocks::{LINES, SCREEN_SIZE, screen};

use super::screens;
use crate::Error;
use crate::source::{Tree, failed, file};

const FOLDER: &str = "fig/disc";

/// One side, in the default format.
const SCREENS: usize = 200;
const MESSAGES: usize = 4;
/// Each program with its first screen, as the title gives them.
const PROGRAMS: [(usize, &str); 7] = [
    (6, "format.fs"),
    (8, "extras.fs"),
    (10, "editor.fs"),
    (20, "code.fs"),
    (40, "case.fs"),
    (42, "see.fs"),
    (47, "tracks.fs"),
];

/// The text of an error number.
pub fn message(number: u16) -> Option<&'static str> {
    file(FOLDER, "messages.txt").lines().nth(number.into()).filter(|text| !text.is_empty())
}

/// The disc from the built-in source.
pub fn blocks() -> Vec<u8> {
    lay_out(fourfold_firmware::file).expect("the source fits on the disc")
}

/// The disc from a user's copy of the source.
pub fn blocks_from(tree: &Tree) -> Result<Vec<u8>, Error> {
    lay_out(|path| tree.get(path).map(String::as_str))
}

/// `read` gives the file at a path. One that is missing, as from an earlier release's source, leaves a blank screen.
fn lay_out<'a>(read: impl Fn(&str) -> Option<&'a str>) -> Result<Vec<u8>, Error> {
    let text = |name: &str| read(&format!("{FOLDER}/{name}")).unwrap_or_default();
    let with_includes = |source: &str| {
        let lines = source.lines().map(|line| line.strip_prefix("INCLUDE ").map_or(line, |name| text(name)));
        lines.collect::<Vec<_>>().join("\n")
    };
    // An included file may include others, as the assembler's does, but those may not.
    let program = |name| screens::of(&with_includes(&with_includes(text(name))));
    let messages: Vec<&str> = text("messages.txt").lines().collect();
    let messages = messages.chunks(LINES).map(|lines| screen(&lines.join("\n")));
    let parts = [(0, "title.txt", screen(text("title.txt")))]
        .into_iter()
        .chain((MESSAGES..).zip(messages).map(|(first, screens)| (first, "messages.txt", screens)))
        .chain(PROGRAMS.map(|(first, name)| (first, name, program(name))));
    let mut disc = Vec::new();
    for (first, name, screens) in parts {
        let fault = |reason: String| failed(format!("{FOLDER}/{name}: {reason}"));
        if disc.len() > first * SCREEN_SIZE {
            return Err(fault(format!("it starts at screen {first}, but the file before it has not ended")));
        }
        disc.resize(first * SCREEN_SIZE, b' ');
        disc.extend(screens.map_err(|error| fault(error.to_string()))?);
    }
    disc.resize(disc.len().max(SCREENS * SCREEN_SIZE), b' ');
    Ok(disc)
}

/// What loads the words of this file.
pub fn load_with(name: &str) -> Option<String> {
    let program = match name {
        _ if name.starts_with("assembler") => "code.fs",
        "case.fs" => "extras.fs",
        "tracks.fs" => "format.fs",
        _ => name,
    };
    PROGRAMS.iter().find(|(_, file)| *file == program).map(|(screen, _)| format!("{screen} LOAD"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_screens_that_the_title_calls_free_are_blank() {
        let disc = blocks();
        let is_blank = |bytes: &[u8]| bytes.iter().all(|&byte| byte == b' ');
        assert!(is_blank(&disc[SCREEN_SIZE..4 * SCREEN_SIZE]) && is_blank(&disc[50 * SCREEN_SIZE..]));
    }

    #[test]
    fn a_program_that_runs_into_the_next_is_refused() {
        let tree = Tree::from([("fig/disc/format.fs".into(), "1 DROP\n".repeat(29))]);
        assert!(blocks_from(&tree).unwrap_err().to_string().contains("extras.fs: it starts at screen 8"));
    }
}
