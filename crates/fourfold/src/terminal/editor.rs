//! Editing a line. It is given one key at a time, so the guest's other tasks run on, and what is typed ahead
//! stays in one queue for whoever wants it next. A line editor that owned the terminal would allow neither.

use terminput::{Event, KeyCode, KeyModifiers};
use tui_input::{Input, InputRequest};

use super::History;

/// What a key has led to.
#[derive(Debug, PartialEq, Eq)]
pub enum Edit {
    Going,
    Line(String),
    /// The word before the cursor is to be completed.
    Complete,
    /// The word at the cursor is to be described.
    Describe,
    /// Ctrl-D on an empty line.
    End,
}

#[derive(Default)]
pub struct Editor {
    pub line: Input,
    history: History,
    /// The place in the history that is shown, and the line that the user was writing.
    recalled: Option<(usize, String)>,
}

impl Editor {
    pub fn new(history: History) -> Self {
        Self { history, ..Self::default() }
    }

    pub fn clear(&mut self) {
        self.line.reset();
        self.recalled = None;
    }

    /// Takes the bytes of one key.
    pub fn press(&mut self, key: &[u8]) -> Edit {
        use InputRequest::*;
        use KeyCode::*;
        const PLAIN: KeyModifiers = KeyModifiers::NONE;
        const CTRL: KeyModifiers = KeyModifiers::CTRL;
        const ALT: KeyModifiers = KeyModifiers::ALT;
        let Ok(Some(Event::Key(key))) = Event::parse_from(key) else { return Edit::Going };
        let request = match (key.modifiers - KeyModifiers::SHIFT, key.code) {
            (_, Enter) => return self.enter(),
            (_, Tab) => return Edit::Complete,
            (_, F(1)) => return Edit::Describe,
            (CTRL, Char('d')) if self.line.value().is_empty() => return Edit::End,
            (_, Up) | (CTRL, Char('p')) => return self.recall_older(false),
            (CTRL, Char('r')) => return self.recall_older(true),
            (_, Down) | (CTRL, Char('n')) => return self.recall_newer(),
            (CTRL, Char('w')) => return self.replace_word(self.line.value().len(), ""),
            (PLAIN, Char(c)) => InsertChar(c),
            (PLAIN, Backspace) | (CTRL, Char('h')) => DeletePrevChar,
            (PLAIN, Delete) | (CTRL, Char('d')) => DeleteNextChar,
            (PLAIN, Left) | (CTRL, Char('b')) => GoToPrevChar,
            (PLAIN, Right) | (CTRL, Char('f')) => GoToNextChar,
            (_, Left) | (ALT, Char('b')) => GoToPrevWord,
            (_, Right) | (ALT, Char('f')) => GoToNextWord,
            (_, Backspace) => DeletePrevWord,
            (_, Delete) | (ALT, Char('d')) => DeleteNextWord,
            (_, Home) | (CTRL, Char('a')) => GoToStart,
            (_, End) | (CTRL, Char('e')) => GoToEnd,
            (CTRL, Char('u')) => DeleteFromStart,
            (CTRL, Char('k')) => DeleteTillEnd,
            (CTRL, Char('y')) => Yank,
            _ => return Edit::Going,
        };
        self.line.handle(request);
        Edit::Going
    }

    fn enter(&mut self) -> Edit {
        let line = self.line.value().to_owned();
        self.history.add(&line);
        self.clear();
        Edit::Line(line)
    }

    /// A search goes to the next older line that has what the user was writing.
    fn recall_older(&mut self, searching: bool) -> Edit {
        let (place, own) = self.recalled.get_or_insert((self.history.lines.len(), self.line.value().into()));
        let suits = |line: &String| !searching || line.to_uppercase().contains(&own.to_uppercase());
        if let Some(older) = self.history.lines[..*place].iter().rposition(suits) {
            (*place, self.line) = (older, self.history.lines[older].as_str().into());
        }
        Edit::Going
    }

