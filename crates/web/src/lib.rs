//! What the page in `web/` calls. A [`Computer`] always runs under the debugger, so that it can step and go back.
//! The [`HostForth`] has no machine.

mod breakpoints;
mod disk;
mod dropped;
mod files;
mod glossary;
mod host;
mod page;
mod plan;
mod threading;
mod view;

use std::time::Duration;

use fourfold_debug::{Debugger, Host, INTERRUPTED};
use fourfold_emulator::Text;
use fourfold_machine::Cycles;
use fourfold_systems::Want;
use wasm_bindgen::prelude::wasm_bindgen;

use self::breakpoints::Breakpoints;
use self::disk::SharedDisk;
use self::dropped::DroppedFiles;
pub use self::files::{Kind, blocks_of, kind_of, text_of};
pub use self::glossary::glossary_of;
pub use self::host::{Console, HostForth, HostStorage};
use self::page::Page;
pub use self::plan::Plan;

/// A step back that takes longer is given up.
const LONGEST_SEARCH: Duration = Duration::from_secs(10);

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
    debugger: Debugger<Page>,
    disk: Option<SharedDisk>,
    includes: DroppedFiles,
    breakpoints: Breakpoints,
}

#[wasm_bindgen]
impl Computer {
    /// Switches it on. The error is for the user.
    #[wasm_bindgen(constructor)]
    pub fn new(plan: Plan) -> Result<Self, String> {
        let (includes, disk_name) = (plan.includes.clone(), plan.disk.as_ref().map(|file| file.name.clone()));
        let breakpoints = Breakpoints::new(plan.code.clone(), includes.clone());
        let built = plan.builder()?.build();
        let mut emulator = built.map_err(|error| error.to_string().replacen("line:", "Line ", 1))?;
        let disk = disk::share(&mut emulator.session_mut().outside().disks, disk_name.as_deref());
        Ok(Self { debugger: Debugger::new(Page::new(emulator)), disk, includes, breakpoints })
    }

    /// Lets a program include this text, by a path that ends in `name`.
    pub fn add_include(&mut self, name: String, text: String) {
        self.includes.add(name, text);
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
        self.debugger.host().emulator.clear_sources();
        self.add_source(text, first);
        if first == 1 {
            self.debugger.host().lines.clear();
            self.breakpoints.update(&mut self.debugger);
        }
    }

    /// Queues more of the program, after the lines that wait.
    pub fn add_source(&mut self, text: &str, first: usize) {
        let mut text = Text::new("", text);
        text.first_line = first;
        self.debugger.host().emulator.add_source(text);
    }

    /// Queues lines that are not the editor's, in place of any that wait. They are typed as if at the prompt.
    pub fn type_lines(&mut self, text: &str) {
        let emulator = &mut self.debugger.host().emulator;
        emulator.clear_sources();
        text.lines().for_each(|line| emulator.add_line(None, line));
    }

    /// Replaces the breakpoints by these, which are JSON in the form of `Breakpoint[]` in `web/src/protocol.ts`.
    pub fn set_breakpoints(&mut self, list: &str) {
        self.breakpoints.replace(list, &mut self.debugger);
    }

    /// The editor's line whose breakpoint has ended the last run, if one has.
    pub fn take_breakpoint(&mut self) -> Option<usize> {
        self.breakpoints.met.take()
    }

    /// The names in the guest's dictionary.
    pub fn names(&mut self) -> Vec<String> {
        self.debugger.host().emulator.names()
    }

    /// Queues what a terminal sends for some keys.
    pub fn type_keys(&mut self, keys: &str) {
        self.debugger.host().add_keys(keys);
    }

    /// Runs for at most about so many cycles, and so many milliseconds of the host's.
    pub fn run(&mut self, cycles: f64, milliseconds: f64) -> Activity {
        self.debugger.host().allow(Cycles(cycles as u64), Duration::from_secs_f64(milliseconds / 1e3));
        self.breakpoints.run(&mut self.debugger);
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
        self.advance(if own { "stepu" } else { "step" }, milliseconds)
    }

    /// The same as [`step`](Self::step), by one machine instruction.
    pub fn step_instruction(&mut self, milliseconds: f64) -> Option<String> {
        self.advance("stepi", milliseconds)
    }

    fn advance(&mut self, command: &str, milliseconds: f64) -> Option<String> {
        self.debugger.host().allow(Cycles(u64::MAX), Duration::from_secs_f64(milliseconds / 1e3));
        let answer = self.command(command);
        // The next line is held back until the breakpoints have followed the last.
        let is_held_back = self.debugger.is_at_rest() && self.debugger.host().can_feed();
        let is_held_back = is_held_back && self.debugger.host().lines.needs_look();
        self.breakpoints.follow_step(&mut self.debugger);
        Some(answer).filter(|text| !is_held_back && !text.starts_with(INTERRUPTED))
    }

    /// Undoes a step.
    pub fn back(&mut self, own: bool) -> String {
        self.debugger.host().allow(Cycles(u64::MAX), LONGEST_SEARCH);
        self.command(if own { "backu" } else { "back" })
    }

    /// Undoes a machine instruction.
    pub fn back_instruction(&mut self) -> String {
        self.debugger.host().allow(Cycles(u64::MAX), LONGEST_SEARCH);
        self.command("backi")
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
        self.debugger.restart_history(Page::interrupt)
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

    /// The machine's own screen as a byte for each dot, row by row, or nothing if it has none. The PC has one while it
    /// is in a graphics mode, with four bytes for each dot: red, green, blue and opacity.
    pub fn picture(&mut self) -> Vec<u8> {
        let session = self.debugger.host().session();
        if let Some(screen) = session.shows_graphics().then(|| session.screenshot()).flatten() {
            return screen
                .pixels
                .iter()
                .flat_map(|&[red, green, blue]| [red, green, blue, u8::MAX])
                .collect();
        }
        session.machine().display().map(|page| fourfold_systems::picture(&page).2).unwrap_or_default()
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
