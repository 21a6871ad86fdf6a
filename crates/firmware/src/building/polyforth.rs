//! polyFORTH takes more steps: its microcode gives the opcodes for its nucleus, and its sources make its disk.

use std::collections::BTreeMap;
use std::io;

use fourfold_ga::Program;
use fourfold_pfvm::{InstructionSet, Primitive, SERVICES};

use super::microcode::{Loader, flash_stream, microcode, with_target};
use super::{Result, Tree, text_of};

/// The first block of the shadows, each of which comments on the source so many blocks before it.
pub const SHADOWS: u16 = 2400;
/// The screens that name the instructions and the services.
const INSTRUCTIONS: &str = "polyforth/nucleus/instructions.fs";
/// A copy of the first release's source names them in this file instead.
const RELEASED_INSTRUCTIONS: &str = "polyforth/opcodes.fs";
const ON_DISK: [&str; 4] =
    [RELEASED_INSTRUCTIONS, "polyforth/nucleus/", "polyforth/electives/", "polyforth/utilities/"];
/// The services for the old flash, by node and label.
const OLD_FLASH_SERVICES: [(u32, &str); 2] = [(705, "flash-unprotect"), (706, "flash-bytes")];

/// The megahertz of the clock that a run has, unless the user chooses another. `HI` is run for it in advance.
pub const USUAL_CLOCK: u16 = 6;
/// The disk has a flash's boot stream for each of these clocks, for one chip and then for two.
const STREAM_CLOCKS: [u16; 3] = [0, 6, 10];
/// The first block of each three streams, and the blocks of one. Blocks 1671 and 1668 have the same numbers.
const STREAM_BLOCKS: [(u16, u16); 2] = [(1680, 28), (1764, 52)];

fn chip_file(tree: &Tree, name: &str) -> io::Result<String> {
    text_of(tree, &format!("polyforth/chip/{name}"))
}

fn address_in(program: &Program, node: u32, label: &str) -> Option<u16> {
    let (_, code) = program.nodes.iter().find(|(id, _)| id.coordinate() == node)?;
    code.labels.iter().find(|(name, _)| name.eq_ignore_ascii_case(label)).map(|&(_, address)| address)
}

/// The microcode's number for each phrase such as `PRIMITIVE DUP` or `f18 'router`.
type Values = BTreeMap<String, u16>;

/// Gives a line such as `x8016 PRIMITIVE DUP ( n - n n)` the microcode's number. Any other line stays as it is.
fn with_value(line: &str, values: &Values) -> String {
    let Some((_, rest)) = line.split_once(' ').filter(|_| line.starts_with('x')) else { return line.into() };
    let phrase = Vec::from_iter(rest.split_whitespace().take(2)).join(" ");
    values.get(&phrase).map_or(line.into(), |value| format!("x{value:04X} {rest}"))
}

/// A screen of the source is a line `{ N`, its shadow, a line `}` and its text. The comment that opens a file goes on no disk.
fn lay_out(source: &str, blocks: &mut BTreeMap<u16, Vec<u8>>) -> Result<()> {
    let mut lines = source.lines().skip_while(|line| line.is_empty() || line.starts_with('\\')).peekable();
    let number_in =
        |line: &str| line.strip_prefix("{ ")?.parse::<u16>().ok().filter(|&number| number < SHADOWS);
    while let Some(line) = lines.next() {
        let number = number_in(line).ok_or_else(|| format!("a screen should start here: {line}"))?;
        let shadow: Vec<&str> = lines.by_ref().take_while(|&line| line != "}").collect();
        let text: Vec<&str> =
            std::iter::from_fn(|| lines.next_if(|line| number_in(line).is_none())).collect();
        for (number, lines) in [(number, text), (number + SHADOWS, shadow)] {
            let screen = fourfold_blocks::screen(&lines.join("\n"))
                .map_err(|error| format!("block {number}: {error}"))?;
            if blocks.insert(number, screen).is_some() {
                return Err(format!("block {number} is given twice").into());
            }
        }
    }
    Ok(())
}

/// Writes the microcode's addresses into the file that names the instructions, and gives them.
pub fn add_opcodes(tree: &mut Tree) -> Result<InstructionSet> {
    let program = microcode(&|name| chip_file(tree, name), Loader::None, USUAL_CLOCK)?;
    let missing = |label| format!("the microcode has no label {label}");
    let address = |node, label: &str| address_in(&program, node, label);
    let set = InstructionSet::from_labels(address).map_err(missing)?;
    let primitives = Primitive::ALL.iter().map(|&(primitive, name, _)| (set.code(primitive), name));
    let instructions = primitives.chain(set.releases.into_iter().zip(["-N205", "-N206"]));
    let mut values: Values = instructions.map(|(code, name)| (format!("PRIMITIVE {name}"), code)).collect();
    for (node, label) in SERVICES.into_iter().chain(OLD_FLASH_SERVICES) {
        values.insert(format!("f18 '{label}"), address(node, label).ok_or_else(|| missing(label))?);
    }
    if let Some(source) = tree.get_mut(INSTRUCTIONS) {
        *source = source.lines().map(|line| with_value(line, &values) + "\n").collect();
    }
    Ok(set)
}

/// Adds the boot streams that `WRITE-FLASH` copies.
fn add_streams(tree: &Tree, blocks: &mut BTreeMap<u16, Vec<u8>>) -> Result<()> {
    let files = |name: &str| chip_file(tree, name);
    for (index, megahertz) in (0..).zip(STREAM_CLOCKS) {
        let host = microcode(&files, Loader::Flash, megahertz)?;
        let frames = [host.spi_image(), with_target(&files, host)?.spi_image()];
        for (frames, (start, count)) in frames.into_iter().zip(STREAM_BLOCKS) {
            let (mut stream, first) = (flash_stream(&files, frames)?, start + index * count);
            if stream.len() > usize::from(count) * 1024 {
                return Err(format!("the boot stream at block {first} is over {count} blocks").into());
            }
            stream.resize(usize::from(count) * 1024, 0xFF);
            blocks.extend((first..).zip(stream.chunks(1024).map(Vec::from)));
        }
    }
    Ok(())
}

/// The system disk, as each block's number and its bytes.
pub fn disk_records(tree: &Tree, nucleus: &[u8]) -> Result<Vec<u8>> {
    let mut blocks: BTreeMap<u16, Vec<u8>> = (0..).zip(nucleus.chunks(1024).map(Vec::from)).collect();
    add_streams(tree, &mut blocks)?;
    for (path, text) in tree
        .iter()
        .filter(|(path, _)| ON_DISK.iter().any(|start| path.starts_with(start)) && path.ends_with(".fs"))
    {
        lay_out(text, &mut blocks).map_err(|error| format!("{path}: {error}"))?;
    }
    Ok(blocks.iter().flat_map(|(number, block)| [&number.to_be_bytes(), &block[..]].concat()).collect())
}
