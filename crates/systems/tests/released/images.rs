//! Images with their maps, and system disks.

use fourfold_machine::{Image, MemoryDisk, Outside};
use fourfold_systems::polyforth::Engine;
use fourfold_systems::{Session, Setup, System, find};

use crate::{default_disks, enter, fixture, is_followed};

fn image(system: &dyn System) -> Image {
    let [file, map] = ["bin", "map"].map(|kind| fixture(&format!("format1/{}-app.{kind}", system.name())));
    let mut image = system.read_image(&[file], &Setup::default()).unwrap();
    image.adopt_map(str::from_utf8(&map.bytes).unwrap()).unwrap();
    image
}

fn with_disk(system: &dyn System) -> Outside {
    let blocks = fourfold_blocks::pack(&fixture(&format!("format1/{}.txt", system.name())).bytes).unwrap();
    let mut outside = Outside::default();
    outside.disks.push(Box::new(MemoryDisk::new("old.txt", blocks.bytes)));
    system.add_disks(&mut outside.disks);
    outside
}

#[test]
fn an_image_is_followed_by_its_map() {
    let engines = ["cmforth", "f83", "fig", "polyforth"].map(|name| (name, Engine::Vm));
    for (name, engine) in engines.into_iter().chain([("polyforth", Engine::Chip)]) {
        let (system, setup) = (find(name).unwrap(), Setup { engine, ..Setup::default() });
        let mut session = Session::start(system, image(system), &setup, default_disks(system)).unwrap();
        assert_eq!(enter(&mut session, "7 CUBE ."), ("343 ".into(), None), "{name}");
        is_followed(&mut session, "CUBE");
    }
}

#[test]
fn more_words_can_be_built_into_an_image() {
    for system in ["cmforth", "f83", "fig", "polyforth"].map(|name| find(name).unwrap()) {
        let start = |image| Session::start(system, image, &Setup::default(), default_disks(system)).unwrap();
        let mut session = start(image(system));
        enter(&mut session, ": C2 CUBE . ;");
        let built = system.capture(session.image(), session.machine()).unwrap();
        assert_eq!(enter(&mut start(built), "2 C2"), ("8 ".into(), None), "{}", system.name());
    }
}

#[test]
fn a_polyforth_system_disk_uses_the_flash_and_the_clock_on_both_engines() {
    let system = find("polyforth").unwrap();
    for engine in [Engine::Vm, Engine::Chip] {
        let setup = Setup { engine, ..Setup::default() };
        let mut session = Session::start(system, system.image(), &setup, with_disk(system)).unwrap();
        let line = ": OLD ;  1 MS  42 300 BLOCK ! UPDATE FLUSH EMPTY-BUFFERS  300 BLOCK @ .";
        assert_eq!(enter(&mut session, line), ("42 ".into(), None));
        is_followed(&mut session, "OLD");
    }
}

#[test]
fn the_programs_on_a_fig_disc_load_on_todays_rom() {
    let system = find("fig").unwrap();
    let mut session = Session::start(system, system.image(), &Setup::default(), with_disk(system)).unwrap();
    for screen in [6, 10, 20] {
        assert_eq!(enter(&mut session, &format!("{screen} LOAD FORTH")).1, None, "screen {screen}");
    }
}

#[test]
fn a_cmforth_disk_compiles_itself_on_todays_prom() {
    let system = find("cmforth").unwrap();
    let mut session = Session::start(system, system.image(), &Setup::default(), with_disk(system)).unwrap();
    let rebuild = system.rebuild().unwrap();
    assert_eq!(enter(&mut session, rebuild.command).1, None);
    let prom = (rebuild.result)(session.machine(), &mut MemoryDisk::new("unused", Vec::new())).unwrap();
    let built = Image::foreign(prom);
    let mut session = Session::start(system, built, &Setup::default(), default_disks(system)).unwrap();
    assert!(enter(&mut session, "6 7 * .").0.contains("42"));
}
