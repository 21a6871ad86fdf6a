//! The debugger with a user at the terminal: on the full screen, or at a plain prompt.

use std::io::{self, Stdout};

use fourfold_debug::{COMMANDS, Debugger, Host, View};
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Rect;
use ratatui::{Terminal, TerminalOptions, Viewport};

use super::panes::{self, Log};
use super::{Startup, ending_asked_by};
use crate::failure::{Failure, printable};
use crate::runner::{DebuggedRun, Ending};
use crate::terminal::{self, Edit, Editor, FullScreen, History, signals};

const PROMPT: &str = "(debug) ";
/// The keys that stand for commands.
const SHORTCUTS: [(&[u8], &str); 5] = [
    (b"\x1B[15~", "continue"),
    (b"\x1B[17~", "step"),
    (b"\x1B[18~", "back"),
    (b"\x1B[19~", "next"),
    (b"\x1B[20~", "finish"),
];
const PAGE_UP: &[u8] = b"\x1B[5~";
const PAGE_DOWN: &[u8] = b"\x1B[6~";
const REDRAW: &[u8] = b"\x0C";
/// Return alone does one of these again.
const REPEATED: [&str; 14] =
    ["stepu", "su", "backu", "bu", "step", "s", "next", "n", "stepi", "si", "back", "bk", "backi", "bi"];

struct Display {
    terminal: Terminal<CrosstermBackend<Stdout>>,
    size: (u16, u16),
    view: View,
    log: Log,
    _screen: FullScreen,
}

struct Dialogue<'a, 'b> {
    debugger: &'a mut Debugger<DebuggedRun<'b>>,
    editor: Editor,
    display: Option<Display>,
    last: String,
}

fn broken(error: io::Error) -> Failure {
    Failure::Usage(format!("cannot draw on the terminal: {error}"))
}

pub fn converse(debugger: &mut Debugger<DebuggedRun>, startup: &Startup) -> Result<Ending, Failure> {
    let is_full =
        debugger.host().terminal().0.take_single_keys() && terminal::can_draw() && !startup.is_plain;
    let display = is_full.then(|| Display::open(debugger.view())).transpose()?;
    debugger.host().is_silent = is_full;
    let mut dialogue = Dialogue {
        debugger,
        editor: Editor::new(History::kept_for("debugger")),
        display,
        last: String::new(),
    };
    dialogue.answer("help lists the commands. detach lets the guest run on. Ctrl-D or quit leaves.")?;
    dialogue.draw(true)?;
    let first = super::start(dialogue.debugger, startup);
    dialogue.answer(&first)?;
    let mut given = startup.commands.iter().map(|(_, command)| command.clone());
    loop {
        signals::ending().map_or(Ok(()), |signal| Err(Failure::Terminated(signal)))?;
        let command = given.next().map_or_else(|| dialogue.read_command(), Ok)?;
        if let Some(ending) = ending_asked_by(&command) {
            return Ok(ending);
        }
        dialogue.display.iter_mut().for_each(|display| display.log.ask(&command));
        dialogue.draw(true)?;
        let answer = dialogue.debugger.execute(&command).unwrap_or_else(|error| error.to_string());
        dialogue.answer(&answer)?;
        dialogue.last = command;
    }
}

impl Display {
    fn open(view: View) -> Result<Self, Failure> {
        let (screen, size) = (FullScreen::enter()?, terminal::size());
        Ok(Self { terminal: Self::terminal(size)?, size, view, log: Log::default(), _screen: screen })
    }

    fn terminal((columns, rows): (u16, u16)) -> Result<Terminal<CrosstermBackend<Stdout>>, Failure> {
        crate::screen::print(b"\x1B[2J")?;
        let options = TerminalOptions { viewport: Viewport::Fixed(Rect::new(0, 0, columns, rows)) };
        Terminal::with_options(CrosstermBackend::new(io::stdout()), options).map_err(broken)
    }
}

impl Dialogue<'_, '_> {
    fn answer(&mut self, text: &str) -> Result<(), Failure> {
        let text = printable(&[self.debugger.host().take_notes(), vec![text.into()]].concat().join("\n"));
        let Some(display) = &mut self.display else {
            return self.debugger.host().terminal().1.show_lines(text.trim_end());
        };
        display.log.answer(&text);
        display.view = self.debugger.view();
        Ok(())
    }

    fn draw(&mut self, is_running: bool) -> Result<(), Failure> {
        let Some(display) = &mut self.display else {
            let screen = self.debugger.host().terminal().1;
            return if terminal::can_draw() && !is_running {
                screen.show_edit(&self.editor.line)
            } else {
                Ok(())
            };
        };
        if std::mem::replace(&mut display.size, terminal::size()) != display.size {
            display.terminal = Display::terminal(display.size)?;
        }
        let (system, line) =
            (self.debugger.host().session().system().name(), (!is_running).then_some(&self.editor.line));
        let drawn =
            display.terminal.draw(|frame| panes::draw(frame, system, &display.view, &mut display.log, line));
        drawn.map(drop).map_err(broken)
    }

    fn prompt(&mut self, text: &str) -> Result<(), Failure> {
        let screen = self.debugger.host().terminal().1;
        if self.display.is_some() { Ok(()) } else { screen.show(text.as_bytes()) }
    }

    fn read_command(&mut self) -> Result<String, Failure> {
        if self.display.is_none() {
            self.debugger.host().terminal().1.finish_line()?;
        }
        self.prompt(PROMPT)?;
        let command = loop {
            if !self.debugger.host().terminal().0.has_key() {
                self.draw(false)?;
            }
            let keyboard = self.debugger.host().terminal().0;
            let key = keyboard.wait_for_key();
            if let Err(failure) = keyboard.check() {
                if let Failure::Terminated(_) = failure {
                    return Err(failure);
                }
                keyboard.clear_interrupt();
                self.editor.clear();
            } else if let Some(command) = key.map_or(Ok(Some("quit".into())), |key| self.press(&key))? {
                break command;
            }
        };
        self.prompt(&format!("{command}\n")).map(|()| command)
    }

    /// Gives the command that the key ends or stands for.
    fn press(&mut self, key: &[u8]) -> Result<Option<String>, Failure> {
        match (key, &mut self.display) {
            (PAGE_UP | PAGE_DOWN, Some(display)) => display.log.turn_page(key == PAGE_UP),
            (REDRAW, Some(display)) => display.size = (0, 0),
            _ => {}
        }
        let repeats = REPEATED.contains(&self.last.split(' ').next().unwrap_or_default());
        Ok(match self.editor.press(key) {
            Edit::Going | Edit::Describe => {
                SHORTCUTS.iter().find(|(known, _)| *known == key).map(|&(_, command)| command.into())
            }
            Edit::Line(line) if line.is_empty() && repeats => Some(self.last.clone()),
            Edit::Line(line) => Some(line),
            Edit::End => Some("quit".into()),
            Edit::Complete => self.complete().map(|()| None)?,
        })
    }

    fn complete(&mut self) -> Result<(), Failure> {
        let commands = || COMMANDS.iter().map(|(name, ..)| *name).chain(["help"]).map(String::from).collect();
        let names: Vec<String> =
            if self.editor.line.value().contains(' ') { self.debugger.names() } else { commands() };
        let choices = self.editor.complete(names.iter().map(String::as_str)).join("  ");
        if choices.is_empty() { Ok(()) } else { self.answer(&choices).and_then(|()| self.prompt(PROMPT)) }
    }
}
