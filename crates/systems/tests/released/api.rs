//! Code that was written against release 0.1 works as it did, whether it calls `System` or implements it.

#![allow(deprecated)]

use fourfold_machine::{Cycles, Image, Machine, Outside};
use fourfold_systems::polyforth::Engine;
use fourfold_systems::{
    Error, Format, Guest, Moment, NamedFile, OutputFile, SYSTEMS, Session, Setup, System, find, lens,
};

use crate::{default_disks, enter};

fn start(system: &'static dyn System, setup: &Setup) -> Session {
    Session::start(system, system.image(), setup, default_disks(system)).unwrap()
}

#[test]
fn a_setup_chooses_the_hardware() {
    let [cmforth, _, fig, polyforth, _] = SYSTEMS;
    let mut small = start(cmforth, &Setup { board: Some("small".into()), ..Setup::default() });
    assert!(enter(&mut small, "CREATE A 5000 ALLOT").1.is_some());
    assert!(enter(&mut start(cmforth, &Setup::default()), "CREATE A 5000 ALLOT").1.is_none());

    let mut setup = Setup::default();
    setup.ww.inputs[2] = 65;
    assert_eq!(enter(&mut start(fig, &setup), "2 P@ .").0, "65 ");

    let chip = start(polyforth, &Setup { engine: Engine::Chip, ..Setup::default() });
    assert_eq!(lens::grid(chip.machine()).len(), 144);
    assert_eq!(lens::node_lens(&chip, 105).unwrap().node(), Some(105));
}

#[test]
fn every_released_option_is_still_taken() {
    for system in SYSTEMS {
        assert!(!system.options().is_empty());
        for option in system.options() {
            assert!(system.option_specs().iter().any(|spec| spec.name == &option[2..]), "{option}");
        }
    }
}

/// It has just the methods that the release required, and borrows cmFORTH's board.
struct Outsider;

impl System for Outsider {
    fn name(&self) -> &'static str {
        "outsider"
    }

    fn options(&self) -> &'static [&'static str] {
        &[]
    }

    fn image(&self) -> Image {
        SYSTEMS[0].image()
    }

    fn read_image(&self, files: &[NamedFile], setup: &Setup) -> Result<Image, Error> {
        SYSTEMS[0].read_image(files, setup)
    }

    fn write_image(&self, image: &Image, format: Format, setup: &Setup) -> Result<Vec<OutputFile>, Error> {
        SYSTEMS[0].write_image(image, format, setup)
    }

    fn disassemble(&self, image: &Image, words: &[String]) -> Result<String, Error> {
        SYSTEMS[0].disassemble(image, words)
    }

    fn machine(
        &self,
        image: &Image,
        setup: &Setup,
        outside: &mut Outside,
    ) -> Result<Box<dyn Machine>, Error> {
        SYSTEMS[0].machine(image, setup, outside)
    }

    fn drives(&self) -> usize {
        1
    }

    fn guest(&self, image: &Image) -> Option<Box<dyn Guest>> {
        SYSTEMS[0].guest(image)
    }

    fn capture(&self, image: &Image, machine: &dyn Machine) -> Result<Image, Error> {
        SYSTEMS[0].capture(image, machine)
    }
}

#[test]
fn a_system_from_outside_the_table_runs_and_is_debugged() {
    assert!(find("outsider").is_none());
    let (setup, image) = (Setup::default(), Outsider.image());
    let bytes = Outsider.write_image(&image, Format::Ihex, &setup).unwrap().remove(0).bytes;
    assert!(
        Outsider.read_image(&[NamedFile { name: "rom".into(), bytes }], &setup).unwrap().bytes == image.bytes
    );

    let mut session = start(&Outsider, &setup);
    let moment: Moment = session.moment();
    assert_eq!(enter(&mut session, "6 7 * .").0, "42 ");
    assert_eq!(lens::lenses(&session).len(), 1);
    session.return_to(&moment);
    assert_eq!(session.machine().cycles(), Cycles(0));
}
