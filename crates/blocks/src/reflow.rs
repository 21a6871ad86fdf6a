//! Laying a screen of another width out on 64 columns, so that it loads as it did.
//!
//! To the interpreter a screen is one long line. Only a `\` comment depends on where its lines end.

use crate::{COLUMNS, SCREEN_SIZE};

const COMMENT: &[u8] = b"\\ ";
/// Leaves the last column blank.
const ROOM: usize = COLUMNS - 1;

/// A line, with the lines that a word or a string runs on to.
#[derive(Default)]
struct Phrase {
    code: Vec<u8>,
    /// What follows `\`.
    comment: Option<Vec<u8>>,
}

/// Keeps the lines if they fit, and otherwise runs them together. Gives nothing if even that is too much.
pub fn reflow(text: &[u8], width: usize) -> Option<Vec<u8>> {
    let phrases = phrases(text, width);
    [line_by_line, run_together].into_iter().find_map(|place| {
        let mut screen = Vec::new();
        phrases.iter().for_each(|phrase| place(phrase, &mut screen));
        screen.truncate(screen.trim_ascii_end().len());
        Some(screen).filter(|screen| screen.len() <= SCREEN_SIZE)
    })
}

fn phrases(text: &[u8], width: usize) -> Vec<Phrase> {
    let (mut phrases, mut start, mut at) = (Vec::new(), 0, 0);
    while start < text.len() {
        let line_end = text.len().min((at.max(start + 1)).next_multiple_of(width));
        let Some(blanks) = text[at..line_end].iter().position(|&byte| byte != b' ') else {
            phrases.push(Phrase { code: text[start..line_end].trim_ascii_end().into(), comment: None });
            (start, at) = (line_end, line_end);
            continue;
        };
        let word_start = at + blanks;
        at = find(text, word_start, b' ').unwrap_or(text.len());
        let closer = match &text[word_start..at] {
            b"\\" => {
                let comment = Some(text[at..line_end].trim_ascii().into());
                phrases.push(Phrase { code: text[start..word_start].into(), comment });
                (start, at) = (line_end, line_end);
                continue;
            }
            b"(" | b".(" => b')',
            [.., b'"'] => b'"',
            _ => continue,
        };
        at = find(text, at, closer).map_or(at, |closer| closer + 1);
    }
    phrases
}

fn find(text: &[u8], from: usize, wanted: u8) -> Option<usize> {
    text[from..].iter().position(|&byte| byte == wanted).map(|distance| from + distance)
}

fn line_by_line(phrase: &Phrase, screen: &mut Vec<u8>) {
    screen.extend(&phrase.code);
    match &phrase.comment {
        Some(comment) => add_comment(comment, screen),
        None => end_line(screen),
    }
}

fn run_together(phrase: &Phrase, screen: &mut Vec<u8>) {
    let code = phrase.code.trim_ascii();
    if !code.is_empty() {
        screen.extend(code);
        screen.push(b' ');
    }
    phrase.comment.iter().for_each(|comment| add_comment(comment, screen));
}

/// With at least one blank, so that the last word does not join the next line's first.
fn end_line(screen: &mut Vec<u8>) {
    screen.resize((screen.len() + 1).next_multiple_of(COLUMNS), b' ');
}

fn add_comment(comment: &[u8], screen: &mut Vec<u8>) {
    if screen.len() % COLUMNS + COMMENT.len() + comment.len() > ROOM {
        screen.resize(screen.len().next_multiple_of(COLUMNS), b' ');
    }
    let mut pieces = comment.chunks(ROOM - COMMENT.len());
    for piece in [pieces.next().unwrap_or_default()].into_iter().chain(pieces) {
        screen.extend(COMMENT.iter().chain(piece));
        end_line(screen);
    }
}
