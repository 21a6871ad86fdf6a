//! The commands, and their arguments.

use std::ops::Range;
use std::rc::Rc;

use fourfold_machine::{Address, Machine};
use fourfold_systems::lens;

use crate::expression::{self, Expression, ITEMS};
use crate::motion::{Motion, Stop};
use crate::subject::Subject;
use crate::timeline::{Edit, Timeline};
use crate::{Debugger, Error, Host, refuse};

/// Each command's name, its short name, its arguments and what it does. The last two are for the host to do.
pub const COMMANDS: [(&str, &str, &str, &str); 29] = [
    ("type", "t", "TEXT", "Queue a line for the guest"),
    ("continue", "c", "", "Run until a stop, or until the guest waits"),
    ("step", "s", "[N]", "Run one word, going into it"),
    ("stepu", "su", "[N]", "The same, but stop only in your own words"),
    ("next", "n", "[N]", "Run one word, and all that it calls"),
    ("finish", "f", "", "Run to the end of this word"),
    ("stepi", "si", "[N]", "Run one machine instruction"),
    ("back", "bk", "[N]", "Undo a step"),
    ("backu", "bu", "[N]", "Undo a stepu"),
    ("backi", "bi", "[N]", "Undo a machine instruction"),
    ("reverse-continue", "rc", "", "Go back to the last stop, or the last error"),
    ("rewind", "", "", "Go back to the start of the history"),
    ("break", "b", "[WORD|ADDRESS [if TEST]]", "Stop there; alone, list the points"),
    ("watch", "w", "PLACE [COUNT] [if TEST]", "Stop when a variable or a range changes"),
    ("delete", "d", "[N]...", "Remove these points, or all"),
    ("stack", ".s", "", "The data stack, with its top last"),
    ("where", "bt", "", "The return stack, as words"),
    ("regs", "r", "", "The registers"),
    ("dump", "x", "PLACE [COUNT]", "Memory"),
    ("disassemble", "dis", "[PLACE [COUNT]]", "Machine code"),
    ("see", "", "WORD", "A word's source, or its code with cycles"),
    ("words", "", "[TEXT]", "The names, or those with TEXT in them"),
    ("print", "p", "PHRASE", "A value"),
    ("set", "", "PLACE|REGISTER|tos PHRASE", "Change a cell, a register or the top item"),
    ("node", "", "[N]", "GA144: choose a node, or list the busy ones"),
    ("save", "", "FILE", "Write a snapshot"),
    ("restore", "", "FILE", "Go on from a snapshot"),
    ("detach", "", "", "Let the guest run on without the debugger"),
    ("quit", "q", "", "Leave"),
];
const LONGEST_DUMP: Address = 0x1_0000;

/// Of one command, or else of all.
fn help(topic: &str) -> String {
    let line = |&(name, short, arguments, effect): &(&str, &str, &str, &str)| {
        format!("{short:>3} {:30} {effect}", format!("{name} {arguments}"))
    };
    let one =
        COMMANDS.iter().position(|&(name, short, ..)| name == topic || short == topic && !topic.is_empty());
    one.map_or(&COMMANDS[..], |index| &COMMANDS[index..=index])
        .iter()
        .map(line)
        .collect::<Vec<_>>()
        .join("\n")
}

fn count(text: Option<&&str>, default: u64) -> Result<u64, Error> {
    let Some(text) = text else { return Ok(default) };
    let number = expression::number(text).filter(|&number| number > 0);
    number.map_or_else(|| refuse(format!("{text} is not a count")), |number| Ok(number as u64))
}

impl<H: Host> Debugger<H> {
    /// Does one command, and gives what to print. A line that is blank or starts with `#` or `\` does nothing.
    pub fn execute(&mut self, line: &str) -> Result<String, Error> {
        let line = line.trim_start();
        let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let word = word.to_lowercase();
        if word.is_empty() || word.starts_with(['#', '\\']) {
            return Ok(String::new());
        }
        if ["help", "h", "?"].contains(&&*word) {
            return Ok(help(rest.trim()));
        }
        let found = COMMANDS.iter().find(|&&(name, short, ..)| name == word || short == word);
        let Some(&(name, _, usage, _)) = found else {
            return refuse(format!("there is no command {word}; try help"));
        };
        self.read_names();
        let arguments: Vec<&str> = rest.split_whitespace().collect();
        self.dispatch(name, &arguments, rest)
            .unwrap_or_else(|| refuse(format!("usage: {name} {usage}").trim_end()))
    }

