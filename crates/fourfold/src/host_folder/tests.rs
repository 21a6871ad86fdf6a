//! What a guest can and cannot do to the host's files.

use std::fs;
use std::time::Duration;

use tempfile::TempDir;

use super::*;

/// `inside/data.blk`, with `secret` beside the folder.
fn sample(read_only: bool) -> (TempDir, HostFolder) {
    let top = TempDir::new().unwrap();
    fs::create_dir(top.path().join("inside")).unwrap();
    fs::write(top.path().join("inside/data.blk"), "data").unwrap();
    fs::write(top.path().join("secret"), "secret").unwrap();
    let folder = HostFolder::open(&top.path().join("inside"), read_only).unwrap();
    (top, folder)
}

fn assert_unreachable(folder: &mut HostFolder, path: &str) {
    assert!(folder.metadata(path).is_err(), "{path}");
    assert!(folder.read_at(path, 0, &mut [0]).is_err(), "{path}");
    assert!(folder.write_at(path, 0, b"x").is_err() && folder.set_size(path, 0).is_err(), "{path}");
    assert!(folder.create(path).is_err() && folder.rename("data.blk", path).is_err(), "{path}");
    assert!(folder.set_modified(path, 0).is_err() && folder.set_read_only(path, true).is_err(), "{path}");
}

#[test]
fn names_keep_their_case_and_writes_reach_the_host_at_once() {
    let (top, mut folder) = sample(false);
    assert_eq!(folder.list("").unwrap(), ["data.blk"]);
    folder.create("NEW").unwrap();
    folder.write_at("NEW", 2, b"x").unwrap();
    assert_eq!(fs::read(top.path().join("inside/NEW")).unwrap(), b"\0\0x");
    assert_eq!(folder.read_at("data.blk", 1, &mut [0; 9]).unwrap(), 3);
    assert!(folder.create("data.blk").is_err() && folder.rename("NEW", "data.blk").is_err());
}

#[test]
fn no_path_leads_out() {
    let (top, mut folder) = sample(false);
    for path in ["../secret", "../new", "data.blk\0", top.path().join("secret").to_str().unwrap()] {
        assert_unreachable(&mut folder, path);
        assert!(folder.remove(path).is_err(), "{path}");
    }
    assert!(folder.list("..").is_err());
    assert_eq!(fs::read(top.path().join("secret")).unwrap(), b"secret");
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_only_within_the_folder() {
    let (top, mut folder) = sample(false);
    for (link, target) in [("out", "../secret"), ("up", ".."), ("loose", "../new"), ("in", "data.blk")] {
        std::os::unix::fs::symlink(target, top.path().join("inside").join(link)).unwrap();
    }
    for path in ["out", "up/secret", "up/new", "loose"] {
        assert_unreachable(&mut folder, path);
    }
    assert_eq!(folder.read("in").unwrap(), b"data");
    assert_eq!(fs::read(top.path().join("secret")).unwrap(), b"secret");
    assert!(!top.path().join("new").exists());
}

#[cfg(target_os = "linux")]
#[test]
fn a_fifo_is_not_opened() {
    let (top, mut folder) = sample(false);
    rustix::fs::mkfifoat(rustix::fs::CWD, top.path().join("inside/pipe"), 0o600.into()).unwrap();
    assert_unreachable(&mut folder, "pipe");
}

#[test]
fn a_read_only_folder_refuses_every_change() {
    let (_top, mut folder) = sample(true);
    assert!(folder.write_at("data.blk", 0, b"x").unwrap_err().to_string().contains("read-only"));
    assert!(folder.set_size("data.blk", 0).is_err() && folder.remove("data.blk").is_err());
    assert!(folder.set_modified("data.blk", 0).is_err() && folder.set_read_only("data.blk", true).is_err());
    assert!(folder.create("A").is_err() && folder.create_directory("A").is_err());
    assert!(folder.rename("data.blk", "A").is_err());
    assert_eq!(folder.read("data.blk").unwrap(), b"data");
}

#[test]
fn a_write_protected_file_is_not_written() {
    let (_top, mut folder) = sample(false);
    folder.set_read_only("data.blk", true).unwrap();
    assert!(folder.metadata("data.blk").unwrap().read_only && folder.write_at("data.blk", 0, b"x").is_err());
    folder.set_read_only("data.blk", false).unwrap();
    folder.write_at("data.blk", 0, b"x").unwrap();
}

#[test]
fn dates_are_local_and_reading_leaves_them_alone() {
    let (top, mut folder) = sample(false);
    folder.zone = TimeZone::fixed(Offset::constant(2));
    folder.set_modified("data.blk", 500_000_000).unwrap();
    folder.read("data.blk").unwrap();
    assert_eq!(folder.metadata("data.blk").unwrap().modified, 500_000_000);
    let host = fs::metadata(top.path().join("inside/data.blk")).unwrap().modified().unwrap();
    assert_eq!(host, SystemTime::UNIX_EPOCH + Duration::from_secs(500_000_000 - 7200));
}