    fn recall_newer(&mut self) -> Edit {
        if let Some((place, own)) = self.recalled.take() {
            let newer = self.history.lines.get(place + 1);
            self.line = newer.unwrap_or(&own).as_str().into();
            self.recalled = newer.map(|_| (place + 1, own));
        }
        Edit::Going
    }

    fn before_cursor(&self) -> String {
        self.line.value().chars().take(self.line.cursor()).collect()
    }

    /// The word that the cursor is in or touches, or else the nearest before it.
    pub fn word_at_cursor(&self) -> String {
        let before = self.before_cursor();
        let rest = self.line.value()[before.len()..].split(' ').next().unwrap_or_default();
        (before + rest).split_whitespace().next_back().unwrap_or_default().into()
    }

    /// A Forth word ends only at a space. So many spaces after it go too.
    fn replace_word(&mut self, spaces: usize, text: &str) -> Edit {
        let before = self.before_cursor();
        let word_end = before.trim_end().len().max(before.len().saturating_sub(spaces));
        let start = before[..word_end].trim_end_matches(|c| c != ' ').to_owned() + text;
        let cursor = start.chars().count();
        self.line = Input::new(start + &self.line.value()[before.len()..]).with_cursor(cursor);
        Edit::Going
    }

    /// Lengthens the word before the cursor as far as these names agree. If it cannot, gives those that fit.
    pub fn complete<'a>(&mut self, names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
        let before = self.before_cursor();
        let word = before.rsplit(' ').next().unwrap_or_default();
        let fits = |name: &&str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
        let mut fitting: Vec<&str> = names.into_iter().filter(fits).filter(|_| !word.is_empty()).collect();
        fitting.sort_unstable();
        fitting.dedup();
        let (Some(first), Some(last)) = (fitting.first(), fitting.last()) else { return fitting };
        let shared: String =
            first.chars().zip(last.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a).collect();
        match fitting.len() {
            1 => self.replace_word(0, &(shared + " ")),
            _ if shared.len() > word.len() => self.replace_word(0, &shared),
            _ => return fitting,
        };
        Vec::new()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The line after these keys. A space in `keys` separates them, and `_` is the space bar.
    fn after(editor: &mut Editor, keys: &str) -> String {
        keys.split(' ').for_each(|key| drop(editor.press(key.replace('_', " ").as_bytes())));
        editor.line.value().into()
    }

    #[test]
    fn the_usual_keys_move_and_erase() {
        let mut editor = Editor::default();
        assert_eq!(after(&mut editor, "a B é x \x7F y \x08 \x1B[D \x1B[D 1 \x01 \x1B[3~"), "1Bé");
        assert_eq!(after(&mut editor, "\x05 _ + ! _ \x17"), "1Bé ");
    }

    #[test]
    fn the_history_gives_back_the_line_that_was_being_written() {
        let mut editor = Editor::default();
        assert_eq!(after(&mut editor, "a b \r c \r a \x1B[A \x1B[A \x1B[A"), "ab");
        assert_eq!(after(&mut editor, "\x1B[B \x1B[B"), "a");
        assert_eq!(after(&mut editor, "\x12"), "ab");
    }

    #[test]
    fn the_word_at_the_cursor_is_the_one_that_it_is_in_or_after() {
        let mut editor = Editor::default();
        for (keys, word) in
            [("_", ""), ("2 * _ _", "2*"), ("é b \x1B[D", "éb"), ("\x1B[D", "éb"), ("\x1B[D", "2*")]
        {
            after(&mut editor, keys);
            assert_eq!(editor.word_at_cursor(), word);
        }
    }

    #[test]
    fn completion_goes_as_far_as_the_names_agree() {
        let (mut editor, names) = (Editor::default(), ["SQUARE", "SQUAT", "DUP"]);
        after(&mut editor, "1 _ s q");
        assert!(editor.complete(names).is_empty());
        assert_eq!(editor.complete(names), ["SQUARE", "SQUAT"]);
        after(&mut editor, "r");
        editor.complete(names);
        assert_eq!(editor.line.value(), "1 SQUARE ");
    }
}
