//! Reads one file: finds where each definition starts and ends, and which comments are about it.

use std::mem::take;

use super::line::{Line, comment, joined};
use super::{Reader, shadow};
use crate::entry::split_description;
use crate::{Dialect, Entry, Topic};

const WITH_BODY: &[&str] = &[":", "WHOLE:", "CODE"];
const ENDING: &[&str] = &[";", ";CODE", ";END", ";USES", "END-CODE"];
/// Each takes the next word as its argument.
const QUOTING: &[&str] = &["ASCII", "CHAR", "[CHAR]", "[COMPILE]", "COMPILE", "POSTPONE", "[']", "IS"];
const STRINGS: &[&str] = &["\"", ".\"", ",\"", "S\"", "S\\\"", "ABORT\"", "abort\""];

pub struct FileReader<'r, 'a> {
    reader: &'r mut Reader<'a>,
    path: &'a str,
    entries: Vec<Entry>,
    /// The comment lines since the last code or blank line.
    above: Vec<&'a str>,
    /// The description that the words of this paragraph share.
    family: String,
    /// The entries from this one on have the line that was read last in their source.
    unfinished: usize,
    /// The last entry's sentence comes from a comment beside it, which may go on in the next line.
    has_comment_beside: bool,
    /// The definition that has begun and not ended.
    open: Option<&'a str>,
    next_is_private: bool,
    all_are_private: bool,
}

impl<'r, 'a> FileReader<'r, 'a> {
    pub fn new(reader: &'r mut Reader<'a>, path: &'a str) -> Self {
        Self {
            reader,
            path,
            entries: Vec::new(),
            above: Vec::new(),
            family: String::new(),
            unfinished: 0,
            has_comment_beside: false,
            open: None,
            next_is_private: false,
            all_are_private: false,
        }
    }

    pub fn read(mut self, text: &'a str) -> Topic {
        let opening: Vec<&str> = text.lines().map_while(comment).collect();
        let lines: Vec<(usize, &str)> = (1..).zip(text.lines()).skip(opening.len()).collect();
        if self.reader.dialect == Dialect::PolyForth {
            lines.chunk_by(|_, (_, next)| block_number(next).is_none()).for_each(|it| self.read_screen(it));
        } else {
            lines.iter().for_each(|&(number, line)| self.read_line(number, line));
        }
        Topic::new(title(&opening), self.entries)
    }

