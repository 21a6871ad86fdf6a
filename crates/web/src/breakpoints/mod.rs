//! The breakpoints in the editor's margin. The debugger knows words and addresses but no lines, so each marked line
//! is turned into the debugger's own breakpoints:
//!
//! | The line | Stops the machine |
//! |---|---|
//! | Starts a definition | When that word runs |
//! | Is inside a definition | At the first cell that it has compiled |
//! | Is only interpreted | Before the guest reads it |
//! | Is F18 code | At its first opcode, in each node that has it |

mod lines;
mod nodes;

use std::ops::Range;

use fourfold_debug::{Debugger, Host, INTERRUPTED};
use fourfold_machine::{Address, Cycles};
use serde_json::Value;

pub use self::lines::Lines;
use self::nodes::Opcode;
use crate::dropped::DroppedFiles;
use crate::page::Page;

/// A marked line, with what the editor has read in it.
struct Mark {
    line: usize,
    /// The words whose definitions start on it.
    words: Vec<String>,
    /// It starts inside a definition.
    is_continued: bool,
    /// It has nothing but the end of that definition.
    is_end: bool,
}

/// What one of the debugger's breakpoints stands for.
#[derive(Clone, Copy)]
enum Goal {
    /// A word that the line defines. Until it does, an older word may have the name.
    Word,
    Cell,
    /// The debugger stops only at the start of an instruction word, so the node may have slots still to run.
    Opcode(Opcode),
}

pub struct Breakpoints {
    marks: Vec<Mark>,
    /// The number of each of the debugger's breakpoints, with its line.
    points: Vec<(u32, usize, Goal)>,
    /// The GA144's program, and the files that it may include.
    code: (String, DroppedFiles),
    /// The opcode to which a node is being stepped, with its line.
    approach: Option<(usize, Opcode)>,
    /// Whether the machine has been run or stepped.
    has_started: bool,
    /// The line whose breakpoint has ended the last run.
    pub met: Option<usize>,
}

