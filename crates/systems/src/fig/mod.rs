//! FIG-Forth on the Wireless World 6809 computer. Its Forth source is in this crate's `fig` folder.

pub(crate) mod dictionary;
mod disc;
pub(crate) mod guest;
mod rom;

use fourfold_boards::{sbc, ww};
use fourfold_machine::{Disk, Image, Machine, MemoryDisk, Outside};

use crate::{Error, Format, Guest, NamedFile, OutputFile, Setup, Stored, System};

pub struct Fig;

/// The address of an image's first byte.
fn start_of(image: &Image) -> usize {
    0x1_0000 - image.bytes.len()
}

fn unsuitable(message: impl ToString) -> Error {
    Error::Unsuitable(message.to_string())
}

impl System for Fig {
    fn name(&self) -> &'static str {
        "fig"
    }

    fn options(&self) -> &'static [&'static str] {
        &[
            "--board",
            "--acia",
            "--ram",
            "--layout-16k",
            "--video",
            "--screenshot",
            "--second-page",
            "--fast-discs",
            "--disc-format",
            "--port",
            "--watch-ports",
            "--parity-error",
        ]
    }

    fn image(&self) -> Image {
        cross_compiled!("fig")
    }

    fn read_image(&self, files: &[NamedFile], _setup: &Setup) -> Result<Image, Error> {
        match files {
            [file] => rom::read(file).map(Image::foreign),
            [high, low] => Ok(Image::foreign([rom::read(low)?, rom::read(high)?].concat())),
            _ => Err(unsuitable("fig takes one image, or two: the high EPROM and then the low")),
        }
        .and_then(|image| {
            if image.bytes.len() > 0x1_0000 { Err(unsuitable("the ROMs exceed 64K")) } else { Ok(image) }
        })
    }

    fn write_image(&self, image: &Image, format: Format, _setup: &Setup) -> Result<Vec<OutputFile>, Error> {
        let (low, high) = image.bytes.split_at(image.bytes.len() / 2);
        let chip = |part, bytes: &[u8]| OutputFile { part: Some(part), bytes: bytes.into() };
        match format {
            Format::Split => Ok(vec![chip("hi", high), chip("lo", low)]),
            _ => format.write(start_of(image), &image.bytes),
        }
    }

    fn disassemble(&self, image: &Image, words: &[String]) -> Result<String, Error> {
        let origin = start_of(image);
        let Some((first, ram)) = rom::initial_ram(image) else {
            let rom = origin..0x1_0000;
            return dictionary::read(origin, image.bytes.iter().copied(), &image.symbols)
                .listing(words, &[rom]);
        };
        let gap = std::iter::repeat_n(0, origin - first - ram.len());
        let memory = ram.iter().copied().chain(gap).chain(image.bytes.iter().copied());
        dictionary::read(first, memory, &image.symbols)
            .listing(words, &[first..first + ram.len(), origin..0x1_0000])
    }

    fn machine(
        &self,
        image: &Image,
        setup: &Setup,
        _outside: &mut Outside,
    ) -> Result<Box<dyn Machine>, Error> {
        match (setup.board.as_deref().unwrap_or("ww"), setup.acia) {
            ("ww", None) => {
                let mut rom = rom::fitted(&image.bytes)?;
                if setup.layout_16k {
                    self.guest(image).ok_or(unsuitable("--layout-16k needs our ROM"))?;
                    rom::keep_to_16k(&mut rom);
                }
                Ok(Box::new(ww::Board::new(setup.ww.clone(), &rom)))
            }
            ("ww", Some(_)) => Err(unsuitable("--acia is for --board sbc")),
            ("sbc", _) if self.guest(image).is_some() => {
                Err(unsuitable("--board sbc needs its own ROM: give --image"))
            }
            ("sbc", Some(acia)) => {
                Ok(Box::new(sbc::Board::new(acia, start_of(image) as u16, &image.bytes).map_err(unsuitable)?))
            }
            ("sbc", None) => Err(unsuitable("--board sbc needs --acia, the address of its 6850")),
            (name, _) => Err(unsuitable(format!("fig has no board '{name}'; it has ww and sbc"))),
        }
    }

    fn drives(&self) -> usize {
        4
    }

    /// A copy of the system's disc goes in the first drive that is free.
    fn add_disks(&self, disks: &mut Vec<Box<dyn Disk>>) {
        if disks.len() < self.drives() {
            disks.push(Box::new(MemoryDisk::new("the system's disc", disc::blocks())));
        }
    }

    fn disk(&self) -> Option<Vec<u8>> {
        Some(disc::blocks())
    }

    fn load_command(&self, _disk: &str) -> String {
        "DR0 ?DISC 1 LOAD".into()
    }

    fn guest(&self, image: &Image) -> Option<Box<dyn Guest>> {
        Some(Box::new(guest::FigGuest::locate(image)?))
    }

    fn stored_guest(&self, addresses: &Stored) -> Result<Box<dyn Guest>, String> {
        Ok(Box::new(addresses.read::<guest::FigGuest>()?))
    }

    fn capture(&self, image: &Image, machine: &dyn Machine) -> Result<Image, Error> {
        rom::capture(image, machine)
    }
}
