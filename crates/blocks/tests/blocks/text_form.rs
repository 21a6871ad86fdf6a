//! The text form, as `docs/blocks.md` defines it.

use fourfold_blocks::{
    Blocks, Shape, clean, is_block_file, is_plain_text, legible, legible_lines, pack, screen, unpack,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const FIRST: &str = "%% fourfold blocks 1\n";

fn body(bytes: &[u8]) -> String {
    unpack(bytes, Shape::STANDARD).strip_prefix(FIRST).unwrap().into()
}

fn packed(body: &str) -> Vec<u8> {
    pack(format!("{FIRST}{body}").as_bytes()).unwrap().bytes
}

#[test]
fn blank_screens_and_trailing_blanks_are_left_out() {
    let bytes = ["", "\\ a\\b\n\n  1 .", "", "", ""].map(|text| screen(text).unwrap()).concat();
    assert_eq!(body(&bytes), "%% screen 1\n\\ a\\b\n\n  1 .\n%% screen 4\n");
    assert_eq!(body(b""), "");
}

#[test]
fn odd_bytes_have_their_own_spellings() {
    assert_eq!(body(b"%% screen 9"), "%% screen 0 bytes 11\n%% \"%% screen 9\"\n");
    assert_eq!(body(b"\\ one\ttab x"), "%% screen 0 bytes 11\n%% \"\\\\ one\\x09tab x\"\n");
    assert_eq!(body(b"\x01\xFEa"), "%% screen 0 bytes 3\n%% hex 01FE61\n");
    assert_eq!(body(&[0xE5; 3072]), "%% screen 0-2 pad E5\n");
    assert_eq!(body(&[&b"DUP"[..], &[0; 1021]].concat()), "%% screen 0 pad 00\nDUP\n");
}

#[test]
fn utf8_stays_text_unless_it_cannot_be_seen_or_is_split_between_lines() {
    let ruled = format!("x{}\n", "─".repeat(21)).repeat(16);
    let split = format!("%% \"ö{}\\xC3\"\n%% \"\\xB6 größer\"\n", "x".repeat(61));
    for lines in ["Größe 大小\n", &ruled, &split, "%% \"größer als \\xE2\\x80\\xAE\"\n", "%% \"a\u{A0}\"\n"]
    {
        let text = format!("%% screen 0\n{lines}");
        assert_eq!(body(&packed(&text)), text);
    }
    let shown = legible_lines(&packed(&format!("%% screen 0\n{split}")), Shape::STANDARD);
    assert_eq!((&*shown[0], shown[1].trim_end()), (&*format!("ö{}ö", "x".repeat(61)), " größer"));
    assert_eq!(packed("%% screen 0\n%% \"Gr\\xC3\\xB6\\xC3\\x9Fe\"\n"), screen("Größe").unwrap());
}

#[test]
fn what_editors_do_changes_nothing() {
    let text = format!("{FIRST}%% screen 0\n: A\n\n        B ;\n");
    for edited in [
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', &format!("{}\t\n", " ".repeat(70))),
        text.replace("        ", "\t"),
        text.trim_end().into(),
        format!("\u{FEFF}{text}{}\x1A", "\n".repeat(30)),
    ] {
        assert_eq!(
            pack(edited.as_bytes()).unwrap().bytes,
            screen(": A\n\n        B ;").unwrap(),
            "{edited:?}"
        );
    }
}

#[test]
fn sixteen_lines_of_64_characters_fit() {
    assert_eq!(packed(&format!("%% screen 0\n{}", format!("{}\n", "x".repeat(64)).repeat(16))), [b'x'; 1024]);
}

#[test]
fn a_refusal_says_where_and_why() {
    for (body, message) in [
        (format!("%% screen 2\n\n{}", "x".repeat(65)), "4: screen 2, line 1 has 65 characters"),
        (format!("%% screen 2\n{}", "x\n".repeat(17)), "19: screen 2 has more than 16 lines"),
        ("%% screen 32768".into(), "2: the screen number is too large"),
        (format!("%% screen 0-{}", "9".repeat(40)), "2: the screen number is too large"),
        ("%% screen 2\n%% screen 2".into(), "3: screen 2 is repeated"),
        ("%% screen 2 bytes 3\nabcd".into(), "3: screen 2, line 0 has 4 characters, and only 3"),
        ("%% screen 2 bytes 3\n%% screen 3".into(), "3: `bytes` is for the last"),
        ("%% screen 1-2\nx".into(), "3: text must follow"),
        ("%% scren 1".into(), "2: expected `%% screen N`"),
        ("%% screen 1\n%% hex 123".into(), "3: expected two hex"),
        ("%% screen 1\n%% \"a\\n\"".into(), "3: between quotes"),
    ] {
        let refusal = pack(format!("{FIRST}{body}").as_bytes()).unwrap_err().to_string();
        assert!(refusal.starts_with(message), "{refusal}");
    }
    assert!(pack(b"%% fourfold blocks 2\n").unwrap_err().to_string().contains("only version 1"));
}

/// Pieces that mean something in the text form, long runs, and noise.
fn awkward_bytes() -> impl Strategy<Value = Vec<u8>> {
    let words =
        [FIRST, "%%", "%% screen ", "\n%% screen 3", "\n%% hex ", "\n%% \"", "\"\n", "\\", "\\x", " \\ "];
    let more = [
        " pad ", " bytes ", "0", "41", "-", "\n", "\r", "\t", " ", "\x1A", "\u{FEFF}", " ( ", ") ", "DUP",
        "ö", "大", "\u{85}",
    ];
    let piece = prop_oneof![
        4 => select([&words[..], &more].concat()).prop_map(|word| word.as_bytes().to_vec()),
        1 => (select(&b"  \0\xE5x"[..]), 0..2500usize).prop_map(|(byte, count)| vec![byte; count]),
        1 => vec(any::<u8>(), 0..80),
    ];
    vec(piece, 0..30).prop_map(|pieces| pieces.concat())
}

fn shapes() -> impl Strategy<Value = Shape> {
    let other = (16..=256usize, 256..3000usize).prop_map(|(width, size)| Shape::new(width, size).unwrap());
    prop_oneof![Just(Shape::STANDARD), other]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_bytes_come_back_from_tidy_printable_text(bytes in awkward_bytes(), shape in shapes()) {
        let text = unpack(&bytes, shape);
        prop_assert!(text.chars().all(|c| c == '\n' || !c.is_control()) && !text.contains(" \n"));
        prop_assert!(is_block_file(text.as_bytes()) && !is_plain_text(text.as_bytes()));
        prop_assert_eq!(pack(text.as_bytes()).unwrap(), Blocks { bytes, shape });
    }

    #[test]
    fn any_text_is_packed_or_refused_at_one_of_its_lines(body in awkward_bytes()) {
        let text = [FIRST.as_bytes(), b"%% screen 0\n", &body].concat();
        match pack(&text) {
            Ok(blocks) => prop_assert_eq!(pack(unpack(&blocks.bytes, blocks.shape).as_bytes()).unwrap(), blocks),
            Err(error) => prop_assert!(error.line <= text.split(|byte| b"\r\n".contains(byte)).count()),
        }
    }

    #[test]
    fn any_archive_is_legible_and_cleans_to_whole_screens(bytes in awkward_bytes(), shape in shapes()) {
        prop_assert!(!legible_lines(&bytes, shape).concat().contains(char::is_control));
        let shown = legible(&bytes);
        prop_assert!(shown.len() == bytes.len() && !shown.contains(char::is_control));
        prop_assert!(!(is_block_file(&bytes) && is_plain_text(&bytes)));
        if let Ok(cleaned) = clean(&Blocks { bytes, shape }) {
            prop_assert!(cleaned.bytes.len().is_multiple_of(1024));
        }
    }
}
