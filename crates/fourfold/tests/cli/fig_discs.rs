//! FIG-Forth's discs: their formats, the controller's words, and the editor.

use crate::fig::SKEW1;
use crate::harness::{Folder, screens, typed};

#[test]
fn a_format_word_of_the_articles_kind_reports_status_0_for_each_track() {
    let input = ": F 0 DR-SEL 100MS RATE CMND #SIDES 0 DO TRK/DISC 0 DO
        DP @ I J BLD-TRK WR-TRK I . J . . CR 1 STEP DP ! LOOP RATE CMND LOOP DR-OFF ; F";
    assert_eq!(typed("fig", input).ok(), (0..40).map(|track| format!("{track} 0 0 \n")).collect::<String>());
}

#[test]
fn a_counted_sync_loop_of_the_first_design_reads_a_sector() {
    let input = "20 LOAD HEX  CODE GET  Y PSHS,  Y PULU,  200 # LDX,  80 # LDB,  0C000 STB,
        BEGIN, SYNC,  0C000 LDB,  2 # BITB,  NE IF,  0C003 LDA,  ,Y+ STA,  -1 ,X LEAX,  THEN,  0 ,X LEAX,  EQ UNTIL,
        Y PULS,  NEXT, END-CODE  0 DR-SEL RATE CMND 1 0C002 C!  PAD GET 100MS  PAD 0B TYPE";
    assert!(typed("fig", input).ok().ends_with("( fig-FORTH"));
}

#[test]
fn a_blank_disc_is_formatted_written_recognised_and_read_in_each_format_at_both_rates() {
    for (bytes, sectors, density, sides) in
        [(128, 16, 0, 1), (256, 10, 0, 2), (256, 16, 1, 2), (512, 10, 1, 1)]
    {
        for rate in [&[][..], &["--fast-discs"]] {
            let (folder, blocks) = (Folder::new(), sectors * 40 * sides);
            let input = format!(
                "DR1 6 LOAD DR0  {SKEW1}\n{bytes} {sectors} FORM  {sides} ' SIDE/DISC @ !  0 FORMAT
                 : PUT {blocks} 0 DO I BLOCK B/BUF 0 DO I J + OVER I + C! LOOP DROP UPDATE 79 +LOOP FLUSH ;  PUT
                 : BAD 0 {blocks} 0 DO B/BUF 0 DO J BLOCK I + C@ I J + 255 AND = 0= + LOOP 79 +LOOP ;
                 512 10 FORM ?DISC  B/BUF . SEC/TRK . DENSITY . SIDE/DISC . BAD ."
            );
            let output = folder.pipe(&[&["run", "fig", "--disk", "new.img"], rate].concat(), input).ok();
            assert_eq!(output, format!("{bytes} {sectors} {density} {sides} 0 "));
            let image = folder.read("new.img");
            assert_eq!((image.len(), &image[79 * bytes..][..3]), (blocks * bytes, &[79, 80, 81][..]));
        }
    }
}

#[test]
fn a_block_file_is_a_disc_and_its_errors_name_the_screen() {
    let folder = Folder::new();
    folder.write(
        "a.blk",
        screens(&["", ": A \\ 9 .\n\n\n\n\n\n\n\n1 . --> 8 .", "; A\n\n\n\n\n\n\n\n\n2 . NOPE"]),
    );
    let outcome = folder.run(&["run", "fig", "a.blk"]);
    outcome.fails(1, "a.blk: screen 2, line 9: NOPE  ? MSG # 0");
    assert_eq!(outcome.out, "1 2 ");
    assert!(outcome.err.contains("2 . NOPE"));
}

#[test]
fn a_disc_of_another_format_is_an_error_until_it_is_recognised() {
    let (folder, mut image) = (Folder::new(), screens(&["", "7 ."]));
    image.resize(163_840, b' ');
    folder.write("a.img", image).pipe(&["run", "fig", "--disk", "a.img"], "1 LOAD").fails(1, "MSG # 8");
    assert_eq!(folder.pipe(&["run", "fig", "--disk", "a.img"], "?DISC 1 LOAD B/BUF .").ok(), "7 256 ");
}

#[test]
fn the_editor_changes_a_screen() {
    let folder = Folder::new();
    let commands = "DR1 10 LOAD DR0 EDITOR 1 CLEAR".to_owned()
        + "\n0 P alpha beta gamma\n1 P one\n2 P two\n9 P nine\n1 D\n3 I\n1 S\nTOP F beta\nC !!\nX gam\nTOP TILL ha \n\
        8 H 15 R\n1 2 COPY";
    folder.write("a.blk", screens(&["", "x", "y"])).pipe(&["run", "fig", "--disk", "a.blk"], commands).ok();
    let edited = "beta!! ma\n\ntwo\n\none\n\n\n\n\n\nnine";
    assert_eq!(folder.read("a.blk"), screens(&["", edited, edited]));
}
