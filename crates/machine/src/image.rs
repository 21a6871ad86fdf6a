//! Software for a machine.

use crate::{MapError, Symbols};

/// The contents of a ROM or a program file, with the names of its routines if we built it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Image {
    /// As an EPROM or a file would hold them. A 16-bit address unit has its high byte first.
    pub bytes: Vec<u8>,
    /// Empty for a foreign image.
    pub symbols: Symbols,
}

impl Image {
    /// An image of which nothing is known.
    pub fn foreign(bytes: Vec<u8>) -> Self {
        Self { bytes, symbols: Symbols::default() }
    }

    /// Reads what the cross-compiler prints: lines of `data` in hexadecimal, and the lines of a symbol map.
    pub fn from_cross_compiler(text: &str) -> Result<Self, MapError> {
        let mut image = Self::default();
        for line in text.lines() {
            let Some(data) = line.strip_prefix("data") else {
                image.symbols.push(line.parse()?);
                continue;
            };
            for unit in data.split_whitespace() {
                let value = u32::from_str_radix(unit, 16).map_err(|_| MapError::BadLine(line.into()))?;
                image.bytes.extend(value.to_be_bytes().iter().rev().take(unit.len() / 2).rev());
            }
        }
        Ok(image)
    }

    /// The symbol map. Its first line ties it to these bytes.
    pub fn map(&self) -> String {
        format!("{}\n{}", self.map_heading(), self.symbols)
    }

    /// Takes the symbols from `map`, if that was written for these very bytes.
    pub fn adopt_map(&mut self, map: &str) -> Result<(), MapError> {
        let mut lines = map.lines();
        if lines.next() != Some(&self.map_heading()) {
            return Err(MapError::OtherImage);
        }
        self.symbols = lines.map(str::parse).collect::<Result<_, _>>()?;
        Ok(())
    }

    fn map_heading(&self) -> String {
        format!("fourfold map 1 crc32 {:08X}", crc32fast::hash(&self.bytes))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample() -> Image {
        Image::from_cross_compiler("data 1234 00FF\ndata 07\n1001 FORTH DUP\n1000 COMPILER IF\n").unwrap()
    }

    #[test]
    fn a_unit_is_as_wide_as_it_is_printed() {
        assert_eq!(sample().bytes, [0x12, 0x34, 0x00, 0xFF, 0x07]);
        assert_eq!(sample().symbols.address_of("FORTH", "DUP"), Some(0x1001));
    }

    #[test]
    fn a_map_fits_only_the_image_that_it_was_written_for() {
        let mut same = Image::foreign(sample().bytes);
        same.adopt_map(&sample().map()).unwrap();
        assert_eq!(same, sample());
        assert_eq!(Image::foreign(vec![1]).adopt_map(&sample().map()), Err(MapError::OtherImage));
    }
}
