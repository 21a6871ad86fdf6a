//! ImageDisk files, other containers, and the text form's encodings, in every command.

use crate::harness::{FORTHS, Folder, screens};

const TEXT: &str = "%% fourfold blocks 1\n%% screen 1\n42 . ( Größe)\n%% screen 3\n";
const WRITE: &str = "65 2 BLOCK ! UPDATE FLUSH";
const COMMENT: &[u8] = b"IMD 1.18: 01/01/2020 12:00:00\r\nForth\r\n\x1A";

/// An ImageDisk file of a plain image of 40 tracks a side. The sectors pass the head last first.
fn image_disk(plain: &[u8], size: usize, sectors: u8, sides: u8) -> Vec<u8> {
    let mut file = COMMENT.to_vec();
    for (cylinder, head) in (0..40).flat_map(|cylinder| (0..sides).map(move |head| (cylinder, head))) {
        file.extend([5, cylinder, head, sectors, (size / 128).ilog2() as u8]);
        file.extend((1..=sectors).rev());
        let first = usize::from(head * 40 + cylinder) * usize::from(sectors);
        for data in plain.chunks(size).skip(first).take(sectors.into()).rev() {
            let is_uniform = data.iter().all(|&byte| byte == data[0]);
            file.extend(if is_uniform { vec![2, data[0]] } else { [&[1], data].concat() });
        }
    }
    file
}

fn plain_image(size: usize) -> Vec<u8> {
    let mut plain = screens(&["", "42 ."]);
    plain.resize(size, b' ');
    plain
}

#[test]
fn every_system_loads_and_writes_an_imagedisk_file_as_it_does_the_plain_image() {
    for system in FORTHS.into_iter().chain(["forth"]) {
        let (folder, plain) = (Folder::new(), plain_image(204_800));
        folder.write("a.img", &plain).write("a.imd", image_disk(&plain, 512, 10, 1));
        for disk in ["a.img", "a.imd"] {
            assert_eq!(folder.run(&["run", system, disk, "-e", WRITE]).ok(), "42 ", "{system}");
        }
        assert!(folder.read("a.img") != plain, "{system}");
        assert!(folder.read("a.imd") == image_disk(&folder.read("a.img"), 512, 10, 1), "{system}");
    }
}

#[test]
fn fig_takes_the_format_from_an_imagedisk_file_and_cannot_change_it() {
    let (folder, mut plain) = (Folder::new(), plain_image(163_840));
    plain[640 * 128] = b'Z';
    let file = image_disk(&plain, 128, 16, 2);
    let line = "B/BUF . SIDE/DISC . 640 BLOCK C@ EMIT";
    assert_eq!(folder.write("a.imd", &file).run(&["run", "fig", "a.imd", "-e", line]).ok(), "42 128 2 Z");
    assert_eq!(folder.run(&["blocks", "grep", "Z", "a.imd"]).ok(), "80:0: Z\n");
    let outcome =
        folder.run(&["run", "fig", "--disk", "a.imd", "-e", "DR1 6 LOAD DR0  512 10 FORM  0 FORMAT"]);
    assert!(outcome.err.contains("records another format") && folder.read("a.imd") == file, "{outcome:?}");
}

#[test]
fn an_imagedisk_file_can_be_unpacked_edited_and_packed_again() {
    let (folder, mut plain) = (Folder::new(), plain_image(204_800));
    let text = folder.write("a.imd", image_disk(&plain, 512, 10, 1)).run(&["blocks", "unpack", "a.imd"]).ok();
    assert_eq!(text, "%% fourfold blocks 1\n%% screen 1\n42 .\n%% screen 199\n");
    folder.write("a.txt", text.replace("42", "43")).run(&["blocks", "pack", "a.txt", "-o", "a.imd"]).ok();
    folder.run(&["blocks", "diff", "a.txt", "a.imd"]).ok();
    folder.run(&["blocks", "unpack", "a.txt", "-o", "a.imd"]).fails(2, "is an ImageDisk file");
    folder
        .run(&["run", "forth", "--disk", "a.imd", "-e", "65 200 BLOCK ! UPDATE FLUSH"])
        .fails(3, "cannot grow");
    plain[1025] = b'3';
    assert!(folder.read("a.imd") == image_disk(&plain, 512, 10, 1));
}

