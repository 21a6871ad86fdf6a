//! Disks that another program changes during a run.

use std::fs;

use crate::harness::{Folder, LiveRun, screens};

/// Each way of having a disk. `X` stands for the file, and the line makes it the one that block numbers mean.
const MACHINES: [(&[&str], &str); 7] = [
    (&["cmforth", "--disk", "X"], ""),
    (&["f83", "--disk", "X"], ""),
    (&["fig", "--disk", "X"], ""),
    (&["polyforth", "--disk", "X"], ""),
    (&["polyforth", "--engine", "chip", "--disk", "X"], ""),
    (&["forth", "--disk", "X"], ""),
    (&["f83"], "OPEN A.BLK"),
];

fn text_form(texts: &[&str]) -> Vec<u8> {
    fourfold_blocks::unpack(&screens(texts), fourfold_blocks::Shape::STANDARD).into()
}

/// Does a test on each machine with each form that it takes. `a.blk` starts with these screens.
fn each_disk(start: &[&str], test: impl Fn(&Folder, LiveRun, fn(&[&str]) -> Vec<u8>, &str)) {
    for (options, line) in MACHINES {
        for form in [screens, text_form].into_iter().take(if line.is_empty() { 2 } else { 1 }) {
            let folder = Folder::new();
            let options =
                Vec::from_iter(options.iter().map(|&word| if word == "X" { "a.blk" } else { word }));
            let mut run = LiveRun::start(folder.write("a.blk", form(start)), &options);
            run.say(line);
            // A block of FIG's is half a screen.
            test(&folder, run, form, if options[0] == "fig" { "2" } else { "1" });
        }
    }
}

#[test]
fn load_gives_the_new_code_after_an_edit_in_place_or_a_replacement() {
    each_disk(&["", "11 ."], |folder, mut run, form, block| {
        assert_eq!(run.say(&format!("1 LOAD {block} BLOCK DROP")), "11 ");
        folder.write("a.blk", form(&["", "22 ."]));
        assert_eq!(run.say("1 LOAD"), "22 ");
        fs::rename(folder.write("new", form(&["", "2 LOAD", "33 ."])).path("new"), folder.path("a.blk"))
            .unwrap();
        assert_eq!(run.say("EMPTY-BUFFERS 1 LOAD"), "33 ");
        folder.write("a.blk", form(&["", "44 ."]));
        assert_eq!(run.say("1 LOAD"), "44 ");
        assert_eq!(run.end("").err, "");
    });
}

#[test]
fn a_buffer_that_was_read_before_an_edit_is_not_written_over_it() {
    each_disk(&["", "11 ."], |folder, mut run, form, block| {
        run.say(&format!("16705 {block} BLOCK ! UPDATE"));
        folder.write("a.blk", form(&["", "22 ."]));
        let outcome = run.end("FLUSH 77 .");
        outcome.fails(3, "another run or program has written it");
        assert_eq!((outcome.out, folder.read("a.blk")), (String::new(), form(&["", "22 ."])));
    });
}

#[test]
fn a_write_keeps_an_edit_that_is_elsewhere_or_has_been_read() {
    each_disk(&["", "ab", ""], |folder, mut run, form, block| {
        // The systems' cells differ, so the new one is copied from the next screen.
        let change = format!("{block} 2 * BLOCK @  {block} BLOCK ! UPDATE");
        folder.write("a.blk", form(&["", "a", "b"]));
        run.say(&format!("EMPTY-BUFFERS {change}"));
        folder.write("a.blk", form(&["elsewhere", "a", "b"]));
        run.say("FLUSH");
        assert_eq!(folder.read("a.blk"), form(&["elsewhere", "b", "b"]));
        folder.write("a.blk", form(&["elsewhere", "c\nread again", "d"]));
        run.end(&format!("EMPTY-BUFFERS {change} FLUSH")).ok();
        assert_eq!(folder.read("a.blk"), form(&["elsewhere", "d\nread again", "d"]));
    });
}

#[test]
fn polyforths_flash_follows_an_edit_and_does_not_write_over_one() {
    for engine in ["vm", "chip"] {
        let folder = Folder::new();
        folder.run(&["disk", "polyforth", "-o", "pf.blk"]).ok();
        let mut disk = folder.read("pf.blk");
        let mut edit = |block: usize, text: &str| {
            disk[block * 1024..][..text.len()].copy_from_slice(text.as_bytes());
            folder.write("pf.blk", &disk);
            disk.clone()
        };
        edit(401, "11 .");
        let mut run = LiveRun::start(&folder, &["polyforth", "--engine", engine, "--disk", "pf.blk"]);
        assert_eq!(run.say("401 LOAD"), "11 ");
        edit(401, "22 .");
        assert_eq!(run.say("401 LOAD"), "22 ");
        // The neighbour is erased and programmed with it.
        run.say("x3333 401 BLOCK ! UPDATE");
        edit(400, "neighbour");
        run.say("FLUSH");
        assert!(folder.read("pf.blk") == edit(401, "33"), "{engine}");
        run.say("x3434 401 BLOCK ! UPDATE");
        let edited = edit(401, "55");
        run.end("FLUSH").fails(3, "another run or program has written it");
        assert!(folder.read("pf.blk") == edited, "{engine}");
    }
}