    /// `None` if the arguments do not suit the command.
    fn dispatch(&mut self, name: &str, arguments: &[&str], rest: &str) -> Option<Result<String, Error>> {
        let (target, test) = arguments
            .iter()
            .position(|word| *word == "if")
            .filter(|&at| at > 0)
            .map_or((arguments, None), |at| (&arguments[..at], Some(&arguments[at + 1..])));
        Some(match (name, arguments) {
            ("type", _) => {
                self.host.queue(rest);
                Ok(String::new())
            }
            ("continue" | "finish" | "reverse-continue" | "rewind", []) => Ok(self.travel(name, 1)),
            ("step" | "stepu" | "next" | "stepi" | "back" | "backu" | "backi", [] | [_]) => {
                count(arguments.first(), 1).map(|count| self.travel(name, count))
            }
            ("break" | "watch", []) => Ok(self.list_points()),
            ("break", _) if target.len() == 1 => self.make_point(name, target, test, rest),
            ("watch", _) if target.len() <= 2 => self.make_point(name, target, test, rest),
            ("delete", _) => self.delete(arguments),
            ("stack", []) => Ok(self.stack()),
            ("where", []) => Ok(self.backtrace()),
            ("regs", []) => Ok(self.registers()),
            ("dump", [_] | [_, _]) => self.range(arguments, 64).map(|addresses| self.dump(addresses)),
            ("disassemble", []) => {
                Ok(self.disassemble(self.subject().lens.pc(self.host.session().machine()), 8))
            }
            ("disassemble", [_] | [_, _]) => {
                self.range(arguments, 8).map(|range| self.disassemble(range.start, range.len()))
            }
            ("see", [word]) => self.see(word),
            ("words", [] | [_]) => Ok(self.words(rest.trim())),
            ("print", [_, ..]) => self.value(arguments).map(|value| {
                let (subject, cell) = (self.subject(), value as u32 & self.subject().mask());
                format!("{}  ${cell:X}", subject.signed(cell))
            }),
            ("set", [place, "=", value @ ..] | [place, value @ ..]) if !value.is_empty() => {
                self.set(place, value)
            }
            ("node", [] | [_]) => self.choose_node(arguments.first().copied()),
            ("save", [_, ..]) => self.save(rest.trim()),
            ("restore", [_, ..]) => self.restore(rest.trim()),
            _ => return None,
        })
    }

    fn travel(&mut self, name: &str, count: u64) -> String {
        let stop = match name {
            "step" => self.go(Motion::Word, count),
            "stepu" => self.go(Motion::Own, count),
            "backu" => self.go_back(Motion::Own, count),
            "next" => self.go(Motion::Over, count),
            "finish" => self.go(Motion::Out, count),
            "stepi" => self.go(Motion::Instruction, count),
            "back" => self.go_back(Motion::Word, count),
            "backi" => self.go_back(Motion::Instruction, count),
            "reverse-continue" => self.reverse_continue(),
            "rewind" => self.rewind(),
            _ => self.go(Motion::Free, count),
        };
        let message = match stop {
            Stop::Arrived => String::new(),
            Stop::Failed(message) => return message,
            Stop::Other(message) if self.timeline.is_at_rest() => return message,
            Stop::Other(message) => message + "\n",
            Stop::Hit(hit) => {
                self.focus = hit.subject;
                hit.message + "\n"
            }
        };
        self.read_names();
        message + &self.location()
    }

    fn value(&self, words: &[&str]) -> Result<i64, Error> {
        Expression::parse(self.subject(), self.host.session(), words)?
            .value(self.subject(), self.host.session())
    }

    pub(crate) fn address(&self, text: &str) -> Result<Address, Error> {
        let address = expression::address(self.subject(), self.value(&[text])?);
        if address >= self.subject().lens.layout().size {
            return refuse(format!("{text} is {}, which is outside memory", self.subject().hex(address)));
        }
        Ok(address)
    }

    /// A place and a count, or `first..last`.
    fn range(&self, arguments: &[&str], default: u64) -> Result<Range<Address>, Error> {
        let (start, length) =
            match arguments[0].split_once("..").filter(|_| self.subject().find(arguments[0]).is_none()) {
                Some((first, last)) => {
                    (self.address(first)?, (self.address(last)? + 1).saturating_sub(self.address(first)?))
                }
                None => (self.address(arguments[0])?, count(arguments.get(1), default)? as Address),
            };
        Ok(start..(start + length.min(LONGEST_DUMP)).min(self.subject().lens.layout().size))
    }

    fn make_point(
        &mut self,
        name: &str,
        target: &[&str],
        test: Option<&[&str]>,
        text: &str,
    ) -> Result<String, Error> {
        let condition =
            test.map(|words| Expression::parse(self.subject(), self.host.session(), words)).transpose()?;
        let layout = self.subject().lens.layout();
        let kind = match name {
            "break" => self.break_at(target[0])?,
            _ => self.watch_at(self.range(target, (layout.cell_bits / layout.unit_bits).into())?)?,
        };
        Ok(self.add_point(kind, text.trim().into(), condition))
    }

    fn list_points(&self) -> String {
        let lines: Vec<String> = self.points.iter().map(|point| self.describe_point(point)).collect();
        if lines.is_empty() { "There are no points.".into() } else { lines.join("\n") }
    }

