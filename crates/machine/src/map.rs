//! The text of a symbol map. Format 1 has each name as it is, and format 2 has escapes.

use crate::escape::breaks_name;
use crate::symbols::LARGEST_MAP;
use crate::{Address, MapError, Symbol, Symbols};

const SIGNATURE: &str = "fourfold map";
/// What format 2 has for a name with no characters.
const EMPTY: &str = r"\u{}";

fn heading(format: u8, checksum: u32) -> String {
    format!("{SIGNATURE} {format} crc32 {checksum:08X}")
}

/// In format 1, which every release reads, unless a name needs format 2.
pub fn write(symbols: &Symbols, checksum: u32) -> String {
    let is_plain = |name: &str| !name.is_empty() && !name.contains(breaks_name);
    if symbols.iter().all(|symbol| is_plain(&symbol.group) && is_plain(&symbol.name)) {
        return format!("{}\n{symbols}", heading(1, checksum));
    }
    let encoded =
        |symbol: &Symbol| Symbol { group: encode(&symbol.group), name: encode(&symbol.name), ..*symbol };
    format!("{}\n{}", heading(2, checksum), symbols.iter().map(encoded).collect::<Symbols>())
}

/// The symbols, if the map is that of an image with this checksum.
pub fn read(map: &str, checksum: u32) -> Result<Symbols, MapError> {
    if map.len() > LARGEST_MAP << 20 {
        return Err(MapError::TooLarge);
    }
    let mut lines = map.trim_start_matches('\u{feff}').split(['\r', '\n']).filter(|line| !line.is_empty());
    let first = lines.next().unwrap_or_default();
    let field: fn(&str) -> Option<String> = match first {
        _ if first == heading(1, checksum) => |text| Some(text.into()),
        _ if first == heading(2, checksum) => decode,
        _ if first.starts_with(SIGNATURE) && first.contains(&format!("{checksum:08X}")) => {
            return Err(MapError::bad_line(first));
        }
        _ => return Err(MapError::OtherImage),
    };
    let symbol = |line: &str| {
        let (address, names) = line.split_once(' ')?;
        let (group, name) = names.split_once(' ')?;
        Some(Symbol {
            address: Address::from_str_radix(address, 16).ok()?,
            group: field(group)?,
            name: field(name)?,
        })
    };
    lines.map(|line| symbol(line).ok_or_else(|| MapError::bad_line(line))).collect()
}

fn encode(name: &str) -> String {
    let spelling = |c: char| match c {
        '\\' => r"\\".into(),
        _ if breaks_name(c) => c.escape_unicode().to_string(),
        _ => c.into(),
    };
    if name.is_empty() { EMPTY.into() } else { name.chars().map(spelling).collect() }
}

fn decode(field: &str) -> Option<String> {
    if field.contains(breaks_name) {
        return None;
    }
    let (mut name, mut rest) = (String::new(), if field == EMPTY { "" } else { field });
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (c, after) = match escape.strip_prefix('\\') {
            Some(after) => ('\\', after),
            None => {
                let (digits, after) = escape.strip_prefix("u{")?.split_once('}')?;
                (char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, after)
            }
        };
        name.push_str(plain);
        name.push(c);
        rest = after;
    }
    Some(name + rest)
}
