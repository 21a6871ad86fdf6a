//! A program as text, for people and for other programs.

use fourfold_f18::{NodeId, address, disassemble};

use crate::entry_points;
use crate::program::{Cell, NodeCode, Program};

impl Program {
    /// Every word with its address, its slots and its labels.
    pub fn listing(&self) -> String {
        let nodes: Vec<_> = self.nodes.iter().map(|(&id, node)| node.listing(id)).collect();
        nodes.join("\n")
    }

    /// `{"303": {"words": [...], "start": 0}}`, with `a`, `b`, `io` and `boot` where the source has them.
    pub fn json(&self) -> String {
        json_by_node(self.nodes.iter().map(|(&id, node)| {
            let mut fields = format!("\"words\": {:?}, \"start\": {}", node.words, node.start);
            fields.extend(node.settings().map(|(name, value)| format!(", \"{name}\": {value}")));
            fields.extend((!node.boot.is_empty()).then(|| format!(", \"boot\": {:?}", node.boot)));
            (id, fields)
        }))
    }
}

/// An object with one line for each node.
pub(crate) fn json_by_node(nodes: impl Iterator<Item = (NodeId, String)>) -> String {
    let lines: Vec<_> =
        nodes.map(|(id, fields)| format!("\n  \"{}\": {{{fields}}}", id.coordinate())).collect();
    format!("{{{}\n}}\n", lines.join(","))
}

impl NodeCode {
    fn settings(&self) -> impl Iterator<Item = (&'static str, u32)> {
        let all = [("a", self.a), ("b", self.b), ("io", self.io)];
        all.into_iter().filter_map(|(name, value)| Some((name, value?)))
    }

    fn listing(&self, id: NodeId) -> String {
        let mut text = format!("node {id}  {} of 64 words  /p {:#04x}", self.words.len(), self.start);
        text.extend(self.settings().map(|(name, value)| format!("  /{name} {value:#04x}")));
        text.push('\n');
        for (&word, cell) in self.boot.iter().zip(&self.boot_cells) {
            text += &format!("  boot  {word:05x}  {}\n", self.meaning(id, word, address::IO, cell));
        }
        for (at, (&word, cell)) in (0..address::ROM).zip(self.words.iter().zip(&self.cells)) {
            let labels = self.labels.iter().filter(|(_, label)| label & !address::P9 == at);
            text.extend(labels.map(|(name, _)| format!(": {name}\n")));
            if *cell != Cell::Gap {
                text += &format!("    {at:02x}  {word:05x}  {}\n", self.meaning(id, word, at, cell));
            }
        }
        text
    }

    fn meaning(&self, id: NodeId, word: u32, at: u16, cell: &Cell) -> String {
        let name_of = |target| self.label(target).or(entry_points::name(id, target)).map(str::to_owned);
        match cell {
            Cell::Instruction(_) => disassemble(word, at, name_of),
            // Its labels may be those of the node that it will be sent to.
            Cell::Quoted(_) => format!("{{ {} }}", disassemble(word, 0, |_| None)),
            Cell::Data(_) | Cell::Gap => format!(", {}", (word << 14) as i32 >> 14),
        }
    }
}
