//! The text formats that EPROM programmers take: Intel HEX and Motorola S-records.

use bin_file::BinFile;

/// The most bytes that a file of records may span.
const LARGEST_SPAN: usize = 1 << 20;

/// In MiB. The records of a 64K ROM take a fifth of one.
const LARGEST_FILE: usize = 2;

/// What an erased EPROM holds.
pub const ERASED: u8 = 0xFF;

/// A format of text records.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Records {
    /// Lines that start with a colon.
    IntelHex,
    /// Lines that start with an S.
    Motorola,
}

/// Why records cannot be read or written.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct RecordError(String);

/// Bytes and the address of the first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    /// The lowest address given.
    pub start: usize,
    /// Everything up to the highest, with [`ERASED`] in the gaps.
    pub bytes: Vec<u8>,
}

impl Records {
    /// The format of `file`, if it starts like one.
    pub fn detect(file: &[u8]) -> Option<Self> {
        let (&mark, rest) = text_of(file).split_first()?;
        let digits = rest.get(..9).is_some_and(|start| start.iter().all(u8::is_ascii_hexdigit));
        match mark {
            b':' if digits => Some(Self::IntelHex),
            b'S' if digits => Some(Self::Motorola),
            _ => None,
        }
    }

    /// Decodes a file.
    pub fn read(self, file: &[u8]) -> Result<Span, RecordError> {
        if file.len() > LARGEST_FILE << 20 {
            return Err(RecordError(format!(
                "the file is over {LARGEST_FILE} MiB, which no ROM's records are"
            )));
        }
        let text = String::from_utf8_lossy(text_of(file));
        let lines: Vec<&str> =
            text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty()).collect();
        if let Some(index) = lines.iter().position(|line| !self.is_well_formed(line)) {
            return Err(RecordError(format!("record {} is damaged", index + 1)));
        }
        let segments = self.segments(&lines)?;
        let start = segments.iter().map(|(address, _)| *address).min();
        let end = segments.iter().map(|(address, bytes)| address + bytes.len()).max();
        let (Some(start), Some(end)) = (start, end) else {
            return Err(RecordError("no data records".into()));
        };
        if end - start > LARGEST_SPAN {
            return Err(RecordError(format!("the records span {start:X}H to {end:X}H, which no ROM does")));
        }
        let mut bytes = vec![ERASED; end - start];
        for (address, segment) in segments {
            bytes[address - start..][..segment.len()].copy_from_slice(&segment);
        }
        Ok(Span { start, bytes })
    }

    /// The data of each record. The decoder gets one at a time, since its time grows as the square of the gaps.
    fn segments(self, lines: &[&str]) -> Result<Vec<(usize, Vec<u8>)>, RecordError> {
        let (mut segments, mut bases) = (Vec::new(), [None; 2]);
        for &line in lines {
            let (mut decoder, records) =
                (BinFile::new(), Vec::from_iter(bases.into_iter().flatten().chain([line])));
            match self {
                Self::IntelHex => decoder.add_ihex(records, false),
                Self::Motorola => decoder.add_srec(records, false),
            }
            .map_err(|error| RecordError(error.to_string()))?;
            segments.extend(decoder.segments_list());
            // Intel's segment and linear base addresses hold for the records that follow.
            match (self, line.get(7..9)) {
                (Self::IntelHex, Some("02")) => bases[0] = Some(line),
                (Self::IntelHex, Some("04")) => bases[1] = Some(line),
                _ => {}
            }
        }
        segments.retain(|(_, bytes)| !bytes.is_empty());
        segments.sort_by_key(|(address, _)| *address);
        match segments.windows(2).find(|pair| pair[1].0 - pair[0].0 < pair[0].1.len()) {
            Some(pair) => Err(RecordError(format!("two records give the byte at {:X}H", pair[1].0))),
            None => Ok(segments),
        }
    }

    /// Whether a line has the fields that its type and its count call for. The decoder panics if it does not.
    fn is_well_formed(self, line: &str) -> bool {
        let digits = line.get(if self == Self::IntelHex { 1 } else { 2 }..).unwrap_or_default();
        if !digits.len().is_multiple_of(2) || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            return false;
        }
        let byte = |index: usize| usize::from_str_radix(digits.get(2 * index..2 * index + 2)?, 16).ok();
        let (length, Some(count)) = (digits.len() / 2, byte(0)) else { return false };
        match (self, line.as_bytes()) {
            (Self::IntelHex, [b':', ..]) => {
                length == count + 5
                    && matches!((byte(3), count), (Some(0 | 1), _) | (Some(2 | 4), 2) | (_, 4))
            }
            (Self::Motorola, [b'S', kind @ b'0'..=b'9', ..]) => {
                let address_length = [2, 2, 3, 4, 2, 2, 3, 4, 3, 2][usize::from(kind - b'0')];
                length == count + 1 && count > address_length
            }
            _ => false,
        }
    }

    /// Encodes `bytes` at `start`. They must end within 64K. `bin_file` cannot write the byte at FFFFH.
    pub fn write(self, start: usize, bytes: &[u8]) -> Result<String, RecordError> {
        if start + bytes.len() > 0x1_0000 {
            return Err(RecordError("the image reaches beyond the 64K that records can address".into()));
        }
        let record = |(address, data): (usize, &[u8])| {
            let (length, address) = (data.len() as u8, (address as u16).to_be_bytes());
            let (mark, fields, total) = match self {
                Self::IntelHex => (":", [&[length][..], &address, &[0], data].concat(), 0u8),
                Self::Motorola => ("S1", [&[length + 3][..], &address, data].concat(), 0xFF),
            };
            let checksum = fields.iter().fold(total, |rest, &byte| rest.wrapping_sub(byte));
            let digits: String = fields.iter().chain([&checksum]).map(|byte| format!("{byte:02X}")).collect();
            format!("{mark}{digits}\n")
        };
        let end = if self == Self::IntelHex { ":00000001FF\n" } else { "S9030000FC\n" };
        Ok((start..).step_by(16).zip(bytes.chunks(16)).map(record).collect::<String>() + end)
    }
}

