//! Including files.

use fourfold_forth::Forth;

use crate::{Folder, output};

fn project() -> Forth {
    Forth::new(Folder(&[
        ("app/main.fs", "1 . INCLUDE ../lib/a.fs 4 .\nS\" INCLUDE ./last.fs\" EVALUATE"),
        ("app/last.fs", "5 ."),
        ("lib/a.fs", "2 .\r\nREQUIRE b.fs\r\n"),
        ("lib/b.fs", "3 ."),
        ("../above.fs", "INCLUDE ../higher.fs"),
        ("../../higher.fs", "INCLUDE /tmp/../root.fs"),
        ("/root.fs", "6 ."),
        ("comment.fs", "1 . ( two\n\nthree ) 4 . \\ five\nSOURCE-ID 0> ."),
        ("itself.fs", "INCLUDE itself.fs"),
    ]))
}

#[test]
fn paths_start_from_the_including_file() {
    let mut forth = project();
    forth.include("./app//main.fs").unwrap();
    assert_eq!(forth.take_output(), b"1 2 3 4 5 ");
}

#[test]
fn paths_may_climb_above_the_start_or_begin_at_the_root() {
    assert_eq!(output(&mut project(), "INCLUDE ../above.fs"), "6 ");
}

#[test]
fn require_loads_a_file_once_however_it_is_spelt() {
    assert_eq!(output(&mut project(), "REQUIRE lib/b.fs REQUIRE app/../lib/b.fs REQUIRE lib/a.fs"), "3 2 ");
}

#[test]
fn a_marker_forgets_which_files_were_loaded() {
    assert_eq!(output(&mut project(), "MARKER M REQUIRE lib/b.fs M REQUIRE lib/b.fs"), "3 3 ");
}

#[test]
fn a_comment_spans_lines_in_a_file() {
    assert_eq!(output(&mut project(), "INCLUDE comment.fs"), "1 4 -1 ");
}

#[test]
fn a_file_that_includes_itself_throws() {
    assert_eq!(project().include("itself.fs").unwrap_err().code(), Some(-5));
}
