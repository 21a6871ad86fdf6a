//! The host Forth on the page. It has no machine and no debugger: each call runs a piece of source to its end, and
//! asks the page's [`Console`] for keys on the way.

mod console;

use fourfold_forth::{Environment, Error, Forth, Terminal};
use fourfold_machine::{Disk, MemoryDisk, check_disk_size};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

pub use self::console::Console;
use crate::Plan;
use crate::disk::{self, SharedDisk};
use crate::dropped::DroppedFiles;
use crate::page::with_hint;
use crate::view::SHOWN;

/// The name of the editor's text, which messages replace by the word "Line".
const PROGRAM: &str = "<program>";
/// The `THROW` codes of an unknown word and of Ctrl-C.
const UNDEFINED: i64 = -13;
const INTERRUPT: i64 = -28;

/// The host Forth, with its disk and the files that it may read.
#[wasm_bindgen]
pub struct HostForth {
    forth: Forth,
    storage: HostStorage,
    steps: u64,
}

/// The host Forth's disk and files. Unlike the Forth itself, they can be reached while a program runs.
#[wasm_bindgen]
#[derive(Clone)]
pub struct HostStorage {
    disk: Option<SharedDisk>,
    files: DroppedFiles,
}

impl HostForth {
    /// One that talks to this terminal. The error is for the user.
    pub fn attached(
        plan: Plan,
        terminal: impl Terminal + 'static,
        clocks: impl Environment + 'static,
    ) -> Result<Self, String> {
        let (name, bytes) =
            plan.disk.map_or(("forth.blk".into(), Vec::new()), |file| (file.name, file.bytes));
        check_disk_size(bytes.len() as u64).map_err(|error| error.to_string())?;
        let mut disks: Vec<Box<dyn Disk>> = vec![Box::new(MemoryDisk::new(name, bytes))];
        let disk = disk::share(&mut disks, None);
        let mut forth = Forth::new(plan.includes.clone());
        forth.attach_disk(disks.remove(0));
        forth.grant_files(plan.includes.clone());
        forth.grant_environment(clocks);
        forth.attach_terminal(terminal);
        forth.set_arguments(["fourfold"]);
        forth.announce_redefinitions();
        Ok(Self { forth, storage: HostStorage { disk, files: plan.includes }, steps: 0 })
    }

    /// Counts the steps of a call, and gives its error.
    fn finish(&mut self, result: Result<(), Error>) -> Option<Error> {
        self.steps += self.forth.steps_used();
        result.err()
    }

    /// What to tell the user of an error, given its usual text.
    fn report(&self, error: &Error, text: String) -> String {
        match (error.code(), error.message().split_once(": ")) {
            (Some(INTERRUPT), _) => "Interrupted.".into(),
            (Some(UNDEFINED), Some((_, word))) => {
                let names = self.forth.names();
                let names = Vec::from_iter(names.iter().map(String::as_str));
                with_hint(&text, fourfold_forth::glossary().hint(word, &names).as_deref())
            }
            _ => text,
        }
    }
}

#[wasm_bindgen]
impl HostForth {
    /// Starts it. The error is for the user.
    #[wasm_bindgen(constructor)]
    pub fn new(plan: Plan, console: Console) -> Result<Self, String> {
        Self::attached(plan, console.clone(), console)
    }

    /// A handle to its disk and its files.
    pub fn storage(&self) -> HostStorage {
        self.storage.clone()
    }

    /// Interprets the editor's program as a file. Gives the report of its error, if it has one.
    pub fn run_program(&mut self, text: &str) -> Option<String> {
        let result = self.forth.include_text(PROGRAM, text.into());
        let error = self.finish(result)?;
        Some(self.report(&error, error.to_string().replace(&format!("{PROGRAM}:"), "Line ")))
    }

    /// Interprets a line that was typed at the prompt. Gives the report of its error, if it has one.
    pub fn run_line(&mut self, line: &str) -> Option<String> {
        let result = self.forth.evaluate_line("typed", 1, line.into());
        let error = self.finish(result)?;
        let text = if error.file() == Some("typed") { error.message().into() } else { error.to_string() };
        Some(self.report(&error, text))
    }

    /// Drops an unfinished definition, and empties the stacks.
    pub fn abort(&mut self) {
        self.forth.abort();
    }

    /// Whether a definition has been started and not finished.
    pub fn is_defining(&self) -> bool {
        self.forth.is_defining()
    }

    /// Whether the last call ran `BYE`.
    pub fn has_ended(&self) -> bool {
        self.forth.said_bye()
    }

    /// The names in the search order.
    pub fn names(&self) -> Vec<String> {
        self.forth.names()
    }

    /// The stacks from their tops and the steps so far, as JSON. Numbers are text, since JavaScript's have 53 bits.
    pub fn view(&mut self) -> String {
        let mut context = self.forth.context();
        let depth = context.depth();
        let cells = Vec::from_iter(std::iter::from_fn(|| context.pop().ok()).take(SHOWN));
        let floats = Vec::from_iter(std::iter::from_fn(|| context.pop_float().ok()).take(SHOWN));
        cells.iter().rev().try_for_each(|&cell| context.push(cell)).expect("each has just left room");
        floats
            .iter()
            .rev()
            .try_for_each(|&float| context.push_float(float))
            .expect("each has just left room");
        json!({
            "cycles": self.steps,
            "depth": depth,
            "stack": Vec::from_iter(cells.iter().map(i64::to_string)),
            "floats": Vec::from_iter(floats.iter().map(|float| format!("{float:?}"))),
        })
        .to_string()
    }
}

#[wasm_bindgen]
impl HostStorage {
    /// Lets a program include or read this text, by a path that ends in `name`.
    pub fn add_include(&mut self, name: String, text: String) {
        self.files.add(name, text);
    }

    /// The disk's bytes.
    pub fn disk(&self) -> Vec<u8> {
        self.disk.as_ref().map(SharedDisk::bytes).unwrap_or_default()
    }

    /// Whether the disk has been written since the last call.
    pub fn take_disk_change(&self) -> bool {
        self.disk.as_ref().is_some_and(SharedDisk::take_change)
    }
}
