//! Our F83's source as a block file, for `VIEW`. It is for reading: the cross-compiler's dialect does not load.
//!
//! Each screen's top line names its file, and ends with the address of the first word that the screen defines.
//! `tools/view.fs` finds a word's screen by those.

use std::cell::OnceCell;
use std::io;

use fourfold_blocks::{COLUMNS, LINES, screen};
use fourfold_machine::{Disk, Image, Symbol};

use super::F83;
use crate::System;
use crate::source::Tree;

pub const FILE_NAME: &str = "FOURFOLD.BLK";
const TITLE: &str = "Fourfold's F83, after the model of Henry Laxen and Michael Perry.\n\n\
                     This is its source, for VIEW. A cross-compiler reads it;\nF83 itself cannot LOAD it.";
/// A line leaves its last column blank.
const WIDTH: usize = COLUMNS - 1;
/// The lines of a screen under its top one.
const ROOM: usize = LINES - 1;
/// A word that follows one of these is not being defined.
const QUOTING: [&str; 4] = ["'", "IS", "FORWARD", "LABEL"];

/// A definition with the comment above it, or other lines that belong together.
#[derive(Default)]
struct Passage<'a> {
    file: &'a str,
    is_after_gap: bool,
    comment: Vec<&'a str>,
    code: Vec<&'a str>,
}

fn is_comment(line: &str) -> bool {
    line == "\\" || line.starts_with("\\ ")
}

/// The passages of a file, with those of each file that it includes in their place.
fn passages<'a>(tree: &'a Tree, path: &str, all: &mut Vec<Passage<'a>>) {
    let Some((file, text)) = tree.get_key_value(path) else { return };
    let (folder, _) = path.rsplit_once('/').unwrap_or_default();
    let mut is_after_gap = true;
    for line in text.lines() {
        // Each paragraph of a long comment is a passage, so that no screen ends in the middle of a drawing.
        let is_gap = ["", "\\"].contains(&line);
        let included = line.strip_prefix("INCLUDE ");
        if let Some(other) = included {
            passages(tree, &format!("{folder}/{other}"), all);
        } else if !is_gap {
            let goes_on = |last: &Passage| {
                last.code.is_empty() || line.starts_with(' ') || last.is_family() && !is_comment(line)
            };
            if is_after_gap || !all.last().is_some_and(goes_on) {
                all.push(Passage { file, is_after_gap, ..Passage::default() });
            }
            if let Some(last) = all.last_mut() {
                if is_comment(line) { last.comment.push(line) } else { last.code.push(line) }
            }
        }
        is_after_gap = is_gap || included.is_some();
    }
}

/// Breaks a line between phrases, or else between words. Each later part starts with `indent`.
fn wrap(line: &str, indent: &str, lines: &mut Vec<String>) {
    let mut rest = line.to_owned();
    while rest.len() > WIDTH {
        let start = &rest[..rest.floor_char_boundary(WIDTH + 1)];
        let phrase = start.rfind("  ").filter(|&at| at > WIDTH / 2);
        let at = phrase
            .or(start.rfind(' ').filter(|&at| at > indent.len()))
            .unwrap_or(rest.floor_char_boundary(WIDTH));
        lines.push(rest[..at].trim_end().into());
        rest = format!("{indent}{}", rest[at..].trim_start());
    }
    lines.push(rest);
}

impl Passage<'_> {
    /// A comment that starts with a stack effect describes all the lines under it.
    fn is_family(&self) -> bool {
        self.comment.first().is_some_and(|line| line.starts_with("\\ ( "))
    }

    /// Its lines. Our own source fits a screen's width, but a user's changes to it may not.
    fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        self.comment.iter().for_each(|line| wrap(line, "\\ ", &mut lines));
        for line in &self.code {
            match line.split_once("  \\ ").filter(|_| line.len() > WIDTH) {
                Some((code, remark)) => {
                    wrap(&format!("\\ {remark}"), "\\ ", &mut lines);
                    wrap(code.trim_end(), "      ", &mut lines);
                }
                None => wrap(line, if line.starts_with(' ') { "      " } else { "   " }, &mut lines),
            }
        }
        lines
    }

    /// How many of these words, from the first, it defines.
    fn defines(&self, words: &[&Symbol]) -> usize {
        let code = self.code.iter().map(|line| line.split_once("  \\ ").map_or(*line, |(code, _)| code));
        let tokens: Vec<&str> = code.flat_map(str::split_whitespace).collect();
        let (mut count, mut is_in_body) = (0, false);
        for pair in tokens.windows(2) {
            let is_next = words.get(count).is_some_and(|word| word.name == pair[1]);
            if is_in_body {
                is_in_body = ![";", "END-CODE"].contains(&pair[1]);
            } else if is_next && !QUOTING.contains(&pair[0]) {
                count += 1;
                is_in_body = [":", "CODE"].contains(&pair[0]);
            }
        }
        count
    }
}

