//! A word as text: threaded code as the Forth that it was compiled from, and machine code line by line.

use std::collections::BTreeMap;

use fourfold_machine::{Address, Machine};
use fourfold_systems::debug_target::{Cursor, Definition, Token};

use crate::subject::Subject;

const MOST_INSTRUCTIONS: usize = 200;

/// A word of source, or a line of machine code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    /// Where its code is, if it has any.
    pub address: Option<Address>,
    /// What to show.
    pub text: String,
}

/// Gives each jump the control word that compiles it, and its target the word that marks that.
fn structured(tokens: &[(Address, Token)]) -> Vec<Piece> {
    let mut names: Vec<Option<&str>> = vec![None; tokens.len()];
    let mut marks: BTreeMap<Address, Vec<&str>> = BTreeMap::new();
    let goes_back_to = |index: usize, limit: Address| matches!(tokens[index], (at, Token::If(target) | Token::Jump(target)) if target <= limit.min(at));
    for (index, (address, token)) in tokens.iter().enumerate() {
        let (Token::If(target) | Token::Jump(target)) = *token else { continue };
        let last = tokens.partition_point(|(at, _)| *at < target).saturating_sub(1).max(index);
        let is_free_jump = last > index && names[last].is_none() && matches!(tokens[last].1, Token::Jump(_));
        let (name, mark) = match token {
            Token::If(_) if target <= *address => ("UNTIL", Some("BEGIN")),
            _ if target <= *address => ("AGAIN", Some("BEGIN")),
            Token::Jump(_) => ("AHEAD", Some("THEN")),
            _ if is_free_jump && goes_back_to(last, *address) => {
                names[last] = Some("REPEAT");
                ("WHILE", None)
            }
            _ if (index..=last).any(|other| goes_back_to(other, *address)) => ("WHILE", Some("THEN")),
            _ if is_free_jump && !goes_back_to(last, Address::MAX) => {
                names[last] = Some("ELSE");
                ("IF", None)
            }
            _ => ("IF", Some("THEN")),
        };
        names[index].get_or_insert(name);
        marks.entry(target).or_default().extend(mark);
    }
    let mut pieces = Vec::new();
    for (index, (address, token)) in tokens.iter().enumerate() {
        pieces.extend(
            marks.get(address).into_iter().flatten().map(|&mark| Piece { address: None, text: mark.into() }),
        );
        let text = match token {
            Token::Word(text) => text,
            Token::Exit if index + 1 == tokens.len() => ";",
            _ => names[index].unwrap_or("EXIT"),
        };
        pieces.push(Piece { address: Some(*address), text: text.into() });
    }
    pieces
}

impl Subject {
    /// What is about to run, in a word or a phrase.
    pub fn next_word(&self, machine: &dyn Machine, cursor: &Cursor) -> String {
        match cursor.callee {
            Some(callee) if self.debug_target.node().is_none() && self.words.at(callee).is_some() => {
                self.name(callee)
            }
            Some(callee) if self.debug_target.layout().is_threaded() && !self.words.is_empty() => {
                self.name(callee)
            }
            _ => self.debug_target.instruction(machine, cursor.site, &self.words).text,
        }
    }

    /// A colon definition's source.
    pub fn source(&self, word: Address, tokens: &[(Address, Token)]) -> Vec<Piece> {
        let opening = Piece { address: None, text: format!(": {}", self.name(word)) };
        [opening].into_iter().chain(structured(tokens)).collect()
    }

    /// One line: the address, the cycles and the instruction.
    pub fn line(&self, machine: &dyn Machine, address: Address) -> (Piece, Address) {
        let instruction = self.debug_target.instruction(machine, address, &self.words);
        let cycles = instruction.cycles.map_or(String::new(), |cycles| format!("{cycles:3}  "));
        let text = format!("{}  {cycles}{}", self.hex(address), instruction.text);
        (Piece { address: Some(address), text }, address + instruction.length)
    }

    /// Machine code from `start`, as far as the first way out that no branch leads past.
    pub fn code(&self, machine: &dyn Machine, start: Address) -> Vec<Piece> {
        let (mut lines, mut address, mut furthest, end) = (Vec::new(), start, start, self.end_of(start));
        while address < end && lines.len() < MOST_INSTRUCTIONS {
            let (instruction, (line, next)) =
                (self.debug_target.instruction(machine, address, &self.words), self.line(machine, address));
            furthest = furthest.max(instruction.target.filter(|&target| target < end).unwrap_or(0));
            lines.push(line);
            address = if instruction.ends && next > furthest { end } else { next };
        }
        lines
    }

    /// What `see` prints.
    pub fn see(&self, machine: &dyn Machine, word: Address) -> String {
        let name = self.name(word);
        match self.definition(machine, word) {
            Definition::Colon(tokens) => {
                wrapped(self.source(word, &tokens).iter().map(|piece| &*piece.text), "   ")
            }
            Definition::Code(start) => {
                self.code(machine, start).iter().fold(name, |text, line| text + "\n  " + &line.text)
            }
            Definition::Variable(address) => {
                let value = self.signed(self.debug_target.cell(machine, address));
                format!("{name} has its data at {}, starting with {value}", self.hex(address))
            }
            Definition::Constant(value) => format!("{} CONSTANT {name}", self.signed(value)),
            Definition::Deferred(target) => format!("DEFER {name}  ' {} IS {name}", self.name(target)),
            Definition::Primitive => format!("{name} is one instruction of the virtual machine"),
        }
    }
}

/// Words in lines of a terminal's width, the later ones indented.
pub fn wrapped<'a>(words: impl Iterator<Item = &'a str>, indent: &str) -> String {
    const WIDTH: usize = 78;
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH => line.extend([" ", word]),
            Some(_) => lines.push(format!("{indent}{word}")),
            None => lines.push(word.into()),
        }
    }
    lines.join("\n")
}
