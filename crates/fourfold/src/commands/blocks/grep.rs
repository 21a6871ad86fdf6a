//! `fourfold blocks grep`.

use regex::{Regex, RegexBuilder};

use super::listing::{Listing, lines_of, name_of};
use crate::arguments::blocks::Grep;
use crate::failure::Failure;

impl Grep {
    fn matcher(&self) -> Result<Regex, regex::Error> {
        let build = |pattern: &str| RegexBuilder::new(pattern).case_insensitive(self.ignore_case).build();
        let pattern = if self.regex { self.pattern.clone() } else { regex::escape(&self.pattern) };
        let anywhere = build(&pattern)?;
        if self.word { build(&format!("(?:^| )(?:{pattern})(?: |$)")) } else { Ok(anywhere) }
    }
}

/// A file that cannot be read does not keep the others from being searched.
pub fn finds(command: &Grep) -> Result<bool, Failure> {
    let matcher = command.matcher().map_err(|error| Failure::Usage(error.to_string()))?;
    let (mut listing, mut found, mut trouble) = (Listing::default(), false, None);
    for path in &command.files {
        let blocks = match command.reading.read(path) {
            Ok(blocks) => blocks,
            Err(failure) => {
                trouble.replace(failure).iter().for_each(Failure::report);
                continue;
            }
        };
        let file = if command.files.len() > 1 { name_of(path) + ":" } else { String::new() };
        for screen in 0..blocks.screens().len() {
            for (line, text) in lines_of(&blocks, screen).iter().enumerate() {
                if matcher.is_match(text) {
                    found = true;
                    listing.line(&format!("{file}{screen}:{line}: {text}"))?;
                }
            }
        }
        listing.flush()?;
    }
    trouble.map_or(Ok(found), Err)
}
