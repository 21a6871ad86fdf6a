//! Reading a colon definition's cells as the words that they were compiled from.

use fourfold_machine::{Address, Machine, Symbols};

use super::{Inline, ThreadedTarget};
use crate::debug_target::support::{name_of, printable};
use crate::debug_target::{DebugTarget, Token};

/// The words of the source, for those that they compile.
const WRITTEN: [(&str, &str); 9] = [
    ("(DO)", "DO"),
    ("(?DO)", "?DO"),
    ("(LOOP)", "LOOP"),
    ("(+LOOP)", "+LOOP"),
    ("(LEAVE)", "LEAVE"),
    ("(\")", "\""),
    ("(.\")", ".\""),
    ("(ABORT\")", "ABORT\""),
    ("(IS)", "IS"),
];

impl ThreadedTarget {
    /// The token at an address, its length, and whether the thread ends there for certain.
    fn token(&self, machine: &dyn Machine, address: Address, words: &Symbols) -> (Token, Address, bool) {
        let name = |cell| name_of(words, cell).unwrap_or_else(|| format!("[ {cell} , ]"));
        let (word, after) = (name(self.cell(machine, address)), address + 2);
        let (operand, count) = (self.cell(machine, after), machine.peek(after));
        let inline =
            self.processor.model.inline.iter().find(|(name, _)| *name == word).map(|&(_, inline)| inline);
        let written =
            WRITTEN.iter().find(|(compiled, _)| *compiled == word).map_or(&*word, |(_, written)| written);
        let target = if inline == Some(Inline::Distance) { (after + operand) & 0xFFFF } else { operand };
        let (token, length) = match (inline, &*word) {
            (_, "UNNEST" | ";S" | "EXIT") => (Token::Exit, 0),
            (_, "BRANCH") => (Token::Jump(target), 2),
            (_, "?BRANCH" | "0BRANCH") => (Token::If(target), 2),
            (Some(Inline::Number), _)
                if operand > 0xFF && self.conventions.ticks_are_literals && words.at(operand).is_some() =>
            {
                (Token::Word(format!("['] {}", name(operand))), 2)
            }
            (Some(Inline::Number), _) => (Token::Word((operand as i16).to_string()), 2),
            (Some(Inline::Byte), _) => (Token::Word(count.to_string()), 1),
            (Some(Inline::Word), _) => (Token::Word(format!("{written} {}", name(operand))), 2),
            (Some(Inline::Address | Inline::Distance), _) => (Token::Word(written.into()), 2),
            (Some(Inline::Text), _) => {
                let text = printable((after + 1..).take(count as usize).map(|at| machine.peek(at) as u8));
                (Token::Word(format!("{written} {text}\"")), 1 + count)
            }
            (Some(Inline::End) | None, _) => (Token::Word(written.into()), 0),
        };
        (token, 2 + length, inline == Some(Inline::End))
    }

    pub(super) fn thread(
        &self,
        machine: &dyn Machine,
        start: Address,
        end: Address,
        words: &Symbols,
    ) -> Vec<(Address, Token)> {
        let (mut tokens, mut address, mut furthest) = (Vec::new(), start, start);
        while address < end && (tokens.is_empty() || words.at(self.cell(machine, address)).is_some()) {
            let (mut token, mut length, mut is_last) = self.token(machine, address, words);
            match &token {
                Token::If(target) | Token::Jump(target) => furthest = furthest.max(*target),
                Token::Exit => is_last |= address >= furthest,
                Token::Word(name)
                    if name == "(;CODE)" && self.conventions.does_call == Some(machine.peek(address + 2)) =>
                {
                    (token, length, is_last) = (Token::Word("DOES>".into()), 5, false);
                }
                Token::Word(_) => {}
            }
            tokens.push((address, token));
            address = if is_last { end } else { address + length };
        }
        tokens
    }
}
