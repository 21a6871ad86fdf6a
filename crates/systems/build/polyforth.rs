//! polyFORTH takes more steps: its microcode gives the opcodes for its nucleus, its sources make its disk, and
//! `HI` is run from that disk so that a start need not.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;

use fourfold_machine::{Image, MemoryDisk, Outside};
use fourfold_pfvm::{InstructionSet, Primitive, SERVICES};

use crate::{Result, Sources, cross_compile, output};

const SHADOWS: u16 = 2400;
const OPCODE_BLOCK: usize = 62;

fn instruction_set() -> Result<InstructionSet> {
    let name = "polyforth/chip/vm.ga";
    let source = fourfold_ga::Source { name: name.into(), text: fs::read_to_string(name)? };
    let program =
        fourfold_ga::assemble(&[source], &mut |path| fs::read_to_string(path), &Default::default())?;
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
    let number_in = |line: &str| line.strip_prefix("{ ")?.parse::<u16>().ok();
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

pub fn build() -> Result<()> {
    let set = instruction_set()?;
    let opcodes = opcodes(&set);
    output("polyforth.opcodes", set.cells().iter().flat_map(|cell| cell.to_be_bytes()).collect::<Vec<_>>())?;
    let sources = Sources(vec![("polyforth/opcodes.fs", opcodes.clone())]);
    let nucleus = Image::from_cross_compiler(&cross_compile("polyforth", sources)?)?.bytes;

    let mut blocks: BTreeMap<u16, Vec<u8>> = (0..).zip(nucleus.chunks(1024).map(Vec::from)).collect();
    lay_out(&opcodes, &mut blocks)?;
    for folder in ["nucleus", "electives", "utilities"] {
        for file in fs::read_dir(format!("polyforth/{folder}"))? {
            lay_out(&fs::read_to_string(file?.path())?, &mut blocks)?;
        }
    }
    let records: Vec<u8> =
        blocks.iter().flat_map(|(number, block)| [&number.to_be_bytes(), &block[..]].concat()).collect();
    output("polyforth.blocks", &records)?;

    let disk = MemoryDisk::new("the system disk", fourfold_pfvm::disk_from_records(&records));
    let mut outside = Outside { disks: vec![Box::new(disk)], ..Outside::default() };
    let memory = fourfold_pfvm::boot(&set, &fourfold_pfvm::cells(&nucleus), &mut outside)?;
    output("polyforth.memory", memory.iter().flat_map(|cell| cell.to_be_bytes()).collect::<Vec<_>>())
}