    /// A screen is a line `{ N`, its shadow, a line `}` and its text.
    fn read_screen(&mut self, lines: &[(usize, &'a str)]) {
        let block = lines.first().and_then(|(_, line)| block_number(line));
        let shadow_end = lines.iter().position(|(_, line)| *line == "}").filter(|_| block.is_some());
        let (shadow, text) = lines.split_at(shadow_end.map_or(0, |index| index + 1));
        let first = self.entries.len();
        text.iter().for_each(|&(number, line)| self.read_line(number, line));
        self.entries[first..].iter_mut().for_each(|entry| entry.block = block);
        shadow::describe(&mut self.entries[first..], &Vec::from_iter(shadow.iter().map(|(_, line)| *line)));
        // A word may have one definition for the compiler and one for the interpreter, and a single description.
        for later in self.entries.split_off(first) {
            match self.entries[first..]
                .iter_mut()
                .find(|it| it.name == later.name && later.sentence.is_empty())
            {
                Some(earlier) => {
                    earlier.is_directive &= later.is_directive;
                    earlier.source.extend((earlier.line != later.line).then_some(later.source));
                }
                None => self.entries.push(later),
            }
        }
    }

    fn read_line(&mut self, number: usize, line: &'a str) {
        if self.open.is_none() && !line.starts_with(' ') {
            self.unfinished = self.entries.len();
            self.has_comment_beside = false;
            if line.is_empty() {
                self.family.clear();
                return self.above.clear();
            }
            if let Some(text) = comment(line).filter(|_| self.reader.dialect != Dialect::PolyForth) {
                self.family.clear();
                return self.above.push(text);
            }
        }
        let (first, mut sentence) = (self.entries.len(), joined(&take(&mut self.above)));
        if !split_description(&sentence).0.is_empty() {
            self.family = take(&mut sentence);
        }
        let beside = self.read_code(Line(line));
        self.entries[first..]
            .iter_mut()
            .for_each(|entry| (entry.path, entry.line) = (self.path.into(), number));
        self.entries[self.unfinished..].iter_mut().for_each(|entry| entry.source += &format!("{line}\n"));
        if first < self.entries.len() {
            self.unfinished = first;
            self.describe(first, sentence, beside);
        } else if let Some(more) = comment(line.trim_start()).filter(|_| self.has_comment_beside) {
            self.entries
                .last_mut()
                .into_iter()
                .for_each(|entry| entry.sentence = joined(&[&entry.sentence, more]));
        } else {
            self.has_comment_beside = false;
        }
    }

    /// The comment above a line is about its first word, and the one beside it about its last.
    fn describe(&mut self, first: usize, above: String, beside: Option<&str>) {
        let new = &mut self.entries[first..];
        new[0].sentence = above;
        self.has_comment_beside = false;
        if let Some((last, text)) = new.last_mut().filter(|last| last.sentence.is_empty()).zip(beside) {
            last.sentence = joined(&[text]);
            self.has_comment_beside = self.open.is_none();
        }
        let (effect, sentence) = split_description(&self.family);
        for entry in new {
            for (own, shared) in [(&mut entry.effect, effect), (&mut entry.sentence, sentence)] {
                if own.is_empty() {
                    *own = shared.into();
                }
            }
        }
    }

    /// Gives the comment that ends the line.
    fn read_code(&mut self, mut line: Line<'a>) -> Option<&'a str> {
        let mut previous = "";
        while let Some(token) = line.token() {
            match token {
                "\\" if self.reader.dialect == Dialect::PolyForth => drop(line.token()),
                "\\" => return Some(line.0),
                "(" | ".(" if line.0.contains(')') => drop(line.up_to(')')),
                "'" if line.0.starts_with(['(', '\\']) => drop(line.token()),
                "CHAR" if self.open.is_some() => {}
                _ if STRINGS.contains(&token) && line.0.contains('"') => drop(line.up_to('"')),
                _ if QUOTING.contains(&token) => drop(line.token()),
                _ if self.open.is_some() => self.compile(token),
                "DEFINITIONS" => self.reader.vocabulary = Some(previous).filter(|name| *name != "FORTH"),
                _ => self.interpret(token, &mut line),
            }
            previous = token;
        }
        None
    }

    fn compile(&mut self, token: &str) {
        if ENDING.contains(&token) {
            self.open = None;
        } else if self.reader.defining.contains(token) {
            // In the source, LABEL is the cross-compiler's, which makes no word.
            self.reader.defining.extend(self.open.filter(|name| *name != "LABEL"));
        }
    }

    fn interpret(&mut self, token: &'a str, line: &mut Line<'a>) {
        let dialect = self.reader.dialect;
        match token {
            "'" => drop(line.token()),
            "INCLUDE" | "include" => self.reader.include(self.path, line.token().unwrap_or_default()),
            "|" | "NAMELESS" => self.next_is_private = true,
            "PRIVATE" | "INTERNALS" | "PUBLIC" => self.all_are_private = token != "PUBLIC",
            // polyFORTH's target compiler has its own colons: for directives that only it can see, and for META.
            "D:" | "M:" => {
                let name = line.token().unwrap_or_default().into();
                let (effect, vocabulary) = (line.stack_effect(), Some("META".into()));
                self.entries.push(Entry {
                    name,
                    effect,
                    vocabulary,
                    is_private: token == "D:",
                    ..Entry::default()
                });
                self.open = Some(token);
            }
            "COMPILER" | "FORTH" if dialect == Dialect::CmForth => {
                self.reader.vocabulary = Some(token).filter(|name| *name != "FORTH");
            }
            "IMMEDIATE" | "DIRECTIVE" => {
                self.entries.last_mut().into_iter().for_each(|it| it.is_directive = true)
            }
            // In F83, USER is a vocabulary.
            _ if line.0.trim_start().starts_with("DEFINITIONS") && token == "USER" => {}
            _ if self.reader.defining.contains(token) => {
                let Some(name) = line.new_name(token) else { return };
                let effect = line.stack_effect();
                // These only give a head to one of polyFORTH's instructions, which is described where it is named.
                if dialect == Dialect::PolyForth && ["BOTH", "uCODE"].contains(&token) && effect.is_empty() {
                    return;
                }
                self.open = Some(name).filter(|_| WITH_BODY.contains(&token) && dialect != Dialect::Ga);
                self.entries.push(Entry {
                    name: name.into(),
                    effect,
                    vocabulary: self.reader.vocabulary.map(String::from),
                    is_directive: dialect == Dialect::CmForth && self.reader.vocabulary.is_some(),
                    is_private: take(&mut self.next_is_private) || self.all_are_private,
                    ..Entry::default()
                });
            }
            _ => {}
        }
    }
}

fn block_number(line: &str) -> Option<u32> {
    line.strip_prefix("{ ")?.parse().ok()
}

/// The first sentence of a file's opening comment.
fn title(opening: &[&str]) -> String {
    let paragraph = joined(opening.split(|line| line.is_empty()).next().unwrap_or_default());
    // A full stop after a space or a capital is more likely a part of a name, such as `D.`
    let ends_sentence = |&at: &usize| paragraph[..at].ends_with(|c: char| c != ' ' && !c.is_uppercase());
    let stops = || paragraph.match_indices(". ").map(|(at, _)| at);
    let end = stops().find(|at| ends_sentence(at) || paragraph[at + 2..].starts_with(char::is_uppercase));
    end.map_or(&*paragraph, |at| &paragraph[..=at]).into()
}