/// The file without a byte-order mark, blank lines at the start, or what follows CP/M's end mark.
fn text_of(file: &[u8]) -> &[u8] {
    let file = file.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(file);
    file.split(|&byte| byte == 0x1A).next().unwrap_or(file).trim_ascii_start()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn records_have_the_standard_fields_and_checksums() {
        assert_eq!(Records::IntelHex.write(0x100, &[1, 2]).unwrap(), ":020100000102FA\n:00000001FF\n");
        let motorola = Records::Motorola.write(0x100, &[1, 2]).unwrap();
        assert!(motorola.starts_with("S10501000102F6\n") && motorola.ends_with("S9030000FC\n"), "{motorola}");
    }

    #[test]
    fn gaps_read_as_erased() {
        let span =
            Records::IntelHex.read(b"\r\n:0100100001EE\r\n:0100120002EB\r\n:00000001FF\r\n\x1A").unwrap();
        assert_eq!(span, Span { start: 0x10, bytes: vec![1, 0xFF, 2] });
    }

    #[test]
    fn records_may_end_with_cr_alone() {
        let span = Records::IntelHex.read(b":0100100001EE\r:0100110002EC\r:00000001FF").unwrap();
        assert_eq!(span, Span { start: 0x10, bytes: vec![1, 2] });
    }

    #[test]
    fn a_file_over_2_mib_is_refused() {
        let error = Records::IntelHex.read(&vec![b':'; (2 << 20) + 1]).unwrap_err();
        assert!(error.to_string().contains("over 2 MiB"), "{error}");
    }

    #[test]
    fn a_base_address_lasts_through_a_long_file() {
        let text = format!(":020000040001F9\n{}", Records::IntelHex.write(0, &[7; 2000]).unwrap());
        let span = Records::IntelHex.read(text.as_bytes()).unwrap();
        assert_eq!(span, Span { start: 0x1_0000, bytes: vec![7; 2000] });
    }

    #[test]
    fn records_that_overlap_are_refused_however_far_apart() {
        let text = format!(":0107000001F7\n{}", Records::IntelHex.write(0, &[7; 2000]).unwrap());
        let error = Records::IntelHex.read(text.as_bytes()).unwrap_err();
        assert_eq!(error.to_string(), "two records give the byte at 700H");
    }

    #[test]
    fn a_wrong_checksum_is_refused() {
        assert!(Records::IntelHex.read(b":020100000102FB\n").is_err());
    }

    #[test]
    fn a_record_with_a_stray_character_or_too_few_fields_is_refused() {
        for text in ["S00é", "S100", "S101FE", ":", ":00000004FC"] {
            assert!(
                [Records::IntelHex, Records::Motorola].iter().all(|it| it.read(text.as_bytes()).is_err())
            );
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), ..ProptestConfig::default() })]

        #[test]
        fn what_is_written_reads_back(start in 0..0xF000usize, bytes in prop::collection::vec(any::<u8>(), 1..99)) {
            for format in [Records::IntelHex, Records::Motorola] {
                let text = format.write(start, &bytes).unwrap();
                prop_assert_eq!(Records::detect(text.as_bytes()), Some(format));
                prop_assert_eq!(format.read(text.as_bytes()).unwrap(), Span { start, bytes: bytes.clone() });
            }
        }

        #[test]
        fn a_damaged_file_is_refused_or_read_within_bounds(text in "((:|S[0-9])(0[0-5]|[0-9A-Fé]{2}){0,8}\n){1,3}") {
            for format in [Records::IntelHex, Records::Motorola] {
                prop_assert!(format.read(text.as_bytes()).map_or(true, |span| span.bytes.len() <= LARGEST_SPAN));
            }
        }
    }
}