#[test]
fn damage_to_an_imagedisk_file_or_its_floppy_is_told() {
    let (folder, file) = (Folder::new(), image_disk(&plain_image(204_800), 512, 10, 1));
    folder
        .write("cut.imd", &file[..file.len() - 3])
        .write("bad.imd", [&file[..file.len() - 2], &[0]].concat());
    for command in [&["blocks", "list"][..], &["run", "fig"], &["run", "forth"]] {
        folder.run(&[command, &["cut.imd"]].concat()).fails(2, "ends in the middle of cylinder 39");
        folder.run(&[command, &["bad.imd"]].concat()).fails(0, "bad or missing sectors in screen 195\n");
    }
}

#[test]
fn another_container_is_refused_by_name_and_never_written() {
    let starts: [(&str, &[u8]); 11] = [
        ("gzip", b"\x1F\x8B\x08"),
        ("zip", b"PK\x03\x04"),
        ("PNG", b"\x89PNG\r\n"),
        ("Teledisk", b"TD\0"),
        ("snapshot", b"fourfold snapshot 2 fig 2048 crc32 00000000\n"),
        ("LZMA", b"\x5D\0\0\x80\0\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0"),
        ("ARC", b"\x1A\x08A.BLK\0"),
        ("squeezed", b"\x76\xFF"),
        ("crunched", b"\x76\xFE"),
        ("SuperCard Pro", b"SCP\x22\x80\x03\0\xA7"),
        ("UTF-32", b"\xFF\xFE\0\0%\0\0\0%\0\0\0"),
    ];
    for (kind, start) in starts {
        let (folder, file) = (Folder::new(), [start, &screens(&["", "42 ."])].concat());
        folder.write("x", &file).write("a.txt", TEXT);
        for command in [
            "run f83 x",
            "run forth x",
            "run cmforth --disk x -e FLUSH",
            "run ga144 -e node --disk x",
            "rebuild cmforth --disk x",
            "blocks list x",
            "blocks pack x -o y",
            "blocks pack a.txt -o x",
            "blocks unpack a.txt -o x",
        ] {
            let arguments =
                command.split(' ').map(|word| if word == "node" { "node 0 warm ;" } else { word });
            folder.run(&Vec::from_iter(arguments)).fails(2, kind);
        }
        assert!(folder.run(&["blocks", "list", "--raw", "x"]).ok().contains("42 ."));
        assert_eq!(folder.read("x"), file);
    }
}

