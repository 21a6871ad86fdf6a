//! What to tell a user who has typed a word that the system does not know.

use std::collections::HashSet;

use crate::{Entry, Glossary, nearest};

impl Glossary {
    /// Adds the words of other Forths that this one lacks. `list` has entries as a shadow does, and the sentence of
    /// each gives this dialect's way to say it.
    #[must_use]
    pub fn with_substitutes(mut self, list: &str) -> Self {
        self.substitutes = crate::reader::word_list("", list).into_iter().flat_map(|it| it.entries).collect();
        self
    }

    /// A sentence or two on why `word` is unknown, or on what to type instead. `defined` are the names in the
    /// running system's dictionary.
    pub fn hint(&self, word: &str, defined: &[&str]) -> Option<String> {
        let out_of_reach = self.find(word).into_iter().find_map(|entry| how_to_reach(entry, defined));
        let substitute = self.substitutes.iter().find(|entry| entry.name.eq_ignore_ascii_case(word));
        let reasons =
            Vec::from_iter(substitute.map(|entry| entry.sentence.clone()).into_iter().chain(out_of_reach));
        if !reasons.is_empty() {
            return Some(reasons.join(" "));
        }
        missing_space(word, defined).or_else(|| self.misspelling(word, defined))
    }

    fn misspelling(&self, word: &str, defined: &[&str]) -> Option<String> {
        // A word such as an assembler's mnemonic would be no better known than the one that was typed.
        let is_searched =
            |entry: &&Entry| !entry.is_private && entry.vocabulary.as_ref().is_none_or(|it| it == "COMPILER");
        let (searched, others): (Vec<&Entry>, _) =
            self.topics.iter().flat_map(|it| &it.entries).partition(is_searched);
        let [searched, others] =
            [searched, others].map(|entries| HashSet::<&str>::from_iter(entries.iter().map(|it| &*it.name)));
        let guesses = nearest(
            word,
            defined.iter().copied().filter(|name| searched.contains(name) || !others.contains(name)),
        );
        // A name that is there as typed is out of reach for some other reason.
        (!guesses.is_empty() && !defined.contains(&word))
            .then(|| format!("Did you mean {}?", guesses.join(" or ")))
    }
}

fn how_to_reach(entry: &Entry, defined: &[&str]) -> Option<String> {
    let name = &entry.name;
    let load_with = entry.load_with.as_ref().filter(|_| !defined.contains(&name.as_str()));
    match (load_with, entry.vocabulary.as_deref()) {
        _ if entry.is_private => None,
        (Some(line), None | Some("COMPILER")) => Some(format!("{name} is not loaded: {line} loads it.")),
        (Some(line), Some(vocabulary)) => {
            Some(format!("{name} is not loaded: {line} loads it, in the vocabulary {vocabulary}."))
        }
        (None, Some("COMPILER")) => Some(format!("{name} works only inside a definition.")),
        (None, Some(vocabulary)) => {
            Some(format!("{name} is in the vocabulary {vocabulary}: type that first."))
        }
        (None, None) => None,
    }
}

/// Newcomers write `:SQUARE`, `."Hello"`, `DUP;` and `5*` as they would in another language.
fn missing_space(word: &str, defined: &[&str]) -> Option<String> {
    let is_word =
        |text: &str| text.parse::<i64>().is_ok() || defined.iter().any(|it| it.eq_ignore_ascii_case(text));
    let opening = [".\"", "(", ":"].into_iter().find_map(|start| Some((start, word.strip_prefix(start)?)));
    let closing = [";", "."].into_iter().find_map(|end| Some((word.strip_suffix(end)?, end)));
    let opening = opening.filter(|(_, rest)| !rest.is_empty());
    let after_digits =
        word.find(|c: char| !c.is_ascii_digit()).filter(|&at| at > 0).map(|at| word.split_at(at));
    let closing = closing.filter(|(rest, _)| is_word(rest));
    let (first, second) = opening.or(closing).or(after_digits.filter(|(_, rest)| is_word(rest)))?;
    Some(format!("Put a space between the words: {first} {second}"))
}
