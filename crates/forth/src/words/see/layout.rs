//! Breaking decompiled source into indented lines.

/// A line is broken before a phrase that would pass this column.
const WIDTH: usize = 78;
const INDENT: &str = "  ";
/// Structures that nest more deeply are indented no further.
const MOST_LEVELS: usize = 24;

pub enum Piece {
    Text(String),
    /// A word like `IF`, which ends its line and indents those that follow.
    Open(&'static str),
    /// A word like `ELSE`, between two indented parts.
    Middle(&'static str),
    /// A word like `THEN`, which ends an indented part.
    Close(&'static str),
    /// A `CS-ROLL` of this depth.
    Roll(usize),
}

struct Page {
    lines: Vec<String>,
    level: usize,
    /// Whether the last line can take more.
    continues: bool,
}

pub fn lay_out(heading: String, pieces: Vec<Piece>) -> String {
    let mut page = Page { lines: vec![heading], level: 0, continues: false };
    for piece in pieces {
        match piece {
            Piece::Text(text) => page.write(&text),
            Piece::Open(word) => {
                page.continues &= !matches!(word, "BEGIN" | "CASE");
                page.write(word);
                page.indent();
            }
            Piece::Middle(word) => {
                page.outdent(word);
                page.indent();
            }
            Piece::Roll(depth) => page.write(&format!("[ {depth} CS-ROLL ]")),
            Piece::Close(word) => page.outdent(word),
        }
    }
    page.lines.join("\n") + " ;"
}

impl Page {
    fn write(&mut self, text: &str) {
        match self.lines.last_mut() {
            Some(line) if self.continues && line.len() + text.len() < WIDTH => line.extend([" ", text]),
            _ => self.lines.push(INDENT.repeat(1 + self.level.min(MOST_LEVELS)) + text),
        }
        self.continues = true;
    }

    fn indent(&mut self) {
        (self.level, self.continues) = (self.level + 1, false);
    }

    /// Gives `word` a line of its own, one level further out.
    fn outdent(&mut self, word: &str) {
        (self.level, self.continues) = (self.level.saturating_sub(1), false);
        self.write(word);
        self.continues = false;
    }
}
