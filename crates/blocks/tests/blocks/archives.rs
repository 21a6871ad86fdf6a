//! Recognising and cleaning what archives hold.

use fourfold_blocks::{Blocks, Shape, TooFull, clean, is_block_file, is_plain_text, screen};

fn source() -> Vec<u8> {
    [screen("title").unwrap(), screen(": SQ DUP * ;\n5 SQ .").unwrap()].concat()
}

fn binary() -> Vec<u8> {
    (0..=255).cycle().take(1024).collect()
}

fn cleaned(bytes: Vec<u8>, shape: Shape) -> Result<Vec<u8>, TooFull> {
    clean(&Blocks { bytes, shape }).map(|blocks| blocks.bytes)
}

fn laid_out(lines: &[&str], width: usize, size: usize) -> Result<String, TooFull> {
    let text: String = lines.iter().map(|line| format!("{line:width$}")).collect();
    cleaned(text.into(), Shape::new(width, size).unwrap()).map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn damaged_archives_are_block_files_and_clean_to_their_source() {
    let changed = |change: fn(u8) -> u8| source().into_iter().map(change).collect::<Vec<_>>();
    let mut stray = source();
    (stray[100], stray[1500]) = (b'\n', b'\r');
    for (case, archive) in [
        changed(|byte| byte | 0x80),
        changed(|byte| if byte == b' ' { 0 } else { byte }),
        stray,
        source()[..1200].to_vec(),
        [&source()[..], b"\x1A\0"].concat(),
        [&source()[..], b"\r\n"].concat(),
        [&source()[..1536], &[0xE5; 512]].concat(),
    ]
    .into_iter()
    .enumerate()
    {
        assert!(is_block_file(&archive) && !is_plain_text(&archive), "{case}");
        assert_eq!(cleaned(archive, Shape::STANDARD), Ok(source()), "{case}");
    }
}

#[test]
fn screens_of_data_leave_it_a_block_file() {
    let with_boot_screen = [&binary(), &source()[1024..]].concat();
    assert!(is_block_file(&with_boot_screen));
    assert!(is_block_file(&[source(), b"a line\r\n".repeat(1024)].concat()));
    assert!(is_block_file(&[b'x'; 2048]));
    assert_eq!(cleaned(with_boot_screen.clone(), Shape::STANDARD), Ok(with_boot_screen));
}

#[test]
fn text_is_never_a_block_file() {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<_>>();
    let padded_lines = format!("{:63}\n", "1 .").repeat(32);
    for (case, text) in [
        b"1 2 + .".to_vec(),
        b"1 .\n".repeat(512),
        b"1 .\r".repeat(512),
        b"1 . ".repeat(700),
        [&b"1 . ".repeat(512)[..2047], b"\n"].concat(),
        [&b"1 .\r\n"[..], &[0x1A; 2043]].concat(),
        format!("{:200}\n", "1 .").repeat(30).into(),
        format!("1 .{:3000}2 .\n", "").into(),
        utf16(&format!("\u{FEFF}{:1023}", "1 ."), u16::to_le_bytes),
        utf16(&padded_lines, u16::to_be_bytes),
        padded_lines.into(),
    ]
    .into_iter()
    .enumerate()
    {
        assert!(!is_block_file(&text) && is_plain_text(&text), "{case}");
    }
}

#[test]
fn a_disk_with_nothing_to_load_is_not_text() {
    for disk in [Vec::new(), screen("title").unwrap(), vec![0; 1024], binary(), binary()[..300].to_vec()] {
        assert!(!is_block_file(&disk) && !is_plain_text(&disk));
    }
}

#[test]
fn lines_of_another_width_are_kept_if_they_fit() {
    let expected = String::from_utf8(screen(": A \\ note\n\n  B ;").unwrap()).unwrap();
    for (width, size) in [(32, 1024), (40, 1000), (80, 2000), (128, 1024)] {
        assert_eq!(laid_out(&[": A \\ note", "", "  B ;"], width, size), Ok(expected.clone()));
    }
}

#[test]
fn words_and_strings_that_cross_a_line_stay_whole_and_comments_stay_comments() {
    let text = laid_out(&["1 2 3 4 5 6 7 SW", "AP .\" a \\", " b\""], 16, 1024).unwrap();
    assert_eq!(text.trim_end(), "1 2 3 4 5 6 7 SWAP .\" a \\        b\"");
    let text = laid_out(&[&format!("1 \\ {}", "x".repeat(70)), "2"], 80, 2000).unwrap();
    assert_eq!(
        text.as_bytes(),
        screen(&format!("1\n\\ {}\n\\ {}\n2", "x".repeat(61), "x".repeat(9))).unwrap()
    );
}

#[test]
fn too_many_lines_are_run_together_and_too_much_text_is_refused() {
    assert_eq!(laid_out(&["DUP"; 32], 32, 1024).unwrap().trim_end(), ["DUP"; 32].join(" "));
    assert_eq!(laid_out(&[&*"x".repeat(79); 25], 80, 2000), Err(TooFull::Screen(0)));
}

#[test]
fn a_files_length_shows_whether_screens_are_rounded_up_to_blocks() {
    let size = |length| Shape::of_lines(80, 25, length).unwrap().size();
    assert_eq!([6000, 6144, 2100].map(size), [2000, 2048, 2000]);
}
