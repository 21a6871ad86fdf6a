//! The Forth-like syntax, in which the assembler chooses the slots.

use std::mem;

use fourfold_f18::Opcode;

use super::Compiler;
use crate::code::{Code, Data, Item, Value};
use crate::error::Result;
use crate::names;
use crate::source::Token;

impl<'a> Compiler<'a, '_> {
    pub(super) fn forth_word(&mut self, token: &'a Token) -> Result<()> {
        let word = token.word.as_str();
        if self.is_shadowed(word) {
            return self.literal_or_call(token);
        }
        match word {
            ".." => self.code.align(),
            "+," => self.code.opcode(Opcode::Plus, token),
            "+*," => self.code.opcode(Opcode::MultiplyStep, token),
            "unext," => self.code.opcode(Opcode::Unext, token),
            "jump" => self.transfer_to_argument(Opcode::Jump, token)?,
            "call" => self.transfer_to_argument(Opcode::Call, token)?,
            "if:" => self.transfer_to_argument(Opcode::If, token)?,
            "-if:" => self.transfer_to_argument(Opcode::MinusIf, token)?,
            "next:" => self.transfer_to_argument(Opcode::Next, token)?,
            "{" => self.quote(token)?,
            "}" => return Err(token.error("`}` has no `{` before it")),
            _ if self.control_word(token)? => {}
            _ => match names::opcode(word) {
                Some(opcode) => self.opcode(opcode, token),
                None => self.literal_or_call(token)?,
            },
        }
        Ok(())
    }

    fn opcode(&mut self, opcode: Opcode, token: &'a Token) {
        let adds = matches!(opcode, Opcode::Plus | Opcode::MultiplyStep);
        if adds && self.shared.nop_before_add && !self.code.settled {
            self.code.opcode(Opcode::Nop, token);
        }
        self.code.opcode(opcode, token);
    }

    fn literal_or_call(&mut self, token: &'a Token) -> Result<()> {
        if let Some(value) = self.literal_value(token)? {
            self.literal(value, token);
        } else {
            let is_last = self.tokens.take_if(|next| next.word == ";").is_some();
            self.transfer(if is_last { Opcode::Jump } else { Opcode::Call }, Value::Name(token), token);
        }
        Ok(())
    }

    pub(super) fn literal(&mut self, value: Value<'a>, token: &'a Token) {
        if self.shared.short_zero && matches!(value, Value::Number(0)) {
            for opcode in [Opcode::Dup, Opcode::Dup, Opcode::Xor] {
                self.code.opcode(opcode, token);
            }
        } else {
            self.code.literal(Data::Value(value, token), token);
        }
    }

    fn transfer_to_argument(&mut self, opcode: Opcode, token: &'a Token) -> Result<()> {
        let target = self.argument(token)?;
        self.transfer(opcode, target, token);
        Ok(())
    }

    pub(super) fn transfer(&mut self, opcode: Opcode, target: Value<'a>, token: &'a Token) {
        self.code.transfer(opcode, target, token);
        self.code.settled = opcode != Opcode::Jump;
    }

    /// `{ ... }`: one instruction word, as a literal.
    fn quote(&mut self, open: &'a Token) -> Result<()> {
        let outer = (mem::take(&mut self.code), mem::take(&mut self.control));
        loop {
            match self.tokens.take() {
                Some(token) if token.word == "}" => break,
                Some(token) if token.word == "unext" => self.code.opcode(Opcode::Unext, token),
                Some(token) if !matches!(&*token.word, "{" | ":") => self.forth_word(token)?,
                _ => return Err(open.error("`{` has no `}`")),
            }
        }
        self.check_closed()?;
        self.code.align();
        let Code { mut items, .. } = mem::replace(&mut self.code, outer.0);
        self.control = outer.1;
        match (items.pop(), items.is_empty()) {
            (Some(Item::Word(word)), true) if word.data.is_empty() => {
                self.code.literal(Data::Quoted(word, open), open);
                Ok(())
            }
            _ => Err(open.error("`{ }` must hold exactly one instruction word, with no literal")),
        }
    }

    /// `wire FROM TO`: a node that copies words from one port to another for ever.
    pub(super) fn wire(&mut self, token: &'a Token) -> Result<()> {
        self.begin_boot(token)?;
        for store in [Opcode::AStore, Opcode::BStore] {
            let name = self.tokens.argument(token, "two directions")?;
            let port = names::port(&name.word, self.unit.node).or(names::ports(&name.word));
            let port =
                port.ok_or_else(|| name.error(format!("`{}` is not a direction or a port", name.word)))?;
            self.literal(Value::Number(port.into()), token);
            self.code.opcode(store, token);
        }
        self.end_boot();
        let start = self.unit.new_mark();
        self.code.mark(start);
        self.literal(Value::Number(fourfold_f18::WORD_MASK), token);
        self.code.opcode(Opcode::ToR, token);
        self.code.align();
        for opcode in [Opcode::Fetch, Opcode::StoreB, Opcode::Unext] {
            self.code.opcode(opcode, token);
        }
        self.transfer(Opcode::Call, Value::Mark(start), token);
        Ok(())
    }
}