/// The number in an answer such as `Breakpoint 3 at $1F: SQ`.
fn number_in(answer: &str) -> Option<u32> {
    answer.strip_prefix("Breakpoint ")?.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

fn execute(debugger: &mut Debugger<Page>, command: &str) -> String {
    debugger.execute(command).unwrap_or_default()
}

impl Mark {
    fn read(value: &Value) -> Option<Self> {
        Some(Self {
            line: value["line"].as_u64()? as usize,
            words: value["words"].as_array()?.iter().filter_map(Value::as_str).map(String::from).collect(),
            is_continued: value["isContinued"].as_bool()?,
            is_end: value["isEnd"].as_bool()?,
        })
    }

    fn is_interpreted(&self) -> bool {
        self.words.is_empty() && !self.is_continued
    }
}

impl Breakpoints {
    pub fn new(code: String, includes: DroppedFiles) -> Self {
        let (marks, points) = Default::default();
        Self { marks, points, code: (code, includes), approach: None, has_started: false, met: None }
    }

    /// Takes the editor's list, which is JSON.
    pub fn replace(&mut self, list: &str, debugger: &mut Debugger<Page>) {
        let list: Vec<Value> = serde_json::from_str(list).unwrap_or_default();
        self.marks = list.iter().filter_map(Mark::read).collect();
        self.approach = None;
        execute(debugger, "delete");
        self.points.clear();
        let lines = &mut debugger.host().lines;
        lines.take_move();
        lines.is_watched = !self.marks.is_empty();
        self.update(debugger);
    }

    /// Makes the debugger's breakpoints afresh. Those for the words of the line that the guest is reading stay, since
    /// the debugger has seen that line typed and is waiting for their definitions.
    pub fn update(&mut self, debugger: &mut Debugger<Page>) {
        if self.marks.is_empty() {
            return;
        }
        let open = debugger.host().lines.open();
        let stays = |line: usize, goal: Goal| Some(line) == open && matches!(goal, Goal::Word);
        for (number, ..) in self.points.extract_if(.., |&mut (_, line, goal)| !stays(line, goal)) {
            execute(debugger, &format!("delete {number}"));
        }
        let has_kept_any = !self.points.is_empty();
        let chosen = debugger.view().node;
        let is_forth = debugger.host().lines.forth().is_some();
        if chosen.is_some() && is_forth {
            execute(debugger, "node forth");
        }
        let wanted = if is_forth { self.in_forth(debugger.host()) } else { self.in_nodes() };
        for (line, goal, target) in wanted.into_iter().filter(|it| !(has_kept_any && stays(it.0, it.1))) {
            if let Goal::Opcode(Opcode { node, .. }) = goal
                && debugger.execute(&format!("node {node}")).is_err()
            {
                continue;
            }
            let number = number_in(&execute(debugger, &format!("break {target}")));
            self.points.extend(number.map(|number| (number, line, goal)));
        }
        if let Some(node) = chosen {
            execute(debugger, &format!("node {node}"));
        }
    }

    /// What to break at for the lines that have been typed, and for the one that is next.
    fn in_forth(&self, page: &Page) -> Vec<(usize, Goal, String)> {
        let mut wanted = Vec::new();
        for mark in &self.marks {
            if mark.line > page.lines.last_typed() + 1 {
                continue;
            }
            if let Some(Range { start, end }) = page.lines.extent(mark.line, page.session())
                && mark.is_continued
            {
                // cmFORTH may merge a return into the instruction before it.
                let is_merged = mark.is_end && start == end && page.lines.open() != Some(mark.line);
                wanted.push((
                    mark.line,
                    Goal::Cell,
                    format!("${:X}", start.saturating_sub(is_merged.into())),
                ));
            }
            wanted.extend(mark.words.iter().map(|name| (mark.line, Goal::Word, name.clone())));
        }
        wanted
    }

    fn in_nodes(&mut self) -> Vec<(usize, Goal, String)> {
        let opcodes = nodes::first_opcodes(&self.code.0, &mut self.code.1).into_iter();
        opcodes
            .filter(|(line, _)| self.marks.iter().any(|mark| mark.line == *line))
            .map(|(line, opcode)| (line, Goal::Opcode(opcode), format!("${:X}", opcode.address)))
            .collect()
    }

    /// Runs until the page's time is up, the guest waits or a breakpoint is met.
    pub fn run(&mut self, debugger: &mut Debugger<Page>) {
        if !std::mem::replace(&mut self.has_started, true) {
            self.look_at_first_words(debugger);
        }
        if self.approach.is_some() {
            return self.go_on_approaching(debugger);
        }
        let number = number_in(&execute(debugger, "continue"));
        match self.points.iter().find(|point| Some(point.0) == number).map(|&(_, line, goal)| (line, goal)) {
            Some((line, Goal::Opcode(opcode))) => self.approach = Some((line, opcode)),
            Some((line, Goal::Word)) if !is_at_word_of(line, debugger.host()) => {}
            Some((line, _)) => self.met = Some(line),
            None => {}
        }
        if let Some(line) = self.follow_lines(debugger)
            && self.marks.iter().any(|mark| mark.line == line && mark.is_interpreted())
        {
            self.met = Some(line);
        }
    }

    /// A step stops anyway, so it only has to keep the breakpoints up to date.
    pub fn follow_step(&mut self, debugger: &mut Debugger<Page>) {
        (self.has_started, self.approach) = (true, None);
        self.follow_lines(debugger);
    }

    /// Gives the line that has just been typed, if one has.
    fn follow_lines(&mut self, debugger: &mut Debugger<Page>) -> Option<usize> {
        debugger.host().lines.take_move().then_some(())?;
        self.update(debugger);
        debugger.host().lines.open()
    }

    /// The debugger stops a node that comes to a breakpoint, but not one that starts there.
    fn look_at_first_words(&mut self, debugger: &mut Debugger<Page>) {
        let page = &*debugger.host();
        let starts_there = |&(_, line, goal): &(u32, usize, Goal)| match goal {
            Goal::Opcode(opcode) => next_slot(page, opcode).map(|_| (line, opcode)),
            _ => None,
        };
        let is_at_start = page.session().machine().cycles() == Cycles(0);
        self.approach = self.points.iter().find_map(starts_there).filter(|_| is_at_start);
        if let Some((_, Opcode { node, .. })) = self.approach {
            execute(debugger, &format!("node {node}"));
        }
    }

    /// Steps the node until it is at its opcode, or has jumped away.
    fn go_on_approaching(&mut self, debugger: &mut Debugger<Page>) {
        while let Some((line, opcode)) = self.approach {
            match next_slot(debugger.host(), opcode) {
                Some(slot) if slot < opcode.slot => {
                    if execute(debugger, "step").starts_with(INTERRUPTED) || debugger.host().has_ended {
                        return;
                    }
                }
                slot => (self.approach, self.met) = (None, slot.map(|_| line)),
            }
        }
    }
}

/// The slot that a node will run next, if it is in the same word as this opcode.
fn next_slot(page: &Page, opcode: Opcode) -> Option<u8> {
    let cursor = page.session().node_target(opcode.node)?.cursor(page.session().machine())?;
    (cursor.site == opcode.address).then_some(cursor.slot)
}

/// Whether the word that is about to run is one that this line has begun.
fn is_at_word_of(line: usize, page: &Page) -> bool {
    let (Some(forth), Some(extent)) = (page.lines.forth(), page.lines.extent(line, page.session())) else {
        return false;
    };
    let machine = page.session().machine();
    let callee = forth.cursor(machine).and_then(|cursor| cursor.callee);
    // A line that has only the name ends where the word's first cell begins.
    let is_within = |address: Address| (extent.start..=extent.end).contains(&address);
    is_within(forth.site(machine)) || callee.is_some_and(is_within)
}
