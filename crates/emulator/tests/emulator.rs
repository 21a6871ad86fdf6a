//! The emulator as a Rust program uses it.

use fourfold_emulator::{Emulator, Error, ErrorKind, MemoryFiles, Source, Text};
use fourfold_machine::MemoryDisk;
use fourfold_systems::{Format, Settings, TABLE};

fn forths() -> impl Iterator<Item = &'static str> {
    TABLE.iter().filter(|system| system.has_prompt()).map(|system| system.name())
}

fn place(error: &Error) -> (Option<&str>, Option<u32>, Option<usize>) {
    (error.file(), error.screen(), error.line())
}

/// A disk with this text as screen 1.
fn screens(text: &str) -> Vec<u8> {
    [vec![b' '; 1024], fourfold_blocks::screen(text).unwrap(), vec![b' '; 2048]].concat()
}

#[test]
fn eval_gives_only_what_the_program_printed() {
    for system in forths() {
        let mut forth = Emulator::new(system).unwrap();
        assert_eq!(forth.eval("6 7 * .").unwrap(), "42 ", "{system}");
        assert_eq!(forth.eval(": SQ\r\n  DUP * ;\n3 SQ . CR 4 SQ .").unwrap(), "9 \n16 ", "{system}");
        assert_eq!(forth.eval("").unwrap(), "", "{system}");
    }
}

#[test]
fn an_error_has_its_place_and_drops_the_rest_and_the_emulator_goes_on() {
    for system in forths() {
        let mut forth = Emulator::new(system).unwrap();
        let error = forth.eval(": SQ DUP * ;  1 .\n2 NOPE\n3 .").unwrap_err();
        assert_eq!((error.kind(), place(&error)), (ErrorKind::Program, (Some("<eval>"), None, Some(2))));
        assert!(error.message().starts_with("NOPE") && error.output() == "1 ", "{error:?}");
        assert_eq!(error.to_string(), format!("<eval>:2: {}\n    2 NOPE", error.message()));
        assert_eq!(forth.eval("12 SQ .").unwrap(), "144 ", "{system}");
    }
}

#[test]
fn the_emulator_goes_on_after_each_way_of_not_finishing() {
    let long = format!(": HALF\n{}", "1 ".repeat(200));
    let faults = [
        (": HALF 1", ErrorKind::Program, "the input ends inside a definition"),
        ("KEY .", ErrorKind::Program, "the program waits for a key"),
        (&long, ErrorKind::Program, "the line is longer than"),
        ("INCLUDE absent.fs", ErrorKind::Program, "cannot read absent.fs"),
        (": SPIN BEGIN AGAIN ;  SPIN", ErrorKind::Stopped, "stopped at the limit of 5000000 cycles"),
    ];
    for system in forths() {
        let mut forth = Emulator::builder(system).cycle_limit(5_000_000).build().unwrap();
        forth.eval(": SQ DUP * ;").unwrap();
        for (text, kind, message) in faults {
            let error = forth.eval(text).unwrap_err();
            assert!(error.kind() == kind && error.message().starts_with(message), "{system}: {error:?}");
            assert_eq!(forth.eval("12 SQ .").unwrap(), "144 ", "{system} after {text}");
        }
    }
}

#[test]
fn a_program_that_has_ended_stays_ended_until_a_snapshot_is_restored() {
    for system in forths() {
        let mut forth = Emulator::new(system).unwrap();
        forth.eval(": SQ DUP * ;  12").unwrap();
        let snapshot = forth.save().unwrap();
        assert_eq!(forth.eval("1 . BYE\n2 .").unwrap().trim(), "1", "{system}");
        assert_eq!(forth.eval("3 .").unwrap_err().message(), "the program has ended");
        forth.restore("a.snap", snapshot.clone()).unwrap();
        let mut other = Emulator::builder(system).snapshot("a.snap", snapshot).build().unwrap();
        assert_eq!([forth.eval("SQ .").unwrap(), other.eval("SQ .").unwrap()], ["144 "; 2], "{system}");
    }
}

