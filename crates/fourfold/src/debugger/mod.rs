//! The debugger's front end: where its commands come from, and where its answers go.

mod dialogue;
mod grid;
mod panes;

use fourfold_debug::{Debugger, Host};
use fourfold_emulator::Emulator;
use fourfold_systems::text::{Encoding, LineReader};

use crate::failure::Failure;
use crate::runner::{DebuggedRun, Ending, Runner};
use crate::screen::Screen;
use crate::terminal::Keyboard;

const LONGEST_COMMAND: usize = 4096;

/// What the user has asked of the debugger at the start.
#[derive(Default)]
pub struct Startup {
    /// Each with its place.
    pub commands: Vec<(String, String)>,
    /// Do not run the sources first.
    pub holds: bool,
    pub is_plain: bool,
}

fn ending_asked_by(command: &str) -> Option<Ending> {
    match &*command.trim().to_lowercase() {
        "quit" | "q" | "bye" | "exit" => Some(Ending::Quit),
        "detach" => Some(Ending::Detach),
        _ => None,
    }
}

/// Does the run, with the debugger at hand. It starts under the debugger if there is a `startup`.
pub fn supervise(runner: Runner, startup: Option<&Startup>) -> Result<Emulator, Failure> {
    let at_start = startup.map(|startup| move |run: DebuggedRun| debug(run, startup));
    let at_break_in = |run: DebuggedRun| debug(run, &Startup { holds: true, ..Startup::default() });
    runner.run(at_start.as_ref().map(|debugger| debugger as _), &at_break_in)
}

fn debug(run: DebuggedRun, startup: &Startup) -> Result<Ending, Failure> {
    let mut debugger = Debugger::new(run);
    let is_attended = Keyboard::is_terminal() && (Screen::is_terminal() || startup.commands.is_empty());
    let ending =
        if is_attended { dialogue::converse(&mut debugger, startup) } else { obey(&mut debugger, startup) };
    debugger.detach();
    ending
}

/// Brings a Forth to its prompt, by way of the sources unless they are held. Gives what there is to say of that.
fn start(debugger: &mut Debugger<DebuggedRun>, startup: &Startup) -> String {
    let session = debugger.host().session();
    if !session.system().has_prompt() || startup.holds && session.cycles_since_ready().is_some() {
        return String::new();
    }
    debugger.host().holds_lines = startup.holds;
    let answer = debugger.execute("continue").unwrap_or_default();
    debugger.host().holds_lines = false;
    if debugger.host().failure.is_some() { answer } else { String::new() }
}

/// With nobody there, a command that fails ends the run, and the status tells of the guest's last failure.
fn obey(debugger: &mut Debugger<DebuggedRun>, startup: &Startup) -> Result<Ending, Failure> {
    let (mut given, mut reader) =
        (startup.commands.iter().cloned(), LineReader::new(Encoding::Utf8, LONGEST_COMMAND));
    let (mut answer, mut ending) = (start(debugger, startup), None);
    while ending.is_none() {
        let host = debugger.host();
        host.take_notes().into_iter().for_each(crate::failure::say);
        host.failure.take_if(|failure| !matches!(failure, Failure::Status(_))).map_or(Ok(()), Err)?;
        let (keyboard, screen) = host.terminal();
        screen.show_lines(&answer)?;
        let next = given.next().or_else(|| {
            let line = startup
                .commands
                .is_empty()
                .then(|| reader.next(&mut std::iter::from_fn(|| keyboard.wait_for_byte())))??;
            Some((format!("<stdin>:{}", reader.number), String::from_utf8_lossy(&line).into()))
        });
        keyboard.check()?;
        let (place, command) = next.unwrap_or_else(|| (String::new(), "quit".into()));
        ending = ending_asked_by(&command);
        if ending.is_none() {
            answer = debugger
                .execute(&command)
                .map_err(|error| Failure::Usage(format!("{place}: {command}: {error}")))?;
        }
    }
    debugger.host().failure.take().map_or(Ok(ending.unwrap_or(Ending::Quit)), Err)
}
