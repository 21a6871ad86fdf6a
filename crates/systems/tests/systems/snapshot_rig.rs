//! A program for each machine that computes, prints and, where there is one, uses the disk.

use ciborium::Value;
use fourfold_machine::{Cycles, Image, Outside};
use fourfold_systems::{Event, Hardware, NamedFile, Session, System, Voice, find};

use crate::{Given, hardware};

/// The sum of the squares below 20 is 2470. It goes to the disk and back, and an error follows.
const FORTH: &str = ": SQUARES 0 20 0 DO I I * + DUP . LOOP ;
SQUARES 1+ 9 BLOCK ! UPDATE FLUSH EMPTY-BUFFERS 9 BLOCK @ . NONESUCH";

/// A cell of its blocks holds only a byte.
const CMFORTH: &str = ": SQUARES 0 19 FOR I I * + DUP . NEXT ;
SQUARES 2399 - 9 BLOCK ! UPDATE FLUSH 7 BLOCK DROP 8 BLOCK DROP
9 BLOCK @ 255 AND 2400 + . NONESUCH";

/// Prints each byte that it receives, plus one.
const SBC_ROM: [u8; 16] = [
    0x96, 0x80, // LDA  status
    0x44, // LSRA
    0x24, 0xFB, // BCC  *-3
    0x96, 0x81, // LDA  data
    0x4C, // INCA
    0x97, 0x81, // STA  data
    0x20, 0xF4, // BRA  *-10
    0, 0, 0xFF, 0xF0,
];

const PIPELINE: &str = include_str!("../../../../examples/ga144/pipeline.ga");
const UART: &str = include_str!("../../../../examples/ga144/uart.ga");

pub struct Case {
    pub system: &'static dyn System,
    pub image: Image,
    pub hardware: Box<dyn Hardware>,
    pub typed: &'static str,
    /// What the program prints if it has worked.
    pub answer: &'static str,
    /// The budget of each run. Where runs end is one of a machine's inputs.
    pub stride: u64,
    /// The program is so short that much of its time goes on finding that it waits for a key.
    pub idles_often: bool,
}

impl Case {
    fn new(system: &str, typed: &'static str, stride: u64, options: Given) -> Self {
        let (system, hardware) = (find(system).unwrap(), hardware(system, options));
        Self { system, image: system.image(), hardware, typed, answer: "2471", stride, idles_often: false }
    }

    pub fn cmforth(board: &str) -> Self {
        let mut options = vec![("board", board), ("interrupt-every", "9973")];
        options.extend((board == "large").then_some(("paging", "")));
        Self::new("cmforth", CMFORTH, 20_011, &options)
    }

    pub fn f83() -> Self {
        Self::new("f83", FORTH, 2_003, &[])
    }

    pub fn fig(video: bool) -> Self {
        Self::new("fig", FORTH, 5_003, video.then_some(("video", "")).as_slice())
    }

    pub fn sbc() -> Self {
        Self {
            image: Image::foreign(SBC_ROM.into()),
            answer: "IBM",
            idles_often: true,
            ..Self::new("fig", "HAL", 7, &[("board", "sbc"), ("acia", "80")])
        }
    }

    pub fn polyforth(engine: &str) -> Self {
        let stride = if engine == "chip" { 200_003 } else { 211 };
        Self::new("polyforth", FORTH, stride, &[("engine", engine)])
    }

    pub fn ga144(boot: &str) -> Self {
        let mut case = Self { answer: "81\n100\n", ..Self::new("ga144", "", 1_009, &[("boot", boot)]) };
        let source = NamedFile { name: "pipeline.ga".into(), bytes: PIPELINE.into() };
        case.hardware.assemble(&[source], &mut |_| Ok(UART.into())).unwrap();
        case
    }

    /// The same with an image of which nothing is known.
    pub fn foreign(self) -> Self {
        Self { image: Image::foreign(self.image.bytes), ..self }
    }

    pub fn outside(&self) -> Outside {
        let mut outside = Outside::default();
        self.system.add_disks(&mut outside.disks);
        outside
    }

    pub fn start(&self, outside: Outside) -> Session {
        let mut session =
            Session::switch_on(self.system, self.image.clone(), &*self.hardware, outside).unwrap();
        self.typed.lines().for_each(|line| session.type_line(line.as_bytes()).unwrap());
        session
    }

    /// Runs so many times, or to the end of the program.
    pub fn run(&self, session: &mut Session, runs: usize) -> Vec<Step> {
        let mut steps = Vec::new();
        while steps.len() < runs && !steps.last().is_some_and(Step::is_last) {
            let event = session.run(Cycles(self.stride));
            let notes = std::mem::take(&mut session.outside().console.notes);
            steps.push(Step {
                event,
                time: session.machine().cycles(),
                output: session.take_output(),
                notes,
            });
        }
        steps
    }
}

/// All that one run shows.
#[derive(Debug, PartialEq)]
pub struct Step {
    pub event: Event,
    pub time: Cycles,
    pub output: Vec<(Voice, Vec<u8>)>,
    pub notes: Vec<String>,
}

impl Step {
    pub fn is_last(&self) -> bool {
        matches!(self.event, Event::Wants(_) | Event::Left(_) | Event::Halted(_) | Event::Failed(_))
    }
}

pub fn printed(steps: &[Step]) -> String {
    steps.iter().flat_map(|step| &step.output).map(|(_, bytes)| String::from_utf8_lossy(bytes)).collect()
}

pub fn file(bytes: Vec<u8>) -> NamedFile {
    NamedFile { name: "work.snap".into(), bytes }
}

/// A snapshot's inflated payload, by `docs/snapshots.md`.
pub fn payload(snapshot: &[u8]) -> Vec<u8> {
    let body = snapshot.splitn(2, |&byte| byte == b'\n').nth(1).unwrap();
    miniz_oxide::inflate::decompress_to_vec(body).unwrap()
}

/// A file with a good length and CRC, whatever the body.
pub fn sealed(version: u32, system: &str, body: &[u8]) -> NamedFile {
    let heading =
        format!("fourfold snapshot {version} {system} {} crc32 {:08X}\n", body.len(), crc32fast::hash(body));
    file([heading.as_bytes(), body].concat())
}

pub fn contents(snapshot: &[u8]) -> Value {
    ciborium::from_reader(&payload(snapshot)[..]).unwrap()
}

pub fn with_contents(system: &str, contents: &Value) -> NamedFile {
    let mut payload = Vec::new();
    ciborium::into_writer(contents, &mut payload).unwrap();
    sealed(2, system, &miniz_oxide::deflate::compress_to_vec(&payload, 0))
}
