//! What a run may and may not do to the files that are its disks.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::time::{Duration, SystemTime};

use crate::harness::{FORTHS, Folder, LiveRun, Outcome, limited, screens};

const TEXT: &str = "%% fourfold blocks 1\n%% screen 1\n7 .\n%% screen 3\n";
const WRITE: &str = "65 2 BLOCK ! UPDATE FLUSH";

fn sample() -> Folder {
    let folder = Folder::new();
    folder.write("a.blk", screens(&["", "7 .", "", ""])).write("a.txt", TEXT);
    folder
}

fn write(folder: &Folder, system: &str, disk: &str) -> Outcome {
    folder.run(&["run", system, "--disk", disk, "-e", WRITE])
}

fn names(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path("")).unwrap();
    let mut names = Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names
}

/// A run that has done `line`, and waits for more.
fn hold(folder: &Folder, options: &[&str], line: &str) -> LiveRun {
    let mut run = LiveRun::start(folder, options);
    run.say(line);
    run
}

#[test]
fn a_disk_that_is_only_read_keeps_its_date_and_gets_no_company() {
    let (folder, long_ago) = (sample(), SystemTime::UNIX_EPOCH + Duration::from_secs(400_000_000));
    for disk in ["a.blk", "a.txt"] {
        File::open(folder.path(disk)).unwrap().set_modified(long_ago).unwrap();
        for system in FORTHS {
            assert_eq!(folder.run(&["run", system, disk, "-e", "FLUSH"]).ok(), "7 ", "{system} {disk}");
        }
        assert_eq!(fs::metadata(folder.path(disk)).unwrap().modified().unwrap(), long_ago);
    }
    assert_eq!(names(&folder), ["a.blk", "a.txt"]);
}

#[test]
fn the_text_form_stays_text_with_its_permissions_and_its_link() {
    for system in FORTHS {
        let folder = sample();
        fs::set_permissions(folder.path("a.txt"), Permissions::from_mode(0o640)).unwrap();
        symlink("a.txt", folder.path("link")).unwrap();
        write(&folder, system, "link").ok();
        write(&folder, system, "a.blk").ok();
        assert_ne!(folder.read("a.txt"), TEXT.as_bytes());
        assert_eq!(folder.run(&["blocks", "unpack", "a.blk"]).ok().as_bytes(), folder.read("a.txt"));
        assert_eq!(fs::metadata(folder.path("a.txt")).unwrap().permissions().mode() & 0o777, 0o640);
        assert_eq!(names(&folder), ["a.blk", "a.txt", "link"]);
    }
}

#[test]
fn source_text_is_refused_as_a_disk() {
    let folder = Folder::new();
    write(folder.write("a.fs", "1 .\n"), "cmforth", "a.fs").fails(2, "a.fs is text, not a block file");
    assert_eq!(folder.read("a.fs"), b"1 .\n");
}

#[test]
fn a_second_run_may_read_a_disk_but_not_write_it_by_any_name() {
    for disk in ["a.blk", "a.txt"] {
        let folder = sample();
        symlink(disk, folder.path("soft")).unwrap();
        fs::hard_link(folder.path(disk), folder.path("hard")).unwrap();
        let first = hold(&folder, &["cmforth", "--disk", disk], "66 3 BLOCK ! UPDATE FLUSH");
        let before = folder.read(disk);
        for (system, name) in FORTHS.into_iter().zip([disk, "soft", "hard", disk]) {
            write(&folder, system, name).fails(3, "another run");
        }
        folder.run(&["blocks", "pack", "--raw", "/dev/null", "-o", disk]).fails(2, "another run");
        assert_eq!(folder.run(&["run", "f83", disk]).ok(), "7 ");
        assert_eq!(folder.read(disk), before);
        first.end(WRITE).ok();
        write(&folder, "f83", disk).ok();
    }
}

#[test]
fn a_run_does_not_write_over_what_another_has_written_since_it_started() {
    for disk in ["a.blk", "a.txt", "new.blk"] {
        let folder = sample();
        let first = hold(&folder, &["cmforth", "--disk", disk], "");
        folder.run(&["run", "cmforth", "--disk", disk, "-e", "66 5 BLOCK ! UPDATE FLUSH"]).ok();
        let before = folder.read(disk);
        first.end("65 5 BUFFER ! UPDATE FLUSH").fails(3, "another run or program has written it");
        assert_eq!(folder.read(disk), before);
    }
}

