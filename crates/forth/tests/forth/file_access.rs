//! The File-access word set, on files in a temporary folder.

use std::{fs, io};

use fourfold_forth::{File, FileSystem, Forth, Mode};
use tempfile::TempDir;

use crate::{Folder, output, system};

struct Sandbox(TempDir);

impl FileSystem for Sandbox {
    fn open(&mut self, path: &str, mode: Mode) -> io::Result<Box<dyn File>> {
        let mut options = fs::File::options();
        options.read(true).write(true).create(mode.creates).truncate(mode.creates);
        Ok(Box::new(options.open(self.0.path().join(path))?))
    }

    fn delete(&mut self, path: &str) -> io::Result<()> {
        fs::remove_file(self.0.path().join(path))
    }

    fn rename(&mut self, from: &str, to: &str) -> io::Result<()> {
        fs::rename(self.0.path().join(from), self.0.path().join(to))
    }
}

/// A Forth in which `F` is the file `a`, which holds `text` and is open for reading and writing.
fn with_file(text: &str) -> Forth {
    let (mut forth, folder) = (system(), TempDir::new().unwrap());
    fs::write(folder.path().join("a"), text).unwrap();
    forth.grant_files(Sandbox(folder));
    output(
        &mut forth,
        r#"S" a" R/W BIN OPEN-FILE THROW VALUE F
        : LINE ( size -- )  PAD SWAP F READ-LINE THROW  IF PAD SWAP TYPE '|' EMIT ELSE DROP ." end" THEN ;
        : ALL ( -- )  F CLOSE-FILE THROW  S" a" SLURP-FILE TYPE ;"#,
    );
    forth
}

#[track_caller]
fn prints(text: &str, source: &str, expected: &str) {
    assert_eq!(output(&mut with_file(text), source), expected);
}

#[test]
fn read_line_takes_any_line_end_and_a_last_line_without_one() {
    prints("a\nb\r\n\rc", "9 LINE 9 LINE 9 LINE 9 LINE 9 LINE", "a|b||c|end");
}

#[test]
fn a_line_that_fills_the_buffer_keeps_its_end_for_the_next_read() {
    prints("abcd\ne\n", "0 LINE 2 LINE 2 LINE 2 LINE 2 LINE 0 LINE", "|ab|cd||e|end");
}

#[test]
fn read_file_gives_what_is_left_and_then_nothing() {
    prints("abcde", ": R PAD 3 F READ-FILE . . ; R R R", "0 3 0 2 0 0 ");
}

#[test]
fn reading_and_writing_share_one_position() {
    let source = r#"F KEY-FILE EMIT  S" XY" F WRITE-FILE .  F KEY-FILE EMIT  F FILE-POSITION . D.  ALL"#;
    prints("abcde", source, "a0 d0 4 aXYde");
}

#[test]
fn the_size_counts_what_has_not_been_flushed() {
    prints("", r#"S" abc" F WRITE-LINE . 'd' F EMIT-FILE . F FILE-SIZE . D. ALL"#, "0 0 0 5 abc\nd");
}

#[test]
fn a_file_can_be_cut_short_and_read_from_any_position() {
    prints("abcdef", "1 LINE 4. F RESIZE-FILE . 9 LINE 2. F REPOSITION-FILE . 9 LINE", "a|0 bcd|0 cd|");
}

#[test]
fn create_file_empties_a_file_that_exists() {
    prints("abc", r#"S" a" W/O CREATE-FILE . FILE-SIZE . D."#, "0 0 0 ");
}

#[test]
fn a_renamed_or_deleted_file_is_gone_under_its_old_name() {
    let source = r#"F CLOSE-FILE . S" a" S" b" RENAME-FILE . S" a" FILE-STATUS NIP . S" b" FILE-STATUS NIP .
        S" b" DELETE-FILE . S" b" DELETE-FILE ."#;
    prints("", source, "0 0 -38 0 0 -38 ");
}

#[test]
fn the_wrong_method_a_closed_file_and_a_wild_position_give_an_ior() {
    prints("a", r#"S" x" S" a" R/O OPEN-FILE DROP WRITE-FILE ."#, "-37 ");
    prints("a", r#"PAD 1 S" a" W/O OPEN-FILE DROP READ-FILE . ."#, "-37 0 ");
    prints("a", r#"S" a" 0 OPEN-FILE . . -1. F REPOSITION-FILE ."#, "-37 0 -37 ");
    prints("a", "F CLOSE-FILE . F CLOSE-FILE . 0 FILE-SIZE . D.", "0 -37 -37 0 ");
}

#[test]
fn a_thrown_ior_names_its_file() {
    let error = with_file("").evaluate(r#"S" nope" R/O OPEN-FILE THROW"#).unwrap_err();
    assert!(error.to_string().contains("non-existent file: nope"), "{error}");
}

#[test]
fn include_file_goes_on_from_the_position_and_closes_the_file() {
    prints("skip\nSOURCE-ID F = . SOURCELINE# .", "9 LINE F INCLUDE-FILE F CLOSE-FILE .", "skip|-1 2 -37 ");
}

#[test]
fn a_program_can_read_its_own_source_through_source_id() {
    let mut forth =
        Forth::new(Folder(&[("a.fs", "PAD DUP 80 SOURCE-ID READ-LINE 2DROP TYPE\nsome data\nNOPE")]));
    assert!(forth.include("a.fs").unwrap_err().to_string().starts_with("a.fs:3: undefined word: NOPE"));
    assert_eq!(forth.take_output(), b"some data");
}

#[test]
fn a_name_that_is_not_beside_the_includer_is_sought_in_the_current_folder() {
    let files =
        Folder(&[("lib/a.fs", "INCLUDE lib/b.fs REQUIRE lib/b.fs"), ("lib/b.fs", "SOURCEFILENAME TYPE")]);
    assert_eq!(output(&mut Forth::new(files), "INCLUDE lib/a.fs"), "lib/b.fs");
}

#[test]
fn slurp_file_reads_a_file_of_any_size() {
    for size in [0, 4095, 4096, 20_000] {
        let text: String = ('a'..='z').cycle().take(size).collect();
        prints(&text, "ALL", &text);
    }
}

#[test]
fn withheld_files_are_closed_and_out_of_reach() {
    let mut forth = with_file("a");
    forth.withhold_files();
    assert_eq!(
        output(&mut forth, r#"F FILE-SIZE . 2DROP S" a" R/O OPEN-FILE . . S" a" DELETE-FILE ."#),
        "-37 -37 0 -37 "
    );
}
