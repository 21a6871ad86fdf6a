//! Software for a machine.

use crate::symbols::LARGEST_MAP;
use crate::{MapError, Symbols};

/// The contents of a ROM or a program file, with the names of its routines if we built it.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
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
        if map.len() > LARGEST_MAP << 20 {
            return Err(MapError::TooLarge);
        }
        let mut lines =
            map.trim_start_matches('\u{feff}').split(['\r', '\n']).filter(|line| !line.is_empty());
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
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::Symbol;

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

    #[test]
    fn a_map_over_4_mib_is_refused() {
        let map = sample().map() + &"1000 A B\n".repeat(1 << 19);
        assert_eq!(sample().adopt_map(&map), Err(MapError::TooLarge));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), ..ProptestConfig::default() })]

        #[test]
        fn a_map_reads_back_with_any_line_end(
            symbols in prop::collection::vec((any::<u32>(), "[A-Z]{1,8}", "[!-~]{1,31}"), 0..20),
            line_end in "\n|\r|\r\n",
        ) {
            let symbols = symbols.into_iter().map(|(address, group, name)| Symbol { address, group, name });
            let (image, mut read) = (Image { bytes: vec![1], symbols: symbols.collect() }, Image::foreign(vec![1]));
            read.adopt_map(&image.map().replace('\n', &line_end)).unwrap();
            prop_assert_eq!(read, image);
        }

        #[test]
        fn a_damaged_map_that_is_refused_changes_nothing(place in 0..60usize, damage in ".{1,4}") {
            let (mut image, mut map) = (sample(), sample().map());
            map.insert_str(place, &damage);
            prop_assert!(image.adopt_map(&map).is_ok() || image == sample());
        }
    }
}
