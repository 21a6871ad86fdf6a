//! The words that mean the same in every program: numbers, opcodes, ports and nodes.

use fourfold_f18::{Direction, NodeId, Opcode, WORD_MASK, address};

use crate::error::Result;
use crate::source::Token;

/// An opcode by either of its names.
pub(crate) fn opcode(word: &str) -> Option<Opcode> {
    match word {
        "-" => Some(Opcode::Invert),
        "or" => Some(Opcode::Xor),
        "pop" => Some(Opcode::RFrom),
        "push" => Some(Opcode::ToR),
        _ => Opcode::ALL.into_iter().find(|opcode| opcode.name() == word),
    }
}

/// Whether the word is one that ga-tools lacks. A program may have its own meaning for it.
pub(crate) fn is_addition(word: &str) -> bool {
    matches!(word, "inv" | "xor" | "r>" | ">r" | "again" | "ahead" | "leap" | "zif" | "else" | "repeat")
}

/// The address that a port's or a register's name stands for.
pub(crate) fn port(word: &str, node: NodeId) -> Option<u16> {
    let towards = |direction| node.port_towards(direction).address();
    Some(match word {
        "north" => towards(Direction::North),
        "east" => towards(Direction::East),
        "south" => towards(Direction::South),
        "west" => towards(Direction::West),
        "right" => return ports("r---"),
        "down" => return ports("-d--"),
        "left" => return ports("--l-"),
        "up" => return ports("---u"),
        "center" => return ports("rdlu"),
        "top" => return ports("rdl-"),
        "side" => return ports("rd-u"),
        "corner" => return ports("rd--"),
        "io" => address::IO,
        "data" => address::DATA,
        "ldata" => address::LDATA,
        "warp" => 0x157,
        _ => return None,
    })
}

/// The address of a set of ports written as `rd-u` is.
pub(crate) fn ports(word: &str) -> Option<u16> {
    const NO_PORT: u16 = 0x155;
    if word.len() != 4 || word == "----" {
        return None;
    }
    let select = |address, ((found, letter), bit): ((u8, u8), u16)| match found {
        b'-' => Some(address),
        _ => (found == letter).then_some(address ^ bit),
    };
    word.bytes().zip(*b"rdlu").zip([0x80, 0x40, 0x20, 0x10]).try_fold(NO_PORT, select)
}

/// A number in decimal, or after `0x`, `0o` or `0b`. One that is too big for the type is as big as can be.
pub(crate) fn integer(word: &str) -> Option<i64> {
    let unsigned = word.strip_prefix(['-', '+']).unwrap_or(word);
    let (radix, digits) = match unsigned.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, unsigned),
    };
    if digits.is_empty() || unsigned.starts_with('_') || digits.ends_with('_') {
        return None;
    }
    let size = digits.chars().filter(|&c| c != '_').try_fold(0i64, |size, c| {
        Some(size.saturating_mul(radix.into()).saturating_add(c.to_digit(radix)?.into()))
    })?;
    Some(if word.starts_with('-') { -size } else { size })
}

/// The 18 bits of a number, or `None` if the token is not a number.
pub(crate) fn number(token: &Token) -> Result<Option<u32>> {
    match integer(&token.word) {
        None => Ok(None),
        Some(value @ -0x40000..=0x3ffff) => Ok(Some(value as u32 & WORD_MASK)),
        Some(_) => Err(token.error(format!("the number {} does not fit in 18 bits", token.word))),
    }
}

/// The node with this coordinate.
pub(crate) fn node(word: &str) -> Option<NodeId> {
    NodeId::from_coordinate(integer(word)?.try_into().ok()?)
}

/// The nodes of a list such as `101-103,205`. A range runs along a row or a column.
pub(crate) fn nodes(token: &Token) -> Result<Vec<NodeId>> {
    let one = |word: &str| {
        let message = || format!("`{word}` is not a node: rows are 0 to 7 and columns 00 to 17, as in 708");
        node(word).ok_or_else(|| token.error(message()))
    };
    let mut nodes = Vec::new();
    for range in token.word.split(',') {
        let (from, to) = range.split_once('-').filter(|(from, _)| !from.is_empty()).unwrap_or((range, range));
        let (from, to) = (one(from)?, one(to)?);
        let span = from.min(to)..=from.max(to);
        let in_row = from.row() == to.row();
        if !in_row && from.column() != to.column() {
            return Err(token.error(format!("the range {range} is not along one row or one column")));
        }
        nodes
            .extend(NodeId::all().filter(|id| span.contains(id) && (in_row || id.column() == from.column())));
    }
    Ok(nodes)
}

/// The two parts of `name@302` or `302.name`.
pub(crate) fn remote(word: &str) -> Option<(NodeId, &str)> {
    let suffixed = || word.rsplit_once('@').and_then(|(name, at)| Some((node(at)?, name)));
    let prefixed = || word.split_once('.').and_then(|(at, name)| Some((node(at)?, name)));
    suffixed().or_else(prefixed).filter(|(_, name)| !name.is_empty())
}

/// For asking whether a word names a port, when it does not matter which.
pub(crate) const ANY_NODE: NodeId = NodeId::from_coordinate(0).unwrap();
