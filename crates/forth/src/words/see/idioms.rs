//! Putting back the words that compile to a phrase of others: `."`, and `CASE` with its clauses.

use super::layout::Piece;

/// Where the `IF` and the `ELSE` of an open structure lie, if it has them.
#[derive(Clone, Copy, Default)]
struct Branches {
    start: Option<usize>,
    middle: Option<usize>,
}

#[derive(Default)]
struct Rewriter {
    pieces: Vec<Piece>,
    open: Vec<Branches>,
    /// Where the newest `CASE` lies.
    case: usize,
}

pub fn restore(pieces: Vec<Piece>) -> Vec<Piece> {
    if pieces.iter().any(|piece| matches!(piece, Piece::Roll(_))) {
        return pieces;
    }
    let mut rewriter = Rewriter::default();
    pieces.into_iter().for_each(|piece| rewriter.add(piece));
    rewriter.pieces
}

impl Rewriter {
    fn add(&mut self, piece: Piece) {
        let here = Some(self.pieces.len());
        match piece {
            Piece::Text(ref text) if text == "TYPE" && self.print_string() => return,
            Piece::Open(word) => {
                self.open.push(Branches { start: here.filter(|_| word == "IF"), middle: None })
            }
            Piece::Middle("WHILE") => self.open.push(Branches::default()),
            Piece::Middle(_) => {
                // A second ELSE makes it no clause.
                let start = self.open.pop().and_then(|open| open.start.filter(|_| open.middle.is_none()));
                self.open.push(Branches { start, middle: here });
            }
            Piece::Close("REPEAT") => self.open.truncate(self.open.len().saturating_sub(2)),
            Piece::Close(_) => {
                if let Some(Branches { start: Some(start), middle: Some(middle) }) = self.open.pop()
                    && self.make_clause(start, middle).is_some()
                {
                    return;
                }
            }
            Piece::Text(_) | Piece::Roll(_) => {}
        }
        self.pieces.push(piece);
    }

    /// Turns a string that has just been pushed into one that is printed.
    fn print_string(&mut self) -> bool {
        let Some(Piece::Text(text)) = self.pieces.last_mut() else { return false };
        let is_string = text.starts_with("S\" ") || text.starts_with("S\\\" ");
        if is_string {
            text.replace_range(..1, ".");
        }
        is_string
    }

    fn is_word(&self, index: usize, word: &str) -> bool {
        matches!(&self.pieces[index], Piece::Text(text) if text == word)
    }

    /// Rewrites `OVER = IF DROP a ELSE b DROP` as `CASE OF a ENDOF b ENDCASE`. A `CASE` that ends `b` joins it.
    fn make_clause(&mut self, start: usize, middle: usize) -> Option<()> {
        let (over, last) = (start.checked_sub(2)?, self.pieces.len() - 1);
        let is_clause =
            self.is_word(over, "OVER") && self.is_word(over + 1, "=") && self.is_word(start + 1, "DROP");
        match self.pieces[last] {
            Piece::Close("ENDCASE") if is_clause => drop(self.pieces.remove(self.case)),
            _ if is_clause && self.is_word(last, "DROP") => self.pieces[last] = Piece::Close("ENDCASE"),
            _ => return None,
        }
        self.pieces[middle] = Piece::Close("ENDOF");
        self.pieces.splice(over..=start + 1, [Piece::Open("OF")]);
        let selector = over.checked_sub(1).filter(|&index| matches!(self.pieces[index], Piece::Text(_)));
        self.case = selector.unwrap_or(over);
        self.pieces.insert(self.case, Piece::Open("CASE"));
        Some(())
    }
}
