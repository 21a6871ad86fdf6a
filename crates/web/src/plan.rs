//! What the page chooses before it switches a computer on.

use fourfold_emulator::{Builder, Emulator, Text};
use fourfold_machine::{MemoryDisk, MemoryFolder, check_disk_size};
use fourfold_systems::NamedFile;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::dropped::DroppedFiles;

/// What the assembler calls the editor's text.
pub const CHIP_PROGRAM: &str = "line";

/// How to build a computer.
#[wasm_bindgen(getter_with_clone)]
#[derive(Default)]
pub struct Plan {
    /// As on the command line.
    pub system: String,
    /// The same as choosing the preset `chip`.
    pub on_chip: bool,
    /// The program of a system that has no prompt.
    pub code: String,
    /// The local time, in seconds since 1970.
    pub now: f64,
    preset: Option<String>,
    pub(crate) includes: DroppedFiles,
    images: Vec<NamedFile>,
    pub(crate) disk: Option<NamedFile>,
}

#[wasm_bindgen]
impl Plan {
    /// A plan for our own image, with the system's first preset and its own disk.
    #[wasm_bindgen(constructor)]
    pub fn new(system: String) -> Self {
        Self { system, ..Self::default() }
    }

    /// Chooses one of the system's presets, by its identifier.
    pub fn set_preset(&mut self, id: String) {
        self.preset = Some(id);
    }

    /// Runs this ROM or program instead. A second is the low half of a pair.
    pub fn add_image(&mut self, name: String, bytes: Vec<u8>) {
        self.images.push(NamedFile { name, bytes });
    }

    /// Lets a program include this text, by a path that ends in `name`.
    pub fn add_include(&mut self, name: String, text: String) {
        self.includes.add(name, text);
    }

    /// Attaches this block file.
    pub fn set_disk(&mut self, name: String, bytes: Vec<u8>) {
        self.disk = Some(NamedFile { name, bytes });
    }
}

impl Plan {
    pub(crate) fn builder(self) -> Result<Builder, String> {
        let system = fourfold_systems::find(&self.system).ok_or("there is no such system")?;
        let mut builder = Emulator::builder(system.name()).time(self.now as i64);
        let wanted = self.preset.as_deref().or(self.on_chip.then_some("chip"));
        let preset =
            system.presets().iter().find(|preset| Some(preset.id) == wanted).or(system.presets().first());
        for &(name, value) in preset.iter().flat_map(|preset| preset.options) {
            builder = builder.option(name, value);
        }
        if !system.has_prompt() {
            builder = builder.source(Text::new(CHIP_PROGRAM, self.code));
        }
        for NamedFile { name, bytes } in self.images {
            builder = builder.image_file(&name, bytes);
        }
        if let Some(NamedFile { name, bytes }) = self.disk {
            check_disk_size(bytes.len() as u64).map_err(|error| error.to_string())?;
            builder = builder.disk(MemoryDisk::new(name, bytes));
        }
        Ok(builder.files(self.includes).folder(MemoryFolder::default()))
    }
}
