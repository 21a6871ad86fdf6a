//! Laying a program of the system's disc out on screens.
//!
//! The source explains each word, and would take four times the screens that the disc has for it. So the screens
//! get the code alone, as `crates/firmware/fig/README.md` describes.

use std::collections::HashMap;

use fourfold_blocks::{LINES, LayoutError, screen};

/// A screen's first line is the title, and its last is for `-->`.
const ROOM: usize = LINES - 2;

/// The lines of code, with numbers in place of the names that `EQU` has given them.
fn code(source: &str) -> Vec<String> {
    let mut numbers = HashMap::new();
    let mut lines = Vec::new();
    for line in source.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [] | ["\\", ..] => {}
            [number, "EQU", name, ..] => drop(numbers.insert(name, number)),
            _ => {
                let words = line.split(' ').map(|word| numbers.get(word).copied().unwrap_or(word));
                lines.push(words.collect::<Vec<_>>().join(" "));
            }
        }
    }
    lines
}

/// As many screens as the program needs, each leading on to the next.
pub fn of(source: &str) -> Result<Vec<u8>, LayoutError> {
    let title = source.lines().next().filter(|line| line.starts_with("\\ ")).unwrap_or_default();
    let code = code(source);
    let mut screens = Vec::new();
    let mut lines = vec![title];
    for definition in code.chunk_by(|_, next| next.starts_with(' ')) {
        if definition.len() > ROOM {
            return Err(LayoutError::LongParagraph(definition[0].clone()));
        }
        if lines.len() + definition.len() >= LINES {
            lines.resize(LINES - 1, "");
            lines.push("-->");
            screens.extend(screen(&lines.join("\n"))?);
            lines.truncate(1);
        }
        lines.extend(definition.iter().map(String::as_str));
    }
    screens.extend(screen(&lines.join("\n"))?);
    Ok(screens)
}

#[cfg(test)]
mod tests {
    use fourfold_blocks::COLUMNS;

    use super::*;

    fn rows(source: &str) -> Vec<String> {
        of(source)
            .unwrap()
            .chunks(COLUMNS)
            .map(|row| String::from_utf8_lossy(row).trim_end().into())
            .collect()
    }

    #[test]
    fn comment_lines_are_left_out_and_a_named_number_is_written_as_the_number() {
        let source =
            "\\ Title.\n\\ More.\n\n32 EQU BIT  \\ why\n\\ Test it.\n: BIT? ( n -- n )  BIT AND ;  \\ kept";
        assert_eq!(rows(source)[..3], ["\\ Title.", ": BIT? ( n -- n )  32 AND ;  \\ kept", ""]);
    }

    #[test]
    fn a_definition_that_does_not_fit_starts_the_next_screen_below_the_title() {
        let rows = rows(&format!("\\ Title.\n{}: B\n   1 ;", "A\n".repeat(13)));
        assert_eq!(rows[13..19], ["A", "", "-->", "\\ Title.", ": B", "   1 ;"]);
        assert_eq!(of(&format!(": B\n{}", " 1\n".repeat(14))), Err(LayoutError::LongParagraph(": B".into())));
    }
}
