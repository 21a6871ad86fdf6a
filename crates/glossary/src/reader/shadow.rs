//! Descriptions that stand apart from the code: polyFORTH's shadows, and lists of words that have no Forth source.

use super::line::joined;
use crate::entry::split_description;
use crate::{Entry, Topic};

/// Each line at the margin that has two spaces in it: its index, the names before those, and the description after them.
fn paragraphs<'a>(lines: &[&'a str]) -> impl Iterator<Item = (usize, Vec<&'a str>, String)> {
    lines.iter().enumerate().filter(|(_, line)| !line.starts_with(' ')).filter_map(|(index, line)| {
        let more = lines[index + 1..].iter().copied().take_while(|line| line.starts_with(' '));
        let (names, start) = line.split_once("  ").unwrap_or((line, ""));
        let description = joined(&Vec::from_iter([start].into_iter().chain(more)));
        (!names.is_empty() && !description.is_empty())
            .then(|| (index, names.split(' ').collect(), description))
    })
}

/// Gives the words of a screen their sentences from its shadow.
pub fn describe(entries: &mut [Entry], shadow: &[&str]) {
    for (_, names, description) in paragraphs(shadow) {
        // A line of prose may happen to start with a name.
        if !names.iter().all(|name| entries.iter().any(|entry| entry.name == *name)) {
            continue;
        }
        let (effect, sentence) = split_description(&description);
        for name in names {
            if let Some(entry) =
                entries.iter_mut().find(|entry| entry.name == name && entry.sentence.is_empty())
            {
                entry.sentence = sentence.into();
                if !effect.is_empty() {
                    entry.effect = effect.into();
                }
            }
        }
    }
}

pub fn word_list(path: &str, text: &str) -> Vec<Topic> {
    let lines: Vec<&str> = text.lines().collect();
    let title_in =
        |line: &'_ str| line.strip_prefix("# ").filter(|rest| !rest.starts_with(' ')).map(String::from);
    let mut topics: Vec<Topic> = Vec::new();
    for (index, names, description) in paragraphs(&lines) {
        let title = lines[..=index].iter().rev().find_map(|line| title_in(line)).unwrap_or_default();
        if topics.last().is_none_or(|topic| topic.title != title) {
            topics.push(Topic::new(title, Vec::new()));
        }
        let entry = |name| Entry { path: path.into(), line: index + 1, ..Entry::new(name, &description) };
        topics
            .last_mut()
            .into_iter()
            .for_each(|topic| topic.entries.extend(names.iter().copied().map(entry)));
    }
    topics
}
