//! What the page in `web/` calls. A computer always runs under the debugger, so that it can step and go back.

mod disk;
mod files;
mod host;
mod view;

use std::collections::HashMap;
use std::io;
use std::time::Duration;

use fourfold_debug::{Debugger, Host, INTERRUPTED};
use fourfold_machine::{Cycles, MemoryFolder, Outside};
use fourfold_systems::polyforth::Engine;
use fourfold_systems::{NamedFile, Session, Setup, Want, ga144};
use wasm_bindgen::prelude::wasm_bindgen;

use self::disk::SharedDisk;
pub use self::files::{Kind, blocks_of, kind_of, text_of};
use self::host::PageHost;

/// A step back that takes longer is given up.
const LONGEST_SEARCH: Duration = Duration::from_secs(10);

/// How to build a computer.
#[wasm_bindgen(getter_with_clone)]
#[derive(Default)]
pub struct Plan {
    /// As on the command line.
    pub system: String,
    /// Run polyFORTH on the simulated nodes.
    pub on_chip: bool,
    /// The bare chip's program.
    pub code: String,
    /// The local time, in seconds since 1970.
    pub now: f64,
    includes: HashMap<String, String>,
    images: Vec<NamedFile>,
    disk: Option<NamedFile>,
}

#[wasm_bindgen]
impl Plan {
    /// A plan for our own image, with the system's own disk.
    #[wasm_bindgen(constructor)]
    pub fn new(system: String) -> Self {
        Self { system, ..Self::default() }
    }

    /// Runs this ROM or program instead. A second is the low half of a pair.
    pub fn add_image(&mut self, name: String, bytes: Vec<u8>) {
        self.images.push(NamedFile { name, bytes });
    }

    /// Lets the bare chip's program include this text, by a path that ends in `name`.
    pub fn add_include(&mut self, name: String, text: String) {
        self.includes.insert(name, text);
    }

    /// Attaches this block file.
    pub fn set_disk(&mut self, name: String, bytes: Vec<u8>) {
        self.disk = Some(NamedFile { name, bytes });
    }
}

/// Why [`Computer::run`] has returned.
#[wasm_bindgen]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    /// It has more to do.
    Busy,
    /// It waits for a line, while other tasks work.
    Listening,
    /// Nothing happens until something is typed.
    Waiting,
    /// It cannot go on.
    Ended,
}

/// A system on its machine.
#[wasm_bindgen]
pub struct Computer {
    debugger: Debugger<PageHost>,
    disk: SharedDisk,
}

#[wasm_bindgen]
impl Computer {
    /// Switches it on. The error is for the user.
    #[wasm_bindgen(constructor)]
    pub fn new(plan: Plan) -> Result<Self, String> {
        let system = fourfold_systems::find(&plan.system).ok_or("there is no such system")?;
        let mut setup = Setup { switched_on: Some(plan.now as i64), ..Setup::default() };
        setup.ww.video = true;
        setup.engine = if plan.on_chip { Engine::Chip } else { Engine::Vm };
        if system.assembles("") {
            let source = NamedFile { name: "line".into(), bytes: plan.code.into() };
            let mut include = |path: &str| {
                let text = path.rsplit('/').next().and_then(|name| plan.includes.get(name));
                text.cloned().ok_or_else(|| io::Error::other("drop that file on the page first"))
            };
            let program = ga144::assemble(&[source], &mut include, setup.ga144.board.baud);
            setup.ga144.program =
                Some(program.map_err(|error| error.to_string().replacen("line:", "Line ", 1))?);
        }
        let image =
            if plan.images.is_empty() { Ok(system.image()) } else { system.read_image(&plan.images, &setup) };
        let (disks, disk) = disk::attach(system, plan.disk).map_err(|error| error.to_string())?;
        let mut outside =
            Outside { disks, folder: Some(Box::new(MemoryFolder::default())), ..Outside::default() };
        outside.console.is_live = true;
        let session = image.and_then(|image| Session::start(system, image, &setup, outside));
        let host = PageHost::new(session.map_err(|error| error.to_string())?);
        Ok(Self { debugger: Debugger::new(host), disk })
    }

