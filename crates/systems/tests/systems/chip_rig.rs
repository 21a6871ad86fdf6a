//! Small programs for the virtual machine, with no nucleus, on either engine.

use std::sync::LazyLock;

use fourfold_f18::NodeId;
use fourfold_ga::{Program, Source};
use fourfold_machine::{Cycles, Machine, Outside, Stop};
use fourfold_pfvm::{InstructionSet, Primitive, Vm};
use fourfold_systems::evb;
use fourfold_systems::polyforth::chip::{self, Start};

/// Where a program starts, and the word that it calls to end.
pub const ORIGIN: u16 = 0x100;
const END: u16 = 0x7FF0;

pub static MICROCODE: LazyLock<Program> = LazyLock::new(|| {
    let mut read =
        |name: &str| Ok(fourfold_firmware::file(&format!("polyforth/chip/{name}")).unwrap().to_owned());
    let source = Source { name: "vm.ga".into(), text: read("vm.ga").unwrap() };
    fourfold_ga::assemble(&[source], &mut read, &Default::default()).unwrap()
});

pub static SET: LazyLock<InstructionSet> = LazyLock::new(|| InstructionSet::from_labels(label).unwrap());

pub fn label(node: u32, name: &str) -> Option<u16> {
    let labels = &MICROCODE.nodes.get(&NodeId::from_coordinate(node)?)?.labels;
    labels.iter().find(|(label, _)| label == name).map(|&(_, address)| address)
}

/// Memory from address 0, as far as it has been laid down.
pub struct Code(pub Vec<u16>);

impl Code {
    pub fn new() -> Self {
        let mut cells = vec![0, SET.code(Primitive::Else), ORIGIN];
        cells.resize(ORIGIN.into(), 0);
        Self(cells)
    }

    pub fn here(&self) -> u16 {
        self.0.len() as u16
    }

    /// Lays down instructions by name, hexadecimal literals, and bare cells that have a comma after them.
    pub fn add(&mut self, text: &str) -> &mut Self {
        let number = |word| u16::from_str_radix(word, 16).unwrap();
        for word in text.split_whitespace() {
            match (Primitive::ALL.iter().find(|(_, name, _)| *name == word), word.strip_suffix(',')) {
                (Some(&(primitive, ..)), _) => self.0.push(SET.code(primitive)),
                (None, Some(cell)) => self.0.push(number(cell)),
                (None, None) => self.0.extend([SET.code(Primitive::Lit), number(word)]),
            }
        }
        self
    }

    fn image(&self) -> Vec<u16> {
        [&self.0[..], &[END]].concat()
    }

    pub fn on_vm(&self) -> Box<dyn Machine> {
        Box::new(Vm::new(&SET, &self.image()))
    }

    /// `nodes` is the source of the user's F18 code.
    pub fn on_chip(&self, nodes: &str, baud: u32) -> Box<dyn Machine> {
        let (nodes, options) =
            (fourfold_ga::assemble_text(nodes).unwrap(), evb::Options { baud, ..Default::default() });
        chip::machine(Start::Memory(self.image()), Some(&nodes), &options, false).unwrap()
    }
}

/// Runs a program to its end, or else says why it stopped.
pub fn finish(machine: &mut dyn Machine, outside: &mut Outside) -> Result<(), Stop> {
    machine.set_trap(END.into());
    let limit = machine.cycles() + Cycles(5 * machine.clock().hertz);
    loop {
        match machine.run(limit - machine.cycles(), outside) {
            Stop::Trap(_) => return Ok(()),
            Stop::Polling if machine.cycles() < limit => {}
            other => return Err(other),
        }
    }
}
