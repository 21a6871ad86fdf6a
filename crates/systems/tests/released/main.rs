//! What earlier releases stored still opens, and behaves as it did.

mod api;
mod entry_points;
mod images;
mod names;
mod snapshots;

use std::path::PathBuf;

use fourfold_machine::{Cycles, Outside};
use fourfold_systems::{Event, GuestError, NamedFile, Session, System, Voice};

fn path(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/released", name].iter().collect()
}

fn fixture(name: &str) -> NamedFile {
    NamedFile { name: name.into(), bytes: std::fs::read(path(name)).unwrap() }
}

fn default_disks(system: &dyn System) -> Outside {
    let mut outside = Outside::default();
    system.add_disks(&mut outside.disks);
    outside
}

/// Types a line, and gives what the program printed and its error.
fn enter(session: &mut Session, line: &str) -> (String, Option<GuestError>) {
    session.type_line(line.as_bytes()).unwrap();
    let mut error = None;
    for _ in 0..100_000 {
        match session.run(Cycles(100_000)) {
            Event::Failed(failure) => error = Some(failure),
            Event::Wants(_) => {
                let printed = session.take_output().into_iter().filter(|(voice, _)| *voice == Voice::Program);
                return (printed.map(|(_, bytes)| String::from_utf8(bytes).unwrap()).collect(), error);
            }
            Event::Running | Event::Polling(_) => {}
            other => panic!("{line}: {other:?}"),
        }
    }
    panic!("{line} does not end")
}

/// Tries all that depends on knowing the guest's addresses. The guest is at its prompt, and has this word.
fn is_followed(session: &mut Session, word: &str) {
    let system = session.system().name();
    assert_eq!(enter(session, ": ANSWER 6 7 * . ;  ANSWER"), ("42 ".into(), None), "{system}");
    for name in [word, "ANSWER"] {
        assert!(session.words().iter().any(|symbol| symbol.name == name), "{system} has no {name}");
    }

    let screen = fourfold_blocks::screen("\n\nNONESUCH").unwrap();
    session.outside().disks[0].write_padded(190 * 1024, &screen).unwrap();
    let reopen = if system == "f83" { "EMPTY-BUFFERS ALSO DOS OPEN-FILE PREVIOUS" } else { "" };
    let error = enter(session, &format!("{reopen} 190 LOAD")).1.expect("an error");
    let place = error.screen.expect("a place");
    assert_eq!((place.screen, place.line, place.text.trim_ascii()), (190, 2, &b"NONESUCH"[..]), "{system}");

    enter(session, "7 BLOCK DROP UPDATE");
    assert_eq!(session.unsaved_blocks(), [7], "{system}");

    session.type_line(b": SPIN BEGIN AGAIN ;  SPIN").unwrap();
    while session.has_typed_ahead() {
        session.run(Cycles(100_000));
    }
    assert!(session.interrupt(), "{system}");
    assert_eq!(enter(session, "ANSWER").0, "42 ", "{system}");
}
