//! Writes that fail, and runs that end while a write is held back.

use crate::harness::{FORTHS, Folder, limited, screens};

/// A disk whose screen 1 is worth keeping. In either form it fits in 4,096 bytes, and would not with a copy of it.
fn precious() -> [Vec<u8>; 2] {
    let full = format!("{}\n", "x".repeat(63)).repeat(16);
    let plain = screens(&[&full, &full, &full, &full[..700]]);
    [fourfold_blocks::unpack(&plain, fourfold_blocks::Shape::STANDARD).into(), plain]
}

#[test]
fn after_a_failed_write_the_guest_cannot_erase_the_only_copy() {
    let fig = "2 BLOCK 20 BLOCK 512 CMOVE UPDATE FLUSH  2 BLOCK 512 BLANKS UPDATE FLUSH";
    let f83 = "DOS ALSO  1 BLOCK SET-DMA  0 80 FILE @ RECORD# 2!
               : COPY3  3 0 DO FILE @ REC-WRITE 1 FILE @ RECORD# +! LOOP ;  COPY3 1 BLOCK 1024 BLANK UPDATE FLUSH";
    let host = "1 BLOCK 10 BLOCK 1024 MOVE UPDATE  ' FLUSH CATCH DROP EMPTY-BUFFERS  1 BLOCK 1024 BLANK UPDATE FLUSH";
    for disk in precious() {
        for (system, line) in [("fig", fig), ("f83", f83), ("forth", host)] {
            let folder = Folder::new();
            let arguments = ["run", system, "--disk", "a.blk", "-e", line, "-e", "77 ."];
            let outcome = limited(folder.write("a.blk", &disk), 8, &arguments);
            outcome.fails(3, "too large");
            assert!(outcome.out.is_empty() && folder.read("a.blk") == disk, "{system}: {outcome:?}");
        }
    }
}

#[test]
fn a_lone_record_for_f83s_folder_fails_at_once() {
    let (folder, [_, disk]) = (Folder::new(), precious());
    let line = "OPEN A.BLK DOS  0 80 FILE @ RECORD# 2!  FILE @ REC-WRITE  FILE @ DELETE";
    limited(folder.write("a.blk", &disk), 8, &["run", "f83", "-e", line]).fails(3, "too large");
    assert!(folder.read("a.blk") == disk);
}

#[test]
fn the_debugger_does_not_run_the_guest_on_from_a_failed_write() {
    for system in FORTHS {
        let folder = Folder::new();
        let line = "65 2 BLOCK ! UPDATE FLUSH 7000 77 + .";
        let arguments = [
            "debug", system, "--disk", "a.blk", "-e", line, "-x", "continue", "-x", "step 9", "-x", "detach",
        ];
        let outcome = limited(folder.write("a.blk", screens(&[""; 4])), 1, &arguments);
        outcome.fails(3, "too large");
        assert!(!outcome.out.contains("7077"), "{outcome:?}");
    }
}

#[test]
fn the_host_forth_can_catch_a_write_to_a_protected_disk() {
    let (folder, line) = (Folder::new(), "1 BLOCK UPDATE ' FLUSH CATCH . EMPTY-BUFFERS");
    folder.write("a.blk", screens(&["", ""]));
    assert_eq!(folder.run(&["run", "forth", "--disk", "a.blk", "--read-only", "-e", line]).ok(), "-34 ");
}

#[cfg(target_os = "linux")]
#[test]
fn at_the_prompt_a_failed_write_breaks_the_line_off_and_keeps_the_definitions() {
    for options in ["cmforth", "f83", "fig", "polyforth", "polyforth --engine chip", "forth"] {
        let folder = Folder::new();
        folder.write("a.blk", screens(&["", "", ""]));
        let arguments = Vec::from_iter(["run", "--disk", "a.blk"].into_iter().chain(options.split(' ')));
        let mut terminal = crate::pty::Terminal::at_prompt(&folder, &arguments);
        terminal
            .send("1 BLOCK DROP 2 BLOCK DROP  : KEPT 6 7 * . ;  1 BLOCK 65 SWAP ! UPDATE 11 11 * .\r")
            .expect("121 ");
        let edited = screens(&["0\n\n\n\n\n\n\n\n0", "5 5 * .", "9 9 * ."]);
        folder.write("a.blk", &edited);
        terminal.send("FLUSH 7000 77 + .\r").expect("has written it").send("KEPT\r").expect("42 ");
        terminal.send("EMPTY-BUFFERS 2 LOAD\r").expect("81 ");
        assert!(!terminal.screen().contains("7077"), "{}", terminal.screen());
        assert_eq!(
            (terminal.send("\x04").status().code(), folder.read("a.blk")),
            (Some(3), edited),
            "{options}"
        );
    }
}

const ERASE: &str = "node 705 : out 8obits drop ; : main 0 0 select drop 0x1800 out 0 select drop
                     0x8000 out 0 out 0 out 0 out 0 select : spin spin ;";

