//! polyFORTH takes more steps: its microcode gives the opcodes for its nucleus, and its sources make its disk.

use std::collections::BTreeMap;
use std::fmt::Write;

use fourfold_pfvm::{InstructionSet, Primitive, SERVICES};

use super::{Result, Tree, text_of};

/// The first block of the shadows, each of which comments on the source so many blocks before it.
pub const SHADOWS: u16 = 2400;
const OPCODES: &str = "polyforth/opcodes.fs";
const ON_DISK: [&str; 4] = [OPCODES, "polyforth/nucleus/", "polyforth/electives/", "polyforth/utilities/"];
const OPCODE_BLOCK: usize = 62;

fn instruction_set(tree: &Tree) -> Result<InstructionSet> {
    let name = "polyforth/chip/vm.ga";
    let source = fourfold_ga::Source { name: name.into(), text: text_of(tree, name)? };
    let program = fourfold_ga::assemble(&[source], &mut |path| text_of(tree, path), &Default::default())?;
    let address = |node: u32, label: &str| {
        let (_, code) = program.nodes.iter().find(|(id, _)| id.coordinate() == node)?;
        code.labels.iter().find(|(name, _)| name.eq_ignore_ascii_case(label)).map(|&(_, address)| address)
    };
    Ok(InstructionSet::from_labels(address).map_err(|label| format!("the microcode has no label {label}"))?)
}

/// Two screens of source that name the instructions and the services.
fn opcodes(set: &InstructionSet) -> String {
    let primitives = Primitive::ALL.iter().map(|&(primitive, name, _)| (set.code(primitive), name));
    let releases = set.releases.into_iter().zip(["-N205", "-N206"]);
    let mut phrases: Vec<String> =
        primitives.chain(releases).map(|(code, name)| format!("{code} PRIMITIVE {name}")).collect();
    phrases.extend(
        set.services.iter().zip(SERVICES).map(|(address, (_, label))| format!("{address} f18 '{label}")),
    );
    let mut text = String::new();
    for (number, screen) in (OPCODE_BLOCK..).zip(phrases.chunks(26)) {
        let _ = writeln!(
            text,
            "{{ {number}\nThese are made from the labels of the microcode.\n}}\n( Addresses of F18 code)"
        );
        screen.chunks(2).for_each(|pair| text += &format!("{:30}{}\n", pair[0], pair[1..].concat()));
    }
    text
}

/// A screen of the source is a line `{ N`, its shadow, a line `}` and its text.
fn lay_out(source: &str, blocks: &mut BTreeMap<u16, Vec<u8>>) -> Result<()> {
    let mut lines = source.lines().peekable();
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

/// Adds the file that names the instructions, and gives them.
pub fn add_opcodes(tree: &mut Tree) -> Result<InstructionSet> {
    let set = instruction_set(tree)?;
    tree.insert(OPCODES.into(), opcodes(&set));
    Ok(set)
}

/// The system disk, as each block's number and its bytes.
pub fn disk_records(tree: &Tree, nucleus: &[u8]) -> Result<Vec<u8>> {
    let mut blocks: BTreeMap<u16, Vec<u8>> = (0..).zip(nucleus.chunks(1024).map(Vec::from)).collect();
    for (path, text) in tree
        .iter()
        .filter(|(path, _)| ON_DISK.iter().any(|start| path.starts_with(start)) && path.ends_with(".fs"))
    {
        lay_out(text, &mut blocks).map_err(|error| format!("{path}: {error}"))?;
    }
    Ok(blocks.iter().flat_map(|(number, block)| [&number.to_be_bytes(), &block[..]].concat()).collect())
}
