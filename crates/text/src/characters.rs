//! Characters that have no place in source: those of typeset text that look like Forth's, and control codes.

use super::phrases::{Kind, phrases};

/// Each with its Unicode name, and what was probably meant.
const LOOK_ALIKES: [(char, &str, &str); 24] = [
    ('\u{201C}', "left double quotation mark", "\""),
    ('\u{201D}', "right double quotation mark", "\""),
    ('\u{201E}', "double low-9 quotation mark", "\""),
    ('\u{2033}', "double prime", "\""),
    ('\u{FF02}', "fullwidth quotation mark", "\""),
    ('\u{2018}', "left single quotation mark", "'"),
    ('\u{2019}', "right single quotation mark", "'"),
    ('\u{2032}', "prime", "'"),
    ('\u{B4}', "acute accent", "'"),
    ('\u{2212}', "minus sign", "-"),
    ('\u{2010}', "hyphen", "-"),
    ('\u{2011}', "non-breaking hyphen", "-"),
    ('\u{2012}', "figure dash", "-"),
    ('\u{2013}', "en dash", "-"),
    ('\u{2014}', "em dash", "- or --"),
    ('\u{AD}', "soft hyphen", "- or nothing"),
    ('\u{2217}', "asterisk operator", "*"),
    ('\u{D7}', "multiplication sign", "*"),
    ('\u{2026}', "horizontal ellipsis", "..."),
    ('\u{FB01}', "ligature fi", "fi"),
    ('\u{FB02}', "ligature fl", "fl"),
    ('\u{A0}', "no-break space", "a space"),
    ('\u{200B}', "zero width space", "nothing"),
    ('\u{FEFF}', "byte-order mark", "nothing"),
];

fn described(c: char) -> Option<String> {
    let known = LOOK_ALIKES.iter().find(|(other, ..)| *other == c).map(|&(_, name, plain)| (name, plain));
    let (name, plain) =
        known.or((c.is_whitespace() && !c.is_ascii()).then_some(("typographic space", "a space")))?;
    Some(format!("the character {c} (U+{:04X} {name}) should be {plain}", u32::from(c)))
}

/// What to add to an error in this line, if it has a look-alike outside its comments and strings.
pub fn suspect(line: &[u8], backslash: bool) -> Option<String> {
    let mut code = phrases(line, backslash).filter(|phrase| matches!(phrase.kind, Kind::Word | Kind::Name));
    code.find_map(|phrase| String::from_utf8_lossy(&line[phrase.span]).chars().find_map(described))
}

/// A complaint, if the line has a code that the guest would take for a key that edits it.
pub fn control_code(line: &[u8]) -> Option<String> {
    const BELL: u8 = 7;
    const ESCAPE: u8 = 27;
    let code = line.iter().find(|&&byte| byte.is_ascii_control() && byte != BELL && byte != ESCAPE)?;
    Some(format!("the control character U+{code:04X} cannot be typed; is this a text file?"))
}

/// A complaint, if only a typographic quote ends a string. The guest would silently take the rest of the line.
pub fn open_string(line: &[u8], backslash: bool) -> Option<String> {
    let open = phrases(line, backslash).find(|phrase| phrase.kind == Kind::OpenText)?;
    let is_quote = |c: &char| LOOK_ALIKES.iter().any(|&(other, _, plain)| other == *c && plain == "\"");
    let quote = String::from_utf8_lossy(&line[open.span]).chars().rfind(is_quote)?;
    Some(format!("the string is not closed: {}", described(quote)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_look_alike_counts_only_in_code() {
        assert!(suspect("5 −3 +".as_bytes(), true).unwrap().contains("U+2212 minus sign"));
        assert_eq!(suspect("( a – b) .\" it’s\" \\ “so”".as_bytes(), true), None);
    }

    #[test]
    fn a_string_that_only_a_typographic_quote_ends_is_refused() {
        assert!(open_string(".\" hi” CR".as_bytes(), true).unwrap().contains("U+201D"));
        assert_eq!(open_string(".\" say “hi”\" CR".as_bytes(), true), None);
    }
}