    fn delete(&mut self, numbers: &[&str]) -> Result<String, Error> {
        let is_named = |number: u32| numbers.contains(&&*number.to_string());
        if let Some(text) =
            numbers.iter().find(|text| self.points.iter().all(|point| point.number.to_string() != **text))
        {
            return refuse(format!("there is no point {text}"));
        }
        self.points.retain(|point| !numbers.is_empty() && !is_named(point.number));
        Ok(String::new())
    }

    fn see(&self, name: &str) -> Result<String, Error> {
        let Some(word) = self.subject().find(name) else { return refuse(format!("there is no word {name}")) };
        Ok(self.subject().see(self.host.session().machine(), word.address))
    }

    fn set(&mut self, place: &str, words: &[&str]) -> Result<String, Error> {
        let (subject, session) = (self.subject(), self.host.session());
        let (lens, value) = (Rc::clone(&subject.lens), self.value(words)?);
        if !(-i64::from(subject.mask()) / 2 - 1..=subject.mask().into()).contains(&value) {
            return refuse(format!("{value} does not fit in a cell"));
        }
        let value = value as u32 & subject.mask();
        let edit: Edit = if let Some(index) = ITEMS.iter().position(|name| name.eq_ignore_ascii_case(place)) {
            if index >= subject.stack(session).len() {
                return refuse(format!("the stack has no {place}"));
            }
            let index = index + subject.hidden_items(session);
            Rc::new(move |machine| lens.set_item(machine, index, value))
        } else if let Some(name) = expression::register(subject, session, place) {
            Rc::new(move |machine| lens.set_register(machine, name, value))
        } else {
            let (address, mut trial) = (self.address(place)?, session.machine().fork());
            lens.set_cell(trial.as_mut(), address, value);
            if lens.cell(trial.as_ref(), address) != value {
                return refuse(format!("{} is not in RAM", subject.hex(address)));
            }
            Rc::new(move |machine| lens.set_cell(machine, address, value))
        };
        let seen =
            |machine: &dyn Machine| (subject.lens.registers(machine), subject.lens.data_stack(machine));
        let mut trial = session.machine().fork();
        edit(trial.as_mut());
        let is_register = ITEMS.iter().any(|name| name.eq_ignore_ascii_case(place))
            || expression::register(subject, session, place).is_some();
        if is_register
            && seen(trial.as_ref()) == seen(session.machine())
            && self.value(&[place])? as u32 != value
        {
            return refuse(format!("{place} cannot be set here"));
        }
        let was_in_past = self.timeline.is_in_past();
        self.timeline.edit(self.host.session_mut(), edit);
        self.timeline.revive();
        self.forget_traps();
        let now = self.now();
        self.origins.retain(|&time| time <= now);
        self.errors.retain(|&time| time <= now);
        Ok(if was_in_past { "What came after this is forgotten." } else { "" }.into())
    }

    fn choose_node(&mut self, text: Option<&str>) -> Result<String, Error> {
        if lens::grid(self.host.session().machine()).is_empty() {
            return refuse("only ga144 and --engine chip have nodes");
        }
        let Some(text) = text else { return Ok(self.nodes()) };
        if text.eq_ignore_ascii_case("forth") && self.subjects[0].lens.node().is_none() {
            self.focus = 0;
            self.read_names();
            return Ok(self.location());
        }
        let session = self.host.session();
        let Some(lens) = text.parse().ok().and_then(|node| lens::node_lens(session, node)) else {
            return refuse(format!("the chip has no node {text}"));
        };
        self.focus =
            self.subjects.iter().position(|known| known.lens.node() == lens.node()).unwrap_or_else(|| {
                self.subjects.extend(Subject::all(session, vec![lens]));
                self.subjects.len() - 1
            });
        Ok(self.location())
    }

    fn save(&mut self, name: &str) -> Result<String, Error> {
        self.timeline.lend(&mut self.host, H::session_mut, |host| host.save(name)).map_err(Error)?;
        Ok(format!("Saved {name}."))
    }

    /// The history starts afresh. The points stay if the machine is of the same kind.
    fn restore(&mut self, name: &str) -> Result<String, Error> {
        self.timeline.lend(&mut self.host, H::session_mut, |host| host.restore(name)).map_err(Error)?;
        self.timeline.abandon(self.host.session_mut());
        self.timeline = Timeline::start(self.host.session_mut(), Default::default());
        let subjects = Self::subjects_of(&self.host);
        let kind = |subject: &Subject| (subject.lens.node(), subject.lens.layout().size);
        let new_index = |old: usize| subjects.iter().position(|new| kind(new) == kind(&self.subjects[old]));
        self.points.retain_mut(|point| new_index(point.subject).map(|index| point.subject = index).is_some());
        (self.focus, self.origins, self.errors) =
            (new_index(self.focus).unwrap_or(0), Default::default(), Default::default());
        self.subjects = subjects;
        self.forget_traps();
        Ok(format!("Restored {name}.\n{}", self.location()))
    }
}
