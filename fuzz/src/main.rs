//! A libFuzzer target for each parser. The variable `PARSER` chooses one.

#![no_main]

use std::sync::LazyLock;

use fourfold_ga::{Options, Rom, Source};
use fourfold_machine::records::Records;
use fourfold_machine::{Cycles, Image, Outside};
use fourfold_systems::{NamedFile, Settings, System};

static PARSER: LazyLock<String> = LazyLock::new(|| std::env::var("PARSER").expect("PARSER names a target"));
static SYSTEM: LazyLock<&dyn System> =
    LazyLock::new(|| fourfold_systems::find(&PARSER).expect("no such target"));
static OWN_IMAGE: LazyLock<Image> = LazyLock::new(|| SYSTEM.image());

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let text = String::from_utf8_lossy(input);
    match PARSER.as_str() {
        "ga" => assembler(&text),
        "blocks" => blocks(input),
        "dump" => dump(input),
        "stimulus" => stimulus(&text),
        "records" => records(input),
        "map" => map(&text),
        "exe" => run_file(fourfold_systems::find("f83").unwrap(), [b"MZ", input].concat(), None),
        _ => image(input),
    }
});

/// What follows a NUL is the text of every included file.
fn assembler(text: &str) {
    let (main, included) = text.split_once('\0').unwrap_or((text, ""));
    let source = Source { name: "main.ga".into(), text: main.into() };
    match fourfold_ga::assemble(&[source], &mut |_| Ok(included.into()), &Options::default()) {
        Ok(program) => _ = (program.listing(), program.json(), program.async_stream(), program.spi_image()),
        Err(error) => assert!(error.to_string().ends_with('^')),
    }
}

/// The input is tried as a block file, and as the text form after its first line.
fn blocks(input: &[u8]) {
    let text = fourfold_blocks::unpack(input, fourfold_blocks::Shape::STANDARD);
    assert_eq!(fourfold_blocks::pack(text.as_bytes()).unwrap().bytes, input);
    if let Ok(blocks) = fourfold_blocks::pack(&[b"%% fourfold blocks 1", input].concat())
        && blocks.bytes.len() < 1 << 16
    {
        let _ = fourfold_blocks::clean(&blocks);
    }
}

fn dump(input: &[u8]) {
    if let Ok(rom) = Rom::from_dump(input) {
        assert_eq!(Rom::from_dump(rom.dump().as_bytes()), Ok(rom));
    }
}

/// A stimulus that is accepted is put on the pins of a chip that runs its ROM.
fn stimulus(text: &str) {
    let mut settings = Settings::default();
    settings.set("pins", text);
    run(fourfold_systems::find("ga144").unwrap(), &Image::default(), &settings);
}

/// The input is tried as it is, and as the fields of records with the right counts and checksums.
fn records(input: &[u8]) {
    for format in [Records::IntelHex, Records::Motorola] {
        let sound: String = input.split(|&byte| byte == b'\n').map(|fields| record(format, fields)).collect();
        for span in [input, sound.as_bytes()].into_iter().filter_map(|file| format.read(file).ok()) {
            if let (Ok(text), 1..1024) = (format.write(span.start, &span.bytes), span.bytes.len()) {
                assert_eq!(format.read(text.as_bytes()).unwrap(), span);
            }
        }
    }
}

fn record(format: Records, fields: &[u8]) -> String {
    let (mark, count, fields, total) = match (format, fields) {
        (Records::Motorola, [kind, rest @ ..]) => (format!("S{}", kind % 10), rest.len() + 1, rest, 0xFF),
        _ => (":".into(), fields.len().saturating_sub(3), fields, 0u8),
    };
    let bytes = [&[count as u8], fields].concat();
    let checksum = bytes.iter().fold(total, |rest, &byte| rest.wrapping_sub(byte));
    let digits: String = bytes.iter().chain([&checksum]).map(|byte| format!("{byte:02X}")).collect();
    format!("{mark}{digits}\n")
}

/// Each system lists its own image by the symbols of a map that has the right first line.
fn map(text: &str) {
    static IMAGES: LazyLock<[(&dyn System, Image); 3]> = LazyLock::new(|| {
        let systems = ["cmforth", "fig", "polyforth"].map(|name| fourfold_systems::find(name).unwrap());
        systems.map(|system| (system, Image::foreign(system.image().bytes)))
    });
    let (system, mut image) = IMAGES[text.len() % IMAGES.len()].clone();
    if image.adopt_map(&(image.map() + text)).is_ok() {
        let names: Vec<String> = image.symbols.iter().map(|symbol| symbol.name.clone()).collect();
        let _ = (system.guest(&image), system.disassemble(&image, &names));
    }
}

/// The first byte says whether the rest is a file, or changes to our own image: two bytes of place and a value.
fn image(input: &[u8]) {
    let [kind, rest @ ..] = input else { return };
    if kind & 1 == 0 || OWN_IMAGE.bytes.is_empty() {
        return run_file(*SYSTEM, rest.to_vec(), None);
    }
    let mut bytes = OWN_IMAGE.bytes.clone();
    for change in rest.chunks_exact(3) {
        let place = usize::from(u16::from_be_bytes([change[0], change[1]])) % bytes.len();
        bytes[place] = change[2];
    }
    run_file(*SYSTEM, bytes, (kind & 2 != 0).then(|| &*OWN_IMAGE));
}

fn run_file(system: &dyn System, bytes: Vec<u8>, symbols_from: Option<&Image>) {
    // A cold start, since polyFORTH would otherwise load its whole system for each input.
    let mut settings = Settings::default();
    settings.set("cold", "");
    let Ok(mut image) = system.image_in(&[NamedFile { name: "image".into(), bytes }]) else {
        return;
    };
    image.symbols = symbols_from.map(|own| own.symbols.clone()).unwrap_or_default();
    let _ = (system.guest(&image), system.disassemble(&image, &[]));
    run(system, &image, &settings);
}

fn run(system: &dyn System, image: &Image, settings: &Settings) {
    let mut outside = Outside::default();
    outside.console.typed.extend(b"1 .\r");
    if let Ok(mut machine) = system.configure(settings).and_then(|hardware| hardware.machine(image, &mut outside)) {
        machine.run(Cycles(20_000), &mut outside);
    }
}