#[test]
fn the_text_form_runs_in_any_encoding_and_keeps_it_when_it_is_written() {
    let styles: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into(),
        |text| {
            format!("\u{FEFF}{}", text.replace('\n', "\r\n"))
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| text.replace('\n', "\r").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for style in styles {
        let folder = Folder::new();
        folder.write("a.txt", style(TEXT));
        for system in FORTHS {
            assert_eq!(folder.run(&["run", system, "a.txt"]).ok(), "42 ", "{system}");
        }
        assert_eq!(folder.run(&["run", "forth", "a.txt", "-e", "65 2 BLOCK C! UPDATE FLUSH"]).ok(), "42 ");
        assert_eq!(folder.read("a.txt"), style(&TEXT.replace("%% screen 3", "%% screen 2\nA\n%% screen 3")));
    }
}

#[test]
fn utf8_on_a_screen_is_listed_found_and_compared_as_text() {
    let folder = Folder::new();
    folder.write("a.txt", TEXT).write("b.txt", TEXT.replace("42 . ( Größe)", "Привет"));
    assert_eq!(folder.run(&["blocks", "grep", "-i", "GRÖ", "a.txt"]).ok(), "1:0: 42 . ( Größe)\n");
    assert_eq!(folder.run(&["blocks", "list", "--index", "b.txt"]).ok(), "   1 Привет\n");
    assert!(folder.run(&["blocks", "diff", "a.txt", "b.txt"]).out.ends_with("-42 . ( Größe)\n+Привет\n"));
    assert_eq!(folder.run(&["blocks", "unpack", "--clean", "a.txt"]).ok(), TEXT);
}

#[test]
fn empty_input_to_pack_is_an_error() {
    let folder = Folder::new();
    for input in [&b""[..], b"\r\n", b"\xFF\xFE", b"\xEF\xBB\xBF\n"] {
        folder
            .write("a.blk", screens(&["kept"]))
            .pipe(&["blocks", "pack", "-", "-o", "a.blk"], input)
            .fails(2, "is empty");
        assert_eq!(folder.read("a.blk"), screens(&["kept"]));
    }
}

#[test]
fn screens_that_start_like_a_container_are_blocks() {
    for start in [&b"\x1F\x8B\x08"[..], b"GIF89a decoder"] {
        let (folder, mut file) = (Folder::new(), screens(&["", "42 ."]));
        file[..start.len()].copy_from_slice(start);
        assert_eq!(folder.write("x", &file).run(&["run", "cmforth", "x"]).ok(), "42 ");
        file[start.len()..1024].fill(1);
        folder.write("x", &file).run(&["run", "cmforth", "x"]).fails(2, "say --as blocks");
        folder.run(&["run", "forth", "--disk", "x"]).fails(2, "say --as blocks");
        for options in
            [&["cmforth", "x"][..], &["forth", "x", "--read-only"], &["f83", "--disk", "x", "-e", "1 LOAD"]]
        {
            assert_eq!(folder.run(&[&["run", "--as", "blocks"], options].concat()).ok(), "42 ");
        }
    }
}

#[test]
fn f83_writes_a_container_in_its_folder_only_after_truncating_it() {
    let files = [
        ("ImageDisk", [image_disk(&[7; 204_800], 512, 10, 1), vec![0x1A; 2048]].concat()),
        ("zip", [&b"PK\x03\x04"[..], &[0; 2044]].concat()),
        ("text form", format!("{TEXT}{}", "\n".repeat(2048)).into()),
    ];
    for (kind, file) in files {
        let folder = Folder::new();
        folder.write("x.y", &file).write("z.y", &file);
        folder.run(&["run", "f83", "-e", "OPEN X.Y 0 BLOCK 1024 BLANK UPDATE FLUSH"]).fails(3, kind);
        assert!(folder.read("x.y") == file, "{kind}");
        let copy = "OPEN Z.Y 0 BLOCK 40000 1024 CMOVE 1 BLOCK 41024 1024 CMOVE 40000 2048 DOS SAVE X.Y";
        folder.run(&["run", "f83", "-e", copy]).ok();
        assert!(folder.read("x.y") == file[..2048], "{kind}");
    }
}

#[test]
fn an_output_replaces_a_container_only_of_its_own_kind() {
    let (folder, file) = (Folder::new(), image_disk(&plain_image(204_800), 512, 10, 1));
    folder.write("a.imd", &file).run(&["build", "fig", "-o", "a.imd"]).fails(2, "is an ImageDisk file");
    folder.run(&["run", "cmforth", "-e", "", "--save", "a.imd"]).fails(2, "is an ImageDisk file");
    assert!(folder.read("a.imd") == file);
    for _ in 0..2 {
        folder.run(&["run", "cmforth", "-e", "", "--save", "s"]).ok();
    }
    folder.run(&["build", "fig", "-o", "s"]).fails(2, "is a Fourfold snapshot");
}

#[test]
fn pack_does_not_replace_data_by_no_screens() {
    let (folder, heading) = (Folder::new(), "%% fourfold blocks 1\n");
    folder
        .write("a.blk", screens(&["kept"]))
        .pipe(&["blocks", "pack", "-", "-o", "a.blk"], heading)
        .fails(2, "no screens");
    assert_eq!(folder.read("a.blk"), screens(&["kept"]));
    folder.pipe(&["blocks", "pack", "-", "-o", "new.blk"], heading).ok();
}

#[test]
fn a_stray_sector_is_named_and_moves_no_screen() {
    for number in [66, 11] {
        let (folder, mut file) = (Folder::new(), image_disk(&plain_image(204_800), 512, 10, 1));
        let stray = [5, 0, 0, 1, 2, number, 2, b'x'];
        file.extend(stray);
        folder.write("a.imd", &file).write("a.img", plain_image(204_800));
        let warning = format!("cylinder 0, head 0, sector {number}\n");
        folder.run(&["blocks", "diff", "a.imd", "a.img"]).fails(0, &warning);
        folder.run(&["run", "fig", "a.imd", "-e", WRITE]).fails(0, &warning);
        assert!(folder.read("a.imd").ends_with(&stray));
    }
}

#[test]
fn a_text_form_in_latin_1_keeps_its_bytes_and_gets_a_warning() {
    let folder = Folder::new();
    folder.write("a.txt", b"%% fourfold blocks 1\n%% screen 0\n( Gr\xF6\xDFe )\n");
    folder.run(&["blocks", "list", "a.txt"]).fails(0, "iconv -f latin1 -t utf-8");
    folder.run(&["blocks", "pack", "a.txt", "-o", "a.blk"]).fails(0, "is not UTF-8");
    assert!(folder.read("a.blk").starts_with(b"( Gr\xF6\xDFe ) "));
}
