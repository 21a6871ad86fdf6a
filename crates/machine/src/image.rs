//! A ROM or program image, with its symbols.

use crate::{MapError, Symbols, map};

/// The contents of a ROM or a program file, with the names of its routines if we built it.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Image {
    /// As an EPROM or a file would hold them. A 16-bit address unit has its high byte first.
    #[serde(with = "serde_bytes")]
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
        map::write(&self.symbols, crc32fast::hash(&self.bytes))
    }

    /// Takes the symbols from `map`, if that was written for these very bytes.
    pub fn adopt_map(&mut self, map: &str) -> Result<(), MapError> {
        self.symbols = map::read(map, crc32fast::hash(&self.bytes))?;
        Ok(())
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

    /// The names in a map with this format and these lines.
    fn names_in(format: u8, lines: &str) -> Result<Vec<String>, MapError> {
        let mut image = Image::foreign(Vec::new());
        image.adopt_map(&format!("fourfold map {format} crc32 00000000\n{lines}"))?;
        Ok(image.symbols.iter().map(|symbol| symbol.name.clone()).collect())
    }

    #[test]
    fn a_backslash_is_itself_in_format_1_and_starts_an_escape_in_format_2() {
        let lines = "1 FORTH \\\\\n2 FORTH \\u{41}\n";
        assert_eq!(names_in(1, lines).unwrap(), ["\\\\", "\\u{41}"]);
        assert_eq!(names_in(2, lines).unwrap(), ["\\", "A"]);
        assert_eq!(names_in(2, "1 FORTH \\S"), Err(MapError::BadLine("1 FORTH \\S".into())));
    }

    #[test]
    fn a_name_in_format_1_may_have_spaces_and_control_characters() {
        assert_eq!(names_in(1, "1 FORTH voilC \n2 FORTH \x1B").unwrap(), ["voilC ", "\x1B"]);
    }

    #[test]
    fn format_2_is_written_only_if_a_name_needs_it() {
        let map = |name: &str| {
            let symbol = Symbol { address: 0x10, group: "FORTH".into(), name: name.into() };
            Image { bytes: Vec::new(), symbols: [symbol].into_iter().collect() }.map()
        };
        assert_eq!(map("\\é"), "fourfold map 1 crc32 00000000\n0010 FORTH \\é\n");
        assert_eq!(map("\\é \n"), "fourfold map 2 crc32 00000000\n0010 FORTH \\\\é\\u{20}\\u{a}\n");
    }

    #[test]
    fn a_later_format_is_not_taken_for_another_images_map() {
        assert_eq!(names_in(3, ""), Err(MapError::BadLine("fourfold map 3 crc32 00000000".into())));
    }

    const ANY_NAME: &str = r"[!-~]{1,31}|([\x00-\xA0\u{FFFF}\u{FEFF}\u{2028}]|\\|\\u\{41\}|.){0,6}";

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), ..ProptestConfig::default() })]

        #[test]
        fn any_name_reads_back_with_any_line_end(
            symbols in prop::collection::vec((any::<u32>(), ANY_NAME, ANY_NAME), 0..20),
            line_end in "\n|\r|\r\n",
        ) {
            let symbols = symbols.into_iter().map(|(address, group, name)| Symbol { address, group, name });
            let (image, mut read) = (Image { bytes: vec![1], symbols: symbols.collect() }, Image::foreign(vec![1]));
            prop_assert!(!image.map().contains(|c| c != '\n' && crate::escape::is_unprintable(c)));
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