#[test]
fn includes_start_from_their_own_folder_and_an_error_names_the_lines_that_led_there() {
    let files = MemoryFiles::default()
        .with("app.fs", "INCLUDE lib/a.fs\nREQUIRE lib/../lib/b.fs\nINCLUDE bad.fs")
        .with("lib/a.fs", "REQUIRE b.fs  2 .")
        .with("lib/b.fs", "1 .")
        .with("bad.fs", "\n\nNOPE");
    let error = Emulator::builder("fig").files(files).build().unwrap().include("app.fs").unwrap_err();
    assert_eq!((place(&error), error.output()), ((Some("bad.fs"), None, Some(3)), "1 2 "));
    assert!(error.to_string().ends_with("\napp.fs:3: included from here"), "{error}");
}

#[test]
fn an_error_in_a_block_file_has_its_screen() {
    for system in forths() {
        let files = MemoryFiles::default().with("A.BLK", screens("7 .\n\nNOPE"));
        let builder = Emulator::builder(system).files(files).source(Source::BlockFile("A.BLK".into()));
        let error = builder.build().unwrap().run().unwrap_err();
        assert_eq!((place(&error), error.output()), ((Some("A.BLK"), Some(1), Some(2)), "7 "), "{system}");
    }
}

#[test]
fn what_the_guest_writes_can_be_read_from_its_disk() {
    let mut forth = Emulator::builder("f83").disk(MemoryDisk::new("A.BLK", screens(""))).build().unwrap();
    forth.eval("65 2 BLOCK C! UPDATE FLUSH").unwrap();
    assert_eq!(forth.disk(0).unwrap().read_block(2).unwrap()[..2], *b"A ");
}

#[test]
fn an_image_gives_its_transcript_unless_it_has_its_map() {
    let system = fourfold_systems::find("fig").unwrap();
    let hardware = system.configure(&Settings::default()).unwrap();
    let hex = hardware.write_image(&system.image(), Format::Ihex).unwrap().remove(0).bytes;
    let builder = || Emulator::builder("fig").image_file("rom.hex", hex.clone());
    assert!(builder().build().unwrap().eval("6 7 * .").unwrap().contains("6 7 * . 42"));
    assert_eq!(builder().symbol_map(system.image().map()).build().unwrap().eval("6 7 * .").unwrap(), "42 ");
}

#[test]
fn the_bare_chip_runs_the_program_that_it_is_built_with() {
    let files = MemoryFiles::default().with("uart.ga", "\n\nnope");
    let source = || Text::new("a.ga", "node 708\ninclude uart.ga");
    let error = Emulator::builder("ga144").files(files).source(source()).build().unwrap_err();
    assert_eq!((error.kind(), place(&error)), (ErrorKind::Program, (Some("uart.ga"), None, Some(3))));

    let pin = Text::new("a.ga", "node 300 : main io b! 0x30000 !b warm ;");
    let mut chip = Emulator::builder("ga144").option("watch-pins", "").source(pin).build().unwrap();
    assert!(chip.eval("1 .").unwrap_err().message().starts_with("ga144 has no prompt"));
    chip.run().unwrap();
    assert!(chip.take_notes().iter().any(|note| note.contains("300.17")));
}

#[test]
fn a_wrong_choice_is_refused_by_name() {
    let disk = |name| MemoryDisk::new(name, Vec::new());
    let choices = [
        (Emulator::builder("f38"), "there is no emulated system 'f38'; there are cmforth, f83"),
        (Emulator::builder("cmforth").board("huge"), "huge"),
        (Emulator::builder("f83").board("kit"), "f83 does not take --board"),
        (Emulator::builder("cmforth").disk(disk("a")).disk(disk("b")), "cmforth has no drive for b"),
        (Emulator::builder("cmforth").disk_file("absent.blk"), "cannot read absent.blk"),
        (Emulator::builder("fig").symbol_map("nonsense"), "cannot use the symbol map"),
        (Emulator::builder("fig").snapshot("a.snap", "nonsense"), "a.snap: not a Fourfold snapshot"),
    ];
    for (builder, message) in choices {
        let error = builder.build().unwrap_err();
        assert!(error.kind() == ErrorKind::Usage && error.message().contains(message), "{error}");
    }
}

#[test]
fn an_error_of_the_host_forth_is_the_same_kind_of_value() {
    let mut forth = fourfold_forth::Forth::new(fourfold_forth::NoFiles);
    let error = Error::from(forth.evaluate_named("tool.fs", "1\nNOPE".into()).unwrap_err());
    assert_eq!((error.kind(), place(&error)), (ErrorKind::Program, (Some("tool.fs"), None, Some(2))));
}
