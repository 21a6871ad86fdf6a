//! F83 on an 8086 with DOS. Its Forth source is in this crate's `f83` folder.

pub(crate) mod dictionary;
mod guest;

use fourfold_boards::dos::{Board, Options, short_name};
use fourfold_machine::{BLOCK_SIZE, Disk, Image, Machine, MemoryDisk, Outside};

use self::guest::F83Guest;
use crate::threaded::Dictionary;
use crate::{Error, Format, Guest, NamedFile, OutputFile, Setup, Stored, System};

/// Where a .COM file starts in its segment.
const ORIGIN: u16 = 0x100;
const SCRATCH_SCREENS: usize = 100;

pub struct F83;

fn dictionary_of(image: &Image) -> Dictionary {
    dictionary::read(ORIGIN.into(), image.bytes.iter().copied())
}

impl System for F83 {
    fn name(&self) -> &'static str {
        "f83"
    }

    fn options(&self) -> &'static [&'static str] {
        &["--dir", "--args", "--printer"]
    }

    fn image(&self) -> Image {
        cross_compiled!("f83")
    }

    fn read_image(&self, files: &[NamedFile], _setup: &Setup) -> Result<Image, Error> {
        let [file] = files else { return Err(Error::Unsuitable("f83 takes one image".into())) };
        let bytes = file.program(ORIGIN.into())?;
        Board::new(Options::default(), &bytes).map_err(|error| file.unsuitable(error))?;
        Ok(Image::foreign(bytes))
    }

    fn write_image(&self, image: &Image, format: Format, _setup: &Setup) -> Result<Vec<OutputFile>, Error> {
        format.write(ORIGIN.into(), &image.bytes)
    }

    fn disassemble(&self, image: &Image, words: &[String]) -> Result<String, Error> {
        let program = ORIGIN.into()..usize::from(ORIGIN) + image.bytes.len();
        dictionary_of(image).listing(words, &[program])
    }

    /// An F83 opens the file on its command line, so that is where the first disk's name goes.
    fn machine(
        &self,
        image: &Image,
        setup: &Setup,
        outside: &mut Outside,
    ) -> Result<Box<dyn Machine>, Error> {
        let first_disk = || outside.disks.first().filter(|_| self.guest(image).is_some());
        let tail = setup.arguments.clone().or_else(|| Some(short_name(first_disk()?.name()).into()));
        let defaults = Options::default();
        let options = Options {
            name: setup.program_name.as_deref().map_or("F83.COM".into(), short_name),
            tail: tail.unwrap_or_default(),
            switched_on: setup.switched_on.unwrap_or(defaults.switched_on),
        };
        let board =
            Board::new(options, &image.bytes).map_err(|error| Error::Unsuitable(error.to_string()))?;
        Ok(Box::new(board))
    }

    fn drives(&self) -> usize {
        16
    }

    fn add_disks(&self, disks: &mut Vec<Box<dyn Disk>>) {
        if disks.is_empty() {
            disks.push(Box::new(MemoryDisk::new("SCRATCH.BLK", vec![b' '; SCRATCH_SCREENS * BLOCK_SIZE])));
        }
    }

    fn load_command(&self, disk: &str) -> String {
        format!("OPEN {} 1 LOAD", short_name(disk))
    }

    /// F83 learns a file's length when it opens it.
    fn reread_command(&self) -> &'static str {
        "EMPTY-BUFFERS ALSO DOS OPEN-FILE PREVIOUS"
    }

    fn turnkey_command(&self, word: &str) -> Option<String> {
        Some(format!(": (MAIN) {word} FLUSH BYE ;  ' (MAIN) IS BOOT"))
    }

    fn guest(&self, image: &Image) -> Option<Box<dyn Guest>> {
        Some(Box::new(F83Guest::locate(&dictionary_of(image))?))
    }

    fn stored_guest(&self, addresses: &Stored) -> Result<Box<dyn Guest>, String> {
        Ok(Box::new(addresses.read::<F83Guest>()?))
    }

    fn capture(&self, image: &Image, machine: &dyn Machine) -> Result<Image, Error> {
        let guest =
            F83Guest::locate(&dictionary_of(image)).ok_or(Error::Unsuitable("the image is no F83".into()))?;
        let bytes = (ORIGIN..guest.here(machine)).map(|address| machine.peek(address.into()) as u8).collect();
        let image = Image::foreign(bytes);
        Ok(Image { symbols: dictionary_of(&image).symbols(), ..image })
    }
}
