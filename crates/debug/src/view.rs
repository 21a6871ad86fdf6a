//! All that a screen shows of a stopped machine.

use fourfold_machine::{Address, Cycles};
use fourfold_systems::debug_target::{Definition, Field, NodeStatus};

use crate::{Debugger, Host, Piece};

/// So many instructions are shown where they belong to no word.
const SAMPLE: usize = 12;

/// The present, laid out for a screen.
#[derive(Clone, Debug)]
pub struct View {
    /// The time.
    pub cycles: Cycles,
    /// Whether a later time has been reached before.
    pub is_in_past: bool,
    /// The end of what the terminal has shown.
    pub console: Vec<u8>,
    /// From the top, each item as a signed number and as its bits.
    pub stack: Vec<(i64, u32)>,
    /// From the top, each call as a place and anything else as a number.
    pub returns: Vec<String>,
    /// The name of the present word.
    pub word: String,
    /// Its text.
    pub listing: Vec<Piece>,
    /// Whether those are words of source, and not lines.
    pub is_source: bool,
    /// Which of them is next.
    pub mark: Option<usize>,
    /// The next machine instruction, or on a GA144 its line of source.
    pub instruction: String,
    /// Each as its name, `=` and its value.
    pub registers: Vec<String>,
    /// The next instruction's, on an NC4000.
    pub fields: Vec<Field>,
    /// The chosen node, on a GA144.
    pub node: Option<u32>,
    /// All its nodes.
    pub grid: Vec<NodeStatus>,
}

impl<H: Host> Debugger<H> {
    /// The text of the word at a site, and whether that is source.
    fn listing(&self, site: Address) -> (Vec<Piece>, bool) {
        let (subject, machine) = (self.subject(), self.host.session().machine());
        let word = subject.owner(site).map(|word| (word.address, subject.definition(machine, word.address)));
        let lines = match word {
            Some((word, Definition::Colon(tokens)))
                if tokens.last().is_some_and(|(last, _)| site <= *last) =>
            {
                return (subject.source(word, &tokens), true);
            }
            Some((_, Definition::Code(start))) => subject.code(machine, start),
            _ => Vec::new(),
        };
        if lines.iter().any(|line| line.address == Some(site)) {
            return (lines, false);
        }
        let line = |address| subject.line(machine, address);
        let lines = std::iter::successors(Some(line(subject.debug_target.pc(machine))), |(_, next)| {
            Some(line(*next))
        });
        (lines.take(SAMPLE).map(|(piece, _)| piece).collect(), false)
    }

    /// What `see` gives for the user's last word, if there is one.
    pub fn newest_word(&self) -> Option<String> {
        let subject = self.subject();
        let word = subject.words.iter().rfind(|word| !subject.is_built_in(word))?;
        Some(subject.see(self.host.session().machine(), word.address))
    }

    /// The present.
    pub fn view(&mut self) -> View {
        self.read_names();
        let (subject, session) = (self.subject(), self.host.session());
        let (debug_target, machine) = (&subject.debug_target, session.machine());
        let site = debug_target.site(machine);
        let (listing, is_source) = self.listing(site);
        let place = if is_source { site } else { debug_target.pc(machine) };
        View {
            cycles: machine.cycles(),
            is_in_past: self.timeline.is_in_past(),
            console: self.timeline.transcript().collect(),
            stack: subject.stack(session).into_iter().map(|item| (subject.signed(item), item)).collect(),
            returns: self.calls().into_iter().map(|(_, text)| text).collect(),
            word: subject.owner(site).map_or(String::new(), |word| word.name.clone()),
            mark: listing.iter().rposition(|piece| piece.address.is_some_and(|address| address <= place)),
            listing,
            is_source,
            instruction: debug_target
                .source(machine)
                .unwrap_or_else(|| subject.line(machine, debug_target.pc(machine)).0.text),
            registers: self.register_texts(),
            fields: debug_target.fields(machine),
            node: debug_target.node(),
            grid: session.node_grid(),
        }
    }
}