#[test]
fn a_disk_that_is_made_after_the_start_is_read() {
    for (options, _) in &MACHINES[..6] {
        let folder = Folder::new();
        let mut run = LiveRun::start(&folder, &[&options[..options.len() - 1], &["a.txt"]].concat());
        run.say("");
        folder.write("a.txt", text_form(&["", "11 ."]));
        assert_eq!(run.end("1 LOAD").ok(), "11 ", "{options:?}");
    }
}

#[test]
fn a_disk_that_is_missing_or_malformed_is_an_error_only_while_it_is_so() {
    type Spoiler = fn(&Folder);
    let spoilers: [(Spoiler, &str); 4] = [
        (|folder| fs::remove_file(folder.path("a.txt")).unwrap(), "no longer exists"),
        (|folder| _ = folder.write("a.txt", ""), "has been emptied"),
        (|folder| _ = folder.write("a.txt", "%% fourfold blocks 1\n%% scren 1\n"), "a.txt:2: expected"),
        (|folder| _ = folder.write("a.txt", b"\x1F\x8B\x08"), "gzip"),
    ];
    for ((spoil, message), system) in spoilers.into_iter().zip(["cmforth", "f83", "fig", "forth"]) {
        let (folder, good) = (Folder::new(), text_form(&["", "11 ."]));
        let mut run = LiveRun::start(folder.write("a.txt", &good), &[system, "--disk", "a.txt"]);
        run.say("1 LOAD");
        spoil(&folder);
        assert_eq!(run.say("5 ."), "5 ");
        folder.write("a.txt", text_form(&["", "22 ."]));
        assert_eq!(run.say("1 LOAD"), "22 ");
        spoil(&folder);
        run.end("1 LOAD").fails(3, message);
    }
}

#[test]
fn any_word_sees_an_edit_and_no_word_of_the_users_is_run_for_it() {
    each_disk(&["", "11 .", ""], |folder, mut run, form, block| {
        run.say(": RL 1 LOAD ;  : EMPTY-BUFFERS 99 . ;");
        assert_eq!(run.say("RL"), "11 ");
        folder.write("a.blk", form(&["", "22 .", ""]));
        assert_eq!(run.say("RL"), "22 ");
        run.say(&format!("{block} 2 * BLOCK 16705 SWAP ! UPDATE"));
        folder.write("a.blk", form(&["", "33 .", ""]));
        assert_eq!(run.say("FLUSH RL"), "33 ");
        run.end("").ok();
        assert!(folder.read("a.blk") != form(&["", "33 .", ""]));
    });
}

#[test]
fn a_change_that_awaits_its_update_outlasts_an_edit_of_another_block() {
    each_disk(&["", "ab", "b"], |folder, mut run, form, block| {
        run.say(&format!("{block} 2 * BLOCK @  {block} BLOCK !"));
        folder.write("a.blk", form(&["elsewhere", "ab", "b"]));
        run.say("");
        assert_eq!(run.end("UPDATE FLUSH").err, "");
        assert!(folder.read("a.blk") != form(&["elsewhere", "ab", "b"]));
    });
}

#[test]
fn a_buffer_that_the_guest_has_changed_is_kept_with_a_warning() {
    for system in crate::harness::FORTHS {
        let (folder, block) = (Folder::new(), if system == "fig" { 2 } else { 1 });
        let mut run =
            LiveRun::start(folder.write("a.blk", screens(&["", "11 ."])), &[system, "--disk", "a.blk"]);
        run.say(&format!("65 {block} BLOCK !"));
        folder.write("a.blk", screens(&["", "22 ."]));
        assert_eq!(run.say(&format!("{block} BLOCK @ .")), "65 ", "{system}");
        run.end("").fails(0, "is kept until EMPTY-BUFFERS");
    }
}

#[test]
fn f83_copies_the_new_text_and_learns_the_new_length_of_a_file_that_is_not_current() {
    let folder = Folder::new();
    folder.write("a.blk", screens(&["", "11 .", ""])).write("b.blk", screens(&[""]));
    let mut run = LiveRun::start(&folder, &["f83"]);
    run.say("OPEN A.BLK 1 LOAD OPEN B.BLK");
    folder.write("a.blk", screens(&["", "22 .", "", "33 ."]));
    assert_eq!(run.say("A.BLK CAPACITY . 3 LOAD 1 2 COPY FLUSH"), "4 33 ");
    assert_eq!(folder.read("a.blk"), screens(&["", "22 .", "22 .", "33 ."]));
    run.end("").ok();
}

#[test]
fn the_debugger_replays_the_emptying_of_a_buffer() {
    // The edit is the debugged run's own: it writes through the folder to the file that is its disk.
    let folder = Folder::new();
    folder.write("a.blk", screens(&["", "11 ."]));
    std::fs::hard_link(folder.path("a.blk"), folder.path("b.blk")).unwrap();
    let commands = [
        "type : MARK ; 1 LOAD",
        "type OPEN B.BLK 1 BLOCK 2 50 FILL UPDATE SAVE-BUFFERS OPEN A.BLK 1 BLOCK DROP",
        "continue",
        "break MARK",
        "type 1 BLOCK C@ MARK DROP",
        "continue",
        "continue",
        "reverse-continue",
        "stack",
    ];
    let arguments =
        ["debug", "f83", "--disk", "a.blk"].into_iter().chain(commands.iter().flat_map(|it| ["-x", it]));
    let out = folder.run(&Vec::from_iter(arguments)).ok();
    assert!(out.ends_with("<1> 50\n"), "{out}");
}
