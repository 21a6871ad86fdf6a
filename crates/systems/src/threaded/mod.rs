//! Reading indirect-threaded code with 16-bit cells, as F83 and FIG-Forth compile it.

mod debug_target;
pub mod description;
mod tokens;

use std::fmt::Write;
use std::ops::Range;

use fourfold_machine::{Symbol, Symbols, escape};

pub use self::debug_target::{ThreadedTarget, memory};
use crate::{Error, spelling};

/// What a word of a thread keeps after itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inline {
    Number,
    Byte,
    Word,
    /// The address to go to.
    Address,
    /// How far to go from that cell.
    Distance,
    /// A count byte and characters.
    Text,
    /// Nothing: the thread ends here.
    End,
}

/// A machine instruction.
pub struct Native {
    pub text: String,
    pub length: usize,
    pub cycles: u64,
}

/// The name of an address, if it has one.
pub type NameOf<'a> = &'a dyn Fn(u16) -> Option<String>;

/// How a system lays out its code.
pub struct Model {
    pub cell: fn([u8; 2]) -> u16,
    pub inline: &'static [(&'static str, Inline)],
    pub disassemble: fn(&[u8], u16, NameOf) -> Native,
}

#[derive(Clone, Debug)]
pub struct Word {
    pub name: String,
    pub vocabulary: String,
    /// The first byte of its header.
    pub header: u16,
    pub code_field: u16,
}

impl Word {
    pub fn body(&self) -> u16 {
        self.code_field.wrapping_add(2)
    }
}

/// A cell of a thread.
pub struct Step<'a> {
    pub address: u16,
    pub name: &'a str,
    /// The address after it and what it keeps in line.
    pub next: u16,
    operand: String,
}

/// A 64K address space and the words in it.
pub struct Dictionary {
    pub model: &'static Model,
    pub memory: Vec<u8>,
    /// In order of address.
    pub words: Vec<Word>,
}

impl Dictionary {
    /// A space with these bytes from `origin` on, and no words yet.
    pub fn new(model: &'static Model, origin: usize, bytes: impl IntoIterator<Item = u8>) -> Self {
        let mut memory = vec![0; origin];
        memory.extend(bytes);
        memory.resize(0x1_0000, 0);
        Self { model, memory, words: Vec::new() }
    }

    pub fn byte(&self, address: u16) -> u8 {
        self.memory[usize::from(address)]
    }

    pub fn cell(&self, address: u16) -> u16 {
        (self.model.cell)([self.byte(address), self.byte(address.wrapping_add(1))])
    }

    /// The name after this count byte, which ends at a character with bit 7 set, and the address after it.
    pub fn name_at(&self, count_byte: u16) -> Option<(String, u16)> {
        let characters = self.memory.get(usize::from(count_byte) + 1..)?;
        let length = characters.iter().take(63).position(|byte| byte & 0x80 != 0)? + 1;
        let name = characters[..length].iter().map(|byte| char::from(byte & 0x7F)).collect();
        Some((name, count_byte.wrapping_add(1 + length as u16)))
    }

    /// The oldest word of this name, which is the system's own.
    pub fn word(&self, vocabulary: &str, name: &str) -> Option<&Word> {
        self.words.iter().find(|word| word.name == name && word.vocabulary == vocabulary)
    }

    pub fn name_of(&self, code_field: u16) -> Option<&str> {
        let index = self.words.binary_search_by_key(&code_field, |word| word.code_field).ok()?;
        Some(&self.words[index].name)
    }

    pub fn symbols(&self) -> Symbols {
        let symbol = |word: &Word| Symbol {
            address: word.code_field.into(),
            group: word.vocabulary.clone(),
            name: word.name.clone(),
        };
        self.words.iter().map(symbol).collect()
    }

