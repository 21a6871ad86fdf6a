//! Telling a line's words from its comments and strings, by the conventions that all our Forths share.

use std::ops::Range;

/// The words that take the next one as a name or a character.
const QUOTING: [&str; 12] = [
    ":",
    "'",
    "[']",
    "[COMPILE]",
    "COMPILE",
    "POSTPONE",
    "ASCII",
    "CHAR",
    "[CHAR]",
    "CONTROL",
    "FORGET",
    "SEE",
];
const DEFINING: [&str; 5] = ["CONSTANT", "VARIABLE", "CREATE", "CODE", "DEFER"];
/// The editors' commands that take the rest of the line.
const EDITING: [&str; 11] = ["P", "U", "I", "O", "R", "F", "D", "S", "C", "X", "TILL"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// What a word such as `'` takes.
    Name,
    Comment,
    /// What a word such as `."` takes, without the closing quote.
    Text,
    /// The same where the line ends first.
    OpenText,
}

#[derive(Clone, Debug)]
pub struct Phrase {
    pub kind: Kind,
    pub span: Range<usize>,
}

fn is_one_of(word: &[u8], names: &[&str]) -> bool {
    names.iter().any(|name| word.eq_ignore_ascii_case(name.as_bytes()))
}

/// A word that takes text is followed by that text.
pub fn phrases(line: &[u8], backslash: bool) -> impl Iterator<Item = Phrase> {
    let find =
        move |from: usize, wanted: &dyn Fn(u8) -> bool| (from..line.len()).find(|&at| wanted(line[at]));
    let (mut at, mut previous) = (0, &line[..0]);
    std::iter::from_fn(move || {
        let taker = std::mem::take(&mut previous);
        let (kind, closer) = match taker {
            b"(" | b"(S" | b"(s" => (Kind::Comment, Some(b')')),
            b"\\" if backslash => (Kind::Comment, Some(b'\n')),
            b"{" if !backslash => (Kind::Comment, Some(b'}')),
            b".(" => (Kind::Text, Some(b')')),
            [.., b'"'] => (Kind::Text, Some(b'"')),
            _ if is_one_of(taker, &QUOTING) || is_one_of(taker, &DEFINING) || taker == b"\\" => {
                (Kind::Name, None)
            }
            _ => (Kind::Word, None),
        };
        let start = if closer.is_some() { at.min(line.len()) } else { find(at, &|byte| byte != b' ')? };
        let end = find(start, &|byte| byte == closer.unwrap_or(b' '));
        let span = start..end.unwrap_or(line.len());
        at = span.end + 1;
        if kind == Kind::Word {
            previous = &line[span.clone()];
        }
        let is_open = closer == Some(b'"') && end.is_none();
        Some(Phrase { kind: if is_open { Kind::OpenText } else { kind }, span })
    })
}

/// A request for another file, in a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inclusion {
    /// The word that asks, in upper case.
    pub word: String,
    /// As written. It is empty if the line ends first.
    pub path: Vec<u8>,
    /// All of the request.
    pub span: Range<usize>,
}

impl Inclusion {
    /// Whether a file that has been read already is left out.
    pub fn is_once(&self) -> bool {
        self.word.starts_with("REQUIRE")
    }
}

/// The first `INCLUDE name`, `REQUIRE name`, `S" name" INCLUDED` or `S" name" REQUIRED` outside a definition.
pub fn inclusion(line: &[u8], backslash: bool, mut compiling: bool) -> Option<Inclusion> {
    let mut earlier = [0..0, 0..0];
    for Phrase { kind, span } in phrases(line, backslash) {
        let word = if kind == Kind::Word { &line[span.clone()] } else { &[] };
        compiling = word == b":" || compiling && word != b";";
        let request = |path: &[u8], span| {
            Some(Inclusion { word: String::from_utf8_lossy(word).to_uppercase(), path: path.into(), span })
        };
        let [opener, text] = earlier;
        match word {
            _ if compiling => {}
            _ if is_one_of(word, &EDITING) => return None,
            _ if is_one_of(word, &["INCLUDED", "REQUIRED"])
                && is_one_of(&line[opener.clone()], &["S\"", "\""]) =>
            {
                return request(&line[text], opener.start..span.end);
            }
            _ if is_one_of(word, &["INCLUDE", "REQUIRE"]) => {
                let rest = line[span.end..].trim_ascii_start();
                let (name, closer) = rest.strip_prefix(b"\"").map_or((rest, b' '), |quoted| (quoted, b'"'));
                let length = name.iter().position(|&byte| byte == closer).unwrap_or(name.len());
                return request(
                    &name[..length],
                    span.start..(line.len() - name.len() + length + 1).min(line.len()),
                );
            }
            _ => {}
        }
        earlier = [text, span];
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What precedes the request, its path, and what follows.
    fn parts(line: &str) -> Option<[String; 3]> {
        let Inclusion { path, span, .. } = inclusion(line.as_bytes(), true, false)?;
        Some([line[..span.start].into(), String::from_utf8(path).unwrap(), line[span.end..].into()])
    }

    #[test]
    fn a_request_may_stand_anywhere_in_a_line() {
        assert_eq!(parts("1 include a.fs 2").unwrap(), ["1 ", "a.fs", "2"]);
        assert_eq!(parts(": A ; REQUIRE \"my file\" 2").unwrap(), [": A ; ", "my file", " 2"]);
        assert_eq!(parts("1 S\" a b\" INCLUDED 2").unwrap(), ["1 ", "a b", " 2"]);
        assert_eq!(parts("INCLUDE").unwrap(), ["", "", ""]);
    }

    #[test]
    fn a_comment_a_string_a_name_a_definition_or_an_editors_text_includes_nothing() {
        assert_eq!(inclusion(b"{ we include this } 1 .", false, false), None);
        for line in [
            "\\ include a",
            "( include a)",
            ".\" include a\"",
            ".( include a)",
            "' INCLUDE .",
            ": X INCLUDE a ;",
            "0 P Screens 3 to 5 include the editor",
        ] {
            assert_eq!(parts(line), None, "{line}");
        }
    }
}
