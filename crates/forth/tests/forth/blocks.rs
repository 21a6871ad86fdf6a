//! The Block word set.

use std::io;

use fourfold_forth::{BLOCK_SIZE, Disk, Forth};

use crate::{output, prints, system, throws};

/// A Forth whose blocks, from 1 on, have these screens.
fn with_screens(screens: &[&str]) -> Forth {
    let mut forth = system();
    for (block, screen) in (1..).zip(screens) {
        let text: String = screen.lines().map(|line| format!("{line:64}")).collect();
        forth.context().push_string(text.as_bytes()).unwrap();
        output(&mut forth, &format!("{block} BLOCK SWAP MOVE UPDATE FLUSH"));
    }
    forth
}

#[track_caller]
fn loads(screens: &[&str], source: &str, expected: &str) {
    assert_eq!(output(&mut with_screens(screens), source), expected);
}

#[test]
fn only_an_updated_buffer_is_saved() {
    prints("'a' 1 BLOCK C! UPDATE  'b' 2 BLOCK C!  FLUSH  1 BLOCK C@ . 2 BLOCK C@ .", "97 32 ");
    prints("'a' 1 BUFFER C! UPDATE  EMPTY-BUFFERS  1 BLOCK C@ .", "32 ");
}

#[test]
fn a_buffer_is_saved_before_it_is_used_again() {
    prints(": T 100 0 DO I DUP BLOCK ! UPDATE LOOP  0 100 0 DO I BLOCK @ + LOOP . ; T", "4950 ");
}

#[test]
fn save_buffers_keeps_the_buffers_and_clears_their_marks() {
    let mut forth = system();
    output(&mut forth, "5 BLOCK UPDATE 3 BLOCK DROP UPDATE");
    assert_eq!(forth.unsaved_blocks(), [3, 5]);
    assert_eq!(output(&mut forth, "SAVE-BUFFERS 5 BLOCK = ."), "-1 ");
    assert!(forth.unsaved_blocks().is_empty());
}

#[test]
fn blk_follows_nested_sources_and_exceptions() {
    let screens =
        ["BLK ? 2 LOAD BLK ?\n3 ' LOAD CATCH . DROP BLK ?", "BLK ? S\" BLK ?\" EVALUATE", "7 THROW"];
    loads(&screens, "1 LOAD BLK ?", "1 2 0 1 7 1 0 ");
}

#[test]
fn a_backslash_skips_only_its_own_line_of_the_screen() {
    loads(&[&format!("1 . \\ 2 .\n{:>64}\n 3 .\n{:>63}\n4 .", "\\", "\\")], "1 LOAD", "1 3 4 ");
}

#[test]
fn loading_ends_with_the_block_unless_refill_moves_on() {
    loads(&["1 .", "2 . REFILL 9 .", ". 3 . -->", "4 .", "5 ."], "1 LOAD 2 LOAD", "1 2 -1 3 4 ");
    loads(&["1 .", "2 .", "3 ."], "2 3 THRU 3 2 THRU", "2 3 ");
}

#[test]
fn restore_input_goes_back_to_an_earlier_block() {
    loads(
        &["SAVE-INPUT BLK ? -->", "BLK ? BACK"],
        ": BACK DEPTH IF RESTORE-INPUT . THEN ; 1 LOAD",
        "1 2 0 1 2 ",
    );
}

#[test]
fn list_shows_sixteen_numbered_lines_and_sets_scr() {
    let listing = output(&mut with_screens(&["", "one\ntwo"]), "2 LIST SCR ?");
    assert!(
        listing.starts_with("\nScreen 2\n 0 one\n 1 two\n 2\n") && listing.ends_with("\n15\n2 "),
        "{listing}"
    );
}

#[test]
fn an_error_gives_the_screen_and_its_line() {
    let error = with_screens(&["1\n2 NOPE 3\n4"]).evaluate("1 LOAD").unwrap_err().to_string();
    assert!(
        error.starts_with("scratch disk: screen 1, line 1: undefined word: NOPE\n2 NOPE 3\n  ^^^^\n"),
        "{error}"
    );
}

#[test]
fn a_block_that_cannot_exist_throws() {
    for source in ["-1 BLOCK", "32768 BUFFER", "0 LOAD"] {
        throws(source, -35);
    }
    assert_eq!(with_screens(&["1 LOAD"]).load(1).unwrap_err().code(), Some(-5));
}

#[test]
fn a_failed_write_throws_and_leaves_the_buffer_updated() {
    struct Protected;
    impl Disk for Protected {
        fn name(&self) -> &str {
            "protected"
        }
        fn read(&mut self, number: u32) -> io::Result<[u8; BLOCK_SIZE]> {
            if number == 1 { Ok([0; BLOCK_SIZE]) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
        }
        fn write(&mut self, _: u32, _: &[u8; BLOCK_SIZE]) -> io::Result<()> {
            Err(io::ErrorKind::ReadOnlyFilesystem.into())
        }
    }
    let mut forth = system();
    forth.attach_disk(Protected);
    assert_eq!(output(&mut forth, "1 BLOCK UPDATE ' FLUSH CATCH . 2 ' BLOCK CATCH ."), "-34 -33 ");
    assert_eq!(forth.unsaved_blocks(), [1]);
}

#[test]
fn a_machines_disk_is_read_and_written_and_named_in_errors() {
    let screens = format!("{:1024}{:128}1 0 /", "6 7", "");
    let disk: Box<dyn fourfold_blocks::Disk> =
        Box::new(fourfold_blocks::MemoryDisk::new("work.blk", screens.into()));
    let mut forth = system();
    forth.attach_disk(disk);
    assert_eq!(output(&mut forth, "0 BLOCK 3 TYPE  CHAR A 5 BLOCK C! UPDATE FLUSH  5 BLOCK 2 TYPE"), "6 7A ");

    let error = forth.load(1).unwrap_err();
    assert_eq!(error.message(), "division by zero");
    assert_eq!((error.file(), error.screen(), error.line_number()), (Some("work.blk"), Some(1), Some(2)));
}
