//! The debugger's front end: where its commands come from, and where its answers go.

mod dialogue;
mod grid;
mod panes;

use fourfold_debug::{Debugger, Host};
use fourfold_systems::text::{Encoding, LineReader};

use crate::failure::Failure;
use crate::runner::Lent;
use crate::screen::Screen;
use crate::terminal::Keyboard;

const LONGEST_COMMAND: usize = 4096;

/// What the user has asked of the debugger at the start.
#[derive(Default)]
pub struct Plan {
    /// Each with its place.
    pub commands: Vec<(String, String)>,
    /// Do not run the sources first.
    pub holds: bool,
    pub is_plain: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Quit,
    /// The run goes on without the debugger.
    Detach,
}

impl Ending {
    fn asked_by(command: &str) -> Option<Self> {
        match &*command.trim().to_lowercase() {
            "quit" | "q" | "bye" | "exit" => Some(Self::Quit),
            "detach" => Some(Self::Detach),
            _ => None,
        }
    }
}

pub fn run(host: Lent, plan: &Plan) -> Result<Ending, Failure> {
    let mut debugger = Debugger::new(host);
    let is_attended = Keyboard::is_terminal() && (Screen::is_terminal() || plan.commands.is_empty());
    let ending =
        if is_attended { dialogue::converse(&mut debugger, plan) } else { obey(&mut debugger, plan) };
    debugger.detach();
    ending
}

/// Brings a Forth to its prompt, by way of the sources unless they are held. Gives what there is to say of that.
fn start(debugger: &mut Debugger<Lent>, plan: &Plan) -> String {
    let session = debugger.host().session();
    if session.system().assembles("") || plan.holds && session.cycles_since_ready().is_some() {
        return String::new();
    }
    debugger.host().holds_lines = plan.holds;
    let answer = debugger.execute("continue").unwrap_or_default();
    debugger.host().holds_lines = false;
    if debugger.host().trouble.is_some() { answer } else { String::new() }
}

/// With nobody there, a command that fails ends the run, and the status tells of the guest's last trouble.
fn obey(debugger: &mut Debugger<Lent>, plan: &Plan) -> Result<Ending, Failure> {
    let (mut given, mut reader) =
        (plan.commands.iter().cloned(), LineReader::new(Encoding::Utf8, LONGEST_COMMAND));
    let (mut answer, mut ending) = (start(debugger, plan), None);
    while ending.is_none() {
        let host = debugger.host();
        host.take_notes().into_iter().for_each(crate::failure::say);
        host.trouble.take_if(|trouble| !matches!(trouble, Failure::Status(_))).map_or(Ok(()), Err)?;
        let (keyboard, screen) = host.terminal();
        screen.show_lines(&answer)?;
        let next = given.next().or_else(|| {
            let line = plan
                .commands
                .is_empty()
                .then(|| reader.next(&mut std::iter::from_fn(|| keyboard.wait_for_byte())))??;
            Some((format!("<stdin>:{}", reader.number), String::from_utf8_lossy(&line).into()))
        });
        keyboard.check()?;
        let (place, command) = next.unwrap_or_else(|| (String::new(), "quit".into()));
        ending = Ending::asked_by(&command);
        if ending.is_none() {
            answer = debugger
                .execute(&command)
                .map_err(|error| Failure::Usage(format!("{place}: {command}: {error}")))?;
        }
    }
    debugger.host().trouble.take().map_or(Ok(ending.unwrap_or(Ending::Quit)), Err)
}
