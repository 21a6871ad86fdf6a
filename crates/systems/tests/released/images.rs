//! Images with their maps, and system disks.

use fourfold_machine::{Image, MemoryDisk, Outside};
use fourfold_systems::{Session, Settings, System, find};

use crate::{default_disks, enter, fixture, is_followed};

fn image(system: &dyn System) -> Image {
    let [file, map] = ["bin", "map"].map(|kind| fixture(&format!("format1/{}-app.{kind}", system.name())));
    let mut image = system.image_in(&[file]).unwrap();
    image.adopt_map(str::from_utf8(&map.bytes).unwrap()).unwrap();
    image
}

fn switch_on(system: &'static dyn System, image: Image, engine: Option<&str>, outside: Outside) -> Session {
    let mut settings = Settings::default();
    engine.into_iter().for_each(|engine| settings.set("engine", engine));
    Session::switch_on(system, image, &*system.configure(&settings).unwrap(), outside).unwrap()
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
    let engines = ["cmforth", "f83", "fig", "polyforth"].map(|name| (name, None));
    for (name, engine) in engines.into_iter().chain([("polyforth", Some("chip"))]) {
        let system = find(name).unwrap();
        let mut session = switch_on(system, image(system), engine, default_disks(system));
        assert_eq!(enter(&mut session, "7 CUBE ."), ("343 ".into(), None), "{name}");
        is_followed(&mut session, "CUBE");
    }
}

#[test]
fn more_words_can_be_built_into_an_image() {
    for system in ["cmforth", "f83", "fig", "polyforth"].map(|name| find(name).unwrap()) {
        let start = |image| switch_on(system, image, None, default_disks(system));
        let mut session = start(image(system));
        enter(&mut session, ": C2 CUBE . ;");
        let built = system.capture(session.image(), session.machine()).unwrap();
        assert_eq!(enter(&mut start(built), "2 C2"), ("8 ".into(), None), "{}", system.name());
    }
}

#[test]
fn a_polyforth_system_disk_uses_the_flash_and_the_clock_on_both_engines() {
    let system = find("polyforth").unwrap();
    for engine in ["vm", "chip"].map(Some) {
        let mut session = switch_on(system, system.image(), engine, with_disk(system));
        let line = ": OLD ;  1 MS  42 300 BLOCK ! UPDATE FLUSH EMPTY-BUFFERS  300 BLOCK @ .";
        assert_eq!(enter(&mut session, line), ("42 ".into(), None));
        is_followed(&mut session, "OLD");
    }
}

#[test]
fn the_programs_on_a_fig_disc_load_on_todays_rom() {
    let system = find("fig").unwrap();
    let mut session = switch_on(system, system.image(), None, with_disk(system));
    for screen in [6, 10, 20] {
        assert_eq!(enter(&mut session, &format!("{screen} LOAD FORTH")).1, None, "screen {screen}");
    }
}

#[test]
fn a_cmforth_disk_compiles_itself_on_todays_prom() {
    let system = find("cmforth").unwrap();
    let mut session = switch_on(system, system.image(), None, with_disk(system));
    let rebuild = system.rebuild().unwrap();
    assert_eq!(enter(&mut session, rebuild.command).1, None);
    let prom = (rebuild.result)(session.machine(), &mut MemoryDisk::new("unused", Vec::new())).unwrap();
    let built = Image::foreign(prom);
    let mut session = switch_on(system, built, None, default_disks(system));
    assert!(enter(&mut session, "6 7 * .").0.contains("42"));
}
