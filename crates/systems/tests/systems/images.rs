//! Damaged images and pin stimulus files.

use fourfold_machine::{Cycles, Outside, Stop};
use fourfold_systems::evb::Stimulus;
use fourfold_systems::{Format, NamedFile, System};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::hardware;

const FORTHS: [&str; 4] = ["cmforth", "f83", "fig", "polyforth"];

fn system(name: &str) -> &'static dyn System {
    fourfold_systems::find(name).unwrap()
}

fn files(bytes: Vec<u8>) -> [NamedFile; 1] {
    [NamedFile { name: "sample".into(), bytes }]
}

#[test]
fn a_rom_reads_back_from_each_format() {
    for system in ["cmforth", "fig"].map(system) {
        for format in [Format::Bin, Format::Ihex, Format::Srec] {
            let file = hardware(system.name(), &[]).write_image(&system.image(), format).unwrap().remove(0);
            let read = system.image_in(&files(file.bytes)).unwrap();
            assert!(read.bytes == system.image().bytes, "{} as {format}", system.name());
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::with_cases(100)
    })]

    #[test]
    fn a_damaged_image_is_refused_by_name_or_runs(
        name in select(&FORTHS[..]),
        damage in prop::collection::vec(any::<(Index, u8)>(), 1..200),
        cut in prop::option::weighted(0.3, any::<Index>()),
    ) {
        let (system, hardware) = (system(name), hardware(name, &[("cold", "")]));
        let own = system.image();
        let mut bytes = own.bytes;
        damage.iter().for_each(|(place, byte)| *place.get_mut(&mut bytes) = *byte);
        bytes.truncate(cut.map_or(bytes.len(), |cut| cut.index(bytes.len())));
        match system.image_in(&files(bytes)) {
            Err(error) => prop_assert!(error.to_string().starts_with("sample: "), "{error}"),
            Ok(mut image) => {
                image.symbols = own.symbols;
                let _ = (system.guest(&image), system.disassemble(&image, &[]));
                let mut outside = Outside::default();
                let mut machine = hardware.machine(&image, &mut outside).unwrap();
                let stop = machine.run(Cycles(20_000), &mut outside);
                prop_assert!(stop != Stop::Budget || machine.cycles() >= Cycles(20_000));
            }
        }
    }

    #[test]
    fn a_damaged_stimulus_is_read_or_refused_at_the_damaged_line(
        line in 0..3usize,
        place in 0..12usize,
        damage in "[-0-9.ezx# µ]{1,4}|inf|NaN|e999",
    ) {
        let mut lines = ["1.5us 300.17 6MHz", "0 009 0x1234", "1ms 709 0.9V"].map(String::from);
        lines[line].insert_str(place, &damage);
        if let Err(error) = lines.join("\n").parse::<Stimulus>() {
            prop_assert_eq!(error.line, line + 1);
        }
    }
}
