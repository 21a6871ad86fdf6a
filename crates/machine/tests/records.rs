//! Intel HEX and S-records, as people have them.

use fourfold_machine::records::{Records, Span};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn records_have_the_standard_fields_and_checksums() {
    assert_eq!(Records::IntelHex.write(0x100, &[1, 2]).unwrap(), ":020100000102FA\n:00000001FF\n");
    let motorola = Records::Motorola.write(0x100, &[1, 2]).unwrap();
    assert!(motorola.starts_with("S10501000102F6\n") && motorola.ends_with("S9030000FC\n"), "{motorola}");
}

#[test]
fn gaps_read_as_erased() {
    let span = Records::IntelHex.read(b"\r\n:0100100001EE\r\n:0100120002EB\r\n:00000001FF\r\n\x1A").unwrap();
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
    assert_eq!(error.to_string(), "lines 1 and 114 both give the byte at 700H");
}

#[test]
fn a_wrong_checksum_is_refused() {
    assert!(Records::IntelHex.read(b":020100000102FB\n").is_err());
}

#[test]
fn a_record_with_a_stray_character_or_too_few_fields_is_refused() {
    for text in ["S00é", "S100", "S101FE", ":", ":00000004FC"] {
        assert!([Records::IntelHex, Records::Motorola].iter().all(|it| it.read(text.as_bytes()).is_err()));
    }
}

/// The bytes 1, 2 and 3 at 100H, in two records, and the end record.
const INTEL: &str = ":020100000102FA\n:0101020003F9\n:00000001FF\n";
const MOTOROLA: &str = "S10501000102F6\nS104010203F5\nS9030000FC\n";

fn read(file: &[u8]) -> Result<Span, String> {
    Records::detect(file).ok_or("taken for a binary")?.read(file).map_err(|error| error.to_string())
}

#[track_caller]
fn reads_as_sample(file: impl AsRef<[u8]>) {
    let file = file.as_ref();
    assert_eq!(read(file), Ok(Span { start: 0x100, bytes: vec![1, 2, 3] }), "{}", file.escape_ascii());
}

#[test]
fn comments_may_stand_before_between_beside_and_after_the_records() {
    let comments = [
        "; my ROM",
        "# Größe",
        "* S1 records",
        "// 1983",
        "1983-05-12",
        "S19 file for my board",
        ": a title",
        "; CRC 0123456789ABCDEF",
        ";:0101020004F8",
        "#S104010204F4",
    ];
    for records in [INTEL, MOTOROLA] {
        for comment in comments {
            reads_as_sample(format!("{comment}\n{records}{comment}"));
            reads_as_sample(records.replace('\n', &format!("\n{comment}\n")));
            reads_as_sample(records.replace('\n', &format!("  {comment}\n")));
        }
        reads_as_sample(records.replace('\n', ";data\n"));
        reads_as_sample([b"; Gr\xF6\xDFe\n", records.as_bytes()].concat());
        reads_as_sample(format!("{records}d41d8cd98f00b204e9800998ecf8427e  rom.bin\n"));
    }
}

#[test]
fn a_paper_tape_may_have_leader_punch_codes_and_parity() {
    for records in [INTEL, MOTOROLA] {
        let lines = records.replace('\n', "\r\n\0\0\0\0");
        let tape =
            [&[0; 500][..], b"\x12\x02", lines.as_bytes(), b"\x03\x14", &[0x7F; 9], &[0xFF; 9]].concat();
        reads_as_sample(&tape);
        for has_bit in [|ones| ones % 2 == 1, |ones| ones % 2 == 0, |_| true] as [fn(u32) -> bool; 3] {
            let punch = |byte: &u8| byte | u8::from(has_bit(byte.count_ones())) << 7;
            reads_as_sample(Vec::from_iter(tape.iter().map(punch)));
        }
    }
}

#[test]
fn case_encoding_and_line_ends_make_no_difference() {
    for records in [INTEL, MOTOROLA] {
        reads_as_sample(records.to_lowercase());
        for end in ["\r", "\r\r\n", "\n\r", "", " "] {
            reads_as_sample(records.replace('\n', end));
        }
        for start in ["", "\u{FEFF}", "\u{FEFF}; \u{201A}\u{4E0A}\n"] {
            let text = format!("{start}{records}");
            reads_as_sample(&text);
            reads_as_sample(Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes)));
            reads_as_sample(Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes)));
        }
    }
}

#[test]
fn an_end_record_may_be_bare_or_missing_and_records_may_follow_it() {
    for end in ["S9\n", "S9", "S8\n", ""] {
        reads_as_sample(MOTOROLA.replace("S9030000FC\n", end));
    }
    for end in [":0000000000\n", ":00000001\n", ""] {
        reads_as_sample(INTEL.replace(":00000001FF\n", end));
    }
    reads_as_sample(":020100000102FA\n:00000001FF\n:0101020003F9\n:00000001FF\n");
}

#[test]
fn a_count_record_must_count_the_data_records() {
    let counted = |count: &str| format!("S00600004844521B\n{}", MOTOROLA.replace("S9030000FC", count));
    reads_as_sample(counted("S5030002FA"));
    reads_as_sample(counted("S604000002F9"));
    reads_as_sample("S10501000102F6\nS5030001FB\nS9\nS104010203F5\nS5030001FB\nS9\n");
    for count in ["S5030003F9", "S604000003F8"] {
        let error = read(counted(count).as_bytes()).unwrap_err();
        assert_eq!(error, "line 4: the count record says 3 data records, but there are 2");
    }
}

#[test]
fn wide_addresses_and_start_addresses_are_understood() {
    reads_as_sample("S2060001000102F5\nS3060000010203F3\nS70500000000FA\n");
    reads_as_sample(":020000020010EC\n:03000000010203F7\n:0400000300000100F8\n:0400000500000100F6\n");
}

#[test]
fn any_one_wrong_or_lost_character_is_an_error_that_names_its_line() {
    for records in [INTEL, MOTOROLA] {
        let lines: Vec<&str> = records.lines().collect();
        for (index, line) in lines.iter().enumerate().take(2) {
            for place in 0..line.len() {
                for wrong in ["", "G", ";", "#", " ", "\0", "\x01", "é", "D"] {
                    let mut damaged = lines.clone();
                    let line = format!("{}{wrong}{}", &line[..place], &line[place + 1..]);
                    damaged[index] = &line;
                    let error = read(format!("; title\r\n\r\n{}", damaged.join("\r\n")).as_bytes());
                    let start = format!("line {}: the record is damaged", index + 3);
                    assert!(
                        error.as_ref().is_err_and(|error| error.starts_with(&start)),
                        "{line}: {error:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_rom_that_has_a_record_among_its_code_is_a_binary() {
    let code = b"\x8E\xFF\x10\xA6\x80\x27\x05\xB7\xA0\x01\x20\xF7\x7E\xE0\x06";
    for message in [&b"\r\nS9030000FC\r\n\x04"[..], b"\r\n:00000001FF\r\n\0"] {
        assert_eq!(Records::detect(&[&[0xFF; 99][..], code, message].concat()), None);
        assert_eq!(Records::detect(&[&[0; 99][..], message, code].concat()), None);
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
            prop_assert!(format.read(text.as_bytes()).map_or(true, |span| span.bytes.len() <= 1 << 20));
        }
    }
}
