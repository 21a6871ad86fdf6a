//! F83's headers and vocabularies, which are the same in ours and in the original.

use crate::threaded::{Dictionary, Inline, Model, Native, Word};

/// The count byte and name of the first word.
const FORTH: &[u8] = b"\x85FORT\xC8";
const THREADS: u16 = 4;
/// The view and link cells.
const BEFORE_NAME: u16 = 4;

pub static MODEL: Model = Model {
    cell: u16::from_le_bytes,
    inline: &[
        ("(LIT)", Inline::Number),
        ("COMPILE", Inline::Word),
        ("(IS)", Inline::Word),
        ("BRANCH", Inline::Address),
        ("?BRANCH", Inline::Address),
        ("(DO)", Inline::Address),
        ("(?DO)", Inline::Address),
        ("(LOOP)", Inline::Address),
        ("(+LOOP)", Inline::Address),
        ("(\")", Inline::Text),
        ("(.\")", Inline::Text),
        ("(ABORT\")", Inline::Text),
        ("UNNEST", Inline::End),
        ("(;CODE)", Inline::End),
        ("(;USES)", Inline::End),
    ],
    disassemble: |bytes, address, name_of| {
        let instruction = fourfold_i8086::disassemble(bytes, address, name_of);
        Native { text: instruction.text, length: instruction.length, cycles: instruction.cycles }
    },
};

/// The program's segment, with these bytes from `origin` on. It has no words unless the program is an F83.
pub fn read(origin: usize, bytes: impl IntoIterator<Item = u8>) -> Dictionary {
    let mut dictionary = Dictionary::new(&MODEL, origin, bytes);
    dictionary.words = all_words(&dictionary).unwrap_or_default();
    dictionary.words.sort_by_key(|word| word.code_field);
    dictionary
}

fn all_words(space: &Dictionary) -> Option<Vec<Word>> {
    let name = space.memory.windows(FORTH.len()).position(|bytes| bytes == FORTH)?;
    let forth = vocabulary(space, (name + FORTH.len() + 2) as u16, "FORTH");
    let newest = forth.iter().find(|word| word.name == "VOC-LINK")?.body();
    let words = chain(space, newest).flat_map(|link| {
        let body = link.wrapping_sub(2 * THREADS);
        vocabulary(space, body, &name_before(space, body.wrapping_sub(2)))
    });
    Some(words.collect())
}

/// Links lead downwards, so a damaged chain ends.
fn chain(space: &Dictionary, head: u16) -> impl Iterator<Item = u16> {
    let next = |&link: &u16| Some(space.cell(link)).filter(|&next| next < link);
    std::iter::successors(Some(space.cell(head)), next).take_while(|&link| link != 0)
}

fn vocabulary(space: &Dictionary, body: u16, vocabulary: &str) -> Vec<Word> {
    let links = (0..THREADS).flat_map(|thread| chain(space, body.wrapping_add(2 * thread)));
    let word = |link: u16| {
        let count_byte = link.checked_add(2)?;
        let (name, code_field) = space.name_at(count_byte)?;
        Some(Word {
            name,
            vocabulary: vocabulary.into(),
            header: count_byte.wrapping_sub(BEFORE_NAME),
            code_field,
        })
    };
    links.filter_map(word).collect()
}

fn name_before(space: &Dictionary, code_field: u16) -> String {
    let count_byte = (2..64).map(|back| code_field.wrapping_sub(back)).find(|&at| space.byte(at) & 0x80 != 0);
    count_byte.and_then(|at| space.name_at(at)).map_or("?".into(), |(name, _)| name)
}
