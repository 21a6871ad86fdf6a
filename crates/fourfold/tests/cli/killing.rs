//! Killing a run while it writes blocks.

use std::io::{BufRead, BufReader, Read};
use std::process::Stdio;
use std::time::Duration;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::harness::Folder;

const KILLS: usize = 8;
const WRITTEN: [usize; 2] = [1, 6];

/// Each round fills two blocks with its number, as two printable characters over and over, and then prints it.
const ROUNDS: &str = ": PAIR  90 /MOD 33 + 256 * + 33 + ;
                      : ROUND  DUP PAIR 1 STAMP  DUP PAIR 6 STAMP  FLUSH . ;
                      : ROUNDS  1 BEGIN  DUP ROUND  1 + DUP 8000 = UNTIL ;  ROUNDS";

const CMFORTH: &str = ": STAMP  BLOCK >R  256 /MOD SWAP R>
                          511 FOR  >R OVER I ! DUP I 1 + ! R> 2 +  NEXT  DROP DROP DROP UPDATE ;";
const F83: &str = ": STAMP  SWAP FLIP SWAP BLOCK  1024 BOUNDS DO  DUP I !  2 +LOOP  DROP UPDATE ;";
const FIG: &str = "?DISC  : STAMP  B/SCR * DUP B/SCR + SWAP DO
                      I BLOCK DUP B/BUF + SWAP DO  DUP I !  2 +LOOP  UPDATE  LOOP DROP ;";
const POLYFORTH: &str = ": STAMP  BLOCK DUP 512 + SWAP DO  DUP I !  LOOP  DROP UPDATE ;";

/// A disk of `count` screens in round 0.
fn fresh(count: usize) -> Vec<u8> {
    vec![b'!'; count * 1024]
}

/// The last round that the run said it had saved.
fn kill(folder: &Folder, arguments: &[&str], random: &mut TestRng) -> usize {
    let mut child = folder.command(arguments).stdin(Stdio::null()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut output, mut printed) = (BufReader::new(child.stdout.take().unwrap()), Vec::new());
    output.read_until(b' ', &mut printed).unwrap();
    std::thread::sleep(Duration::from_micros((random.next_u32() % 20_000).into()));
    child.kill().unwrap();
    child.wait().unwrap();
    output.read_to_end(&mut printed).unwrap();
    let printed = String::from_utf8(printed).unwrap();
    printed.rsplit(' ').nth(1).expect("no round was finished").parse().unwrap()
}

/// `place` is the screen of the file that the guest's block 0 is.
fn survives(options: &[&str], stamp: &str, disk: &[u8], place: usize) {
    let (folder, mut random) = (Folder::new(), TestRng::from_seed(RngAlgorithm::ChaCha, &[8; 32]));
    let unpacked = |bytes: Vec<u8>| fourfold_blocks::pack(&bytes).map_or(bytes, |blocks| blocks.bytes);
    let before = unpacked(disk.into());
    for _ in 0..KILLS {
        folder.write("a.blk", disk);
        let saved = kill(&folder, &[&["run"], options, &["-e", stamp, "-e", ROUNDS]].concat(), &mut random);
        let after = unpacked(folder.read("a.blk"));
        assert_eq!(after.len(), before.len());
        for (number, (old, new)) in before.chunks(1024).zip(after.chunks(1024)).enumerate() {
            if !WRITTEN.map(|block| place + block).contains(&number) {
                assert!(old == new, "screen {number} has changed");
                continue;
            }
            assert!(new == new[..2].repeat(512), "screen {number} is torn: {}", new.escape_ascii());
            let round = usize::from(new[0] - 33) * 90 + usize::from(new[1] - 33);
            assert!(round >= saved, "screen {number} is of round {round}, after {saved} was saved");
        }
    }
}

#[test]
fn cmforths_blocks_survive() {
    survives(&["cmforth", "--disk", "a.blk"], CMFORTH, &fresh(8), 0);
}

#[test]
fn f83s_blocks_survive_in_a_disk_and_in_its_folder() {
    survives(&["f83", "--disk", "a.blk"], F83, &fresh(8), 0);
    survives(&["f83", "-e", "OPEN A.BLK"], F83, &fresh(8), 0);
}

#[test]
fn figs_screens_survive_in_each_size_of_sector() {
    for screens in [80, 100, 8] {
        survives(&["fig", "--disk", "a.blk"], FIG, &fresh(screens), 0);
    }
}

#[test]
fn polyforths_blocks_survive_on_the_serial_disk() {
    survives(&["polyforth", "--disk", "a.blk"], POLYFORTH, &fresh(8), 0);
}

#[test]
fn polyforths_blocks_and_their_neighbours_survive_in_the_flash() {
    let folder = Folder::new();
    folder.run(&["disk", "polyforth", "-o", "pf.blk"]).ok();
    let mut disk = folder.read("pf.blk");
    disk[400 * 1024..408 * 1024].copy_from_slice(&fresh(8));
    survives(&["polyforth", "--disk", "a.blk"], &POLYFORTH.replace("BLOCK", "400 + BLOCK"), &disk, 400);
}

#[test]
fn the_text_form_survives() {
    let text = fourfold_blocks::unpack(&fresh(8), fourfold_blocks::Shape::STANDARD);
    survives(&["f83", "--disk", "a.blk"], F83, text.as_bytes(), 0);
}
