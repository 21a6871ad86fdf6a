//! Recovering control structures from jumps, by replaying the compiler's control-flow stack.
//!
//! Jumps that fit no usual structure come out with `CS-ROLL`, so the text always compiles to the same flow.

use super::layout::Piece;
use crate::code::Label;

pub enum Item {
    Text(String),
    Jump { to: Label, conditional: bool },
    Do(&'static str),
    Loop(&'static str),
}

/// An open structure. Positions are indices of items.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    Origin { lands: usize },
    Destination { closes: usize },
    Do,
}

#[derive(Default)]
struct Replay {
    stack: Vec<Open>,
    pieces: Vec<Piece>,
}

pub fn recover(items: &[(Label, Item)]) -> Vec<Piece> {
    let position = |to: Label| items.partition_point(|&(label, _)| label < to);
    // For each position, the jumps that come back to it.
    let mut returning = vec![Vec::new(); items.len()];
    for (from, (_, item)) in items.iter().enumerate() {
        if let Item::Jump { to, .. } = *item
            && position(to) <= from
        {
            returning[position(to)].push(from);
        }
    }
    let mut replay = Replay::default();
    for (here, (_, item)) in items.iter().enumerate() {
        replay.land(here);
        for &closes in returning[here].iter().rev() {
            replay.open("BEGIN", Open::Destination { closes });
        }
        match *item {
            Item::Text(ref text) => replay.pieces.push(Piece::Text(text.clone())),
            Item::Jump { to, conditional } if position(to) <= here => replay.jump_back(here, conditional),
            Item::Jump { to, conditional: true } => replay.branch(position(to)),
            Item::Jump { to, conditional: false } => replay.jump_ahead(here, position(to)),
            Item::Do(word) => replay.open(word, Open::Do),
            Item::Loop(word) => {
                replay.take(Open::Do);
                replay.pieces.push(Piece::Close(word));
            }
        }
    }
    replay.land(items.len());
    replay.pieces
}

impl Replay {
    fn open(&mut self, word: &'static str, entry: Open) {
        self.stack.push(entry);
        self.pieces.push(Piece::Open(word));
    }

    /// Removes an entry, rolling it to the top first if need be. Says whether it was there.
    fn take(&mut self, entry: Open) -> bool {
        let Some(depth) = self.stack.iter().rev().position(|&open| open == entry) else { return false };
        if depth > 0 {
            self.pieces.push(Piece::Roll(depth));
        }
        self.stack.remove(self.stack.len() - 1 - depth);
        true
    }

    /// Removes the top entry if it is a jump that lands just after `here`.
    fn take_jump_over(&mut self, here: usize) -> bool {
        self.stack.pop_if(|open| *open == Open::Origin { lands: here + 1 }).is_some()
    }

    fn land(&mut self, here: usize) {
        while self.take(Open::Origin { lands: here }) {
            self.pieces.push(Piece::Close("THEN"));
        }
    }

    fn branch(&mut self, lands: usize) {
        if matches!(self.stack.last(), Some(&Open::Destination { closes }) if closes < lands) {
            self.stack.insert(self.stack.len() - 1, Open::Origin { lands });
            self.pieces.push(Piece::Middle("WHILE"));
        } else {
            self.open("IF", Open::Origin { lands });
        }
    }

    fn jump_ahead(&mut self, here: usize, lands: usize) {
        let piece = if self.take_jump_over(here) { Piece::Middle("ELSE") } else { Piece::Open("AHEAD") };
        self.stack.push(Open::Origin { lands });
        self.pieces.push(piece);
    }

    fn jump_back(&mut self, here: usize, conditional: bool) {
        self.take(Open::Destination { closes: here });
        let word = match conditional {
            true => "UNTIL",
            false if self.take_jump_over(here) => "REPEAT",
            false => "AGAIN",
        };
        self.pieces.push(Piece::Close(word));
    }
}
