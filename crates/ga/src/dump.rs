//! A user's own ROM, as JSON or as plain numbers.

use fourfold_f18::address::MEMORY_WORDS;
use fourfold_f18::{NodeId, WORD_MASK};
use serde_json::Value;

use crate::entry_points::Kind;
use crate::rom::{NodeRom, Rom, rom};
use crate::{listing, names, source};

/// In MiB. A dump of every node takes a tenth of one.
const LARGEST_DUMP: usize = 4;

/// Why a file is not a ROM dump.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DumpError {
    /// It is not text, or holds no node.
    #[error("not a ROM dump: expected JSON, or text with a node and its 64 words")]
    Format,
    /// It is far larger than the words of every node.
    #[error("not a ROM dump: it is over {LARGEST_DUMP} MiB")]
    TooLarge,
    /// It begins as JSON does, but is not.
    #[error("the ROM dump is not valid JSON: {0}")]
    Json(String),
    /// Something else stands where a coordinate should.
    #[error("`{0}` in the ROM dump is not a node")]
    Node(String),
    /// A node comes twice.
    #[error("node {0} is in the ROM dump twice")]
    Repeated(NodeId),
    /// A node has too few words or too many.
    #[error("node {0} has {1} words in the ROM dump, and needs 64")]
    Length(NodeId, usize),
    /// Something else stands where a word should.
    #[error("`{1}` in the ROM dump of node {0} is not an 18-bit word")]
    Word(NodeId, String),
}

/// A node and its words, as they are written.
type Entry = (String, Vec<String>);

impl Rom {
    /// Our ROM, with that of the nodes in the dump replaced.
    ///
    /// A dump is JSON, `{"708": {"words": [...]}}`, or text in which each coordinate is followed by its words.
    /// A node has 64 words, from address x080.
    pub fn from_dump(bytes: &[u8]) -> Result<Self, DumpError> {
        if bytes.len() > LARGEST_DUMP << 20 {
            return Err(DumpError::TooLarge);
        }
        let text = source::before_end_mark(str::from_utf8(bytes).map_err(|_| DumpError::Format)?);
        let entries =
            if text.trim_start().starts_with('{') { json_entries(text)? } else { plain_entries(text) };
        if entries.is_empty() {
            return Err(DumpError::Format);
        }
        let (mut rom, mut seen) = (rom(), [false; NodeId::COUNT]);
        for (node, words) in entries {
            let id = names::node(&node).ok_or_else(|| DumpError::Node(excerpt(&node)))?;
            if std::mem::replace(&mut seen[id.index()], true) {
                return Err(DumpError::Repeated(id));
            }
            let word = |text: &String| {
                let word = names::integer(text).and_then(|number| u32::try_from(number).ok());
                word.filter(|&word| word <= WORD_MASK).ok_or_else(|| DumpError::Word(id, excerpt(text)))
            };
            let words = words.iter().map(word).collect::<Result<Vec<_>, _>>()?;
            let words = words.try_into().map_err(|words: Vec<_>| DumpError::Length(id, words.len()))?;
            if words != *rom.words(id) {
                let labels = Kind::of(id).entries().map(|(name, address)| (name.to_owned(), address));
                rom.nodes[id.index()] = NodeRom { words, labels: labels.collect() };
            }
        }
        Ok(rom)
    }

    /// Every node's words, as the JSON that [`from_dump`](Self::from_dump) reads.
    pub fn dump(&self) -> String {
        listing::json_by_node(NodeId::all().map(|id| (id, format!("\"words\": {:?}", self.words(id)))))
    }
}

fn json_entries(text: &str) -> Result<Vec<Entry>, DumpError> {
    let nodes: serde_json::Map<String, Value> =
        serde_json::from_str(text).map_err(|error| DumpError::Json(error.to_string()))?;
    let entry = |(node, fields): (String, Value)| {
        let words = fields.get("words").unwrap_or(&fields).as_array();
        (node, words.into_iter().flatten().map(Value::to_string).collect())
    };
    Ok(nodes.into_iter().map(entry).collect())
}

fn plain_entries(text: &str) -> Vec<Entry> {
    let lines = source::lines(text).filter_map(|line| line.split(['\\', '#']).next());
    let parts = lines.flat_map(|line| line.split(|c: char| c.is_whitespace() || c == ',' || c == ':'));
    let numbers: Vec<_> = parts.filter(|part| !part.is_empty()).map(str::to_lowercase).collect();
    numbers.chunks(1 + MEMORY_WORDS).map(|entry| (entry[0].clone(), entry[1..].to_vec())).collect()
}

fn excerpt(text: &str) -> String {
    text.chars().take(24).flat_map(char::escape_debug).collect()
}