    /// The thread that starts here, as far as its end or the first cell that is no word.
    pub fn thread(&self, start: u16) -> Vec<Step<'_>> {
        let mut steps = Vec::new();
        let mut address = start;
        while let Some(name) = self.name_of(self.cell(address)) {
            let inline = self.model.inline.iter().find(|(word, _)| *word == name).map(|&(_, inline)| inline);
            let (operand, length) = self.operand(inline, address.wrapping_add(2));
            let Some(next) = address.checked_add(2 + length) else { break };
            steps.push(Step { address, name, next, operand });
            if inline == Some(Inline::End) {
                break;
            }
            address = next;
        }
        steps
    }

    /// The first cell of a word's thread that calls `callee`.
    pub fn call_in(&self, word: &Word, callee: &str) -> Option<Step<'_>> {
        self.thread(word.body()).into_iter().find(|step| step.name == callee)
    }

    fn operand(&self, inline: Option<Inline>, address: u16) -> (String, u16) {
        let cell = self.cell(address);
        match inline {
            None | Some(Inline::End) => (String::new(), 0),
            Some(Inline::Number) => (format!(" {}", cell.cast_signed()), 2),
            Some(Inline::Byte) => (format!(" {}", self.byte(address)), 1),
            Some(Inline::Distance) => (format!(" {:04X}H", address.wrapping_add(cell)), 2),
            Some(Inline::Word) => (format!(" {}", escape::name(self.name_of(cell).unwrap_or("?"))), 2),
            Some(Inline::Address) => (format!(" {cell:04X}H"), 2),
            Some(Inline::Text) => {
                let length = u16::from(self.byte(address));
                let text: Vec<u8> =
                    (1..=length).map(|offset| self.byte(address.wrapping_add(offset))).collect();
                (format!(" {}\"", text.escape_ascii()), 1 + length)
            }
        }
    }

    /// A line for each machine instruction: its address, its cycles and its text.
    fn native_listing(&self, addresses: Range<usize>) -> String {
        let name_of = |address| self.name_of(address).map(|name| escape::name(name).into());
        let mut text = String::new();
        let mut address = addresses.start;
        while address < addresses.end.min(self.memory.len()) {
            let Native { text: instruction, length, cycles } =
                (self.model.disassemble)(&self.memory[address..], address as u16, &name_of);
            let _ = writeln!(text, "  {address:04X}  {cycles:3}  {instruction}");
            address += length.max(1);
        }
        text
    }

    /// The words with these names, or else all. A word ends at the next one, or at the end of its region.
    pub fn listing(&self, names: &[String], regions: &[Range<usize>]) -> Result<String, Error> {
        if self.words.is_empty() && names.is_empty() {
            return Ok(regions.iter().map(|region| self.native_listing(region.clone())).collect());
        }
        let names = spelling::resolve(names, &Vec::from_iter(self.words.iter().map(|word| &*word.name)))?;
        let next_headers = self.words.iter().skip(1).map(|next| next.header.into()).chain([usize::MAX]);
        let wanted = self
            .words
            .iter()
            .zip(next_headers)
            .filter(|(word, _)| names.is_empty() || names.contains(&&*word.name));
        let listings = wanted.map(|(word, next_header)| {
            let region = regions.iter().find(|region| region.contains(&word.code_field.into()));
            let body = self.body(word, region.map_or(0, |region| region.end.min(next_header)));
            format!("{} ({})\n{body}", escape::name(&word.name), escape::name(&word.vocabulary))
        });
        Ok(listings.collect::<Vec<_>>().join("\n"))
    }

    fn body(&self, word: &Word, end: usize) -> String {
        let (routine, body) = (self.cell(word.code_field), word.body());
        let is_colon =
            self.words.iter().any(|quit| quit.name == "QUIT" && self.cell(quit.code_field) == routine);
        if routine == body {
            self.native_listing(body.into()..end)
        } else if is_colon {
            let line = |step: &Step| {
                format!("  {:04X}  {}{}\n", step.address, escape::name(step.name), step.operand)
            };
            self.thread(body).iter().take_while(|step| usize::from(step.address) < end).map(line).collect()
        } else {
            let size = end.saturating_sub(body.into());
            format!("  {body:04X}  {size} bytes of data for the routine at {routine:04X}H\n")
        }
    }
}
