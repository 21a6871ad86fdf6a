//! File names of eight and three characters.

use std::fmt;

const BASE: usize = 8;
const PUNCTUATION: &[u8] = b"!#$%&'()-@^_`{}~";
/// What may stand between the arguments of a command.
pub const SEPARATORS: &[u8] = b" \t,;=+";
const TERMINATORS: &[u8] = b".\"/\\[]:|<>";

/// A name and an extension, padded with blanks as in an FCB. A pattern has `?` for any character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
pub struct Name(pub [u8; 11]);

fn is_legal(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || PUNCTUATION.contains(&byte)
}

fn unpadded(field: &[u8]) -> &[u8] {
    &field[..field.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1)]
}

impl Name {
    pub const BLANK: Self = Self([b' '; 11]);

    /// Reads one step of a path. What is too long is cut short, as by DOS.
    pub fn from_text(text: &[u8]) -> Option<Self> {
        let parsed = parse(text);
        (parsed.drive.is_none() && parsed.length == text.len()).then_some(parsed.name)
    }

    /// The name of a host file, if DOS could have given it that name.
    pub fn of_host_file(host: &str) -> Option<Self> {
        Self::from_text(host.as_bytes()).filter(|name| name.is_valid() && name.to_string() == host)
    }

    pub fn base(&self) -> &[u8] {
        unpadded(&self.0[..BASE])
    }

    pub fn extension(&self) -> &[u8] {
        unpadded(&self.0[BASE..])
    }

    /// Whether a file can have this name. Only such names reach the host.
    pub fn is_valid(&self) -> bool {
        !self.base().is_empty() && self.base().iter().chain(self.extension()).all(|&byte| is_legal(byte))
    }

    pub fn is_pattern(&self) -> bool {
        self.0.contains(&b'?')
    }

    pub fn upper(self) -> Self {
        Self(self.0.map(|byte| byte.to_ascii_uppercase()))
    }

    /// Whether `name` fits this pattern, in any letter case.
    pub fn matches(&self, name: Self) -> bool {
        self.0.iter().zip(name.0).all(|(&wanted, byte)| wanted == b'?' || wanted.eq_ignore_ascii_case(&byte))
    }

    /// This pattern, with the characters of `name` for its wildcards.
    pub fn filled_from(self, name: Self) -> Self {
        Self(std::array::from_fn(|index| if self.0[index] == b'?' { name.0[index] } else { self.0[index] }))
    }

    /// An FCB's name, in which `*` stands for the rest of its field.
    pub fn from_fcb(bytes: [u8; 11]) -> Self {
        let mut name = Self::BLANK;
        fill(&mut name.0[..BASE], &bytes[..BASE]);
        fill(&mut name.0[BASE..], &bytes[BASE..]);
        name
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dot = if self.extension().is_empty() { "" } else { "." };
        write!(
            f,
            "{}{dot}{}",
            String::from_utf8_lossy(self.base()),
            String::from_utf8_lossy(self.extension())
        )
    }
}

fn fill(field: &mut [u8], text: &[u8]) {
    for (index, &byte) in text.iter().take(field.len()).enumerate() {
        if byte == b'*' {
            return field[index..].fill(b'?');
        }
        field[index] = byte;
    }
}

/// What stands at the start of some text: `D:NAME.EXT`, or any part of it.
pub struct Parsed {
    /// 1 is A.
    pub drive: Option<u8>,
    pub name: Name,
    pub has_dot: bool,
    /// The bytes that it takes up.
    pub length: usize,
}

/// Splits off a leading `D:`. Drive 1 is A.
pub fn split_drive(text: &[u8]) -> (Option<u8>, &[u8]) {
    match text {
        [letter, b':', rest @ ..] if letter.is_ascii_alphabetic() => (Some(letter & 0x1F), rest),
        _ => (None, text),
    }
}

pub fn parse(text: &[u8]) -> Parsed {
    fn split_field(text: &[u8]) -> (&[u8], &[u8]) {
        let ends = |byte: &u8| *byte < b' ' || SEPARATORS.contains(byte) || TERMINATORS.contains(byte);
        text.split_at(text.iter().position(ends).unwrap_or(text.len()))
    }
    let (drive, rest) = split_drive(text);
    let (base, rest) = split_field(rest);
    let has_dot = rest.starts_with(b".");
    let (extension, rest) = if has_dot { split_field(&rest[1..]) } else { (&[][..], rest) };
    let mut name = Name::BLANK;
    fill(&mut name.0[..BASE], base);
    fill(&mut name.0[BASE..], extension);
    Parsed { drive, name, has_dot, length: text.len() - rest.len() }
}

/// The name under which the guest sees a host file that is attached as a disk.
///
/// It is the last step of the path in upper case, cut to eight and three characters, with `_` for each that DOS
/// forbids.
pub fn short_name(path: &str) -> String {
    let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let (base, extension) = file.rsplit_once('.').filter(|(base, _)| !base.is_empty()).unwrap_or((file, ""));
    let legal = |character: char| u8::try_from(character).ok().filter(|&byte| is_legal(byte)).unwrap_or(b'_');
    let mut name = Name(*b"_          ");
    fill(&mut name.0[..BASE], &Vec::from_iter(base.chars().map(legal)));
    fill(&mut name.0[BASE..], &Vec::from_iter(extension.chars().map(legal)));
    name.upper().to_string()
}