/// The screens of the source from which `image` was built.
pub fn screens(tree: &Tree, image: &Image) -> Vec<u8> {
    let mut words: Vec<&Symbol> = image.symbols.iter().collect();
    words.sort_by_key(|word| word.address);
    let mut all = Vec::new();
    passages(tree, "f83/f83.fs", &mut all);

    // Each screen's file, its first word and its lines.
    let mut pages: Vec<(&str, u32, Vec<String>)> = Vec::new();
    let mut words = &words[..];
    for passage in &all {
        let (lines, first) = (passage.lines(), words.first().map_or(0xFFFF, |word| word.address));
        let gap = usize::from(passage.is_after_gap);
        words = &words[passage.defines(words)..];
        match pages.last_mut() {
            Some((file, _, page)) if *file == passage.file && page.len() + gap + lines.len() <= ROOM => {
                page.extend(std::iter::repeat_n(String::new(), gap).chain(lines));
            }
            _ => {
                // What overflows a screen must not be taken for the start of its word.
                let next = words.first().map_or(0xFFFF, |word| word.address);
                let starts = std::iter::once(first).chain(std::iter::repeat(next));
                pages.extend(
                    lines.chunks(ROOM).zip(starts).map(|(part, start)| (passage.file, start, part.to_vec())),
                );
            }
        }
    }
    let page = |(file, first, lines): (&str, u32, Vec<String>)| {
        format!("\\ {:<57.57}{first:04X}\n{}", file.trim_start_matches("f83/"), lines.join("\n"))
    };
    let mut title = Vec::new();
    TITLE.lines().for_each(|line| wrap(line, "", &mut title));
    let texts = std::iter::once(title.join("\n")).chain(pages.into_iter().map(page));
    texts.flat_map(|text| screen(&text).unwrap_or_else(|_| vec![b' '; COLUMNS * LINES])).collect()
}

/// Those screens for the image that we built, as a disk that cannot be written. Few runs read it, so it is laid out
/// only then.
#[derive(Default)]
pub struct SourceDisk(OnceCell<Vec<u8>>);

impl SourceDisk {
    fn bytes(&self) -> &[u8] {
        self.0.get_or_init(|| F83.disk().unwrap_or_default())
    }
}

impl Disk for SourceDisk {
    fn name(&self) -> &str {
        FILE_NAME
    }

    fn size(&self) -> u64 {
        self.bytes().len() as u64
    }

    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        io::Read::read_exact(&mut self.bytes().get(offset as usize..).unwrap_or_default(), buffer)
    }

    fn write_at(&mut self, _offset: u64, _bytes: &[u8]) -> io::Result<()> {
        Err(io::Error::other("it is the system's source, for VIEW; OPEN a file of your own"))
    }

    fn is_protected(&self) -> bool {
        true
    }

    fn is_in_memory(&self) -> bool {
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lines of each screen after the title.
    fn listing(disk: &[u8]) -> Vec<Vec<&str>> {
        let line = |bytes| std::str::from_utf8(bytes).unwrap().trim_end();
        disk.chunks(COLUMNS * LINES)
            .skip(1)
            .map(|screen| screen.chunks(COLUMNS).map(line).collect())
            .collect()
    }

    #[test]
    fn each_word_is_defined_under_its_comment_on_the_last_screen_that_starts_at_or_before_it() {
        let disk = F83.disk().unwrap();
        let screens = listing(&disk);
        let start = |screen: &&Vec<&str>| u32::from_str_radix(&screen[0][59..], 16).unwrap();
        assert!(screens.iter().is_sorted_by_key(|screen| start(&screen)) && screens.len() > 100);
        for word in F83.image().symbols.iter() {
            let screen = screens.iter().rfind(|screen| start(screen) <= word.address).unwrap();
            let is_described = screen[1..].split(|line| line.is_empty()).any(|paragraph| {
                let is_family = paragraph.first().is_some_and(|line| line.starts_with("\\ ( "));
                let name = format!(" {} {}", word.name, if is_family { "" } else { "( " });
                paragraph.windows(2).any(|pair| {
                    (is_family || is_comment(pair[0]))
                        && !is_comment(pair[1])
                        && format!("{} ", pair[1]).contains(&name)
                })
            });
            assert!(is_described, "{}", word.name);
        }
    }

    #[test]
    fn each_definition_and_drawing_is_whole_on_one_screen_as_it_was_written() {
        let (tree, disk, mut all) = (F83.source_tree().unwrap(), F83.disk().unwrap(), Vec::new());
        let screens = listing(&disk);
        passages(&tree, "f83/f83.fs", &mut all);
        assert!(all.len() > 1000);
        for passage in all {
            let lines = [passage.comment, passage.code].concat();
            let has_it = |screen: &Vec<&str>| screen.windows(lines.len()).any(|part| part == lines);
            assert!(screens.iter().any(has_it), "{}: {lines:#?}", passage.file);
        }
    }

    #[test]
    fn a_users_long_lines_are_wrapped() {
        let (words, code) = (["word"; 15].join(" "), ["1 DROP"; 9].join("  "));
        let tree = Tree::from([("f83/f83.fs".into(), format!("\\ {words}\n: X  {code} ;"))]);
        let disk = screens(&tree, &Image::foreign(Vec::new()));
        let expected = [
            format!("\\ {}", ["word"; 12].join(" ")),
            "\\ word word word".into(),
            format!(": X  {}", ["1 DROP"; 7].join("  ")),
            "   1 DROP  1 DROP ;".into(),
        ];
        assert_eq!(listing(&disk)[0][1..5], expected);
    }
}