    /// The real machine's cycles in a second.
    pub fn hertz(&mut self) -> f64 {
        self.debugger.host().session().machine().clock().hertz as f64
    }

    /// Whether the guest has finished all that it was given, and waits for a line.
    pub fn is_at_prompt(&mut self) -> bool {
        let is_idle = self.debugger.is_at_rest();
        let host = self.debugger.host();
        (is_idle || host.is_listening)
            && !host.has_ended
            && host.session().want() == Want::Line
            && !host.has_lines()
    }

    /// Queues a program's lines, in place of any that wait. Errors count them from `first`.
    pub fn type_source(&mut self, text: &str, first: usize) {
        self.debugger.host().lines =
            (first..).zip(text.lines().map(|line| line.replace('\t', " "))).collect();
    }

    /// Queues what a terminal sends for some keys.
    pub fn type_keys(&mut self, keys: &str) {
        self.debugger.host().add_keys(keys);
    }

    /// Runs for at most about so many cycles, and so many milliseconds of the host's.
    pub fn run(&mut self, cycles: f64, milliseconds: f64) -> Activity {
        self.debugger.host().allow(Cycles(cycles as u64), Duration::from_secs_f64(milliseconds / 1e3));
        self.command("continue");
        let is_at_rest = self.debugger.is_at_rest();
        match self.debugger.host() {
            host if host.has_ended => Activity::Ended,
            host if is_at_rest && !host.can_feed() => Activity::Waiting,
            host if host.is_listening => Activity::Listening,
            _ => Activity::Busy,
        }
    }

    /// Goes on by one word, and with `own` to one in the user's definitions. Gives the debugger's answer, or nothing if
    /// the time has run out first; then call it again.
    pub fn step(&mut self, own: bool, milliseconds: f64) -> Option<String> {
        self.debugger.host().allow(Cycles(u64::MAX), Duration::from_secs_f64(milliseconds / 1e3));
        Some(self.command(if own { "stepu" } else { "step" })).filter(|text| !text.starts_with(INTERRUPTED))
    }

    /// Undoes a step.
    pub fn back(&mut self, own: bool) -> String {
        self.debugger.host().allow(Cycles(u64::MAX), LONGEST_SEARCH);
        self.command(if own { "backu" } else { "back" })
    }

    /// Chooses the GA144's node to show and to step, or with none the Forth on the chip.
    pub fn choose_node(&mut self, node: Option<u32>) {
        self.command(&node.map_or("node forth".into(), |node| format!("node {node}")));
    }

    fn command(&mut self, line: &str) -> String {
        self.debugger.execute(line).unwrap_or_else(|error| error.to_string())
    }

    /// Sends the guest back to its prompt, with its definitions. Says whether it could.
    pub fn interrupt(&mut self) -> bool {
        self.debugger.restart_history(PageHost::interrupt)
    }

    /// Sets one of the machine's switches or input ports.
    pub fn set_input(&mut self, name: &str, value: u32) {
        self.debugger.restart_history(|host| host.session_mut().machine_mut().set_input(name, value));
    }

    /// What the terminal has been sent since the last call.
    pub fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.debugger.host().printed)
    }

    /// What there has been to tell the user since the last call.
    pub fn take_remarks(&mut self) -> Vec<String> {
        self.debugger.host().take_remarks()
    }

    /// The present, as JSON.
    pub fn view(&mut self) -> String {
        view::of(&mut self.debugger).to_string()
    }

    /// The end of what the terminal has shown up to the present.
    pub fn transcript(&mut self) -> Vec<u8> {
        self.debugger.view().console
    }

    /// The machine's own screen as a byte for each dot, row by row, or nothing if it has none.
    pub fn picture(&mut self) -> Vec<u8> {
        let display = self.debugger.host().session().machine().display();
        display.map(|page| fourfold_systems::picture(&page).2).unwrap_or_default()
    }

    /// The disk's bytes.
    pub fn disk(&self) -> Vec<u8> {
        self.disk.bytes()
    }

    /// Whether the disk has been written since the last call.
    pub fn take_disk_change(&self) -> bool {
        self.disk.take_change()
    }
}
