//! Choosing how a computer is built, and what is in its drives.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use fourfold_machine::{Cycles, Disk, Folder, Image, Outside, escape};
use fourfold_systems::{Hardware, NamedFile, Session, Settings, System, TABLE};

use crate::queue::Queue;
use crate::{Emulator, Error, Files, MemoryFiles, Reading, Source, assemble};

/// What [`Emulator::builder`] gives. A wrong choice is reported by [`build`](Self::build).
///
/// ```
/// use fourfold_emulator::{Emulator, ErrorKind};
/// use fourfold_machine::MemoryDisk;
///
/// let screens = format!("{:1024}{:1024}", "", ": SQ DUP * ;");
/// let mut forth = Emulator::builder("cmforth")
///     .board("kit")
///     .disk(MemoryDisk::new("work.blk", screens.into()))
///     .cycle_limit(20_000_000)
///     .build()?;
/// assert_eq!(forth.eval("1 LOAD  12 SQ .")?, "144 ");
/// assert_eq!(forth.eval(": SPIN BEGIN AGAIN ;  SPIN").unwrap_err().kind(), ErrorKind::Stopped);
/// # Ok::<(), fourfold_emulator::Error>(())
/// ```
#[must_use]
pub struct Builder {
    system: String,
    settings: Settings,
    hardware: Option<Rc<dyn Hardware>>,
    image: Option<Image>,
    image_files: Vec<NamedFile>,
    map: Option<String>,
    snapshot: Option<NamedFile>,
    outside: Outside,
    disk_files: Vec<PathBuf>,
    files: Box<dyn Files>,
    reading: Reading,
    sources: Vec<Source>,
    cycle_limit: Option<Cycles>,
}

impl Builder {
    pub(crate) fn new(system: &str) -> Self {
        Self {
            system: system.into(),
            settings: Settings::default(),
            hardware: None,
            image: None,
            image_files: Vec::new(),
            map: None,
            snapshot: None,
            outside: Outside::default(),
            disk_files: Vec::new(),
            files: Box::new(MemoryFiles::default()),
            reading: Reading::default(),
            sources: Vec::new(),
            cycle_limit: None,
        }
    }

    /// The board, by its name for `--board`.
    pub fn board(self, name: &str) -> Self {
        self.option("board", name)
    }

    /// One of the system's options on the command line, without the dashes. A flag has an empty value, and an option
    /// that names an input has that file's contents.
    pub fn option(mut self, name: &str, value: impl Into<Vec<u8>>) -> Self {
        self.settings.set(name, value);
        self
    }

    /// The local time at the start, in seconds since 1970, for a computer that has a calendar.
    pub fn time(mut self, seconds: i64) -> Self {
        self.settings.switched_on = Some(seconds);
        self
    }

    /// A computer that has been configured and given its code already, in place of any options.
    pub fn hardware(mut self, hardware: Rc<dyn Hardware>) -> Self {
        self.hardware = Some(hardware);
        self
    }

    /// Runs this instead of our own image.
    pub fn image(mut self, image: Image) -> Self {
        self.image = Some(image);
        self
    }

    /// Runs the ROM or program in this file, which may be in any format that `--image` takes. A second call gives the
    /// low half of a pair.
    pub fn image_file(mut self, name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        self.image_files.push(NamedFile { name: name.into(), bytes: bytes.into() });
        self
    }

    /// The symbol map that was built with that file. Without it, most images give only their plain transcript.
    pub fn symbol_map(mut self, map: impl Into<String>) -> Self {
        self.map = Some(map.into());
        self
    }

    /// Goes on from a snapshot, which messages call `name`, instead of switching on.
    pub fn snapshot(mut self, name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        self.snapshot = Some(NamedFile { name: name.into(), bytes: bytes.into() });
        self
    }

    /// Puts a disk in the next drive. The system adds a scratch disk or its own where it needs one.
    pub fn disk(mut self, disk: impl Disk + 'static) -> Self {
        self.outside.disks.push(Box::new(disk));
        self
    }