#[test]
fn a_file_in_f83s_folder_has_one_writer() {
    let folder = sample();
    let first = hold(&folder, &["f83"], "OPEN A.BLK 66 3 BLOCK ! UPDATE FLUSH");
    let before = folder.read("a.blk");
    folder.run(&["run", "f83", "-e", "OPEN A.BLK", "-e", WRITE]).fails(3, "another run");
    write(&folder, "cmforth", "a.blk").fails(3, "another run");
    assert_eq!(folder.read("a.blk"), before);
    first.end(WRITE).ok();
}

#[test]
fn a_write_protected_file_is_not_written_whoever_asks() {
    let folder = sample();
    for disk in ["a.blk", "a.txt"] {
        let before = folder.read(disk);
        fs::set_permissions(folder.path(disk), Permissions::from_mode(0o444)).unwrap();
        for system in ["cmforth", "f83", "polyforth"] {
            write(&folder, system, disk).fails(3, "write-protected");
        }
        // The drive tells fig itself.
        write(&folder, "fig", disk).fails(1, "MSG # 8");
        folder.run(&["blocks", "unpack", "/dev/null", "-o", disk]).fails(2, "write-protected");
        assert_eq!(folder.read(disk), before);
    }
}

#[test]
fn a_host_that_has_room_for_half_a_block_keeps_none_of_it() {
    let folder = sample();
    let before = folder.read("a.blk");
    for (system, block) in FORTHS.into_iter().zip([2, 2, 4, 2]) {
        let line = format!("65 {block} BLOCK ! UPDATE FLUSH");
        limited(&folder, 5, &["run", system, "--disk", "a.blk", "-e", &line]).fails(3, "too large");
        limited(&folder, 0, &["run", system, "--disk", "a.txt", "-e", &line]).fails(3, "too large");
    }
    limited(&folder, 5, &["run", "f83", "-e", "OPEN A.BLK", "-e", WRITE]).fails(3, "too large");
    limited(&folder, 11, &["run", "cmforth", "--disk", "a.blk", "-e", "5 BLOCK UPDATE FLUSH"])
        .fails(3, "too large");
    limited(&folder, 5, &["run", "cmforth", "--disk", "new.blk", "-e", WRITE]).fails(3, "too large");
    limited(&folder, 5, &["blocks", "pack", "a.txt", "a.blk"]).fails(2, "too large");
    assert_eq!((folder.read("a.blk"), folder.read("a.txt")), (before, TEXT.into()));
    assert_eq!(names(&folder), ["a.blk", "a.txt"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_device_is_reported() {
    sample().run(&["blocks", "unpack", "a.blk", "/dev/full"]).fails(2, "No space left");
}

#[test]
fn fig_saves_a_lone_sector_even_if_the_run_is_cut_short() {
    let folder = sample();
    let line = ": GO  65 4 BLOCK C! UPDATE FLUSH  BEGIN AGAIN ;  GO";
    folder.run(&["run", "fig", "--disk", "a.blk", "--max-cycles", "9000000", "-e", line]).fails(3, "limit");
    assert_eq!(folder.read("a.blk"), screens(&["", "7 .", "A", ""]));
}

#[test]
fn fig_has_saved_a_lone_sector_by_the_time_it_prints() {
    let folder = sample();
    let line = ": GO  65 4 BLOCK C! UPDATE FLUSH  126 EMIT  BEGIN AGAIN ;  GO";
    hold(&folder, &["fig", "--disk", "a.blk"], line).kill();
    assert_eq!(folder.read("a.blk"), screens(&["", "7 .", "A", ""]));
}

#[test]
fn a_disk_over_the_limit_is_refused() {
    let folder = Folder::new();
    File::create(folder.path("big")).unwrap().set_len((32 << 20) + 1).unwrap();
    write(&folder, "cmforth", "big").fails(2, "at most 32 MB");
    folder.run(&["blocks", "list", "big"]).fails(2, "at most 32 MB");
}