#[test]
fn an_erase_of_the_flash_is_kept_at_the_cycle_limit_and_when_the_debugger_quits() {
    for command in [&["run"][..], &["debug", "-x", "continue"]] {
        let folder = Folder::new();
        let options = ["ga144", "-e", ERASE, "--disk", "f.bin", "--max-cycles", "1000000"];
        folder.write("f.bin", [0; 8192]).run(&[command, &options].concat()).fails(3, "limit");
        assert!(folder.read("f.bin") == [[0xFF; 4096], [0; 4096]].concat(), "{command:?}");
    }
}

#[test]
fn an_erase_that_the_disk_cannot_take_stops_the_chip_at_once() {
    let folder = Folder::new();
    let arguments = ["run", "ga144", "-e", ERASE, "--disk", "f.bin", "--max-cycles", "1000000"];
    let outcome = limited(folder.write("f.bin", [0; 8192]), 4, &arguments);
    outcome.fails(3, "too large");
    assert!(!outcome.err.contains("limit") && folder.read("f.bin") == [0; 8192], "{outcome:?}");
}

#[test]
fn a_lone_record_of_f83s_is_kept_at_the_cycle_limit() {
    let folder = Folder::new();
    let line = "DOS ALSO  : ONE  PAD 128 65 FILL  PAD SET-DMA 0 0 FILE @ RECORD# 2! FILE @ REC-WRITE BEGIN AGAIN ;  ONE";
    folder.write("a.blk", screens(&["", ""]));
    folder.run(&["run", "f83", "--disk", "a.blk", "--max-cycles", "9000000", "-e", line]).fails(3, "limit");
    assert!(folder.read("a.blk").starts_with(&[[b'A'; 128], [b' '; 128]].concat()));
}

#[test]
fn polyforths_flash_has_only_whole_blocks_wherever_the_cycle_limit_falls() {
    let folder = Folder::new();
    folder.run(&["disk", "polyforth", "-o", "pf.blk"]).ok();
    let disk = folder.read("pf.blk");
    let line = ": GO BEGIN 9 BLOCK DROP UPDATE FLUSH 0 UNTIL ; GO";
    for limit in (200_000..220_000).step_by(4000) {
        let arguments =
            ["run", "polyforth", "--disk", "pf.blk", "--max-cycles", &limit.to_string(), "-e", line];
        folder.run(&arguments).fails(3, "limit");
        assert!(folder.read("pf.blk") == disk, "{limit}");
    }
}

#[test]
fn a_failed_first_write_to_a_new_disk_gives_its_cause() {
    for system in ["cmforth", "fig", "polyforth", "forth"] {
        let arguments = ["run", system, "--disk", "new.blk", "-e", "65 4 BLOCK ! UPDATE FLUSH"];
        let outcome = limited(&Folder::new(), 1, &arguments);
        outcome.fails(3, "too large");
        assert!(!outcome.err.contains("does not exist"), "{outcome:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn cmforth_keeps_a_block_whose_write_has_failed() {
    let (folder, line) = (Folder::new(), "65 2 BLOCK ! UPDATE FLUSH");
    folder.write("a.blk", screens(&["", "", ""]));
    limited(&folder, 1, &["run", "cmforth", "--disk", "a.blk", "-e", line])
        .fails(3, "not saved by FLUSH: block 2");
    let mut terminal = crate::pty::Terminal::at_prompt(&folder, &["run", "cmforth", "--disk", "a.blk"]);
    terminal.send("65 2 BLOCK ! UPDATE 11 11 * .\r").expect("121 ");
    std::fs::rename(folder.path("a.blk"), folder.path("away")).unwrap();
    terminal.send("FLUSH\r").expect("no longer exists");
    std::fs::rename(folder.path("away"), folder.path("a.blk")).unwrap();
    terminal.send("FLUSH 6 7 * .\r").expect("42 ");
    assert_eq!(folder.read("a.blk"), screens(&["", "", "A"]));
}

#[test]
fn half_a_request_to_a_serial_disk_is_not_printed() {
    for system in ["cmforth", "polyforth"] {
        let folder = Folder::new();
        folder.write("a.blk", screens(&["", "", ""]));
        let run = |line: &str, options: &[&str]| {
            folder.run(&[&["run", system, "--disk", "a.blk", "-e", line], options].concat())
        };
        let [read, written] =
            ["2 BLOCK DROP", "2 BLOCK DROP UPDATE FLUSH"].map(|line| run(line, &["--stats"]).cycles());
        let outcome =
            run("2 BLOCK DROP UPDATE FLUSH", &["--max-cycles", &read.midpoint(written).to_string()]);
        outcome.fails(3, "limit");
        assert_eq!((outcome.out.as_str(), run("0 EMIT", &[]).ok().as_str()), ("", "\0"), "{system}");
    }
}
