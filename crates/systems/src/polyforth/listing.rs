//! The virtual machine's code, as Forth words.

use std::fmt::Write;

use fourfold_machine::{Image, Symbol, escape};
use fourfold_pfvm::{InstructionSet, Primitive};

use crate::{Error, spelling};

/// The routines whose call is followed by a string.
const STRING_ROUTINES: [&str; 2] = ["(.\")", "(ABORT\")"];

pub fn of(image: &Image, set: &InstructionSet, names: &[String]) -> Result<String, Error> {
    if image.symbols.is_empty() {
        return Err(Error::Unsuitable("the image has no symbol map".into()));
    }
    let names = spelling::resolve(names, &Vec::from_iter(image.symbols.iter().map(|symbol| &*symbol.name)))?;
    let cells = fourfold_pfvm::cells(&image.bytes);
    let wanted = image.symbols.iter().filter(|symbol| names.is_empty() || names.contains(&&*symbol.name));
    Ok(wanted.map(|symbol| word(symbol, &cells, image, set)).collect::<Vec<_>>().join("\n"))
}

/// A word ends at the first way out that no branch leads past.
fn word(symbol: &Symbol, cells: &[u16], image: &Image, set: &InstructionSet) -> String {
    let cell = |address: usize| cells.get(address).copied().unwrap_or(0);
    let (mut text, mut address, mut furthest) =
        (format!("{}\n", escape::name(&symbol.name)), symbol.address as usize, 0);
    while address < cells.len() {
        let (decoded, operand) = (set.decode(cell(address)), cell(address + 1));
        let called = image.symbols.at(cell(address).into()).map(|symbol| symbol.name.as_str());
        let name = decoded
            .map(|(_, name)| name)
            .or(called)
            .map_or_else(|| format!("x{:04X}", cell(address)), |name| escape::name(name).into());
        let (phrase, length, ends) = match decoded.map(|(primitive, _)| primitive) {
            Some(branch @ (Primitive::If | Primitive::Else | Primitive::Next)) => {
                furthest = furthest.max(operand.into());
                (format!("{name} x{operand:04X}"), 2, branch == Primitive::Else)
            }
            Some(Primitive::Lit) => (format!("{name} {}", operand.cast_signed()), 2, false),
            Some(Primitive::Constant | Primitive::Variable) => {
                (format!("{name} {}", operand.cast_signed()), 2, true)
            }
            Some(Primitive::Exit) => (name, 1, true),
            _ if name == "(USER)" => (format!("{name} {operand}"), 2, true),
            _ if STRING_ROUTINES.contains(&name.as_str()) => {
                let count = usize::from(operand >> 8);
                let bytes: Vec<u8> =
                    (address + 1..).flat_map(|at| cell(at).to_be_bytes()).skip(1).take(count).collect();
                (format!("{name} {}\"", bytes.escape_ascii()), count / 2 + 2, false)
            }
            _ if name == "(CAPSULE)" => (name, 1, true),
            _ => (name, 1, false),
        };
        let _ = writeln!(text, "  {address:04X}  {:04X}  {phrase}", cell(address));
        address += length;
        if ends && address > furthest {
            break;
        }
    }
    text
}
