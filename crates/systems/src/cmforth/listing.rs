//! A PROM's code, as Forth phrases.

use std::fmt::Write;
use std::ops::Range;

use fourfold_boards::novix::{PROM_CELLS, PROM_START};
use fourfold_machine::{Image, Symbol, Symbols};
use fourfold_nc4000::disassemble;

use super::prom;
use crate::Error;

const ERASED: u16 = 0xFFFF;
/// The routines whose call is followed by a string.
const STRING_ROUTINES: [&str; 2] = ["dot\"", "abort\""];

struct Prom<'a> {
    cells: [u16; PROM_CELLS],
    symbols: &'a Symbols,
}

pub fn of(image: &Image, names: &[String]) -> Result<String, Error> {
    let prom = Prom { cells: prom::cells(&image.bytes), symbols: &image.symbols };
    let words = prom.words();
    if let Some(name) = names.iter().find(|&name| words.iter().all(|(symbol, _)| symbol.name != *name)) {
        return Err(Error::Unsuitable(format!("the PROM has no code with the name {name}")));
    }
    if words.is_empty() {
        return Ok(prom.code(PROM_START..prom.end()));
    }
    let wanted = words.into_iter().filter(|(symbol, _)| names.is_empty() || names.contains(&symbol.name));
    let listings =
        wanted.map(|(symbol, cells)| format!("{} ({})\n{}", symbol.name, symbol.group, prom.code(cells)));
    Ok(listings.collect::<Vec<_>>().join("\n"))
}

impl Prom<'_> {
    fn cell(&self, address: u16) -> u16 {
        self.cells.get(usize::from(address.wrapping_sub(PROM_START))).copied().unwrap_or(ERASED)
    }

    fn end(&self) -> u16 {
        PROM_START + self.cells.iter().rposition(|&cell| cell != ERASED).map_or(0, |last| last + 1) as u16
    }

    /// Each word with the cells of its code, which end where the next word or its header starts.
    fn words(&self) -> Vec<(&Symbol, Range<u16>)> {
        let span = u32::from(PROM_START)..self.end().into();
        let symbols: Vec<&Symbol> =
            self.symbols.iter().filter(|symbol| span.contains(&symbol.address)).collect();
        let ends = symbols.iter().skip(1).map(|next| self.start(next)).chain([self.end()]);
        symbols.iter().zip(ends).map(|(&symbol, end)| (symbol, symbol.address as u16..end)).collect()
    }

    /// Where a word's header starts, or its code if it has none.
    fn start(&self, symbol: &Symbol) -> u16 {
        const LAST_CELL: u16 = 0x0080;
        const NAMELESS: u16 = 0x0020;
        let (code, name) = (symbol.address as u16, symbol.name.as_bytes());
        let name_cells = if name.len() == 1 { 1 } else { 2 };
        let first = self.cell(code - name_cells) & !LAST_CELL;
        let own = u16::from_be_bytes([name.len() as u8, name.first().copied().unwrap_or(0)]);
        if self.cell(code - 1) & LAST_CELL != 0 && [own, NAMELESS].contains(&first) {
            code - name_cells - 1
        } else {
            code
        }
    }

    /// A line for each instruction: its address, its cell in octal, its cycles and its phrase.
    fn code(&self, cells: Range<u16>) -> String {
        let name_of = |address: u16| self.symbols.at(address.into()).map(|symbol| symbol.name.clone());
        let mut text = String::new();
        let mut address = cells.start;
        while address < cells.end {
            let cell = self.cell(address);
            let mut instruction = disassemble(address, cell, self.cell(address + 1), name_of);
            let mut next = address + instruction.cells as u16;
            if name_of(cell).is_some_and(|name| STRING_ROUTINES.contains(&name.as_str())) {
                let string = self.string(next);
                next += string.len() as u16 / 2 + 1;
                instruction.text += &format!(" {}\"", String::from_utf8_lossy(&string));
            }
            let _ =
                writeln!(text, "  {address:04X}  {cell:06o}  {}  {}", instruction.cycles, instruction.text);
            address = next;
        }
        text
    }

    fn string(&self, address: u16) -> Vec<u8> {
        let mut bytes = (address..).flat_map(|address| self.cell(address).to_be_bytes());
        let length = bytes.next().unwrap_or(0);
        bytes.take(length.into()).collect()
    }
}
