//! The syntax of an `asm` node: each line is one word.

use super::Compiler;
use crate::code::Data;
use crate::error::Result;
use crate::names;
use crate::source::Token;

impl<'a> Compiler<'a, '_> {
    pub(super) fn asm_line(&mut self, first: &'a Token) -> Result<()> {
        if names::opcode(&first.word).is_some() && !self.is_shadowed(&first.word) {
            self.asm_instruction(first)?;
        } else {
            let value = if first.word == "'" { self.argument(first)? } else { self.value(first)? };
            self.code.data(Data::Value(value, first));
            if self.next_on_line().is_some() {
                let message = format!("`{}` is not an opcode, and a value needs its own line", first.word);
                return Err(first.error(message));
            }
        }
        Ok(())
    }

    fn asm_instruction(&mut self, first: &'a Token) -> Result<()> {
        let (mut slots, mut target) = (Vec::new(), None);
        let mut next = Some(first);
        while let Some(token) = next {
            let word = &token.word;
            if target.is_some() {
                return Err(token.error(format!("`{word}` comes after an address, which ends the word")));
            }
            let Some(opcode) = names::opcode(word) else {
                return Err(token.error(format!("`{word}` is not an opcode, and a value needs its own line")));
            };
            match slots.len() {
                4 => return Err(token.error("a word has only four slots")),
                3 if !opcode.fits_last_slot() => {
                    let message =
                        format!("`{word}` does not fit in slot 3, which takes ; unext @p !p +* + dup .");
                    return Err(token.error(message));
                }
                _ => slots.push((opcode, token)),
            }
            if opcode.has_address() {
                let missing = || token.error(format!("`{word}` needs an address after it"));
                let address = self.next_on_line().ok_or_else(missing)?;
                target = Some(self.value(address)?);
            }
            next = self.next_on_line();
        }
        if let Some(last) = slots.iter().position(|(opcode, _)| opcode.ends_word()) {
            target = target.filter(|_| last + 1 == slots.len());
            slots.truncate(last + 1);
        }
        self.code.fixed_word(slots, target);
        Ok(())
    }

    fn next_on_line(&mut self) -> Option<&'a Token> {
        self.tokens.take_if(|token| !token.starts_line)
    }
}
