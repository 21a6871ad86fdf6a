//! Laying text out on screens.

use crate::{COLUMNS, LINES, SCREEN_SIZE};

/// Why text does not fit.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum LayoutError {
    /// A line must leave its last column blank, or its last word would join the next line's first.
    #[error("this line has more than 63 characters: {0}")]
    LongLine(String),
    /// A paragraph is never split.
    #[error("too many lines for a screen, starting with: {0}")]
    LongParagraph(String),
}

/// One screen with these lines.
pub fn screen(text: &str) -> Result<Vec<u8>, LayoutError> {
    pad(&text.lines().collect::<Vec<_>>())
}

/// As many screens as the text needs, each but the last ending in the word `onward`.
///
/// Blank lines separate paragraphs, and each paragraph stays on one screen.
pub fn flow(text: &str, onward: &str) -> Result<Vec<u8>, LayoutError> {
    let lines: Vec<&str> = text.lines().collect();
    let mut screens = Vec::new();
    let mut current: Vec<&str> = Vec::new();
    for paragraph in lines.split(|line| line.trim().is_empty()).filter(|paragraph| !paragraph.is_empty()) {
        if paragraph.len() >= LINES {
            return Err(LayoutError::LongParagraph(paragraph[0].into()));
        }
        if current.len() + paragraph.len() >= LINES {
            current.resize(LINES - 1, "");
            current.push(onward);
            screens.extend(pad(&std::mem::take(&mut current))?);
        }
        current.extend(paragraph);
        current.push("");
    }
    screens.extend(pad(&current)?);
    Ok(screens)
}

fn pad(lines: &[&str]) -> Result<Vec<u8>, LayoutError> {
    if lines.len() > LINES {
        return Err(LayoutError::LongParagraph(lines[0].into()));
    }
    let mut screen = vec![b' '; SCREEN_SIZE];
    for (line, row) in lines.iter().zip(screen.chunks_mut(COLUMNS)) {
        if line.len() >= COLUMNS {
            return Err(LayoutError::LongLine((*line).into()));
        }
        row[..line.len()].copy_from_slice(line.as_bytes());
    }
    Ok(screen)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rows(screens: &[u8]) -> Vec<String> {
        screens.chunks(COLUMNS).map(|row| String::from_utf8_lossy(row).trim_end().into()).collect()
    }

    #[test]
    fn a_paragraph_that_does_not_fit_starts_the_next_screen() {
        let rows = rows(&flow(&format!("{}\n{}", "a\n".repeat(10), "b\n".repeat(5)), "-->").unwrap());
        assert_eq!(rows.len(), 32);
        assert_eq!((&*rows[9], &*rows[11], &*rows[15], &*rows[16], &*rows[31]), ("a", "", "-->", "b", ""));
    }

    #[test]
    fn fifteen_lines_fit_and_sixteen_do_not() {
        assert_eq!(
            rows(&flow(&format!("{}\nb", "a\n".repeat(15)), "-->").unwrap())[14..17],
            ["a", "-->", "b"]
        );
        assert_eq!(flow(&"a\n".repeat(16), "-->"), Err(LayoutError::LongParagraph("a".into())));
    }

    #[test]
    fn a_line_that_would_touch_the_next_is_refused() {
        assert!(screen(&"x".repeat(63)).is_ok());
        assert_eq!(screen(&"x".repeat(64)), Err(LayoutError::LongLine("x".repeat(64))));
    }
}
