//! Text beyond ASCII, which a screen holds as UTF-8.

/// Whether a character shows as itself. The others are obeyed by terminals and editors, or cannot be seen.
pub fn is_printable(c: char) -> bool {
    let is_noncharacter = matches!(c, '\u{FDD0}'..='\u{FDEF}') || u32::from(c) & 0xFFFE == 0xFFFE;
    let breaks_line = matches!(c, '\u{2028}' | '\u{2029}');
    let sets_direction =
        matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let has_no_width = matches!(c, '\u{200B}' | '\u{FEFF}');
    !(c.is_control() || is_noncharacter || breaks_line || sets_direction || has_no_width)
}

/// Whether a screen is UTF-8 text. Where high bits are set for another reason, some bytes pair up as characters by
/// chance, but more do not.
pub fn is_mostly_utf8(screen: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in screen.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    valid > invalid
}

/// Whether a line is UTF-8, but for characters that it shares with the lines before and after it.
pub fn is_utf8_line(line: &[u8]) -> bool {
    const MOST_CONTINUATIONS: usize = 3;
    let continued = line.iter().take(MOST_CONTINUATIONS).take_while(|&&byte| byte & 0xC0 == 0x80).count();
    str::from_utf8(&line[continued..]).err().is_none_or(|error| error.error_len().is_none())
}