    /// Attaches one of the [`files`](Self::files). These come before the other disks.
    pub fn disk_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.disk_files.push(path.into());
        self
    }

    /// What a guest that knows files by name sees as its drive.
    pub fn folder(mut self, folder: impl Folder + 'static) -> Self {
        self.outside.folder = Some(Box::new(folder));
        self
    }

    /// Where includes and block files come from. By default there are none.
    pub fn files(mut self, files: impl Files + 'static) -> Self {
        self.files = Box::new(files);
        self
    }

    /// How to read files whose contents would mislead.
    pub fn reading(mut self, reading: Reading) -> Self {
        self.reading = reading;
        self
    }

    /// Adds to what is run first. What the system assembles is loaded at once, and the rest is queued.
    pub fn source(mut self, source: impl Into<Source>) -> Self {
        self.sources.push(source.into());
        self
    }

    /// Stops a program after so many of the machine's cycles.
    pub fn cycle_limit(mut self, cycles: u64) -> Self {
        self.cycle_limit = Some(Cycles(cycles));
        self
    }

    /// Switches the computer on.
    pub fn build(mut self) -> Result<Emulator, Error> {
        let system = find(&self.system)?;
        let (hardware, warnings) = match self.hardware.take() {
            Some(hardware) => (hardware, Vec::new()),
            None => self.configure(system)?,
        };
        let is_block_file = |source: &Source| matches!(source, Source::BlockFile(_));
        let first_block_file = self.sources.iter().position(is_block_file);
        let outside = self.attach_disks(system)?;
        let session = match &self.snapshot {
            Some(file) => Session::restore(system, file, outside)?,
            None => Session::switch_on(system, self.chosen_image(system)?, hardware.as_ref(), outside)?,
        };
        let mut queue = Queue::new(system, self.files, self.reading, warnings);
        for (index, source) in self.sources.into_iter().enumerate() {
            queue.add(system, source, Some(index) == first_block_file);
        }
        Ok(Emulator {
            session,
            queue,
            line: None,
            cycle_limit: self.cycle_limit,
            limit_start: Cycles(0),
            disk_failure: None,
            has_stale_buffers: false,
            has_ended: false,
            glossary: Default::default(),
        })
    }

    fn configure(&mut self, system: &dyn System) -> Result<(Rc<dyn Hardware>, Vec<String>), Error> {
        let takes = |name: &&str| system.option_specs().iter().any(|spec| spec.name == *name);
        if let Some(name) = self.settings.names().find(|name| !takes(name)) {
            return Err(Error::usage(format!("{} does not take --{name}", system.name())));
        }
        self.settings.program_name = self.image_files.first().map(|file| file.name.clone());
        let mut hardware = system.configure(&self.settings)?;
        let warnings =
            assemble(system, hardware.as_mut(), &mut self.sources, self.files.as_mut(), self.reading)?;
        Ok((hardware.into(), warnings))
    }

    fn chosen_image(&mut self, system: &dyn System) -> Result<Image, Error> {
        let mut image = match self.image.take() {
            Some(image) => image,
            None if self.image_files.is_empty() => system.image(),
            None => system.image_in(&self.image_files)?,
        };
        let adopted = self.map.as_deref().map_or(Ok(()), |map| image.adopt_map(map));
        adopted.map(|()| image).map_err(|error| Error::usage(format!("cannot use the symbol map: {error}")))
    }

    fn attach_disks(&mut self, system: &dyn System) -> Result<Outside, Error> {
        let paths = assign_drives(
            system.name(),
            system.drives(),
            &self.sources,
            &self.disk_files,
            self.files.as_ref(),
        )?;
        let opened = paths.into_iter().map(|path| self.files.open_disk(path).map_err(Error::usage));
        let mut disks: Vec<_> = opened.collect::<Result<_, _>>()?;
        disks.append(&mut self.outside.disks);
        if let Some(extra) = disks.get(system.drives()) {
            return Err(no_drive(system.name(), system.drives(), extra.name().as_ref()));
        }
        system.add_disks(&mut disks);
        Ok(Outside { disks, ..std::mem::take(&mut self.outside) })
    }
}

fn find(name: &str) -> Result<&'static dyn System, Error> {
    fourfold_systems::find(name).ok_or_else(|| {
        let known = Vec::from_iter(TABLE.iter().map(|system| system.name())).join(", ");
        Error::usage(format!("there is no emulated system '{name}'; there are {known}"))
    })
}

/// The files for the drives of a system that has so many. The first block file among the sources goes in the first.
pub fn assign_drives<'a>(
    system: &str,
    drives: usize,
    sources: &'a [Source],
    disks: &'a [PathBuf],
    files: &dyn Files,
) -> Result<Vec<&'a Path>, Error> {
    let loaded = sources.iter().find_map(|source| match source {
        Source::BlockFile(path) => Some(path),
        _ => None,
    });
    let is_loaded =
        |path: &PathBuf| loaded.is_some_and(|loaded| files.real_path(loaded) == files.real_path(path));
    let others = disks.iter().filter(|path| !is_loaded(path));
    let paths = Vec::from_iter(loaded.into_iter().chain(others).map(PathBuf::as_path));
    paths.get(drives).map_or(Ok(()), |extra| Err(no_drive(system, drives, extra))).map(|()| paths)
}

fn no_drive(system: &str, drives: usize, disk: &Path) -> Error {
    Error::usage(format!("{system} has no drive for {}: it has only {drives}", escape::path(disk)))
}
